"""The detail's S-N curve, and the factors on its stresses."""

from functools import partial

from xlcalc.assessments.common import new_form
from xlcalc.kit.expressions import ROW, Expr, Listed, Value, f, only_if
from xlcalc.kit.parts import CYCLES, SCIENTIFIC, Column, Section, Step
from xlcalc.models import fatigue
from xlcalc.models.sn_curves import DNV_CLASSES
from xlcalc.numeric import NEVER

_SEGMENTS, _SEGMENTS_OF_A_CLASS = 4, 2
form = new_form(__file__)

detail = form.section("detail")
_CURVES = (*fatigue.RANGE_CURVES, fatigue.GOODMAN, *DNV_CLASSES, "table")
curve = detail.input("curve", default="EN1993", options=_CURVES)
strength = detail.input("strength", example=71, wanted=True, above=0, usual=(20, 2000))
_optional = partial(detail.input, optional=True)
thickness = _optional("thickness", above=0, usual=(3, 200))
method = _optional("assessment_method", options=("damage tolerant", "safe life"))
consequence = _optional("consequence", options=("low", "high"))
stress_factor = detail.input("stress_factor", default=1, example=1.15, at_least=1, usual=(1, 2.5))
exponent = form.rare.input(
    "thickness_exponent", optional=True, at_least=0, at_most=1, usual=(0.05, 0.4), may_be_zero=True
)
GOODMAN, OWN, BAR = curve == fatigue.GOODMAN, curve == "table", curve == "EN1992-bar"
DIRECT, SHEAR, _DNV = curve == "EN1993", curve == "EN1993-shear", f.LEFT(curve, 3) == "DNV"

own = form.table("own_curve", _SEGMENTS, name="curve_table", optional=True, fixed=True)
slopes = own.input("curve_slopes", above=0, at_most=100, usual=(2.5, 29))
intercepts = own.input("curve_intercepts", above=0, at_most=300, usual=(9, 80))
limits = own.input("curve_limits", optional=True, at_least=100, usual=(1e4, NEVER))
used = form.table("curve_in_use", _SEGMENTS, name="curve_used", when=f.OR(_DNV, OWN))


def _in_use(name: str, constant: str, typed: Expr, digits: str) -> Column:
    of_own = only_if(slopes.at(ROW).given, typed)
    either = f.IF(_DNV, f.DNV_CONSTANT(curve, constant, ROW), of_own)
    cells: list[Value] = [either if i < _SEGMENTS_OF_A_CLASS else of_own for i in range(_SEGMENTS)]
    return used.column(name, cells, digits=digits)


_in_use("used_slopes", "slope", slopes.at(ROW), "General")
_in_use("used_intercepts", "log_a", intercepts.at(ROW), "0.000")
used_limits = _in_use("used_limits", "limit", limits.at(ROW).otherwise(NEVER), CYCLES)

factors = form.section("factors")
_AT_100 = f.SN_CYCLES_CURVE(100, used)
at_100 = factors.step("endurance_at_100", _AT_100, digits=SCIENTIFIC, when=used.when)
NAMED = f.COUNT(used) == 0
_BY_METHOD = Listed((1, 1.15, 1.35)).at(1 + (method == "safe life") + (consequence == "high"))
material = factors.step("material_factor", _BY_METHOD, when=f.NOT(f.ISBLANK(method)))
_factor = partial(factors.step, digits="0.000")
safety = _factor("safety_factor", stress_factor * f.MAX(material, 1))
_USUAL = f.IF(_DNV, f.DNV_CONSTANT(curve, "thickness_exponent"), 0.2)
power = factors.step("exponent_used", exponent.otherwise(_USUAL), when=thickness.given)
size = _factor("thickness_factor", f.MAX(thickness / 25, 1) ** power, when=power.given)
factor = _factor("total_factor", safety * f.MAX(size, 1), after=[at_100])

form.require("strength_stated", strength.given, f.NOT(f.OR(_DNV, OWN, own.given)))
form.require("own_curve_chosen", f.AND(OWN, own.given), f.OR(OWN, own.given))
_CHOSEN = f.COUNTA(method, consequence)
form.require("method_whole", _CHOSEN == 2, _CHOSEN > 0)
form.require("thickness_stated", thickness.given, exponent.given)
form.caution("goodman", f.NOT(GOODMAN))
form.caution("high_category", strength <= f.IF(SHEAR, 100, 160), f.OR(DIRECT, SHEAR))
form.caution("unused_strength", f.ISBLANK(strength), f.NOT(NAMED))
form.caution("strong_curve", f.SN_CYCLES_CURVE(230, used) <= 2e6, OWN)


def endurance(stress: Expr, asymmetry: Expr) -> Expr:
    on_named = f.SN_CYCLES(stress, strength, curve, factor, asymmetry)
    return f.IF(NAMED, on_named, f.SN_CYCLES_CURVE(stress, used, factor))


def limit_steps(section: Section, stresses: Column, asymmetry: Expr) -> tuple[Step, Step]:
    """The knee and the cut-off, with the rules that wait for them."""

    def step(name: str, of_named: Expr, cycles: Expr) -> Step:
        formula = f.IF(NAMED, of_named, f.SN_STRESS_CURVE(cycles, used, factor))
        return section.step(name, formula, digits="0.0")

    named, last = (strength, curve, factor, asymmetry), f.MAX(used_limits)
    knee = step("knee_stress", f.SN_KNEE_STRESS(*named), f.MIN(used_limits, 1e8))
    cutoff = step("cutoff_stress", f.SN_CUTOFF_STRESS(*named), last)
    form.require("steel_grade", strength <= f.IF(BAR, 200, 180), f.AND(NAMED, f.NOT(GOODMAN)))
    form.caution("early_cutoff", last >= 1e8, f.AND(OWN, f.MIN(stresses) < cutoff))
    return knee, cutoff
