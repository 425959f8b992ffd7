"""A register: a table with a row for each structure, and columns that name a workbook's inputs."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path

from xlcalc.errors import CannotRun, InputError
from xlcalc.functions.cells import Cell, is_empty, shown
from xlcalc.typed import keyword
from xlcalc.workbook.file.disk import read_workbook
from xlcalc.workbook.registers.decimal_mark import MARKS, DecimalMark
from xlcalc.workbook.registers.encoding import find_encoding
from xlcalc.workbook.registers.header import (
    MOST_ROWS_ABOVE,
    Header,
    find_header,
    header_warnings,
    input_columns,
)
from xlcalc.workbook.registers.inputs import Inputs
from xlcalc.workbook.registers.rows import Entry, Row, RowStore, as_text
from xlcalc.workbook.registers.sheet_file import sheet_rows
from xlcalc.workbook.registers.text_file import find_delimiter, text_rows

# The first bytes of a zip file, and of an .xls or an encrypted workbook.
_WORKBOOK_STARTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_EXACT_NUMBER = re.compile(r"0|-?[1-9]\d{0,8}|-?(0|[1-9]\d{0,8})\.\d{0,5}[1-9]")


@dataclass(frozen=True)
class Reading:
    """What the user says of the file where it cannot speak for itself."""

    encoding: str | None = None
    decimal: str | None = None
    sheet: str | None = None


class Register:
    def __init__(
        self,
        path: Path,
        inputs: Inputs,
        results: Collection[str],
        reading: Reading,
    ) -> None:
        self.notes: list[str] = []
        self.rows = RowStore()
        self._inputs = inputs
        self._decimal = DecimalMark(MARKS.get(reading.decimal or ""))
        self._is_text = False
        try:
            self._read(self._source(path, reading), results)
        except BaseException as error:
            self.close()
            if isinstance(error, InputError):
                raise CannotRun(f"{path}: {error}") from error
            if isinstance(error, OSError):
                raise CannotRun(f"{path}: cannot be read ({error.strerror or error})") from error
            raise

    def close(self) -> None:
        self.rows.close()

    def settings(self, row: Row) -> tuple[dict[str, Cell], list[str]]:
        """The row's value for each input that the register gives, and why it cannot be run."""
        if fault := row.fault or self._surplus(row):
            return {}, [fault]
        settings, faults = {}, []
        for name, column in self.columns.items():
            try:
                settings[name] = self._inputs.setting(name, row.at(column), self._decimal)
            except InputError as error:
                faults.append(str(error))
        return settings, faults

    def doubts(self, row: Row) -> list[str]:
        """What may be wrong with a row that can be run."""
        if self._is_text and len(row.entries) < self._named_width:
            return [
                f"the row has only {len(row.entries)} of the header's {self._named_width} fields; "
                "the last are taken as empty, which is wrong if an earlier one was left out"
            ]
        return []

    def carried(self, row: Row) -> list[Entry]:
        """The row for the output: the numbers that went into the workbook, the rest as it was."""
        entries = [row.at(column) for column in range(len(self._headings))]
        for name, value in self.settings(row)[0].items():
            entry = entries[self.columns[name]]
            if isinstance(entry, str) and self._inputs.takes_numbers(name):
                entries[self.columns[name]] = value
        for column in self._number_columns:
            entries[column] = None if is_empty(entries[column]) else float(str(entries[column]))
        return [entries[column] for column in self._used_columns]

    def _source(self, path: Path, reading: Reading) -> Iterator[Row]:
        if not path.is_file():
            cause = "it is a folder or a device" if path.exists() else "there is no such file"
            raise InputError(f"{cause}; give the path of a CSV or .xlsx register")
        with path.open("rb") as file:
            start = file.read(4)
        if start in _WORKBOOK_STARTS:
            content = read_workbook(path)
            return sheet_rows(content, str(path), reading.sheet, self._inputs.stored, self.notes)
        if reading.sheet:
            raise InputError("it is a text file, which has no sheets; leave out --sheet")
        encoding, note = find_encoding(path, reading.encoding)
        if note:
            self.notes.append(note)
        delimiter = find_delimiter(path, encoding, self._inputs.stored)
        self._is_text = True
        self._decimal.usual = "." if delimiter == "," else None
        return text_rows(path, encoding, delimiter)

    def _read(self, source: Iterator[Row], results: Collection[str]) -> None:
        top = list(islice(source, MOST_ROWS_ABOVE + 1))
        header = find_header(top, self._inputs.stored)
        if header is None:
            raise InputError("it is empty; a register has a header, and a row for each run")
        self._headings = header.headings
        self.columns = input_columns(self._headings, self._inputs.stored, results)
        self.warnings = list(
            header_warnings(self._headings, self.columns, self._inputs.stored, results)
        )
        above = top.index(header.row)
        if above:
            self.notes.append(f"The header is row {header.row.number}; all above it is left out.")
        self._store(_without_repeats(chain(top[above + 1 :], source), header))
        if not self.rows:
            raise InputError(f"it has no rows under the header in row {header.row.number}")
        self._survey()

    def _store(self, rows: Iterable[Row]) -> None:
        widths = set()
        for row in rows:
            self.rows.append(row)
            widths.add(len(row.entries))
        self._named_width = _last_filled(self._headings)
        # Some programs end every row but the header with a delimiter.
        self._most_fields = max(len(self._headings), min(widths, default=0))
        width = self._named_width if self._is_text else max(widths | {len(self._headings)})
        self._headings = [*self._headings, *[""] * width][:width]

    def _survey(self) -> None:
        """What only all the rows together show."""
        empty: Counter[str] = Counter()
        numeric = (
            {*range(len(self._headings))} - {*self.columns.values()} if self._is_text else set()
        )
        fractional = set()
        unused = {column for column, heading in enumerate(self._headings) if is_empty(heading)}
        for row in self.rows:
            for name, column in self.columns.items():
                entry = row.at(column)
                if is_empty(entry):
                    empty[name] += 1
                elif isinstance(entry, str) and self._inputs.takes_numbers(name):
                    self._decimal.observe(entry, row.number)
            unused = {column for column in unused if is_empty(row.at(column))}
            for column in list(numeric):
                text = as_text(row.at(column))
                if text and not _EXACT_NUMBER.fullmatch(text):
                    numeric.remove(column)
                elif "." in text:
                    fractional.add(column)
        self._used_columns = [x for x in range(len(self._headings)) if x not in unused]
        self.headings = [self._headings[column] for column in self._used_columns]
        self._number_columns = numeric if self._decimal.mark == "." else numeric - fractional
        if note := self._decimal.note():
            self.warnings.append(note)
        if empty:
            counts = ", ".join(f"{name} in {count:,}" for name, count in empty.items())
            self.notes.append(
                f"Empty in the register: {counts} of {len(self.rows):,} rows. An empty cell "
                "empties its input, which Excel's own formulas read as 0."
            )

    def _surplus(self, row: Row) -> str:
        fields = len(row.entries)
        if not self._is_text or fields <= self._named_width:
            return ""
        if fields <= self._most_fields and _last_filled(row.entries) <= self._named_width:
            return ""
        extra = ", ".join(shown(entry) for entry in row.entries[self._named_width :])
        return (
            f"the row has {fields} fields, but the header names {self._named_width}, which "
            f"leaves over {extra}; a number or text that holds the delimiter needs quotation marks"
        )


def _without_repeats(rows: Iterable[Row], header: Header) -> Iterator[Row]:
    """Joined and printed tables repeat their header."""
    words = [keyword(heading) for heading in header.headings]
    for row in rows:
        if not all(keyword(as_text(row.at(column))) == word for column, word in enumerate(words)):
            yield row


def _last_filled(entries: Iterable[Entry]) -> int:
    return max((count for count, entry in enumerate(entries, 1) if not is_empty(entry)), default=0)
