"""The options as they are given, and what each costs."""

from collections.abc import Callable

from xlcalc.assessments.common.discounting import MONEY
from xlcalc.kit.parts import ANY, CURVES, TEXT, Chart, Column, Input, Series, Table
from xlcalc.numeric import HORIZON

OPTIONS = range(1, 6)
_TIMES_DRAWN = 85
_Row = int | str


def of(column: str, option: _Row = "[#]") -> str:
    return f"INDEX({column},{option})"


def is_given(option: _Row = "[#]") -> str:
    return f"ISNUMBER({of('option_years', option)})"


def reaches(option: _Row) -> str:
    return f'{of("options_reach", option)}="yes"'


def _if_given(formula: str) -> str:
    return f'IF({is_given()},{formula},"")'


def any_option(condition: Callable[[int], str]) -> str:
    return f"OR({','.join(map(condition, OPTIONS))})"


def first_repair(option: _Row) -> str:
    first, interval = of("first_repairs", option), of("repair_intervals", option)
    return f"IF(ISNUMBER({first}),{first},IF(ISNUMBER({interval}),{interval},1E+99))"


def _later_repairs(option: _Row, years: str, rate: str) -> str:
    interval = of("repair_intervals", option)
    return (
        f"REPAIR_CYCLE_COST({first_repair(option)},IF(ISNUMBER({interval}),{interval},1E+99),"
        f"N({of('repair_costs', option)}),{years},{rate})"
    )


def present_cost(option: int, years: str, rate: str) -> str:
    return f"N({of('initial_costs', option)})+{_later_repairs(option, years, rate)}"


def legend(option: int) -> str:
    short = f'IF({of("options_reach", option)}="no"," (too short)","")'
    return f'=IF({is_given(option)},{of("option_names", option)}&{short},"(no {option})")'


GIVEN = Table(
    "Options",
    len(OPTIONS),
    (
        Input("option_names", "Option", text=True),
        Input("initial_costs", "Cost now", at_least=0, usual=ANY, hint="0 for doing nothing."),
        Input("option_years", "Lasts, from now", "years", at_least=0, at_most=1000, usual=(1, 120),
            may_be_zero=True, hint="Not from new. With its later repairs made."),
        Input("first_repairs", "First later repair in", "years", optional=True, above=0,
            at_most=HORIZON, usual=(1, 80), hint="From now. Empty is one interval."),
        Input("repair_intervals", "Then every", "years", optional=True, above=0, at_most=HORIZON,
            usual=(1, 60), hint="Empty for one repair only."),
        Input("repair_costs", "Cost of each", optional=True, above=0, usual=ANY),
    ),
    note="Costs are at today's prices, all in one unit. An option lasts from now until the element "
    "is no longer fit for use, if its later repairs are made.",
    example=[
        ("Do nothing", 0, 9),
        ("Coat", 60, 25, 10, 10, 45),
        ("Patch", 140, 50, 12, 12, 110),
        ("Cathodic protection", 250, 50, 15, 15, 40),
        ("Replace", 620, 50),
    ],
    wide=True,
    fixed=True,
)
COMPARED = Table(
    "The options side by side",
    len(OPTIONS),
    (
        Column("options_compared", "Option", each=_if_given(f'{of("option_names")}&""'),
            digits=TEXT),
        Column("option_lives", "Life, from new", "years", digits="0.0",
            each=_if_given(f"age+{of('option_years')}")),
        Column("options_reach", "Long enough", digits=TEXT,
            each=_if_given(f'IF(ROUND({of("option_years")}-study_years,6)>=0,"yes","no")')),
        Column("costed_years", "Costed over", "years", digits="0.0",
            each=_if_given(f"MIN({of('option_years')},study_years)")),
        Column("later_costs", "Later repairs, discounted", digits=MONEY, after="costed_years",
            each=_if_given(_later_repairs("[#]", "[costed_years]", "discount_rate"))),
        Column("present_costs", "Present cost", digits=MONEY, after="later_costs",
            each=_if_given(f"{of('initial_costs')}+[later_costs]")),
        Column("annual_costs", "Annual cost", digits=MONEY, after="present_costs",
            each='IF(N([costed_years])>0,ANNUAL_COST([present_costs],[costed_years],'
            'discount_rate),"")'),
    ),
    wide=True,
)
OVER_TIME = (
    Table("Years from now, until each option ends", _TIMES_DRAWN,
        [
            Column(f"years_of_{i}", legend(i), digits="0.0",
                each=f"N({of('costed_years', i)})*([#]-1)/{_TIMES_DRAWN - 1}")
            for i in OPTIONS
        ],
        sheet=CURVES),
    Table("Present cost of what has been spent by then", _TIMES_DRAWN,
        [
            Column(f"spent_on_{i}", legend(i), digits=MONEY,
                whole=present_cost(i, f"years_of_{i}", "discount_rate"))
            for i in OPTIONS
        ],
        sheet=CURVES),
)
CHART = Chart("Cost over time", "Years from now", "Spent so far, discounted",
    [Series(f"years_of_{i}", f"spent_on_{i}") for i in OPTIONS])
