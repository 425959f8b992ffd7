"""The pairs of successive ratings in the records, and the moves that they can fix."""

import unicodedata
from collections.abc import Callable
from typing import Any, NamedTuple, TypeVar

import numpy as np

from xlcalc import doubts
from xlcalc.errors import NumberError
from xlcalc.functions.arguments import Series
from xlcalc.functions.declaration import require
from xlcalc.functions.inspections.columns import FIRST_DATE, LAST_DATE, States, Times, as_years
from xlcalc.models import condition_fit
from xlcalc.models.condition_fit import Pairs
from xlcalc.numeric import Array

MOST_STATES = 20
# From 98 to 02 is 96 years.
_ACROSS_A_CENTURY = 75
_Fit = TypeVar("_Fit")

IDS = Series(
    "ids", "Element of each inspection, in any letter case; rows in any order", labels=True
)
TIMES = Times(
    "times",
    f"Time of each inspection. From {FIRST_DATE} up, numbers are read as Excel's dates. Dates may "
    "be text, or the US inventory's MMYY",
    "years, or dates",
    at_least=0,
    at_most=LAST_DATE,
)
STATES = States(
    "states",
    'State found, 1 being the best; an empty one, "N" or "-" is left out',
    whole=True,
    at_least=1,
    at_most=MOST_STATES,
    gaps=True,
)


class Records(NamedTuple):
    """`pairs` have no repair. `rows` has the place of each one's earlier inspection."""

    pairs: Pairs
    rows: np.ndarray
    repairs: int
    allowed: np.ndarray

    def fitted(self, pairs: Pairs, fit: Callable[[Pairs, np.ndarray], _Fit]) -> tuple[_Fit, int]:
        """The fit, and how many of the best states have no rate because all have left them."""
        moves, unknown = self._moves_to_fit(pairs)
        try:
            return fit(pairs, moves), unknown
        except NumberError:
            if not _is_left_at_once(pairs, moves, unknown):
                raise
        # At an infinite rate, a pair that starts in the state might as well start in the next.
        return self.fitted(pairs._replace(before=np.maximum(pairs.before, unknown + 1)), fit)

    def _moves_to_fit(self, pairs: Pairs) -> tuple[np.ndarray, int]:
        """Ratings on which a higher number is better leave the first states empty too.

        Only the direction of their changes tells them from an old stock.
        """
        passed = condition_fit.passed_states(pairs, self.allowed)
        drops = int(np.sum(self.pairs.after > self.pairs.before))
        doubt = condition_fit.reversed_scale(self.repairs, drops)
        require(self.repairs <= drops or (drops > 0 and not passed.any()), doubt)
        if self.repairs > drops or (self.repairs == drops > 0 and passed.any()):
            doubts.warn(doubt)
        moves = self.allowed & ~passed[:, None]
        return (moves, int(passed.sum())) if moves.any() else (self.allowed, 0)


def _is_left_at_once(pairs: Pairs, moves: np.ndarray, state: int) -> bool:
    """Whether no pair stays in a state that leads only to the next, and other rates remain."""
    is_one_way = np.flatnonzero(moves[state]).tolist() == [state + 1] and not moves[:, state].any()
    is_left = (pairs.before == state).any() and not (pairs.after == state).any()
    return bool(is_one_way and is_left and moves[state + 1 :].any())


def years_of(times: Array) -> Array:
    require(
        np.nanmin(times) >= FIRST_DATE or np.nanmax(times) < FIRST_DATE,
        "times has {year}, a year, and {day}, a date; they must be all years or all dates",
        year=np.nanmin(times),
        day=np.nanmax(times),
    )
    return np.asarray(as_years(times))


def _plain(name: str) -> str:
    """Other punctuation tells elements apart, as in 1.12 and 11.2."""
    return unicodedata.normalize("NFKC", name).upper().removesuffix(".")


def records_of(ids: np.ndarray, times: Array, states: Array, allowed: np.ndarray | None) -> Records:
    rated = np.flatnonzero(~np.isnan(states))
    years, worst = years_of(times)[rated], np.nan_to_num(states).max()
    if allowed is None:
        require(worst > 1, "no state is above 1, so the records show no drop that could fix a rate")
        allowed = np.eye(int(worst), k=1, dtype=bool)
    require(worst <= len(allowed), f"states has {worst:g}, but allowed has {len(allowed)} states")
    names, element = np.unique(ids[rated], return_inverse=True)
    any_case = np.array([_plain(name) for name in names.tolist()])[element]
    every, rows = condition_fit.pairs_and_rows(any_case, years, states[rated].astype(int) - 1)
    if times.max() < 100 and every.interval.max(initial=0) >= _ACROSS_A_CENTURY:
        doubts.warn(
            f"two inspections of one element are {every.interval.max():g} years apart; if times "
            "are years in two digits, write them in full"
        )
    kept = condition_fit.is_explained(every, allowed)
    pairs = condition_fit.without_repairs(every, allowed)
    return Records(pairs, rated[rows[kept]], int(np.sum(~kept)), allowed)


def filled_out(
    rows: Array, size: float | None, unknown: int = 0, square: bool = True
) -> Array | list[list[Any]]:
    """A result by state, with empty cells out to `size` and in its first `unknown` rows."""
    if size is None and not unknown:
        return rows
    height = int(size or len(rows))
    require(height >= len(rows), f"size is {height}, but there are {len(rows)} states")
    block = np.full((height, height if square else rows.shape[1]), None)
    block[unknown : len(rows), : rows.shape[1]] = rows[unknown:]
    return block.tolist()
