"""A small template with one of each part, for the tests of the kit itself."""

from pathlib import Path

from xlcalc.assessments.common import new_form
from xlcalc.assessments.common.life import Life
from xlcalc.kit.expressions import f, only_if
from xlcalc.kit.parts import SCIENTIFIC, TITLES


def tiny(extend=lambda form, cover, life, steps: ()):
    """`extend` may add to it, and gives any further parts."""
    form = new_form(Path(__file__).parent / "tiny_words" / "words.toml")
    inputs, steps = form.section("inputs"), form.section("calculation")
    cover = inputs.input("cover", example=50, above=0, usual=(10, 100), cov=(0.1, 0.05, 0.3))
    rate = inputs.input("rate", example=0.5, at_least=0, usual=(0.1, 5), may_be_zero=True)
    inputs.input("diffusion", optional=True, above=0, usual=(1e-13, 1e-10), digits=SCIENTIFIC)
    spare = form.rare.input("spare_load", optional=True, usual=(1, 10), usual_when=cover > 20)
    life = Life(form, inputs, 20, 50)
    table = form.table("losses", 4, example=[[2], [0]], optional=True)
    losses = table.input("losses", at_least=0, usual=(1, 40), may_be_zero=True)
    table.column("doubled", only_if(losses.here.given, 2 * losses.here))

    steps.step("margin", f.RELIABILITY_INDEX(cover, cover * cover.cov, f.MAX(losses), 1))
    steps.step("spare", spare, when=spare.given)
    life.ends(steps, f.IF(rate > 0, (cover - f.MAX(losses)) / rate, 1e99))
    life.judge()
    form.say("ends")
    life.doubt_a_long_one()
    form.caution("thin", cover >= 40)
    form.caution("thin_too", cover >= 35)
    form.caution("said", TITLES["project"] != "Ask", element=TITLES["element"])
    form.caution("odd", 1 / (cover - 61) != 0)
    form.note("fast", rate < 2)

    curves = life.over_time("depth")
    depth = curves.column("depth_curve", rate * life.times.here / (cover - 77))
    rest = (form.rare, form.basis, steps, curves, *extend(form, cover, life, steps))
    return form.finish([life.life], (inputs, table), [life.chart("depth", depth)], rest)


TINY = tiny()
