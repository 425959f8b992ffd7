"""The rows of a register that is a workbook."""

import io
import warnings
from collections.abc import Collection, Iterator
from typing import Any

import openpyxl

from xlcalc.errors import CannotRun
from xlcalc.functions.cells import CellError
from xlcalc.registers.header import find_header
from xlcalc.registers.headings import Vocabulary
from xlcalc.registers.rows import Entry, Formatted, Row, Uncalculated
from xlcalc.typed import keyword
from xlcalc.workbook.file.package import Package
from xlcalc.workbook.session import naming


def sheet_rows(
    content: bytes,
    name: str,
    wanted: str | None,
    inputs: Vocabulary | Collection[str],
    notes: list[str],
    of_tables: bool = False,
) -> Iterator[Row]:
    """The rows that are not empty, of the `wanted` sheet or the one whose header names inputs."""
    # For its limits, and its words on a file that is encrypted, truncated or of another kind.
    with naming(name):
        Package(content)
    try:
        with warnings.catch_warnings(action="ignore"):
            values, formulas = (
                openpyxl.load_workbook(
                    io.BytesIO(content), read_only=True, data_only=stored, keep_links=False
                )
                for stored in (True, False)
            )
            if wanted:
                title = _named_sheet(values, wanted, name)
            else:
                title = _likeliest_sheet(values, inputs, name, of_tables)
            if len(values.worksheets) > 1 and not wanted:
                note = f'The register is the sheet "{title}"; --sheet chooses another.'
                notes.append(f'The table is the sheet "{title}".' if of_tables else note)
            yield from _rows(values[title], formulas[title])
    except CannotRun:
        raise
    # openpyxl raises errors of any kind on a damaged file.
    except Exception as error:
        raise CannotRun(
            f"{name}: its cells cannot be read ({error}); save it again as .xlsx or CSV"
        ) from error


def _named_sheet(book: Any, wanted: str, name: str) -> str:
    titles = [sheet.title for sheet in book.worksheets]
    if wanted in titles:
        return wanted
    for title in titles:
        if keyword(title) == keyword(wanted):
            return title
    raise CannotRun(f'{name}: it has no sheet "{wanted}", only {", ".join(titles)}')


def _likeliest_sheet(
    book: Any, inputs: Vocabulary | Collection[str], name: str, of_tables: bool
) -> str:
    visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
    matches = {}
    for sheet in visible or book.worksheets:
        header = find_header(_rows(sheet, sheet), inputs)
        matches[sheet.title] = header.matches if header else -1
    best = [title for title, count in matches.items() if count == max(matches.values())]
    if len(best) > 1 and matches[best[0]] > 0:
        advice = "the register; choose one with --sheet"
        if of_tables:
            advice = "the table; save the right one as a file of its own, or hide the others"
        raise CannotRun(f"{name}: the sheets {', '.join(best)} each look like {advice}")
    return best[0]


def _rows(values: Any, formulas: Any) -> Iterator[Row]:
    # Many programs state a wrong size, and openpyxl would read no further.
    values.reset_dimensions()
    formulas.reset_dimensions()
    for number, cells in enumerate(zip(values.rows, formulas.rows, strict=True), start=1):
        entries = [_entry(stored, written) for stored, written in zip(*cells, strict=True)]
        while entries and entries[-1] is None:
            entries.pop()
        if (row := Row(number, entries)).filled:
            yield row


def _entry(stored: Any, written: Any) -> Entry:
    value = stored.value
    if value is None:
        # A formula that gave "" is stored with the type "str".
        if written.data_type == "f" and stored.data_type != "str":
            return Uncalculated(str(getattr(written.value, "text", written.value)))
        return None
    if stored.data_type == "e":
        return CellError(value)
    if isinstance(value, str | bool):
        return value
    if isinstance(value, int):
        # An identifier of many digits is no longer itself as a float.
        if abs(value) >= 10**15:
            return str(value)
        value = float(value)
    if isinstance(value, float) and stored.number_format == "General":
        return value
    return Formatted(value, stored.number_format)
