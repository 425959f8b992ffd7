"""When carbonation reaches the bars, and what is left of the cover.

May import: common.
"""

from xlcalc.assessments.carbonation import cover_tests, fronts
from xlcalc.assessments.carbonation.cover_tests import TESTED
from xlcalc.assessments.common import life, papers, reliability, serviceability
from xlcalc.assessments.common.measurements import all_or_none
from xlcalc.assessments.common.serviceability import TARGET_GIVEN
from xlcalc.kit.parts import (
    TEXT,
    Chart,
    Column,
    Input,
    Rule,
    Section,
    Series,
    Step,
    Template,
)

_ELEMENT = (
    Input("cover", "Concrete cover", "mm", "c", "The least one; with a target β, the mean.",
        example=30, cov=0.12, at_least=1, usual=(5, 120), cov_usual=(0.03, 0.4)),
    *life.ages(25, 60),
    Input("measured_depth", "Carbonation depth found now", "mm", "xc",
        "The CoV is that of a forecast from it.", optional=True, example=16, cov=0.22, at_least=0,
        usual=(1, 100), may_be_zero=True, cov_usual=(0.1, 0.6)),
    Input("air_co2", "CO2 in the air", "kg/m³", "C", "450 ppm is 0.00082.", default=0.00082,
        above=0, at_most=2, usual=(0.0005, 0.01)),
    Input("end_of_life", "The life ends at", "", "",
        "Depassivation of the bars, or spalling of the cover.", default="depassivation",
        options=("depassivation", "spalling")),
)
_STAGES = (
    Input("depassivation_years", "Depassivation", "years", "t1", "After the front reaches the bar.",
        default=0, example=3, at_least=0, usual=(0.5, 15), may_be_zero=True),
    Input("cracking_years", "Corrosion with cracking", "years", "t2", optional=True, example=12,
        at_least=0, usual=(0.5, 40), may_be_zero=True),
    Input("spalling_years", "Corrosion with spalling", "years", "t3", optional=True, example=8,
        at_least=0, usual=(0.5, 40), may_be_zero=True),
)
_AS_ENTERED = (
    *fronts.TIMES,
    life.years("life_in_stages", "Life in four stages", "",
        "FOUR_STAGE_LIFE(time_to_bar,depassivation_years,cracking_years,spalling_years)",
        "t0 + t1 + t2 + t3, or else 2·(t0 + t1)."),
    life.years("corrosion_life", "Age at the chosen end of life", "",
        'IF(end_of_life="spalling",life_in_stages,time_to_bar+depassivation_years)'),
    *cover_tests.STEPS,
)
_WITH_SCATTER = (
    reliability.model_factor(0.35, "It divides the depth by a model, not one found."),
    *serviceability.optional_target("With one, β decides. 1.5 is usual."),
    Step("limit_state", "Limit state", "", "g < 0 fails", fronts.LIMIT_STATE, digits=TEXT),
    *reliability.beta_steps("LIMIT_STATE_BETA(limit_state,variables,,,required_life)",
        "corrosion_life"),
    life.searched(
        life.years("reliable_life", "Age at which β falls to the target", "",
            "SERVICE_LIFE(limit_state,variables,required_beta)"),
        "beta",
    ),
    *life.searched_life_steps(
        f"MIN(IF({TARGET_GIVEN},reliable_life,corrosion_life),corrosion_life,"
        f"IF({TESTED},age+cover_life,corrosion_life))",
        "The earliest end; that by β only with a target.",
    ),
)
_PASSES = f"AND({life.LONG_ENOUGH},OR(NOT({TARGET_GIVEN}),beta>=required_beta))"
_CHOSEN_END = 'IF(end_of_life="spalling","the cover has spalled","the bars depassivate")'
_END = (
    f'IF(life=corrosion_life,{_CHOSEN_END},IF(life=age+N(cover_life),"the cover reaches its limit '
    f'of absorption or pH","the probability that "&{_CHOSEN_END}&" reaches "&'
    f'FIXED(100*{reliability.pf_of("required_beta")},1,TRUE)&"%"))'
)

TEMPLATE = Template(
    title="Carbonation",
    purpose="When carbonation reaches the reinforcement, and the life of the cover.",
    element="Car park column (made-up data)",
    passes=_PASSES,
    finding=life.life_finding(f"{{{_END}}}"),
    checked="carbonation of uncracked concrete",
    unchecked="chloride, and what the member carries",
    headline=("time_to_bar", "beta", "life", "remaining_life"),
    body=(
        Section(
            "Element",
            _ELEMENT,
            note="Give a measured depth, or fill in a model below, or several. The worst governs.",
        ),
        Section(
            "Diffusion model",
            (*fronts.FICK, *fronts.CLIMATE),
            note="With the last four, the model with climate takes the place of the plain one.",
        ),
        Section("fib form", fronts.FIB),
        Section("Later stages", _STAGES),
        Section("Condition of the cover", cover_tests.INPUTS),
        Section("At the values entered", _AS_ENTERED),
        Section("With the scatter", _WITH_SCATTER),
        reliability.variables_table(fronts.VARIABLES),
        life.over_time(
            "Depth of carbonation (mm)",
            *fronts.CURVES,
            Column("depth_curve", "Deepest", each="MAX([depth_measured]:[depth_fib])",
                digits="0.0"),
            Column("cover_line", "Cover", each="cover", digits="0.0"),
            rows=41,
        ),
        life.also_over_time(
            "Reliability",
            "beta_times",
            Column("beta_curve", "β", whole="LIMIT_STATE_BETA(limit_state,variables,,,times)"),
            reliability.TARGET_LINE,
            rows=41,
        ),
    ),
    charts=(
        Chart(
            "Depth of carbonation",
            life.AGE_AXIS,
            "Depth (mm)",
            (
                Series("times", "depth_curve", label="Governing model"),
                Series("age", "measured_depth", "points", "Measured"),
                Series("times", "cover_line", "target"),
            ),
        ),
        life.time_chart("Reliability over time", reliability.BETA_AXIS, "beta_curve",
            target="target_line"),
    ),
    requires=(*fronts.REQUIRES, all_or_none(_STAGES[1:]), *cover_tests.REQUIRES),
    cautions=(
        *fronts.CAUTIONS,
        Rule('AND(end_of_life="spalling",ISBLANK(cracking_years))',
            "The last two stages are taken as half of the life, which is only a hypothesis.",
            key="half_life"),
        Rule(f"AND({_PASSES},beta<required_beta)",
            "This pass has no margin for scatter unless the cover is the least one: if it is the "
            "mean, β is {beta:2}, and falls to the usual {required_beta} at {reliable_life:1} "
            "years.", key="no_target"),
        *cover_tests.cautions(_PASSES),
        *serviceability.CAUTIONS,
    ),
    answers={
        "no_target": "30 mm is the least of 40 readings, whose mean is 41 mm.",
        "cover_when_new": "Both values are from the tests at handover.",
    },
    method="The front advances with the root of time, at a pace set by a measured depth, by the "
    "diffusion of CO2, or by the fib form. Four stages follow each other: carbonation, "
    "depassivation, corrosion with cracking, and spalling. The cover's condition S is the product "
    "of its margins of absorption and pH, and falls in a straight line to 0. β is that of the "
    "chosen end of life, with a normal cover and a lognormal factor on the depth.",
    source=f"{papers.CONCRETE_BRIDGES}, equations 1-6 and 12-13. The fib form follows fib "
    "Bulletin 34, known second-hand.",
    limits="uncracked concrete with no chloride. Without a target β the verdict has no scatter "
    "and no safety factor, so enter a low cover and a high depth.",
)
