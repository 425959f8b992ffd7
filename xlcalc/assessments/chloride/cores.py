"""The measured cores: their slices, the fit of each, and the one that governs."""

from dataclasses import replace

from xlcalc.assessments.chloride import model
from xlcalc.assessments.common import reliability
from xlcalc.assessments.common.reliability import Variable
from xlcalc.kit.formulas import quoted
from xlcalc.kit.parts import (
    CURVES,
    SCIENTIFIC,
    TEXT,
    YEARS,
    Column,
    Input,
    Rule,
    Step,
    Table,
)

CORED = "COUNT(depths)>0"
_MOST_CORES, _MOST_SLICES = 12, 120
_NUMBERS = range(1, _MOST_CORES + 1)
# A fit stands if Cs and D need rise by no more than this, about their CoV, to reach its slices.
_TOLERATED = 1.25
_NEGLIGIBLE = "(c_critical-c_initial)/3"
_SEVERAL = "COUNT(core_diffusions)>1"


def _spread(matches: str, column: str) -> str:
    """For each row of `matches`, which has a column for each core, the value of the one it marks.

    One array formula so serves a whole column, and the rows that are empty cost nothing.
    """
    each_own = f"MMULT(--({matches}),IF(ISNUMBER({column}),{column},0))"
    return f"IF(COUNTA(core_ids)=0,INDEX({column},1),{each_own})"


def _fitted(depths: str, matches: str) -> str:
    return (f"CHLORIDE_CONTENT({depths},age,{_spread(matches, 'core_diffusions')},"
        f"{_spread(matches, 'core_c_surfaces')},c_initial)")


_OWN_CORE = "TRIM(core_ids)=TRANSPOSE(core_names)"
SLICES = Table(
    "Measured cores", _MOST_SLICES,
    (
        Input("depths", "Depth", "mm", hint="Of the middle of the slice.", at_least=0,
            usual=(0.4, 300), may_be_zero=True),
        Input("contents", "Content", hint="In the unit of the critical content.", at_least=0,
            usual=(0, 80)),
        Input("core_ids", "Core", hint="A name or number on every row; empty for a single core.",
            optional=True, text=True, digits=TEXT),
    ),
    note=f"Taken at the age now: up to {_MOST_CORES} cores, with their rows in any order.",
    example=[
        (2.5, 1.72), (7.5, 1.94), (12.5, 1.41), (17.5, 1.06), (25, 0.55), (35, 0.22), (45, 0.09),
        (60, 0.06),
    ],
    sheet="Cores",
    optional=True,
    fixed=True,
)
# On another sheet, since no row can be inserted or deleted beside an array formula.
FITTED_SLICES = Table(
    "Fit at each slice", _MOST_SLICES,
    (
        Column("slice_cores", "Core", whole='core_ids&""', digits=TEXT),
        Column("slice_depths", "Depth", "mm", whole='IF(ISNUMBER(depths),depths,"")',
            digits="General"),
        Column("slice_contents", "Measured", whole='IF(ISNUMBER(contents),contents,"")',
            digits="0.000"),
        Column("fitted_contents", "Fitted", digits="0.000",
            whole=f'IF(ISNUMBER(depths),IFERROR({_fitted("depths+0", _OWN_CORE)},""),"")'),
        Column("excesses", "Excess, near the bar", digits="0.000",
            whole="IF(ISNUMBER(fitted_contents)*(depths>=0.75*cover),"
            'IF(contents>fitted_contents,contents-fitted_contents,0),"")'),
    ),
    when=CORED,
    sheet="Model",
    wide=True,
)
_ESTIMATES = (
    ("c_surface", "Cs", "0.000"),
    ("diffusion", "D (m²/s)", SCIENTIFIC),
    ("c_surface_error", "Error of Cs", "0.000"),
    ("diffusion_error", "Error of D", SCIENTIFIC),
    ("residual", "RMS residual", "0.000"),
)
_FIT = ("CHLORIDE_FIT_CORES(depths,contents,age,c_critical,c_initial,from_depth,core_ids,"
    f"{_MOST_CORES})")
# The call's last two columns do not fit the page, and stand in DISCORD and SURVEY.
FITS = Table(
    "Fit of each core", _MOST_CORES,
    (
        Column("core_names", "Core", whole=_FIT, digits=TEXT),
        *(Column(f"core_{name}s", label, digits=digits) for name, label, digits in _ESTIMATES),
        Column("reaching_c_surfaces", "Cs to reach the slices", digits="0.000"),
        Column("reaching_diffusions", "D to reach the slices", digits=SCIENTIFIC),
    ),
    when=CORED,
    sheet="Model",
    wide=True,
)
DISCORD = Step("core_discord", "Gap between slices at one depth", "", "",
    f'IFERROR(LARGE(INDEX({_FIT},0,{len(FITS.columns) + 1}),1),"")',
    "Within what is fitted as one core.", digits="0.000", when=CORED)


def _if_fitted(formula: str, otherwise: str = '""') -> str:
    return f"IF(ISNUMBER(core_diffusions),{formula},{otherwise})"


def _used(raised: str, otherwise: str) -> str:
    return f'IF(core_bases="raised",{raised},{otherwise})'


def _life(core: int) -> str:
    search = f"SERVICE_LIFE({quoted(model.limit_state(f'_{core}'))},survey_variables,required_beta)"
    return f'=IF(AND({_SEVERAL},ISNUMBER([used_diffusions])),{search},"")'


_MISSES = (f"(reaching_diffusions>{_TOLERATED}*core_diffusions)"
    f"+(reaching_c_surfaces-c_initial>{_TOLERATED}*(core_c_surfaces-c_initial))")
SURVEY = Table(
    "Each core alone", _MOST_CORES,
    (
        Column("core_labels", "Core", whole="core_names", digits=TEXT),
        Column("core_bases", "Curve", digits=TEXT,
            whole=_if_fitted(f'IF({_MISSES},"raised","fitted")', 'IF(core_names="","","clean")')),
        Column("held_diffusions", "D to hold the front", "m²/s", digits=SCIENTIFIC,
            whole=f"INDEX({_FIT},0,{len(FITS.columns) + 2})"),
        Column("used_c_surfaces", "Cs", digits="0.000",
            whole=_used("reaching_c_surfaces", "core_c_surfaces")),
        Column("used_diffusions", "D", "m²/s", digits=SCIENTIFIC,
            whole=_used("reaching_diffusions", "held_diffusions")),
        Column("core_initiation_times", "Initiation", "years", digits=YEARS,
            whole=_if_fitted("CHLORIDE_INITIATION(cover,used_diffusions,used_c_surfaces,"
                f"c_critical,{model.OPTIONS})")),
        Column("core_lives", "Life", "years", cells=[_life(core) for core in _NUMBERS],
            digits='[=200]"at least "0;0.0'),
        # Lives tie at 0 and at the horizon. The earlier initiation, and then the row, decides.
        Column("core_ranks", "Rank", digits="0",
            each="IF(ISNUMBER([used_diffusions]),1+SUMPRODUCT((core_lives<[core_lives])"
            "+(core_lives=[core_lives])*((core_initiation_times<[core_initiation_times])"
            "+(core_initiation_times=[core_initiation_times])"
            '*(ROW(core_lives)<ROW([core_lives])))),"")'),
    ),
    note="The core with the shortest life governs. A fit that misses its slices is raised to them.",
    when=CORED,
    wide=True,
)


def _variable(symbol: str, name: str, core: int) -> Variable:
    fitted, error = (f"INDEX(core_{name}{end},{core})" for end in ("s", "_errors"))
    return Variable(f"{symbol}_{core}", "lognormal", f"INDEX(used_{name}s,{core})",
        model.cov_with_fit_error(name, fitted, error), present=f"ISNUMBER({fitted})")


def _survey_variables() -> Table:
    own = [_variable(*each, core) for core in _NUMBERS
        for each in (("D", "diffusion"), ("Cs", "c_surface"))]
    table = reliability.variables_table([model.COVER, *own, *model.SHARED_VARIABLES])
    # Without its last column, "Drawn", which is empty.
    columns = [replace(column, name=f"survey_{column.name}") for column in table.columns[:-1]]
    return replace(table, title="Variables of several cores", name="survey_variables",
        columns=columns, note="", when=_SEVERAL)


SURVEY_VARIABLES = _survey_variables()


def governing(column: str) -> str:
    return f"INDEX({column},MATCH(1,core_ranks,0))"


GOVERNING_FIT = Table(
    "Least-squares fit", 1,
    [
        Column(f"fit_{name}", label, each=governing(f"core_{name}s"), digits=digits)
        for name, label, digits in _ESTIMATES
    ],
    captions=["Of the core that governs"],
    when=CORED,
)

_POINTS = _MOST_SLICES // _MOST_CORES
_ROW = "(ROW(depths)-MIN(ROW(depths)))"
_TURN = f"INT({_ROW}/{_POINTS})"
_ALONG = f"ABS(MOD({_ROW},{_POINTS})/{_POINTS - 1}-MOD({_TURN},2))"
_DRAWN_CORE = f"MOD({_TURN},COUNT(core_ranks))+1=TRANSPOSE(core_ranks)"
# One series draws every core: the curves run out and back by turns, joined at the chart's edges.
# With no core it is one point, since Excel would draw empty text.
FITTED_CURVES = Table(
    "Fitted profiles", _MOST_SLICES,
    (
        Column("fit_curve_depths", "Depth", "mm", digits="0.0",
            whole=f"IF({CORED},MAX(cover,depths)*{_ALONG}^1.5,0)"),
        Column("fit_curves", "Fit of each core", digits="0.000",
            whole=f"IF({CORED},{_fitted('fit_curve_depths', _DRAWN_CORE)},surface_content)"),
    ),
    sheet=CURVES,
    wide=True,
)

REQUIRES = (
    Rule(f"IF({CORED},MAX(depths)>=cover/5,TRUE)",
        "The deepest slice is under a fifth of the cover: depths must be in mm."),
    Rule("OR(COUNTA(core_ids)=0,COUNTA(core_ids)>=COUNT(depths))",
        "Some slices name their core (core_ids) and some do not: name it on every row."),
    Rule(f"OR(life<required_life,N(core_discord)<={_NEGLIGIBLE})",
        "The slices look like several cores, which differ by {core_discord:2} at one depth, "
        "and a fit to them all cannot show a pass: name each slice's core (core_ids)."),
    Rule(f"OR(life<required_life,MAX(excesses)<={_NEGLIGIBLE})",
        "Near the bar the core holds far more chloride than the fitted profile, as at a crack, so "
        "the fit cannot show a pass."),
)


def _if_cored(condition: str) -> str:
    return f"IF({CORED},{condition},FALSE)"


CAUTIONS = (
    Rule("critical_slices>0", "A core is already critical at the bar.", key="critical_at_bar"),
    Rule(_if_cored(f'{governing("core_bases")}="raised"'),
        f"The fit of core {{{governing('core_labels')}}} misses its deeper or its richest slices, "
        "so the curve is raised to them: look for a crack, a washed-out skin (from_depth) or "
        "chloride cast in (c_initial).", key="fit_raised"),
    Rule(_if_cored("fit_diffusion_error>fit_diffusion/2"),
        "The core fixes D poorly: its error is over half of it.", key="poor_fit"),
    Rule("ISNUMBER(core_discord)",
        "The slices cover the same depths more than once: if they are from several cores, name "
        "them (core_ids), since a joint fit hides the worst.", key="pooled_cores"),
    Rule(_if_cored("OR(MAX(depths)<15,MIN(core_diffusions)<3E-14)"),
        "A core ends within 15 mm, or its D is below 3E-14 m²/s: check that its depths are in mm, "
        "not in cm or inches.", key="depth_unit"),
    Rule(_if_cored("SUMPRODUCT((depths<from_depth)*(contents>1.5*MAX(used_c_surfaces)))>0"),
        "A slice that is left out (from_depth) holds half as much again as the curve's surface: "
        "it is no washed-out skin.", key="slice_left_out"),
)
