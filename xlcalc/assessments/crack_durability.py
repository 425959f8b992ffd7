"""The life of a concrete span, from its reliability against cracking."""

from xlcalc.assessments.common import life, papers, reliability, serviceability, strengths
from xlcalc.assessments.common.careful import short_life
from xlcalc.assessments.common.measurements import all_given, all_or_none, fit_table
from xlcalc.kit.parts import (
    Chart,
    Column,
    Input,
    Rule,
    Section,
    Series,
    Step,
    Table,
    Template,
)
from xlcalc.models.cracking import FRACTILE

_STRENGTH = Input("tensile_strength", "Tensile strength of the concrete", "MPa", "R ser",
    "Or give tests.", optional=True, example=1.8, cov=0.135, above=0, usual=(0.7, 5),
    cov_usual=(0.08, 0.35))
_STRESS = Input("tensile_stress", "Computed tensile stress", "MPa", "σ", optional=True, example=1.5,
    cov=0.1, above=0, usual=(0.1, 8), cov_usual=(0.03, 0.35))
_WIDTH = (
    Input("allowed_width", "Allowed width of cracks", "mm", "Δ", optional=True, cov=0.1, above=0,
        usual=(0.05, 0.5), cov_usual=(0, 0.3)),
    Input("crack_width", "Computed width of cracks", "mm", "w", optional=True, cov=0.2, above=0,
        usual=(0.02, 1), cov_usual=(0.05, 0.5)),
)
_FACTORS = (
    Input("strength_factor", "Factor on the strength", "", "m", default=1, above=0, at_most=2,
        usual=(0.5, 1.3)),
    reliability.model_factor(0, "It divides the computed stress and width."),
)
_DEGRADATION = (
    *life.ages(24, 35),
    *serviceability.target(),
    Input("initial_period", "Initial period", "years", "t0",
        "The paper omits it; 4 gives its results.", default=4, at_least=0, at_most=30,
        usual=(1, 10), may_be_zero=True),
    Input("lower_exponent", "Exponent of the lower curve", "", "λ", default=0.42, above=0,
        usual=(0.25, 1)),
    Input("lower_scale", "Scale of the lower curve", "", "a", default=2.1, above=0, usual=(1, 3)),
    Input("upper_exponent", "Exponent of the upper curve", "", "λ", default=0.26, above=0,
        usual=(0.1, 1)),
    Input("upper_scale", "Scale of the upper curve", "", "a", default=1.6, above=0, usual=(1, 3)),
)
_CAREFUL_STRENGTH_COV = 0.18
# A point below this share of the curve lowers it.
_TOLERATED = 0.95
_FIT = "CRACK_FIT(point_ages,point_betas,beta_new,initial_period)"
_POINTED, _FITTED = "COUNT(point_ages)>0", "fitted_points>0"


def _life(curve: str, beta0: str = "beta_new") -> str:
    return f"CRACK_LIFE({beta0},{curve}_exponent,{curve}_scale,initial_period,required_beta)"


def _beta(curve: str, age: str) -> str:
    return f"CRACK_BETA_T({age},beta_new,{curve}_exponent,{curve}_scale,initial_period)"


def _effect(name: str) -> str:
    """A characteristic effect and its CoV, with the model's uncertainty taken into both."""
    cov = f"SQRT({name}_cov^2+model_factor_cov^2)"
    return f"{name}/model_factor*(1+{FRACTILE}*{cov})/(1+{FRACTILE}*{name}_cov),{cov}"


def _beta_stress(cov: str) -> str:
    return f"CRACK_BETA_STRESS(strength_used,{cov},{_effect('tensile_stress')},strength_factor)"


_POINTS = Table(
    "Your own points (optional)", 12,
    (
        Input("point_ages", "Age", "years", above=0, usual=(2, 150)),
        Input("point_betas", "β found", above=0, usual=(0.3, 7)),
        Column("failed_ages", "Age if at or below target",
            each='IF(AND(ISNUMBER([point_betas]),[point_betas]<=required_beta),[point_ages],"")',
            digits="General"),
        Column("point_shares", "Over the curve's β",
            each="IF(AND(ISNUMBER([point_betas]),beta_new>0),"
            f'[point_betas]/{_beta("curve", "[point_ages]")},"")'),
    ),
    note="β of this span, or of like ones. Three or more that fall give a curve in place of the "
    "lower one, and any that lies under the curve lowers it.",
    example=[(12, 2.85), (15, 2.56), (18, 2.27), (21, 2.14), (24, 1.99)],
    optional=True,
)
_STRESSED = "ISNUMBER(tensile_stress)"
_TESTS = "tensile_strength_tests"
_NEW = (
    Step("strength_used", "Characteristic tensile strength, as used", "MPa", "R ser",
        f'IF(COUNT({_TESTS})>0,CHARACTERISTIC_VALUE({_TESTS},"lognormal",,,tensile_strength_cov),'
        "tensile_strength)", when=_STRESSED),
    Step("beta_stress", "Against forming cracks", "", "β0", _beta_stress("tensile_strength_cov"),
        when=_STRESSED),
    Step("beta_width", "Against their width", "", "β0",
        f"CRACK_BETA_WIDTH(allowed_width,allowed_width_cov,{_effect('crack_width')})",
        when=all_given(_WIDTH)),
    Step("beta_new", "Reliability index when new", "", "β0", "MIN(beta_stress,beta_width)",
        "The smaller of the two."),
    Step("fitted_points", "Points that give a curve of their own", "", "",
        f'IF(ISNUMBER(INDEX({_FIT},1,1)),COUNTIF(point_betas,">0"),0)', digits="0"),
)
_LATEST = "SUMIF(point_ages,MAX(point_ages),point_betas)/COUNTIF(point_ages,MAX(point_ages))"
_LIFE = (
    life.years("lower_life", "Life on the lower curve", "", _life("lower")),
    life.years("upper_life", "Life on the upper curve", "", _life("upper"), "For information."),
    Step("curve_exponent", "Exponent of the governing curve", "", "λ",
        f"IF({_FITTED},fit_exponent,lower_exponent)", "Your own, or else the lower one.",
        digits="0.000"),
    Step("curve_scale", "Its scale", "", "a", f"IF({_FITTED},fit_scale,lower_scale)",
        digits="0.000"),
    life.years("curve_life", "Life on that curve", "", _life("curve")),
    Step("lowering", "Factor that lowers it to your worst point", "", "",
        f"IF(MIN(point_shares,1)<IF({_FITTED},{_TOLERATED},1),MIN(point_shares),1)"),
    *life.life_steps(f"MIN({_life('curve', 'lowering*beta_new')},failed_ages)",
        "Or the age of a point at or below the target."),
    *reliability.beta_steps(f"lowering*{_beta('curve', 'required_life')}"),
    life.years("onward_life", "Life from your last point, with the steeper λ", "",
        f"initial_period+(MAX(point_ages)-initial_period)*({_LATEST}/required_beta)"
        "^(1/MAX(lower_exponent,curve_exponent))", when=f"AND({life.LONG_ENOUGH},{_FITTED})"),
    life.years("scattered_strength_life",
        f"Life with a CoV of {_CAREFUL_STRENGTH_COV} for the strength", "",
        _life("lower", _beta_stress(str(_CAREFUL_STRENGTH_COV))),
        when=f"AND({life.LONG_ENOUGH},{_STRESSED},NOT({_POINTED}),tensile_strength_cov<=0.135)"),
)
_WHERE = (
    f'IF(life<curve_life,"by your worst point",IF({_FITTED},"on the curve of your points","on '
    'the lower curve"))'
)

TEMPLATE = Template(
    title="Durability by cracking",
    purpose="The life of a concrete span, from its reliability against cracking when new.",
    element="Precast ribbed span (made-up data)",
    passes=life.LONG_ENOUGH,
    finding=life.life_finding(f"β falls to {{required_beta}} {{{_WHERE}}}"),
    checked="cracking of the concrete in service",
    unchecked="corrosion, and what the member carries",
    headline=("beta_new", "lower_life", "upper_life", "life", "remaining_life"),
    body=(
        Section(
            "Span",
            (_STRENGTH, _STRESS, *_WIDTH, *_FACTORS),
            note="Fill in the stresses, the widths or both, as characteristic values.",
        ),
        Section("Degradation", _DEGRADATION),
        _POINTS,
        strengths.tests_table(strengths.Strength(_STRENGTH, "the concrete in tension")),
        Section("Reliability when new", _NEW),
        fit_table(_FIT, _FITTED, ("exponent", "λ", "0.000"), ("scale", "a", "0.000")),
        Section("Life", _LIFE),
        life.over_time(
            "β over time",
            Column("lower_curve", "Lower curve", whole=_beta("lower", "times")),
            Column("upper_curve", "Upper curve", whole=_beta("upper", "times")),
            Column("beta_curve", "Governing", whole=f"lowering*{_beta('curve', 'times')}"),
            reliability.TARGET_LINE,
            rows=41,
        ),
    ),
    charts=(
        Chart(
            "Reliability against cracking",
            life.AGE_AXIS,
            reliability.BETA_AXIS,
            (
                Series("times", "beta_curve"),
                Series("times", "lower_curve", "dashed"),
                Series("times", "upper_curve", "dashed"),
                Series("point_ages", "point_betas", "points", "Your points"),
                Series("times", "target_line", "target"),
            ),
        ),
    ),
    requires=(
        Rule(f"COUNT(tensile_strength)+(COUNT({_TESTS})>0)=COUNT(tensile_stress)",
            "Fill in all or none of: tensile_stress, and one of tensile_strength and "
            f"{_TESTS}."),
        all_or_none(_WIDTH),
        Rule(f"OR({_STRESSED},{all_given(_WIDTH)})", "Enter the two stresses or the two widths."),
    ),
    cautions=(
        Rule(f"AND(NOT({_FITTED}),ABS(beta_new-3)>0.25)",
            "The paper shows its curves only at β0 = 3, so at {beta_new:2} they are extrapolated.",
            key="other_beta"),
        Rule(f"AND(NOT({_FITTED}),life>45)",
            "The spans behind the curves lasted 21 to 45 years, so this life is extrapolated.",
            key="beyond_spans"),
        Rule(f"AND({_FITTED},life>2*MAX(point_ages))",
            "The life is over twice the age of your last point, so it is extrapolated.",
            key="beyond_points"),
        Rule(f"AND({_POINTED},NOT({_FITTED}))",
            "Your points give no curve, which takes three or more under β0 that clearly fall: the "
            "lower curve is used, no higher than any of them.", key="no_own_curve"),
        Rule(f"AND({_FITTED},lowering<1)",
            "One of your points lies {100*(1-lowering):0}% under their curve, which is lowered to "
            "it: check that point.", key="curve_lowered"),
        Rule(f"IF({_STRESSED},tensile_stress<strength_used/5,FALSE)",
            "The stress is under a fifth of the strength: check that both are in MPa.",
            key="small_stress"),
        short_life("onward_life", "Low early points flatten the curve, so they are the unsafe "
            "guess: from your last point, falling no slower than the lower curve,",
            key="flat_curve"),
        short_life("scattered_strength_life", "A CoV (tensile_strength_cov) of 0.135 or less is "
            f"low for a strength in tension: with {_CAREFUL_STRENGTH_COV}", key="steady_strength"),
        *serviceability.CAUTIONS,
    ),
    method="β0 = (θ − 1) / √(Vσ² + θ²·VR²), with θ the ratio of the mean resistance to the mean "
    "effect. Then β(t) = β0·a·(t − t0)^−λ, never above β0.",
    source=f"{papers.CONCRETE_BRIDGES}, equations 17-22.",
    limits="the two curves were fitted to 168 precast ribbed spans in Ukraine, whose lives were "
    "21 to 45 years (mean 34), and are shown only at β0 = 3. Away from that they mislead: at β0 = "
    "4.4 the upper one gives over 380 years. For other structures, use your own points.",
)
