"""A register: a table with a row for each structure, and columns that name a workbook's inputs."""

import datetime
import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from itertools import chain, islice
from pathlib import Path
from typing import Any, TypeAlias

from xlcalc.errors import CannotRun, InputError
from xlcalc.functions.cells import Cell, CellError, Grid, is_empty, shown
from xlcalc.registers.columns import Assignment, Columns
from xlcalc.registers.decimal_mark import MARKS, DecimalMark
from xlcalc.registers.encoding import find_encoding
from xlcalc.registers.header import MOST_ROWS_ABOVE, find_header
from xlcalc.registers.headings import Vocabulary
from xlcalc.registers.inputs import Inputs
from xlcalc.registers.non_elements import without_repeats, without_totals
from xlcalc.registers.plausibility import Values
from xlcalc.registers.rows import Entry, Formatted, Row, RowStore, as_text
from xlcalc.registers.sheet_file import sheet_rows
from xlcalc.registers.text_file import find_delimiter, text_rows
from xlcalc.typed import DateOrder, date_order
from xlcalc.workbook.file.disk import is_workbook, read_workbook
from xlcalc.workbook.inputs.settings import from_python

Records: TypeAlias = Sequence[Mapping[Any, Any]]
Source: TypeAlias = Path | Records

_ROWS_NAMED = 5
_EXACT_NUMBER = re.compile(r"0|-?[1-9]\d{0,8}|-?(0|[1-9]\d{0,8})\.\d{0,5}[1-9]")


@dataclass(frozen=True)
class Reading:
    """What the user says of the file where it cannot speak for itself."""

    encoding: str | None = None
    decimal: str | None = None
    sheet: str | None = None
    assigned: tuple[Assignment, ...] = ()
    ids: tuple[tuple[str, str], ...] = ()


class Register:
    """With `of_tables`, its columns give the cells of table inputs, many rows to an element."""

    def __init__(
        self,
        path: Source,
        inputs: Inputs,
        results: Collection[str],
        reading: Reading,
        of_tables: bool = False,
    ) -> None:
        self.name = str(path) if isinstance(path, Path) else "the table given"
        self.notes: list[str] = []
        self.rows = RowStore()
        self._inputs, self._known = inputs, Vocabulary(inputs, results, singular=of_tables)
        self._decimal = DecimalMark(MARKS.get(reading.decimal or ""))
        self._orders: dict[str, DateOrder | None] = {}
        self._is_text, self._of_tables = False, of_tables
        with self.naming():
            if isinstance(path, Path):
                self._read(self._source(path, reading))
            else:
                self._take(path)
            self.matched = Columns(
                self._headings, self._known, reading.assigned, cache(self._values)
            )
            self.columns = self.matched.given
            self._survey()
            self.notes += (f"Warning: {note}" for note in self.matched.on_results())

    @contextmanager
    def naming(self) -> Iterator[None]:
        """A fault of the whole register closes it, and is told with its name."""
        try:
            yield
        except BaseException as error:
            self.close()
            if isinstance(error, InputError):
                raise CannotRun(f"{self.name}: {error}") from error
            if isinstance(error, OSError):
                cause = error.strerror or error
                raise CannotRun(f"{self.name}: cannot be read ({cause})") from error
            raise

    @property
    def warnings(self) -> list[str]:
        return [*self.matched.warnings(self.columns), *filter(None, [self._decimal.note()])]

    def close(self) -> None:
        self.rows.close()

    def settings(self, row: Row) -> tuple[dict[str, Cell | Grid], list[str]]:
        """The row's value for each input that the register gives, and why it cannot be run."""
        if fault := row.fault or self._surplus(row):
            return {}, [fault]
        settings, faults = {}, []
        for name in self.columns:
            try:
                settings[name] = self._converted(name, self._setting(name, row))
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
        """The row for the output: the inputs' numbers as they were read, the rest as it was."""
        entries = [row.at(column) for column in range(len(self._headings))]
        for name in self.settings(row)[0]:
            entry = entries[self.columns[name]]
            if isinstance(entry, str) and self._inputs.takes_numbers(name):
                entries[self.columns[name]] = self._setting(name, row)
        for column in self._number_columns:
            entries[column] = None if is_empty(entries[column]) else float(str(entries[column]))
        return [entries[column] for column in self.used_columns]

    def _values(self, column: int) -> Values:
        return Values.of(row.at(column) for row in self.rows)

    def _setting(self, name: str, row: Row) -> Cell | Grid:
        entry = row.at(self.columns[name])
        return self._inputs.setting(name, entry, self._decimal, self._orders.get(name))

    def _converted(self, name: str, value: Cell | Grid) -> Cell | Grid:
        factor = self.matched.factors.get(name, 1.0)
        if factor == 1 or value is None:
            return value
        if not isinstance(value, float):
            raise InputError(f"{name} is {shown(value)}; only one number can be converted")
        return value * factor

    def _source(self, path: Path, reading: Reading) -> Iterator[Row]:
        if not path.is_file():
            cause = "it is a folder or a device" if path.exists() else "there is no such file"
            raise InputError(f"{cause}; give the path of a CSV or .xlsx register")
        if is_workbook(path):
            content = read_workbook(path)
            return sheet_rows(
                content, str(path), reading.sheet, self._known, self.notes, self._of_tables
            )
        if reading.sheet:
            raise InputError("it is a text file, which has no sheets; leave out --sheet")
        encoding, note = find_encoding(path, reading.encoding)
        if note:
            self.notes.append(note)
        delimiter = find_delimiter(path, encoding, self._known)
        self._is_text = True
        self._decimal.usual = "." if delimiter == "," else None
        return text_rows(path, encoding, delimiter)

    def _read(self, source: Iterator[Row]) -> None:
        top = list(islice(source, MOST_ROWS_ABOVE + 1))
        header = find_header(top, self._known)
        if header is None:
            raise InputError("it is empty; a register has a header, and a row for each run")
        self._headings, lines = header.headings, header.lines or (header.row,)
        above = top.index(lines[0])
        if above or header.lines:
            rows = f"row{'s' * bool(header.lines)} {' and '.join(str(x.number) for x in lines)}"
            self.notes.append(f"The header is {rows}{'; all above it is left out' * bool(above)}.")
        totals: list[Row] = []
        below = without_repeats(chain(top[above + len(lines) :], source), header)
        self._store(without_totals(below, header, totals))
        if totals:
            numbers = ", ".join(str(row.number) for row in totals[:_ROWS_NAMED])
            more = f" and {len(totals) - _ROWS_NAMED:,} more" * (len(totals) > _ROWS_NAMED)
            self.notes.append(f"Left out as a total or an average: row {numbers}{more}.")
        if not self.rows:
            raise InputError(f"it has no rows under the header in row {header.row.number}")

    def _take(self, records: Records) -> None:
        """A script's rows are taken as they are. A key that a row lacks is an empty cell."""
        keys = list(dict.fromkeys(key for record in records for key in record))
        self._headings = [str(key) for key in keys]
        self._decimal.usual = "."
        self._store(
            Row(number, [_entry(record.get(key)) for key in keys])
            for number, record in enumerate(records, start=1)
        )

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
        dates: dict[str, set[str]] = {x: set() for x in self.columns if x in self._inputs.dates}
        unused = {column for column, heading in enumerate(self._headings) if is_empty(heading)}
        for row in self.rows:
            for name, column in self.columns.items():
                entry = row.at(column)
                if is_empty(entry):
                    empty[name] += 1
                elif isinstance(entry, str) and self._inputs.takes_numbers(name):
                    self._decimal.observe(entry, row.number)
                elif isinstance(entry, str) and name in dates:
                    dates[name].add(entry)
            for entry in row.entries:
                if isinstance(entry, str):
                    self._decimal.observe_carried(entry, row.number)
            unused = {column for column in unused if is_empty(row.at(column))}
            for column in list(numeric):
                text = as_text(row.at(column))
                if text and not _EXACT_NUMBER.fullmatch(text):
                    numeric.remove(column)
                elif "." in text:
                    fractional.add(column)
        self.used_columns = [x for x in range(len(self._headings)) if x not in unused]
        self.headings = [self._headings[column] for column in self.used_columns]
        self._number_columns = numeric if self._decimal.mark == "." else numeric - fractional
        self._orders = {name: date_order(texts) for name, texts in dates.items()}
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


def _entry(given: Any) -> Entry:
    value = from_python(given)
    if isinstance(value, datetime.date):
        return Formatted(value, "yyyy-mm-dd")
    is_cell = isinstance(value, float | str | bool | list | CellError | None)
    return value if is_cell else str(value)


def _last_filled(entries: Iterable[Entry]) -> int:
    return max((count for count, entry in enumerate(entries, 1) if not is_empty(entry)), default=0)
