"""The span, and its reliability against cracking when new."""

from xlcalc.assessments.common import new_form, reliability, strengths
from xlcalc.assessments.common.measurements import all_or_none
from xlcalc.kit.expressions import Expr, Value, f
from xlcalc.kit.parts import Input, Step
from xlcalc.models.cracking import FRACTILE

form = new_form(__file__)
section, tested = form.section("span"), strengths.tests_table(form)
strength = section.input(
    "tensile_strength", wanted=True, example=1.8, cov=(0.135, 0.08, 0.35), above=0, usual=(0.7, 5)
)
stress = section.input(
    "tensile_stress", wanted=True, example=1.5, cov=(0.1, 0.03, 0.35), above=0, usual=(0.1, 8)
)
allowed = section.input("allowed_width", wanted=True, cov=(0.1, 0, 0.3), above=0, usual=(0.05, 0.5))
width = section.input("crack_width", wanted=True, cov=(0.2, 0.05, 0.5), above=0, usual=(0.02, 1))
tests = tested.input("tensile_strength_tests", optional=True, above=0, usual=strength.usual)
factor = form.rare.input("strength_factor", default=1, above=0, at_most=2, usual=(0.5, 1.3))
model_factor = reliability.model_factor(form.rare, 0)
form.require("stresses", f.COUNT(strength) + tests.given == f.COUNT(stress))
has_widths = all_or_none(form, allowed, width)
form.require("stresses_or_widths", f.OR(stress.given, has_widths))

steps = form.section("when_new")


def _effect(cell: Input, when: Expr) -> tuple[Step, Step]:
    """A characteristic effect and its CoV, with the model's uncertainty taken into both."""
    both = f.SQRT(cell.cov**2 + model_factor.cov**2)
    cov = steps.step(f"{cell.name}_cov_used", both, digits="0.000", when=when)
    size = cell / model_factor * (1 + FRACTILE * cov) / (1 + FRACTILE * cell.cov)
    return steps.step(f"{cell.name}_used", size, when=when), cov


_TESTED = f.CHARACTERISTIC_VALUE(tests, "lognormal", min_cov=strength.cov)
strength_used = steps.step("strength_used", f.IF(tests.given, _TESTED, strength), when=stress.given)
_STRESS = _effect(stress, stress.given)


def beta_of_stress(strength_cov: Value) -> Expr:
    return f.CRACK_BETA_STRESS(strength_used, strength_cov, *_STRESS, factor)


_FORMING = steps.step("beta_stress", beta_of_stress(strength.cov), when=stress.given)
_WIDTH = f.CRACK_BETA_WIDTH(allowed, allowed.cov, *_effect(width, has_widths))
beta_new = steps.step(
    "beta_new", f.MIN(_FORMING, steps.step("beta_width", _WIDTH, when=has_widths))
)
form.caution("small_stress", stress >= strength_used / 5, stress.given)
