"""A beam strengthened with added bars, by statistical linearisation."""

from xlcalc.assessments.common import papers, reliability, strengths, targets
from xlcalc.assessments.common.members import too_light
from xlcalc.kit.formulas import never, words
from xlcalc.kit.parts import (
    CURVES,
    WORKINGS,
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
from xlcalc.numeric import NEVER

_CAREFUL_MODEL_COV, _CAREFUL_MOMENT_COV, _CAREFUL_UTILISATION = 0.05, 0.1, 0.8
_AS_EXACT = "moment_cov<0.02"


def _steel(name: str, bars: str, symbol: str, example: float) -> strengths.Strength:
    mean = Input(name, f"Yield strength of the {bars} bars", "MPa", symbol, example=example,
        cov=0.06, at_least=100, at_most=2500, usual=(200, 1000), cov_usual=(0.02, 0.2))
    return strengths.Strength(mean, f"the {bars} bars", "normal")


def _depth(name: str, bars: str, symbol: str, example: float) -> Input:
    return Input(name, f"Depth to the {bars} bars", "mm", symbol, "From the compressed face.",
        example=example, cov=0.02, at_least=10, usual=(80, 4000), cov_usual=(0.003, 0.12))


_STRENGTHS = _OLD, _ADDED, _CONCRETE = (
    _steel("fy", "existing", "fy", 550),
    _steel("fy_add", "added", "fa", 520),
    strengths.Strength(
        Input("fc", "Strength of the concrete", "MPa", "fc", example=28, cov=0.135, at_least=5,
            at_most=200, usual=(12, 110), cov_usual=(0.05, 0.35)),
        "the concrete", "normal"),
)
_RANDOM = (
    _OLD,
    _depth("depth", "existing", "d", 360),
    _ADDED,
    _depth("depth_add", "added", "da", 410),
    _CONCRETE,
    Input("width", "Width of the beam", "mm", "b", example=200, cov=0.02, at_least=10,
        usual=(80, 3000), cov_usual=(0.002, 0.1)),
    Input("utilisation", "Utilisation of the added bars", "", "u",
        "Below 1 if they are added under load.", default=1, cov=0, above=0, at_most=1,
        usual=(0.3, 1), cov_usual=(0, 0.3)),
)
# Each variable's input, and what follows its name in the mean and the CoV that are used.
_USED = [(x.mean, "_used") if isinstance(x, strengths.Strength) else (x, "") for x in _RANDOM]
_BEAM = (
    Input("area", "Area of the existing bars", "mm²", "As", example=402, above=0,
        usual=(50, 30_000)),
    Input("area_add", "Area of the added bars", "mm²", "Aa", example=226, at_least=0,
        usual=(25, 20_000), may_be_zero=True),
    *(cell for x in _RANDOM for cell in (x.inputs if isinstance(x, strengths.Strength) else [x])),
    reliability.model_factor(0, "On the capacity. The paper has none; a CoV of 0.05 is little.",
        example=0.05),
)
_LOAD = (
    Input("moment", "Moment to be carried", "kN·m", "M", "A design value, or a mean with its CoV.",
        example=54, cov=0, cov_example=0.12, above=0,
        usual=(2, 50_000), cov_usual=(0, 0.5)),
    Input("moment_distribution", "Distribution of the moment", "", "",
        "Gumbel suits a moment that is mostly live load.", default="normal", example="gumbel",
        options=("normal", "gumbel")),
    Input("moment_period", "Period in which it is the largest", "years", default=50, at_least=1,
        at_most=200, usual=(1, 200)),
    targets.target_beta(3.8, "Over the period of that moment. 3.8 is usual for 50 years."),
    *targets.required_beta("moment_period", "That of the moment.", class_period="beta_period",
        ahead="beta_period"),
)


def _of_section(function: str, added: str, fc: str = "fc_used", used: str = "utilisation") -> str:
    return (
        f"STRENGTHENED_BEAM_{function}(area,fy_used,depth,{added},fy_add_used,depth_add,{fc},"
        f"width,{used})"
    )


def _sd(derivatives: str) -> str:
    return f"SQRT(SUMPRODUCT(({derivatives}*sds)^2))"


def _margin(mean: str, sd: str, model_cov: str, moment_cov: str) -> str:
    """The arguments of a β, with the model uncertainty in the capacity."""
    scatter = f"model_factor*SQRT({sd}^2+({model_cov}*{mean})^2)"
    return f"model_factor*{mean},{scatter},moment,moment*{moment_cov}"


def _beta(mean: str, sd: str) -> str:
    margin = _margin(mean, sd, "model_factor_cov", "moment_cov")
    return (
        f'IF(moment_distribution="gumbel",GUMBEL_LOAD_BETA({margin}),RELIABILITY_INDEX({margin}))'
    )


def _state(suffix: str, label: str, added: str) -> tuple[Step, ...]:
    return (
        Step(f"capacity{suffix}", f"Mean capacity {label}", "kN·m", "μM",
            _of_section("CAPACITY", added)),
        Step(f"capacity_sd{suffix}", "Its standard deviation", "kN·m", "σM",
            _sd(f"derivatives{suffix}"), "√Σ(∂M/∂x·σx)²"),
        Step(f"beta{suffix}", f"Reliability index {label}", "", "β",
            _beta(f"capacity{suffix}", f"capacity_sd{suffix}")),
    )


_LINEARISATION = Table(
    "Linearisation about the means",
    len(_RANDOM),
    (
        Column("symbols", "Symbol", cells=[f'="{cell.symbol}"' for cell, _ in _USED]),
        Column("means", "Mean", cells=[f"={cell.name}{used}" for cell, used in _USED]),
        Column("sds", "SD",
            cells=[f"={cell.name}{used}*{cell.name}_cov{used}" for cell, used in _USED]),
        Column("derivatives_before", "∂M/∂x before", whole=_of_section("DERIVATIVES", "0"),
            digits="0.0000"),
        Column("derivatives", "∂M/∂x after", whole=_of_section("DERIVATIVES", "area_add"),
            digits="0.0000"),
        Column("variance_shares", "Share of the variance after",
            each="IF(capacity_sd>0,([derivatives]*[sds]/capacity_sd)^2,0)", digits="0.0%"),
    ),
    after="capacity_before, capacity",
    captions=[cell.help for cell, _ in _USED],
)
_KNOWN_GOOD = f"MAX(area_add,IF({never('area_needed')},0,area_needed))"
_FURTHER = f"1.5*MAX({_KNOWN_GOOD},area/4)"
_CAREFUL = _margin("capacity", "capacity_sd", f"MAX(model_factor_cov,{_CAREFUL_MODEL_COV})",
    f"IF({_AS_EXACT},{_CAREFUL_MOMENT_COV},moment_cov)")
_UNDER_LOAD = [
    _of_section(function, "area_add", used=str(_CAREFUL_UTILISATION))
    for function in ("CAPACITY", "DERIVATIVES")
]
_RESULTS = (
    *_state("_before", "before strengthening", "0"),
    *_state("", "after strengthening", "area_add"),
    reliability.pf_step("Probability of failure after"),
    Step("beta_careful", "β after, on careful assumptions", "", "",
        f"GUMBEL_LOAD_BETA({_CAREFUL})",
        f"A Gumbel moment (CoV {_CAREFUL_MOMENT_COV} if it has none), and a model CoV of at least "
        f"{_CAREFUL_MODEL_COV}."),
    Step("beta_under_load", "β after, if strengthened under load", "", "",
        _beta(_UNDER_LOAD[0], _sd(_UNDER_LOAD[1])), f"With u = {_CAREFUL_UTILISATION}.",
        when="utilisation=1", after="beta"),
    Step("area_needed", "Added area that the target needs", "mm²", "Aa",
        "IFERROR(STRENGTHENED_BEAM_ADDED_AREA(area,means,sds,moment,required_beta,moment*"
        f"moment_cov,model_factor,model_factor_cov,moment_distribution),{NEVER:.0E})",
        "Out of reach if the steel stops yielding first.",
        digits='[>=100000000000000]"out of reach";0.0'),
)
_CHARTED = Step("area_charted", "Largest area on the chart", "mm²", "",
    f"IF(ISNUMBER({_of_section('CAPACITY', _FURTHER)}),{_FURTHER},{_KNOWN_GOOD})", digits="0")
_CURVE = (
    Column("added_areas", "Added area", "mm²", each="area_charted*([#]-1)/20", digits="0"),
    Column("capacity_curve", "Mean capacity", "kN·m",
        each=_of_section("CAPACITY", "[added_areas]")),
    Column("sd_curve", "Its SD", "kN·m", each=_sd(_of_section("DERIVATIVES", "[added_areas]"))),
    Column("beta_curve", "β", each=_beta("[capacity_curve]", "[sd_curve]")),
    reliability.TARGET_LINE,
)
_PASSES = "beta>=required_beta"
_WEAK = "MAX(fc_used*(1-required_beta*fc_cov_used),5)"
_FOUND = words(
    "β is {beta:2} after strengthening and was {beta_before:2}; the target is "
    "{ROUND(required_beta,2)}. ",
)
_NEEDED = words("It needs {ROUNDUP(area_needed,0)} mm² of added bars, and {area_add} are given.")

TEMPLATE = Template(
    title="Strengthened beam",
    purpose="The reliability of a concrete beam in bending, before and after bars are added.",
    element="Floor beam, 2 Ø12 added (made-up data)",
    passes=_PASSES,
    finding=f"{_FOUND}&IF({never('area_needed')},{words('No added area reaches it.')},{_NEEDED})",
    checked="bending only, under the greatest moment of {beta_period} years",
    unchecked="shear, anchorage and corrosion",
    headline=("beta_before", "beta", "pf", "area_needed"),
    body=(
        Section("Beam", _BEAM, note="Strengths and sizes are mean values, with no partial factor."),
        Section("Load and target", _LOAD),
        Section("Strengths as used", [step for x in _STRENGTHS for step in x.steps]),
        _LINEARISATION,
        Section("Results", _RESULTS),
        strengths.tests_table(*_STRENGTHS),
        Section("Range of the chart", [_CHARTED], sheet=WORKINGS),
        Table("β against the added area", 21, _CURVE, sheet=CURVES, wide=True),
    ),
    charts=(
        Chart(
            "Reliability against the added area", "Added area (mm²)",
            reliability.BETA_AXIS,
            (
                Series("added_areas", "beta_curve"),
                Series("area_add", "beta", "points", "As designed"),
                Series("added_areas", "target_line", "target"),
            ),
        ),
        Chart(
            "What the capacity's scatter comes from", "Variable", "Share of the variance",
            [Series("symbols", "variance_shares", "bars")],
            {"num_format": "0%"},
        ),
    ),
    cautions=(
        Rule(f"ISERROR({_of_section('CAPACITY', 'area_add', _WEAK)})",
            "With weak concrete the steel would not yield: such a failure is brittle, and this β "
            "does not allow for it.", key="brittle"),
        Rule(f"AND({_PASSES},{_AS_EXACT},beta_careful<required_beta)",
            "The moment is taken as exact, so it must be a design value: as a mean, and with "
            "model uncertainty, it gives β = {beta_careful:2}.", key="exact_moment"),
        Rule(f"AND({_PASSES},NOT({_AS_EXACT}),beta_careful<required_beta)",
            "The pass rests on a normal moment (moment_distribution) or on little model "
            "uncertainty (model_factor_cov): careful choices give β = {beta_careful:2}.",
            key="hopeful_scatter"),
        Rule(f"IF(utilisation=1,AND({_PASSES},beta_under_load<required_beta),FALSE)",
            "The added bars are taken to yield fully, as when the beam is unloaded for the work; "
            f"a utilisation of {_CAREFUL_UTILISATION} gives β = {{beta_under_load:2}}.",
            key="unloaded"),
        too_light("capacity_before", "kN·m", "moment", key="light_moment", least=0.2),
        Rule("area_add>3*area",
            "The added bars are {area_add/area:1} times the existing ones: check that both areas "
            "are in mm².", key="much_added"),
        Rule("width>8*depth",
            "The beam is {width/depth:0} times as wide as it is deep: unless it is a slab, check "
            "both, in mm.", key="very_wide"),
    ),
    requires=(
        Rule("depth_add<=2*depth",
            "depth_add is over twice depth: check both, in mm from the compressed face."),
    ),
    method="M = u·fa·Aa·da + fy·As·d − 0.5·(u·fa·Aa + fy·As)² / (fc·b) is linearised about the "
    "means of independent variables, and β = (μM − M) / √(σM² + σ² of the moment). Our additions "
    "are the utilisation u, for the load carried during the work; the model uncertainty ξ, which "
    "multiplies the capacity; and a Gumbel moment, for which β = −Φ⁻¹(Pf).",
    source=f"{papers.STRENGTHENED_BEAM}, equations 1-7.",
    limits="a rectangular section in bending, with all bars yielding and fully anchored. No "
    "shear or corrosion. Linearisation treats the capacity as normal, which is "
    "less exact far in the tail.",
)
