"""What the formulas of a filled-down column have in common."""

import re
from typing import NamedTuple

from xlcalc.workbook.text.addresses import ROWS
from xlcalc.workbook.text.tokens import Token, copied, spelled

_DIGITS = re.compile(r"([0-9]+)")


class Shape(NamedTuple):
    """A formula's text, with a gap for each of the `rows` whose number grows down the column."""

    pattern: str
    rows: tuple[int, ...]

    def at(self, down: int) -> str:
        return self.pattern.format(*[(row + down - 1) % ROWS + 1 for row in self.rows])


def shape_of(tokens: list[Token]) -> Shape:
    """As Excel would fill the formula down."""
    below = copied(tokens, 1, 0)
    pieces: list[str] = []
    rows: list[int] = []
    for token, moved in zip(tokens, below, strict=True):
        if token == moved:
            pieces.append(_literally(spelled([token])))
            continue
        pieces.append(_literally(token.prefix))
        for part, other in zip(_DIGITS.split(token.text), _DIGITS.split(moved.text), strict=True):
            if part != other and part.isdigit():
                if int(part) not in rows:
                    rows.append(int(part))
                part = f"{{{rows.index(int(part))}}}"
            pieces.append(part)
    return Shape("".join(pieces), tuple(rows))


def _literally(text: str) -> str:
    return text.replace("{", "{{").replace("}", "}}")


def anchored(first: list[Token], last: list[Token], down: int) -> list[Token] | None:
    """The first formula, with $ on just those rows that are the same in the last, that far down.

    None if the two differ in any other way than by rows that have moved so far.
    """
    if len(first) != len(last):
        return None
    tokens = []
    for token, other in zip(first, last, strict=True):
        if token.kind == other.kind == "area":
            parts, others = (_DIGITS.split(x.text.replace("$", "")) for x in (token, other))
            if parts[::2] != others[::2] or token.prefix != other.prefix:
                return None
            for position in range(1, len(parts), 2):
                if parts[position] == others[position]:
                    parts[position] = "$" + parts[position]
                elif int(others[position]) - int(parts[position]) != down:
                    return None
            token = token._replace(text="".join(parts))
        elif token != other:
            return None
        tokens.append(token)
    return tokens
