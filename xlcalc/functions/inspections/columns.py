"""The columns of inspection records, as inventories keep them and inspectors type them."""

import re
from dataclasses import dataclass
from datetime import date
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlcalc import doubts
from xlcalc.errors import InputError
from xlcalc.functions.arguments import Number, Series, is_gap
from xlcalc.functions.cells import as_number, is_empty, shown
from xlcalc.numeric import Array, Floats
from xlcalc.typed import DateOrder, bare, date_order, is_code, parse_date, parse_number, tidy

# As Excel's dates, these are in 1908 and 2173; no year or age is so large.
FIRST_DATE, LAST_DATE = 3000, 100_000
_DAY_ZERO = date(1899, 12, 30)
_OLDEST_AGE, _CALENDAR_YEARS = 250, (1800, 2200)
_MID_MONTH = 15
_MONTH_AND_YEAR = re.compile(r"([0-9]{1,2}|[a-z]{3,9})[-/. ]((?:19|20)[0-9]{2})", re.IGNORECASE)
_RUN_TOGETHER = re.compile(r"((?:19|20)[0-9]{2})([0-9]{2})([0-9]{2})?")
_YEAR_AND_MONTH = re.compile(r"([0-9]{4})[-/]([0-9]{1,2})")

_NOT_RATED = {"", "n", "na", "nan", "nr", "ni", "nd", "null", "none", "nil", "u", "x", "unknown"}
_NOT_RATED |= {"notrated", "unrated", "notinspected", "notapplicable", "nodata", "missing"}
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii")
_NAMED_STATE = re.compile(
    r"(?:(?:cs|condition state|condition|state|class|grade)[-. ]*)?([0-9]+|[iv]+)"
    r"(?: ?[-–:=(] ?[^\W\d]{3,}[^\d]*)?"
)


def serial(day: date) -> float:
    return float(day.toordinal() - _DAY_ZERO.toordinal())


def as_years(times: Floats) -> Floats:
    return np.where(times >= FIRST_DATE, 1900 + (times - 2) / 365.25, times)


@dataclass(frozen=True)
class Time(Number):
    """A year or a date, which may be typed as text."""

    def number(self, cell: Any, label: str) -> float:
        return super().number(_dated(cell, label, None), label)


@dataclass(frozen=True, kw_only=True)
class Times(Series):
    """Years, or dates in any form. The model gets a date as Excel's number for it."""

    def numbers(self, cells: NDArray[Any], gaps: bool = False) -> Array:
        texts = [cell for cell in cells.tolist() if isinstance(cell, str)]
        if cells.dtype == object or (cells > LAST_DATE).any():
            order = date_order(set(texts))
            known: dict[Any, Any] = {}
            for place, cell in enumerate(cells.tolist(), start=1):
                if _may_be_date(cell) and cell not in known:
                    known[cell] = _dated(cell, f"value {place} of {self.name}", order)
            cells = np.array([known.get(cell, cell) for cell in cells.tolist()], object)
        times = super().numbers(cells, gaps)
        given = times[~np.isnan(times)]
        if not _are_mmyy(given):
            _doubt_times(given)
            return times
        if not any(map(is_code, texts)):
            doubts.warn(
                f"times are read as the US inventory's MMYY, so {given[0]:g} is "
                f"{_mmyy(given[0]):%Y-%m}; give dates or years in full to be sure"
            )
        days = {code: serial(_mmyy(code)) for code in set(given)}
        return np.array([days.get(time, np.nan) for time in times])


@dataclass(frozen=True, kw_only=True)
class States(Series):
    """Numbers, or such as "CS2", "II" and "2 - fair". A mark for "not rated" is a gap."""

    def numbers(self, cells: NDArray[Any], gaps: bool = False) -> Array:
        if cells.dtype == object:
            known = {cell: _state(cell) for cell in set(cells.tolist()) if isinstance(cell, str)}
            cells = np.array([known.get(cell, cell) for cell in cells.tolist()], object)
        return super().numbers(cells, gaps)


@dataclass(frozen=True, kw_only=True)
class Covariates(Series):
    """A block with a row for each inspection.

    Each row becomes one value, a tuple or "", so that it stays in line with the other series.
    """

    gaps: bool = True
    labels: bool = True

    def _read_filled(self, value: Any) -> NDArray[Any]:
        cells = np.atleast_2d(value)
        cells = cells.T if len(cells) < cells.shape[1] else cells
        if cells.dtype != float:
            cells = np.array(
                [
                    [self._value(cell, i, j) for j, cell in enumerate(row, start=1)]
                    for i, row in enumerate(cells.tolist(), start=1)
                ]
            )
        filled = ~np.isnan(cells)
        if not filled.any() or np.isinf(cells).any():
            raise InputError(f"{self.name} must hold finite numbers")
        width = np.flatnonzero(filled.any(axis=0))[-1] + 1
        rows = zip(cells[:, :width].tolist(), filled.any(axis=1), strict=True)
        return np.fromiter((tuple(row) if used else "" for row, used in rows), object)

    def _value(self, cell: Any, row: int, column: int) -> float:
        if isinstance(cell, float | bool | np.bool_):
            return float(cell)
        label = f"row {row}, column {column} of {self.name}"
        return np.nan if is_gap(cell) else as_number(cell, label)


def covariate_block(rows: NDArray[Any]) -> Array:
    """What `Covariates` read, as numbers again; NaN for an empty cell."""
    empty = (np.nan,) * max(map(len, rows))
    return np.array([row or empty for row in rows])


def _may_be_date(cell: Any) -> bool:
    if isinstance(cell, float | int):
        return cell > LAST_DATE
    return isinstance(cell, str | date) and not is_empty(cell)


def _dated(cell: Any, label: str, order: DateOrder | None) -> Any:
    """Excel's number for a date in any form. Any other number, or a gap, is left as it is."""
    if not _may_be_date(cell):
        return cell
    if isinstance(cell, date):
        return serial(cell) if cell == cell else None
    if not isinstance(cell, str):
        day = _short_date(f"{cell:.10g}")
        return serial(day) if day else cell
    try:
        day = parse_date(cell, order) or _short_date(tidy(cell))
        if day or parse_number(cell) is not None:
            return serial(day) if day else cell
    except InputError as error:
        raise InputError(f"{label}: {error}") from None
    raise InputError(f"{label} is {shown(cell)}; it must be a year, or a date such as 2014-07-25")


def _short_date(text: str) -> date | None:
    """Such as 20140725; or the middle of a month that is given with no day."""
    if found := _RUN_TOGETHER.fullmatch(text):
        return parse_date(f"{found[1]}-{found[2]}-{found[3] or _MID_MONTH}")
    if found := _MONTH_AND_YEAR.fullmatch(text):
        return parse_date(f"{_MID_MONTH}-{found[1]}-{found[2]}")
    found = _YEAR_AND_MONTH.fullmatch(text)
    return parse_date(f"{found[1]}-{found[2]}-{_MID_MONTH}") if found else None


def _are_mmyy(times: Array) -> bool:
    """Dates that are all in January could as well be ages, and are left as those."""
    if not len(times) or times.min() < 100 or not 200 <= times.max() < 1300:
        return False
    return bool(np.all((times % 1 == 0) & ((times % 100 >= 70) | (times % 100 < 45))))


def _mmyy(code: float) -> date:
    month, year = divmod(int(code), 100)
    return date(year + (1900 if year >= 70 else 2000), month, _MID_MONTH)


def _doubt_times(times: Array) -> None:
    first, last = _CALENDAR_YEARS
    odd = times[(times > _OLDEST_AGE) & (times < FIRST_DATE) & ((times < first) | (times > last))]
    if len(odd):
        doubts.warn(
            f"times has {odd[0]:g}, which is read as years but is no likely age or calendar "
            "year; give years or dates, not months or days"
        )
    # 72014 and 7.2014 are July 2014 to the one who typed them.
    month, year = np.divmod(np.round(np.where(times < 13, times * 10_000, times)), 10_000)
    if np.all((month >= 1) & (year >= 1950) & (year <= 2050)) and len(set(month)) > 1:
        doubts.warn(
            f"times such as {times[0]:g} look like a month and a year, but are not read so; "
            "give dates such as 2014-07"
        )


def _state(text: str) -> float | str | None:
    if bare(text) in _NOT_RATED:
        return None
    found = _NAMED_STATE.fullmatch(tidy(text).casefold())
    if found and found[1] in _ROMAN:
        return _ROMAN.index(found[1]) + 1.0
    return found[1] if found else text
