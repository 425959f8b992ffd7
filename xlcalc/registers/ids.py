"""The ids in a file's rows, and how plainly a column holds those of elements."""

import enum
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias
from unicodedata import normalize

from xlcalc.registers.headings import words_in
from xlcalc.registers.inputs import Inputs
from xlcalc.registers.register import Register
from xlcalc.registers.rows import Row, as_text
from xlcalc.typed import tidy

Id: TypeAlias = tuple[str, ...]

_IDS = words_in("id identifier ident uid guid name ref reference mark tag")
_NUMBERS = words_in("no nr num number code key label")
_ELEMENTS = words_in(
    "element member component item beam girder core pier pile column slab deck wall span detail "
    "joint weld tube pipe abutment panel specimen"
)
_WHOLES = words_in("bridge structure asset building site project road route tunnel viaduct")
_FACTS = words_in(
    "year date time month day age survey campaign note remark comment inspector engineer owner by "
    "type class grade material zone exposure status unit method slice layer row bin"
)
_YEAR_DATE_OR_AMOUNT = re.compile(r"(19|20)\d\d([-/.].*)?|.*[-/.](19|20)\d\d|-?\d*[.,]\d+")


class Names(enum.IntEnum):
    """What a column names, going by its heading. The last is most plainly an element's id."""

    NOTHING = enum.auto()
    UNKNOWN = enum.auto()
    NUMBER = enum.auto()
    WHOLE = enum.auto()
    ELEMENT = enum.auto()
    ID = enum.auto()


def loosely(text: str) -> str:
    """One program writes 007 where another has 7, and people write P1 and p 1."""
    return re.sub(r"^0+(?=\d+$)", "", "".join(tidy(text).split()).casefold())


def id_of(row: Row, columns: Sequence[int], spelled: Callable[[str], str] = tidy) -> Id:
    """Some programs write ü as one character, and others as two."""
    return tuple(spelled(normalize("NFC", as_text(row.at(column)))) for column in columns)


def distinct(file: Register, columns: Sequence[int], spelled: Callable[[str], str] = tidy) -> int:
    return len({id_of(row, columns, spelled) for row in file.rows})


@dataclass(eq=False)
class IdColumn:
    file: Register
    index: int
    heading: str
    gives_numbers: bool

    @property
    def is_first(self) -> bool:
        return self.index == self.file.used_columns[0]

    @property
    def is_input(self) -> bool:
        return self.index in self.file.columns.values()

    def at(self, row: Row) -> str:
        return id_of(row, [self.index], loosely)[0]

    @cached_property
    def values(self) -> set[str]:
        return set(map(self.at, self.file.rows)) - {""}

    @cached_property
    def names(self) -> Names:
        words = words_in(self.heading)
        rest = words - _IDS - _NUMBERS
        if self.gives_numbers or rest & _FACTS:
            return Names.NOTHING
        if not rest:
            return Names.ID if words & _IDS else Names.NUMBER
        if rest <= _ELEMENTS | _WHOLES:
            return Names.ELEMENT if rest & _ELEMENTS else Names.WHOLE
        if rest != words:
            return Names.NUMBER
        is_fact = all(map(_YEAR_DATE_OR_AMOUNT.fullmatch, self.values))
        return Names.NOTHING if is_fact else Names.UNKNOWN


def id_columns(file: Register, inputs: Inputs) -> list[IdColumn]:
    amounts = {column for name, column in file.columns.items() if not inputs.takes_words(name)}
    return [
        IdColumn(file, index, tidy(heading), index in amounts)
        for heading, index in zip(file.headings, file.used_columns, strict=True)
    ]


def look_alike(theirs: IdColumn, own: IdColumn) -> bool:
    """Any two columns may hold 1, 2 and 3, so numbers count only under the heading of an id."""
    if Names.NOTHING in (theirs.names, own.names):
        return False
    common = theirs.values & own.values
    if not all(map(str.isdecimal, common)):
        return True
    row_numbers = {str(number + 1) for number in range(len(own.file.rows))}
    counts_rows = own.values == row_numbers and own.names is not Names.ELEMENT
    if counts_rows and own.values != theirs.values:
        return False
    is_long = any(len(value) > 2 for value in common)
    return bool(common) and (is_long or own.names >= Names.WHOLE)
