"""Places in a workbook. Sheets, rows and columns count from 0."""

import re
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple, TypeAlias, TypeVar

ROWS, COLUMNS = 1_048_576, 16_384

Place: TypeAlias = tuple[int, int, int]

_Value = TypeVar("_Value")
_CORNER = re.compile(r"(\$?)([A-Za-z]*)(\$?)([0-9]*)")


class Area(NamedTuple):
    sheet: int
    top: int
    left: int
    bottom: int
    right: int

    @property
    def corner(self) -> Place:
        return self.sheet, self.top, self.left

    @property
    def height(self) -> int:
        return self.bottom - self.top + 1

    @property
    def width(self) -> int:
        return self.right - self.left + 1

    @property
    def size(self) -> int:
        return self.height * self.width

    @property
    def address(self) -> str:
        first = cell_address(self.top, self.left)
        return first if self.size == 1 else f"{first}:{cell_address(self.bottom, self.right)}"

    def holds(self, place: Place) -> bool:
        sheet, row, column = place
        inside = self.top <= row <= self.bottom and self.left <= column <= self.right
        return inside and sheet == self.sheet

    def overlaps(self, other: "Area") -> bool:
        rows = self.top <= other.bottom and other.top <= self.bottom
        columns = self.left <= other.right and other.left <= self.right
        return rows and columns and self.sheet == other.sheet

    def places(self) -> Iterator[Place]:
        rows, columns = range(self.top, self.bottom + 1), range(self.left, self.right + 1)
        return product((self.sheet,), rows, columns)

    def gathered(self, value: Callable[[Place], _Value]) -> _Value | list[list[_Value]]:
        """Row by row, unless it is one cell."""
        sheet, top, left, bottom, right = self
        if top == bottom and left == right:
            return value((sheet, top, left))
        columns = range(left, right + 1)
        return [[value((sheet, row, x)) for x in columns] for row in range(top, bottom + 1)]


def area_at(corner: Place, height: int = 1, width: int = 1) -> Area:
    sheet, row, column = corner
    return Area(sheet, row, column, row + height - 1, column + width - 1)


@cache
def column_index(letters: str) -> int:
    index = 0
    for letter in letters.upper():
        index = index * 26 + ord(letter) - ord("A") + 1
    return index - 1


@cache
def column_letters(index: int) -> str:
    rest, last = divmod(index, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + last)


def cell_address(row: int, column: int) -> str:
    return f"{column_letters(column)}{row + 1}"


@lru_cache(maxsize=4096)
def parse_area(sheet: int, address: str) -> Area:
    """The area of "B2", "$B$2:C9", "B:C" or "2:9". ValueError if it is none, or off the sheet."""
    first, _, last = address.replace("$", "").partition(":")
    top, left = row_and_column(first)
    if not last:
        return Area(sheet, top, left, top, left)
    bottom, right = row_and_column(last, ROWS - 1, COLUMNS - 1)
    return Area(sheet, min(top, bottom), min(left, right), max(top, bottom), max(left, right))


def shifted(address: str, rows: int, columns: int) -> str:
    """The address as it reads when its formula is copied that far. It wraps at the edges."""

    def moved(corner: re.Match[str]) -> str:
        first_lock, letters, row_lock, digits = corner.groups()
        if letters and not first_lock:
            letters = column_letters((column_index(letters) + columns) % COLUMNS)
        if digits and not (row_lock if letters else first_lock):
            digits = str((int(digits) - 1 + rows) % ROWS + 1)
        return first_lock + letters + row_lock + digits

    return _CORNER.sub(moved, address)


def sheet_prefix(name: str) -> str:
    return "'" + name.replace("'", "''") + "'!"


def row_and_column(corner: str, row: int = 0, column: int = 0) -> tuple[int, int]:
    """Of an address without $. `row` and `column` stand in for a part that it lacks."""
    letters = corner.rstrip("0123456789")
    if letters:
        column = column_index(letters) if letters.isalpha() and len(letters) <= 3 else -1
    if letters != corner:
        row = int(corner[len(letters) :]) - 1
    if not (corner and 0 <= row < ROWS and 0 <= column < COLUMNS):
        raise ValueError(f"{corner!r} is no cell's address")
    return row, column
