"""The life of the cover, from tests of its absorption and pH when new and now."""

from functools import partial

from xlcalc.assessments.carbonation.inputs import form, life
from xlcalc.assessments.common.life import years
from xlcalc.assessments.common.measurements import all_or_none
from xlcalc.kit.expressions import Expr, f
from xlcalc.kit.parts import PASSES, Step
from xlcalc.numeric import NEVER

tests = form.section("cover_tests")
_test = partial(tests.input, optional=True, above=0)
_NEW = (
    _test("absorption_new", example=4, usual=(1, 10)),
    _test("ph_new", example=12.6, at_most=14, usual=(12, 14)),
)
_NOW = (
    _test("absorption_now", example=4.4, usual=(1, 15)),
    _test("ph_now", example=12.35, at_most=14, usual=(7, 13.5)),
)
_LIMITS = (
    tests.input("absorption_limit", default=6.5, above=0, usual=(3, 10)),
    tests.input("ph_limit", default=11.5, at_least=7, at_most=14, usual=(9, 12.5)),
)
_FACTORS = (
    tests.input("environment_factor", default=1, above=0, usual=(0.2, 1.5)),
    tests.input("protection_factor", default=1, above=0, usual=(0.5, 3)),
)
TESTED = all_or_none(form, *_NEW, *_NOW)

steps = form.section("cover_life")
new = steps.step("condition_new", f.COVER_CONDITION(*_NEW, *_LIMITS), digits="0.0000", when=TESTED)
now = steps.step("condition_now", f.COVER_CONDITION(*_NOW, *_LIMITS), digits="0.0000", when=TESTED)


def _remaining(name: str, first: Expr) -> Step:
    falling = f.COVER_REMAINING_LIFE(life.age, first, now, *_FACTORS)
    return years(steps, name, f.IF(f.OR(now == 0, now < first), falling, NEVER), when=TESTED)


ends = years(steps, "cover_end", life.age + _remaining("cover_life", new), when=TESTED)
careful = _remaining("careful_cover_life", f.MIN(1.25 * new, 0.99))


def judge() -> None:
    """Once the life is settled."""
    governs, careful_end = life.life == ends, life.age + careful
    form.criterion("cover_life", ends >= life.required, governs)
    form.caution("no_decay", now < new, f.N(now) > 0)
    holds = f.AND(f.NOT(governs), careful_end >= life.required)
    form.caution("cover_when_new", holds, f.AND(TESTED, PASSES), careful=careful_end)
