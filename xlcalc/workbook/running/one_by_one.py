"""A workbook calculated formula by formula, each once, and again only if what it reads has moved.

The engine's own recalculation parses and calculates all that might follow from a change, and does
so again after each stage of our calls. That may be most formulas, some ten times over.
Here the engine holds only values, and is asked for one formula at a time.
"""

import re
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import chain, repeat

from xlcalc.functions.cells import Cell, CellError, Grid, first_cell, is_zero
from xlcalc.workbook.corrections.intersection import as_excel_intersects
from xlcalc.workbook.engine.formulon import is_native
from xlcalc.workbook.file.book import Book, Form, Formula
from xlcalc.workbook.formulas.references import References
from xlcalc.workbook.formulas.sites import Expression, Site
from xlcalc.workbook.planning.plan import Plan
from xlcalc.workbook.planning.survey import Survey
from xlcalc.workbook.running.calls import Calls
from xlcalc.workbook.running.entering import (
    engine_with,
    filling,
    held_formulas,
    hold,
    intersects,
    lifted_from,
)
from xlcalc.workbook.running.known_values import KnownValues
from xlcalc.workbook.running.loops import Loop
from xlcalc.workbook.running.probes import ANY_SIZE
from xlcalc.workbook.running.scratch import NEEDS_ROOM, Sheets, Shelf
from xlcalc.workbook.text.addresses import COLUMNS, ROWS, Area, Place
from xlcalc.workbook.text.tokens import UNREADABLE, NotCalculable

FEWEST_STAGES = 3
_MOST_FORMULAS = 5_000
# After more changes, calculating all is quicker than finding what they reach.
_MOST_TRACED = 1_000
# They skip the cells that hold formulas like their own.
_SEES_FORMULAS = re.compile(r"SUBTOTAL|AGGREGATE", re.IGNORECASE)
_UNKNOWN_NAME = CellError("#NAME?")


def suits_one_by_one(book: Book, plan: Plan) -> bool:
    """It must pay, and the plan must show all that each formula reads."""
    texts = (x.text for each in (book.formulas, book.names.values()) for x in each)
    areas = (area for survey in plan.surveys for area in survey.reads)
    return (
        len(book.formulas) <= _MOST_FORMULAS
        and max(plan.levels, default=0) >= FEWEST_STAGES
        and not (plan.roaming or plan.tangled or plan.data_tables)
        and not any(area.height == ROWS or area.width == COLUMNS for area in areas)
        and not any(map(_SEES_FORMULAS.search, texts))
    )


class OneByOne:
    def __init__(self, book: Book, plan: Plan, hold_volatile: bool, calls: Calls) -> None:
        self._book, self._plan, self._calls = book, plan, calls
        self._references = References(book, plan.definition, is_native)
        self.held = held_formulas(book, plan, hold_volatile)
        self.sites: dict[Place, list[Site]] = {}
        self.loops: list[Loop] = []
        self.unread: list[Place] = []
        self.unsettled: list[Place] = []
        sheets = Sheets([sheet.name.casefold() for sheet in book.sheets], spare=2)
        calculated = [x for x in plan.surveys if x.formula not in self.held]
        to_be_marked = {x.formula: x.text for x in calculated if _needs_marks(x)}
        self._engine = engine = engine_with(book, plan, to_be_marked, sheets.spare, {})
        self._empty_sheet, self._shelf = sheets.take(engine), Shelf(engine, sheets)
        self._known = KnownValues(engine)
        self.value = self._known.__getitem__
        for formula in self.held:
            hold(formula, book, engine)
        self._rests: dict[Formula, Expression] = {}
        for survey in calculated:
            self._prepare(survey)
        self._due = set(plan.order)
        self._followers: list[list[int]] = [[] for _ in plan.graph.precedents]
        for node in plan.order:
            for earlier in plan.graph.precedents[node]:
                self._followers[earlier].append(node)

    def run(self, changes: Mapping[Place, Cell]) -> None:
        moved = [place for place, value in changes.items() if self._known.put(place, value)]
        plan, surveys = self._plan, self._plan.surveys
        self._due.update(plan.order if len(moved) > _MOST_TRACED else plan.readers.of_cells(moved))
        for node in plan.order:
            if node in self._due:
                if node >= len(surveys) or self._calculate(surveys[node]):
                    self._due.update(self._followers[node])
                self._due.remove(node)

    def evaluate(self, formulas: Sequence[tuple[Place, Expression]]) -> list[Cell | Grid]:
        return [self._argument(*formula) for formula in formulas]

    def filled(self, formula: Formula) -> Area:
        return formula.area

    def _prepare(self, survey: Survey) -> None:
        formula, place = survey.formula, survey.formula.place
        try:
            if survey.bare_call:
                self.sites[place] = [survey.bare_call]
            elif survey.is_rewritten or formula.form is not Form.PLAIN:
                lifted = lifted_from(survey, self._engine, self._references)
                self._rests[formula], self.sites[place] = lifted.rest, lifted.sites
            elif _needs_marks(survey):
                marked = as_excel_intersects(self._engine.formula(place))
                self._rests[formula] = Expression([marked])
            else:
                self._rests[formula] = Expression([survey.text])
        except NotCalculable as obstacle:
            self._give_up(survey, str(obstacle))

    def _give_up(self, survey: Survey, obstacle: str) -> None:
        survey.obstacle = obstacle
        self.held.add(survey.formula)
        self.sites.pop(survey.formula.place, None)
        hold(survey.formula, self._book, self._engine)
        for place in survey.formula.area.places():
            self._known.pop(place, None)

    def _calculate(self, survey: Survey) -> bool:
        """True if its values moved."""
        formula, place = survey.formula, survey.formula.place
        if formula in self.held:
            return False
        for site in self.sites.get(place, ()):
            result = self._calls.result(site, partial(self._argument, place))
            is_new, site.result = result is not site.result, result
            if survey.bare_call:
                return self._known.put(place, first_cell(result))
            if is_new:
                self._shelf.put(site)
        text = filling(formula, str(self._rests[formula]))
        if formula.form is not Form.PLAIN:
            value = self._engine.evaluate(self._with_room(place), text)
        elif isinstance(value := self._engine.evaluate(place, text), list):
            value = NEEDS_ROOM
        if value == _UNKNOWN_NAME and survey.is_rewritten and not self._is_readable(text):
            self._give_up(survey, UNREADABLE)
            return True
        cells = chain.from_iterable(value) if isinstance(value, list) else repeat(value)
        return sum(map(self._known.put, formula.area.places(), map(_in_a_cell, cells))) > 0

    def _argument(self, place: Place, expression: Expression) -> Cell | Grid:
        text = ANY_SIZE.format(expression)
        value = self._engine.evaluate(self._with_room(place), text)
        if value == _UNKNOWN_NAME and place not in self.unread and not self._is_readable(text):
            self.unread.append(place)
        return value

    def _with_room(self, place: Place) -> Place:
        """An array is #SPILL! wherever values are in its way, even if it is never entered."""
        return self._empty_sheet, *place[1:]

    def _is_readable(self, text: str) -> bool:
        trial = (self._empty_sheet, 0, 0)
        try:
            self._engine.set_formula(trial, text)
        except NotCalculable:
            return False
        self._engine.set_value(trial, None)
        return True


def _in_a_cell(value: Cell) -> Cell:
    """A formula's cell is never empty, nor −0."""
    return 0.0 if value is None or is_zero(value) else value


def _needs_marks(survey: Survey) -> bool:
    """Of where it takes one value of many. The engine puts them in as it loads a formula."""
    if survey.is_rewritten:
        return intersects(survey)
    return survey.formula.form is Form.PLAIN and not survey.takes_single_values
