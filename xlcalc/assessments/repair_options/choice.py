"""The cheapest option that is long enough, at the discount rate given and at others."""

from collections.abc import Callable

from xlcalc.assessments.common import life
from xlcalc.assessments.common.discounting import HIGH_RATE, LOW_RATE, MONEY, percent
from xlcalc.kit.formulas import rounded, words
from xlcalc.kit.parts import TEXT, Chart, Column, Series, Step, Table
from xlcalc.assessments.repair_options.options import (
    OPTIONS,
    any_option,
    is_given,
    legend,
    of,
    present_cost,
    reaches,
)

ANY_REACHES = "ISNUMBER(chosen_cost)"
_RATES_TRIED = 13
_RATE_DIGITS = "0.0%"


def _least(cost: Callable[[int], str]) -> str:
    return f"MIN({','.join(f'IF({reaches(i)},{cost(i)},1E+99)' for i in OPTIONS)})"


def _cheapest(cost: Callable[[int], str], least: str, otherwise: str) -> str:
    """The number of the first option that is long enough and costs the least."""
    for i in reversed(OPTIONS):
        otherwise = f"IF(AND({reaches(i)},{cost(i)}={least}),{i},{otherwise})"
    return otherwise


def _at_the_rate(option: int) -> str:
    return of("present_costs", option)


def _at_this_rate(option: int) -> str:
    return f"[rate_cost_{option}]"


_DIFFERS = "(rate_choices<>chosen_option)"
_BELOW = f"SUMPRODUCT(MAX({_DIFFERS}*(rates_tried<discount_rate)*rates_tried))"
_ABOVE = f"SUMPRODUCT(MAX({_DIFFERS}*(rates_tried>discount_rate)*(1-rates_tried)))"
STEPS = (
    Step("chosen_cost", "Present cost of the option chosen", "", "P", _least(_at_the_rate),
        digits=MONEY, when=any_option(reaches)),
    Step("chosen_row", "Row of the option chosen", "", "",
        _cheapest(_at_the_rate, "chosen_cost", "MATCH(MAX(option_years),option_years,0)"),
        "If none is long enough, the one that lasts longest.", digits="0"),
    Step("chosen_option", "Option chosen", "", "", of("options_compared", "chosen_row"),
        digits=TEXT),
    Step("chosen_annual_cost", "Annual cost of the option chosen", "per year", "A",
        of("annual_costs", "chosen_row"), digits=MONEY, when=ANY_REACHES),
    *life.life_steps(of("option_lives", "chosen_row"), "With the option chosen."),
    Step("turns_below", "Lower rate at which another is cheaper", "", "", _BELOW,
        "The nearest of those tried.", digits=_RATE_DIGITS,
        when=f"IF({ANY_REACHES},{_BELOW}>0,FALSE)"),
    Step("turns_above", "Higher rate at which another is cheaper", "", "", f"ROUND(1-{_ABOVE},6)",
        "The nearest of those tried.", digits=_RATE_DIGITS,
        when=f"IF({ANY_REACHES},{_ABOVE}>0,FALSE)"),
)
_LOWEST, _HIGHEST = f"MIN(discount_rate,{LOW_RATE})", f"MAX(discount_rate,{HIGH_RATE})"
BY_RATE = Table(
    "Present cost at other discount rates",
    _RATES_TRIED,
    (
        Column("rate_choices", "Cheapest that is long enough", digits=TEXT,
            each=f'IF({ANY_REACHES},'
            f'{of("options_compared", _cheapest(_at_this_rate, "[rate_least_costs]", "1"))},"")'),
        Column("rates_tried", "Rate", digits=_RATE_DIGITS,
            each=f"ROUND({_LOWEST}+({_HIGHEST}-{_LOWEST})*([#]-1)/{_RATES_TRIED - 1},6)"),
        *(
            Column(f"rate_cost_{i}", legend(i), digits=MONEY,
                whole=f'IF({is_given(i)},'
                f'{present_cost(i, of("costed_years", i), "rates_tried")},"")')
            for i in OPTIONS
        ),
        Column("rate_least_costs", "Least", digits=MONEY,
            each=f'IF({ANY_REACHES},{_least(_at_this_rate)},"")'),
    ),
    wide=True,
)
CHART = Chart("Cost against the discount rate", "Real discount rate", "Present cost",
    [Series("rates_tried", f"rate_cost_{i}") for i in OPTIONS], x_axis={"num_format": "0%"})


def _turn(rate: str) -> str:
    other = of("rate_choices", f"MATCH({rate},rates_tried,0)")
    return f"""IF(ISNUMBER({rate}),{words(f' At {percent(rate)}, "{{{other}}}" is cheaper.')},"")"""


TURNS = "COUNT(turns_below,turns_above)>0"
_FOUND = words(
    '"{chosen_option}" is the cheapest option that reaches the {required_life} years required. '
    f"With it the life is {{life:1}} years, at a present cost of {{{rounded('chosen_cost')}}}."
)
_HOLDS = words(f" The choice holds at rates from {percent(_LOWEST)} to {percent(_HIGHEST)}.")
_TURNED = "&".join(
    ['" The choice turns with the discount rate."', _turn("turns_below"), _turn("turns_above")]
)
_NONE = words(
    'no option reaches the {required_life} years required. The longest, "{chosen_option}", gives '
    "a life of {life:1} years."
)
FINDING = f"IF({ANY_REACHES},{_FOUND}&IF({TURNS},{_TURNED},{_HOLDS}),{_NONE})"
