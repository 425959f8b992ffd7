"""Steel that rusts in the open, and a tube under uneven corrosion"""

import numpy as np

from xlcalc.doubts import warn
from xlcalc.functions.arguments import Number
from xlcalc.functions.declaration import Function, require
from xlcalc.models import tube
from xlcalc.numeric import Floats

_SECTION = (
    Number("diameter", "Outer diameter when new", "mm", at_least=5),
    Number("wall", "Thickness of the wall when new", "mm", above=0),
    Number("loss_bottom", "Thickness lost from outside at the bottom", "mm", at_least=0),
    Number("loss_top", "Thickness lost from outside at the top", "mm", at_least=0),
)
# In MPa, and far above the strength of any steel.
_IMPOSSIBLE_STRESS = 10_000


def _check_section(diameter: Floats, wall: Floats, *_: Floats) -> None:
    require(
        2 * wall <= diameter,
        "wall is {wall}; it must be at most half of the diameter, {diameter} (mm)",
        wall=wall,
        diameter=diameter,
    )


def _check_stress(force: Floats, diameter: Floats, wall: Floats, *_: Floats) -> None:
    require(
        force >= 0,
        "force is {force}, a compression; it must be a tension, as buckling is not checked",
        force=force,
    )
    _check_section(diameter, wall)
    with np.errstate(all="ignore"):
        when_new = tube.stress(force, diameter, wall, 0.0, 0.0)
    require(
        when_new <= _IMPOSSIBLE_STRESS,
        "force is {force}, which would stress even the new tube to {stress} MPa; force must be "
        "in kN, and diameter and wall in mm",
        force=force,
        stress=np.round(when_new),
    )


_CLIMATE = (
    Number("temperature", "Yearly mean temperature", "°C", at_least=-40, at_most=50),
    Number("humidity", "Yearly mean relative humidity", "%", above=1, at_most=100),
    Number("so2", "Deposition of sulphur dioxide", "mg/(m²·day)", at_least=0),
    Number("chloride", "Deposition of chloride", "mg/(m²·day)", at_least=0),
)
_FITTED_CLIMATES = ((-17.1, 28.7), (34, 93), (0.7, 150.4), (0.4, 760.5))


def _check_climate(*values: Floats) -> None:
    for argument, value, (low, high) in zip(_CLIMATE, values, _FITTED_CLIMATES, strict=True):
        if np.any((value < low) | (value > high)):
            warn(
                f"{argument.name} is outside {low:g} to {high:g} {argument.unit}, the range for "
                "which the equation was fitted"
            )


STEEL_LOSS = Function(
    name="STEEL_LOSS",
    summary="Thickness that bare carbon steel loses in the open air, from one face.",
    returns="mm",
    equation="r·t^b up to 20 years, and then r·20^b·(1 + b·(t − 20)/20)",
    source="ISO 9224, known second-hand",
    arguments=(
        Number("t", "Time of exposure", "years", at_least=0),
        Number("first_year", "Loss r in the first year", "mm", at_least=0, at_most=2),
        Number("exponent", "Exponent b", default=tube.USUAL_EXPONENT, above=0, at_most=2),
    ),
    example=(75, 0.05),
    model=tube.open_air_loss,
)

STEEL_FIRST_YEAR_LOSS = Function(
    name="STEEL_FIRST_YEAR_LOSS",
    summary="Thickness that bare carbon steel loses in its first year, from the climate.",
    returns="mm",
    equation="(1.77·Pd^0.52·exp(0.020·RH + f) + 0.102·Sd^0.62·exp(0.033·RH + 0.040·T))/1000, with "
    "f = 0.150·(T − 10) up to 10 °C, and −0.054·(T − 10) above",
    source="ISO 9223, known second-hand",
    arguments=_CLIMATE,
    example=(9, 78, 10, 30),
    model=tube.first_year_loss,
    check=_check_climate,
    warns=True,
)

TUBE_LOSS = Function(
    name="TUBE_LOSS",
    summary="Thickness of steel lost by a time, as corrosion slows towards a final loss.",
    returns="mm",
    equation="δ = δ0·(1 − exp(−k·t))",
    source="D 1",
    arguments=(
        Number("t", "Time of exposure", "years", at_least=0),
        Number("final_loss", "Loss δ0 that corrosion tends to", "mm", at_least=0),
        Number("rate", "Rate k at which it gets there", "1/year", at_least=0),
    ),
    example=(40, 2.5, 0.06),
    model=tube.loss,
)

TUBE_AREA = Function(
    name="TUBE_AREA",
    summary="Section left of a tube that corrodes from outside.",
    returns="mm²; 0 once the wall has rusted through",
    equation="A = π·((D − loss_bottom − loss_top)² − (D − 2·wall)²) / 4",
    source="D 2, D 8",
    arguments=_SECTION,
    example=(140, 10, 2, 1),
    model=tube.area,
    check=_check_section,
)

TUBE_CORROSION_COEFFICIENT = Function(
    name="TUBE_CORROSION_COEFFICIENT",
    summary="Corrosion coefficient of a tube: the share of its section that is lost.",
    returns="from 0 to 1; 1 once the wall has rusted through",
    equation="k = 1 − A/A0",
    source="D, in the text after equation 12",
    arguments=_SECTION,
    example=(140, 10, 2, 1),
    model=tube.corrosion_coefficient,
    check=_check_section,
)

TUBE_STRESS = Function(
    name="TUBE_STRESS",
    summary="Greatest stress in a tube in tension, with the bending that uneven corrosion adds.",
    returns="MPa; 1E+99 once the wall has rusted through, so that any check of it fails",
    equation="σ = N/A + N·e·c/I, with e the shift of the centroid and c its distance from the "
    "thinnest side",
    source="D 8-11",
    arguments=(Number("force", "Tensile force", "kN"), *_SECTION),
    example=(700, 140, 10, 2, 1),
    model=tube.stress,
    check=_check_stress,
)
