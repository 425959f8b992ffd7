"""A form's cautions, from its tables of checks, and the answers to them.

A caution ends in a tag such as "[cover 550]": its key, and the figure that it was raised for. An
answer repeats the tag, and holds while that figure stays about the same.
"""

import math
import re
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from xlcalc.errors import InputError
from xlcalc.functions.arguments import Number, Table
from xlcalc.functions.cells import Cell, Grid
from xlcalc.functions.declaration import Function

_GROSS_CHANGE = 1.5
_ANSWERED = "Answered"
_LETTERS_IN_FRONT, _LETTERS_LISTED = 730, 1700
_TAGGED = re.compile(r"(.*) \[\w+ ?(.*)\]", re.DOTALL)


@dataclass
class _Caution:
    key: str
    words: str
    figure: str
    reason: str = ""

    @property
    def tag(self) -> str:
        return f"{self.key} {self.figure}".strip()

    def __str__(self) -> str:
        answer = f" {_ANSWERED}: {self.reason}" if self.reason else ""
        return f"{self.words}{answer} [{self.tag}]"

    def is_about(self, typed: str) -> bool:
        was, now = (x.replace(",", ".").lower() for x in (typed, self.figure))
        try:
            return was in (now, "any") or abs(math.log(float(was) / float(now))) <= math.log(
                _GROSS_CHANGE
            )
        except (ValueError, ZeroDivisionError):
            return False


def _rows(name: str, columns: int, grid: Grid) -> Grid:
    if len(grid[0]) != columns:
        raise InputError(f"{name} has {len(grid[0])} columns; it needs {columns}")
    return grid


def _texts(inputs: Grid, rules: Grid | None, answers: Grid | None, rows: float) -> Grid:
    cautions = {x.key: x for x in (*_of_rules(rules or []), *_of_inputs(inputs))}
    typed: list[Any] = [*(answers or []), *[[None, None]] * int(rows)][: int(rows)]
    states = [_answer(cautions, *map(_text, row[:2])) for row in typed]
    listed = sorted(cautions.values(), key=lambda x: bool(x.reason))
    texts = [
        " ".join(str(x) for x in listed if not x.reason),
        " ".join(map(str, listed)),
        " ".join(_text(row[6]) for row in rules or [] if row[5] == "note"),
        _as_many_as_fit(listed, _LETTERS_IN_FRONT, " ", "Cautions"),
        _as_many_as_fit(listed, _LETTERS_LISTED, "\n", "Checks"),
    ]
    return [[text] for text in (*texts, *states)]


def _of_rules(rules: Grid) -> Iterator[_Caution]:
    said = ""
    for key, _, value, _, limit, outcome, message in (map(_text, row) for row in rules):
        tagged = _TAGGED.fullmatch(message)
        if outcome == "caution" and ("?" in (value, limit) or not tagged):
            yield _Caution(key, "This could not be checked.", "unchecked")
        elif outcome == "caution" and tagged:
            yield _Caution(key, tagged[1], _checksum(tagged[1]) if tagged[2] == "#" else tagged[2])
        # Several functions may give one warning, which is shown once.
        elif outcome == "warning" and (plain := re.sub(r"\b[A-Z_]{4,}: ", "", message)) not in said:
            said += plain
            yield _Caution(key, message, _checksum(message))


def _of_inputs(inputs: list[Any]) -> Iterator[_Caution]:
    for name, _, least, most, _, outcome, _, low, high, words in inputs:
        if outcome == "caution":
            under = low is not None and least < low and (least != 0 or most is None or most <= high)
            over = high is not None and most is not None and most > high
            ends = [least] * (under or not over) + [most] * over
            figure = " and ".join(map(_text, ends))
            yield _Caution(name, _text(words).replace("{value}", figure), figure)


def _answer(cautions: dict[str, _Caution], tag: str, reason: str) -> str:
    """Closes the caution that it names, and gives the answer's state."""
    key, _, figure = " ".join(tag.replace("[", "").replace("]", "").split()).partition(" ")
    caution = cautions.get(key.lower())
    if not key or not caution:
        return "No such caution now" if key else "Which caution?" if reason else ""
    if not reason:
        return "Give a reason"
    if not caution.is_about(figure):
        return f"Its tag is now {caution.tag}"
    caution.reason = " ".join(reason.split())
    return _ANSWERED


def _as_many_as_fit(cautions: list[_Caution], letters: int, between: str, rest_on: str) -> str:
    """Whole cautions and a count of the rest, since a merged cell does not grow with its text."""
    texts = [f"• {caution}" for caution in cautions]
    if len(between.join(texts)) <= letters:
        return between.join(texts)
    while len(between.join(texts)) > letters - 40:
        texts.pop()
    rest = f"… and {len(cautions) - len(texts)} more on the sheet {rest_on}."
    return between.join([*texts, rest])


def _checksum(words: str) -> str:
    """A decimal comma counts as a point, so that it is alike in every locale."""
    return f"#{zlib.crc32(words.replace(',', '.').encode(errors='replace')) % 1_000_000}"


def _text(cell: Cell) -> str:
    return "" if cell is None else f"{cell:.10G}" if isinstance(cell, float) else str(cell).strip()


FORM_CAUTIONS = Function(
    name="FORM_CAUTIONS",
    summary="The cautions and notes of a form, from its sheet of checks and its answers.",
    returns="a column: the open cautions, all of them, the notes, those that fit on the first "
    "screen and in the list, and the state of each answer",
    equation="an answer holds while its figure is within a factor of 1.5 of the caution's",
    source="ours",
    arguments=(
        Table(
            "inputs",
            "Rows of name, label, least, greatest, allowed, outcome, usual range, its ends, words",
            reader=partial(_rows, "inputs", 10),
        ),
        Table(
            "rules",
            "Rows of key, subject, value, relation, limit, outcome and message",
            default=None,
            reader=partial(_rows, "rules", 7),
        ),
        Table(
            "answers", "Rows of tag and reason", default=None, reader=partial(_rows, "answers", 2)
        ),
        Number("rows", "Number of states to give", default=1.0, whole=True, at_least=0, at_most=99),
    ),
    example=([["cover", "Cover", 5, 5, "a number", "caution", "", 10, 99, "It is {value}."]],),
    model=_texts,
    returns_array=True,
    for_sheets=True,
)
