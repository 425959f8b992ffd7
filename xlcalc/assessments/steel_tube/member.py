"""The tube, its force and its target."""

from xlcalc.assessments.common import load_period, new_form, reliability, strengths
from xlcalc.assessments.common.life import Life
from xlcalc.assessments.common.targets import Target
from xlcalc.kit.expressions import f

form = new_form(__file__)
section, tests = form.section("member"), strengths.tests_table(form)
diameter = section.input(
    "diameter", example=140, cov=(0.005, 0, 0.05), at_least=5, usual=(20, 2000)
)
wall = section.input("wall", example=10, cov=(0.01, 0.005, 0.15), above=0, usual=(1.5, 80))
_YIELD = {"at_least": 100, "at_most": 2500, "usual": (180, 850)}
steel = strengths.Strength(
    form, section, tests, "strength", example=245, cov=(0.06, 0.03, 0.2), **_YIELD
)
force = section.input(
    "force", example=440, cov=(0.05, 0.02, 0.6), cov_example=0.15, above=0, usual=(5, 50000)
)
period = load_period.period_input(section)
model_factor = reliability.model_factor(section, 0, cov_example=0.05)

required = form.section("required")
life = Life(form, required, 25, 50)
allowed = required.input(
    "allowed_pf", example=7.2e-5, wanted=True, above=0, below=0.5, usual=(1e-8, 0.001)
)
its_beta = form.basis.step("target_beta", f.BETA_FROM_PF(allowed), when=allowed.given)
load = load_period.LoadPeriod(life, period)
target = load.settle(Target(form, allowed, its_beta))
