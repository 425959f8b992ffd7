"""The pieces of Excel's syntax, as strings, that 1.0.0 offered."""

import re
from collections.abc import Iterable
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
