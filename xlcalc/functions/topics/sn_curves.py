"""Any S-N curve, mean stress, and a fit to tests"""

import itertools
import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlcalc import doubts
from xlcalc.errors import InputError, NumberError
from xlcalc.functions.arguments import Choice, Number, Series, Table
from xlcalc.functions.cells import Grid, shown
from xlcalc.functions.declaration import Function, require
from xlcalc.functions.topics.fatigue import CYCLES, FACTOR, rows_of_numbers
from xlcalc.models import fatigue, sn_curves
from xlcalc.models.sn_curves import DNV_CLASSES, Curve, Segment
from xlcalc.numeric import NEVER, Array, Floats
from xlcalc.typed import bare

_MOST_APART = 0.05
# In MPa at 2e6 cycles. A curve outside has its columns swapped, or is for another unit.
_LEAST_STRENGTH, _MOST_STRENGTH = 1, 3000
_LEAST_SLOPE = 1
_STOPPED_ALIKE = 3
_CLASS = Choice(
    "curve_table",
    "",
    options=tuple(DNV_CLASSES),
    aliases={
        f"{body}{code} {word} {name.removeprefix('DNV-')} {where}": name
        for name in DNV_CLASSES
        for body, code in itertools.product(("DNV", "DNVGL"), ("", "-C203", "-RP-C203"))
        for word, where in itertools.product(("", "class", "curve"), ("", "air", "in air"))
    },
)
_SEGMENT_COLUMNS = (
    Number("the slope", "", above=0, at_most=100),
    Number("log a", "", above=0, at_most=300),
    Number("the limit", "", "cycles", default=NEVER, at_least=100),
)
_RUNOUT_MARKS = {
    **dict.fromkeys(("true", "yes", "y", "runout", "ro", "censored", "survived"), 1.0),
    **dict.fromkeys(("false", "no", "n", "failure", "failed", "fracture", "broken"), 0.0),
}


class _OnANamedCurve(Function):
    """No table can stand in a limit state, but the name of a class can."""

    @property
    def is_scalar(self) -> bool:
        return True


class _Runouts(Series):
    def _read_filled(self, value: Any) -> NDArray[Any]:
        cells = np.array(value, dtype=object, ndmin=1)
        marks = [_RUNOUT_MARKS.get(bare(str(cell)), cell) for cell in cells.flat]
        return super()._read_filled(np.array(marks, dtype=object).reshape(cells.shape))


def _read_curve(grid: Grid) -> Curve:
    filled = [cell for row in grid for cell in row if cell is not None]
    if len(filled) == 1 and isinstance(filled[0], str):
        return _CLASS.read(filled[0])
    if len(grid[0]) != len(_SEGMENT_COLUMNS):
        found = shown(filled[0]) if len(filled) == 1 else f"{len(grid[0])} columns wide"
        raise InputError(
            f'curve_table is {found}; it must be a name such as "DNV-D", or 3 columns: slope, '
            "log10 a, and the cycles up to which the row holds"
        )
    rows = rows_of_numbers(grid, _SEGMENT_COLUMNS, "curve_table")
    segments = tuple(Segment(*row) for row in rows.tolist())
    _check_segments(segments)
    return segments


def _check_segments(segments: tuple[Segment, ...]) -> None:
    for upper, lower in itertools.pairwise(segments):
        require(
            lower.limit > upper.limit,
            "curve_table has {later} cycles after {earlier}; its limits must rise",
            later=lower.limit,
            earlier=upper.limit,
        )
        apart = float(lower.log_cycles(upper.log_stress(upper.limit))) - math.log10(upper.limit)
        if not abs(apart) <= math.log10(1 + _MOST_APART):
            meeting = lower.log_a - apart
            raise NumberError(
                f"the segments of curve_table are over {_MOST_APART:.0%} apart at the knee, "
                f"{upper.limit:g} cycles; they meet if log a is {meeting:.3f}, not {lower.log_a:g}"
            )
    cycles = sn_curves.REFERENCE_CYCLES
    holding = segments[sum(segment.limit < cycles for segment in segments[:-1])]
    decades = holding.log_stress(cycles)
    if not math.log10(_LEAST_STRENGTH) <= decades <= math.log10(_MOST_STRENGTH):
        raise NumberError(
            f"curve_table allows 10^{decades:.1f} MPa at 2E6 cycles; its columns must be the "
            "slope, log10 a for ranges in MPa, and cycles, in that order"
        )


def _check_some_cycles(stresses: Array, cycles: Array, _: float, reference: float | None) -> None:
    require(bool(reference or cycles.any()), "cycles are all 0, so there is no equivalent range")


def _check_mean(_: Floats, mean: Floats, method: str, strength: Floats | None) -> None:
    if method == fatigue.SWT:
        return
    if strength is None:
        raise InputError(f"strength is empty, but the {method} method needs it (MPa)")
    require(
        mean < strength,
        "mean is {mean}; it must be below strength, {strength} (MPa)",
        mean=mean,
        strength=strength,
    )


def _fit(stresses: Array, cycles: Array, runouts: Array | None, slope: float | None) -> Array:
    ran_out = np.zeros(len(cycles), dtype=bool) if runouts is None else runouts == 1
    failures, least = np.count_nonzero(~ran_out), 3 if slope is None else 2
    require(failures >= least, f"{failures} of the tests failed; the fit needs at least {least}")
    require(
        slope is not None or np.ptp(np.log10(stresses[~ran_out])) > 1e-6,
        "every failure is at one stress, which fixes no slope; give slope",
    )
    if sn_curves.stopped_early(stresses, cycles, ran_out):
        doubts.warn(
            f"the {len(cycles) - failures} tests that are marked as run-outs are the shorter ones, "
            "so the marks may be turned round and the strength too high: in runouts, 1 is a test "
            "that was stopped unbroken, and 0 is a failure"
        )
    line = sn_curves.fit(stresses, cycles, ran_out, slope)
    if (longest := np.count_nonzero(cycles[~ran_out] == cycles.max())) >= _STOPPED_ALIKE:
        doubts.warn(
            f"{longest} tests end at exactly {cycles.max():g} cycles and are taken as failures; "
            "if they were stopped, mark them 1 in runouts"
        )
    if slope is None and line[0] < _LEAST_SLOPE:
        doubts.warn(
            f"the slope is only {line[0]:.2g}: the stresses come first, and then the cycles "
            "themselves, not their logarithms"
        )
    return line


CURVE_TABLE = Table(
    "curve_table",
    "Rows of slope m, log10 a and the cycles up to which they hold (last: the cut-off, or 1E+99); "
    'or a class in air, "DNV-B1" to "DNV-W3"',
    reader=_read_curve,
)
_RANGE = Number("stress", "Stress range", "MPa", at_least=0)
_RANGES = Series("stresses", "Stress range of each row", "MPa", at_least=0)
_SLOPE_HELP = "Slope m of the S-N line, as in N = a/Δσ^m"
_SPECTRUM = ([[100], [40]], [[1e5], [2e6]])

SN_CYCLES_CURVE = _OnANamedCurve(
    name="SN_CYCLES_CURVE",
    summary="Cycles to failure at one stress range, on an S-N curve of your own or a DNV class.",
    returns="the cycles N; 1E+99 below the cut-off",
    equation="N = a/(factor·Δσ)^m, on the first row whose limit N is within",
    source="the classes are those of DNV-RP-C203 (2016), table 2-1, known second-hand",
    arguments=(_RANGE, CURVE_TABLE, FACTOR),
    example=(100, "DNV-D"),
    model=sn_curves.cycles_to_failure,
)

SN_STRESS_CURVE = _OnANamedCurve(
    name="SN_STRESS_CURVE",
    summary="The stress range that lasts so many cycles, on a curve of your own or a DNV class.",
    returns="the range in MPa, divided by factor; past the last limit, the cut-off; 0 at 1E+99 "
    "cycles if there is none",
    equation="Δσ = (a/N)^(1/m)/factor, on the first row whose limit N is within",
    source=SN_CYCLES_CURVE.source,
    arguments=(Number("cycles", "Cycles to failure N", at_least=1), CURVE_TABLE, FACTOR),
    example=(2e6, "DNV-D"),
    model=sn_curves.stress_at,
)

MINER_DAMAGE_CURVE = Function(
    name="MINER_DAMAGE_CURVE",
    summary="Fatigue damage of a stress spectrum, on an S-N curve of your own or a DNV class.",
    returns="the damage; the detail cracks at 1",
    equation="D = Σ n/N, with N as in SN_CYCLES_CURVE",
    source=SN_CYCLES_CURVE.source,
    arguments=(_RANGES, CYCLES, CURVE_TABLE, FACTOR),
    example=(*_SPECTRUM, "DNV-D"),
    model=sn_curves.miner_damage,
)

EQUIVALENT_RANGE = Function(
    name="EQUIVALENT_RANGE",
    summary="The constant stress range that does a spectrum's damage, on a line of one slope.",
    returns="the range in MPa",
    equation="(Σ n·Δσ^m / reference_cycles)^(1/m)",
    source="Miner's sum on a straight S-N line",
    arguments=(
        _RANGES,
        CYCLES,
        Number("slope", _SLOPE_HELP, at_least=_LEAST_SLOPE, at_most=100),
        Number("reference_cycles", "Cycles of that range; if empty, Σ n", default=None, above=0),
    ),
    example=(*_SPECTRUM, 3),
    model=fatigue.equivalent_range,
    check=_check_some_cycles,
)

MEAN_STRESS_RANGE = Function(
    name="MEAN_STRESS_RANGE",
    summary="The range at zero mean that does a cycle's damage. Not for as-welded details.",
    returns="the range in MPa; a compressive mean counts as 0",
    equation="Goodman and Morrow: Δσ/(1 − σm/strength). Gerber: Δσ/(1 − (σm/strength)²). SWT: "
    "√(Δσ·(Δσ + 2σm))",
    source="Goodman; Gerber; Morrow; Smith, Watson and Topper; all known second-hand",
    arguments=(
        Number("stress_range", "Range of the cycle", "MPa", at_least=0),
        Number("mean", "Mean of the cycle with the dead load, tension positive", "MPa"),
        Choice(
            "method",
            "The correction",
            options=(fatigue.GOODMAN, fatigue.GERBER, fatigue.MORROW, fatigue.SWT),
            aliases={
                "modified Goodman": fatigue.GOODMAN,
                "Smith-Watson-Topper": fatigue.SWT,
                "Smith, Watson and Topper": fatigue.SWT,
            },
        ),
        Number(
            "strength",
            "Ultimate strength; for Morrow, the fatigue strength coefficient σf′. SWT needs none",
            "MPa",
            default=None,
            above=0,
        ),
    ),
    example=(120, 100, "Goodman", 500),
    model=fatigue.range_at_zero_mean,
    check=_check_mean,
)

SN_FIT = Function(
    name="SN_FIT",
    summary="The S-N line of greatest likelihood through fatigue tests, run-outs included.",
    returns="one row: m, log a, the sd s of log N, the characteristic log a, and its range at 2E6 "
    "cycles",
    equation="log10 N is normal(log a − m·log10 Δσ, s); with r failures and f = r − 2 (r − 1 if "
    "slope is given), the characteristic log a is log a − t(0.95; f)·√(1 + 1/r)·s·√(r/f)",
    source="the rule of EN 1990, annex D, known second-hand; its use with run-outs is ours",
    arguments=(
        Series("stresses", "Stress range of each test", "MPa", above=0),
        Series("cycles", "Cycles at which it failed or was stopped", above=0),
        _Runouts(
            "runouts",
            "1 for a test that was stopped unbroken; 0 or empty for a failure",
            default=None,
            whole=True,
            at_least=0,
            at_most=1,
            gaps=True,
        ),
        Number("slope", f"{_SLOPE_HELP}, if fixed", default=None, above=0, at_most=100),
    ),
    example=([[200, 160, 120, 90, 70]], [[2.4e5, 4.2e5, 1.7e6, 2.4e6, 5e6]], [[0, 0, 0, 0, 1]]),
    model=_fit,
    returns_array=True,
    warns=True,
)
