"""The form, and what is filled in: the element, and either cores or design values."""

from functools import partial

from xlcalc.assessments.common import new_form, reliability, serviceability
from xlcalc.assessments.common.life import Life
from xlcalc.kit.expressions import f
from xlcalc.kit.parts import SCIENTIFIC, TEXT
from xlcalc.numeric import HORIZON

MOST_CORES, MOST_SLICES = 12, 120
_EXAMPLE_DEPTHS = 2.5, 7.5, 12.5, 17.5, 25, 35, 45, 60
_EXAMPLE_CONTENTS = 1.72, 1.94, 1.41, 1.06, 0.55, 0.22, 0.09, 0.06
form = new_form(__file__)

element = form.section("element")
cover = element.input("cover", example=55, cov=(0.12, 0.03, 0.4), at_least=1, usual=(10, 150))
life = Life(form, element, 18, 50)
c_critical = element.input(
    "c_critical", example=0.6, cov=(0.25, 0.1, 0.6), above=0, usual=(0.02, 4)
)
_from_zero = partial(element.input, default=0, at_least=0, may_be_zero=True)
c_initial = _from_zero("c_initial", example=0.05, usual=(0.003, 2))
ageing = _from_zero("ageing", example=0.3, cov=(0.4, 0.1, 0.6), below=1, usual=(0.05, 0.65))
from_depth = _from_zero("from_depth", example=5, usual=(0.5, 20))
target = serviceability.target(life, element)
model_factor = reliability.model_factor(form.rare, 0)

design = form.section("design")
_wanted = partial(design.input, wanted=True, cov=(0.2, 0.1, 0.8))
_optional = partial(design.input, optional=True)
diffusion = _wanted("diffusion", above=0, digits=SCIENTIFIC, usual=(2e-13, 5e-11))
c_surface = _wanted("c_surface", at_least=0, usual=(0.1, 60))
diffusion_age = _optional("diffusion_age", above=0, below=HORIZON, usual=(0.07, 160))
temperature = _optional("temperature", at_least=-30, at_most=60, usual=(1, 35))
convection = _optional(
    "convection_depth", cov=(0.63, 0.1, 0.8), at_least=0, at_most=25, usual=(2, 20)
)
convection.may_be_zero = True

slices = form.table("slices", MOST_SLICES, {"most": MOST_CORES}, sheet="Cores", wanted=True)
slices.fixed, slices.example = True, list(zip(_EXAMPLE_DEPTHS, _EXAMPLE_CONTENTS, strict=True))
depths = slices.input("depths", at_least=0, usual=(0.4, 300), may_be_zero=True)
contents = slices.input("contents", at_least=0, usual=(0, 80))
core_ids = slices.input("core_ids", optional=True, text=True, digits=TEXT)
CORED = depths.given

form.require("core_or_design", f.OR(CORED, f.COUNT(diffusion, c_surface) == 2))
form.require("diffusion_age_ahead", diffusion_age <= f.MAX(life.age + 1, 2), diffusion_age.given)
form.require("core_alone", f.COUNT(*design.lines) == 0, CORED)
form.require("depths_in_mm", f.MAX(depths) >= cover / 5, CORED)
form.require("cores_named", f.COUNTA(core_ids) >= f.COUNT(depths), f.COUNTA(core_ids) > 0)
