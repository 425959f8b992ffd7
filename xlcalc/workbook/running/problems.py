"""The cells that need attention: where an error arises, not those that it passes through."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

from xlcalc.functions.catalogue import FUNCTIONS
from xlcalc.functions.cells import CellError, as_grid, shown
from xlcalc.typed import suggestion
from xlcalc.workbook.file.book import Form, Formula
from xlcalc.workbook.formulas.references import variables_of
from xlcalc.workbook.limits import MAX_ARRAY_CELLS, MAX_FUNCTION_NESTING
from xlcalc.workbook.planning.survey import Survey
from xlcalc.workbook.running.evaluation import Calculation
from xlcalc.workbook.text.addresses import Place
from xlcalc.workbook.text.tokens import (
    UNREADABLE,
    Token,
    flattened,
    function_depth,
    function_name,
    tokenize,
)

NOT_AVAILABLE = "#N/A"
_MEANINGS = {
    "#DIV/0!": "it divides by zero or by an empty cell",
    "#VALUE!": "it has a value of the wrong kind, such as text in a number's place",
    "#REF!": "it refers to a cell that does not exist",
    "#NUM!": "its numbers have no result",
    "#NULL!": "its ranges do not intersect",
    NOT_AVAILABLE: "a value that it looks for is not there",
    "#SPILL!": "the cells that its array needs are not empty, or lie beyond the sheet",
    "#CALC!": "it gives an array that is empty, nested or too large, or a LAMBDA not called",
}
_CELLS_NAMED = 5
_SURELY_READ = 2_000
_TYPED_ERRORS_SEARCHED = 100
_REASONS_PER_FORMULA = 3


class Findings:
    """`reasons` by cell; `deliberate` holds the cells whose #N/A is meant, as in a chart's gaps.

    `texts` are the results that are text.
    """

    def __init__(self, calculation: Calculation) -> None:
        self._calculation, self._plan = calculation, calculation.plan
        self.reasons: list[tuple[Place, str]] = [
            *self._not_calculated(),
            *self._hidden_functions(),
            *self._circles(),
        ]
        self.deliberate: set[Place] = set()
        self._explained = {x for circle, _ in self._faulty_circles() for x in circle}
        self._explained |= {survey.formula for survey in self._plan.surveys if survey.obstacle}
        self.texts: list[tuple[Place, str]] = []
        errors = {
            node: found
            for node, formula in enumerate(calculation.book.formulas)
            if formula not in self._plan.idle and (found := self._errors(formula))
        }
        if errors:
            self._trace(errors)

    def _not_calculated(self) -> Iterator[tuple[Place, str]]:
        for survey in self._plan.surveys:
            if survey.obstacle and survey.formula not in self._plan.idle:
                place = survey.formula.place
                stored = place in self._calculation.book.values
                fate = "its stored value is kept" if stored else "it has no stored value"
                yield place, f"not recalculated ({fate}): {survey.obstacle}"
        for place in self._calculation.unread:
            yield place, "an argument or condition of an xlcalc function cannot be read"
        book = self._calculation.book
        if book.rounds_as_shown and book.formulas:
            reason = "the workbook is set to precision as displayed, but xlcalc keeps all digits"
            yield book.formulas[0].place, reason

    def _hidden_functions(self) -> Iterator[tuple[Place, str]]:
        book = self._calculation.book
        hiding = {(scope, key.upper()) for scope, key in book.names if key.upper() in FUNCTIONS}
        for place, sites in self._calculation.sites.items() if hiding else ():
            for name in {site.function.name for site in sites}:
                if found := hiding & {(None, name), (place[0], name)}:
                    hiding -= found
                    yield place, f"a defined name hides the function {name} in Excel; rename it"

    def _faulty_circles(self) -> Iterator[tuple[list[Formula], str]]:
        """Each with the words that end its reason."""
        loops, iterates = self._calculation.loops, self._calculation.book.iterates
        passed = {x for loop in loops if iterates or not loop.fault for x in loop.formulas}
        for circle in self._plan.circles:
            if circle[0].formula not in passed:
                yield [survey.formula for survey in circle], ""
        for loop in loops if iterates else ():
            if loop.fault:
                yield loop.formulas, f", which does not settle: {loop.fault}"

    def _circles(self) -> Iterator[tuple[Place, str]]:
        book = self._calculation.book
        for circle, fate in self._faulty_circles():
            cells = [book.label(formula.place) for formula in circle[:_CELLS_NAMED]]
            listed = ", ".join(cells)
            more = f" and {len(circle) - len(cells)} more" if len(circle) > len(cells) else ""
            yield circle[0].place, f"circular reference through {listed}{more}{fate}"
        known = {formula.place for circle, _ in self._faulty_circles() for formula in circle}
        for place in [x for x in self._calculation.unsettled if x not in known][:1]:
            yield (
                place,
                "circular reference through INDIRECT or the like, or a very long chain of such",
            )

    def _errors(self, formula: Formula) -> list[tuple[Place, str]]:
        value = self._calculation.value
        plain = formula.form is Form.PLAIN
        places = (formula.place,) if plain else self._calculation.filled(formula).places()
        errors = []
        for place in places:
            if isinstance(found := value(place), CellError):
                errors.append((place, found.code))
            elif isinstance(found, str):
                self.texts.append((place, found))
        return errors

    def _trace(self, errors: dict[int, list[tuple[Place, str]]]) -> None:
        """Pass each error down the graph, with whether a problem has been reported for it."""
        formulas = self._calculation.book.formulas
        carried: dict[int, set[tuple[str, bool]]] = {}
        for node in self._plan.order:
            if node < len(formulas) and node not in errors:
                continue
            precedents = self._plan.graph.precedents[node]
            arriving = {x for other in precedents if other in carried for x in carried[other]}
            if node in errors:
                carried[node] = self._account_for(node, errors[node], arriving)
            elif arriving:
                carried[node] = arriving

    def _account_for(
        self, node: int, errors: list[tuple[Place, str]], arriving: set[tuple[str, bool]]
    ) -> set[tuple[str, bool]]:
        formula = self._calculation.book.formulas[node]
        leaving = set()
        reasons: dict[str, Place] = {}
        for place, code in errors:
            reported = True
            if reason := self._our_reason(formula, place, code):
                reasons.setdefault(f"{code} {reason}", place)
            elif formula in self._explained or (code, True) in arriving:
                pass
            elif (code, False) in arriving or (code == NOT_AVAILABLE and _means_it(formula, place)):
                self.deliberate.add(place)
                reported = False
            elif (code, True) not in leaving:
                reasons.setdefault(f"{code} {self._cause(node, code)}", place)
            leaving.add((code, reported))
        self.reasons += [(place, x) for x, place in reasons.items()][:_REASONS_PER_FORMULA]
        return leaving

    def _our_reason(self, formula: Formula, place: Place, code: str) -> str:
        """The reason that one of our calls gave: for this cell of its array, if it has one."""
        row, column = place[1] - formula.place[1], place[2] - formula.place[2]
        fills_many = formula.form is not Form.PLAIN and self._calculation.filled(formula).size > 1
        for site in self._calculation.sites.get(formula.place, ()):
            rows = as_grid(site.result)
            if fills_many and row < len(rows) and column < len(rows[0]):
                rows = [[rows[row][column]]]
            for cell in (cell for cells in rows for cell in cells):
                if isinstance(cell, CellError) and cell.code == code and cell.reason:
                    return cell.reason
        return ""

    @cached_property
    def _typed_errors(self) -> dict[str, list[Place]]:
        found = defaultdict(list)
        for place, value in self._calculation.book.values.items():
            if isinstance(value, CellError) and place not in self._plan.graph.owners:
                found[value.code].append(place)
        return {code: places[:_TYPED_ERRORS_SEARCHED] for code, places in found.items()}

    def _typed_texts(self, survey: Survey) -> list[str]:
        places = dict.fromkeys(area.corner for area in survey.reads if area.size == 1)
        return [
            f"{self._calculation.book.label(place)} is the text {shown(value)}"
            for place in places
            if isinstance(value := self._calculation.value(place), str)
        ]

    def _cause(self, node: int, code: str) -> str:
        book, survey = self._calculation.book, self._plan.surveys[node]
        if code == "#SPILL!" and survey.calls_ours and survey.formula.form is not Form.SPILL:
            return "an argument is an array as long as a whole column; use a shorter range in it"
        if code == "#REF!" and node in self._plan.roaming:
            return "circular reference, or a reference to a cell that does not exist"
        for place in self._typed_errors.get(code, ()):
            if any(area.holds(place) for area in survey.reads):
                return f"it reads this error in {book.label(place)}"
        if code == "#VALUE!" and (texts := self._typed_texts(survey)):
            return f"{_MEANINGS[code]} ({'; '.join(texts[:_CELLS_NAMED])})"
        if code == "#NUM!" and "SEQUENCE(" in survey.text.upper():
            return (
                f"{_MEANINGS[code]}, or SEQUENCE is asked for more than {MAX_ARRAY_CELLS:,} cells"
            )
        if code != "#NAME?":
            return _MEANINGS.get(code, "is its result")
        tokens = list(flattened(self._plan.tree(survey)))
        known = {"true", "false", *variables_of(tokens)}
        for kind, text, _ in tokens:
            if kind == "name" and text.casefold() not in known:
                near = suggestion(text, (name.name for name in book.names.values()))
                return f"the name {text} is not defined{near}"
        if function_depth(tokenize(survey.text)) > MAX_FUNCTION_NESTING:
            return "its functions are nested too deep; split it over several cells"
        if len(tokens) > _SURELY_READ:
            return "it is too long for the formula engine; split it over several cells"
        return UNREADABLE


def _means_it(formula: Formula, place: Place) -> bool:
    """Whether a #N/A is written in the formula, or pads a fixed array beyond its result."""
    if formula.form is Form.FIXED_ARRAY and place != formula.place:
        return True
    return any(
        token == Token("error", NOT_AVAILABLE)
        or (token.kind == "function" and function_name(token) == "NA")
        for token in tokenize(formula.text)
    )
