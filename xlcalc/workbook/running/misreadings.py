"""Formulas that have a value here, but may have another in the user's Excel.

Text that is taken as a date or a number is read by the regional settings of the computer, which
the file does not hold.
"""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property

from xlcalc.functions.cells import Cell, as_grid, shown
from xlcalc.typed import parse_date
from xlcalc.workbook.corrections.criteria import DATE_ARGUMENTS
from xlcalc.workbook.formulas.addin_prefixes import our_function
from xlcalc.workbook.planning.survey import Survey
from xlcalc.workbook.running.evaluation import Calculation
from xlcalc.workbook.text.addresses import Place
from xlcalc.workbook.text.functions import CRITERIA
from xlcalc.workbook.text.patterns import written
from xlcalc.workbook.text.tokens import (
    Call,
    Node,
    NotCalculable,
    Token,
    calls_in,
    flattened,
    unquoted,
    without_spaces,
)

_READ_DATES = {
    **DATE_ARGUMENTS,
    **dict.fromkeys(("DATEVALUE", "DAY", "MONTH", "TEXT", "WEEKDAY", "WEEKNUM", "YEAR"), 1),
    **dict.fromkeys(("DATEDIF", "DAYS"), 2),
}
_MAKE_TEXT = ("CONCAT", "CONCATENATE", "LEFT", "MID", "RIGHT", "SUBSTITUTE", "TEXT", "TRIM")
_DAY_AND_MONTH = re.compile(
    r"(\d\d?)(?:([-/.])(\d\d?)\2\d\d(?:\d\d)?|[-/](\d\d?))(?: +\d\d?:.*)?", re.ASCII
)
_DECIMAL_COMMA = re.compile(r"-?\d+,(?:\d\d?|\d{4,})")
_COMMA_IN_FORMAT = re.compile(r"[^.]*[0#],[0#]{1,2}(?![0#])[^.]*|[^.#]*0,0+[^.]*")
_LIKE_A_DATE = re.compile(r"\s*[<>=]*\s*(?:\d+[-/., ]+\w|[A-Za-z]{3,9}\.? \d)")
# Without one of these, a formula is in doubt only if it reads a cell that is.
_SUSPECT = re.compile(
    r'VALUE\(|SERIESSUM\(|SWITCH\(|[0#],[0#]+[^,()]*"\)|"[<>= ]*(?:\d*[-/.,]\d*){1,2}"'
    r'|"[<>= ]*[\w ,-]{0,14}\d{4}"|(?:LEFT|MID|RIGHT|SUBSTITUTE)\(',
    re.IGNORECASE,
)
_ARITHMETIC = [Token("mark", mark) for mark in "+-*/^"]


class Misreadings:
    def __init__(self, calculation: Calculation) -> None:
        self._calculation, self._plan = calculation, calculation.plan

    def found(self, texts: Iterable[tuple[Place, str]]) -> Iterator[tuple[Place, str]]:
        """A warning for each formula in doubt. `texts` are those that the file's constants lack."""
        places = self._typed + [place for place, text in texts if self._is_doubtful(text)]
        readers = self._readers(places) if places else []
        for survey in dict.fromkeys([*self._suspects, *readers]):
            if survey.formula not in self._calculation.held:
                place, nodes = survey.formula.place, self._plan.tree(survey)
                if reason := next(filter(None, self._reasons(nodes, place)), ""):
                    yield place, reason

    @cached_property
    def _typed(self) -> list[Place]:
        values = self._calculation.book.values.items()
        return [place for place, x in values if isinstance(x, str) and self._is_doubtful(x)]

    @cached_property
    def _suspects(self) -> list[Survey]:
        within = {x: run.surveys[0] for run in self._plan.runs for x in run.surveys}
        surveys = self._plan.surveys
        firsts = {x for x in surveys if within.get(x, x) is x and _SUSPECT.search(x.formula.text)}
        return [survey for survey in surveys if within.get(survey, survey) in firsts]

    def _readers(self, places: list[Place]) -> list[Survey]:
        cells, columns = set(places), {(sheet, column) for sheet, _, column in places}
        return [
            survey
            for survey in self._plan.surveys
            if not survey.bare_call
            and any(
                area.corner in cells or (area.size > 1 and (area.sheet, area.left) in columns)
                for area in survey.reads
            )
        ]

    def _is_doubtful(self, text: str) -> bool:
        return bool(_LIKE_A_DATE.match(text) and (self._as_operand(text) or _as_criterion(text)))

    def _reasons(self, nodes: list[Node], place: Place) -> Iterator[str]:
        nodes = without_spaces(nodes)
        for position, node in enumerate(nodes):
            if any(x in _ARITHMETIC for x in nodes[max(position - 1, 0) : position + 2]):
                yield from map(self._as_operand, self._texts([node], place))
            if isinstance(node, Call):
                yield from self._reasons_of(node, place)
                for argument in node.arguments:
                    yield from self._reasons(argument, place)

    def _reasons_of(self, call: Call, place: Place) -> Iterator[str]:
        name, arguments = call.name, call.arguments
        for argument in arguments[: _READ_DATES.get(name, 0)]:
            yield from map(_as_date, self._texts(argument, place))
        for argument in arguments[CRITERIA[name]] if name in CRITERIA else ():
            yield from map(_as_criterion, self._texts(argument, place))
        if name == "TEXT" and _COMMA_IN_FORMAT.fullmatch(code := unquoted(written(arguments[-1]))):
            if written(arguments[-1]) != code:
                yield f"TEXT takes the comma in {shown(code)} for thousands here, not for decimals"
        elif name == "SERIESSUM":
            cells = self._values(arguments[-1], place)
            if None in cells and any(x is not None for x in cells[cells.index(None) :]):
                yield "SERIESSUM has an empty cell among its coefficients; type 0 in it"
        elif name == "SWITCH" and '""' in map(written, arguments[1:-1:2]):
            cells = self._values(arguments[0], place)
            if None in cells:
                yield 'SWITCH does not take an empty cell for "" here; add &"" to the cell'

    def _as_operand(self, text: str) -> str:
        if reason := _as_date(text):
            return reason
        if self._calculation.book.from_1904 and (_day_and_month(text) or parse_date(text, "mdy")):
            return f"the text {shown(text)} is counted from 1900, not 1904; put it in DATEVALUE"
        return ""

    def _texts(self, nodes: list[Node], place: Place) -> list[str]:
        """Those that the nodes give, if they are a constant, a reference or a text put together."""
        match without_spaces(nodes):
            case [Token("string", text)]:
                return [unquoted(text)]
            case [Call(name="", arguments=[inner])]:
                return self._texts(inner, place)
            case [Token("area")]:
                pass
            case [Call(name=name)] if name in _MAKE_TEXT:
                pass
            case others if Token("mark", "&") not in others:
                return []
        return [cell for cell in self._values(nodes, place) if isinstance(cell, str)]

    def _values(self, nodes: list[Node], place: Place) -> list[Cell]:
        tokens = list(flattened(without_spaces(nodes)))
        if len(tokens) == 1 and (areas := self._plan.references.areas(tokens[0])):
            return [cell for row in as_grid(self._calculation.values(areas[0])) for cell in row]
        if tokens and not any(our_function(call.opening) for call in calls_in(nodes)):
            with suppress(NotCalculable):
                rows = self._calculation.evaluate_once(written(nodes), place)
                return [cell for row in rows for cell in row]
        return []


def _day_and_month(text: str) -> tuple[int, int] | None:
    """The first two numbers, if they can be a day and a month in one order or the other."""
    found = _DAY_AND_MONTH.fullmatch(text.strip())
    first, second = (int(found[1]), int(found[3] or found[4])) if found else (0, 0)
    return (first, second) if 1 <= min(first, second) <= 12 and max(first, second) <= 31 else None


def _as_date(text: str) -> str:
    day, month = _day_and_month(text) or (0, 0)
    if day == month or month > 12:
        return ""
    return (
        f"the text {shown(text)} is read as a date with the month first, but in many countries "
        "the day comes first; use DATE(year,month,day)"
    )


def _as_criterion(text: str) -> str:
    """One such as "3/4" is a size, and matches that text whatever day it may be."""
    operand = text.lstrip("<>=")
    if _DECIMAL_COMMA.fullmatch(operand.strip()) and operand != text:
        return f"the criterion {shown(text)} has a decimal comma, which is not read here"
    has_year = len(re.findall(r"[-/.]", operand)) > 1
    return _as_date(operand) if has_year or text.strip("=")[:1] in "<>" else ""
