"""A steel tube in tension that corrodes unevenly."""

from xlcalc.assessments.common import life, papers, reliability, strengths, targets
from xlcalc.assessments.common.careful import low_beta
from xlcalc.assessments.common.reliability import Variable, pf_of, scattered
from xlcalc.assessments.kit.formulas import quoted
from xlcalc.assessments.kit.parts import SCIENTIFIC, Column, Input, Rule, Section, Step, Template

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
    Input("force", "Mean tensile force", "kN", "N", "The greatest in the required life.",
        example=700, cov=0.05, above=0, usual=(5, 50000), cov_usual=(0.02, 0.6)),
    reliability.model_factor(0),
    *life.ages(5, 15),
)
_TARGET = (
    Input("allowed_pf", "Allowed probability of failure", "", "Pf",
        "The paper takes 0.02; β = 3.8 is 7.2E-05.", example=0.02, optional=True, above=0,
        below=0.5, usual=(1e-8, 0.001)),
    Step("target_beta", "Its reliability index", "", "", "BETA_FROM_PF(allowed_pf)",
        when="ISNUMBER(allowed_pf)"),
    *targets.required_beta(typed="allowed_pf"),
)
_CORROSION = (
    Input("measured_wall", "Thinnest wall found now", "mm", "s min",
        "It takes the place of the final loss.", optional=True, at_least=0, usual=(1, 80)),
    Input("final_loss", "Final loss at the bottom", "mm", "δ0",
        "2.5 if strongly aggressive, 0.833 if weakly.", example=2.5, optional=True, cov=0.1,
        at_least=0, usual=(0.3, 15), cov_usual=(0.05, 0.6), usual_when="ISBLANK(measured_wall)"),
    Input("loss_rate", "Rate of approach to it", "1/year", "k", default=0.06, above=0, at_most=10,
        usual=(0.01, 0.3)),
    Input("top_ratio", "Loss at the top over that at the bottom", "", "ψ",
        "1 is even. Empty is the worse of 0 and 1.", example=0.333, optional=True, at_least=0,
        at_most=3, usual=(0.05, 1.5), may_be_zero=True),
)
_MEASURED = "ISNUMBER(measured_wall)"
_CAREFUL_FORCE_COV, _CAREFUL_MODEL_COV = 0.15, 0.05
_VARIABLES = (
    Variable("fy", "normal", "strength_used", "strength_cov_used"),
    scattered("N", "normal", "force"),
    scattered("D", "normal", "diameter"),
    scattered("wall", "normal"),
    Variable("final_loss", "normal", "final_loss_used", "final_loss_cov"),
    scattered("xi", "lognormal", "model_factor"),
    Variable("k", "constant", "loss_rate"),
    Variable("psi", "constant", "top_ratio_used"),
    Variable("loss", "formula", '"TUBE_LOSS(t, final_loss, k)"'),
    Variable("N_careful", "normal", "force", f"MAX(force_cov,{_CAREFUL_FORCE_COV})"),
    Variable("xi_careful", "lognormal", "model_factor",
        f"MAX(model_factor_cov,{_CAREFUL_MODEL_COV})"),
    Variable("age", "constant", "age", present=_MEASURED),
)


def _margin(xi: str = "xi", force: str = "N", loss: str = "loss", top: str = "psi") -> str:
    return f"{xi}*fy - TUBE_STRESS(MAX({force}, 0), D, wall, {loss}, {top}*{loss})"


def _careful_beta(name: str, label: str, when: str, **changes: str) -> Step:
    return Step(name, label, "", "",
        f"LIMIT_STATE_BETA({quoted(_margin(**changes))},variables,,,required_life)",
        when=f"AND({reliability.RELIABLE_ENOUGH},{when})")


def _life(name: str, label: str, limit_state: str, method: str) -> Step:
    formula = f'SERVICE_LIFE({limit_state},variables,required_beta,"{method}")'
    return life.searched(life.years(name, label, "", formula), "beta")


def _linearised(function: str, limit_state: str, times: str) -> str:
    return f'LIMIT_STATE_{function}({limit_state},variables,"fosm",,{times})'


def _corroded(function: str, loss: str) -> str:
    return f"{function}diameter,wall,{loss},top_ratio_used*{loss})"


_THEN = "TUBE_STRESS(force,diameter,wall,loss_then"
_CALCULATION = (
    *_STEEL.steps,
    Step("stress_new", "Stress when new", "MPa", "σ0", "TUBE_STRESS(force,diameter,wall,0,0)",
        digits="0.0"),
    Step("loss_found", "Greatest loss found", "mm", "", "MAX(wall-measured_wall,0)",
        when=_MEASURED),
    Step("final_loss_used", "Final loss at the bottom, as used", "mm", "δ0",
        f"IF({_MEASURED},loss_found/MAX(top_ratio,1)/TUBE_LOSS(age,1,loss_rate),final_loss)",
        "A wall found puts the curve through it."),
    Step("loss_then", "Loss at the bottom, at the required life", "mm", "δ",
        "TUBE_LOSS(required_life,final_loss_used,loss_rate)"),
    Step("top_ratio_used", "Loss at the top over that, as used", "", "ψ",
        f"IF(ISNUMBER(top_ratio),top_ratio,IF({_THEN},0)>{_THEN},loss_then),0,1))"),
    Step("stress_then", "Stress then", "MPa", "σ", _corroded("TUBE_STRESS(force,", "loss_then"),
        "With the bending of an eccentric section.", digits='[>=100000000000000]"holed";0.0'),
    Step("corrosion_coefficient", "Corrosion coefficient then", "", "1 − A/A0",
        _corroded("TUBE_CORROSION_COEFFICIENT(", "loss_then"), digits="0.000"),
    reliability.limit_state_step(_margin()),
    reliability.limit_state_step(_margin(top="1"), "even_limit_state",
        "For comparison, even corrosion"),
    *reliability.beta_steps("LIMIT_STATE_BETA(limit_state,variables,,,required_life)",
        "stress_then"),
    Step("linearised_beta", "β then, linearised as in the paper", "", "",
        _linearised("BETA", "limit_state", "required_life"), after="beta"),
    _life("linearised_life", "Life, linearised as in the paper", "limit_state", "fosm"),
    _life("even_life", "The same if corrosion were even (ψ = 1)", "even_limit_state", "fosm"),
    _life("sampled_life", "Life by sampling", "limit_state", "auto"),
    *life.searched_life_steps("sampled_life", "By sampling, since linearising overstates it."),
    _careful_beta("scattered_force_beta", f"β with a CoV of {_CAREFUL_FORCE_COV} for the force",
        "force_cov<=0.05", force="N_careful"),
    _careful_beta("uncertain_model_beta", f"β with a CoV of {_CAREFUL_MODEL_COV} for the model",
        "model_factor_cov=0", xi="xi_careful"),
    _careful_beta("steady_loss_beta", "β if the loss goes on at its mean rate", "N(loss_found)>0",
        loss="TUBE_LOSS(age, final_loss, k)*t/age"),
    _careful_beta("one_sided_beta", "β if the top loses nothing",
        f"{_THEN},0)>stress_then", top="0"),
)
_ROWS = 41
_CURVES = (
    life.over_time(
        "By sampling",
        Column("beta_curve", "β", whole="LIMIT_STATE_BETA(limit_state,variables,,,times)"),
        reliability.TARGET_LINE,
        Column("pf_curve", "Pf", each=pf_of("[beta_curve]"), digits=SCIENTIFIC),
        Column("allowed_line", "Allowed", each=pf_of("required_beta"), digits=SCIENTIFIC),
        Column("survival_curve", "1 − Pf", each="1-[pf_curve]", digits="0.00000"),
        rows=_ROWS,
    ),
    life.also_over_time(
        "Linearised, as in the paper",
        "linearised_times",
        Column("linearised_beta_curve", "β, linearised",
            whole=_linearised("BETA", "limit_state", "times")),
        Column("even_beta_curve", "β, linearised and even",
            whole=_linearised("BETA", "even_limit_state", "times")),
        Column("linearised_pf_curve", "Pf, linearised", each=pf_of("[linearised_beta_curve]"),
            digits=SCIENTIFIC),
        Column("even_pf_curve", "Pf, linearised and even", each=pf_of("[even_beta_curve]"),
            digits=SCIENTIFIC),
        rows=_ROWS,
    ),
    life.also_over_time(
        "Corrosion and failure density",
        "corrosion_times",
        Column("loss_curve", "Loss at the bottom", "mm",
            whole="TUBE_LOSS(times,final_loss_used,loss_rate)"),
        Column("coefficient_curve", "As entered",
            each=_corroded("TUBE_CORROSION_COEFFICIENT(", "[loss_curve]"), digits="0.000"),
        Column("even_coefficient_curve", "Even",
            each="TUBE_CORROSION_COEFFICIENT(diameter,wall,[loss_curve],[loss_curve])",
            digits="0.000"),
        Column("density_curve", "dPf/dt", "1/year",
            whole=f"({_linearised('PF', 'limit_state', 'times+0.001')}-linearised_pf_curve)/0.001",
            digits=SCIENTIFIC),
        rows=_ROWS,
    ),
)

_ALLOWED = pf_of("required_beta")

TEMPLATE = Template(
    title="Corroding steel tube",
    purpose="The reliability and life of a tube in tension that corrodes more on one side.",
    element="Truss tie, 140 × 10 (data of the paper)",
    passes=reliability.RELIABLE_ENOUGH,
    finding=life.life_finding(
        "the probability that the tube yields or rusts through reaches "
        f"{{ROUND({_ALLOWED},2-INT(LOG10({_ALLOWED})))}}",
    ),
    headline=("beta", "pf", "linearised_life", "life", "remaining_life"),
    body=(
        Section("Member", _MEMBER),
        Section("Corrosion", _CORROSION, note="Give the wall found, or else the final loss."),
        Section("Target", _TARGET),
        strengths.tests_table(_STEEL),
        Section("Calculation", _CALCULATION),
        reliability.variables_table(_VARIABLES),
        *_CURVES,
    ),
    charts=(
        life.time_chart("Reliability over time", reliability.BETA_AXIS, "beta_curve",
            "linearised_beta_curve", "even_beta_curve", target="target_line"),
        life.time_chart("Probability of failure", "Pf", "pf_curve", "linearised_pf_curve",
            "even_pf_curve", target="allowed_line"),
        life.time_chart("Corrosion coefficient", "1 − A/A0", "coefficient_curve",
            "even_coefficient_curve"),
        life.time_chart("Failure density, linearised", "dPf/dt (1/year)", "density_curve"),
    ),
    requires=(
        Rule("COUNT(measured_wall,final_loss)>0",
            "The final loss (final_loss) is missing. Give it, or the wall found (measured_wall)."),
        Rule("OR(final_loss=0,final_loss>=0.02)",
            "The final loss is under 0.02: it must be in mm."),
        Rule("N(measured_wall)<=1.25*wall",
            "The wall found (measured_wall) is over a quarter thicker than the wall when new."),
        Rule("OR(ISBLANK(measured_wall),age>0)",
            "A wall found (measured_wall) gives a rate of loss only at an age above 0."),
    ),
    cautions=(
        Rule("stress_new<strength_used/7",
            "The stress is only {stress_new:1} MPa, under a seventh of the strength: check that "
            "the force is in kN, not in tonnes, kips or MN.", key="small_force"),
        Rule(f"AND({_MEASURED},final_loss_used<MAX(N(final_loss)/2,0.1))",
            "The wall found shows a loss of only {loss_found:2} mm, so little more is forecast: "
            "check that it is the thinnest, that the wall was no thicker when new, and that no "
            "coating is about to fail.", key="little_loss"),
        low_beta("scattered_force_beta", "A CoV of the force (force_cov) of 0.05 or less suits "
            f"dead load alone: with {_CAREFUL_FORCE_COV}", key="steady_force"),
        low_beta("uncertain_model_beta", "The model is taken as exact (model_factor_cov): with the "
            f"usual {_CAREFUL_MODEL_COV} for an axial force", key="exact_model"),
        low_beta("steady_loss_beta", "The loss is taken to slow down (loss_rate), which one "
            "reading cannot show: if it goes on at its mean rate so far", key="slowing_loss"),
        low_beta("one_sided_beta", "Loss at the top (top_ratio) eases the bending, so a high ratio "
            "is the unsafe guess: with none", key="even_loss"),
    ),
    answers={
        "allowed_pf": "The paper's value, kept to repeat its results.",
        "steady_force": "The paper's tie carries dead load alone.",
        "exact_model": "The paper has none, and its results are repeated.",
    },
    method="The loss at the bottom is δ = δ0·(1 − e^(−k·t)), and ψ·δ at the top. What is left is "
    "a ring with an eccentric bore, in which the force also bends the tube. The variables are "
    "independent and, but for ξ, normal. The paper linearises about their means, which can put Pf "
    "many times too low and cannot see a hole coming, so the verdict is by sampling.",
    source=f"{papers.STEEL_TUBE}, equations 1-12. The section's equations follow from its "
    "geometry.",
    limits="tension only, since buckling is not checked. Corrosion from outside, with no pits. "
    "Joints are not checked. The loss is taken to slow down, also beyond a wall found.",
)
