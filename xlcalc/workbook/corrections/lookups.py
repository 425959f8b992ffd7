"""Corrections for look-ups: of 0, of an empty cell, and of many values at once."""

from xlcalc.workbook.corrections.context import Context
from xlcalc.workbook.text.functions import CHOICES, GIVE_REFERENCES, has_array
from xlcalc.workbook.text.patterns import filled, text_of, with_argument
from xlcalc.workbook.text.tokens import Call, Node, Token, flattened, has_whole_lines

# The argument in which the engine takes no array, as Excel does.
ONE_AT_A_TIME = {"HLOOKUP": 2, "VLOOKUP": 2, "LOOKUP": 0, "RANK": 0, "RANK.AVG": 0, "RANK.EQ": 0}
_MAY_GIVE_EMPTY = {*GIVE_REFERENCES, *CHOICES, "", "HLOOKUP", "IFERROR", "LOOKUP", "VLOOKUP"}
_EXACT = ("", "0", "FALSE")


def one_at_a_time(call: Call, context: Context) -> Node | None:
    position = ONE_AT_A_TIME[call.name]
    given = call.arguments[position] if position < len(call.arguments) else []
    is_listed = not position and [x.kind for x in flattened(given)] == ["array"]
    if not (is_listed or (context.takes_arrays and has_array(given))):
        return None
    each = with_argument(call, position, "xlcalc_each")
    if call.name == "LOOKUP":
        each = empty_is_0(each, context)
    body = zero_by_match(each, context) if position else None
    return filled("MAP(_0,LAMBDA(xlcalc_each,_1))", given, [body or each])


def empty_is_0(call: Call, _: Context) -> Call:
    """MATCH and LOOKUP look for 0 when they are given an empty cell."""
    match call.arguments[0]:
        case [Call(name=name)] if name not in _MAY_GIVE_EMPTY:
            return call
        case [Token("area" | "name") | Call()]:
            return with_argument(call, 0, "IF(ISBLANK(_0),0,_0)")
    return call


def zero_by_match(call: Call, _: Context) -> Node | None:
    """VLOOKUP or HLOOKUP. In an exact search, the engine takes an empty cell for 0."""
    arguments = call.arguments
    if len(arguments) != 4 or not all(arguments[:3]) or _is_never_zero(arguments[0]):
        return None
    table, offset, is_sorted = arguments[1:]
    if text_of(is_sorted).upper() in ("1", "TRUE"):
        return None
    # Each mention of a range slows the engine. In LET, though, a formula would lose its array.
    is_address = len(table) == 1 and isinstance(table[0], Token) and table[0].kind == "area"
    cells = "xlcalc_table" if is_address else "_1"
    kind = "0" if text_of(is_sorted).upper() in _EXACT else "IF(_3,1,0)"
    line = "_2" if _is_never_zero(offset) else "IF((_2)+0<1,#VALUE!,_2)"
    if call.name == "VLOOKUP":
        found = f"INDEX({cells},MATCH(0,INDEX({cells},0,1),{kind}),{line})"
    else:
        found = f"INDEX({cells},{line},MATCH(0,INDEX({cells},1,0),{kind}))"
    either = f"IF((_0)=0,{found},{call.name}(_0,{cells},_2,_3))"
    return filled(f"LET({cells},_1,{either})" if is_address else either, *arguments)


def empty_is_no_number(call: Call, _: Context) -> Call | None:
    """XLOOKUP or XMATCH, for which an empty cell equals only an empty cell.

    Telling the cells apart is slow, so it is done only where it matters.
    """
    if len(call.arguments) < 2 or not call.arguments[1]:
        return None
    sought, among = call.arguments[:2]
    modes = call.arguments[4:] if call.name == "XLOOKUP" else call.arguments[2:]
    only_empty, only_filled = "IF(ISBLANK(_0),0,NA())", "IF(ISBLANK(_0),NA(),_0)"
    if modes and text_of(modes[0]).upper() not in _EXACT:
        trial = Call(Token("function", "XLOOKUP"), [sought, among, among, [filled("0")], *modes])
        matters = filled("OR(IF(ISNUMBER(_0),ISBLANK(_1),FALSE))", sought or [filled("0")], [trial])
        searched = only_filled
    elif not sought:
        matters, searched = filled("TRUE"), only_empty
    elif _is_never_zero(sought):
        return None
    else:
        matters = filled("OR(IFERROR((_0)=0,FALSE))", sought)
        searched = f"IF(AND(ISBLANK(_2)),{only_empty},{only_filled})"
    call = with_argument(call, 1, f"IF(_1,{searched},_0)", [matters], sought)
    returned = call.arguments[2:3] if call.name == "XLOOKUP" else []
    if returned and has_whole_lines(flattened(returned[0])):
        # To be as long as the searched one, a whole column must become an array too.
        call = with_argument(call, 2, "IF(_1,IF(ISBLANK(_0),_0,_0),_0)", [matters])
    return call


def _is_never_zero(nodes: list[Node]) -> bool:
    match nodes:
        case [Token("number", digits)]:
            return float(digits) != 0
        case [Token("string")]:
            return True
    return False
