"""Small pieces of Excel's syntax."""

import re
from collections.abc import Callable, Iterable
from typing import TypeGuard

from xlcalc.functions.catalogue import FUNCTIONS
from xlcalc.numeric import NEVER

_STRING = re.compile(r'"(?:[^"]|"")*"')
_LONGEST_LITERAL = 250


def is_formula(content: object) -> TypeGuard[str]:
    return isinstance(content, str) and content.startswith("=") and len(content) > 1


def quoted(text: str) -> str:
    pieces = [text[i : i + _LONGEST_LITERAL] for i in range(0, len(text), _LONGEST_LITERAL)]
    return "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces or [""])


def words(text: str) -> str:
    """A text formula from a sentence with {formula} or {formula:decimals} in it."""
    pieces = re.split(r"\{(.*?)\}", text)
    return "&".join(
        _inserted(piece) if i % 2 else quoted(piece) for i, piece in enumerate(pieces) if piece
    )


def _inserted(field: str) -> str:
    # FIXED, since the format codes of TEXT change with the user's locale.
    figure = re.fullmatch(r"(.*):(\d)", field)
    return f"FIXED({figure[1]},{figure[2]},TRUE)" if figure else f"({field})"


def fields_in(text: str) -> tuple[list[str], list[str]]:
    """The formulas of a sentence's {formula:decimals}, and those of its other {formulas}."""
    formulas = [_inserted(field) for field in re.findall(r"\{(.*?)\}", text)]
    numbers = [formula for formula in formulas if formula.startswith("FIXED(")]
    return numbers, [formula for formula in formulas if formula not in numbers]


def rounded(formula: str) -> str:
    """To three significant digits. Text and 0 stay as they are."""
    return f"IFERROR(ROUND({formula},2-INT(LOG10(ABS({formula})))),{formula})"


def in_row(formula: str, number: int, cell_of: Callable[[str], str]) -> str:
    """A column's formula for one row: [#] is the row's number, and [name] that column's cell."""
    return re.sub(r"\[(#|\w+)\]", lambda x: str(number) if x[1] == "#" else cell_of(x[1]), formula)


def never(name: str) -> str:
    return f"{name}>={NEVER / 10:.0E}"


def all_of(conditions: Iterable[str]) -> str:
    listed = list(conditions)
    return listed[0] if len(listed) == 1 else f"AND({','.join(listed)})"


def names_in(formula: str) -> list[str]:
    return list(dict.fromkeys(re.findall(r"\b[a-z][a-z0-9_]*\b", _STRING.sub("", formula))))


def first_call(formula: str) -> tuple[str, str] | None:
    """The name and the arguments of the first call of one of our functions."""
    masked = _STRING.sub(lambda string: " " * len(string[0]), formula)
    for call in re.finditer(r"\b([A-Z][A-Z0-9_]*)\(", masked):
        if call[1] in FUNCTIONS:
            end = call.end()
            while masked.count("(", call.start(), end + 1) > masked.count(
                ")", call.start(), end + 1
            ):
                end += 1
            return call[1], formula[call.end() : end]
    return None
