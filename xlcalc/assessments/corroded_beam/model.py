"""The corroded beam's table of bars, as a limit state and as curves at the mean values."""

from xlcalc.assessments.common import life
from xlcalc.assessments.common.reliability import Variable, scattered, typed_number
from xlcalc.assessments.corroded_beam import shear, steel
from xlcalc.assessments.corroded_beam.inputs import FIRST_SCATTER, FORECAST, FULL_SCATTER, GROUPS
from xlcalc.assessments.corroded_beam.steel import BY_TESTS
from xlcalc.kit.formulas import quoted, words
from xlcalc.kit.parts import Column, Table
from xlcalc.models.corrosion import TESTED_BARS

BENDING = "xi*M - G - Q"
LIMIT_STATE = steel.either(shear.CHECKED, f"MIN({BENDING}, {shear.MARGIN})", BENDING)
_NUMBERS = range(1, GROUPS + 1)


def section(force: str, depth: str, fc: str = "fc_used") -> str:
    """BEAM_MOMENT_CAPACITY's arguments, with all the steel as strong as the last to yield."""
    fy = "MAX(bar_fy)"
    return f"1000*{force}/{fy},{fy},{fc},width,{depth},flange_width,flange_depth"


def capacity(force: str, extra_moment: str) -> str:
    """With the steel at its centre of force. `extra_moment` is about the least depth."""
    depth = f"MIN(bar_depths)+{extra_moment}/MAX({force},0.001)"
    return f"BEAM_MOMENT_CAPACITY({section(force, depth)})"


def _row(i: int | str) -> steel.Bar:
    columns = (f"INDEX(bar_{name},{i})" for name in ("diameters", "covers", "losses"))
    return steel.Bar(str(i), f"ISNUMBER(INDEX(bar_counts,{i}))", *columns)


def _group(i: int) -> list[Variable]:
    bar = _row(i)
    force = bar.carrying("*".join(typed_number(f"INDEX(bar_{x},{i})") for x in ("counts", "fy")))
    return [*bar.variables(), Variable(f"force{i}", "formula", force, present=bar.present)]


def _sum(term: str) -> str:
    terms = (
        f'IF({_row(i).present},{words(" + " + term.replace("#", str(i)))},"")' for i in _NUMBERS
    )
    return f"MID({'&'.join(terms)},4,999)"


# RESIDUAL_FORCE has the scatter of sound bars in it, which must not count twice.
_STEEL_COV = f"IF({BY_TESTS},SQRT(MAX(fy_cov_used^2-{TESTED_BARS.sound_sd}^2,0)),fy_cov_used)"
_RANDOM = (
    Variable("fc", "lognormal", "fc_used", "fc_cov_used"),
    Variable("steel", "lognormal", "1", _STEEL_COV),
    scattered("xi", "lognormal", "model_factor"),
    scattered("G", "normal", "dead_moment"),
    Variable("Q", "gumbel", "live_moment", "live_moment_cov", drawn="live_drawn"),
    *(
        Variable(name, "lognormal", source, f"{source}_cov", present=FORECAST)
        for name, source in (("D", "diffusion"), ("Cs", "c_surface"), ("Ccrit", "c_critical"))
    ),
    Variable("alpha", "lognormal", "alpha_used", "alpha_cov_used"),
    Variable("U", "uniform", "0.5", "1/SQRT(3)", present=BY_TESTS),
    Variable("xi_c", "lognormal", "1", "corroded_cov", present=BY_TESTS),
)
_CONSTANTS = {
    "gamma": "exponent_used",
    "R": "pitting_factor",
    "Ci": "c_initial",
    "fy": "MAX(bar_fy)",
    "b": "width",
    "d_top": "MIN(bar_depths)",
    "bf": "N(flange_width)",
    "hf": "N(flange_depth)",
}
_AREA = _sum(f"{typed_number('INDEX(bar_counts,#)')}*area#")
_MOMENT = "BEAM_MOMENT_CAPACITY(force/fy, steel*fy, fc, b, d_top + below/(force + 1E-9), bf, hf)"
_FURTHER_SCATTER = f"MIN(MAX(lost - {FIRST_SCATTER}, 0)/{FULL_SCATTER - FIRST_SCATTER:g}, 1)"
RANDOM = len(_RANDOM) + GROUPS + shear.RANDOM
VARIABLES = (
    *_RANDOM,
    *(Variable(name, "constant", value) for name, value in _CONSTANTS.items()),
    *steel.SINCE_TODAY,
    *(variable for i in _NUMBERS for variable in _group(i)),
    Variable("force", "formula", _sum("force#")),
    Variable("below", "formula", _sum(f"force#*({typed_number('INDEX(bar_depths,#)')} - d_top)")),
    Variable("As", "formula", _AREA, present=f"OR({BY_TESTS},{shear.CHECKED})"),
    Variable("lost", "formula", words(f"1 - As/{typed_number('area_new')}"), present=BY_TESTS),
    Variable("M", "formula",
        f'{quoted(_MOMENT)}&IF({BY_TESTS},{quoted(f"*MIN(xi_c, 1)^{_FURTHER_SCATTER}")},"")'),
    *shear.VARIABLES,
)

_EACH = _row("[#]")
_NEW = f"PI()/4*{_EACH.diameter}^2"
BARS_AS_USED = Table(
    "Bars, at the mean values",
    GROUPS,
    [
        Column(name, label, unit, each=f'IF({_EACH.present},{formula},"")', digits=digits)
        for name, label, unit, formula, digits in (
            ("bar_fy", "fy", "MPa",
                "IF(ISNUMBER(INDEX(bar_strengths,[#])),INDEX(bar_strengths,[#]),fy_used)", "0"),
            ("bar_areas", "Area when new", "mm²", f"INDEX(bar_counts,[#])*{_NEW}", "0"),
            ("bar_areas_then", "At the required life", "mm²",
                "INDEX(bar_counts,[#])*"
                + _EACH.mean_area("required_life", "INDEX(bar_starts,[#])"), "0"),
        )
    ],
    sheet="Model",
)


def _force_curve(i: int) -> Column:
    bar = _row(i)
    area = bar.mean_area("times", f"INDEX(bar_starts,{i})")
    counted = f"IF({BY_TESTS},{steel.tested(area, f'PI()/4*{bar.diameter}^2')},{area})"
    force = f"INDEX(bar_counts,{i})*INDEX(bar_fy,{i})*{counted}/1000".replace(" ", "")
    return Column(f"force_curve_{i}", f"Force, row {i}", "kN",
        whole=f'IF({bar.present},{force},"")', digits="0")


FIRST_ROW = "MATCH(initiation_time,bar_starts,0)"
_BELOW = "+".join(f"N([force_curve_{i}])*(INDEX(bar_depths,{i})-MIN(bar_depths))" for i in _NUMBERS)
MEAN_CURVES = life.also_over_time(
    "At the mean values",
    "mean_times",
    *map(_force_curve, _NUMBERS),
    Column("capacity_curve", "Capacity", "kN·m",
        each=capacity(f"SUM([force_curve_1]:[force_curve_{GROUPS}])", f"({_BELOW})"), digits="0.0"),
    Column("diameter_curve", "First bars' diameter", "mm",
        whole=_row(FIRST_ROW).mean_diameter("times", "initiation_time")),
)
