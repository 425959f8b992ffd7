"""The corroded beam's table of bars, as a limit state."""

from xlcalc.assessments.common.variables import Variables, either
from xlcalc.assessments.corroded_beam import currents, inputs, shear, steel
from xlcalc.assessments.corroded_beam.inputs import FORECAST, GROUPS, MEASURED, counts, form
from xlcalc.assessments.corroded_beam.steel import BY_TESTS
from xlcalc.kit.expressions import Expr, Spliced, Symbol, T, f, joined, only_if
from xlcalc.kit.formulas import stated
from xlcalc.kit.parts import TEXT, WORKINGS
from xlcalc.models.corrosion import TESTED_BARS

# The most random variables that a job can have.
RANDOM = 15 + GROUPS
_ROWS = range(1, GROUPS + 1)
rows = Variables()

fc = rows.random("fc", "lognormal", steel.fc, inputs.fc.cov_used)
# A bar's force by tests has the scatter of sound bars in it, which must not count twice.
_COV = inputs.fy.cov_used
_REST_OF_COV = f.SQRT(f.MAX(_COV**2 - f.POWER(TESTED_BARS.sound_sd, 2), 0))
strength = rows.random("steel", "lognormal", 1, f.IF(BY_TESTS, _REST_OF_COV, _COV))
xi = rows.scattered("xi", "lognormal", inputs.model_factor)
dead = rows.scattered("G", "normal", inputs.dead)
live = rows.random("Q", "gumbel", inputs.live, inputs.live.cov, None, None, inputs.drawn)
rows.scattered("D", "lognormal", inputs.diffusion, FORECAST)
rows.scattered("Cs", "lognormal", inputs.c_surface, FORECAST)
rows.scattered("Ccrit", "lognormal", inputs.c_critical, FORECAST)
alpha = rows.random("alpha", "lognormal", currents.alpha, currents.alpha_cov)
rows.random("U", "uniform", 0.5, 1 / f.SQRT(3), present=BY_TESTS)
xi_c = rows.random("xi_c", "lognormal", 1, inputs.corroded_cov, present=BY_TESTS)

gamma = rows.constant("gamma", currents.exponent)
rows.constant("R", inputs.pitting)
rows.constant("Ci", inputs.c_initial)
fy, b = rows.constant("fy", steel.HIGHEST_FY), rows.constant("b", inputs.width)
top = rows.constant("d_top", steel.TOP)
flange = [rows.constant(name, f.N(x)) for name, x in zip(("bf", "hf"), inputs.flange, strict=True)]
now = rows.constant("now", inputs.life.age, MEASURED)
began = rows.constant("began", currents.began, MEASURED)
_later, _today = (f.CORROSION_PENETRATION(x, began, alpha, gamma) for x in (T, now))
# As the diameters, it is there for a finding to name.
rows.formula("further", f.MAX(_later - _today, 0), MEASURED)

_areas, _forces = {}, {}
for i in _ROWS:
    bar = steel.bar_in(i)
    _areas[i], counted = bar.add_to(rows, str(i))
    _forces[i] = rows.formula(f"force{i}", counts.at(i) * counted * steel.fy.at(i), bar.present)

terms = form.table("terms", GROUPS, sheet=WORKINGS)


def _sum(name: str, of_rows: list[Expr], present: Expr | None = None) -> Symbol:
    """Over the rows of bars that are filled in."""
    texts = [only_if(steel.each.present, joined(" + ", stated(x))) for x in of_rows]
    column = terms.column(f"{name.lower()}_terms", [*texts], digits=TEXT, width=24)
    return rows.formula(name, Spliced(f.MID(joined(*map(column.at, _ROWS)), 4, 999)), present)


force = _sum("force", list(_forces.values()))
below = _sum("below", [x * (inputs.depths.at(i) - top) for i, x in _forces.items()])
area = _sum("As", [counts.at(i) * x for i, x in _areas.items()], f.OR(BY_TESTS, shear.CHECKED))
lost = rows.formula("lost", 1 - area / rows.constant("As_new", steel.area, BY_TESTS), BY_TESTS)
_depth = top + below / (force + 1e-9)
_moment = f.BEAM_MOMENT_CAPACITY(force / fy, strength * fy, fc, b, _depth, *flange)
moment = rows.formula("M_bars", _moment)
moment = rows.formula("M", either(BY_TESTS, moment * f.CORRODED_BEAM_FACTOR(lost, xi_c), moment))

MARGINS = {"bending": xi * moment - dead - live, "shear": shear.margin(rows)}
LIMIT_STATE = either(shear.CHECKED, f.MIN(*MARGINS.values()), MARGINS["bending"])
VARIABLES = rows.table(form)
