"""The detail, its load and its required life, and how strong Paris' law makes it."""

from xlcalc.assessments.common import new_form, reliability
from xlcalc.assessments.common.life import Life, years
from xlcalc.assessments.common.spectrum import Spectrum
from xlcalc.assessments.common.targets import Target, target_beta
from xlcalc.kit.expressions import f
from xlcalc.kit.parts import PASSES, SCIENTIFIC

# In mm a cycle at ΔK = 500 N/mm^1.5, where the laws of steels lie near each other whatever their m.
_SLOWEST, _SLOW, _USUAL, _FAST = 2e-6, 1e-5, 3e-5, 5e-4
# With this geometry factor, the form's own flaw and constants amount to about this category.
_PLAIN, _PLAIN_CATEGORY = 1.12, 71
_EXAMPLE = [(85, 1000), (70, 4000), (55, 14000), (42, 45000), (32, 150000), (22, 400000)]
form = new_form(__file__)

site, load, ages, law, growth = map(form.section, ("detail", "load", "ages", "law", "growth"))
category = site.input(
    "strength", example=71, wanted=True, at_least=10, at_most=180, usual=(30, 160)
)
geometry = site.input("geometry", optional=True, above=0, usual=(0.6, 4))
critical_depth = site.input("critical_depth", example=20, above=0, usual=(2, 150))

stress = load.input("stress_range", wanted=True, above=0, usual=(5, 450))
cycles = load.input("stress_cycles", wanted=True, above=0, usual=(50, 1e9))
traffic_growth = load.input(
    "traffic_growth", default=0, at_least=0, at_most=1, usual=(0.001, 0.08), may_be_zero=True
)
spectrum = Spectrum(form, form.rare, _EXAMPLE)
spectrum.table.optional = True

life = Life(form, ages, 50, 80)
year_built = ages.input("year_built", example=1975, optional=True, whole=True, usual=(1850, 2100))
year_built.at_least, year_built.at_most = 1800, 2500
target = Target(form, target_beta(ages, 3.1, (1.5, 4.5))).settle(life.required, life.ahead)

flaw = law.input("initial_depth", default=0.15, cov=(0.66, 0.2, 1), above=0, usual=(0.02, 2))
paris_c = law.input("paris_c", default=5.86e-13, cov=(0.6, 0.2, 1), above=0, below=1)
paris_c.usual, paris_c.digits = (1e-18, 1e-9), SCIENTIFIC
paris_m = law.input("paris_m", default=2.88, at_least=1, at_most=10, usual=(2, 4.5))
model_factor = reliability.model_factor(law, 0.3)

_EQUIVALENT = f.EQUIVALENT_RANGE(spectrum.ranges, spectrum.cycles, paris_m)
range_used = growth.step("range_used", f.IF(spectrum.typed, _EQUIVALENT, stress), digits="0.0")
cycles_used = growth.step("cycles_used", f.SUM(spectrum.cycles, cycles), digits=SCIENTIFIC)
rate = growth.step("growth_rate", paris_c * 500**paris_m, digits=SCIENTIFIC)
_OF_CATEGORY = f.IF(category.given, _PLAIN * (_PLAIN_CATEGORY / category), 0)
geometry_used = growth.step("geometry_used", f.MAX(geometry.otherwise(_PLAIN), _OF_CATEGORY))
median_c = growth.step("median_c", paris_c / f.SQRT(1 + paris_c.cov**2), digits=SCIENTIFIC)
median_flaw = growth.step("median_flaw", flaw / f.SQRT(1 + flaw.cov**2), digits="0.000")
deep_flaw = growth.step(
    "deep_flaw", median_flaw * f.EXP(f.SQRT(f.LN(1 + flaw.cov**2))), digits="0.000"
)
_LAW = critical_depth, 100, median_c, paris_m, geometry_used
median, fewer = (
    growth.step(name, f.CRACK_GROWTH_CYCLES(depth, *_LAW), digits=SCIENTIFIC)
    for name, depth in (("median_cycles", median_flaw), ("deep_flaw_cycles", deep_flaw))
)
scatter = growth.step(
    "cycles_scatter", f.SQRT(f.LN(1 + paris_c.cov**2) + f.LN(median / fewer) ** 2)
)
strength = growth.step(
    "law_strength", 100 * (median * f.EXP(-2 * scatter) / 2e6) ** (1 / paris_m), digits="0.0"
)
steady_life = years(
    growth, "characteristic_life", 2e6 * (strength / range_used) ** paris_m / cycles_used
)

form.require("detail_stated", f.COUNT(category, geometry) > 0)
form.require("load_stated", f.COUNT(stress, cycles) == f.IF(spectrum.typed, 0, 2))
form.require("room_to_grow", critical_depth > 2 * flaw)
form.require("law_of_steel", rate.formula >= _SLOWEST, times=_USUAL / rate.formula)
form.caution("paris_law", f.AND(rate >= _SLOW, rate <= _FAST), times=rate / _USUAL)
form.caution("strong_detail", strength <= 90, f.ISBLANK(category))
form.caution("above_category", strength <= 1.15 * category, category.given)
form.caution(
    "under_category", strength >= 0.7 * category, f.AND(f.NOT(PASSES), f.ISBLANK(geometry))
)
form.caution("long_life", steady_life <= 10 * f.MAX(life.required, 50))
spectrum.check(f.MAX(spectrum.ranges, stress), cycles_used.formula, steady_life)
