"""The form, the element, and the stages that follow carbonation."""

from functools import partial

from xlcalc.assessments.common import new_form, reliability, serviceability
from xlcalc.assessments.common.life import Life
from xlcalc.kit.expressions import f

form = new_form(__file__)

element = form.section("element")
cover = element.input("cover", example=30, cov=(0.12, 0.03, 0.4), at_least=1, usual=(5, 120))
life = Life(form, element, 25, 60)
measured = element.input(
    "measured_depth", wanted=True, example=16, cov=(0.22, 0.1, 0.6), at_least=0, usual=(1, 100)
)
measured.may_be_zero = True
end = element.input("end_of_life", default="depassivation", options=("depassivation", "spalling"))
target = serviceability.target(life, element, optional=True)
co2 = form.rare.input("air_co2", default=0.00082, above=0, at_most=2, usual=(0.0005, 0.01))
model_factor = reliability.model_factor(form.rare, 0.35)

stages = form.section("stages")
_stage = partial(stages.input, at_least=0, may_be_zero=True)
depassivation = _stage("depassivation_years", default=0, example=3, usual=(0.5, 15))
cracking = _stage("cracking_years", optional=True, example=12, usual=(0.5, 40))
spalling = _stage("spalling_years", optional=True, example=8, usual=(0.5, 40))
SPALLS = end == "spalling"
BY_HALVES = f.AND(SPALLS, f.ISBLANK(cracking))

entered = form.section("entered")
