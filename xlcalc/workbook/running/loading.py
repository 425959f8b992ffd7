"""A workbook put into the engine, with our functions' calls lifted out of its formulas."""

from collections import defaultdict
from functools import cache

from xlcalc.functions.cells import Cell, CellError, Grid, first_cell
from xlcalc.workbook.corrections.indirect import DIRECTORY
from xlcalc.workbook.corrections.intersection import as_excel_intersects
from xlcalc.workbook.engine.formulon import is_native
from xlcalc.workbook.file.book import Book, Form, Formula
from xlcalc.workbook.formulas.references import References
from xlcalc.workbook.formulas.sites import Expression, Lifted, Site
from xlcalc.workbook.planning.blocks import blocks_of
from xlcalc.workbook.planning.plan import Plan
from xlcalc.workbook.planning.survey import Survey
from xlcalc.workbook.running.entering import (
    engine_with,
    filling,
    held_formulas,
    hold,
    intersects,
    lifted_from,
)
from xlcalc.workbook.running.loops import NOT_YET, Loop
from xlcalc.workbook.running.probes import Probes
from xlcalc.workbook.running.scratch import NEEDS_ROOM, Sheets, Shelf
from xlcalc.workbook.text.addresses import Place, area_at
from xlcalc.workbook.text.tokens import NotCalculable

_SPARE_SHEETS = 48


class Loaded:
    """`held` formulas keep their stored values. No call in one of the `stages` needs another.

    The cells of loops and data tables hold plain values in the engine. A loop's formulas stand
    in the same cells of a twin sheet, from which each pass copies their results.
    """

    def __init__(self, book: Book, plan: Plan, hold_volatile: bool) -> None:
        self._book, self._plan = book, plan
        self._references = References(book, plan.definition, is_native)
        self.loops = [Loop([book.formulas[node] for node in nodes]) for nodes in plan.loops]
        self.looping = {formula for loop in self.loops for formula in loop.formulas}
        self.held = held_formulas(book, plan, hold_volatile)
        self._blocks = blocks_of(book, plan, self.held)
        in_blocks = {survey for run in self._blocks.values() for survey in run.surveys}
        singles = {node: x for node, x in enumerate(plan.surveys) if x not in in_blocks}
        names = [sheet.name.casefold() for sheet in book.sheets]
        directory = plan.names_by_text.cells(len(names))
        extra = [DIRECTORY] if directory else []
        has_probes = any(x.calls_ours and not x.bare_call for x in plan.surveys)
        sheets = Sheets(names + extra, _SPARE_SHEETS if has_probes or self.loops else 0)
        formulas = {block: block.text for block in self._blocks} | {
            x.formula: x.text for x in singles.values() if self._is_loaded(x)
        }
        self.engine = engine_with(book, plan, formulas, extra + sheets.spare, directory)
        self._shelf, self.probes = Shelf(self.engine, sheets), Probes(self.engine, sheets)
        self._twin_sheet = cache(lambda _, engine=self.engine: sheets.take(engine))
        self.sites: dict[Place, list[Site]] = {}
        self._rests: dict[Place, tuple[Formula, Expression]] = {}
        self.stages = self._stages(singles)

    def deliver(self, site: Site, result: Cell | Grid) -> None:
        site.result = result
        if site.place not in self._rests:
            self.engine.set_value(site.place, first_cell(result))
        elif self._shelf.put(site):
            self._enter(site.place)

    def next_values(self, formula: Formula) -> list[Cell]:
        """What a formula in a loop gives now, once its calls of ours have been made."""
        if formula.place not in self._rests or formula in self.held:
            return [self.engine.value(place) for place in formula.area.places()]
        self.engine.recalculate()
        twin = area_at(self._twin(formula.place), formula.area.height, formula.area.width)
        values = [self.engine.value(place) for place in twin.places()]
        if formula.form is Form.SPILL and self.engine.spill(twin.corner) != twin:
            return [values[0] if isinstance(values[0], CellError) else NEEDS_ROOM] * len(values)
        return [0.0 if value is None else value for value in values]

    def portable(self, survey: Survey) -> Expression:
        """The formula as it would read on another sheet."""
        place = survey.formula.place
        return self._rests[place][1] if place in self._rests else self._lifted(survey).rest

    def _stages(self, singles: dict[int, Survey]) -> list[list[Site] | Loop]:
        plan = self._plan
        circular = {survey for circle in plan.circles for survey in circle}
        calls = defaultdict(list)
        for node, survey in singles.items():
            for site in self._prepare(survey):
                if survey not in circular and survey.formula not in self.looping:
                    calls[plan.levels[node], site.depth].append(site)
        loops = [((plan.levels[x[0]], 0), y) for x, y in zip(plan.loops, self.loops, strict=True)]
        stages: list[tuple[tuple[int, int], list[Site] | Loop]] = [*calls.items(), *loops]
        return [stage for _, stage in sorted(stages, key=lambda entry: entry[0])]

    def _is_lifted(self, survey: Survey) -> bool:
        return survey.is_rewritten or survey.formula in self.looping

    def _is_loaded(self, survey: Survey) -> bool:
        is_calculated = bool(survey.text) and survey.formula not in self.held
        return is_calculated and (not self._is_lifted(survey) or intersects(survey))

    def _lifted(self, survey: Survey) -> Lifted:
        return lifted_from(survey, self.engine, self._references)

    def _prepare(self, survey: Survey) -> list[Site]:
        formula, place = survey.formula, survey.formula.place
        try:
            if formula in self.held:
                hold(formula, self._book, self.engine)
            elif survey.bare_call:
                self.sites[place] = [survey.bare_call]
                self.deliver(survey.bare_call, NOT_YET)
            elif self._is_lifted(survey):
                lifted = self._lifted(survey)
                self._rests[place] = formula, lifted.rest
                for site in lifted.sites:
                    site.result = NOT_YET
                    self._shelf.put(site)
                self._enter(place)
                self.sites[place] = lifted.sites
            elif formula.form is Form.PLAIN:
                text = self.engine.formula(place)
                if (mended := as_excel_intersects(text)) != text:
                    self.engine.set_formula(place, mended)
        except NotCalculable as obstacle:
            survey.obstacle = str(obstacle)
            self.held.add(formula)
            hold(formula, self._book, self.engine)
        return self.sites.get(place, [])

    def _enter(self, place: Place) -> None:
        formula, rest = self._rests[place]
        target = self._twin(place) if formula in self.looping else place
        self.engine.set_formula(target, filling(formula, str(rest)))

    def _twin(self, place: Place) -> Place:
        return self._twin_sheet(place[0]), *place[1:]
