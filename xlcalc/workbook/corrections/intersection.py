"""Where a formula that is no array formula takes one value of many.

The engine marks those places with @ as it loads, but marks too many. Excel works through array
constants, the arrays that functions return, and some functions' arguments, without being asked:
SUM(COUNTIF(A:A,{1,2})) and LOOKUP(2,1/(A1:A9<>""),A1:A9) need no Ctrl+Shift+Enter.
"""

from xlcalc.workbook.formulas.addin_prefixes import our_function
from xlcalc.workbook.text.tokens import (
    AT,
    OPEN,
    Call,
    Node,
    Token,
    flattened,
    nested,
    spelled,
    tokenize,
    without_spaces,
)

_ALL = slice(None)
_ARRAY_MAKERS = {
    *("BYCOL", "BYROW", "CHOOSECOLS", "CHOOSEROWS", "EXPAND", "FILTER", "FREQUENCY", "GROUPBY"),
    *("GROWTH", "HSTACK", "LINEST", "LOGEST", "MAP", "MINVERSE", "MMULT", "PIVOTBY", "SCAN"),
    *("SORT", "SORTBY", "TOCOL", "TOROW", "TREND", "UNIQUE", "VSTACK", "WRAPCOLS", "WRAPROWS"),
}
_ARRAY_ARGUMENTS = {
    **dict.fromkeys(_ARRAY_MAKERS, _ALL),
    **dict.fromkeys(("DROP", "INDEX", "IRR", "MDETERM", "MIRR", "TAKE"), slice(1)),
    **dict.fromkeys(("LOOKUP", "XLOOKUP", "XMATCH"), slice(1, 3)),
    "AGGREGATE": slice(2, 3),
}
_GIVE_ARRAYS = {*_ARRAY_MAKERS, "MODE.MULT", "MUNIT", "SEQUENCE", "TEXTSPLIT"}


def as_excel_intersects(text: str) -> str:
    """The engine's text of a plain formula, with @ only where Excel has it."""
    if "@" not in text:
        return text
    nodes = nested(tokenize(text))
    mended = _mended(nodes, False)
    return text if mended == nodes else spelled(flattened([AT, Call(OPEN, [mended])]))


def _mended(nodes: list[Node], takes_arrays: bool) -> list[Node]:
    mended: list[Node] = []
    for node in nodes:
        if mended[-1:] == [AT] and (takes_arrays or _is_array(node)):
            mended.pop()
        if isinstance(node, Call):
            positions = range(len(node.arguments))[_ARRAY_ARGUMENTS.get(node.name, slice(0))]
            arguments = [
                _mended(argument, takes_arrays or position in positions)
                for position, argument in enumerate(node.arguments)
            ]
            if mended[-1:] == [AT] and node.name in ("IF", "CHOOSE"):
                arguments[1:] = map(_intersected, arguments[1:])
            node = Call(node.opening, arguments)
        mended.append(node)
    return mended


def _intersected(branch: list[Node]) -> list[Node]:
    """The engine's IF hands on a range as an array, of which @ would take the first value."""
    match without_spaces(branch):
        case [Call(name="IF" | "CHOOSE") as inner]:
            first, *others = inner.arguments
            return [Call(inner.opening, [first, *map(_intersected, others)])]
        case [Token("area", address) as node] if ":" in address:
            return [AT, node]
        case [Token("name") | Call(name="INDIRECT" | "OFFSET" | "INDEX") as node]:
            is_logical = isinstance(node, Token) and node.text.upper() in ("TRUE", "FALSE")
            return branch if is_logical else [AT, node]
    return branch


def _is_array(node: Node) -> bool:
    if isinstance(node, Call):
        return node.name in _GIVE_ARRAYS or our_function(node.opening) is not None
    return node.kind == "array"
