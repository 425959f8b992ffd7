"""Weighted samples, counted as failed or surviving at each time.

Every time is judged on the same samples, which is what makes a curve smooth. A sample at which g
has no value counts as failed, and is also counted on its own.
"""

from collections.abc import Iterator

import numpy as np

from xlcalc.numeric import Array
from xlcalc.probability.arrays import Flags
from xlcalc.probability.space.estimate import Estimate, signed_beta
from xlcalc.probability.space.probes import widely_scattered
from xlcalc.probability.space.problem import Draw, Problem

# Arrays of this many numbers stay in the processor's cache.
BLOCK = 8192
_SPAN = 2 * BLOCK
_YEARS_AT_ONCE = 8


def margins(draw: Draw, times: Array) -> Iterator[tuple[slice, Array]]:
    """g for a few times at once, as a row for each."""
    (count,) = draw.shape
    step = max(1, _SPAN // count)
    for start in range(0, len(times), step):
        some = times[start : start + step]
        yield (
            slice(start, start + len(some)),
            np.broadcast_to(draw.g(some[:, None]), (len(some), count)),
        )


def margins_over_time(draw: Draw, times: Array) -> Array:
    return np.concatenate([g for _, g in margins(draw, times)])


def failures(draw: Draw, times: Array) -> Flags:
    return np.concatenate([~(g >= 0) for _, g in margins(draw, times)])


def never_recover(failed: Flags) -> bool:
    return not np.any(failed[:-1] & ~failed[1:])


def only_worsens(problem: Problem, times: Array) -> bool:
    """A quick look: no widely scattered sample that has failed is safe at a later time."""
    if len(times) < 2:
        return True
    g = margins_over_time(widely_scattered(problem, 512), times)
    return not np.any((g[:-1] < 0) & (g[1:] >= 0))


class Tally:
    """`lasting` says that a failed sample stays failed, so that its time is found by halving."""

    def __init__(self, times: Array, cumulative: bool, lasting: bool = False) -> None:
        self._times, self._cumulative, self._lasting = times, cumulative, lasting
        self.count = 0
        # For each time, the sums of the weights and of their squares.
        self._failed = np.zeros((2, len(times)))
        self._survived = np.zeros((2, len(times)))
        self._undefined = np.zeros(len(times))

    def add(self, draw: Draw, weights: Array, generator: np.random.Generator, plain: bool) -> None:
        """`plain` says that the samples are not drawn towards failure."""
        self.count += len(weights)
        powers = np.stack([weights, weights * weights])
        if self._cumulative:
            self._add_first_failures(draw, powers, generator, plain)
        elif self._lasting and len(self._times) > 4:
            self._add_by_halving(draw, powers)
        else:
            self._add_each_time(draw, powers, self._times)

    def estimate(self) -> Estimate:
        """Pf is the failed share of the weight, so any common factor of the weights cancels."""
        (failed, failed2), (survived, survived2) = self._failed, self._survived
        total = failed + survived
        spread = np.sqrt(failed2 / failed**2 + survived2 / survived**2)
        cov = spread * np.maximum(failed, survived) / total
        return Estimate(signed_beta(failed, survived), self._undefined / total, cov)

    @property
    def effective_count(self) -> float:
        weight, square = self._failed[:, 0] + self._survived[:, 0]
        return float(weight**2 / square)

    def _add_each_time(self, draw: Draw, powers: Array, times: Array) -> None:
        for part, g in margins(draw, times):
            safe = g >= 0
            self._survived[:, part] += np.einsum("pi,ti->pt", powers, safe.astype(float))
            row, column = np.nonzero(~safe)
            weight, rows = powers[0, column], len(g)
            self._failed[0, part] += np.bincount(row, weight, rows)
            self._failed[1, part] += np.bincount(row, weight * weight, rows)
            self._undefined[part] += np.bincount(row, weight * np.isnan(g[row, column]), rows)

    def _add_by_halving(self, draw: Draw, powers: Array) -> None:
        count = len(self._times)
        survived = np.zeros(powers.shape[1], dtype=np.intp)
        undefined = np.zeros(powers.shape[1], dtype=bool)
        for bit in reversed(range(count.bit_length())):
            g = draw.g(self._times.take(survived + (2**bit - 1), mode="clip"))
            safe = g >= 0
            survived += safe * 2**bit
            undefined = (undefined & safe) | np.isnan(g)
        np.minimum(survived, count, out=survived)
        ends = np.stack([np.bincount(survived, weight, count + 1) for weight in powers])
        self._failed += np.cumsum(ends, axis=1)[:, :-1]
        self._survived += np.cumsum(ends[:, ::-1], axis=1)[:, -2::-1]
        self._undefined += np.cumsum(np.bincount(survived, powers[0] * undefined, count + 1))[:-1]

    def _add_first_failures(
        self, draw: Draw, powers: Array, generator: np.random.Generator, plain: bool
    ) -> None:
        """Failure up to a year is the sum over the years of failing then and not before.

        "Then" takes the sample's own yearly values, which may be drawn towards failure, and
        "before" takes new ones from their own distributions. So the weights need no more
        variables than one year has. Plain samples take the new values for both: their own would
        tell of all the years no more than of one.
        """
        problem, count = draw.problem, powers.shape[1]
        if self._times[0] == 0:
            self._add_each_time(draw, powers, self._times[:1])
        place = {int(year): i for i, year in enumerate(self._times)}
        years = np.arange(1, self._times[-1] + 1)
        standing = np.ones(count, dtype=bool)
        failing, undefined = ~standing, ~standing
        firsts, undefined_weight = np.zeros(count), 0.0
        for block in np.array_split(years, len(years) // _YEARS_AT_ONCE + 1) if years.size else ():
            fresh = problem.random_values((len(block), count), generator, problem.once)
            changing = np.flatnonzero(standing & self._may_change(draw, block[-1], fresh, failing))
            part = draw.subset(changing)
            both = [
                np.stack(np.broadcast_arrays(*([] if plain else [own]), new[:, changing]))
                for own, new in zip(part.yearly, fresh, strict=True)
            ]
            g = part.g(block[:, None], both)
            for year, own, other in zip(block, g[0], g[-1], strict=True):
                failing[changing], undefined[changing] = ~(own >= 0), np.isnan(own)
                first = powers[0] * (standing & failing)
                firsts += first
                undefined_weight += first[undefined].sum()
                standing[changing] &= other >= 0
                if (i := place.get(int(year))) is not None:
                    self._failed[:, i] += firsts.sum(), firsts @ firsts
                    self._survived[:, i] += powers @ standing
                    self._undefined[i] += undefined_weight

    def _may_change(
        self, draw: Draw, last_year: float, fresh: list[Array], failing: Flags
    ) -> Flags:
        """If failure lasts, what the last of some years withstands, the others do too."""
        if not self._lasting:
            return np.ones_like(failing)
        rows = [np.vstack(x) for x in zip(draw.yearly, fresh, strict=True)]
        failed = ~(draw.g(last_year, rows) >= 0)
        return (failed[0] & ~failing) | failed[1:].any(axis=0)
