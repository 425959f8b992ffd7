"""Formulas by which a form's frozen copy notices a change in any host, with no xlcalc at hand.

A hidden sheet keeps a copy of each range that must not change, and counts the cells that differ.
"""

from collections.abc import Iterator, Mapping

from xlcalc.forms.sealed_ranges import fixed_ranges
from xlcalc.functions.cells import CellError
from xlcalc.workbook.file.book import Book, Formula
from xlcalc.workbook.file.editing import Editor
from xlcalc.workbook.file.new_sheet import add_sheet
from xlcalc.workbook.limits import refuse_above
from xlcalc.workbook.running.evaluation import Calculation
from xlcalc.workbook.text.addresses import COLUMNS, ROWS, Area, area_at, sheet_prefix
from xlcalc.workbook.text.tokens import spelled

SEAL_SHEET = "xlcalc seal"
_BROKEN = '"This is a frozen copy, and it was changed. Change the live workbook instead."'
_PURPOSE = "Column A counts the changes to this frozen copy. Beside it are the cells as they were."
# Array formulas. Each counts the cells that were of one kind and now differ.
_NUMBERS = "SUM(IF(ISNUMBER({kept}),1-ISNUMBER({now})*(ABS({now}-{kept})<=ABS({kept})/10^12),0))"
_TEXTS = "SUM(IF(ISTEXT({kept}),1-ISTEXT({now})*EXACT({now},{kept}),0))"
_LOGICALS = "SUM(IF(ISLOGICAL({kept}),ISBLANK({now})+({now}<>{kept}),0))"
_ERRORS = "SUM(ISERROR({kept})*(1-ISERROR({now})))"
_EMPTY = "SUM(ISBLANK({kept})*(1-ISBLANK({now})))"
_SIZE = "ABS(ROWS({now})-ROWS({kept}))+ABS(COLUMNS({now})-COLUMNS({kept}))"
_BY_KIND = {
    float: [_NUMBERS],
    str: [_TEXTS],
    # LibreOffice may take a logical for a number.
    bool: [_LOGICALS, _NUMBERS],
    CellError: [_ERRORS],
    type(None): [_EMPTY],
}
_FIRST_TEST = 2


def unsealed(otherwise: str) -> str:
    """What a live form holds in the seal's place."""
    return f"IF(1=1,{otherwise},{_BROKEN})"


def seal(calculation: Calculation, frozen: Mapping[Formula, Area], editor: Editor) -> None:
    """Tie the form to its frozen values, and to the inputs that they came from."""
    for formula in calculation.book.formulas if frozen else ():
        if formula.text.startswith("IF(1=1,") and _BROKEN in formula.text:
            ranges = fixed_ranges(calculation, frozen, formula)
            unchanged = f"IFERROR({_count_changes(calculation, ranges, editor)}=0,FALSE)"
            editor.formula_element(formula.place).text = formula.text.replace("1=1", unchanged, 1)


def is_seal_sheet(book: Book, sheet: int) -> bool:
    """Not by its name, which a sheet of the user's own may have had first."""
    return book.values.get((sheet, 0, 0)) == _PURPOSE


def _count_changes(calculation: Calculation, ranges: list[Area], editor: Editor) -> str:
    """Write the hidden sheet, and give the address of its count."""
    book = calculation.book
    sheet = add_sheet(book, SEAL_SHEET, hidden=True)
    tests: list[str] = []
    for area, kept in zip(ranges, _places_for(ranges, sheet), strict=True):
        values = [calculation.value(place) for place in area.places()]
        for place, twin, value in zip(area.places(), kept.places(), values, strict=True):
            if value is not None:
                editor.enter_like(twin, value, place)
        patterns = [x for kind in dict.fromkeys(map(type, values)) for x in _BY_KIND[kind]]
        now = spelled([calculation.plan.references.token(area)])
        tests += [x.format(now=now, kept=kept.address) for x in dict.fromkeys([*patterns, _SIZE])]
    refuse_above(ROWS - _FIRST_TEST, len(tests), "comparisons in the seal of a frozen copy")
    counts = area_at((sheet, _FIRST_TEST, 0), max(len(tests), 1))
    editor.enter((sheet, 0, 0), _PURPOSE)
    for row, text in enumerate([f"SUM({counts.address})", *tests], start=_FIRST_TEST - 1):
        editor.enter_array_formula((sheet, row, 0), text, 0.0)
    return f"{sheet_prefix(book.sheets[sheet].name)}$A${_FIRST_TEST}"


def _places_for(ranges: list[Area], sheet: int) -> Iterator[Area]:
    """Each keeps its rows, and the sheets lie side by side, after the column of counts."""
    start = 1
    for source in dict.fromkeys(area.sheet for area in ranges):
        own = [area for area in ranges if area.sheet == source]
        shift = start - min(area.left for area in own)
        start = shift + max(area.right for area in own) + 1
        refuse_above(COLUMNS, start, "columns in the seal of a frozen copy")
        yield from (Area(sheet, x.top, x.left + shift, x.bottom, x.right + shift) for x in own)
