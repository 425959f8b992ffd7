"""Formulas that have a value here, but may have another in the user's Excel.

Text that is taken as a date or a number is read by the regional settings of the computer, which
the file does not hold.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache, cached_property
from itertools import pairwise
from typing import TypeAlias

from xlcalc.functions.cells import Cell, Grid, as_grid, shown
from xlcalc.typed import parse_date
from xlcalc.workbook.corrections.criteria import DATE_ARGUMENTS
from xlcalc.workbook.formulas.addin_prefixes import our_function
from xlcalc.workbook.planning.survey import Survey
from xlcalc.workbook.running.evaluation import Calculation
from xlcalc.workbook.text.addresses import Place
from xlcalc.workbook.text.functions import CRITERIA
from xlcalc.workbook.text.patterns import text_of
from xlcalc.workbook.text.tokens import (
    Call,
    Node,
    Token,
    calls_in,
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
    r'VALUE\(|SERIESSUM\(|SWITCH\(|(?:LEFT|MID|RIGHT|SUBSTITUTE)\(|[0#],[0#]+[^,()]*"\)|"[-/]"'
    r'|"[<>= ]*(?:\d*[-/,]\d|\d+[-/]|\d+\.\d+\.|[\w ,-]{0,14}\d{4}")',
    re.IGNORECASE,
)
_ARITHMETIC = [Token("mark", mark) for mark in "+-*/^"]

# It gives a reason for doubt, or none, from the values of a part of a formula.
_Judge: TypeAlias = Callable[[list[Cell]], str]
_Check: TypeAlias = tuple[_Judge, list[Node]]


class Misreadings:
    def __init__(self, calculation: Calculation) -> None:
        self._calculation, self._plan = calculation, calculation.plan
        self._checks = cache(self._find_checks)

    def found(self, texts: Iterable[tuple[Place, str]]) -> Iterator[tuple[Place, str]]:
        """A warning for each formula in doubt. `texts` are those that the file's constants lack."""
        places = self._typed + [place for place, text in texts if self._is_doubtful(text)]
        readers = self._readers(places) if places else []
        checks = [
            (survey.formula.place, *check)
            for survey in dict.fromkeys([*self._suspects, *readers])
            if survey.formula not in self._calculation.held
            for check in self._checks(survey)
        ]
        asked = [(place, part) for place, _, part in checks if isinstance(part, str)]
        worked_out = iter(self._calculation.evaluate_all(asked) if asked else [])
        reasons: dict[Place, str] = {}
        for place, judge, part in checks:
            value = next(worked_out) if isinstance(part, str) else self._plain_value(part)
            if reason := judge([cell for row in as_grid(value) for cell in row]):
                reasons.setdefault(place, reason)
        yield from reasons.items()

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

    def _find_checks(self, survey: Survey) -> list[tuple[_Judge, Token | str]]:
        """A part is an address, a text, or else a formula for the engine, with no call of ours."""
        checks: list[tuple[_Judge, Token | str]] = []
        for judge, nodes in self._checks_in(self._plan.tree(survey)):
            match without_spaces(nodes):
                case [Token("area" | "string") as token]:
                    checks.append((judge, token))
                case [_, *_] if not any(our_function(x.opening) for x in calls_in(nodes)):
                    checks.append((judge, text_of(nodes)))
        return checks

    def _checks_in(self, nodes: list[Node]) -> Iterator[_Check]:
        nodes = without_spaces(nodes)
        for position, node in enumerate(nodes):
            if any(x in _ARITHMETIC for x in nodes[max(position - 1, 0) : position + 2]):
                yield from _on_texts(self._as_operand, [node])
            if isinstance(node, Call):
                yield from _checks_of(node)
                for argument in node.arguments:
                    yield from self._checks_in(argument)

    def _as_operand(self, text: str) -> str:
        if reason := _as_date(text):
            return reason
        if self._calculation.book.from_1904 and (_day_and_month(text) or parse_date(text, "mdy")):
            return f"the text {shown(text)} is counted from 1900, not 1904; put it in DATEVALUE"
        return ""

    def _plain_value(self, token: Token) -> Cell | Grid:
        areas = self._plan.references.areas(token)
        return self._calculation.values(areas[0]) if areas else unquoted(token.text)


def _checks_of(call: Call) -> Iterator[_Check]:
    name, arguments = call.name, call.arguments
    for argument in arguments[: _READ_DATES.get(name, 0)]:
        yield from _on_texts(_as_date, argument)
    for argument in arguments[CRITERIA[name]] if name in CRITERIA else ():
        yield from _on_texts(_as_criterion, argument)
    if name == "TEXT":
        yield from _on_texts(_as_format, arguments[-1])
    elif name == "SERIESSUM":
        yield _gap_in_series, arguments[-1]
    elif name == "SWITCH" and '""' in map(text_of, arguments[1:-1:2]):
        yield _empty_in_switch, arguments[0]


def _on_texts(judge: Callable[[str], str], nodes: list[Node]) -> Iterator[_Check]:
    """A check of the nodes, if they are a constant, a reference or a text put together."""

    def first_reason(cells: list[Cell]) -> str:
        return next(filter(None, (judge(x) for x in cells if isinstance(x, str))), "")

    match without_spaces(nodes):
        case [Call(name="", arguments=[inner])]:
            yield from _on_texts(judge, inner)
        case [Token("string" | "area")]:
            yield first_reason, nodes
        case [Call(name=name)] if name in _MAKE_TEXT:
            yield first_reason, nodes
        case others if Token("mark", "&") in others:
            yield first_reason, nodes


def _gap_in_series(cells: list[Cell]) -> str:
    has_gap = any(a is None and b is not None for a, b in pairwise(cells))
    return "SERIESSUM has an empty cell among its coefficients; type 0 in it" if has_gap else ""


def _empty_in_switch(cells: list[Cell]) -> str:
    reason = 'SWITCH does not take an empty cell for "" here; add &"" to the cell'
    return reason if None in cells else ""


def _as_format(code: str) -> str:
    reason = f"TEXT takes the comma in {shown(code)} for thousands here, not for decimals"
    return reason if _COMMA_IN_FORMAT.fullmatch(code) else ""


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
