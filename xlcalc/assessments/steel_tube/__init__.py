"""A steel tube in tension that corrodes unevenly.

May import: common.
"""

from xlcalc.assessments.common import life, load_period, papers, reliability, strengths
from xlcalc.assessments.common.careful import low_beta
from xlcalc.assessments.common.reliability import Variable, pf_of, scattered
from xlcalc.kit.formulas import quoted
from xlcalc.kit.parts import SCIENTIFIC, Column, Input, Rule, Section, Step, Template
from xlcalc.assessments.steel_tube import loss
from xlcalc.assessments.steel_tube.loss import BY_LAW, MEASURED

_STEEL = strengths.Strength(
    Input("strength", "Mean yield strength", "MPa", "fy", example=245, cov=0.06, at_least=100,
        at_most=2500, usual=(180, 850), cov_usual=(0.03, 0.2)),
    "the steel", "normal")
_MEMBER = (
    Input("diameter", "Outer diameter when new", "mm", "D", example=140, cov=0.005, at_least=5,
        usual=(20, 2000), cov_usual=(0, 0.05)),
    Input("wall", "Wall when new", "mm", "s", example=10, cov=0.01, above=0, usual=(1.5, 80),
        cov_usual=(0.005, 0.15)),
    *_STEEL.inputs,
    Input("force", "Mean tensile force", "kN", "N", "The greatest in the period below.",
        example=440, cov=0.05, cov_example=0.15, above=0, usual=(5, 50000), cov_usual=(0.02, 0.6)),
    load_period.PERIOD,
    reliability.model_factor(0, example=0.05),
    *life.ages(25, 50),
)
_LOADS = load_period.Loads()
_TARGET = (
    Input("allowed_pf", "Allowed probability of failure", "", "Pf",
        "The paper takes 0.02; β = 3.8 is 7.2E-05.", example=7.2e-5, optional=True, above=0,
        below=0.5, usual=(1e-8, 0.001)),
    Step("target_beta", "Its reliability index", "", "", "BETA_FROM_PF(allowed_pf)",
        when="ISNUMBER(allowed_pf)"),
    *_LOADS.target("allowed_pf"),
)
_CAREFUL_FORCE_COV, _CAREFUL_MODEL_COV = 0.15, 0.05
_VARIABLES = (
    Variable("fy", "normal", "strength_used", "strength_cov_used"),
    scattered("N", "normal", "force"),
    scattered("D", "normal", "diameter"),
    scattered("wall", "normal"),
    scattered("xi", "lognormal", "model_factor"),
    Variable("psi", "constant", "top_ratio_used"),
    *loss.VARIABLES,
    Variable("N_careful", "normal", "force", f"MAX(force_cov,{_CAREFUL_FORCE_COV})"),
    Variable("xi_careful", "lognormal", "model_factor",
        f"MAX(model_factor_cov,{_CAREFUL_MODEL_COV})"),
    Variable("age", "constant", "age", present=MEASURED),
)


def _margin(xi: str = "xi", force: str = "N", lost: str = "loss", top: str = "psi") -> str:
    return f"{xi}*fy - TUBE_STRESS(MAX({force}, 0), D, wall, {lost}, {top}*{lost})"


def _careful_beta(name: str, label: str, when: str, **changes: str) -> Step:
    beta = f"LIMIT_STATE_BETA({quoted(_margin(**changes))},variables,,,required_life)"
    return Step(name, label, "", "", load_period.carried(beta),
        when=f"AND({reliability.RELIABLE_ENOUGH},{when})")


def _paper_life(name: str, label: str, limit_state: str) -> Step:
    formula = f'SERVICE_LIFE({limit_state},variables,required_beta,"fosm")'
    return life.searched(life.years(name, label, "", formula), "beta")


def _linearised(function: str, limit_state: str, times: str) -> str:
    return f'LIMIT_STATE_{function}({limit_state},variables,"fosm",,{times})'


def _corroded(function: str, lost: str) -> str:
    return f"{function}diameter,wall,{lost},top_ratio_used*{lost})"


_THEN = "TUBE_STRESS(force,diameter,wall,loss_then"
_CALCULATION = (
    *_STEEL.steps,
    Step("stress_new", "Stress when new", "MPa", "σ0", "TUBE_STRESS(force,diameter,wall,0,0)",
        digits="0.0"),
    *loss.STEPS,
    Step("top_ratio_used", "Loss at the top over that, as used", "", "ψ",
        f"IF(ISNUMBER(top_ratio),top_ratio,IF({_THEN},0)>{_THEN},loss_then),0,1))"),
    Step("stress_then", "Stress then", "MPa", "σ", _corroded("TUBE_STRESS(force,", "loss_then"),
        "With the bending of an eccentric section.", digits='[>=100000000000000]"holed";0.0'),
    Step("corrosion_coefficient", "Corrosion coefficient then", "", "1 − A/A0",
        _corroded("TUBE_CORROSION_COEFFICIENT(", "loss_then"), digits="0.000"),
    reliability.limit_state_step(_margin()),
    *_LOADS.steps,
    *reliability.carried_beta_steps(reliability.beta_steps(
        "LIMIT_STATE_BETA(limit_state,variables,,,required_life)", "stress_then")[0]),
    life.searched(life.years("sampled_life", "Life by sampling", "",
        load_period.life("limit_state")), "beta"),
    *life.searched_life_steps("sampled_life", "Until β falls to the target."),
)
_AS_IN_THE_PAPER = (
    reliability.limit_state_step(_margin(lost="paper_loss"), "paper_limit_state"),
    reliability.limit_state_step(_margin(lost="paper_loss", top="1"), "even_limit_state",
        "The same with even corrosion"),
    Step("linearised_beta", "β then, linearised as in the paper", "", "",
        _linearised("BETA", "paper_limit_state", "required_life"), after="beta"),
    _paper_life("linearised_life", "Life, linearised as in the paper", "paper_limit_state"),
    _paper_life("even_life", "The same if corrosion were even (ψ = 1)", "even_limit_state"),
)
_CAREFUL = (
    _careful_beta("scattered_force_beta", f"β with a CoV of {_CAREFUL_FORCE_COV} for the force",
        "force_cov<=0.05", force="N_careful"),
    _careful_beta("uncertain_model_beta", f"β with a CoV of {_CAREFUL_MODEL_COV} for the model",
        "model_factor_cov=0", xi="xi_careful"),
    _careful_beta("steady_loss_beta", "β if the loss goes on at its mean rate",
        f"N(loss_found)>0,NOT({BY_LAW})", lost="TUBE_LOSS(age, final_loss, k)*t/age"),
    _careful_beta("one_sided_beta", "β if the top loses nothing",
        f"{_THEN},0)>stress_then", top="0"),
)
_ROWS = 41
_CURVES = (
    life.over_time(
        "By sampling",
        Column("beta_curve", "β", whole=load_period.carried(
            "LIMIT_STATE_BETA(limit_state,variables,,,times)", "periods_curve")),
        reliability.TARGET_LINE,
        Column("pf_curve", "Pf", each=pf_of("[beta_curve]"), digits=SCIENTIFIC),
        Column("allowed_line", "Allowed", each=pf_of("required_beta"), digits=SCIENTIFIC),
        Column("survival_curve", "1 − Pf", each="1-[pf_curve]", digits="0.00000"),
        load_period.PERIODS_CURVE,
        rows=_ROWS,
    ),
    life.also_over_time(
        "Linearised, as in the paper",
        "linearised_times",
        Column("linearised_beta_curve", "As in the paper",
            whole=_linearised("BETA", "paper_limit_state", "times")),
        Column("even_beta_curve", "The same, if even",
            whole=_linearised("BETA", "even_limit_state", "times")),
        Column("linearised_pf_curve", "As in the paper", each=pf_of("[linearised_beta_curve]"),
            digits=SCIENTIFIC),
        Column("even_pf_curve", "The same, if even", each=pf_of("[even_beta_curve]"),
            digits=SCIENTIFIC),
        rows=_ROWS,
    ),
    life.also_over_time(
        "Corrosion and failure density",
        "corrosion_times",
        Column("loss_curve", "Loss used", "mm", each=loss.at("[corrosion_times]")),
        Column("coefficient_curve", "As entered",
            each=_corroded("TUBE_CORROSION_COEFFICIENT(", "[loss_curve]"), digits="0.000"),
        Column("even_coefficient_curve", "Even",
            each="TUBE_CORROSION_COEFFICIENT(diameter,wall,[loss_curve],[loss_curve])",
            digits="0.000"),
        Column("density_curve", "dPf/dt", "1/year",
            whole=f"({_linearised('PF', 'paper_limit_state', 'times+0.001')}-linearised_pf_curve)"
            "/0.001", digits=SCIENTIFIC),
        Column("paper_loss_curve", "The paper's curve", "mm",
            whole="TUBE_LOSS(times,final_loss_used,loss_rate)"),
        rows=_ROWS,
    ),
)

_ALLOWED = pf_of("required_beta")

TEMPLATE = Template(
    title="Corroding steel tube",
    purpose="The reliability and life of a tube in tension that corrodes more on one side.",
    element="Truss tie, 140 × 10 (made-up data)",
    passes=reliability.RELIABLE_ENOUGH,
    finding=life.life_finding(
        "the probability that the tube yields or rusts through reaches "
        f"{{ROUND({_ALLOWED},2-INT(LOG10({_ALLOWED})))}}",
    ),
    checked=f'tension{{{load_period.COVERED}}}, with a loss that '
    f'{{IF({BY_LAW},"goes on","levels off")}}',
    unchecked="buckling, joints and pits",
    headline=("beta", "pf", "life", "remaining_life"),
    body=(
        Section("Member", _MEMBER),
        *loss.SECTIONS,
        Section("Target", _TARGET),
        strengths.tests_table(_STEEL),
        Section("Calculation", (*_CALCULATION, *_CAREFUL)),
        Section("For comparison: the paper's curve and its method", _AS_IN_THE_PAPER),
        reliability.variables_table(_VARIABLES),
        *_CURVES,
    ),
    charts=(
        life.time_chart("Reliability over time", reliability.BETA_AXIS, "beta_curve",
            "linearised_beta_curve", "even_beta_curve", target="target_line"),
        life.time_chart("Loss at the bottom, at the mean values", "Loss (mm)", "loss_curve",
            "paper_loss_curve"),
        life.time_chart("Probability of failure", "Pf", "pf_curve", "linearised_pf_curve",
            "even_pf_curve", target="allowed_line"),
        life.time_chart("Corrosion coefficient", "1 − A/A0", "coefficient_curve",
            "even_coefficient_curve"),
        life.time_chart("Failure density, as in the paper", "dPf/dt (1/year)", "density_curve"),
    ),
    requires=loss.REQUIRES,
    cautions=(
        Rule("stress_new<strength_used/7",
            "The stress is only {stress_new:1} MPa, under a seventh of the strength: check that "
            "the force is in kN, not in tonnes, kips or MN.", key="small_force"),
        loss.LITTLE_LOSS,
        low_beta("scattered_force_beta", "A CoV of the force (force_cov) of 0.05 or less suits "
            f"dead load alone: with {_CAREFUL_FORCE_COV}", key="steady_force"),
        low_beta("uncertain_model_beta", "The model is taken as exact (model_factor_cov): with the "
            f"usual {_CAREFUL_MODEL_COV} for an axial force", key="exact_model"),
        low_beta("steady_loss_beta", "On the paper's curve the loss levels off, which one "
            "reading cannot show: if it goes on at its mean rate so far", key="slowing_loss"),
        low_beta("one_sided_beta", "Loss at the top (top_ratio) eases the bending, so a high ratio "
            "is the unsafe guess: with none", key="even_loss"),
    ),
    method="The loss at the bottom is δ = r·t^b for 20 years, and then goes on at the rate that it "
    "has reached; or it is the paper's δ0·(1 − e^(−k·t)). At the top it is ψ·δ. What is left is a "
    "ring with an eccentric bore, in which the force also bends the tube. The paper linearises "
    "about the means, which can put Pf many times too low and cannot see a hole coming, so the "
    "verdict is by sampling. Beyond the load's period, each further one counts as a trial of its "
    "own.",
    source=f"{papers.STEEL_TUBE}, equations 1-12. The section's equations follow from its "
    "geometry. The law of loss is that of ISO 9224, known second-hand.",
    limits="tension only, since buckling is not checked. Corrosion from outside and in the open "
    "air, with no pits. Joints are not checked. Steel that stays wet or salty can rust at a steady "
    "rate: take b = 1 there.",
)
