"""Text that a formula made from numbers, which a spreadsheet writes in its user's locale."""

import re

_NUMBER = re.compile(r"\d+(?:[.,]\d+)+")
# From English: the marks for decimals and for thousands.
_LOCALES = [
    str.maketrans(".,", decimal + thousands)
    for decimal, others in ((",", ".\u00a0\u202f "), (".", "'’\u00a0\u202f"))
    for thousands in others
]


def same_in_any_locale(english: str, local: str) -> bool:
    """Whether the two differ at most in the marks within their numbers, as 1.5 and 1,5 do."""
    return english == local or any(_fits(english, local, locale) for locale in _LOCALES)


def _fits(english: str, local: str, locale: dict[int, int]) -> bool:
    """A number in a fixed part of the text, or in one that xlcalc wrote, keeps its point."""

    def as_found(number: re.Match[str]) -> str:
        there = number[0].translate(locale)
        return there if local.startswith(there, number.start()) else number[0]

    return _NUMBER.sub(as_found, english) == local
