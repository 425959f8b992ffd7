"""The discount rate, and the range of rates over which a choice is tried."""

from xlcalc.kit.expressions import Expr, f
from xlcalc.kit.parts import Input, Section
from xlcalc.kit.template import Template

LOW_RATE, HIGH_RATE = 0.01, 0.07
MONEY = "[>=1000]#,##0;[>=100]0.0;0.00"
_FORMS_RATE = 0.03


def rate_input(section: Section) -> Input:
    usual = (0.005, 0.12)
    return section.input("discount_rate", default=_FORMS_RATE, at_least=0, at_most=0.2, usual=usual)


def note_a_turn(form: Template, rate: Input, turns: Expr) -> None:
    form.note("rate_decides", f.NOT(turns), rate == _FORMS_RATE, percent=100 * _FORMS_RATE)
