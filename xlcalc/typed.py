"""Numbers, dates and keywords as people type them."""

import contextlib
import datetime
import difflib
import math
import re
import unicodedata
from collections.abc import Iterable
from typing import Literal, TypeAlias

from xlcalc.errors import InputError

DateOrder: TypeAlias = Literal["dmy", "mdy"]

_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))
# The minus sign, the curly apostrophe, and the wide forms that East Asian keyboards give.
_AS_ASCII = {0x2212: "-", 0x2019: "'", **{0xFEE0 + x: chr(x) for x in range(0x21, 0x7F)}}
_NUMBER = re.compile(r"([+-]?)([0-9.,][0-9.,' ]*?)([eE][+-]?[0-9]+)?( ?%)?")
_PLAIN = re.compile(r"[0-9]+[.,]?[0-9]*|[.,][0-9]+")
_AMBIGUOUS = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")
_GROUPED = re.compile(r"([1-9][0-9]{0,2}([.,' ])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]*))?")
_TIME_OF_DAY = re.compile(
    r"(?:t|,? )[0-2]?[0-9]:[0-5][0-9](?::[0-6][0-9](?:[.,][0-9]+)?)?"
    r"(?: ?[ap]m)?(?: ?(?:z|utc|[+-][0-9]{2}(?::?[0-9]{2})?))?$"
)
_YEAR_FIRST = re.compile(r"([0-9]{4})([-/.]) ?([0-9]{1,2})\2 ?([0-9]{1,2})\.?")
_YEAR_LAST = re.compile(r"([0-9]{1,2})([-/.]) ?([0-9]{1,2})\2 ?([0-9]{4})\.?")
_DAY, _MONTH = r"(?P<day>[0-9]{1,2})(?:st|nd|rd|th)?", r"(?P<month>[a-z]{3,9})"
_YEAR, _GAP = r"(?P<year>[0-9]{4})", r"[-/., ]{0,2}"
_WORDED = [
    re.compile(_DAY + _GAP + _MONTH + _GAP + _YEAR),
    re.compile(_MONTH + _GAP + _DAY + "[-/., ]{1,2}" + _YEAR),
    re.compile(_YEAR + _GAP + _MONTH + _GAP + _DAY),
]
# Not calendar.month_name, which follows the locale.
_MONTHS = "january february march april may june july august september october november december"


def tidy(text: str) -> str:
    """The text without stray, doubled, non-breaking or invisible spaces."""
    return " ".join((text if text.isascii() else text.translate(_INVISIBLE)).split())


def keyword(text: str) -> str:
    """The form in which keywords and names are compared: no case, spaces, - or _."""
    return re.sub(r"[ _\-\u2010-\u2015]", "", tidy(text)).casefold()


def bare(text: str) -> str:
    """Only the letters and digits, without case: m²/s is m2s."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", text))).casefold()


def plain(text: str) -> str:
    """Tidy, and without case or accents: Écart is ecart."""
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text).replace("ı", "i").replace("ł", "l")
        text = "".join(x for x in letters if not unicodedata.combining(x))
    return tidy(text).casefold()


def suggestion(word: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown word: its nearest known one, if any is near."""
    spellings = {keyword(candidate): candidate for candidate in known}
    near = difflib.get_close_matches(keyword(word), spellings, n=1, cutoff=0.7)
    return f"; did you mean {spellings[near[0]]}?" if near else ""


def is_code(text: str) -> bool:
    """Digits with a leading zero, such as 007, which would lose it as a number."""
    return bool(re.fullmatch(r"0[0-9]+", tidy(text)))


def parse_number(text: str, decimal_mark: str | None = None) -> float | None:
    """The number that the text spells, or None if it spells none.

    "1,500" and "1.500" each have two readings a thousand times apart. They raise InputError
    unless the mark in them is known to be the `decimal_mark`.
    """
    match = _NUMBER.fullmatch(tidy(text).translate(_AS_ASCII))
    if not match:
        return None
    sign, digits, exponent, percent = match.groups("")
    two_readings = None if exponent else _AMBIGUOUS.fullmatch(digits)
    if two_readings and two_readings[1] != decimal_mark:
        whole, fraction = digits.split(two_readings[1])
        raise InputError(
            f'the text "{tidy(text)}" is ambiguous: it may mean {whole}{fraction} or '
            f"{float(f'{whole}.{fraction}'):g}; enter it as a number"
        )
    if _PLAIN.fullmatch(digits):
        digits = digits.replace(",", ".")
    elif grouped := _GROUPED.fullmatch(digits):
        digits = f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"
    else:
        return None
    number = float(sign + digits + exponent) / (100 if percent else 1)
    return number if math.isfinite(number) else None


def parse_date(text: str, order: DateOrder | None = None) -> datetime.date | None:
    """The day that the text spells, with its year in four digits, or None if it spells none.

    A time of day is dropped. "4/5/2021" has two readings, and raises InputError unless its
    `order` is known. "4.5.2021" is written only where the day comes first.
    """
    readings = _date_readings(text)
    if len(set(readings.values())) < 2:
        return next(iter(readings.values()), None)
    if order or "." in _without_time(text):
        return readings[order or "dmy"]
    raise InputError(
        f'the date "{tidy(text)}" is ambiguous: it may mean {readings["dmy"]} or '
        f"{readings['mdy']}; write it in that form, with the year first"
    )


def date_order(texts: Iterable[str]) -> DateOrder | None:
    """Whether day or month comes first in a column, if some of its dates tell and all agree."""
    told = {frozenset(_date_readings(text)) for text in texts}
    day_first, month_first = {"dmy"} in told, {"mdy"} in told
    return None if day_first == month_first else "dmy" if day_first else "mdy"


def _without_time(text: str) -> str:
    return _TIME_OF_DAY.sub("", tidy(text).casefold())


def _date_readings(text: str) -> dict[str, datetime.date]:
    """The days that the text can mean, by order; under "" where its form leaves no choice."""
    text = _without_time(text)
    parts: dict[str, tuple[str, str | int, str]] = {}
    if found := _YEAR_FIRST.fullmatch(text):
        parts[""] = found[1], found[3], found[4]
    elif found := _YEAR_LAST.fullmatch(text):
        parts = {"dmy": (found[4], found[3], found[1]), "mdy": (found[4], found[1], found[3])}
    elif found := next(filter(None, (form.fullmatch(text) for form in _WORDED)), None):
        for month, name in enumerate(_MONTHS.split(), start=1):
            if name.startswith(found["month"]):
                parts[""] = found["year"], month, found["day"]
    readings = {}
    for order, numbers in parts.items():
        with contextlib.suppress(ValueError):
            readings[order] = datetime.date(*map(int, numbers))
    return readings
