"""Bending and shear capacity of a concrete beam"""

from dataclasses import replace

import numpy as np

from xlcalc import doubts
from xlcalc.functions.arguments import Number
from xlcalc.functions.declaration import Function, require
from xlcalc.models import beam
from xlcalc.numeric import Floats

# The limits are far outside any real beam: they are there to catch metres, Pa, psi and ksi.
AREA = Number("area", "Area of the tension steel", "mm²", at_least=0)
FY = Number("fy", "Yield strength of the steel", "MPa", at_least=100, at_most=2500)
FC = Number("fc", "Compressive strength of the concrete", "MPa", at_least=5, at_most=200)
WIDTH = Number("width", "Width of the beam, or of its web", "mm", at_least=10)
DEPTH = Number("depth", "Effective depth, from the compressed face to the steel", "mm", at_least=10)
_MOST_STEEL = 0.1


def _check_capacity(*values: Floats) -> None:
    area, _, _, width, depth, flange_width, flange_depth = values
    require(
        (flange_width == 0) | (flange_width >= width),
        "flange_width is {flange}; it is the whole flange, so it must be at least the width, "
        "{width} (mm)",
        flange=flange_width,
        width=width,
    )
    require(
        np.where(
            flange_width == 0, flange_depth == 0, (flange_depth >= 1) | (flange_width == width)
        ),
        "flange_width is {width} and flange_depth is {depth}; a T-beam needs both, in mm, and a "
        "rectangular beam neither",
        width=flange_width,
        depth=flange_depth,
    )
    require(
        flange_depth <= depth,
        "flange_depth is {flange}; it must be at most the depth, {depth} (mm)",
        flange=flange_depth,
        depth=depth,
    )
    concrete = width * depth + np.maximum(flange_width - width, 0) * flange_depth
    if np.any(area > _MOST_STEEL * concrete):
        doubts.warn(
            f"area is over {_MOST_STEEL:.0%} of the concrete's section: check that it is in mm², "
            "and width and depth in mm."
        )


def _check_shear(
    _area: Floats,
    fc: Floats,
    width: Floats,
    _depth: Floats,
    links: Floats,
    fy_links: Floats | None,
    gamma_c: Floats,
    _gamma_s: Floats,
    _cot_theta: Floats | None,
    axial_stress: Floats,
) -> None:
    require(
        fy_links is not None or links == 0, "links is {links}, which needs fy_links", links=links
    )
    require(
        links <= _MOST_STEEL * width,
        "links is {links}, over a tenth of the width: it is the area of the legs over their "
        "spacing, in mm² per mm",
        links=links,
    )
    most = 0.6 * fc / gamma_c
    require(
        axial_stress <= most,
        "axial_stress is {stress}; it must be at most 0.6·fc/gamma_c, {most} (MPa)",
        stress=axial_stress,
        most=np.round(most, 2),
    )


_FLANGE = Number("flange_depth", "Thickness of the flange, if any", "mm", default=0.0, at_least=0)
_SECTION = (
    AREA,
    FY,
    FC,
    WIDTH,
    DEPTH,
    replace(_FLANGE, name="flange_width", help="Whole effective width of the flange, if any"),
    _FLANGE,
)

BEAM_MOMENT_CAPACITY = Function(
    name="BEAM_MOMENT_CAPACITY",
    summary="Bending capacity of a rectangular or T-beam with bars or bonded tendons.",
    returns="kN·m, with no partial factor",
    equation="M = As·fs·(d − As·fs / (2·α1·fc·b)); α1 = max(0.85 − 0.0015·fc, 0.67); fs is "
    "BEAM_STEEL_STRESS, usually fy; in a T-beam the flange's overhang carries its share",
    source="A 5, A 10; steel that does not yield is ours",
    arguments=_SECTION,
    example=(1500, 400, 30, 300, 550),
    model=lambda *values: beam.Section(*values).capacity(),
    check=_check_capacity,
    warns=True,
)

BEAM_STEEL_STRESS = Function(
    name="BEAM_STEEL_STRESS",
    summary="Stress in a beam's tension steel at failure. Below fy, the failure is brittle.",
    returns="MPa, at most fy",
    equation="fs = min(fy, 700·(d − c)/c), where α1·fc·(the section within β1·c) = As·fs; "
    "β1 = max(0.97 − 0.0025·fc, 0.67)",
    source="plane sections, with the stress block of A 5",
    arguments=_SECTION,
    example=(8000, 500, 30, 300, 550),
    model=lambda *values: beam.Section(*values).steel_stress(),
    check=_check_capacity,
    warns=True,
)

CORRODED_BEAM_FACTOR = Function(
    name="CORRODED_BEAM_FACTOR",
    summary="Factor on a corroded beam's moment, for the scatter that its bars do not explain.",
    returns="at most 1, and 1 up to a loss of 0.05",
    equation="min(full_factor, 1)^w, where w rises from 0 at a loss of 0.05 to 1 at 0.12",
    source="ours, from beams tested to failure",
    arguments=(
        Number("loss", "Fraction of the steel's section that is gone", at_most=1),
        Number("full_factor", "The factor of a badly corroded beam", above=0),
    ),
    example=(0.1, 0.8),
    model=beam.corroded_factor,
    for_sheets=True,
)

BEAM_SHEAR_CAPACITY = Function(
    name="BEAM_SHEAR_CAPACITY",
    summary="Shear capacity of a concrete beam, with or without vertical links.",
    returns="kN; for design give fck, fyk and the partial factors 1.5 and 1.15",
    equation="max(Vc, min(Vs, Vmax)); Vc = (max(0.18/γc·k·(100·ρ·fc)^(1/3), 0.035·k^1.5·√fc) + "
    "0.15·σ)·b·d; Vs = links·0.9·d·fy/γs·cot θ; Vmax = 0.9·d·b·0.6·(1 − fc/250)·fc/γc / "
    "(cot θ + tan θ)",
    source="EN 1992-1-1:2004, 6.2.2-3, second-hand",
    arguments=(
        replace(AREA, help="Area of the tension steel that is anchored beyond the section"),
        FC,
        WIDTH,
        DEPTH,
        Number("links", "Area of the legs over their spacing", "mm²/mm", default=0.0, at_least=0),
        replace(FY, name="fy_links", help="Yield strength of the links", default=None),
        Number("gamma_c", "Partial factor of the concrete", default=1.0, at_least=1, at_most=3),
        Number("gamma_s", "Partial factor of the steel", default=1.0, at_least=1, at_most=3),
        Number(
            "cot_theta",
            "cot θ of the struts, if not the best",
            default=None,
            at_least=beam.COT_THETA[0],
            at_most=beam.COT_THETA[1],
        ),
        Number("axial_stress", "Mean axial stress; compression is positive", "MPa", default=0.0),
    ),
    example=(1500, 30, 300, 550, 0.5, 500),
    model=beam.shear_capacity,
    check=_check_shear,
)
