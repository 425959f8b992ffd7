"""An empty input that a formula takes as 0: a missing load would else pass any check."""

from collections.abc import Iterator
from enum import Enum, auto

from xlcalc.workbook.planning.plan import Plan
from xlcalc.workbook.text.addresses import Place
from xlcalc.workbook.text.tokens import (
    AT,
    Call,
    Node,
    without_spaces,
)

_ARITHMETIC, _COMPARISONS = set("+-*/^%"), set("=<>")
_TESTS = {"COUNT", "COUNTA", "COUNTBLANK", "ISBLANK", "ISNUMBER", "N"}
_TAKE_NUMBERS = {
    *("ABS", "CEILING", "COS", "EXP", "FLOOR", "INT", "LN", "LOG", "LOG10", "MOD", "POWER"),
    *("NORM.DIST", "NORM.S.DIST", "NORMDIST", "NORMSDIST", "RADIANS", "ROUND", "ROUNDDOWN"),
    *("ROUNDUP", "SIN", "SQRT", "TAN"),
}
# The first argument that each hands on as its own result.
_HAND_ON = {"": 0, "IFERROR": 0, "IF": 1, "CHOOSE": 1}


class _Use(Enum):
    TESTED = auto()
    AS_NUMBER = auto()
    COPIED = auto()
    OTHER = auto()


def reader_as_zero(plan: Plan, place: Place) -> Place | None:
    """A formula that calculates with the cell, or a copy of it, unless any tests it for a value."""
    uses = []
    for found in _uses(plan, place):
        if found[1] is _Use.TESTED:
            return None
        uses.append(found)
    seen = {place}
    while uses:
        reader, use = uses.pop(0)
        if plan.surveys[plan.graph.owners[reader]].formula in plan.idle:
            continue
        if use is _Use.AS_NUMBER:
            return reader
        if use is _Use.COPIED and reader not in seen:
            seen.add(reader)
            uses += _uses(plan, reader)
    return None


def _uses(plan: Plan, place: Place) -> Iterator[tuple[Place, _Use]]:
    """Those in formulas with ISBLANK come first, since a test ends the search."""
    readers = [plan.surveys[node] for node in plan.readers.of_cells([place])]
    for survey in sorted(readers, key=lambda x: "ISBLANK(" not in x.formula.text):
        if not survey.bare_call:
            uses = _uses_in(plan.tree(survey), _Use.COPIED, plan, place)
            yield from ((survey.formula.place, use) for use in uses)


def _uses_in(nodes: list[Node], of_whole: _Use, plan: Plan, place: Place) -> Iterator[_Use]:
    nodes = [node for node in without_spaces(nodes) if node != AT]
    for position, node in enumerate(nodes):
        use = of_whole if len(nodes) == 1 else _as_operand(nodes, position)
        if isinstance(node, Call):
            for index, argument in enumerate(node.arguments):
                yield from _uses_in(argument, _as_argument(node.name, index, use), plan, place)
            continue
        for area in plan.references.areas(node):
            if area.holds(place) and (area.size == 1 or use is _Use.TESTED):
                yield use


def _as_argument(function: str, index: int, of_call: _Use) -> _Use:
    if function in _TESTS:
        return _Use.TESTED
    if function in _TAKE_NUMBERS:
        return _Use.AS_NUMBER
    return of_call if function in _HAND_ON and index >= _HAND_ON[function] else _Use.OTHER


def _as_operand(nodes: list[Node], position: int) -> _Use:
    texts = ["()" if isinstance(node, Call) else node.text for node in nodes]
    before, after = "".join(texts[:position]), "".join(texts[position + 1 :])
    if after in ('=""', '<>""') or before in ('""=', '""<>'):
        return _Use.TESTED
    beside = {*texts[max(position - 1, 0) : position], *texts[position + 1 : position + 2]}
    compares_text = "&" in beside or any(text.startswith('"') for text in texts)
    is_number = beside & _ARITHMETIC or (beside & _COMPARISONS and not compares_text)
    return _Use.AS_NUMBER if is_number else _Use.OTHER
