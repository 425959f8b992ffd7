"""When to inspect a steel detail for a fatigue crack.

May import: common.
"""

from dataclasses import replace

from xlcalc.assessments.common import life, reliability, targets
from xlcalc.assessments.crack_inspection import detail, findings, plan
from xlcalc.assessments.crack_inspection.findings import CRACKED
from xlcalc.kit.formulas import words
from xlcalc.kit.parts import Chart, Column, Input, Rule, Section, Series, Step, Template
from xlcalc.numeric import HORIZON

_SAFE_TODAY = "AND(beta>=required_beta,life>age)"
_PASSES = f"AND({_SAFE_TODAY},plan_life>=required_life)"

_TARGET = Section(
    "Age and target",
    (
        *life.ages(50, 80),
        Input("year_built", "Year built", "", "", "To give the plan in calendar years.",
            example=1975, optional=True, at_least=1800, at_most=2500, whole=True,
            usual=(1850, 2100)),
        targets.target_beta(3.1, "For fatigue, 1.5 to 3.8: the higher if a crack means collapse.",
            usual=(1.5, 4.5)),
        *targets.required_beta(),
    ),
)
_CONFLICT = reliability.findings_step(passes=_PASSES)
_UNEXPLAINED = words("A crack of {deepest_crack} mm was found, which growth from the first flaw "
    "under this load can hardly explain.")
_RELIABILITY = (
    *findings.SUMMARY,
    reliability.limit_state_step(findings.LIMIT_STATE),
    Step("beta_uninspected", "β today, had it never been inspected", "", "",
        "LIMIT_STATE_BETA(limit_state,variables,,,age)"),
    Step("crack_surprise", "How unlikely so deep a crack was, as a β", "", "",
        f'LIMIT_STATE_BETA("{findings.NOT_SO_DEEP}",variables,,,age)', when=CRACKED,
        after="beta_uninspected"),
    replace(_CONFLICT, when=CRACKED, cautions=(),
        formula=f"IF(crack_surprise>3.7,{_UNEXPLAINED},IFERROR({_CONFLICT.formula},{_UNEXPLAINED}))"
    ),
    replace(reliability.limit_state_step(findings.FROM_THE_DEPTH, "depth_limit_state",
        "Limit state from the measured depth alone"), when=CRACKED),
    Step("beta_from_depth", "β today, from that depth alone", "", "",
        findings.beta_from_depth("age"), "The crack may have begun late.", when=CRACKED,
        after="beta_uninspected"),
    life.searched(life.years("life_from_depth", "Age at which that β meets the target", "",
        "SERVICE_LIFE(depth_limit_state,variables,required_beta)", when=CRACKED),
        "beta_from_depth"),
    Step("beta_updated", "β today, given the inspections", "", "",
        findings.updated("LIMIT_STATE_BETA(limit_state,variables,,,age,evidence)",
            "beta_from_depth")),
    life.searched(life.years("life_updated", "Age at which this β meets the target", "",
        findings.updated(findings.life_after("n*t_last", "evidence"), "life_from_depth"),
        "0 if it was under it even at the last inspection."), "beta_updated"),
    Step("beta", "Reliability index today", "", "β", "MIN(beta_updated,beta_from_depth)"),
    reliability.pf_step("Probability of failure by today"),
    life.searched(life.years("life", "Life with no further inspection", "T",
        "MIN(life_updated,life_from_depth)", "From new.")),
    life.searched(life.years("life_if_unseen", "The same, had nothing been found", "",
        f"IFERROR({findings.life_after('n*t_last', 'evidence_unseen')},life)",
        when=f"IF({CRACKED},life>age,FALSE)")),
    life.searched(life.years("next_inspection", "Next inspection, by the age of", "",
        'IF(finding_conflict="",MAX(life,age),age)')),
    replace(life.years("remaining_life", "Time until then", "", "next_inspection-age"),
        at_least=f"life={HORIZON:g}"),
    Step("next_inspection_year", "That is, in the year", "", "",
        "INT(year_built+next_inspection)", digits="0", when="ISNUMBER(year_built)"),
)

_WHEN = words("within {ROUNDDOWN(remaining_life,1):1} years, by the age of {ROUNDDOWN(life,1):1}"
    '{IF(ISNUMBER(year_built)," (in "&next_inspection_year&")","")}')
_TODAY = words('β is {IF(beta<8,"","at least ")}{beta:2} today; the target is {required_beta:2}. ')
_UNAIDED = words("It reaches the required {required_life} years with no further inspection")
_REACHED = words("If each finds nothing, the required {required_life} years need "
    "{planned_inspections} in all.")
_SHORT = words("Inspections reach only {plan_life:1} of the required {required_life} years: "
    f'{{IF(planned_inspections={plan.STAGES},"the plan has room for {plan.STAGES}",'
    '"they would be closer than the shortest interval")}.')
_NO_ROOM = words("To keep it above the target for {required_life} years, inspections would be "
    "closer than the shortest interval.")
_UNCRACKED = (
    f'IF(AND({_SAFE_TODAY},life>=required_life),{_UNAIDED}&".",'
    f"IF(planned_inspections=0,{_NO_ROOM},"
    f'IF({_SAFE_TODAY},"Inspect "&{_WHEN}&". ","An inspection is overdue. ")'
    f"&IF(plan_life>=required_life,{_REACHED},{_SHORT})))"
)
_WITH_A_CRACK = (
    f'IF(OR(NOT({_SAFE_TODAY}),finding_conflict<>""),"Repair the crack now.",'
    f'IF(life>=required_life,{_UNAIDED}&", but watch the crack.",'
    f'"Repair the crack, or measure it again, "&{_WHEN}&'
    + words("; {required_life} years are required.") + "))"
)

TEMPLATE = Template(
    title="Crack inspection",
    purpose="When to inspect a steel detail next, from the growth of a fatigue crack.",
    element="Welded stiffener end of a road bridge (made-up data)",
    passes=_PASSES,
    finding=f"{_TODAY}&IF({CRACKED},{_WITH_A_CRACK},{_UNCRACKED})",
    checked="the growth of a fatigue crack at this spot",
    unchecked="other spots, corrosion and static strength",
    headline=("beta", "next_inspection", "next_inspection_year", "planned_inspections"),
    body=(
        detail.DETAIL,
        detail.LOAD,
        detail.SPECTRUM,
        _TARGET,
        findings.INPUTS,
        findings.PAST,
        detail.GROWTH,
        *findings.TABLES,
        Section("Reliability", _RELIABILITY),
        plan.NOTHING_FOUND,
        *plan.EACH_STAGE,
        Section("Plan", plan.STEPS),
        plan.TABLE,
        life.over_time(
            "Reliability",
            Column("beta_curve", "Never inspected",
                whole="LIMIT_STATE_BETA(limit_state,variables,,,times,,,8000)"),
            Column("target_line", "Target", each="required_beta"),
        ),
        *plan.SAWS,
    ),
    charts=(
        Chart(
            "Reliability over time", life.AGE_AXIS, reliability.BETA_AXIS,
            (
                Series("past_line_ages", "past_line"),
                Series("future_line_ages", "future_line"),
                Series("times", "beta_curve", "dashed"),
                Series("times", "target_line", "target"),
            ),
            {"min": 0, "max": 7},
        ),
    ),
    requires=(*detail.REQUIRES, *findings.REQUIRES),
    cautions=(
        *detail.cautions(_PASSES),
        Rule('finding_conflict<>""',
            "{finding_conflict} The stress may be higher than is thought, and the life shorter.",
            key="overruled"),
        Rule('AND(N(crack_surprise)>2.5,finding_conflict="")',
            "By these inputs so deep a crack had a chance of 1 in "
            "{1/NORMSDIST(-crack_surprise):0}: the stress or the first flaw may be larger than is "
            "thought.", key="deep_crack"),
        Rule('AND(life_updated<N(life_from_depth),finding_conflict="")',
            "The crack's speed is inferred from its growth since new, so a large first flaw "
            "(initial_depth) is the unsafe guess.", key="large_flaw"),
        Rule("IF(ISNUMBER(life_if_unseen),life>1.01*life_if_unseen,FALSE)",
            "The measured crack is taken as the deepest, which is the unsafe guess: had nothing "
            "been found, a missed one would make the life {life_if_unseen:1} years.",
            key="deeper_crack_missed"),
        Rule(f"AND(NOT({CRACKED}),COUNT(inspection_ages)>0,beta_uninspected<-1.3)",
            "By these inputs the detail should have failed by now (β {beta_uninspected:2}), so all "
            "rests on the inspections: check the stresses, and that they reached this spot.",
            key="should_have_failed"),
    ),
    method="A flaw grows from new by Paris' law, da/dN = C·(Y·ξ·Δσ·√(πa))^m, and the detail fails "
    "at the critical depth. An inspection finds a crack with the chance 1 − 1/(1 + (a/x0)^b), and "
    "what it found updates the variables by Bayes' rule. The next is due when β falls to the "
    "target. A measured crack also counts alone, whatever its past, and ends the plan.",
    source="Paris' law, with the first flaw and the constants of the JCSS Probabilistic Model "
    "Code, part 3, and the curves of detection of DNV-RP-C210, table 11-1; all known second-hand.",
    limits="one spot, with Y the same at every depth, no threshold and no corrosion. Every past "
    "year had this year's load. Inspections miss a crack independently of each other. It is no "
    "check to any standard.",
)
