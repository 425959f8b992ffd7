"""Where a formula that is no array formula takes one value of many.

The engine marks those places with @ as it loads, but marks too many. Excel works through array
constants, the arrays that functions return, and some functions' arguments, without being asked:
SUM(COUNTIF(A:A,{1,2})) and LOOKUP(2,1/(A1:A9<>""),A1:A9) need no Ctrl+Shift+Enter.
"""

from xlcalc.workbook.corrections.context import Context
from xlcalc.workbook.file.book import Form
from xlcalc.workbook.formulas.addin_prefixes import our_function
from xlcalc.workbook.text.functions import CHOICES, GIVE_REFERENCES
from xlcalc.workbook.text.patterns import last_sum, text_of, with_argument
from xlcalc.workbook.text.tokens import (
    AT,
    Call,
    Node,
    Token,
    nested,
    tokenize,
    without_spaces,
)

_ALL, _NONE = slice(None), slice(0)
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
    return text if mended == nodes else as_one_value(mended)


def as_one_value(nodes: list[Node]) -> str:
    """The text of a formula that will not spill. Its last sum stays its last operation."""
    if parts := last_sum(nodes):
        return f"@({text_of(parts[0])}){parts[1].text}@({text_of(parts[2])})"
    return f"@({text_of(nodes)})"


def array_positions(call: Call) -> range:
    """The arguments that Excel works through without being asked, and the engine marks."""
    return range(len(call.arguments))[_ARRAY_ARGUMENTS.get(call.name, _NONE)]


def tests_one_cell(call: Call, context: Context) -> Call:
    """The engine marks no bare range that these test. IFNA and SWITCH hand on one cell too."""
    if context.formula.form is Form.PLAIN:
        tested = {"IF": slice(1), "IFS": slice(0, None, 2)}.get(call.name, _ALL)
        for position in range(len(call.arguments))[tested]:
            if _may_be_many_cells(call.arguments[position]):
                call = with_argument(call, position, "SINGLE(_0)")
    return call


def _mended(nodes: list[Node], takes_arrays: bool) -> list[Node]:
    mended: list[Node] = []
    for node in nodes:
        if mended[-1:] == [AT] and (takes_arrays or _is_array(node)):
            mended.pop()
        if isinstance(node, Call):
            positions = array_positions(node)
            arguments = [
                _mended(argument, takes_arrays or position in positions)
                for position, argument in enumerate(node.arguments)
            ]
            if mended[-1:] == [AT] and node.name in CHOICES:
                arguments[1:] = map(_intersected, arguments[1:])
            node = Call(node.opening, arguments)
        mended.append(node)
    return mended


def _intersected(branch: list[Node]) -> list[Node]:
    """The engine's IF hands on a range as an array, of which @ would take the first value."""
    match without_spaces(branch):
        case [Call() as inner] if inner.name in CHOICES:
            first, *others = inner.arguments
            return [Call(inner.opening, [first, *map(_intersected, others)])]
    return [AT, *without_spaces(branch)] if _may_be_many_cells(branch) else branch


def _may_be_many_cells(nodes: list[Node]) -> bool:
    match without_spaces(nodes):
        case [Token("area", address)]:
            return ":" in address
        case [Token("name", name)]:
            return name.upper() not in ("TRUE", "FALSE")
        case [Call() as call]:
            return call.name in GIVE_REFERENCES
    return False


def _is_array(node: Node) -> bool:
    if isinstance(node, Call):
        return node.name in _GIVE_ARRAYS or our_function(node.opening) is not None
    return node.kind == "array"
