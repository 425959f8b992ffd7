"""Convoys of trucks on an influence line"""

from dataclasses import replace
from typing import Any

import numpy as np

from xlcalc.errors import InputError
from xlcalc.functions.arguments import Choice, Number, Series, Table
from xlcalc.functions.cells import Grid
from xlcalc.functions.declaration import Function, require
from xlcalc.functions.topics.bridge import CALENDAR_YEAR
from xlcalc.functions.topics.fatigue import rows_of_numbers
from xlcalc.functions.topics.stress_records import BIN_DEAD_STRESS, BINS
from xlcalc.models import convoys, rainflow
from xlcalc.models.convoys import Fleet, InfluenceLine, Traffic
from xlcalc.numeric import Array

# A simulation's work is its axles, times the points at which each is weighed.
_USUAL_EFFECT_WORK = 600_000
_USUAL_SPECTRUM_WORK = 250_000
_MOST_WORK = 5_000_000
_LEAST_SAMPLES = 100
_USUAL_SAMPLES = 10_000
_MOST_TYPES = 50
_LONGEST_LINE = 3000
_SHARE_ROUNDING = 0.005
_TWO_LANES = np.array([1.0, 0.5])
_TRUCK_COLUMNS = (
    Number("axles", "", whole=True, at_least=1, at_most=20),
    Number("base", "", "m", at_least=0, at_most=100),
    Number("mass", "", "t", above=0, at_most=1000),
    Number("share", "", at_least=0),
)


def _read_fleet(grid: Grid) -> Fleet:
    if len(grid[0]) != len(_TRUCK_COLUMNS):
        raise InputError(f"trucks has {len(grid[0])} columns; it needs 4: axles, base, mass, share")
    table = rows_of_numbers(grid, _TRUCK_COLUMNS, "trucks")
    total = table[:, 3].sum()
    require(
        min(abs(total - 1), abs(total / 100 - 1)) <= _SHARE_ROUNDING,
        "the shares in trucks sum to {total}; they must sum to 1, or to 100",
        total=total,
    )
    require(len(table) <= _MOST_TYPES, f"trucks has {len(table)} rows; the most is {_MOST_TYPES}")
    axles, bases, masses, shares = table[table[:, 3] > 0].T
    return Fleet(axles, bases, masses, shares / total)


def _read_lanes(grid: Grid) -> Array:
    cells = np.array([cell for row in grid for cell in row if cell is not None], dtype=object)
    weights = Series("lane_weights", "", at_least=0).numbers(cells)
    require(weights.any(), "lane_weights are all 0; at least one must be above 0")
    return weights[weights > 0]


def _check_line(positions: Array, ordinates: Array, *_: object) -> None:
    require(
        np.diff(positions) >= 0,
        "positions has {later} after {earlier}; they must be in rising order",
        later=positions[1:],
        earlier=positions[:-1],
    )
    length = positions[-1] - positions[0]
    require(
        0 < length <= _LONGEST_LINE,
        f"positions span {{length}}; the line's length must be above 0 and at most "
        f"{_LONGEST_LINE} (m)",
        length=length,
    )
    require(ordinates.any(), "ordinates are all 0; an influence line needs one that is not")


def _check_shares(counts: Array, shares: Array) -> None:
    require(
        shares.sum() <= 1 + _SHARE_ROUNDING,
        "shares sum to {total}; they must sum to at most 1",
        total=shares.sum(),
    )


def _lanes(weights: Array | None) -> Array:
    return _TWO_LANES if weights is None else weights


def _traffic(
    trucks: Fleet | None, gap: float, year: float, lane_weights: Array | None, growth: float
) -> Traffic:
    fleet = (trucks or convoys.PAPER_FLEET).in_year(year, growth)
    require(
        fleet.masses.min() > 0,
        "growth is {growth}, which leaves the trucks no mass in the year {year}",
        growth=growth,
        year=year,
    )
    return Traffic(fleet, gap, _lanes(lane_weights))


def _samples(asked: float | None, work_each: int, usual_work: int) -> int:
    usual = min(max(usual_work // work_each // 100 * 100, _LEAST_SAMPLES), _USUAL_SAMPLES)
    samples = int(asked or usual)
    require(
        samples * work_each <= _MOST_WORK,
        f"{samples} samples of these convoys are too much work: at most {_MOST_WORK // work_each} "
        "fit. Use fewer samples, trucks or points of the line",
    )
    return samples


def _effect(positions: Array, ordinates: Array, *options: Any) -> Array:
    *road, samples, seed = options
    line, traffic = InfluenceLine(positions, ordinates), _traffic(*road)
    axles = (2 * convoys.trucks_each_side(line, traffic) + 1) * int(traffic.fleet.axles.max())
    count = _samples(samples, axles, _USUAL_EFFECT_WORK)
    return np.array(convoys.effect_moments(line, traffic, count, int(seed)))


def _spectrum(
    positions: Array, ordinates: Array, crossings: float, size: float, *options: Any
) -> Array:
    bins, dead_stress, *road, samples, seed = options
    line, traffic = InfluenceLine(positions, ordinates), _traffic(*road)
    axles = int(size * traffic.fleet.axles.max()) * len(traffic.lane_weights)
    count = _samples(samples, axles * len(positions), _USUAL_SPECTRUM_WORK)
    cycles = convoys.cycles_per_convoy(line, traffic, int(size), count, int(seed))
    return rainflow.spectrum(cycles, int(bins), dead_stress) * [1, 1, crossings]


def _axle_factor(positions: Array, ordinates: Array, trucks: Fleet | None, effect: str) -> float:
    line, fleet = InfluenceLine(positions, ordinates), trucks or convoys.PAPER_FLEET
    return convoys.axle_factor(line, fleet, effect == "fatigue")


_POSITIONS = Series("positions", "Points of the influence line, rising; repeat one for a jump", "m")
_ORDINATES = Series(
    "ordinates",
    "Effect of 1 kN at each point. Only parts with the sign of the largest are loaded",
    "m for a moment",
)
_LANE_WEIGHTS = Table(
    "lane_weights",
    "Share of each lane's load that the element takes; if empty, two lanes with 1 and 0.5",
    default=None,
    reader=_read_lanes,
)
_TRUCKS = Table(
    "trucks",
    "Rows of axles, base (m), mass in 2020 (t) and share; if empty, the paper's five trucks",
    default=None,
    reader=_read_fleet,
)
_TRAFFIC = (
    _TRUCKS,
    Number(
        "gap", "From a truck's last axle to the next one's first", "m", default=15.0, at_least=1
    ),
    replace(CALENDAR_YEAR, default=float(convoys.BASE_YEAR)),
    _LANE_WEIGHTS,
    Number(
        "growth",
        "Yearly growth of the masses, as a share of those in 2020",
        "1/year",
        default=0.003,
        at_least=0,
        at_most=0.1,
    ),
    Number(
        "samples",
        "Convoys to simulate; if empty, up to 10000, and fewer of long ones",
        default=None,
        whole=True,
        at_least=_LEAST_SAMPLES,
    ),
    Number("seed", "Seed of the random numbers", default=1.0, whole=True, at_least=0),
)
_TRIANGLE = ([[0, 30, 60]], [[0, 15, 0]])

CONVOY_PROBABILITY = Function(
    name="CONVOY_PROBABILITY",
    summary="Probability that a convoy of its length has so many trucks of each type.",
    returns="the probability",
    equation="P = m!·Π(share^count / count!), with m = Σ count",
    source="B 1",
    arguments=(
        Series("counts", "Trucks of each type in the convoy", whole=True, at_least=0),
        Series("shares", "Share of each of those types in the traffic", at_least=0, at_most=1),
    ),
    example=([[2, 1, 1]], [[0.42, 0.38, 0.1]]),
    model=convoys.convoy_probability,
    check=_check_shares,
)

CONVOY_EFFECT = Function(
    name="CONVOY_EFFECT",
    summary="Mean and standard deviation of the effect of random convoys that fill the lanes.",
    returns="one row: mean and sd, as sizes, in kN times the unit of the ordinates",
    equation="Σ lane weight·Σ axle load·ordinate, with a truck at its worst on the line's peak",
    source="B 1, tables 1 and 2; the layout of axles and gaps is ours",
    arguments=(_POSITIONS, _ORDINATES, *_TRAFFIC),
    example=_TRIANGLE,
    model=_effect,
    check=_check_line,
    returns_array=True,
)

LOAD_CLASS_EFFECT = Function(
    name="LOAD_CLASS_EFFECT",
    summary="Effect of the AK load of class 1. An effect divided by it is a load class.",
    returns="the effect's size, in kN times the unit of the ordinates",
    equation="two axles of 1 t, 1.5 m apart, on the worst lane, and 0.1 t/m on every lane",
    source="B table 2, from which the use of the lanes is recovered; the load is known second-hand",
    arguments=(_POSITIONS, _ORDINATES, _LANE_WEIGHTS),
    example=_TRIANGLE,
    model=lambda x, y, lanes: convoys.class_one_effect(InfluenceLine(x, y), _lanes(lanes)),
    check=_check_line,
)

CONVOY_SPECTRUM = Function(
    name="CONVOY_SPECTRUM",
    summary="Stress spectrum of random convoys that cross an influence line, one in each lane.",
    returns="rows of range, mean and count as RAINFLOW_SPECTRUM's, for that number of convoys",
    equation="the rainflow count of Σ lane weight·Σ axle load·ordinate as the convoys cross",
    source="B 1 and 10; the layout of axles and gaps, and the counting, are ours",
    arguments=(
        _POSITIONS,
        Series("ordinates", "Stress from 1 kN at each point, tension positive", "MPa/kN"),
        Number("convoys", "Convoys in each lane: those of a year, for a yearly spectrum", above=0),
        Number("convoy_size", "Trucks in a convoy", whole=True, at_least=1, at_most=100),
        BINS,
        BIN_DEAD_STRESS,
        *_TRAFFIC,
    ),
    example=([[0, 15, 30]], [[0, 0.1, 0]], 100000, 2, 5),
    model=_spectrum,
    check=_check_line,
    returns_array=True,
)

CONVOY_AXLE_FACTOR = Function(
    name="CONVOY_AXLE_FACTOR",
    summary="How much greater the trucks' effect is with real axles than with the evenly spread "
    "ones of CONVOY_EFFECT and CONVOY_SPECTRUM.",
    returns="a factor on the effect or the stress: about 1 on a long line, and up to 1.8 on a "
    "short one",
    equation="each truck crosses alone, with the axles of a lorry of fatigue model 4 scaled to its "
    "base and mass, and then with even ones",
    source="ours; the lorries are those of EN 1991-2, known second-hand",
    arguments=(
        _POSITIONS,
        Series("ordinates", "Effect of 1 kN at each point"),
        _TRUCKS,
        Choice(
            "effect",
            "The mean of the trucks' peaks, or their equivalent range at an S-N slope of 3 or 5",
            default="peak",
            options=("peak", "fatigue"),
        ),
    ),
    example=([[0, 2, 4]], [[0, 1, 0]]),
    model=_axle_factor,
    check=_check_line,
)
