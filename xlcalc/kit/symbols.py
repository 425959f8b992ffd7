"""Symbols with real subscripts. "t i", "C crit", "fy", "K1" and "σM" each have one."""

import re
from collections.abc import Iterable

_SUBSCRIPT = re.compile(
    r"(?<![A-Za-z])(?!(?:ln|log|exp|erf|max|min)\b)(?:pH|[A-Za-zα-ω])[′']?"
    r"(?P<low>[ _]\w+(?:,\w+)*|(?:[a-z]{1,2}\d?|\d+|(?<=[pα-ω])(?!H)[A-Z]+[a-z]?)(?![A-Za-z]))"
)


def pieces(symbol: str) -> list[str]:
    """By turns, what stands on the line and what stands below it."""
    found, start = [], 0
    for match in _SUBSCRIPT.finditer(symbol):
        found += [symbol[start : match.start("low")], match["low"].lstrip(" _")]
        start = match.end()
    return [*found, symbol[start:]]


def prose_pieces(text: str, symbols: Iterable[str]) -> list[str]:
    """As `pieces`, for those of the symbols that cannot be taken for a word."""
    spaced = sorted(x for x in symbols if re.fullmatch(r"\w[ _]\w+", x) and len(pieces(x)) > 1)
    found = [""]
    for i, part in enumerate(re.split(rf"\b({'|'.join(spaced) or '(?!)'})\b", text)):
        first, *rest = pieces(part) if i % 2 else [part]
        found[-1] += first
        found += rest
    return found
