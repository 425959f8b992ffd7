"""A life against the one required: its inputs, its verdict and the time axis of its curves."""

from dataclasses import replace

from xlcalc.assessments.kit.formulas import never, words
from xlcalc.assessments.kit.parts import (
    CURVES,
    YEARS,
    Chart,
    Column,
    Input,
    Rule,
    Series,
    Step,
    Table,
)
from xlcalc.numeric import HORIZON

AGE_AXIS = "Age (years)"
LONG_ENOUGH = "AND(life>=required_life,life>age)"
_AT_HORIZON = f"life={HORIZON:g}"
_LONGEST_CREDIBLE = 100_000
_STATED_ONCE = (
    Rule("COUNT(design_life,further_years)>0",
        "Required life (design_life) is missing. Give it, or the further years (further_years)."),
    Rule("OR(ISBLANK(design_life),design_life>=age)",
        "Required life (design_life) counts from new, and {design_life} years is below the age "
        "of {age}. For {design_life} more years, empty it and fill in further_years."),
    Rule("OR(COUNT(design_life,further_years)<2,ABS(age+further_years-design_life)<0.01)",
        "Required life (design_life) is {design_life} years, but the age and the further years "
        "(further_years) add up to {age+further_years}. Empty one of the two."),
    Rule(f"OR(ISNUMBER(design_life),AND(age+further_years>0,age+further_years<={HORIZON:g}))",
        "The age and the further years (further_years) must add up to above 0 and at most "
        f"{HORIZON:g}."),
)


def ages(age: float, design_life: float) -> tuple[Input | Step, ...]:
    """The age, the two ways to state the life required, and the step that formulas use."""
    return (
        Input("age", "Age now", "years", "t", "0 for a new one.", example=age, at_least=0,
            below=HORIZON, usual=(1, 160), may_be_zero=True),
        Input("design_life", "Required life", "years", "",
            "Counted from new. Fill in this or the next.", example=design_life, optional=True,
            above=0, at_most=HORIZON, usual=(2, HORIZON)),
        Input("further_years", "Further years required", "years", "", "Counted from now.",
            optional=True, at_least=0, at_most=HORIZON, usual=(1, 150), may_be_zero=True),
        Step("required_life", "Required life, from new", "years", "T req",
            "IF(ISBLANK(design_life),age+further_years,design_life)", digits="General",
            requires=_STATED_ONCE),
    )


def years(name: str, label: str, symbol: str, formula: str, note: str = "", when: str = "") -> Step:
    return Step(name, label, "years", symbol, formula, note, digits=YEARS, when=when)


def searched(step: Step, after: str = "") -> Step:
    """The step of a search, which may have ended at its horizon."""
    return replace(step, at_least=f"{step.name}={HORIZON:g}", after=after)


def life_steps(
    formula: str, note: str, at_least: str = "", may_be_endless: str = "FALSE"
) -> tuple[Step, Step]:
    """`may_be_endless` is the condition under which a life without end needs no caution."""
    too_long = Rule(f"AND(life>{_LONGEST_CREDIBLE},NOT({may_be_endless}))",
        f"A life of over {_LONGEST_CREDIBLE:,} years more often comes from a slip than from the "
        "structure: check the inputs and their units.", key="long_life")
    life = years("life", "Life, from new", "T", formula, note)
    left = years("remaining_life", "Remaining life", "T − t", "MAX(life-age,0)")
    return replace(life, at_least=at_least, cautions=[too_long]), replace(left, at_least=at_least)


def searched_life_steps(formula: str, note: str) -> tuple[Step, Step]:
    return life_steps(formula, note, _AT_HORIZON)


def life_finding(end: str, at_least: str = _AT_HORIZON) -> str:
    """`end` completes "It ends when", and may hold {formulas}."""
    bound = f'IF({at_least},"at least ","")'
    left = f'IF(life>age,{bound}&{words("{remaining_life:1}")},"none")'
    finite = words(f"the life is {{{bound}}}{{life:1}} years, of which {{{left}}} are left")
    endless = words("by this method the life never ends")
    required = words(f"; {{required_life}} years are required. It ends when {end}.")
    return f"IF({never('life')},{endless},{finite})&{required}"


def over_time(title: str, *columns: Column, rows: int = 21, note: str = "") -> Table:
    """A table of curves. Its first column, `times`, runs a little past the life."""
    span = "10*ROUNDUP(MAX(required_life,MIN(life,2*required_life))*1.1/10,0)"
    times = Column("times", "Age", "years", each=f"{span}*([#]-1)/{rows - 1}", digits="0.0")
    return Table(title, rows, (times, *columns), note=note, sheet=CURVES, wide=True)


def also_over_time(title: str, name: str, *columns: Column, rows: int = 21) -> Table:
    """A further table on the same times, which its first column repeats under `name`."""
    times = Column(name, "Age", "years", each="INDEX(times,[#])", digits="0.0")
    return Table(title, rows, (times, *columns), sheet=CURVES, wide=True)


def time_chart(title: str, y_title: str, *curves: str, target: str = "", **y_axis: float) -> Chart:
    series = [Series("times", curve) for curve in curves]
    series += [Series("times", target, "target")] if target else []
    return Chart(title, AGE_AXIS, y_title, series, y_axis)
