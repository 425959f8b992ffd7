"""Corrosion of bars"""

from dataclasses import replace

from xlcalc.functions.arguments import Number, Series
from xlcalc.functions.declaration import Function, require
from xlcalc.models import corrosion
from xlcalc.numeric import Array

_D0 = Number("d0", "Diameter of the bar when new", "mm", at_least=1)
_T_INIT = Number("t_init", "Age at which corrosion starts; 1E+99 is never", "years", at_least=0)
_HISTORY = (
    Number("t", "Age of the structure", "years", at_least=0),
    _T_INIT,
    Number("alpha", "Corrosion current α one year after it starts", "µA/cm²", at_least=0),
    Number("gamma", "Exponent γ of the current's growth; 0 is constant", default=0.0, above=-1),
)
_PITTING_FACTOR = Number(
    "pitting_factor", "Deepest pit over the mean penetration, usually 4 to 8", at_least=1
)
_ANY_PITTING = replace(
    _PITTING_FACTOR, help=f"{_PITTING_FACTOR.help}; 1 is no pitting", default=1.0
)
_SURVEY = (
    Number("loss", "Fraction of the section found gone", default=None, at_least=0, at_most=1),
    Number("loss_age", "Age at which that was found", "years", default=0.0, at_least=0),
)
_FRACTILE = Number("fractile", "Such as 0.05, in place of the mean", default=None, above=0, below=1)
_PITTING_SOURCE = "Val and Melchers, known second-hand"


def _check_fit(times: Array, currents: Array, t_init: float) -> None:
    require(
        times > t_init,
        "times has {time}, which is not after t_init, {t_init}; the model has no current until "
        "then, so correct t_init or leave that measurement out",
        time=times,
        t_init=t_init,
    )


CORROSION_CURRENT = Function(
    name="CORROSION_CURRENT",
    summary="Corrosion current density that changes as a power of the time since initiation.",
    returns="µA/cm²; 0 until t_init",
    equation="i = α·(t − ti)^γ",
    source="A 7",
    arguments=_HISTORY,
    example=(35, 17, 1.5, 0.5),
    model=corrosion.current,
)

CORROSION_PENETRATION = Function(
    name="CORROSION_PENETRATION",
    summary="Mean depth of steel that the corrosion current has taken: half the loss of diameter.",
    returns="mm; 0 until t_init",
    equation="x = 0.0116·α·(t − ti)^(γ+1) / (γ+1)",
    source="A 6-8",
    arguments=_HISTORY,
    example=(50, 17, 1.5, 0.5),
    model=corrosion.penetration,
)

REBAR_DIAMETER_T = Function(
    name="REBAR_DIAMETER_T",
    summary="Diameter of a uniformly corroding bar at a given age.",
    returns="mm; d0 until t_init, and never below 0",
    equation="d = d0 − 0.0232·α·(t − ti)^(γ+1) / (γ+1)",
    source="A 8, A 12",
    arguments=(_D0, *_HISTORY),
    example=(25, 50, 17, 1.5, 0.5),
    model=corrosion.bar_diameter,
)

REBAR_AREA_T = Function(
    name="REBAR_AREA_T",
    summary="Section left of one corroding bar at a given age, with or without pitting.",
    returns="mm², never below 0",
    equation="A = π·d(t)²/4, or π·d0²/4 − PIT_AREA(d0, R·x) where that is less",
    source=f"A 11-12; pitting after {_PITTING_SOURCE}",
    arguments=(_D0, *_HISTORY, _ANY_PITTING),
    example=(25, 50, 17, 1.5, 0.5, 6),
    model=corrosion.bar_area,
)

SURVEYED_DIAMETER = Function(
    name="SURVEYED_DIAMETER",
    summary="Diameter of a bar at a given age, before or after its loss was measured.",
    returns="mm, never below 0; with no loss, that of REBAR_DIAMETER_T",
    equation="d = d0·√(1 − loss·t/loss_age) until loss_age, and then d0·√(1 − loss) − "
    "2·(x(t) − x(loss_age)), where x is CORROSION_PENETRATION",
    source="ours, with A 8",
    arguments=(_D0, *_HISTORY, *_SURVEY),
    example=(25, 50, 30, 1.5, 0, 0.1, 30),
    model=lambda *bar: corrosion.SurveyedBar(*bar).diameter(),
    for_sheets=True,
)

SURVEYED_AREA = Function(
    name="SURVEYED_AREA",
    summary="Section left of one bar at a given age, before or after its loss was measured.",
    returns="mm², never below 0; with no loss, that of REBAR_AREA_T",
    equation="A = π·d²/4, or π·d0²/4 − PIT_AREA(d0, R·(d0 − d)/2) where that is less; d is "
    "SURVEYED_DIAMETER",
    source=f"ours, with A 11-12; pitting after {_PITTING_SOURCE}",
    arguments=(_D0, *_HISTORY, *_SURVEY, _ANY_PITTING),
    example=(25, 50, 30, 1.5, 0, 0.1, 30, 6),
    model=lambda *values: corrosion.SurveyedBar(*values[:-1]).area(values[-1]),
    for_sheets=True,
)

PIT_DEPTH = Function(
    name="PIT_DEPTH",
    summary="Depth of the deepest corrosion pit at a given age.",
    returns="mm; 0 until t_init",
    equation="p = R·0.0116·α·(t − ti)^(γ+1) / (γ+1)",
    source=_PITTING_SOURCE,
    arguments=(_PITTING_FACTOR, *_HISTORY),
    example=(6, 20, 0, 1),
    model=corrosion.pit_depth,
)

PIT_AREA = Function(
    name="PIT_AREA",
    summary="Section that one hemispherical pit takes from a bar.",
    returns="mm² lost; the whole section once the pit is as deep as the bar",
    equation="d0²·(u²·acos(u) + (asin(u) − u·√(1 − u²)) / 2); u = p/d0",
    source=_PITTING_SOURCE,
    arguments=(_D0, Number("pit_depth", "Depth of the pit", "mm", at_least=0)),
    example=(20, 5),
    model=corrosion.pit_area,
)

RESIDUAL_FORCE = Function(
    name="RESIDUAL_FORCE",
    summary="Yield force of a corroded bar over that of the sound bar, as tension tests show it.",
    returns="the mean ratio, or its fractile; extrapolated beyond a loss of about 0.5",
    equation="lognormal, with the mean (1 − loss)^1.56 and σ² = 0.045² − 0.375²·ln(1 − loss) for "
    "its logarithm; no fractile is above the sound bar's",
    source="ours, fitted to 706 tests compiled by Matthews et al. (2024)",
    arguments=(
        Number("loss", "Mean loss of mass or section, as a fraction", at_least=0, at_most=1),
        _FRACTILE,
    ),
    example=(0.1, 0.05),
    model=corrosion.TESTED_BARS.ratio,
)

EFFECTIVE_BAR_AREA = Function(
    name="EFFECTIVE_BAR_AREA",
    summary="Area of sound steel that carries the same force as a corroded bar does in tests.",
    returns="mm²: the mean, or its fractile",
    equation="A0·RESIDUAL_FORCE(1 − area/A0, fractile); A0 = π·d0²/4",
    source=RESIDUAL_FORCE.source,
    arguments=(_D0, Number("area", "Section that is left", "mm²", at_least=0), _FRACTILE),
    example=(25, 440, 0.05),
    model=corrosion.effective_area,
    for_sheets=True,
)

CORROSION_FIT = Function(
    name="CORROSION_FIT",
    summary="α and γ of the corrosion current, from currents measured at several ages.",
    returns="one row: α (µA/cm²), γ, the standard errors of both, and the RMS residual (µA/cm²)",
    equation="least squares on i = α·(t − ti)^γ",
    source="A 7",
    arguments=(
        Series("times", "Age of the structure at each measurement", "years", at_least=0),
        Series("currents", "Measured corrosion current densities", "µA/cm²", at_least=0),
        replace(_T_INIT, help="Age at which corrosion started"),
    ),
    example=([19, 22, 26, 30, 35], [2.0, 3.5, 4.4, 5.5, 6.3], 17),
    model=corrosion.fit_current,
    check=_check_fit,
    returns_array=True,
)
