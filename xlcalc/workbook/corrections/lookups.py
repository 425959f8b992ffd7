"""Corrections for the look-ups in which the engine searches an empty cell as if it held 0."""

from xlcalc.workbook.text.tokens import Token, called, has_whole_lines, tokenize

_EXACT = ("", "0", "FALSE")


def zero_by_match(name: str, arguments: list[str]) -> str | None:
    """VLOOKUP or HLOOKUP. The engine's MATCH is right, and so is its search of a sorted table."""
    if len(arguments) != 4 or not all(arguments[:3]) or arguments[3].upper() in ("1", "TRUE"):
        return None
    sought, table, offset, is_sorted = arguments
    if _is_never_zero(sought):
        return None
    # Each mention of a range slows the engine. In LET, though, a formula would lose its array.
    is_address = [token.kind for token in tokenize(table)] == ["area"]
    cells = "xlcalc_table" if is_address else table
    kind = "0" if is_sorted.upper() in _EXACT else f"IF({is_sorted},1,0)"
    if name == "VLOOKUP":
        found = f"INDEX({cells},MATCH({sought},INDEX({cells},0,1),{kind}),{offset})"
    else:
        found = f"INDEX({cells},{offset},MATCH({sought},INDEX({cells},1,0),{kind}))"
    either = f"IF(({sought})=0,{found},{called(name, [sought, cells, offset, is_sorted])})"
    return called("LET", [cells, table, either]) if is_address else either


def empty_is_no_number(name: str, arguments: list[str]) -> str | None:
    """XLOOKUP or XMATCH. Hiding the empty cells is slow, so it is done only where they matter."""
    if len(arguments) < 2 or not all(arguments[:2]):
        return None
    sought, among = arguments[:2]
    modes = arguments[4:] if name == "XLOOKUP" else arguments[2:]
    if modes and modes[0] not in _EXACT:
        misled = f"ISBLANK({called('XLOOKUP', [sought, among, among, '0', *modes])})"
    elif _is_never_zero(sought):
        return None
    else:
        misled = f"({sought})=0"
    matters = f"OR(IF(ISNUMBER({sought}),{misled},FALSE))"
    arguments[1] = f"IF({matters},IF(ISBLANK({among}),NA(),{among}),{among})"
    if name == "XLOOKUP" and len(arguments) > 2 and has_whole_lines(tokenize(arguments[2])):
        # To be as long as the searched one, a whole column must become an array too.
        arguments[2] = "IF({0},IF(ISBLANK({1}),{1},{1}),{1})".format(matters, arguments[2])
    return called(name, arguments)


def _is_never_zero(sought: str) -> bool:
    match tokenize(sought):
        case [Token("number", digits)]:
            return float(digits) != 0
        case [Token("string")]:
            return True
    return False
