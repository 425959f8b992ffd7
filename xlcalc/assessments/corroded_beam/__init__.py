"""A reinforced or prestressed beam whose steel corrodes.

May import: common.
"""

from xlcalc.assessments.common import life, load_period, papers, reliability, strengths
from xlcalc.assessments.common.reliability import INSPECTED
from xlcalc.assessments.corroded_beam import currents, inputs, model, rules, shear, steel, studies
from xlcalc.kit.parts import TEXT, Section, Step, Template

_AT_THE_MEANS = (
    *inputs.CONCRETE.steps,
    *inputs.STEEL.steps,
    life.years("initiation_time", "First corrosion", "t i", "MIN(bar_starts)",
        "With measured losses: from when the current is counted."),
    Step("first_diameter", "Diameter of those bars when new", "mm", "d0",
        f"INDEX(bar_diameters,{model.FIRST_ROW})", digits="0.0"),
    *currents.STEPS,
    steel.LOSS_MODEL,
    Step("area_new", "Area of the steel, when new", "mm²", "As", "SUM(bar_areas)", digits="0"),
    Step("force_new", "Its force at yield", "kN", "ΣAs·fy", "SUMPRODUCT(bar_areas,bar_fy)/1000",
        digits="0"),
    Step("depth_new", "Depth to that force", "mm", "d",
        "SUMPRODUCT(bar_areas,bar_fy,bar_depths)/1000/force_new", digits="0"),
    Step("capacity_new", "Bending capacity when new", "kN·m", "M(0)",
        f"BEAM_MOMENT_CAPACITY({model.section('force_new', 'depth_new')})", digits="0.0"),
    Step("loss_then", "Steel lost at the required life", "", "", "1-SUM(bar_areas_then)/area_new",
        "Without the inspection.", digits="0.0%"),
    *shear.AT_THE_MEANS,
)
_ARGUMENTS = "limit_state,variables,,"
_BETA, _, _REPORT = reliability.at_required_life(
    _ARGUMENTS, model.RANDOM, "evidence", "capacity_new")
_WITH_SCATTER = (
    Step("limit_state", "Limit state", "", "g < 0 fails", model.LIMIT_STATE, digits=TEXT),
    reliability.findings_step(),
    *inputs.LOADS.steps,
    *reliability.carried_beta_steps(_BETA),
    *shear.modes(model.BENDING),
    Step("beta_if_yearly", "Least β if the load were a year's largest", "", "",
        "BETA_FOR_PERIOD(beta,1,beta_period)",
        when='AND(live_drawn="once",ISBLANK(load_period),beta>0)'),
    life.searched(
        life.years("life_before", "Life without the inspection", "",
            load_period.life("limit_state")), "beta"),
    *life.searched_life_steps(
        f"IF({INSPECTED},{load_period.life('limit_state', evidence='evidence')},life_before)",
        "Until β falls to the target."),
)

TEMPLATE = Template(
    title="Corroded beam",
    purpose="The reliability and life of a beam whose bars or tendons corrode.",
    element="T-beam of a coastal bridge (made-up data)",
    passes=reliability.RELIABLE_ENOUGH,
    finding=f"{life.life_finding('β falls to {ROUND(required_beta,2)}')}&{shear.FINDING}",
    checked=f'{{IF({shear.CHECKED},"bending and shear","bending only")}}{{{load_period.COVERED}}}',
    unchecked=f'{{IF({shear.CHECKED},"","shear, ")}}anchorage and bond',
    headline=("beta", "pf", "life", "remaining_life"),
    body=(
        inputs.BEAM,
        inputs.REQUIRED,
        inputs.BARS,
        inputs.INITIATION,
        inputs.CORROSION,
        currents.TABLE,
        shear.SECTION,
        reliability.evidence_table(
            'For row 1 of the bars: "start1 > 20" if they were sound at 20 years; "diameter1 = '
            '24.8" with its error and age; "xi*M > 500" at the age of a survived proof load.',
            [("start1", ">", 20), ("diameter1", "=", 24.9, 0.2, 30)],
        ),
        currents.FIT,
        Section("At the mean values", _AT_THE_MEANS),
        Section("With the scatter", _WITH_SCATTER),
        strengths.tests_table(inputs.CONCRETE, inputs.STEEL),
        model.BARS_AS_USED,
        reliability.variables_table(model.VARIABLES),
        _REPORT,
        life.over_time("Reliability", *reliability.updated_curves(_ARGUMENTS)),
        model.MEAN_CURVES,
        *studies.TABLES,
    ),
    charts=(
        reliability.UPDATED_CHART,
        life.time_chart("Capacity, at the mean values", "Moment (kN·m)", "capacity_curve"),
        life.time_chart("Bars that corrode first, at the mean values", "Diameter (mm)",
            "diameter_curve"),
        *studies.CHARTS,
    ),
    requires=rules.REQUIRES,
    cautions=rules.CAUTIONS,
    answers={
        "rests_on_inspection": "The bars were exposed and measured at the worst section.",
    },
    method="Each group starts corroding when chloride at its cover is critical, or goes on from "
    "its measured loss. The current is α·(t − ti)^γ, and each µA/cm² takes 0.0232 mm a year off "
    "the diameter. A bar's force is RESIDUAL_FORCE with its scatter, as in tests, or its area's. "
    "M(t) is that of a rectangular stress block. Failure is ξ·M(t) < G + Q, or the like in shear. "
    "Beyond the load's period, each further one counts as a trial of its own. "
    "What an inspection found updates the variables by Bayes' rule.",
    source=f"{papers.CORRODED_BEAM}, equations 1-13. Pitting follows Val and Melchers, and shear "
    "EN 1992-1-1:2004, both known second-hand.",
    limits="bending, and shear only if its forces are given. No loss of bond, anchorage or "
    "ductility, and no spalling of the compressed zone. The capacity and diameter curves and the "
    "studies take no account of the inspection, and the studies none of further periods.",
)
