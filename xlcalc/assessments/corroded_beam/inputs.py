"""What is typed about the beam, its bars and their corrosion."""

from functools import partial
from typing import Any

from xlcalc.assessments.common import load_period, new_form, reliability, strengths, targets
from xlcalc.assessments.common.life import Life
from xlcalc.assessments.common.measurements import all_given, all_or_none
from xlcalc.kit.expressions import Expr, f, only_if
from xlcalc.kit.parts import ANY, SCIENTIFIC, YEARS
from xlcalc.models.beam import FIRST_SCATTER, FULL_SCATTER

GROUPS = 5
USUAL_LOSS, USUAL_FY, USUAL_CURRENT = (0.01, 0.6), (200, 2000), (0.1, 10)
FY_LIMITS: dict[str, Any] = {"at_least": 100, "at_most": 2500, "usual": USUAL_FY}
form = new_form(__file__)

beam, tests = form.section("beam"), strengths.tests_table(form)
width = beam.input("width", example=300, at_least=10, usual=(80, 3000))
flange = (
    beam.input("flange_width", optional=True, example=900, above=0, usual=(200, 6000)),
    beam.input("flange_depth", optional=True, example=120, above=0, usual=(40, 600)),
)
_strength = partial(strengths.Strength, form, beam, tests)
fc = _strength("fc", example=35, cov=(0.12, 0.05, 0.35), at_least=5, at_most=200, usual=(12, 110))
fy = _strength("fy", cov=(0.067, 0.02, 0.2), **FY_LIMITS)
_moment = partial(beam.input, at_least=0, usual=(1, 50_000))
dead = _moment("dead_moment", example=200, cov=(0.07, 0.02, 0.25), may_be_zero=True)
live = _moment("live_moment", example=120, cov=(0.2, 0.05, 0.6))
drawn = beam.input("live_drawn", default="once", options=("once", "yearly"))
period = load_period.period_input(beam)
model_factor = reliability.model_factor(form.rare, 0.05)

required = form.section("required")
life = Life(form, required, 30, 50)
_typed_target = targets.target_beta(required, 3.8, targets.USUAL_FOR_COLLAPSE)

bars = form.table("bars", GROUPS, example=[(4, 25, 45, 740, 500), (2, 20, 60, 690, 500)])
counts = bars.input("bar_counts", at_least=1, usual=(1, 60))
diameters = bars.input("bar_diameters", at_least=1, usual=(4, 70))
covers = bars.input("bar_covers", wanted=True, at_least=1, usual=(10, 200))
depths = bars.input("bar_depths", at_least=10, usual=(80, 4000))
own_fy = bars.input("bar_strengths", optional=True, **FY_LIMITS)
losses = bars.input(
    "bar_losses", wanted=True, at_least=0, at_most=1, usual=USUAL_LOSS, may_be_zero=True
)
MEASURED, FORECAST, NEEDS_FY = losses.given, f.COUNT(losses) == 0, f.COUNT(own_fy) < f.COUNT(counts)

corrosion = form.section("corrosion")
_wanted, _optional = partial(corrosion.input, wanted=True), partial(form.rare.input, optional=True)
alpha = _wanted("alpha", example=0.5, cov=(0.2, 0.05, 0.8), at_least=0, usual=USUAL_CURRENT)
exponent = _wanted(
    "current_exponent", example=0.5, above=-1, at_most=3, usual=(0.05, 1), may_be_zero=True
)
pitting = corrosion.input("pitting_factor", default=1, at_least=1, usual=(1, 10))

initiation = form.section("initiation")
_chloride = partial(initiation.input, wanted=True, above=0, usual=ANY, cov=(0.2, 0.05, 0.8))
diffusion = _chloride("diffusion", example=1e-12, digits=SCIENTIFIC, usual=(2e-13, 3e-11))
c_surface = _chloride("c_surface", example=2.4)
c_critical = _chloride("c_critical", example=0.6, cov=(0.2, 0.05, 0.6))

c_initial = form.rare.input("c_initial", default=0, at_least=0, usual=ANY)
cover_cov = form.rare.input("cover_cov", default=0.1, at_least=0, at_most=1, usual=(0.03, 0.4))
currents_start = _optional("currents_start", at_least=0, usual=(1, 160), may_be_zero=True)
loss_model = _optional("loss_model", options=("area", "tests"))
_said = form.words.line("corroded_cov", first=100 * FIRST_SCATTER, full=100 * FULL_SCATTER)
corroded_cov = form.rare.input(
    "corroded_cov", _said, default=0.2, at_least=0, at_most=1, usual=(0.1, 0.4)
)
target = targets.Target(form, _typed_target)


def start_under(cover: Expr) -> Expr:
    """The age from which steel under this cover corrodes, at the mean values."""
    by_chloride = f.CHLORIDE_INITIATION(cover, diffusion, c_surface, c_critical, c_initial)
    return f.IF(MEASURED, currents_start.otherwise(life.age), by_chloride)


starts = bars.column(
    "bar_starts", only_if(counts.here.given, start_under(covers.here)), digits=YEARS
)

form.require("chloride_stated", all_given(diffusion, c_surface, c_critical), FORECAST)
form.require("covers_stated", f.COUNT(covers) == f.COUNT(counts), FORECAST)
form.require("losses_stated", f.COUNT(losses) == f.COUNT(counts), MEASURED)
form.require("fy_used", fy.ways == 0, f.NOT(NEEDS_FY))
evidence = reliability.Evidence(life, [("start1", ">", 20), ("diameter1", "=", 24.9, 0.2, 30)])
_FOUND_SOUND = (f.LEFT(evidence.findings, 5) == "start") * (evidence.relations == ">")
form.require("sound_ahead", f.SUMPRODUCT(_FOUND_SOUND * (evidence.values > life.age)) == 0)
all_or_none(form, *flange)
form.require("some_moment", dead + live > 0)
form.require("yearly_period", f.N(period) <= 1, drawn == "yearly")
