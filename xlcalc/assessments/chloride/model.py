"""Ingress at the mean values, and the limit state of initiation with its random variables."""

from typing import NamedTuple

from xlcalc.assessments.chloride import inputs
from xlcalc.assessments.chloride.inputs import CORED, ageing, c_critical, c_initial, convection
from xlcalc.assessments.common.variables import Variables
from xlcalc.kit.expressions import Expr, Literal, T, Value, f
from xlcalc.models.chloride import TEST_TEMPERATURE

means = inputs.form.section("means")
reference_age = means.step(
    "reference_age", f.IF(CORED, inputs.life.age, inputs.diffusion_age.otherwise(28 / 365.25))
)
_KELVIN = f.IF(inputs.temperature.given, inputs.temperature + 273.15, TEST_TEMPERATURE)
kelvin = means.step("kelvin", _KELVIN, digits="0")


class Profile(NamedTuple):
    """The means and the CoVs of D and Cs, whose names end with `suffix`."""

    diffusion: tuple[Expr, Expr]
    surface: tuple[Expr, Expr]
    suffix: str = ""
    present: Expr | None = None


def initiation(depth: Value, diffusion: Expr, surface: Expr, initial: Expr = c_initial) -> Expr:
    options = initial, "m2/s", ageing, reference_age
    return f.CHLORIDE_INITIATION(depth, diffusion, surface, c_critical, *options)


def content(depth: Expr, time: Expr, diffusion: Expr, surface: Expr) -> Expr:
    options = c_initial, "m2/s", ageing, reference_age
    return f.CHLORIDE_CONTENT(depth, time, diffusion, surface, *options)


def margins(variables: Variables, *profiles: Profile) -> list[Expr]:
    """Adds the variables, and gives the limit state of each profile."""
    cover = variables.scattered("cover", "normal", inputs.cover)
    own = [
        [
            variables.random(name + x.suffix, "lognormal", *moments, present=x.present)
            for name, moments in (("D", x.diffusion), ("Cs", x.surface))
        ]
        for x in profiles
    ]
    bounds = c_critical / 3, c_critical * 10 / 3
    critical = variables.random("Ccrit", "beta", c_critical, c_critical.cov, *bounds)
    n = variables.random("n", "beta", ageing, ageing.cov, 0, 1)
    dx = variables.random("dx", "beta", f.N(convection), convection.cov, 0, 50)
    be_cov = f.IF(kelvin == TEST_TEMPERATURE, 0, Literal(700) / 4800)
    be = variables.random("be", "normal", 4800, be_cov)
    initial, on_site = variables.constant("Ci", c_initial), variables.constant("kelvin", kelvin)
    options = initial, n, on_site, dx, be, "m2/s", variables.constant("t_ref", reference_age)
    xi = variables.scattered("xi", "lognormal", inputs.model_factor)
    return [xi * critical - f.CHLORIDE_CONTENT_FIB(cover, T, *x, *options) for x in own]
