"""Rainflow counting by ASTM E1049, and the spectrum of the cycles counted.

Turning points are held as heights: a peak's value, or minus a valley's. The range between two
neighbours is then their sum, and ranges compare as the heights two apart do, with no rounding.
"""

import numpy as np

from xlcalc.numeric import Array

# A plain sweep, and one that follows decays, pay while they close a cycle in so many points.
_PLAIN_SWEEP_POINTS = 20
_DECAY_SWEEP_POINTS = 100
# Sorting every cycle of a long record would take several times as long as counting them.
SORTED_CYCLES = 1000
# In widths of a bin. A range this near a bin's upper edge is on it, but for rounding.
_ON_THE_EDGE = 1e-9


def count_cycles(history: Array, repeats: float = 1) -> Array:
    """Rows of range, mean and count, the largest ranges first. NaN is skipped.

    The counts are those of the record written out `repeats` times: 1 or 0.5 for a single pass.
    """
    readings = history[~np.isnan(history)] if np.isnan(history.max()) else history
    heights, first_sign = _turning_heights(readings)
    if len(heights) < 2:
        return np.array([[0.0, readings[0], 0.0]])
    closed, residue = _close_cycles(heights)
    cycles = _columns(closed, residue, first_sign)
    if repeats != 1:
        full = cycles[:, len(residue) - 1 :] * [[1], [1], [repeats]]
        cycles = np.hstack([_repeated_residue(residue, first_sign, repeats), full])
    _bring_largest_forward(cycles)
    return cycles.T


def spectrum(cycles: Array, bins: int, dead_stress: float) -> Array:
    """The cycles in bins of equal width, largest first, each as bad as its worst cycle.

    A bin has the greatest of its ranges, and the mean that is furthest from zero once the dead
    stress is added. An empty one has its upper edge and no cycles.
    """
    ranges, means, counts = cycles.T
    largest = ranges.max()
    shares = ranges / largest if largest > 0 else np.ones_like(ranges)
    place = np.clip(((1 - shares) * bins + _ON_THE_EDGE).astype(int), 0, bins - 1)
    rows = np.zeros((bins, 3))
    rows[:, 0] = largest * np.arange(bins, 0, -1) / bins
    for filled in np.unique(place):
        inside = place == filled
        worst = np.argmax(np.abs(means[inside] + dead_stress))
        rows[filled] = ranges[inside].max(), means[inside][worst], counts[inside].sum()
    return rows


def _columns(closed: list[tuple[Array, Array]], residue: Array, first_sign: int) -> Array:
    """A column of range, mean and count for each half cycle, and then for each full one."""
    halves = len(residue) - 1
    outermost_first = [_pairs(residue, np.arange(halves)), *reversed(closed)]
    cycles = np.empty((3, sum(len(even) for even, _ in outermost_first)))
    start = 0
    for even, odd in outermost_first:
        ranges, means, _ = cycles[:, start : start + len(even)]
        np.add(even, odd, out=ranges)
        np.subtract(*((even, odd) if first_sign > 0 else (odd, even)), out=means)
        start += len(even)
    cycles[1] *= 0.5
    cycles[2, :halves], cycles[2, halves:] = 0.5, 1.0
    return cycles


def _repeated_residue(residue: Array, first_sign: int, repeats: float) -> Array:
    """Every pass after the first adds what a second one does. Equal cycles share a column."""
    readings = residue * first_sign
    readings[1::2] *= -1
    once, twice = _columns([], residue, first_sign).T, count_cycles(np.tile(readings, 2))
    kinds, kind = np.unique(np.vstack([once, twice])[:, :2], axis=0, return_inverse=True)
    in_first = np.bincount(kind.ravel()[: len(once)], once[:, 2], len(kinds))
    in_both = np.bincount(kind.ravel()[len(once) :], twice[:, 2], len(kinds))
    return np.vstack([kinds.T, in_first + (repeats - 1) * (in_both - in_first)])


def _bring_largest_forward(cycles: Array) -> None:
    """Sort at least SORTED_CYCLES columns to the front, ties alike on every machine."""
    # The outermost cycles are usually the largest, so they rule out most of the others cheaply.
    large = np.flatnonzero(cycles[0] >= _least_to_sort(cycles[0, : 4 * SORTED_CYCLES]))
    large = large[cycles[0, large] >= _least_to_sort(cycles[0, large])]
    in_order = cycles[:, large[np.argsort(-cycles[0, large], kind="stable")]]
    displaced = np.setdiff1d(np.arange(len(large)), large, assume_unique=True)
    cycles[:, large[large >= len(large)]] = cycles[:, displaced]
    cycles[:, : len(large)] = in_order


def _least_to_sort(ranges: Array) -> float:
    place = max(len(ranges) - SORTED_CYCLES, 0)
    return np.partition(ranges, place)[place]


def _turning_heights(readings: Array) -> tuple[Array, int]:
    """The heights, and the sign that turns the first of them back into its reading."""
    moves = readings[1:] != readings[:-1]
    if not moves.all():
        readings = readings.compress(np.concatenate(([True], moves)))
    if len(readings) < 2:
        return readings, 1
    rises = readings[1:] > readings[:-1]
    heights = readings.compress(np.concatenate(([True], rises[1:] != rises[:-1], [True])))
    heights[0 if rises[0] else 1 :: 2] *= -1
    return heights, -1 if rises[0] else 1


def _pairs(heights: Array, first: np.ndarray) -> tuple[Array, Array]:
    """Of each point and the next, the one at an even place and the one at an odd place."""
    return heights.take((first + 1) & -2), heights.take(first | 1)


def _close_cycles(heights: Array) -> tuple[list[tuple[Array, Array]], Array]:
    """The full cycles as pairs, and the residue.

    A range closes when it is smaller than the one before and no larger than the one after. The
    order of closing makes no difference, so each sweep takes all such ranges at once.
    """
    closed: list[tuple[Array, Array]] = []
    while len(heights) > 3:
        grows = heights[2:] >= heights[:-2]
        closes = grows[1:] > grows[:-1]
        if not closes.any():
            break
        if np.count_nonzero(closes) * _PLAIN_SWEEP_POINTS < len(heights):
            closes = _closes_in_decays(heights, grows)
        first = np.flatnonzero(closes) + 1
        if len(first) * _DECAY_SWEEP_POINTS < len(heights):
            pairs, heights = _close_in_turn(heights)
            return [*closed, pairs], heights
        closed.append(_pairs(heights, first))
        stays = np.ones(len(heights), dtype=bool)
        stays[1:-2] = ~closes
        stays[2:-1] &= ~closes
        heights = heights.compress(stays)
    return closed, heights


def _closes_in_decays(heights: Array, grows: np.ndarray) -> np.ndarray:
    """Also the ranges that the swing which ends a decay closes one after another, inside out."""
    ends = np.flatnonzero(grows)
    end = np.repeat(ends, np.diff(ends, prepend=-1))
    same_side = (end - np.arange(len(end))) & 1 == 0
    passed = np.zeros_like(grows)
    passed[: len(end)] = same_side & (heights.take(end + 2) >= heights[: len(end)])
    return passed[1:] & ~grows[:-1]


def _close_in_turn(heights: Array) -> tuple[tuple[Array, Array], Array]:
    """The same with a stack, for long swells in which each cycle waits on the last."""
    # Nothing compares as greater than NaN, so the two at the bottom guard the stack.
    stack = [np.nan, np.nan]
    closed: list[float] = []
    for height in heights.tolist():
        while height >= stack[-2] and stack[-3] > stack[-1]:
            last, before = stack.pop(), stack.pop()
            closed += (last, before) if len(stack) & 1 else (before, last)
        stack.append(height)
    pairs = np.array(closed)
    return (pairs[0::2], pairs[1::2]), np.array(stack[2:])
