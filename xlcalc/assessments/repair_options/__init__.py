"""Up to five ways to keep an element in service, and the cheapest that lasts long enough.

May import: common.
"""

from itertools import combinations

from xlcalc.assessments.common import discounting, life
from xlcalc.kit.parts import Input, Rule, Section, Template
from xlcalc.assessments.repair_options import choice, options
from xlcalc.assessments.repair_options.options import (
    OPTIONS,
    any_option,
    first_repair,
    is_given,
    of,
    reaches,
)
from xlcalc.numeric import HORIZON

_ELEMENT = (
    *life.ages(38, 80),
    Input("unrepaired_years", "Remaining life with no repair", "years", "",
        "From an assessment. It checks the options that cost nothing now.", example=9,
        optional=True, at_least=0, usual=(1, HORIZON), may_be_zero=True),
    discounting.DISCOUNT_RATE,
    life.years("study_years", "Years over which costs count", "", "required_life-age",
        "From now to the required life."),
)


def _lacks_cost_or_time(i: int) -> str:
    times = f"COUNT({of('first_repairs', i)},{of('repair_intervals', i)})>0"
    return f"({times})<>ISNUMBER({of('repair_costs', i)})"


def _outlasts_the_assessment(i: int) -> str:
    untouched = f"MIN(N({of('option_years', i)}),{first_repair(i)})"
    return f"AND({of('initial_costs', i)}=0,{untouched}>unrepaired_years+0.5)"


def _is_outdone(i: int) -> str:
    """By one that lasts longer for under a quarter of the cost, and is not free."""
    longer = f"--(option_years>{of('option_years', i)})"
    cheaper = f"--(present_costs>0),--(present_costs<N({of('present_costs', i)})/4)"
    return f"SUMPRODUCT({longer},{cheaper})>0"


def _has_odd_repairs(i: int) -> str:
    """Yearly upkeep may be small, and a replacement that is put off may be large."""
    now, each, interval = of("initial_costs", i), of("repair_costs", i), of("repair_intervals", i)
    small = f"{each}<{now}/2000*MIN({interval},10)"
    put_off = f"AND(ISBLANK({interval}),ABS({each}-MAX(initial_costs))<MAX(initial_costs)/2)"
    return f"AND({now}>0,{each}>0,OR({small},AND({each}>20*{now},NOT({put_off}))))"


def _wins_by_its_unit(i: int) -> str:
    now = of("initial_costs", i)
    return f"AND({reaches(i)},{now}>0,MAX(initial_costs)>200*{now})"


def _buys_nothing(i: int) -> str:
    free = f"SUMPRODUCT(--(present_costs=0),--(option_years>{of('option_years', i)}))>0"
    shorter = f"OR({free},{of('option_years', i)}<unrepaired_years)"
    return f"AND({of('initial_costs', i)}>0,{shorter})"


_SAME_NAME = ",".join(
    f'AND({is_given(i)},{of("option_names", i)}={of("option_names", j)})'
    for i, j in combinations(OPTIONS, 2)
)
_REQUIRES = (
    Rule("study_years>0", "No further years are required, so there is nothing to choose."),
    Rule(f"NOT(OR({_SAME_NAME}))", "Two options have the same name (option_names)."),
    Rule(f"NOT({any_option(_lacks_cost_or_time)})",
        "A later repair needs both its cost (repair_costs) and a time (first_repairs or "
        "repair_intervals)."),
    Rule(f"OR(ISBLANK(unrepaired_years),NOT({any_option(_outlasts_the_assessment)}))",
        "An option and the assessment disagree: it goes for longer with no work than the "
        "{unrepaired_years} years that are left (unrepaired_years). Its years count from now."),
)
_UNASSESSED = f"AND({choice.ANY_REACHES},ISBLANK(unrepaired_years))"
_CAUTIONS = (
    Rule(f"AND({choice.TURNS},{discounting.IS_THE_FORMS_RATE})",
        "The choice turns with the discount rate, which is still the form's "
        f"{discounting.percent('discount_rate')}: use the owner's.", key="rate_decides"),
    Rule(any_option(_wins_by_its_unit),
        "One cost now (initial_costs) is over 200 times another: are all in one unit?",
        key="cost_units"),
    Rule(any_option(_has_odd_repairs),
        "A later repair (repair_costs) costs next to nothing beside its option's cost now, or over "
        "20 times it: are both in one unit?", key="repair_units"),
    Rule(f"AND({_UNASSESSED},COUNTIF(initial_costs,0)>0,MIN(option_years)>=age,"
        f"{of('option_years', 'chosen_row')}<required_life,age>=10)",
        "Even with no work now it is said to last as long again as its age: check that the years "
        "(option_years) count from now, not from new, or give unrepaired_years.", key="from_new"),
    Rule(f"AND({_UNASSESSED},chosen_cost=0,COUNTIF(present_costs,0)>1)",
        "The option chosen is not the only one that costs nothing: check that no cost "
        "(initial_costs) was left at 0.", key="two_free"),
    Rule(any_option(_is_outdone),
        "One option lasts longer than another for under a quarter of its present cost: check "
        "their costs, lives and later repairs.", key="too_good"),
    Rule(any_option(_buys_nothing),
        "An option that costs money lasts less long than doing nothing: give all its years from "
        "now (option_years), not only those that it adds.", key="buys_nothing"),
    Rule(any_option(lambda i: f"AND({of('repair_costs', i)}>0,"
        f"{first_repair(i)}>={of('option_years', i)})"),
        "An option ends before its first later repair, which is not counted: its years "
        "(option_years) must include those that the repairs give.", key="repair_too_late"),
)

TEMPLATE = Template(
    title="Repair options",
    purpose="The cheapest of up to five ways to reach the required life.",
    element="Pier head (made-up costs, in thousands)",
    passes=choice.ANY_REACHES,
    finding=choice.FINDING,
    checked="the costs and the years that you gave",
    unchecked="whether a repair lasts that long",
    headline=("chosen_cost", "chosen_annual_cost", "life", "remaining_life"),
    body=(
        Section("Element", _ELEMENT),
        options.GIVEN,
        options.COMPARED,
        Section("Choice", choice.STEPS),
        choice.BY_RATE,
        *options.OVER_TIME,
    ),
    charts=(options.CHART, choice.CHART),
    requires=_REQUIRES,
    cautions=_CAUTIONS,
    answers={"rate_decides": "The owner's rule for appraisals is 3%."},
    method="An option's present cost P is its cost now plus each later repair over (1 + r)^t. "
    "Repairs count until the required life, or until the option ends if that is sooner. The "
    "annual cost A is the equal payment, at the end of each of those years, that is worth P.",
    source="life-cycle costing at a constant real rate; the cycle of repairs is as in Life-365, "
    "from memory.",
    limits="the lives and costs are yours, and are taken as certain. A pass holds only if the "
    "option chosen and its later repairs are carried out. Nothing is credited for life beyond "
    "that required, and costs to users count only if you add them.",
)
