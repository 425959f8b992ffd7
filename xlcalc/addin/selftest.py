"""Proof that an installed add-in works: the real program's values against the stored ones."""

import io
import math
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import openpyxl
import xlsxwriter
from openpyxl.utils import get_column_letter, rows_from_range

from xlcalc.addin.host import Host
from xlcalc.functions import sheet
from xlcalc.functions.catalogue import FUNCTIONS
from xlcalc.functions.cells import Cell, CellError, Grid
from xlcalc.functions.declaration import Function
from xlcalc.functions.local_text import same_in_any_locale
from xlcalc.functions.repeatability import leeway

# The engines differ in their last digits, and a search or a fit magnifies that.
_TOLERANCE = 1e-6
# Excel takes no longer text in a function's array.
_TEXT_COMPARED = 254


def selftest(host: Host, examples: Mapping[str, bytes]) -> dict[str, list[str]]:
    """For each workbook, the cells in which the program does not give the stored value."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        given, saved = Path(scratch, "given").resolve(), Path(scratch, "saved").resolve()
        given.mkdir()
        saved.mkdir()
        for name, content in examples.items():
            (given / f"{name}.xlsx").write_bytes(content)
        host.recalculate([given / f"{name}.xlsx" for name in examples], saved)
        return {
            name: list(differences(content, file.read_bytes()))
            if (file := saved / f"{name}.xlsx").is_file()
            else [f"{host.name} did not open and save it"]
            for name, content in examples.items()
        }


def differences(expected: bytes, found: bytes) -> Iterator[str]:
    books = [openpyxl.load_workbook(io.BytesIO(x), data_only=True) for x in (expected, found)]
    formulas = openpyxl.load_workbook(io.BytesIO(expected))
    for stored, calculated in zip(*(book.worksheets for book in books), strict=True):
        within = _leeways(formulas[stored.title])
        for row in stored.iter_rows():
            for cell in row:
                value = calculated.cell(cell.row, cell.column).value
                if not _agree(cell.value, value, within.get(cell.coordinate, 0)):
                    yield f"{stored.title}!{cell.coordinate} is {value!r}, not {cell.value!r}"


def _leeways(formulas: Any) -> dict[str, float]:
    found: dict[str, float] = {}
    for corner, area in formulas.array_formulae.items():
        cells = [x for row in rows_from_range(area) for x in row]
        found |= dict.fromkeys(cells, leeway(formulas[corner].value.text, len(cells)))
    return found


def _agree(stored: Any, calculated: Any, within: float) -> bool:
    if isinstance(stored, int | float) and isinstance(calculated, int | float):
        return math.isclose(stored, calculated, rel_tol=_TOLERANCE, abs_tol=max(within, 1e-14))
    english, local = ("" if value is None else str(value) for value in (stored, calculated))
    cut_alike = english[:_TEXT_COMPARED] == local[:_TEXT_COMPARED]
    return cut_alike or same_in_any_locale(english, local)


def every_function() -> bytes:
    """A workbook with a sheet for each function: its example, and a call that it must refuse."""
    content = io.BytesIO()
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(content, options) as book:
        for number, name in enumerate(FUNCTIONS, start=1):
            title = name if len(name) <= 31 else f"{name[:27]}{number}"
            _write_example(book.add_worksheet(title), FUNCTIONS[name])
    return content.getvalue()


def example_cells(function: Function) -> list[Grid]:
    """Each argument of the function's example, as the range that would hold it."""
    return [
        [[float(x) if type(x) is int else x for x in _listed(row)] for row in _listed(argument)]
        for argument in function.example
    ]


def _listed(value: Any) -> Sequence[Any]:
    return value if isinstance(value, list | tuple) else [value]


def _write_example(page: Any, function: Function) -> None:
    arguments = example_cells(function)
    ranges, top = [], 2
    for rows in arguments:
        for offset, row in enumerate(rows):
            page.write_row(top + offset, 0, row)
        ranges.append(f"A{top + 1}:{get_column_letter(len(rows[0]))}{top + len(rows)}")
        top += len(rows)
    # ISERROR, because a stored error could not show whether the program gave the same as text.
    refused = isinstance(sheet.call(function, [None]), CellError)
    page.write_formula(0, 0, f"=IF(ISERROR({function.name}(B1)),1,0)", None, int(refused))
    result = sheet.call(function, arguments)
    rows = result if isinstance(result, list) else [[result]]
    formula = f"={function.name}({','.join(ranges)})"
    corners = (top, 0, top + len(rows) - 1, len(rows[0]) - 1)
    page.write_array_formula(*corners, formula, None, _stored(rows[0][0]))
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            if r or c:
                write = page.write_string if cell == "" else page.write
                write(top + r, c, _stored(cell))


def _stored(cell: Cell) -> float | str | bool | None:
    return cell.code if isinstance(cell, CellError) else cell
