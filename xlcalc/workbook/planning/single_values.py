"""Formulas that mean the same whether or not they are array formulas.

In any other, the engine must find where one value of many is taken, which is slow.
"""

from xlcalc.workbook.text.addresses import parse_area
from xlcalc.workbook.text.functions import CELL_BY_CELL
from xlcalc.workbook.text.tokens import Call, Node, Token, without_spaces

_OF_ONE_VALUE = CELL_BY_CELL | {
    *("ADDRESS", "CHOOSE", "FIND", "FIXED", "IF", "IFERROR", "ISFORMULA", "LOG10", "LOWER", "MID"),
    *("N", "NA", "NUMBERVALUE", "PI", "REPT", "ROUNDDOWN", "ROUNDUP", "SUBSTITUTE", "TEXT"),
}
_OF_RANGES = {"AND", "AVERAGE", "COLUMNS", "COUNT", "COUNTA", "MAX", "MIN", "OR", "ROWS", "SUM"}
_WITHIN_SUMPRODUCT = CELL_BY_CELL | {"ISFORMULA", "LOWER", "MAX", "MIN", "ROW", "SUBSTITUTE"}


def takes_single_values(nodes: list[Node]) -> bool:
    """True only if that is sure."""
    for node in nodes:
        if not (_gives_one_value(node) if isinstance(node, Call) else _is_one_value(node)):
            return False
    return True


def _is_one_value(token: Token) -> bool:
    kind, text, _ = token
    if kind == "name":
        return text.upper() in ("TRUE", "FALSE")
    if kind in ("area", "mark"):
        return ":" not in text
    return kind in ("number", "string", "error", "space")


def _gives_one_value(call: Call) -> bool:
    name, arguments = call.name, call.arguments
    if name in _OF_ONE_VALUE:
        return all(map(takes_single_values, arguments)) and (bool(name) or len(arguments) == 1)
    if name in _OF_RANGES:
        return all(_address(x) or takes_single_values(x) for x in arguments)
    if name == "SUMPRODUCT":
        return all(map(_is_worked_through, arguments))
    if name == "COLUMN":
        return _is_one_column(arguments[0])
    if name == "INDEX" and len(arguments) == 2:
        return _is_one_column(arguments[0]) and _is_a_row_number(arguments[1])
    return False


def _is_worked_through(nodes: list[Node]) -> bool:
    """Whether SUMPRODUCT takes all of each array in it."""
    return all(
        (node.name in _WITHIN_SUMPRODUCT and all(map(_is_worked_through, node.arguments)))
        or _gives_one_value(node)
        if isinstance(node, Call)
        else node.kind in ("area", "array") or _is_one_value(node)
        for node in nodes
    )


def _address(nodes: list[Node]) -> str:
    match without_spaces(nodes):
        case [Token("area", address)]:
            return address
    return ""


def _is_one_column(nodes: list[Node]) -> bool:
    try:
        return bool(address := _address(nodes)) and parse_area(0, address).width == 1
    except ValueError:
        return False


def _is_a_row_number(nodes: list[Node]) -> bool:
    """INDEX gives the whole column for 0."""
    match without_spaces(nodes):
        case [Token("number", text)]:
            return float(text) >= 1
    return False
