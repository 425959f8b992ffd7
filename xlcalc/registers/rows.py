"""A register's rows as they were saved, whatever the kind of file."""

import pickle
import re
import tempfile
from array import array
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias

from xlcalc.functions.cells import Cell, CellError, Grid, is_empty
from xlcalc.workbook.inputs.settings import Moment


@dataclass(frozen=True)
class Formatted:
    """A number or a date whose format is part of its meaning, as in 007 or 15%."""

    value: float | Moment
    number_format: str


@dataclass(frozen=True)
class Uncalculated:
    """A formula that was saved without a value."""

    formula: str


Entry: TypeAlias = Cell | Grid | Formatted | Uncalculated


@dataclass(frozen=True)
class Row:
    """`number` is the row's in a sheet, or its first line's in a text file."""

    number: int
    entries: list[Entry]
    fault: str = ""

    @property
    def filled(self) -> int:
        return sum(not is_empty(entry) for entry in self.entries)

    def at(self, column: int) -> Entry:
        return self.entries[column] if column < len(self.entries) else None


def as_text(entry: Entry) -> str:
    if isinstance(entry, Formatted):
        if not isinstance(entry.value, float):
            return str(entry.value).removesuffix(" 00:00:00")
        text = as_text(entry.value)
        if re.fullmatch("0+", entry.number_format):
            return text.zfill(len(entry.number_format))
        if re.fullmatch(r"0\.0+", entry.number_format):
            padded = f"{entry.value:.{len(entry.number_format) - 2}f}"
            return padded if float(padded) == entry.value else text
        return text
    if isinstance(entry, list):
        return "{" + ";".join(",".join(map(as_text, row)) for row in entry) + "}"
    if isinstance(entry, Uncalculated):
        return entry.formula
    if isinstance(entry, CellError):
        return entry.code
    if isinstance(entry, bool):
        return str(entry).upper()
    if isinstance(entry, float):
        return repr(entry).removesuffix(".0")
    return entry or ""


def looks_like_formula(text: str) -> bool:
    """Whether a spreadsheet program would run the text if it were typed or imported."""
    return text.lstrip().startswith(("=", "+", "-", "@"))


class RowStore:
    """Rows kept in a private scratch file, so that memory does not grow with the register."""

    def __init__(self) -> None:
        self._file = tempfile.TemporaryFile()  # noqa: SIM115
        self._ends = array("q", [0])

    def append(self, row: Row) -> None:
        self._ends.append(self._ends[-1] + self._file.write(pickle.dumps(row)))

    def close(self) -> None:
        self._file.close()

    def __len__(self) -> int:
        return len(self._ends) - 1

    def __getitem__(self, position: int) -> Row:
        start, end = self._ends[position], self._ends[position + 1]
        self._file.seek(start)
        return pickle.loads(self._file.read(end - start))

    def __iter__(self) -> Iterator[Row]:
        return (self[position] for position in range(len(self)))
