"""Random convoys of trucks on an influence line (B 1, tables 1 and 2)."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import special

from xlcalc.models import rainflow
from xlcalc.numeric import Array

KN_PER_TONNE = 9.80665
BASE_YEAR = 2020
# The AK load of class 1: two axles and a lane load.
CLASS_AXLE_TONNES = 1.0
CLASS_AXLE_SPACING = 1.5
CLASS_TONNES_PER_METRE = 0.1
# The lorries of EN 1991-2's fatigue model 4, by their number of axles: kN, and m between them.
_REAL_LORRIES = {
    1: ((100,), ()),
    2: ((70, 130), (4.5,)),
    3: ((70, 120, 120), (4.2, 1.3)),
    4: ((70, 140, 90, 90), (3.4, 6.0, 1.8)),
    5: ((70, 150, 90, 90, 90), (3.2, 5.2, 1.3, 1.3)),
}
_WITHIN_A_GROUP = 2.0
_SN_SLOPES = (3, 5)


@dataclass(frozen=True)
class Fleet:
    """The types of truck. A truck's axles are equally loaded and evenly spaced."""

    axles: Array
    bases: Array
    masses: Array
    shares: Array

    def in_year(self, year: float, growth: float) -> "Fleet":
        return replace(self, masses=self.masses * (1 + growth * (year - BASE_YEAR)))

    @cached_property
    def offsets(self) -> Array:
        """For each type, its axles' metres behind the first; the last fills out the row."""
        spaces = np.maximum(self.axles - 1, 1)[:, None]
        places = np.minimum(np.arange(self.axles.max()), self.axles[:, None] - 1)
        return self.bases[:, None] * places / spaces

    @cached_property
    def loads(self) -> Array:
        """The kN on each of `offsets`, 0 on those that fill out a row."""
        real = np.arange(self.axles.max()) < self.axles[:, None]
        return real * (KN_PER_TONNE * self.masses / self.axles)[:, None]

    def convoys(
        self, samples: int, size: int, gap: float, random: np.random.Generator
    ) -> tuple[Array, Array]:
        """Places and loads of the axles, by convoy, truck and axle.

        Each position in the convoy holds every type in its share, and a rare one at least once.
        """
        counts = np.maximum(np.round(self.shares * samples), 1).astype(int)
        while excess := counts.sum() - samples:
            counts[np.argmax(counts)] -= np.sign(excess)
        in_order = np.repeat(np.arange(len(counts)), counts)
        types = random.permuted(np.tile(in_order, (size, 1)), axis=1).T
        pitches = self.bases[types] + gap
        fronts = np.cumsum(pitches, axis=1) - pitches
        return fronts[..., None] + self.offsets[types], self.loads[types]


PAPER_FLEET = Fleet(
    axles=np.array([2.0, 3, 4, 5, 6]),
    bases=np.array([4, 5.4, 10.4, 12.8, 14.2]),
    masses=np.array([10.0, 24, 35, 41, 48]),
    shares=np.array([0.42, 0.38, 0.10, 0.08, 0.02]),
)


class Traffic(NamedTuple):
    """`gap` is the metres from a truck's last axle to the next truck's first."""

    fleet: Fleet
    gap: float
    lane_weights: Array


@dataclass(frozen=True)
class InfluenceLine:
    """Straight between its points and 0 beyond them. Two points at one position make a jump."""

    positions: Array
    ordinates: Array

    @property
    def length(self) -> float:
        return float(self.positions[-1] - self.positions[0])

    @property
    def peak(self) -> float:
        return float(self.positions[np.argmax(self.ordinates)])

    @property
    def jumps(self) -> np.ndarray:
        """Which stretches between points are too short to have a slope."""
        return np.diff(self.positions) < 1e-6 * self.length

    def adverse(self) -> "InfluenceLine":
        """The parts with the sign of the largest ordinate, made positive; the rest is 0."""
        y = self.ordinates * (1 if self.ordinates.max() >= -self.ordinates.min() else -1)
        # Opened by a hair, a jump has an upper side for an axle to stand on.
        x = self.positions + 1e-11 * self.length * np.append(0, np.cumsum(self.jumps))
        i = np.flatnonzero(y[:-1] * y[1:] < 0)
        zeros = x[i] + (x[i + 1] - x[i]) * y[i] / (y[i] - y[i + 1])
        return InfluenceLine(np.insert(x, i + 1, zeros), np.insert(np.maximum(y, 0), i + 1, 0))

    def at(self, places: Array) -> Array:
        return np.interp(places, self.positions, self.ordinates, left=0, right=0)

    def history(self, places: Array, loads: Array) -> Array:
        """The effect at every kink and jump as each row of axles crosses, one row after another."""
        runs, rises = np.diff(self.positions), np.diff(self.ordinates)
        slopes = np.divide(rises, runs, out=np.zeros_like(rises), where=~self.jumps)
        kinks = np.diff(slopes, prepend=0, append=0)
        jumps = np.append(rises * self.jumps, -self.ordinates[-1])
        jumps[0] += self.ordinates[0]
        travel = (places[..., None] + self.positions).reshape(len(places), -1)
        order = np.argsort(travel, axis=1, kind="stable")
        axle, point = np.divmod(order, len(self.positions))
        load = np.take_along_axis(loads, axle, axis=1)
        steps = np.diff(np.take_along_axis(travel, order, axis=1), axis=1)
        changes = np.zeros((*order.shape, 2))
        changes[:, 1:, 0] = np.cumsum(load * kinks[point], axis=1)[:, :-1] * steps
        changes[..., 1] = load * jumps[point]
        return np.cumsum(changes.reshape(len(places), -1), axis=1).ravel()


def convoy_probability(counts: Array, shares: Array) -> float:
    """The multinomial probability of so many trucks of each type, in any order (B 1)."""
    of_each = special.xlogy(counts, shares) - special.gammaln(counts + 1)
    return float(np.exp(special.gammaln(counts.sum() + 1) + of_each.sum()))


def class_one_effect(line: InfluenceLine, lane_weights: Array) -> float:
    """The effect of the class-1 load: its lane load on every lane, its axles on the worst one."""
    line = line.adverse()
    x, y = line.positions, line.ordinates
    other_axle = np.maximum(line.at(x - CLASS_AXLE_SPACING), line.at(x + CLASS_AXLE_SPACING))
    axles = CLASS_AXLE_TONNES * np.max(y + other_axle) * lane_weights.max()
    area = np.sum(np.diff(x) * (y[1:] + y[:-1]) / 2)
    return float(KN_PER_TONNE * (axles + CLASS_TONNES_PER_METRE * area * lane_weights.sum()))


def trucks_each_side(line: InfluenceLine, traffic: Traffic) -> int:
    """The most trucks that can be on the line ahead of, or behind, the one on its peak."""
    peak = line.adverse().peak
    reach = max(peak - line.positions[0], line.positions[-1] - peak)
    shortest = traffic.fleet.bases.min()
    return int((reach + shortest) / (shortest + traffic.gap) + 1e-9)


def effect_moments(
    line: InfluenceLine, traffic: Traffic, samples: int, seed: int
) -> tuple[float, float]:
    """Mean and sd of the effect of independent convoys that fill every lane.

    Each convoy stands with the worst axle of its middle truck on the line's peak.
    """
    fleet, gap, lane_weights = traffic
    middle = trucks_each_side(line, traffic)
    line = line.adverse()
    places, loads = fleet.convoys(samples, 2 * middle + 1, gap, np.random.default_rng(seed))
    effects = np.zeros(samples)
    for on_peak in places[:, middle].T:
        ordinates = line.at(places - on_peak[:, None, None] + line.peak)
        effects = np.maximum(effects, np.einsum("cta,cta->c", ordinates, loads))
    return effects.mean() * lane_weights.sum(), effects.std() * np.hypot.reduce(lane_weights)


def cycles_per_convoy(
    line: InfluenceLine, traffic: Traffic, size: int, samples: int, seed: int
) -> Array:
    """Rainflow rows for convoys that enter an empty line side by side, one in each lane."""
    fleet, gap, lane_weights = traffic
    random = np.random.default_rng(seed)
    places, loads = np.stack([fleet.convoys(samples, size, gap, random) for _ in lane_weights], 2)
    loads *= lane_weights[:, None, None]
    history = line.history(places.reshape(samples, -1), loads.reshape(samples, -1))
    return _cycles_of(history) / [1, 1, samples]


def axle_factor(line: InfluenceLine, fleet: Fleet, for_fatigue: bool) -> float:
    """The effect of the trucks with the axles of real lorries, over that with even ones.

    The effect is the mean of their peaks, or their equivalent range at the worse S-N slope.
    """
    even = list(zip(fleet.offsets, fleet.loads, strict=True))
    real = list(map(_real_axles, fleet.axles.astype(int), fleet.bases, fleet.masses))
    line = line if for_fatigue else line.adverse()

    def effects(trucks: list[tuple[Array, Array]]) -> Array:
        # Several passages, so that the count closes its half cycles.
        passages = [line.history(*(np.tile(x, (4, 1)) for x in truck)) for truck in trucks]
        if not for_fatigue:
            return fleet.shares @ [[passage.max()] for passage in passages]
        counts = map(_cycles_of, passages)
        damages = [[x[:, 2] @ x[:, 0] ** slope for slope in _SN_SLOPES] for x in counts]
        return (fleet.shares @ damages) ** np.reciprocal(_SN_SLOPES, dtype=float)

    return float(np.max(effects(real) / effects(even)))


def _real_axles(axles: int, base: float, mass: float) -> tuple[Array, Array]:
    """Places and kN. The groups of axles keep their spacing, if the base leaves room for that."""
    loads, spacings = _REAL_LORRIES[min(axles, max(_REAL_LORRIES))]
    more = axles - len(loads)
    shares, gaps = np.array(loads + loads[-1:] * more), np.array(spacings + spacings[-1:] * more)
    stretched = gaps > _WITHIN_A_GROUP
    if base < _WITHIN_A_GROUP * len(gaps):
        stretched[:] = True
    if len(gaps):
        gaps[stretched] *= (base - gaps[~stretched].sum()) / gaps[stretched].sum()
    return np.append(0, np.cumsum(gaps)), KN_PER_TONNE * mass * shares / shares.sum()


def _cycles_of(history: Array) -> Array:
    # Rounding leaves ripples on the level stretches, which would be counted as cycles.
    grain = 2.0 ** np.floor(np.log2(np.abs(history).max() * 1e-9))
    cycles = rainflow.count_cycles(np.round(history / grain) * grain)
    return cycles[cycles[:, 0] > 4 * grain]
