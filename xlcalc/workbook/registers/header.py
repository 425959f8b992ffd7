"""Finding a register's header, and which of its columns give which inputs."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from xlcalc.errors import InputError
from xlcalc.functions.cells import shown
from xlcalc.typed import keyword, suggestion, tidy
from xlcalc.workbook.registers.rows import Row, as_text
from xlcalc.workbook.text.addresses import column_letters

MOST_ROWS_ABOVE = 100
_UNIT = re.compile(r"\s*[(\[,/].*")


@dataclass(frozen=True)
class Header:
    row: Row
    matches: int

    @property
    def headings(self) -> list[str]:
        return [as_text(entry) for entry in self.row.entries]

    @property
    def likelihood(self) -> tuple[int, bool, int]:
        """A line such as "Cover: 50" above the table names an input too, but holds a number."""
        numbers = any(re.fullmatch(r"[-\d.,]+", tidy(heading)) for heading in self.headings)
        return self.matches, not numbers, self.row.filled


def find_header(rows: Iterable[Row], inputs: Iterable[str]) -> Header | None:
    """The row that names the most inputs; None if there are no rows."""
    wanted = {spelling for name in inputs for spelling in _spellings(name)}
    candidates = (
        Header(row, len(wanted & {keyword(as_text(entry)) for entry in row.entries}))
        for row in islice(rows, MOST_ROWS_ABOVE + 1)
    )
    return max(candidates, key=lambda header: header.likelihood, default=None)


def names_meant(heading: str, names: Collection[str]) -> list[str]:
    """The names that a heading spells. Where it spells both c_s and cs, the closer one."""
    alike = [name for name in names if keyword(heading) in _spellings(name)]
    written = tidy(heading).replace(" ", "_").casefold()
    return [name for name in alike if name.casefold() == written] or alike


def _spellings(name: str) -> set[str]:
    return {keyword(name), keyword(name.rpartition("!")[2])} - {""}


def input_columns(
    headings: Sequence[str], inputs: Collection[str], results: Collection[str]
) -> dict[str, int]:
    """Each input that the register gives, with its column."""
    columns: dict[str, int] = {}
    for column, heading in enumerate(headings):
        meant = names_meant(heading, [*inputs, *results])
        if len(meant) > 1 and any(name in inputs for name in meant):
            raise InputError(
                f"{_label(headings, column)} may mean {' or '.join(meant)}; spell it as the name"
            )
        if not meant or (name := meant[0]) not in inputs:
            continue
        if name in columns:
            raise InputError(
                f"{_label(headings, columns[name])} and {_label(headings, column)} both give the "
                f"input {name}; rename or remove one"
            )
        columns[name] = column
    if not columns:
        hint = next(_near_misses(headings, range(len(headings)), list(inputs)), "")
        raise InputError(
            f"no column names an input of the workbook, whose inputs are {', '.join(inputs)}"
            + (f"; {hint}" if hint else "")
        )
    return columns


def header_warnings(
    headings: Sequence[str],
    columns: Mapping[str, int],
    inputs: Collection[str],
    results: Collection[str],
) -> Iterator[str]:
    """The carried columns that the user may have meant as inputs."""
    others = []
    for column, heading in enumerate(headings):
        if column in columns.values():
            continue
        if meant := names_meant(heading, results):
            yield (
                f"{_label(headings, column)} is only carried along: {meant[0]} is a result, "
                "which the workbook calculates."
            )
        else:
            others.append(column)
    yield from _near_misses(headings, others, [name for name in inputs if name not in columns])


def _near_misses(
    headings: Sequence[str], columns: Iterable[int], names: Sequence[str]
) -> Iterator[str]:
    for column in columns:
        heading = tidy(headings[column])
        # "cover (in)" is never taken for cover: the workbook may want mm.
        without_last_word = re.sub(r"[ _][^ _]*$", "", heading)
        spellings = [heading, _UNIT.sub("", heading)]
        spellings += names_meant(without_last_word, names)
        if hint := next(filter(None, (suggestion(text, names) for text in spellings)), ""):
            yield f"{_label(headings, column)} names no input, and is only carried along{hint}"


def _label(headings: Sequence[str], column: int) -> str:
    return f"column {column_letters(column)} ({shown(headings[column])})"
