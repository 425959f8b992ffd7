"""The element, and the rate at which its bars corrode."""

from functools import partial

from xlcalc.assessments.common import new_form
from xlcalc.assessments.common.life import Life
from xlcalc.assessments.common.measurements import all_or_none
from xlcalc.kit.expressions import Expr, f

form = new_form(__file__)

given = form.section("element")
design_class = given.input("design_class", example=21, above=0, usual=(5, 45))
diameter = given.input("diameter", example=28, at_least=1, usual=(5, 60))
cover = given.input("cover", default=25, at_least=1, usual=(10, 100))
dead_to_live = given.input("dead_to_live", example=1, at_least=0, usual=(0.15, 10))
built = given.input("year_built", example=2000, at_least=1800, at_most=2300, usual=(1880, 2060))
life = Life(form, given, 26, 55)
start = given.input(
    "corrosion_start", example=10, at_least=0, at_most=100, usual=(1, 80), may_be_zero=True
)
acceleration = form.rare.input("acceleration", default=2, at_least=1, usual=(1, 5))
spall = form.rare.input("spall_length", default=100, above=0, usual=(40, 400))
form.require("spall_in_mm", spall >= cover)

inspection = form.section("inspection")
_finding = partial(inspection.input, at_least=0, may_be_zero=True)
measured = _finding("measured_depth", wanted=True, usual=(0.05, 5))
rust = _finding("rust_thickness", optional=True, usual=(0.1, 10))
crack = _finding("crack_width", optional=True, example=0.35, usual=(0.05, 5))
_INSPECTED, _MOST_FOUND = f.COUNT(measured, rust, crack) > 0, f.MAX(measured, rust, crack)
form.require("found_in_mm", _MOST_FOUND >= 0.005, _MOST_FOUND > 0)

environment = form.section("environment")
_factor = partial(environment.input, wanted=True, example=1)
_OF_STEEL = (
    _factor("humidity_factor", at_least=0.9, at_most=1.1, usual=(0.9, 1.1)),
    _factor("locality_factor", at_least=0.5, at_most=2, usual=(0.5, 2)),
    _factor("aggressiveness", at_least=0.1, at_most=4, usual=(0.1, 4)),
)
_of_concrete = partial(environment.input, optional=True, above=0)
_OF_BARS = (
    _of_concrete("shelter_factor", example=0.4, at_most=1, usual=(0.05, 1)),
    _of_concrete("concrete_class", example=35, at_most=150, usual=(10, 80)),
    _of_concrete("water_tightness", example=6, at_most=30, usual=(2, 20)),
)
_EXPOSED = all_or_none(form, *_OF_STEEL)
all_or_none(form, *_OF_BARS)
# Sound bars say nothing of the rate before corrosion was due to start.
_SHOWS_A_RATE = f.AND(_INSPECTED, f.OR(life.age > start, _MOST_FOUND > 0))
form.require("found_after_start", life.age > start, _MOST_FOUND > 0)
form.require("rate_stated", _EXPOSED, f.NOT(_SHOWS_A_RATE))

corrosion = form.section("corrosion")
_depth, _rate = partial(corrosion.step, digits="0.000"), partial(corrosion.step, digits="0.0000")
cracking = _depth("cracking_depth", f.CORROSION_DEPTH_FROM_CRACK(0.3, spall, cover))
_BY_FACTORS = f.REBAR_CORROSION_RATE(*_OF_STEEL, *_OF_BARS), f.STEEL_CORROSION_RATE(*_OF_STEEL)
assumed_rate = _rate("environment_rate", f.IF(_OF_BARS[0].given, *_BY_FACTORS), when=_EXPOSED)
_BY_RUST = f.CORROSION_DEPTH_FROM_RUST(f.N(rust))
_BY_CRACK = f.CORROSION_DEPTH_FROM_CRACK(f.N(crack), spall, cover)
found = _depth("depth_found", f.MAX(f.N(measured), _BY_RUST, _BY_CRACK), when=_INSPECTED)


def rate_as_found(start: Expr, cracking: Expr) -> Expr:
    return f.CORROSION_RATE_FROM_DEPTH(found, life.age, start, acceleration, cracking)


found_rate = _rate("inspection_rate", rate_as_found(start, cracking), when=_SHOWS_A_RATE)
rate = _rate("corrosion_rate", f.IF(found_rate.given, found_rate, assumed_rate))
form.caution("slow_corrosion", rate >= assumed_rate / 2, assumed_rate.given)
form.caution("no_corrosion", rate > 0)


def depth_at(age: Expr) -> Expr:
    return f.CORROSION_DEPTH(age, rate, start, acceleration, cracking)


def capacity_with(depth: Expr) -> Expr:
    return f.BRIDGE_CAPACITY(design_class, diameter, dead_to_live, depth)
