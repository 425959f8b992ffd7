"""A workbook put into the engine, with our functions' calls lifted out of its formulas."""

from collections import defaultdict

from xlcalc.functions.cells import Cell, CellError, Grid, first_cell
from xlcalc.workbook.corrections.indirect import DIRECTORY
from xlcalc.workbook.corrections.intersection import as_excel_intersects
from xlcalc.workbook.engine.formulon import Engine
from xlcalc.workbook.engine.working_copy import working_copy
from xlcalc.workbook.file.book import Book, Form, Formula
from xlcalc.workbook.formulas.references import References
from xlcalc.workbook.formulas.sites import Expression, Lifted, Site
from xlcalc.workbook.planning.plan import Plan
from xlcalc.workbook.planning.survey import Survey
from xlcalc.workbook.running.probes import Probes
from xlcalc.workbook.running.scratch import Sheets, Shelf
from xlcalc.workbook.text.addresses import Place
from xlcalc.workbook.text.tokens import NotCalculable, tokenize

# The engine's own mark of a circular reference, which is what a result that never comes is.
NOT_YET = CellError("#REF!")


class Loaded:
    """`held` formulas keep their stored values. No call in one of the `stages` needs another."""

    def __init__(self, book: Book, plan: Plan, hold_volatile: bool) -> None:
        self._book, self._plan = book, plan
        self._references = References(book, plan.definition)
        circular = {survey for circle in plan.circles for survey in circle}
        self.held = {
            survey.formula
            for survey in plan.surveys
            if survey.obstacle
            or survey.formula in plan.idle
            or (book.iterates and survey in circular)
            or (hold_volatile and survey.volatile and survey.formula.place in book.values)
        }
        names = [sheet.name.casefold() for sheet in book.sheets]
        directory = plan.names_by_text.cells(len(names))
        extra = [DIRECTORY] if directory else []
        sheets = Sheets(names + extra, any(x.calls_ours and not x.bare_call for x in plan.surveys))
        self.engine = Engine(self._working_copy(extra + sheets.spare, directory))
        self._shelf, self.probes = Shelf(self.engine, sheets), Probes(self.engine, sheets)
        self.sites: dict[Place, list[Site]] = {}
        self._rests: dict[Place, tuple[Formula, Expression]] = {}
        stages = defaultdict(list)
        for survey, level in zip(plan.surveys, plan.levels, strict=False):
            for site in self._prepare(survey):
                if survey not in circular:
                    stages[level, site.depth].append(site)
        self.stages = [stages[key] for key in sorted(stages)]

    def deliver(self, site: Site, result: Cell | Grid) -> None:
        site.result = result
        if site.place not in self._rests:
            self.engine.set_value(site.place, first_cell(result))
        elif self._shelf.put(site):
            self._enter(site.place)

    def portable(self, survey: Survey) -> Expression:
        """The formula as it would read on another sheet."""
        place = survey.formula.place
        return self._rests[place][1] if place in self._rests else self._lifted(survey).rest

    def _working_copy(self, spare_sheets: list[str], directory: dict[Place, str]) -> bytes:
        constants = self._book.constants() | directory
        formulas = {
            survey.formula: survey.text
            for survey in self._plan.surveys
            if survey.formula not in self.held and (not survey.is_rewritten or _intersects(survey))
        }
        return working_copy(self._book, constants, formulas, self._plan.definition, spare_sheets)

    def _prepare(self, survey: Survey) -> list[Site]:
        formula, place = survey.formula, survey.formula.place
        try:
            if formula in self.held:
                self._hold(formula)
            elif survey.bare_call:
                self.sites[place] = [survey.bare_call]
                self.deliver(survey.bare_call, NOT_YET)
            elif survey.is_rewritten:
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
            self._hold(formula)
        return self.sites.get(place, [])

    def _lifted(self, survey: Survey) -> Lifted:
        place, references, text = survey.formula.place, self._references, survey.text
        if _intersects(survey):
            text = as_excel_intersects(self.engine.formula(place))
        elif survey.formula.form is Form.PLAIN:
            text = f"@({text})"
        return Lifted(references.expanded(tokenize(text), place), place, references)

    def _hold(self, formula: Formula) -> None:
        values = self._book.values
        lacking = None if formula.place in values else CellError("#NAME?")
        for place in formula.area.places():
            self.engine.set_value(place, values.get(place, lacking))

    def _enter(self, place: Place) -> None:
        formula, rest = self._rests[place]
        if formula.form is Form.FIXED_ARRAY:
            # As Excel fills a fixed array: one value is repeated, and beyond an array is #N/A.
            size = f"{formula.area.height},{formula.area.width}"
            self.engine.set_formula(place, f"TAKE(IF(SEQUENCE({size}),{rest}),{size})")
        else:
            self.engine.set_formula(place, str(rest))


def _intersects(survey: Survey) -> bool:
    """Whether the engine must first read the formula, to mark where it takes one cell of many."""
    has_range = survey.roams or survey.has_range
    return survey.formula.form is Form.PLAIN and has_range and not survey.bare_call
