"""Corrections for the functions whose result goes by the cell, the sheet or the file."""

import hashlib

from xlcalc.workbook.corrections.context import Context
from xlcalc.workbook.corrections.formula_cells import text_constant
from xlcalc.workbook.file.book import Form
from xlcalc.workbook.text.patterns import filled, text_of
from xlcalc.workbook.text.tokens import Call, Node, Token


def seeded(call: Call, context: Context) -> Node | None:
    """A random number that stays the same from pass to pass, and from run to run."""
    context.random_numbers += 1
    seed = context.place(call.name), context.random_numbers
    digest = hashlib.sha256(repr(seed).encode()).digest()
    draw = Token("number", f"{(int.from_bytes(digest[:6]) + 0.5) / 2**48:.15f}")
    if call.name == "RAND":
        return draw
    if len(call.arguments) != 2:
        return None
    low, high = "-INT(-(_0))", "INT(_1)"
    return filled(f"IF({low}>{high},#NUM!,{low}+INT(_2*({high}-{low}+1)))", *call.arguments, [draw])


def own_sheets(call: Call, context: Context) -> Node | None:
    """The engine's copy has sheets of ours too."""
    if call.arguments != [[]]:
        return None
    sheets = context.workbook.book.sheets
    return _number(len(sheets) if call.name == "SHEETS" else context.place(call.name)[0] + 1)


def own_cells(call: Call, context: Context) -> Node | None:
    """In a fixed array, ROW() is all its rows."""
    if call.arguments != [[]]:
        return None
    context.located.add(call.name)
    if context.formula.form is not Form.FIXED_ARRAY:
        return None
    area = context.formula.area
    if call.name == "ROW":
        return filled("SEQUENCE(_0,1,_1)", [_number(area.height)], [_number(area.top + 1)])
    return filled("SEQUENCE(1,_0,_1)", [_number(area.width)], [_number(area.left + 1)])


def all_lines(call: Call, context: Context) -> Node | None:
    """Of a range from INDIRECT, a name, or a colon between references, the engine has only one."""
    match call.arguments:
        case [[Call(name="INDIRECT") | Token("name")] | [_, Token("mark", ":"), _]] if (
            context.takes_arrays
        ):
            size = "ROWS(_0),1" if call.name == "ROW" else "1,COLUMNS(_0)"
            return filled(f"SEQUENCE({size},{call.name}(INDEX(_0,1,1)))", call.arguments[0])
    return None


def file_name(call: Call, context: Context) -> Node | None:
    """With the folder in which Excel last saved it, so that a copy gives the same text."""
    if text_of(call.arguments[0]).lower() != '"filename"':
        return None
    area = context.area(call.arguments[-1])
    book = context.workbook.book
    sheet = book.sheets[area.sheet if area else context.place(call.name)[0]]
    return text_constant(f"{book.saved_folder}[{book.file_name}]{sheet.name}")


def _number(number: int) -> Token:
    return Token("number", str(number))
