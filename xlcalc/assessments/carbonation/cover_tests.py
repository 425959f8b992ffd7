"""The life of the cover, from tests of its absorption and pH when new and now."""

from xlcalc.assessments.common import life
from xlcalc.assessments.common.measurements import all_given, all_or_none
from xlcalc.kit.parts import Input, Rule, Step
from xlcalc.numeric import NEVER

_TESTS = (
    Input("absorption_new", "Water absorption when new", "%", "ω0", optional=True, example=4,
        above=0, usual=(1, 10)),
    Input("ph_new", "pH when new", "", "pH0", optional=True, example=12.6, above=0, at_most=14,
        usual=(12, 14)),
    Input("absorption_now", "Water absorption now", "%", "ω1", optional=True, example=4.4, above=0,
        usual=(1, 15)),
    Input("ph_now", "pH now", "", "pH1", optional=True, example=12.35, above=0, at_most=14,
        usual=(7, 13.5)),
)
INPUTS = (
    *_TESTS,
    Input("absorption_limit", "Greatest absorption allowed", "%", "ωk", default=6.5, above=0,
        usual=(3, 10)),
    Input("ph_limit", "Least pH allowed", "", "pHk", default=11.5, at_least=7, at_most=14,
        usual=(9, 12.5)),
    Input("environment_factor", "Factor for the environment", "", "K1", default=1, above=0,
        usual=(0.2, 1.5)),
    Input("protection_factor", "Factor for surface protection", "", "K2", default=1, above=0,
        usual=(0.5, 3)),
)
TESTED = all_given(_TESTS)
REQUIRES = (all_or_none(_TESTS),)
_LIMITS = "absorption_limit,ph_limit"


def _remaining_life(new: str) -> str:
    falling = f"COVER_REMAINING_LIFE(age,{new},condition_now,environment_factor,protection_factor)"
    return f"IF(OR(condition_now=0,condition_now<{new}),{falling},{NEVER:G})"


STEPS = (
    Step("condition_new", "Cover condition when new", "", "S0",
        f"COVER_CONDITION(absorption_new,ph_new,{_LIMITS})", digits="0.0000", when=TESTED),
    Step("condition_now", "Cover condition now", "", "S1",
        f"COVER_CONDITION(absorption_now,ph_now,{_LIMITS})", "0 at or past a limit.",
        digits="0.0000", when=TESTED),
    life.years("cover_life", "Remaining life of the cover", "", _remaining_life("condition_new"),
        when=TESTED),
    life.years("careful_cover_life", "The same if S0 was a quarter higher", "",
        _remaining_life("MIN(1.25*condition_new,0.99)"), when=TESTED),
)


def cautions(passes: str) -> tuple[Rule, ...]:
    matters = "OR(life=age+cover_life,age+careful_cover_life<required_life)"
    return (
        Rule(f"IF({TESTED},AND(condition_now>0,condition_now>=condition_new),FALSE)",
            "The cover tests no worse now than when new, so they set no life: check that the two "
            "pairs are not swapped.", key="no_decay"),
        Rule(f"IF({TESTED},AND({passes},{matters}),FALSE)",
            "The life rests on the cover as tested when new, where poor values are the unsafe "
            "guess: with S0 a quarter higher, it is {age+careful_cover_life:1} years.",
            key="cover_when_new"),
    )
