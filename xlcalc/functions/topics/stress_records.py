"""Stress records: rainflow counting and damage"""

import re
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlcalc import doubts
from xlcalc.errors import InputError
from xlcalc.functions.arguments import Number, Series
from xlcalc.functions.declaration import Function, require
from xlcalc.functions.topics.fatigue import CURVE, FACTOR, check_spectrum
from xlcalc.functions.topics.sn_curves import CURVE_TABLE
from xlcalc.models import fatigue, rainflow, sn_curves
from xlcalc.numeric import Array
from xlcalc.typed import tidy

_NO_READING = re.compile(
    r"""["']?([+-]?(nan|nan\(\w*\)|1\.#(qnan|snan|ind)0*)|#?n[./]?a\.?|n\.?d\.?|null|none|nil"""
    r"""|missing|no ?(data|value|reading)|[-–—*?]+)["']?""",
    re.IGNORECASE,
)
_OVERLOAD = re.compile(
    r"""["']?[+-]?(inf(inity)?|1\.#inf0*|over ?(load|range|flow)?|ovl|ovf|ol)["']?""", re.IGNORECASE
)
# Nines, with Campbell's 6999 and 7999 and the well logs' 999.25; and the ends of whole-number
# types, from 16 to 32 bits. The ends of floating-point types are all beyond _HUGE.
_CODE = re.compile(
    r"9{3,}(\.(9+|25))?|[67]999|7{4,}|8{4,}|3276[78]|65535|838860[78]|214748364[78]|4294967295"
)
_HUGE = 1e20
_MOST_CODES = 10
# How far a code lies outside the other readings, in their span: to be doubted, and to be skipped.
_DOUBTED, _SKIPPED = 0.25, 3


class _Record(Series):
    """A logger's words and codes for no reading are gaps."""

    def _read_filled(self, value: Any) -> NDArray[Any]:
        if isinstance(value, np.ndarray) and value.dtype == object:
            cells = [_reading(x) if isinstance(x, str) else x for x in value.flat]
            value = np.array(cells, dtype=object).reshape(value.shape)
        return _without_codes(super()._read_filled(value))


def _reading(text: str) -> str | None:
    if _OVERLOAD.fullmatch(tidy(text)):
        doubts.warn(
            f'"{tidy(text)}" in history is skipped as a gap; if the logger was overloaded there, '
            "the largest cycles are missed"
        )
        return None
    return None if _NO_READING.fullmatch(tidy(text)) else text


def _extreme_codes(readings: Array) -> list[float]:
    """The least and the greatest reading, if they are spelt as loggers' codes are."""
    extremes = {float(np.fmin.reduce(readings)), float(np.fmax.reduce(readings))}
    return sorted(x for x in extremes if _is_code(abs(x)))


def _is_code(size: float) -> bool:
    # To 7 digits as well, since single precision turns 999.9 into 999.900024.
    is_spelt_so = any(_CODE.fullmatch(f"{size:.{digits}g}") for digits in (7, 15))
    return size >= _HUGE or is_spelt_so


def _without_codes(readings: Array) -> Array:
    codes: list[float] = []
    rest = readings
    while len(codes) < _MOST_CODES and (found := _extreme_codes(rest)):
        codes += found
        rest = np.where(np.isin(rest, found), np.nan, rest)
    if not codes:
        return readings
    low, high = np.fmin.reduce(rest), np.fmax.reduce(rest)
    for code in codes:
        outside = max(low - code, code - high)
        if outside > _SKIPPED * (high - low) > 0:
            doubts.warn(
                f"{code:g} in history is taken for a logger's code for no reading, and skipped; "
                "empty those cells if it is, and change its last digit if it was measured"
            )
            readings = np.where(readings == code, np.nan, readings)
        elif outside > _DOUBTED * (high - low):
            doubts.warn(
                f"{code:g} in history is counted as a reading, but may be a logger's code for "
                "none; empty those cells if it is"
            )
    return readings


def _check_history(history: Array, *_: object) -> None:
    count = len(history) - np.count_nonzero(np.isnan(history))
    require(count >= 2, f"history has {count} reading{'s' * int(count != 1)}; it needs at least 2")


def _binned(history: Array, bins: float, dead_stress: float) -> Array:
    return rainflow.spectrum(rainflow.count_cycles(history), int(bins), dead_stress)


def _damage(
    history: Array, strength: float, repeats: float, curve: str, factor: float, dead: float | None
) -> float:
    stresses, means, counts = rainflow.count_cycles(history, repeats).T
    asymmetries: Any = None
    if curve == fatigue.GOODMAN:
        if dead is None:
            raise InputError(
                "dead_stress is empty, but the Goodman curve needs it: 0 if history includes it"
            )
        cycle = (stresses, means, dead)
        stresses, asymmetries = fatigue.peak_stress(*cycle), fatigue.asymmetry_of(*cycle)
    check_spectrum(stresses, counts, strength, curve, factor, asymmetries)
    return fatigue.miner_damage(stresses, counts, strength, curve, factor, asymmetries)


def _damage_on(history: Array, curve: sn_curves.Curve, repeats: float, factor: float) -> float:
    ranges, _, counts = rainflow.count_cycles(history, repeats).T
    return sn_curves.miner_damage(ranges, counts, curve, factor)


BINS = Number("bins", "Rows of the result", default=20.0, whole=True, at_least=1, at_most=1000)
BIN_DEAD_STRESS = Number(
    "dead_stress",
    "For the Goodman curve: the dead-load stress that you will add. It picks each bin's worst mean",
    "MPa",
    default=0.0,
)
_HISTORY = _Record(
    "history",
    "Readings in order of time. Empty cells, NAN and codes such as -9999 are skipped, so cycles "
    "within a gap are missed",
    "MPa, or any unit",
    gaps=True,
)
_STRESSES = replace(_HISTORY, unit="MPa")
_REPEATS = Number("repeats", "Times that the record occurs, end to end", default=1.0, at_least=1)
_SWINGS = [[0, 100, 20, 80, -60, 40, 0]]

RAINFLOW = Function(
    name="RAINFLOW",
    summary="Cycles of a stress history by rainflow counting, the residue as half cycles.",
    returns=(
        "a row of range, mean and count (1 or 0.5 without repeats) for each cycle, the "
        f"{rainflow.SORTED_CYCLES} largest first and in order; for a flat history, one row with a "
        "count of 0"
    ),
    equation="the rainflow rules of ASTM E1049, on the record written out repeats times",
    source="ASTM E1049, known second-hand; it gives the histogram of B 10",
    arguments=(_HISTORY, _REPEATS),
    example=([[-2, 1, -3, 5, -1, 3, -4, 4, -2]],),
    model=rainflow.count_cycles,
    check=_check_history,
    returns_array=True,
    warns=True,
)

RAINFLOW_SPECTRUM = replace(
    RAINFLOW,
    name="RAINFLOW_SPECTRUM",
    summary="Rainflow cycles in a fixed number of bins, on the safe side and with none dropped.",
    returns="a row of range, mean (without dead_stress) and count for each bin, the largest first",
    equation="bins of equal width, each with the greatest range and the worst mean of its cycles",
    arguments=(_HISTORY, BINS, BIN_DEAD_STRESS),
    example=(*RAINFLOW.example, 3),
    model=_binned,
)

HISTORY_DAMAGE = Function(
    name="HISTORY_DAMAGE",
    summary="Fatigue damage of a stress history that repeats, from its cycles as they are.",
    returns="the damage of all the repeats; the detail cracks at 1",
    equation="MINER_DAMAGE of the cycles of RAINFLOW(history, repeats)",
    source="ASTM E1049, known second-hand; B 9-10",
    arguments=(
        _STRESSES,
        CURVE[0],
        _REPEATS,
        *CURVE[1:],
        Number(
            "dead_stress",
            "Dead-load stress to add, which only the Goodman curve needs",
            "MPa",
            default=None,
        ),
    ),
    example=(_SWINGS, 71, 1000),
    model=_damage,
    check=_check_history,
    warns=True,
)

HISTORY_DAMAGE_CURVE = replace(
    HISTORY_DAMAGE,
    name="HISTORY_DAMAGE_CURVE",
    summary="Fatigue damage of a stress history, on an S-N curve of your own or a DNV class.",
    equation="MINER_DAMAGE_CURVE of the cycles of RAINFLOW(history, repeats)",
    arguments=(_STRESSES, CURVE_TABLE, _REPEATS, FACTOR),
    example=(_SWINGS, "DNV-D", 1000),
    model=_damage_on,
)
