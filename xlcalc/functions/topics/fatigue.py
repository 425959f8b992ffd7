"""Fatigue damage and life"""

import itertools
from collections.abc import Sequence

import numpy as np

from xlcalc.errors import InputError
from xlcalc.functions.arguments import Choice, Number, Series
from xlcalc.functions.cells import Cell, Grid
from xlcalc.functions.declaration import Function, require
from xlcalc.models import fatigue
from xlcalc.numeric import Array, Floats
from xlcalc.typed import parse_number

# No detail is this strong in fatigue, and no structural steel this weak in tension.
_MOST_FATIGUE_STRENGTH = 300

_EN1993 = ("EN 1993", "EN 1993-1-9", "Eurocode 3", "Eurocode 3-1-9", "Eurocode 3 part 1-9", "EC3")
_EN1992 = ("EN 1992", "EN 1992-1-1", "Eurocode 2", "EC2")
_OTHER_NAMES = {
    f"{country} {standard}{edition} {kind}": curve
    for curve, standards, edition_of, kinds in (
        ("EN1993", _EN1993, ":2005", ("", "direct", "normal")),
        ("EN1993-shear", _EN1993, ":2005", ("shear",)),
        ("EN1992-bar", _EN1992, ":2004", ("", "bar", "bars", "rebar", "reinforcement")),
    )
    for country in ("", "BS", "DIN", "NF", "NEN", "SS", "NS", "UNI", "PN")
    for standard in standards
    for edition in ("", edition_of)
    for kind in kinds
}

FACTOR = Number("factor", "Partial factor on the stress", default=1.0, above=0)
CYCLES = Series("cycles", "Cycles of each row", at_least=0)
_STRESS_HELP = "Stress range or, on the Goodman curve, peak stress"
_ASYMMETRY_HELP = "ρ = σmin/σmax, which only the Goodman curve needs"
CURVE = (
    Number(
        "strength",
        "Detail category (EN1993), range at 1E6 cycles (EN1992-bar) or ultimate strength (Goodman)",
        "MPa",
        above=0,
    ),
    Choice(
        "curve",
        "S-N curve. Goodman is for plain steel, and unsafe for welds and notches",
        default="EN1993",
        options=(*fatigue.RANGE_CURVES, fatigue.GOODMAN),
        aliases=_OTHER_NAMES,
    ),
    FACTOR,
)
_ASYMMETRY = Number("asymmetry", _ASYMMETRY_HELP, default=None, at_least=-1, at_most=1)
_CYCLE = (
    Number("stress_range", "Range of the cycle", "MPa", at_least=0),
    Number("mean", "Mean of the cycle, tension positive", "MPa"),
    Number("dead_stress", "Dead-load stress, unless the mean includes it", "MPa", default=0.0),
)
_YEARLY = (
    Number("yearly_damage", "Damage done in a year, at reference_age", "1/year", at_least=0),
    Number(
        "growth",
        "Yearly increase of that damage as a share of it, past and future: 0.02 for 2%",
        "1/year",
        default=0.0,
        at_least=0,
        at_most=1,
    ),
    Number("reference_age", "Age at which yearly_damage holds", "years", default=0.0, at_least=0),
)
_PAST_GROWTH = Number(
    "past_growth",
    "The growth up to reference_age, if it differs: 0 takes every past year as that one, and "
    "below 0 as worse",
    "1/year",
    default=None,
    at_least=-1,
    at_most=1,
)


def rows_of_numbers(grid: Grid, columns: Sequence[Number], name: str) -> Array:
    """The rows of a table below any headings, without the empty ones."""
    rows = itertools.dropwhile(lambda row: not any(map(_is_figure, row[1])), enumerate(grid, 1))
    table = [
        [
            column.default
            if cell is None and not column.required
            else column.number(cell, f"{column.name} in row {place} of {name}")
            for column, cell in zip(columns, row, strict=True)
        ]
        for place, row in rows
        if any(cell is not None for cell in row)
    ]
    if not table:
        *first, last = (column.name for column in columns)
        raise InputError(f"{name} has no row of numbers; it needs {', '.join(first)} and {last}")
    return np.array(table)


def _is_figure(cell: Cell) -> bool:
    return parse_number(cell, ".") is not None if isinstance(cell, str) else cell is not None


def _check_curve(strength: Floats, curve: str, factor: Floats, asymmetry: Floats | None) -> None:
    if curve != fatigue.GOODMAN:
        require(
            strength <= _MOST_FATIGUE_STRENGTH,
            f"strength is {{strength}}, like an ultimate strength; the {curve} curve needs a "
            f"fatigue strength, at most {_MOST_FATIGUE_STRENGTH} (MPa)",
            strength=strength,
        )
    elif asymmetry is None:
        raise InputError(
            "asymmetry is empty, but the Goodman curve needs it: σmin/σmax, from -1 to 1"
        )


def _check_stress(
    stress: Floats, strength: Floats, curve: str, factor: Floats, asymmetry: Floats | None
) -> None:
    _check_curve(strength, curve, factor, asymmetry)
    if curve == fatigue.GOODMAN:
        require(
            stress * factor <= strength,
            "the peak stress with its factor is {peak}, so the steel breaks at once; it must be "
            "at most the ultimate strength, {strength} (MPa)",
            peak=stress * factor,
            strength=strength,
        )


def check_spectrum(
    stresses: Array, cycles: Array, strength: float, curve: str, factor: float, rho: Array | None
) -> None:
    _check_stress(np.where(cycles > 0, stresses, 0), strength, curve, factor, rho)


def _check_growth(growth: Floats, reference_age: Floats, past_growth: Floats | None) -> None:
    name, past = ("growth", growth) if past_growth is None else ("past_growth", past_growth)
    require(
        fatigue.first_year_share(past, reference_age) >= 0,
        f"{name} is {{growth}}, which {{age}} years back gives a negative yearly damage; it must "
        "be at most 1/reference_age",
        growth=past,
        age=reference_age,
    )


SN_CYCLES = Function(
    name="SN_CYCLES",
    summary="Cycles to failure at one stress, from an S-N curve.",
    returns="the cycles N; 1E+99 below the cut-off",
    equation=(
        "EN1993: slope 3 through strength at 2E6 cycles, 5 from 5E6, cut off at 1E8. EN1993-shear: "
        "slope 5, cut off at 1E8. EN1992-bar: slopes 5 and 9 about strength at 1E6. Goodman: σ "
        "linear in log N, from σu at 1 cycle to 0.5·σu/(1 − 0.5·ρ) at 1E7"
    ),
    source="B 8 and figure 3; EN 1993-1-9 and EN 1992-1-1, known second-hand",
    arguments=(Number("stress", _STRESS_HELP, "MPa", at_least=0), *CURVE, _ASYMMETRY),
    example=(100, 71),
    model=fatigue.cycles_to_failure,
    check=_check_stress,
)

SN_KNEE_STRESS = Function(
    name="SN_KNEE_STRESS",
    summary="Stress at the knee of an S-N curve: on EN1993, the constant-amplitude fatigue limit.",
    returns="the stress in MPa, divided by factor so that it compares with unfactored stresses",
    equation="the stress at 5E6 cycles (EN1993), 1E8 (shear), 1E6 (bar) or 1E7 (Goodman)",
    source=SN_CYCLES.source,
    arguments=(*CURVE, _ASYMMETRY),
    example=(71,),
    model=fatigue.knee_stress,
    check=_check_curve,
)

SN_CUTOFF_STRESS = Function(
    name="SN_CUTOFF_STRESS",
    summary="Stress below which a cycle does no damage.",
    returns=SN_KNEE_STRESS.returns,
    equation="the stress at 1E8 cycles (EN1993, shear), 0 (bar) or 0.5·σu/(1 − 0.5·ρ) (Goodman)",
    source=SN_CYCLES.source,
    arguments=(*CURVE, _ASYMMETRY),
    example=(71,),
    model=fatigue.cutoff_stress,
    check=_check_curve,
)

MINER_DAMAGE = Function(
    name="MINER_DAMAGE",
    summary="Fatigue damage of a stress spectrum, by Miner's linear sum.",
    returns="the damage; the detail cracks at 1",
    equation="D = Σ n/N, with N as in SN_CYCLES",
    source="B 9-10",
    arguments=(
        Series("stresses", f"{_STRESS_HELP}, of each row", "MPa", at_least=0),
        CYCLES,
        *CURVE,
        Series(
            "asymmetry",
            f"{_ASYMMETRY_HELP}: one value, or one for each row",
            default=None,
            at_least=-1,
            at_most=1,
            repeats=True,
        ),
    ),
    example=([[100], [40]], [[1e5], [2e6]], 71),
    model=fatigue.miner_damage,
    check=check_spectrum,
)

CYCLE_PEAK_STRESS = Function(
    name="CYCLE_PEAK_STRESS",
    summary="Peak stress σmax of a counted cycle, for the Goodman curve.",
    returns="σmax in MPa; compression counts as tension of the same size",
    equation="σmax = |mean + dead_stress| + stress_range/2",
    source="B 8-9",
    arguments=_CYCLE,
    example=(120, 60, 80),
    model=fatigue.peak_stress,
)

CYCLE_ASYMMETRY = Function(
    name="CYCLE_ASYMMETRY",
    summary="Asymmetry ρ of a counted cycle, for the Goodman curve.",
    returns="ρ, from −1 (fully reversed) to 1 (no range)",
    equation="ρ = σmin/σmax = 1 − stress_range/σmax",
    source="B 8-9",
    arguments=_CYCLE,
    example=(120, 60, 80),
    model=fatigue.asymmetry_of,
)

FATIGUE_DAMAGE = Function(
    name="FATIGUE_DAMAGE",
    summary="Fatigue damage accumulated by an age, the yearly damage growing linearly.",
    returns="the damage; the paper strengthens at 0.8",
    equation="D = ∫ yearly_damage·(1 + growth·(t − reference_age)) dt, from 0 to age",
    source="B 10 and figure 4",
    arguments=(Number("age", "Age of the element", "years", at_least=0), *_YEARLY, _PAST_GROWTH),
    example=(30, 0.01, 0.02, 30),
    model=fatigue.damage_at_age,
    check=lambda age, yearly_damage, *trend: _check_growth(*trend),
)

FATIGUE_AGE_AT_DAMAGE = Function(
    name="FATIGUE_AGE_AT_DAMAGE",
    summary="Age at which the accumulated fatigue damage reaches a level.",
    returns="the age in years; 1E+99 if no damage is done",
    equation="the age at which FATIGUE_DAMAGE equals damage",
    source=FATIGUE_DAMAGE.source,
    arguments=(
        Number("damage", "Level of damage: 0.8 to strengthen", above=0),
        *_YEARLY,
        _PAST_GROWTH,
    ),
    example=(0.8, 0.01, 0.02, 30),
    model=fatigue.age_at_damage,
    check=FATIGUE_DAMAGE.check,
)

FATIGUE_LIFE = Function(
    name="FATIGUE_LIFE",
    summary="Whole fatigue life, counted from age 0. The remaining life is this less the age.",
    returns="the life in years; 1E+99 if no damage is done",
    equation="T = life_factor · the age at which FATIGUE_DAMAGE equals 1",
    source=FATIGUE_DAMAGE.source,
    arguments=(
        *_YEARLY,
        Number("life_factor", "Factor of safety on the life", default=0.9, above=0, at_most=1),
        _PAST_GROWTH,
    ),
    example=(0.01, 0.02, 30),
    model=fatigue.life,
    check=lambda yearly, growth, age, life_factor, past: _check_growth(growth, age, past),
)
