"""What is typed about the beam, its added bars and its moment."""

from xlcalc.assessments.common import new_form, reliability
from xlcalc.assessments.common.strengths import Strength, tests_table
from xlcalc.assessments.common.targets import USUAL_FOR_COLLAPSE, Target, target_beta
from xlcalc.kit.parts import Input

form = new_form(__file__)
section, tests = form.section("beam"), tests_table(form)


def _steel(name: str, example: float) -> Strength:
    limits = {"at_least": 100, "at_most": 2500, "usual": (200, 1000)}
    return Strength(form, section, tests, name, example=example, cov=(0.06, 0.02, 0.2), **limits)


def _depth(name: str, example: float) -> Input:
    return section.input(
        name, example=example, cov=(0.02, 0.003, 0.12), at_least=10, usual=(80, 4000)
    )


area = section.input("area", example=402, above=0, usual=(50, 30_000))
fy, depth = _steel("fy", 550), _depth("depth", 360)
area_add = section.input("area_add", example=226, at_least=0, usual=(25, 20_000), may_be_zero=True)
fy_add, depth_add = _steel("fy_add", 520), _depth("depth_add", 410)
_CONCRETE = {"at_least": 5, "at_most": 200, "usual": (12, 110)}
fc = Strength(form, section, tests, "fc", example=28, cov=(0.135, 0.05, 0.35), **_CONCRETE)
width = section.input("width", example=200, cov=(0.02, 0.002, 0.1), at_least=10, usual=(80, 3000))
utilisation = section.input(
    "utilisation", default=1, cov=(0, 0, 0.3), above=0, at_most=1, usual=(0.3, 1)
)
model_factor = reliability.model_factor(section, 0, cov_example=0.05)

load = form.section("load")
moment = load.input(
    "moment", example=54, cov=(0, 0.01, 0.5), cov_example=0.12, above=0, usual=(2, 50_000)
)
drawn_as = load.input(
    "moment_distribution", default="normal", example="gumbel", options=("normal", "gumbel")
)
period = load.input("moment_period", default=50, at_least=1, at_most=200, usual=(1, 200))
target = Target(form, target_beta(load, 3.8, USUAL_FOR_COLLAPSE)).settle(period, period)
form.require("depths", depth_add <= 2 * depth)
