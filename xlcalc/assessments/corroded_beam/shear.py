"""The optional check of shear, with links that corrode."""

from functools import partial

from xlcalc.assessments.common.life import years
from xlcalc.assessments.common.measurements import all_or_none
from xlcalc.assessments.common.members import too_light
from xlcalc.assessments.common.variables import Variables, either
from xlcalc.assessments.corroded_beam import inputs, steel
from xlcalc.assessments.corroded_beam.inputs import USUAL_FY, USUAL_LOSS, form, life
from xlcalc.kit.expressions import Expr, Symbol, f

MODEL_COV = 0.25

section = form.section("shear", "Shear")
_input = partial(section.input, optional=True)
dead = _input("dead_shear", at_least=0, usual=(1, 10_000), may_be_zero=True)
live = _input("live_shear", above=0, usual=(1, 10_000))
legs = _input("link_legs", at_least=1, whole=True, usual=(1, 12))
diameter = _input("link_diameter", at_least=1, usual=(4, 25))
spacing = _input("link_spacing", at_least=10, usual=(50, 700))
fy = _input("link_strength", at_least=100, at_most=2500, usual=(USUAL_FY[0], 800))
cover = _input("link_cover", at_least=1, usual=(5, 150))
loss = _input("link_loss", at_least=0, at_most=1, usual=(USUAL_LOSS[0], 0.9), may_be_zero=True)
share = _input("anchored_share", at_least=0, at_most=1, usual=(0.2, 1))
factor = _input("shear_factor", above=0, at_most=1.5, usual=(0.7, 1.4))
_said = form.words.line("shear_factor_cov", usual=MODEL_COV)
factor_cov = _input("shear_factor_cov", _said, at_least=0, at_most=1, usual=(0.15, 0.5))

CHECKED, _LINKED, _SHARE = all_or_none(form, dead, live), legs.given, share.otherwise(0.5)
all_or_none(form, legs, diameter, spacing, fy)
_DETAILS = legs, diameter, spacing, fy, cover, loss, share, factor, factor_cov
form.require("shear_forces", f.COUNT(*_DETAILS) == 0, f.NOT(CHECKED))
form.require("links_stated", f.COUNT(cover, loss) == 0, f.NOT(_LINKED))
form.require("both_losses", f.NOT(loss.given != inputs.MEASURED), _LINKED)

means = form.section("shear_means", "Shear")
_COVER = cover.otherwise(f.MAX(f.MIN(inputs.covers) - diameter, 1))
_cover = means.step("link_cover_used", _COVER, digits="0", when=f.AND(_LINKED, inputs.FORECAST))
_start = years(means, "link_start", inputs.start_under(_cover), when=_LINKED)
_LINK, _step = steel.Bar(_LINKED, diameter, _cover, loss, _start), partial(means.step, when=CHECKED)
links = _step("links_new", f.IF(_LINKED, legs * _LINK.area_new / spacing, 0))
anchored = _step("anchored_new", _SHARE * steel.area, digits="0")
_CAPACITY = f.BEAM_SHEAR_CAPACITY(anchored, steel.fc, inputs.width, steel.depth, links, fy)
capacity = _step("shear_new", _CAPACITY, digits="0.0")
_LOST = 1 - _LINK.mean_area(life.required) / _LINK.area_new
loss_then = _step("link_loss_then", _LOST, digits="0.0%", when=_LINKED)
cov = _step("shear_cov_used", factor_cov.otherwise(MODEL_COV))

too_light(form, "light_shear", capacity, dead, live, least=0.08)
form.caution("sparse_links", spacing <= steel.depth, _LINKED)


def margin(table: Variables) -> Expr:
    """Adds its rows to those of bending."""
    random = partial(table.random, present=CHECKED)
    xi = random("xi_v", "lognormal", factor.otherwise(1), cov)
    g = random("Gv", "normal", dead, inputs.dead.cov)
    q = random("Qv", "gumbel", live, inputs.live.cov, None, None, inputs.drawn)
    _, counted = _LINK.add_to(table, "_links")
    ties = table.formula("links", legs * counted / spacing, _LINKED), Symbol("steel") * fy
    bars = table.formula("Asl", _SHARE * Symbol("As"), CHECKED)
    web = bars, Symbol("fc"), Symbol("b"), table.constant("d_s", steel.depth, CHECKED)
    v = either(_LINKED, f.BEAM_SHEAR_CAPACITY(*web, *ties), f.BEAM_SHEAR_CAPACITY(*web))
    return xi * table.formula("V", v, CHECKED) - g - q
