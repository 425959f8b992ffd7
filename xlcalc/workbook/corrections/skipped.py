"""Skipped arguments of Excel's functions, filled in where the engine would take them as 0."""

from xlcalc.workbook.corrections.calls import SKIP_NON_NUMBERS
from xlcalc.workbook.text.tokens import (
    Call,
    Node,
    NotCalculable,
    Token,
    flattened,
    function_name,
    nested,
    spelled,
    tokenize,
)

FITS = ("GROWTH", "LINEST", "LOGEST", "TREND")
# By position. {0} is the first argument.
_DEFAULTS = {
    **{name: {1: "SEQUENCE(ROWS({0}),COLUMNS({0}))"} for name in FITS},
    **{name: {1: "1"} for name in ("CEILING.MATH", "FLOOR.MATH")},
    **{name: {2: "1"} for name in ("TEXTAFTER", "TEXTBEFORE")},
    "ADDRESS": {2: "1", 3: "TRUE"},
    "FIXED": {1: "2"},
    "SEQUENCE": dict.fromkeys(range(4), "1"),
    "TEXTJOIN": {1: "TRUE"},
}
# The engine pads with #N/A only if this argument is left off.
_PADDING = {"EXPAND": 3, "TEXTSPLIT": 5, "WRAPCOLS": 2, "WRAPROWS": 2}
_AFFECTED = {*_DEFAULTS, *_PADDING}
_NEED_WHOLE_IF = {*SKIP_NON_NUMBERS, "CONCAT", "TEXTJOIN", "XOR"}


def with_defaults(tokens: list[Token]) -> list[Token]:
    names = {function_name(x) for x in tokens if x.kind == "function"}
    if not (names & _AFFECTED or ("IF" in names and names & _NEED_WHOLE_IF)):
        return tokens
    try:
        return list(flattened(map(_completed, nested(tokens))))
    except NotCalculable:
        return tokens


def _completed(node: Node) -> Node:
    if not isinstance(node, Call):
        return node
    arguments = [[_completed(inner) for inner in argument] for argument in node.arguments]
    is_padded = len(arguments) - 1 == _PADDING.get(node.name)
    if is_padded and _text(arguments[-1]).upper() in ("", "NA()", "#N/A"):
        arguments.pop()
    if node.name == "IF" and len(arguments) == 2:
        arguments.append([Token("name", "FALSE")])
    for position, default in _DEFAULTS.get(node.name, {}).items():
        if position < len(arguments) and not _text(arguments[position]):
            arguments[position] = nested(tokenize(default.format(_text(arguments[0]))))
    return Call(node.opening, arguments)


def _text(argument: list[Node]) -> str:
    return spelled(flattened(argument)).strip()
