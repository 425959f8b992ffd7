"""The fit of each core alone, and the core that governs."""

from functools import partial

from xlcalc.assessments.chloride import inputs, model
from xlcalc.assessments.chloride.inputs import (
    CORED,
    MOST_CORES,
    MOST_SLICES,
    c_critical,
    c_initial,
    contents,
    core_ids,
    cover,
    depths,
    form,
    life,
)
from xlcalc.assessments.common.variables import Variables
from xlcalc.kit.expressions import Expr, f, joined, only_if
from xlcalc.kit.formulas import stated
from xlcalc.kit.parts import CURVES, PASSES, SCIENTIFIC, TEXT, WORKINGS, YEARS, Input, Series, Table
from xlcalc.numeric import HORIZON

# A fit stands if Cs and D need rise by no more than this, about their CoV, to reach its slices.
_TOLERATED = 1.25
_CONTENT = "0.000"
_ESTIMATES = {"c_surface": _CONTENT, "diffusion": SCIENTIFIC}
_ESTIMATES |= {f"{name}_error": digits for name, digits in _ESTIMATES.items()}
_ESTIMATES |= {"residual": _CONTENT}
_RAISED, _FITTED, _CLEAN = map(form.words.text, ("raised", "fitted", "clean"))
_table = partial(form.table, when=CORED, wide=True)

_FIT = f.CHLORIDE_FIT_CORES(
    depths, contents, life.age, c_critical, c_initial, inputs.from_depth, core_ids, MOST_CORES
)
fits = _table("fits", MOST_CORES, sheet="Model")
names = fits.array("core_names", _FIT, digits=TEXT)
surfaces, diffusions, surface_errors, diffusion_errors, _ = _FOUND = [
    fits.array(f"core_{name}s", said=form.words.line(f"fit_{name}"), digits=digits)
    for name, digits in _ESTIMATES.items()
]
reaching_surfaces = fits.array("reaching_c_surfaces", digits=_CONTENT)
reaching_diffusions = fits.array("reaching_diffusions", digits=SCIENTIFIC)
# The call's last two columns do not fit the page.
gaps = _table("gaps", MOST_CORES, sheet=WORKINGS, after=[names])
_DISCORDS, _HELD = (_FIT.at(0, len(fits.columns) + i) for i in (1, 2))
discords = gaps.array("core_discords", _DISCORDS)

survey = _table("survey", MOST_CORES)
labels = survey.array("core_labels", names, digits=TEXT)
_MISSES = (reaching_diffusions > _TOLERATED * diffusions) + (
    reaching_surfaces - c_initial > _TOLERATED * (surfaces - c_initial)
)
_BASIS = f.IF(f.ISNUMBER(diffusions), f.IF(_MISSES, _RAISED, _FITTED), only_if(names != "", _CLEAN))
bases = survey.array("core_bases", _BASIS, digits=TEXT)
held = survey.array("held_diffusions", _HELD, digits=SCIENTIFIC, after=[names])
used_surfaces = survey.array(
    "used_c_surfaces", f.IF(bases == _RAISED, reaching_surfaces, surfaces), digits=_CONTENT
)
used_diffusions = survey.array(
    "used_diffusions", f.IF(bases == _RAISED, reaching_diffusions, held), digits=SCIENTIFIC
)
_TIMES = only_if(f.ISNUMBER(diffusions), model.initiation(cover, used_diffusions, used_surfaces))
times = survey.array("core_initiation_times", _TIMES, digits=YEARS)


def widened(source: Input, fitted: Expr, error: Expr) -> Expr:
    """The input's CoV, with the error of a fit."""
    return f.SQRT(source.cov**2 + (error / fitted) ** 2)


def _profile(i: int) -> model.Profile:
    d_cov = widened(inputs.diffusion, diffusions.at(i), diffusion_errors.at(i))
    cs_cov = widened(inputs.c_surface, surfaces.at(i), surface_errors.at(i))
    d, cs = used_diffusions.at(i), used_surfaces.at(i)
    return model.Profile((d, d_cov), (cs, cs_cov), f"_{i}", diffusions.at(i).given)


_rows = Variables()
_MARGINS = model.margins(_rows, *map(_profile, range(1, MOST_CORES + 1)))
variables = _rows.table(form)
variables.name, variables.sheet = "survey_variables", WORKINGS
variables.when = f.COUNT(diffusions) > 1
variables.title, variables.note = form.words.entry("titles", variables.name, 2)
variables.columns.pop()  # Nothing is drawn yearly.
for column in variables.columns:
    column.name = f"survey_{column.name}"

_SEARCHES = (f.SERVICE_LIFE(stated(x), variables, inputs.target.used) for x in _MARGINS)
lives = survey.column(
    "core_lives",
    [only_if(variables.at(2 * i + 1, 3).given, x) for i, x in enumerate(_SEARCHES, 1)],
    digits=f'[={HORIZON:g}]"{form.words.text("at_least")} "0;0.0',
)
# Lives tie at 0 and at the horizon. The earlier initiation, and then the row, decides.
_SOONER = (times < times.here) + (times == times.here) * (f.ROW(lives) < f.ROW(lives.here))
_RANK = 1 + f.SUMPRODUCT((lives < lives.here) + (lives == lives.here) * _SOONER)
ranks = survey.column("core_ranks", only_if(used_diffusions.here.given, _RANK), digits="0")

worst = form.section("worst", WORKINGS)
_step = partial(worst.step, when=CORED)
_ROW = _step("governing_row", f.MATCH(1, ranks, 0), digits="0")
surface = _step("governing_c_surface", used_surfaces.at(_ROW), digits=_CONTENT)
diffusion = _step("governing_diffusion", used_diffusions.at(_ROW), digits=SCIENTIFIC)
reaching_surface = _step("reaching_c_surface", reaching_surfaces.at(_ROW), digits=_CONTENT)
reaching_diffusion = _step("reaching_diffusion", reaching_diffusions.at(_ROW), digits=SCIENTIFIC)
discord = model.means.step("core_discord", f.MAX(discords), digits=_CONTENT, when=discords.given)

governing = form.table("fit", 1, when=CORED, captions=[form.words.text("governing")])
fit_surface, fit_diffusion, surface_error, diffusion_error, _ = (
    governing.column(f"fit_{name}", x.at(_ROW), digits=x.digits, is_range=False)
    for name, x in zip(_ESTIMATES, _FOUND, strict=True)
)


def _fitted(table: Table, name: str, depth: Expr, matches: Expr) -> Expr:
    """The fit at each depth, of the core that its row of `matches` marks in that core's column.

    One array formula so serves a whole column, and the rows that are empty cost nothing.
    """

    def spread(of: str, column: Expr) -> Expr:
        each_own = f.MMULT(1 * matches, f.IF(f.ISNUMBER(column), column, 0))
        formula = only_if(CORED, f.IF(f.COUNTA(core_ids) == 0, column.at(1), each_own))
        said = form.words.line(f"fit_{of}")
        return table.array(f"{name}_{of}s", formula, said=said, digits=_ESTIMATES[of])

    own = spread("diffusion", diffusions), spread("c_surface", surfaces)
    return f.CHLORIDE_CONTENT(depth, life.age, *own, c_initial)


own_fits = _table("own_fits", MOST_SLICES, sheet=WORKINGS)
_AT_SLICES = _fitted(own_fits, "slice", depths + 0, f.TRIM(core_ids) == f.TRANSPOSE(names))
# Not beside the slices, since no row can be inserted or deleted beside an array formula.
at_slices = _table("at_slices", MOST_SLICES, sheet="Model")
at_slices.array("slice_cores", joined(core_ids, ""), digits=TEXT)
at_slices.array("slice_depths", only_if(f.ISNUMBER(depths), depths), digits="General")
_contents = partial(at_slices.array, digits=_CONTENT)
_contents("slice_contents", only_if(f.ISNUMBER(contents), contents))
fitted = _contents("fitted_contents", only_if(f.ISNUMBER(depths), f.IFERROR(_AT_SLICES, "")))
_NEAR = f.ISNUMBER(fitted) * (depths >= 0.75 * cover)
excesses = _contents("excesses", only_if(_NEAR, f.IF(contents > fitted, contents - fitted, 0)))

curves = form.table("fit_curves", MOST_SLICES, sheet=CURVES, wide=True)


def drawn(surface_content: Expr) -> Series:
    """One series draws every core: the curves run out and back by turns, joined at the edges.

    With no core it is one point, since Excel would draw empty text.
    """
    points, row = MOST_SLICES // MOST_CORES, f.ROW(depths) - f.MIN(f.ROW(depths))
    turn = f.INT(row / points)
    along = f.ABS(f.MOD(row, points) / (points - 1) - f.MOD(turn, 2))
    x = curves.array("fit_curve_depths", f.IF(CORED, f.MAX(cover, depths) * along**1.5, 0))
    y = _fitted(curves, "fit_curve", x, f.MOD(turn, f.COUNT(ranks)) + 1 == f.TRANSPOSE(ranks))
    shown = curves.array("fit_curves", f.IF(CORED, y, surface_content), digits=_CONTENT)
    return Series(x, shown, "dashed")


_NEGLIGIBLE = (c_critical - c_initial) / 3
form.require("cores_agree", discord <= _NEGLIGIBLE, PASSES)
form.require("fit_near_bar", f.MAX(excesses) <= _NEGLIGIBLE, f.AND(CORED, PASSES))
form.caution("fit_raised", bases.at(_ROW) != _RAISED, CORED, core=labels.at(_ROW))
form.caution("poor_fit", diffusion_error <= fit_diffusion / 2, CORED)
form.caution("pooled_cores", f.NOT(discord.given), CORED)
form.caution("depth_unit", f.AND(f.MAX(depths) >= 15, f.MIN(diffusions) >= 3e-14), CORED)
_RICH_SKIN = (depths < inputs.from_depth) * (contents > 1.5 * f.MAX(used_surfaces))
form.caution("slice_left_out", f.SUMPRODUCT(_RICH_SKIN) == 0, CORED)
