"""The released examples, and what users do to them."""

import re

import openpyxl
import pytest
from openpyxl.utils import get_column_letter, range_boundaries
from openpyxl.worksheet.formula import ArrayFormula

from tests.released.record import HERE
from xlcalc.workbook.text.tokens import spelled, tokenize, unquoted

FIRST, SECOND = HERE / "1.0.0", HERE / "1.1.0"
EXAMPLES = [
    pytest.param(
        x,
        id=f"{x.parent.name}-{x.stem}",
        marks=() if x.stem in ("carbonation", "fatigue") else pytest.mark.thorough,
    )
    for folder in (FIRST, SECOND)
    for x in sorted(folder.glob("*.xlsx"))
]


def place(book, name):
    [(sheet, address)] = book.defined_names[name].destinations
    return book[sheet], range_boundaries(address)


def cell_of(book, name):
    sheet, (column, row, _, _) = place(book, name)
    return sheet.cell(row, column)


def edited(tmp_path, kind, edit, release=FIRST):
    book = openpyxl.load_workbook(release / f"{kind}.xlsx")
    edit(book)
    book.save(tmp_path / "old.xlsx")
    return tmp_path / "old.xlsx"


def insert(book, title, row=0, column=0, count=1):
    """Rows or columns, as a spreadsheet program would: formulas and names follow. Charts go.

    With a negative count, so many rows above `row` are deleted.
    """

    def corner(found):
        x, y, _, _ = range_boundaries(found[0])
        x, y = (
            x + count * (0 < column <= x),
            max(y + count, row + count - 1) if 0 < row <= y - min(count, 0) else y,
        )
        return f"{get_column_letter(x)}{y}"

    def address(text):
        return re.sub(r"[$A-Z]+[0-9]+", corner, text)

    def followed(formula, home):
        return spelled(
            x._replace(text=address(x.text))
            if x.kind == "area" and (unquoted(x.prefix[:-1]) or home) == title
            else x
            for x in tokenize(formula)
        )

    for sheet in book:
        for cell in sheet._cells.values():
            if isinstance(cell.value, ArrayFormula):
                cell.value.text = followed(cell.value.text, sheet.title)
                cell.value.ref = (address if sheet.title == title else str)(cell.value.ref)
            elif cell.data_type == "f":
                cell.value = followed(cell.value, sheet.title)
        sheet._charts.clear()
    for name in book.defined_names.values():
        name.value = re.sub(r"!([A-Z]+)", r"!$\1$", followed(name.value, ""))
        name.value = re.sub(r":([A-Z]+)", r":$\1$", name.value)
    book[title].merged_cells.ranges.clear()
    if count < 0:
        book[title].delete_rows(row + count, -count)
    elif row:
        book[title].insert_rows(row, count)
    else:
        book[title].insert_cols(column, count)
