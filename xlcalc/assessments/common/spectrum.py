"""A year's stress ranges and their cycles, with the checks that an engineer makes on them."""

from collections.abc import Sequence

from xlcalc.kit.parts import Input, Rule, Table

ROWS = 20
TYPED = "COUNT(stress_ranges)>0"
USUAL_RANGES = (2, 700)
USUAL_CYCLES = (0.1, 1e9)
_FEW_CYCLES = 10_000
# Years. A day's cycles taken for a year's give a longer life than this; a crane's own do not.
_LONG_FOR_FEW_CYCLES = 400
_SMALL_RANGE = 10
# In MPa: the yield strengths taken for the refusal and for the caution, if none is given.
_HIGH_YIELD, _LOW_YIELD = 355, 235
YIELD_STRENGTH = Input("yield_strength", "Yield strength", "MPa", "fy",
    "Only to check the largest range.", optional=True, at_least=50, at_most=2500, usual=(150, 1900))


def table(note: str, example: Sequence[Sequence[float]], *more: Input) -> Table:
    columns = (
        Input("stress_ranges", "Range", "MPa", at_least=0, usual=USUAL_RANGES, may_be_zero=True),
        Input("yearly_cycles", "Cycles a year", at_least=0, usual=USUAL_CYCLES, may_be_zero=True),
        *more,
    )
    return Table("Stress spectrum of this year", ROWS, columns, note=note, example=example,
        optional=True, fixed=True)


def requires(largest: str, cycles: str, elastic_share: str = "1.5") -> tuple[Rule, ...]:
    """On the largest range and the year's cycles. A range stays elastic up to elastic_share·fy."""
    elastic = f"{elastic_share}*IF(ISBLANK(yield_strength),{_HIGH_YIELD},yield_strength)"
    return (
        Rule(f"{largest}>=1",
            "Every stress range is under 1: they must be in MPa, and a strain is no stress."),
        Rule(f"{cycles}>=2",
            f"The cycles add up to {{{cycles}:2}} a year: they must be counts, not shares or "
            "millions."),
        Rule(f"{largest}<={elastic}",
            f"A range of {{{largest}:0}} MPa is over {{{elastic}:0}}, so the steel yields and this "
            "method does not hold. Check its unit, or give a higher yield_strength."),
    )


def cautions(
    largest: str, cycles: str, passes: str, steady_life: str, elastic_share: str = "1.5"
) -> list[Rule]:
    """`steady_life` is the formula of the life under this year's load."""
    dips = 'COUNTIFS(stress_ranges,">"&stress_ranges,yearly_cycles,">"&15*yearly_cycles)'
    second = "LARGE(stress_ranges,2)"
    rarest = "SUMIF(stress_ranges,MAX(stress_ranges),yearly_cycles)"
    matters = f"100*{rarest}*MAX(stress_ranges)^5>0.1*SUMPRODUCT(stress_ranges^5,yearly_cycles)"
    return [
        Rule(f"{largest}<{_SMALL_RANGE}",
            f"The largest range is only {{{largest}:1}} MPa: check that the stresses are ranges, "
            "in MPa.", key="small_ranges"),
        Rule(f"AND({passes},{cycles}<{_FEW_CYCLES},{steady_life}>{_LONG_FOR_FEW_CYCLES})",
            f"The load has only {{{cycles}:0}} cycles a year: check that they are a whole year's, "
            "and not a day's or percentages.", key="few_cycles"),
        Rule(f"AND({passes},SUMPRODUCT({dips}*(yearly_cycles>0)*(stress_ranges>0))>0)",
            "A row of the spectrum has far fewer cycles than a row with a larger range: check "
            "that no figure has slipped.", key="uneven_spectrum"),
        Rule(f"IF(AND({passes},COUNT(stress_ranges)>1),AND({second}>0.6*MAX(stress_ranges),"
            f"{rarest}>0,SUMIF(stress_ranges,{second},yearly_cycles)>100*{rarest},{matters}),FALSE)",
            "The largest range has under a hundredth of the cycles of the next: check that no "
            "figure has slipped.", key="rare_range"),
        Rule(f"AND(ISBLANK(yield_strength),{largest}>{elastic_share}*{_LOW_YIELD})",
            f"A range of {{{largest}:0}} MPa would make mild steel yield: give yield_strength.",
            key="near_yield"),
    ]
