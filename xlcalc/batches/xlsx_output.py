"""The results as a workbook: a sheet that can be sorted and filtered, and a summary."""

from collections.abc import Iterable
from functools import cache
from itertools import chain, islice
from pathlib import Path
from typing import Any, Protocol

import xlsxwriter

from xlcalc.batches.answers import Status
from xlcalc.batches.overview import COLOURS, HEADING, Summary, write_summary
from xlcalc.functions.cells import CellError
from xlcalc.numeric import NEVER
from xlcalc.registers.rows import Entry, Formatted, as_text, looks_like_formula
from xlcalc.workbook.file.cell_xml import encoded

RESULTS_SHEET = "Results"
_ROWS_MEASURED = 200
_WIDEST = 70


class Layout(Protocol):
    headings: list[str]
    status_column: int
    first_result_column: int


def write_xlsx(path: Path, table: Layout, rows: Iterable[list[Entry]], summary: Summary) -> None:
    options = {
        "constant_memory": True,
        "tmpdir": str(path.parent),
        "use_zip64": True,
        "nan_inf_to_errors": True,
    }
    book = xlsxwriter.Workbook(path, options)
    sheet = book.add_worksheet(RESULTS_SHEET)
    write = _CellWriter(book, sheet)
    remaining = iter(rows)
    first = list(islice(remaining, _ROWS_MEASURED))
    for column, heading in enumerate(table.headings):
        width = max(len(heading) + 5, *(_width(entries[column]) for entries in first))
        sheet.set_column(column, column, min(width, _WIDEST))
        write.text(0, column, heading, **HEADING)
    last_row = 0
    for last_row, entries in enumerate(chain(first, remaining), start=1):
        for column, entry in enumerate(entries):
            if column >= table.first_result_column and isinstance(entry, float):
                entry = Formatted(entry, _result_format(entry))
            write.entry(last_row, column, entry)
    sheet.autofilter(0, 0, last_row, len(table.headings) - 1)
    sheet.freeze_panes(1, 1)
    sheet.repeat_rows(0)
    sheet.set_paper(9)
    sheet.set_landscape()
    for status in Status:
        look = book.add_format({"font_color": COLOURS[status], "bold": True})
        rule = {"type": "cell", "criteria": "==", "value": f'"{status.label}"', "format": look}
        sheet.conditional_format(1, table.status_column, last_row, table.status_column, rule)
    write_summary(book, summary)
    book.close()


class _CellWriter:
    def __init__(self, book: Any, sheet: Any) -> None:
        self._sheet = sheet
        self._look = cache(lambda **properties: book.add_format(properties))

    def entry(self, row: int, column: int, entry: Entry) -> None:
        if isinstance(entry, Formatted):
            look = self._look(num_format=entry.number_format)
            self._sheet.write(row, column, entry.value, look)
        elif isinstance(entry, bool | float):
            self._sheet.write(row, column, entry)
        elif isinstance(entry, CellError):
            # As text it would be greater than any number in the user's own comparisons.
            code = encoded(entry)[1]
            self._sheet.write_formula(row, column, f"={code}", None, code)
        elif text := as_text(entry):
            self.text(row, column, text)

    def text(self, row: int, column: int, text: str, **properties: Any) -> None:
        look = self._look(**properties, indent=1, quote_prefix=looks_like_formula(text))
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would copy this into the sheet as XML.
            self._sheet.write_rich_string(row, column, text[0], self._look(), text[1:], look)
        else:
            self._sheet.write_string(row, column, text, look)


def _result_format(number: float) -> str:
    """Four figures or so are shown, and all are stored."""
    size = abs(number)
    if number >= NEVER:
        return '[>=100000000000000]"never";General'
    if size >= 1e9 or 0 < size < 0.01:
        return "0.000E+00"
    if number.is_integer() or size >= 1000:
        return "0"
    return "0.0" if size >= 100 else "0.00" if size >= 10 else "0.000" if size >= 1 else "0.0000"


def _width(entry: Entry) -> int:
    return 11 if isinstance(entry, float) else len(as_text(entry)) + 3
