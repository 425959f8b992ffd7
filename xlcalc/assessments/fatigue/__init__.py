"""Fatigue of a steel detail or a bar under growing traffic.

May import: common.
"""

from dataclasses import replace

from xlcalc.assessments.common import life, papers
from xlcalc.assessments.common.spectrum import ROWS
from xlcalc.assessments.common.traffic import AXLES_COVERED
from xlcalc.assessments.fatigue import curve, loads
from xlcalc.kit.parts import (
    CURVES,
    SCIENTIFIC,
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

_PASSES = life.LONG_ENOUGH
_LIFE = (
    *life.ages(30, 75),
    Input("damage_growth", "Yearly growth of the damage", "1/year", "",
        "As a share of this year's: 0.01 is 1%.", default=0, example=0.01, at_least=0, at_most=1,
        usual=(0.001, 0.08), may_be_zero=True),
    Input("past_growth", "That growth in the past", "1/year", "",
        "Empty is the same, up to 1/age. 0 takes every past year as this one.", optional=True,
        at_least=-1, at_most=1, usual=(-0.05, 0.08)),
    Input("strengthening_damage", "Damage at which to strengthen", default=0.8, above=0, at_most=1,
        usual=(0.1, 1)),
    Input("life_factor", "Factor on the life", default=0.9, above=0, at_most=1, usual=(0.1, 1)),
)
_TREND = "damage_growth,age"
_GROWING = f"yearly_damage,{_TREND},past_growth_used"
_WORST = "INDEX(asymmetries,worst_row)"
_UNDER_THE_KNEE = 'AND(curve="EN1993",MAX(stresses)<knee_stress)'
_CAREFUL_FACTOR = 'IF(curve="EN1992-bar",1.15,1.35)'
_ENDS, _LEFT = life.life_steps(
    f"FATIGUE_LIFE(yearly_damage,{_TREND},life_factor,past_growth_used)",
    "The factor times the age at which D is 1.")
# On a slope of 9, a bar under full traffic may well last thousands of years.
_BUSY_BAR = 'AND(curve="EN1992-bar",SUM(cycles)>=1E5,life<1E5)'
_TOO_LONG = Rule(f"AND(life>30*MAX(required_life,50),NOT({_UNDER_THE_KNEE}),NOT({_BUSY_BAR}))",
    "A life of over {30*MAX(required_life,50)} years more often comes from a slip than from the "
    "structure: check the ranges, the cycles and their units.", key="long_life")
_CALCULATION = (
    loads.REPEATS,
    Step("yearly_damage", "Damage this year", "1/year", "Σ n/N",
        loads.yearly_damage("total_factor"), digits=SCIENTIFIC),
    Step("worst_row", "Row that does the most of it", "", "", "MATCH(MAX(damages),damages,0)",
        digits="0"),
    *curve.limit_steps(_WORST),
    Step("past_growth_used", "Growth taken for the past", "1/year", "",
        "IF(ISBLANK(past_growth),MIN(damage_growth,ROUNDDOWN(1/MAX(age,1),6)),past_growth)",
        "At 1/age, the first year did no damage.", digits="0.0000"),
    Step("damage", "Damage so far", "", "D", f"FATIGUE_DAMAGE(age,{_GROWING})", digits="0.000"),
    life.years("years_to_strengthen", "Time until it must be strengthened", "",
        f"MAX(FATIGUE_AGE_AT_DAMAGE(strengthening_damage,{_GROWING})-age,0)", "From now."),
    replace(_ENDS, cautions=[_TOO_LONG]),
    _LEFT,
    life.years("life_with_even_past", "Life if every past year was as this one", "",
        f"FATIGUE_LIFE(yearly_damage,{_TREND},life_factor,0)",
        when="AND(damage_growth>0,ISBLANK(past_growth))"),
    # With the larger factor a peak may pass Goodman's ultimate strength, which leaves no life.
    life.years("life_with_factor", "Life with a safe-life partial factor", "",
        f"IFERROR(FATIGUE_LIFE({loads.yearly_damage(f'total_factor/stress_factor*{_CAREFUL_FACTOR}')}"
        f",{_TREND},life_factor,past_growth_used),0)", "1.35; for bars, 1.15.",
        when=f"AND({_PASSES},stress_factor<1.15,ISBLANK(assessment_method))"),
)
_DEFAULTS_DECIDE = (
    Rule("IF(ISNUMBER(life_with_factor),life_with_factor<required_life,FALSE)",
        f"The pass rests on a partial factor of {{stress_factor}}: with {{{_CAREFUL_FACTOR}}} the "
        "life is {life_with_factor:1} years, so choose the method of assessment and the "
        "consequence.", key="partial_factor"),
    Rule("IF(ISNUMBER(life_with_even_past),OR(AND(age>0,life*yearly_damage>life_factor),"
        f"AND({_PASSES},life_with_even_past<required_life)),FALSE)",
        "Growth is also run backwards, and a light past is the unsafe guess: if every past year "
        "was as this one, the life is {life_with_even_past:1} years, so state past_growth.",
        key="light_past"),
)

_LOWEST = "MAX(cutoff_stress*1.000001,knee_stress/2.5)"
_HIGHEST = f"IF({curve.GOODMAN},strength/total_factor,MAX(3*knee_stress,stresses))"
_SHOWN = 'IF(INDEX(cycles,[#])="",worst_row,[#])'
_DIAGRAM = Table(
    "S-N diagram", ROWS,
    (
        Column("sn_stresses", "Stress", "MPa",
            each=f"{_LOWEST}*({_HIGHEST}/{_LOWEST})^(MAX({ROWS - 1}-[#],0)/{ROWS - 2})",
            digits="0.0"),
        Column("sn_logs", "log N",
            each=f"LOG10({curve.endurance('[sn_stresses]', _WORST)})+IF(AND([#]={ROWS},"
            "cutoff_stress*1.1>[sn_stresses]),1,0)"),
        Column("point_stresses", "Stress of a row", "MPa", each=f"INDEX(stresses,{_SHOWN})",
            digits="0.0"),
        Column("point_logs", "log n in the required life",
            each=f"LOG10(INDEX(cycles,{_SHOWN})*FATIGUE_DAMAGE(required_life,1,{_TREND},"
            "past_growth_used))"),
    ),
    note="Spare rows repeat the worst one.",
    sheet=CURVES,
    wide=True,
)

TEMPLATE = Template(
    title="Fatigue",
    purpose="Fatigue damage and life, from a spectrum, a measured record or simulated traffic.",
    element="Welded stiffener end (made-up data)",
    passes=_PASSES,
    finding=life.life_finding(
        "{100*life_factor:0}% of the age at which the damage reaches 1 has passed",
    ),
    checked=f"fatigue of this one detail{{{AXLES_COVERED}}}",
    unchecked="other details, corrosion and static strength",
    headline=("damage", "years_to_strengthen", "life", "remaining_life"),
    body=(
        Section("Detail", (*curve.INPUTS, loads.DEAD_STRESS)),
        Section("Age and traffic", _LIFE),
        loads.SPECTRUM,
        curve.OWN_TABLE,
        *loads.RECORD,
        *loads.CONVOYS,
        *loads.COUNTS,
        curve.IN_USE,
        curve.FACTORS,
        loads.DAMAGE,
        Section("Life", _CALCULATION),
        life.over_time(
            "Damage",
            Column("damage_curve", "Damage", whole=f"FATIGUE_DAMAGE(times,{_GROWING})",
                digits="0.000"),
            Column("strengthening_line", "Strengthen", each="strengthening_damage"),
            Column("failure_line", "Cracks", each="1"),
        ),
        _DIAGRAM,
    ),
    charts=(
        life.time_chart("Damage over time", "Damage D", "damage_curve", "strengthening_line",
            target="failure_line"),
        Chart(
            "S-N curve, divided by the whole factor", "log10 of the cycles", "Stress (MPa)",
            (
                Series("sn_logs", "sn_stresses", label="Endurance"),
                Series("point_logs", "point_stresses", "points", "Cycles in the required life"),
            ),
        ),
    ),
    requires=(
        *curve.REQUIRES,
        Rule("N(past_growth)*age<=1",
            "Growing that fast, the damage of the first years would be negative: at this age the "
            "growth of the past (past_growth) can be at most {ROUNDDOWN(1/age,4)}."),
        *loads.REQUIRES,
    ),
    cautions=(
        *curve.CAUTIONS,
        *_DEFAULTS_DECIDE,
        Rule(_UNDER_THE_KNEE,
            "Every range is under the knee, so the damage counted is on the safe side if the "
            "ranges are in MPa and include the heaviest loads.", key="under_the_knee"),
        Rule(f"AND({_PASSES},age+years_to_strengthen<required_life)",
            "It is due for strengthening within the required life.", key="strengthening_due"),
        *loads.cautions(_PASSES),
    ),
    method="Each stress, times the partial factors and the effect of thickness, gives an endurance "
    "N on the S-N curve. The damage is Miner's sum of n/N, and that of a year grows in a straight "
    "line with age. Records and convoys are counted by the rainflow rules.",
    source=f"{papers.BRIDGE_ELEMENTS}, equations 8-10. The curves and factors of EN 1993-1-9, EN "
    "1992-1-1 and DNV-RP-C203 (2016, in air), and the counting of ASTM E1049, are known "
    "second-hand.",
    limits="no crack has been found yet, and corrosion does not lower the curve. The order of the "
    "cycles is ignored. It is no check to any standard. Once the life is spent, the template "
    "crack-inspection says when to inspect.",
)
