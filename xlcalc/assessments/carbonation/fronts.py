"""The ways to forecast the front: their inputs, their times, and their scatter."""

from functools import partial
from typing import NamedTuple

from xlcalc.assessments.carbonation import inputs
from xlcalc.assessments.carbonation.inputs import co2, cover, entered, form, life, measured
from xlcalc.assessments.common.life import years
from xlcalc.assessments.common.measurements import all_or_none
from xlcalc.assessments.common.variables import Variables, either
from xlcalc.kit.expressions import Call, Expr, Literal, Symbol, T, f, only_if
from xlcalc.kit.parts import PASSES, SCIENTIFIC, Column, Line, Step, Table

_SLOW = 1000

by_diffusion = form.section("by_diffusion")
_positive = partial(by_diffusion.input, optional=True, above=0)
diffusion = _positive("diffusion", example=1e-8, digits=SCIENTIFIC, usual=(1e-9, 1e-6))
binding = _positive("binding", example=60, usual=(15, 250))
_FACTORS = [_positive(f"{x}_factor", usual=(0.1, 3)) for x in ("moisture", "service", "mix")]
exponent = by_diffusion.input(
    "climate_exponent", optional=True, at_least=0, below=0.5, usual=(0.01, 0.3), may_be_zero=True
)

by_fib = form.section("by_fib")
_fib = partial(by_fib.input, optional=True)
resistance = _fib("inverse_resistance", example=4200, at_least=10, usual=(85, 30000))
_FIB = (
    resistance,
    _fib("humidity", example=75, above=1, at_most=100, usual=(30, 90)),
    _fib("curing_days", example=3, at_least=0.5, usual=(1, 28)),
    _fib("wet_share", example=0.2, at_least=0, below=1, usual=(0.01, 0.5), may_be_zero=True),
    _fib("driving_rain", example=0.1, at_least=0, at_most=1, usual=(0.02, 1), may_be_zero=True),
)

_HAS_FICK = all_or_none(form, diffusion, binding)
_HAS_CLIMATE = all_or_none(form, *_FACTORS, exponent)
_HAS_FIB = all_or_none(form, *_FIB)
form.require("climate_with_diffusion", _HAS_FICK, _HAS_CLIMATE)
form.require("front_stated", f.OR(measured.given, _HAS_FICK, _HAS_FIB))
form.require("depth_in_mm", measured >= 0.1, f.N(measured) != 0)


class _Front(NamedTuple):
    """`suffix` ends the names of its functions."""

    name: str
    suffix: str
    arguments: tuple[Line, ...]
    when: Expr

    def call(self, of: str, *arguments: Expr) -> Expr:
        return Call(f"CARBONATION_{of}{self.suffix}", *arguments)


coefficient = entered.step(
    "coefficient", f.CARBONATION_COEFFICIENT(f.MAX(measured, 1), life.age), when=measured.given
)
_FICK = diffusion, co2, binding
_FRONTS = (
    _Front("measured", "", (coefficient,), measured.given),
    _Front("fick", "_FICK", _FICK, f.AND(_HAS_FICK, f.NOT(_HAS_CLIMATE))),
    _Front("climate", "_CLIMATE", (*_FICK, *_FACTORS, exponent), _HAS_CLIMATE),
    _Front("fib", "_FIB", (*_FIB, co2), _HAS_FIB),
)
_TIMES: list[Step] = [
    years(entered, f"time_{x.name}", x.call("TIME", cover, *x.arguments), when=x.when)
    for x in _FRONTS
]
time_to_bar = years(entered, "time_to_bar", f.MIN(*_TIMES))


def margin(variables: Variables) -> Expr:
    """Adds the variables, and gives the limit state. A front that is not filled in stays at 0."""
    depth = variables.scattered("cover", "normal", cover)
    forecast = variables.random("forecast", "lognormal", 1, measured.cov, present=measured.given)
    xi = variables.random("xi", "lognormal", 1 / inputs.model_factor, inputs.model_factor.cov)
    used = dict.fromkeys(x for front in _FRONTS for x in front.arguments)
    symbols = {x: variables.constant(x.symbol.replace(" ", ""), x, x.given) for x in used}
    share = variables.constant("share", f.IF(inputs.BY_HALVES, 0.5, 1))
    later = f.IF(inputs.SPALLS, f.SUM(inputs.cracking, inputs.spalling), 0)
    stages = variables.constant("stages", inputs.depassivation + later)
    t0 = variables.formula("t0", f.MAX(share * T - stages, 0))

    def reached(front: _Front, time: Step) -> Symbol:
        factor = forecast if coefficient in set(front.arguments) else xi
        term = factor * front.call("DEPTH", t0, *(symbols[x] for x in front.arguments))
        return variables.formula(f"x_{front.name}", either(time.given, term, Literal(0)))

    return depth - f.MAX(*map(reached, _FRONTS, _TIMES))


def curves(table: Table) -> list[Column]:
    depths = (x.call("DEPTH", life.times, *x.arguments) for x in _FRONTS)
    return [
        table.array(f"depth_{front.name}", only_if(time.given, depth), digits="0.0")
        for front, time, depth in zip(_FRONTS, _TIMES, depths, strict=True)
    ]


# A depth in cm, or a D or a resistance that is 100 times too low, can lie in its usual range.
_MAY_HAVE_SLIPPED = f.OR(
    f.AND(measured > 0, f.N(coefficient) < 1),
    f.AND(diffusion.given, diffusion < 1e-8),
    f.AND(resistance.given, resistance < 300),
)
form.caution("front_unit", time_to_bar <= _SLOW, f.AND(PASSES, _MAY_HAVE_SLIPPED))
form.note("slow_front", time_to_bar <= _SLOW)
form.caution("carbonated", time_to_bar > life.age, PASSES)
form.note("front_at_bar", time_to_bar > life.age, f.NOT(PASSES))
form.caution("shallow_finding", _TIMES[0] <= 4 * time_to_bar)
