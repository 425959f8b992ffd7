"""The rows of a CSV or other delimited text file."""

import csv
import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from itertools import chain, islice
from pathlib import Path

from xlcalc.errors import CannotRun
from xlcalc.registers.header import MOST_ROWS_ABOVE, find_header
from xlcalc.registers.headings import Vocabulary
from xlcalc.registers.rows import Row

# The comma is last, so that 2,5 is one number under a header of one column.
_DELIMITERS = ";\t|,"
_QUOTED = r'"[^"]*"'


def find_delimiter(path: Path, encoding: str, inputs: Vocabulary | Collection[str]) -> str:
    """The delimiter that the file states for Excel, or else the one that gives the best header."""
    start = list(islice(_lines(path, encoding), 10 * MOST_ROWS_ABOVE))
    if start and (stated := re.fullmatch(r'"?sep=([^\r\n" ])"?\s*', start[0], re.IGNORECASE)):
        return stated[1]

    def merit(delimiter: str) -> tuple[int, int]:
        header = find_header(_rows(start, delimiter), inputs)
        return (header.matches, header.row.filled) if header else (0, 0)

    return max(_DELIMITERS, key=merit)


def text_rows(path: Path, encoding: str, delimiter: str) -> Iterator[Row]:
    """The rows that are not empty."""
    return _rows(_lines(path, encoding), delimiter)


def _lines(path: Path, encoding: str) -> Iterator[str]:
    try:
        with path.open(encoding=encoding, newline="") as file:
            for line in file:
                # Joined files repeat the byte-order mark, and DOS ends a file with Ctrl+Z.
                yield line.lstrip("\ufeff").rstrip("\x1a\0")
    except UnicodeError as error:
        raise CannotRun(
            f"{path}: it is not all in {encoding}; name its encoding with --encoding, or save it "
            "as CSV UTF-8"
        ) from error


def _rows(lines: Iterable[str], delimiter: str) -> Iterator[Row]:
    source = iter(lines)
    start = list(islice(source, 10 * MOST_ROWS_ABOVE))
    source = chain(start, source)
    widths = Counter(_width(_requoted(line, delimiter), delimiter) for line in start)
    usual_width = max(widths, key=lambda width: (width > 1, widths[width]), default=0)
    put_back: list[str] = []
    taken: list[str] = []

    def feed() -> Iterator[str]:
        for line in chain(iter(lambda: put_back.pop() if put_back else None, None), source):
            # An apostrophe may also begin a name and mean feet, so the fields must come out even.
            if "'" in line and not taken:
                requoted = _requoted(line, delimiter)
                line = requoted if _width(requoted, delimiter) == usual_width else line
            taken.append(line)
            yield line

    def reader() -> Iterator[list[str]]:
        return csv.reader(feed(), delimiter=delimiter, skipinitialspace=True, strict=True)

    number, records = 1, reader()
    while True:
        taken.clear()
        try:
            row = Row(number, list(next(records)))
        except StopIteration:
            return
        except csv.Error:
            # A stray quotation mark must not swallow the rows below it.
            put_back.extend(reversed(taken[1:]))
            del taken[1:]
            row, records = _lenient_row(number, taken[0], delimiter), reader()
        number += len(taken)
        if row.filled:
            yield row


def _requoted(line: str, delimiter: str) -> str:
    """With "..." for '...', as the US bridge inventory quotes. It does not double an apostrophe."""
    mark = re.escape(delimiter)
    field = rf"""{_QUOTED}|(?:^|(?<={mark})) *'(.*?)'(?= *(?:{mark}|\r*$))"""
    return re.sub(field, lambda x: x[0] if x[1] is None else _in_quotes(x[1].strip()), line)


def _in_quotes(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def _width(line: str, delimiter: str) -> int:
    return re.sub(_QUOTED, "", line).count(delimiter) + 1


def _lenient_row(number: int, line: str, delimiter: str) -> Row:
    line = line.rstrip("\r\n")
    if len(line) > csv.field_size_limit():
        return Row(number, [line[:100]], "the line is too long to be a register's")
    fields = next(csv.reader([line + "\n"], delimiter=delimiter, skipinitialspace=True))
    if fields[-1].endswith("\n"):
        return Row(number, list(line.split(delimiter)), "a quotation mark is never closed")
    return Row(number, list(fields))
