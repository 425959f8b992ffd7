"""Chloride ingress"""

from dataclasses import replace
from typing import Any

import numpy as np

from xlcalc.functions.arguments import Choice, Number, Series
from xlcalc.functions.declaration import Function, require
from xlcalc.models import chloride
from xlcalc.models.chloride_cores import Core, fit_survey
from xlcalc.models.diffusion import MM2_PER_YEAR
from xlcalc.numeric import Array, Floats

COVER = Number("cover", "Concrete cover to the bar", "mm", at_least=0)
UNIT = Choice("unit", "Unit of diffusion", default="m2/s", options=tuple(MM2_PER_YEAR))

_SAME_UNIT = "unit of c_surface"
_DEPTH = Number("depth", "Depth below the surface", "mm", at_least=0)
_T = Number("t", "Time of exposure", "years", at_least=0)
_DIFFUSION = Number("diffusion", "Chloride diffusion coefficient D", "m²/s, or see unit", above=0)
_D_RCM = replace(_DIFFUSION, help="Chloride migration coefficient D_RCM at the age t_ref")
_C_SURFACE = Number("c_surface", "Chloride content at the surface", "any unit", at_least=0)
_C_CRITICAL = Number("c_critical", "Content at which corrosion starts", _SAME_UNIT, above=0)
_C_INITIAL = Number("c_initial", "Content of the concrete as cast", _SAME_UNIT, at_least=0)
_AGEING = Number("ageing", "Ageing exponent of D", at_least=0, below=1)
_T_REF = Number(
    "t_ref", "Age at which D holds, 28 days if left out", "years", default=28 / 365.25, above=0
)
_TEMPERATURE = Number(
    "temperature", "Mean temperature of the concrete", "K: °C + 273.15", at_least=223, at_most=353
)
_B_E = Number("b_e", "Sensitivity of D to temperature", "K", default=4800.0, at_least=0)
_FICK_OPTIONS = (replace(_C_INITIAL, default=0.0), UNIT, replace(_AGEING, default=0.0), _T_REF)
_FIB_ARGUMENTS = (
    _C_INITIAL,
    _AGEING,
    _TEMPERATURE,
    Number("convection_depth", "Depth Δx of the convection zone", "mm", default=0.0, at_least=0),
    _B_E,
    UNIT,
    _T_REF,
)
_SLICES = (
    Series("depths", "Depth of the middle of each slice", "mm", at_least=0),
    Series("contents", "Chloride content of each slice", "any unit", at_least=0),
    Number("age", "Time of exposure when the core was taken", "years", above=0, at_most=500),
)
_FIT_OPTIONS = (
    replace(_C_INITIAL, unit="unit of contents", default=0.0),
    Number("from_depth", "Shallower slices are left out", "mm", default=0.0, at_least=0),
)
_FIB_SOURCE = "fib Bulletin 34, known second-hand"


def check_cover(cover: Floats) -> None:
    require(
        (cover == 0) | (cover >= 0.3),
        "cover is {cover}, which looks like metres; it must be in mm",
        cover=cover,
    )


def check_diffusion(diffusion: Floats, unit: str, plausible: tuple[float, float]) -> None:
    """Refuse a D outside the `plausible` m²/s, and name the units in which it would be inside."""
    low, high = plausible

    def fits(value: Floats, unit: str) -> Any:
        in_si = value * MM2_PER_YEAR[unit] / MM2_PER_YEAR["m2/s"]
        return (in_si >= low * (1 - 1e-9)) & (in_si <= high * (1 + 1e-9))

    inside = fits(diffusion, unit)
    if np.all(inside):
        return
    slip = np.ravel(diffusion)[np.argmin(inside)]
    likely = [other for other in MM2_PER_YEAR if fits(slip, other)]
    units = " or ".join(f'"{other}"' for other in likely)
    in_si = " or ".join(f"{slip * MM2_PER_YEAR[x] / MM2_PER_YEAR['m2/s']:.3G}" for x in likely)
    advice = f"it would fit with unit {units}, which makes it {in_si} m²/s"
    require(
        inside,
        f'diffusion is {{diffusion}} in the unit "{unit}", outside the {low:g} to {high:g} m²/s '
        "of concrete, which is nearly always a slip of the unit; "
        + (advice if likely else "no unit on offer would fit"),
        diffusion=diffusion,
    )


def _check_content(
    depth: Floats, t: Floats, diffusion: Floats, cs: Floats, ci: Floats, unit: str, *_: Floats
) -> None:
    check_diffusion(diffusion, unit, chloride.PLAUSIBLE_DIFFUSION)


def _check_initiation(
    cover: Floats, diffusion: Floats, cs: Floats, ccr: Floats, ci: Floats, unit: str, *_: Floats
) -> None:
    check_cover(cover)
    check_diffusion(diffusion, unit, chloride.PLAUSIBLE_DIFFUSION)


def _fib_content(depth: Floats, t: Floats, diffusion: Floats, cs: Floats, *fib: Any) -> Floats:
    ci, ageing, temperature, convection, b_e, unit, t_ref = fib
    on_site = diffusion * chloride.temperature_factor(temperature, b_e)
    return chloride.content(depth - convection, t, on_site, cs, ci, unit, ageing, t_ref)


def _fib_initiation(cover: Floats, diffusion: Floats, cs: Floats, ccr: Floats, *fib: Any) -> Floats:
    ci, ageing, temperature, convection, b_e, unit, t_ref = fib
    on_site = diffusion * chloride.temperature_factor(temperature, b_e)
    return chloride.initiation_time(cover - convection, on_site, cs, ccr, ci, unit, ageing, t_ref)


def _check_fib_content(depth: Floats, t: Floats, diffusion: Floats, *rest: Any) -> None:
    *_, unit, _ = rest
    check_diffusion(diffusion, unit, chloride.PLAUSIBLE_DIFFUSION)


def _check_fib_initiation(cover: Floats, diffusion: Floats, *rest: Any) -> None:
    *_, unit, _ = rest
    check_cover(cover)
    check_diffusion(diffusion, unit, chloride.PLAUSIBLE_DIFFUSION)


def _survey_grid(depths: Array, *arguments: Any) -> list[list[Any]]:
    *survey, ids, size = arguments
    cores = fit_survey(np.full(len(depths), "") if ids is None else ids, depths, *survey)
    room = len(cores) if size is None else int(size)
    require(len(cores) <= room, f"core_ids names {len(cores)} cores, and there is room for {room}")
    empty = [None] * len(Core._fields)
    rows = [[name or "1", *(core or empty)] for name, core in cores.items()]
    rows += [[None, *empty]] * (room - len(rows))
    return [["" if cell is None else cell for cell in row] for row in rows]


CHLORIDE_INITIATION = Function(
    name="CHLORIDE_INITIATION",
    summary="Time until chloride at the bar reaches the content at which corrosion starts.",
    returns="years; 0 if c_initial is already critical, else 1E+99 (never) if c_surface is not "
    "above c_critical",
    equation="the t at which Ci + (Cs − Ci)·erfc(cover / (2·√(Da·t))) = Ccrit; "
    "Da = D·(t_ref/t)^ageing",
    source="A 13, E 11",
    arguments=(COVER, _DIFFUSION, _C_SURFACE, _C_CRITICAL, *_FICK_OPTIONS),
    example=(50, 1e-12, 3, 0.6, 0.1),
    model=chloride.initiation_time,
    check=_check_initiation,
)

CHLORIDE_CONTENT = Function(
    name="CHLORIDE_CONTENT",
    summary="Chloride content at a depth and a time, by Fick's second law.",
    returns="the content, in the unit of c_surface",
    equation="C = Ci + (Cs − Ci)·erfc(x / (2·√(Da·t))); Da = D·(t_ref/t)^ageing",
    source="E 7-10",
    arguments=(_DEPTH, _T, _DIFFUSION, _C_SURFACE, *_FICK_OPTIONS),
    example=(50, 30, 1e-12, 3, 0.1),
    model=chloride.content,
    check=_check_content,
)

CHLORIDE_FIT = Function(
    name="CHLORIDE_FIT",
    summary="Surface content and diffusion coefficient from a measured chloride profile.",
    returns="one row: Cs, D (m²/s), the standard errors of both, and the RMS residual. "
    "D holds at this age, so a forecast with ageing takes t_ref = age",
    equation="least squares on C = Ci + (Cs − Ci)·erfc(x / (2·√(D·age)))",
    source="E 8",
    arguments=(*_SLICES, *_FIT_OPTIONS),
    example=([5, 15, 25, 35, 45], [2.6, 1.7, 1.1, 0.6, 0.35], 20, 0.1),
    model=chloride.fit_profile,
    returns_array=True,
)

CHLORIDE_FIT_CORES = Function(
    name="CHLORIDE_FIT_CORES",
    summary="A fit of each core of a survey alone, and the curve that misses none of its front.",
    returns="a row for each core: its id; CHLORIDE_FIT's five values; the least Cs and D that "
    "reach its richest slice, and those from the last critical one inwards; if its rows look like "
    "several cores, their greatest difference at one depth; and the least D at which no one outer "
    "slice pulls the front back. A clean core has only its id",
    equation="as CHLORIDE_FIT; then Cs is raised to the slices where erfc ≥ 0.5, and D to the rest",
    source="E 8; the raising is ours",
    arguments=(
        *_SLICES,
        replace(_C_CRITICAL, unit="unit of contents"),
        *_FIT_OPTIONS,
        Series("core_ids", "The core of each slice, in any order", default=None, labels=True),
        Number(
            "size",
            'Rows to fill out to, with "", for a fixed block',
            default=None,
            at_least=1,
            at_most=1000,
            whole=True,
        ),
    ),
    example=([5, 15, 25, 35], [3.2, 1.1, 0.75, 0.58], 30, 0.6),
    model=_survey_grid,
    returns_array=True,
)

CHLORIDE_INITIATION_FIB = Function(
    name="CHLORIDE_INITIATION_FIB",
    summary="Time until corrosion starts, in the fib form: with temperature and a convection zone.",
    returns="years; 0 or 1E+99 (never) as for CHLORIDE_INITIATION",
    equation="CHLORIDE_INITIATION with cover − Δx (not below 0) for the cover, and ke·D_RCM for D",
    source=_FIB_SOURCE,
    arguments=(COVER, _D_RCM, _C_SURFACE, _C_CRITICAL, *_FIB_ARGUMENTS),
    example=(60, 8.9e-12, 3, 0.6, 0.1, 0.3, 283, 8.9),
    model=_fib_initiation,
    check=_check_fib_initiation,
)

CHLORIDE_CONTENT_FIB = Function(
    name="CHLORIDE_CONTENT_FIB",
    summary="Chloride content in the fib form: with temperature and a convection zone.",
    returns="the content, in the unit of c_surface",
    equation="CHLORIDE_CONTENT with depth − Δx (not below 0) for the depth, and ke·D_RCM for D",
    source=_FIB_SOURCE,
    arguments=(_DEPTH, _T, _D_RCM, _C_SURFACE, *_FIB_ARGUMENTS),
    example=(60, 50, 8.9e-12, 3, 0.1, 0.3, 283, 8.9),
    model=_fib_content,
    check=_check_fib_content,
)

CHLORIDE_TEMPERATURE_FACTOR = Function(
    name="CHLORIDE_TEMPERATURE_FACTOR",
    summary="Factor on a chloride diffusion coefficient measured at 293 K, for the site's climate.",
    returns="the factor ke",
    equation="ke = exp(b_e·(1/293 − 1/T))",
    source=_FIB_SOURCE,
    arguments=(_TEMPERATURE, _B_E),
    example=(283,),
    model=chloride.temperature_factor,
)
