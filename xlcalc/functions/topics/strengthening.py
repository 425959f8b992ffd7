"""Beam strengthened with added bars"""

from dataclasses import replace
from typing import Any

import numpy as np

from xlcalc.errors import InputError
from xlcalc.functions.arguments import Choice, Number, Series
from xlcalc.functions.declaration import Function, require
from xlcalc.functions.topics.beam import AREA, DEPTH, FC, FY, WIDTH
from xlcalc.models.strengthening import VARIABLES, Section, added_area
from xlcalc.numeric import Array, Floats

_AREA = replace(AREA, help="Area of the existing tension bars")
_SECTION = (
    _AREA,
    replace(FY, help="Yield strength of the existing bars"),
    replace(DEPTH, help="Depth from the compressed face to the existing bars"),
    replace(AREA, name="area_add", help="Area of the added bars; 0 for the beam as it was"),
    replace(FY, name="fy_add", help="Yield strength of the added bars"),
    replace(DEPTH, name="depth_add", help="Depth from the compressed face to the added bars"),
    FC,
    replace(WIDTH, help="Width of the beam"),
    Number(
        "utilisation",
        "Share of fy_add that the added bars reach, below 1 if they are added under load",
        default=1.0,
        at_least=0,
        at_most=1,
    ),
)
_EXAMPLE = (402, 550, 360, 226, 520, 410, 28, 200)
_ORDER = "fy, depth, fy_add, depth_add, fc, width and, if wanted, utilisation"


def _check_yield(*values: Floats) -> None:
    section = Section(*values)
    with np.errstate(all="ignore"):
        *_, block = section.forces_and_block()
        limit = section.deepest_block()
        require(
            block <= limit,
            "with area {area} and area_add {area_add} the steel would not yield: the compressed "
            "block would be {block} mm deep, and at this depth and depth_add the formula holds "
            "only to {limit} mm",
            area=section.area,
            area_add=section.area_add,
            block=np.round(block, 1),
            limit=np.round(limit, 1),
        )


def _mean_section(area: float, means: Array) -> Section:
    """The beam before strengthening, each mean being checked as the argument that it stands for."""
    by_name = {argument.name: argument for argument in _SECTION}
    values = {
        name: by_name[name].number(mean, f"value {place} of means, {name},")
        for place, (name, mean) in enumerate(zip(VARIABLES, means.tolist(), strict=False), start=1)
    }
    return Section(area=area, area_add=0.0, **{"utilisation": 1.0, **values})


def _check_added_area(
    area: float,
    means: Array,
    sds: Array,
    _moment: float,
    _target_beta: float,
    sd_moment: float,
    _model_factor: float,
    model_cov: float,
    _distribution: str,
) -> None:
    if len(means) not in (len(VARIABLES) - 1, len(VARIABLES)):
        raise InputError(f"means has {len(means)} values; it needs those of {_ORDER}")
    section = _mean_section(area, means)
    require(section.utilisation > 0, "the mean utilisation is 0, so added bars would add nothing")
    require(
        sds.any() or sd_moment + model_cov > 0,
        "sds are all 0; at least one must be above 0 for a β",
    )
    _check_yield(*section)


def _added_area(
    area: float,
    means: Array,
    sds: Array,
    moment: float,
    target_beta: float,
    sd_moment: float,
    *rest: Any,
) -> float:
    all_sds = np.pad(sds, (0, len(VARIABLES) - len(sds)))
    return added_area(_mean_section(area, means), all_sds, moment, sd_moment, target_beta, *rest)


STRENGTHENED_BEAM_CAPACITY = Function(
    name="STRENGTHENED_BEAM_CAPACITY",
    summary="Bending capacity of a rectangular beam strengthened with added tension bars.",
    returns="kN·m, with no partial factor; an error if the steel would not yield",
    equation="M = fa·Aa·da + fy·As·d − 0.5·(fa·Aa + fy·As)² / (fc·b); fa = utilisation·fy_add",
    source="C 1-3; utilisation is ours",
    arguments=_SECTION,
    example=_EXAMPLE,
    model=lambda *values: Section(*values).capacity(),
    check=_check_yield,
)

STRENGTHENED_BEAM_DERIVATIVES = Function(
    name="STRENGTHENED_BEAM_DERIVATIVES",
    summary="Derivatives of the strengthened beam's capacity, for its statistical linearisation.",
    returns="one column of seven, in kN·m per unit of fy, depth, fy_add, depth_add, fc, width "
    "and utilisation",
    equation="Di = ∂M/∂xi; the sd of M is then √Σ(Di·σi)²",
    source="C 4-5",
    arguments=_SECTION,
    example=_EXAMPLE,
    model=lambda *values: Section(*values).derivatives()[:, None],
    check=_check_yield,
    returns_array=True,
)

STRENGTHENED_BEAM_ADDED_AREA = Function(
    name="STRENGTHENED_BEAM_ADDED_AREA",
    summary="Least area of added bars that gives a beam a target β, by statistical linearisation.",
    returns="mm²; 0 if the beam needs none, and an error if the steel stops yielding first",
    equation="the least Aa at which (M − moment) / √(Σ(Di·σi)² + sd_moment²) = target_beta",
    source="C 3-6, solved for the added area",
    arguments=(
        _AREA,
        Series("means", f"Means of {_ORDER}", "MPa, mm"),
        Series("sds", "Their standard deviations, in the same order", "MPa, mm", at_least=0),
        Number("moment", "Bending moment to be carried", "kN·m", above=0),
        Number("target_beta", "Reliability index wanted"),
        Number("sd_moment", "Standard deviation of the moment", "kN·m", default=0.0, at_least=0),
        Number("model_factor", "Mean of the model uncertainty", default=1.0, above=0, at_most=2),
        Number(
            "model_cov", "Its CoV, which joins the capacity's", default=0.0, at_least=0, at_most=1
        ),
        Choice(
            "distribution",
            "Of the moment; gumbel is as in GUMBEL_LOAD_BETA",
            default="normal",
            options=("normal", "gumbel"),
        ),
    ),
    example=(402, [550, 360, 520, 410, 28, 200], [33, 7, 31, 8, 3.8, 4], 95, 3.8),
    model=_added_area,
    check=_check_added_area,
)
