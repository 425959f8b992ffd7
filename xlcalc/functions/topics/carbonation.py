"""Carbonation"""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from xlcalc.doubts import warn
from xlcalc.functions.arguments import Number
from xlcalc.functions.declaration import Function, require
from xlcalc.functions.topics.chloride import COVER, UNIT, check_cover, check_diffusion
from xlcalc.models import carbonation
from xlcalc.models.diffusion import MM2_PER_YEAR
from xlcalc.numeric import Floats

_T = Number("t", "Time of exposure", "years", at_least=0)
# Pure CO2 weighs 2 kg/m³, so the upper limit catches ppm.
_CO2 = Number("co2", "CO2 in the air; 450 ppm is 0.00082", "kg/m³", at_least=0, at_most=2)
# Dense concretes reach 95 (mm²/yr)/(kg/m³), and tables in 1E-11 (m²/s)/(kg/m³) run up to 80.
_DENSEST = 85
_FICK_ARGUMENTS = (
    Number("diffusion", "Diffusion coefficient D of CO2", "m²/s, or see unit", above=0),
    _CO2,
    Number("binding", "CO2 that the concrete binds as it carbonates", "unit of co2", above=0),
)


def _depth_and_time(
    suffix: str,
    manner: str,
    front: Callable[..., carbonation.Front],
    *,
    arguments: tuple[Any, ...],
    example: tuple[float, ...],
    equation: str,
    source: str,
    check: Callable[..., None] = lambda *_: None,
    warns: bool = False,
) -> tuple[Function, Function]:
    """A model's depth and its inverse, which differ in their first argument alone."""

    def check_time(cover: Floats, *parameters: Any) -> None:
        check_cover(cover)
        check(*parameters)

    depth = Function(
        name=f"CARBONATION_DEPTH{suffix}",
        summary=f"Depth of carbonation at a time, {manner}.",
        returns="mm",
        equation=f"xc = {equation}",
        source=source,
        arguments=(_T, *arguments),
        example=(50, *example),
        model=lambda t, *parameters: front(*parameters).depth(t),
        check=lambda t, *parameters: check(*parameters),
        warns=warns,
    )
    time = Function(
        name=f"CARBONATION_TIME{suffix}",
        summary=f"Time until carbonation reaches the bar, {manner}.",
        returns="years; 1E+99 (never) if the front does not move",
        equation=f"the t at which cover = {equation}",
        source=source,
        arguments=(COVER, *arguments),
        example=(20, *example),
        model=lambda cover, *parameters: front(*parameters).arrival(cover),
        check=check_time,
        warns=warns,
    )
    return depth, time


def _check_fick(diffusion: Floats, co2: Floats, binding: Floats, *rest: Any) -> None:
    check_diffusion(diffusion, rest[-1], carbonation.PLAUSIBLE_DIFFUSION)
    require(
        binding > co2,
        "binding is {binding}; it must be above co2, {co2}, and in the same unit",
        binding=binding,
        co2=co2,
    )


def _check_resistance(resistance: Floats, *_: Floats) -> None:
    least = float(np.min(resistance))
    if least < _DENSEST:
        warn(
            f"resistance is {least:g} (mm²/yr)/(kg/m³), denser than almost any concrete; if it is "
            f"in 1E-11 (m²/s)/(kg/m³), enter {least * 1e-11 * MM2_PER_YEAR['m2/s']:.0f}"
        )


def _check_coefficient(depth: Floats, age: Floats) -> None:
    require(
        depth >= 0.1,
        "depth is {depth}; it must be at least 0.1 (mm). Where no carbonation shows, enter the "
        "least depth that the test can show, such as 1",
        depth=depth,
    )


CARBONATION_DEPTH, CARBONATION_TIME = _depth_and_time(
    "",
    "by the square root of time",
    carbonation.square_root_front,
    arguments=(Number("coefficient", "Carbonation coefficient K", "mm/√yr", at_least=0),),
    example=(3,),
    equation="K·√t",
    source="E 5, with its constants as one",
)

CARBONATION_COEFFICIENT = Function(
    name="CARBONATION_COEFFICIENT",
    summary="Carbonation coefficient K from a depth measured on site.",
    returns="mm/√yr",
    equation="K = xc / √age",
    source="E 5, with its constants as one",
    arguments=(
        Number("depth", "Measured depth of carbonation", "mm"),
        Number("age", "Time of exposure when it was measured", "years", above=0, at_most=500),
    ),
    example=(15, 25),
    model=carbonation.coefficient_from_depth,
    check=_check_coefficient,
)

CARBONATION_DEPTH_FICK, CARBONATION_TIME_FICK = _depth_and_time(
    "_FICK",
    "by Fick's first law",
    carbonation.fick_front,
    arguments=(*_FICK_ARGUMENTS, UNIT),
    example=(1e-8, 0.00082, 60),
    equation="√(2·D·C·t / m0)",
    source="E 4-5",
    check=_check_fick,
)

CARBONATION_DEPTH_CLIMATE, CARBONATION_TIME_CLIMATE = _depth_and_time(
    "_CLIMATE",
    "by Fick's first law with factors for the concrete and the climate",
    carbonation.climate_front,
    arguments=(
        *_FICK_ARGUMENTS,
        Number("k1", "Factor for the mean moisture of the concrete", above=0),
        Number("k2", "Factor for the conditions of service", above=0),
        Number("k3", "Factor for the water-cement ratio", above=0),
        Number("exponent", "Climate exponent n; 0 under shelter", at_least=0, below=0.5),
        Number("t_ref", "Reference time t0", "years", default=1.0, above=0),
        UNIT,
    ),
    example=(1e-8, 0.00082, 60, 0.8, 1.2, 1.1, 0.1),
    equation="√(2·k1·k2·k3·D·C·t / a)·(t0/t)^n",
    source="E 6",
    check=_check_fick,
)

CARBONATION_DEPTH_FIB, CARBONATION_TIME_FIB = _depth_and_time(
    "_FIB",
    "in the fib form",
    carbonation.fib_front,
    arguments=(
        Number(
            "resistance",
            "Inverse resistance Racc in the accelerated test; 1E-11 (m²/s)/(kg/m³) is 315.6",
            "(mm²/yr)/(kg/m³)",
            at_least=10,
        ),
        Number("humidity", "Mean relative humidity RH, as 75, not 0.75", "%", above=1, at_most=100),
        Number("curing_days", "Length of curing", "days", at_least=0.5),
        Number("wet_share", "Share ToW of days with 2.5 mm of rain or more", at_least=0, below=1),
        Number("driving_rain", "Probability pSR of driving rain; 0 indoors", at_least=0, at_most=1),
        replace(_CO2, default=0.00082),
        Number("k_t", "Factor kt from the test to natural carbonation", default=1.25, above=0),
        Number("error_term", "Error term ε", "unit of resistance", default=315.5, at_least=0),
    ),
    example=(2144.448, 75, 3, 0.2, 0.1),
    equation="√(2·ke·kc·(kt·Racc + ε)·Cs·t)·(0.0767/t)^w; ke = ((1 − (RH/100)^5) / "
    "(1 − 0.65^5))^2.5; kc = (curing_days/7)^−0.567; w = (pSR·ToW)^0.446 / 2",
    source="fib Bulletin 34, known second-hand",
    check=_check_resistance,
    warns=True,
)
