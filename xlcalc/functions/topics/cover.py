"""Condition of the cover, and life in four stages"""

from xlcalc.errors import InputError
from xlcalc.functions.arguments import Number
from xlcalc.functions.declaration import Function, require
from xlcalc.models import cover
from xlcalc.numeric import Floats


def _check_stages(
    carbonation: Floats, depassivation: Floats, cracking: Floats | None, spalling: Floats | None
) -> None:
    if (cracking is None) != (spalling is None):
        empty = "t_cracking" if cracking is None else "t_spalling"
        raise InputError(f"{empty} is empty; give both t_cracking and t_spalling, or neither")


def _check_condition(
    absorption: Floats, ph: Floats, absorption_limit: Floats, ph_limit: Floats
) -> None:
    require(
        absorption * 40 >= absorption_limit,
        "absorption is {absorption}, under a fortieth of absorption_limit, {limit}; both must "
        "be in the same unit",
        absorption=absorption,
        limit=absorption_limit,
    )


def _check_remaining_life(age: Floats, new: Floats, now: Floats, *_: Floats) -> None:
    require(
        (now < new) | (now == 0),
        "condition_now is {now}; it must be below condition_new, {new}, as a cover that shows no "
        "decay gives no rate to forecast from",
        now=now,
        new=new,
    )


FOUR_STAGE_LIFE = Function(
    name="FOUR_STAGE_LIFE",
    summary="Life of a concrete element as the sum of four stages of decay.",
    returns="years; without the last two stages, twice the first two, which is a hypothesis",
    equation="T = t0 + t1 + t2 + t3, or T = 2·(t0 + t1)",
    source="E 1-2",
    arguments=(
        Number("t_carbonation", "Time to carbonate the cover", "years", at_least=0),
        Number("t_depassivation", "Further time until the bars corrode", "years", at_least=0),
        Number("t_cracking", "Time of corrosion with cracking", "years", default=None, at_least=0),
        Number("t_spalling", "Time of corrosion with spalling", "years", default=None, at_least=0),
    ),
    example=(25, 5, 15, 10),
    model=cover.four_stage_life,
    check=_check_stages,
)

COVER_CONDITION = Function(
    name="COVER_CONDITION",
    summary="Measure S of the protection that the cover still gives, from its absorption and pH.",
    returns="S; 0 at or past either limit",
    equation="S = (ωk − ω)/ωk · (pH − pHk)/pHk",
    source="E 13",
    arguments=(
        Number("absorption", "Capillary water absorption ω", "%", above=0),
        Number("ph", "pH of the cover", above=0, at_most=14),
        Number("absorption_limit", "Greatest absorption allowed, ωk", "%", above=0),
        Number("ph_limit", "Least pH allowed, pHk", at_least=7, at_most=14),
    ),
    example=(5, 12.1, 6.5, 11.5),
    model=cover.condition,
    check=_check_condition,
)

COVER_REMAINING_LIFE = Function(
    name="COVER_REMAINING_LIFE",
    summary="Years for which the cover will still protect the bars, from its fall in condition.",
    returns="years from now; 0 if condition_now is 0",
    equation="T = age·S1 / (S0 − S1)·K1·K2",
    source="E 12",
    arguments=(
        Number("age", "Time in service", "years", above=0, at_most=500),
        Number("condition_new", "COVER_CONDITION when new, S0", at_least=0, below=1),
        Number("condition_now", "COVER_CONDITION at this age, S1", at_least=0, below=1),
        Number("k1", "Factor for the aggressiveness of the environment", default=1.0, above=0),
        Number("k2", "Factor for added protection of the surface", default=1.0, above=0),
    ),
    example=(20, 0.0368, 0.012),
    model=cover.remaining_life,
    check=_check_remaining_life,
)
