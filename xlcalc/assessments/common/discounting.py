"""The discount rate, and the range of rates over which a choice is tried."""

from xlcalc.kit.parts import Input

LOW_RATE, HIGH_RATE = 0.01, 0.07
DISCOUNT_RATE = Input("discount_rate", "Real discount rate", "per year", "r",
    "Net of inflation: 3% is 0.03.", default=0.03, at_least=0, at_most=0.2, usual=(0.005, 0.12),
    may_be_zero=True)
IS_THE_FORMS_RATE = f"discount_rate={DISCOUNT_RATE.default}"
MONEY = "[>=1000]#,##0;[>=100]0.0;0.00"


def percent(rate: str) -> str:
    """For the words of a rule or a finding."""
    return f"{{ROUND(100*{rate},2)}}%"
