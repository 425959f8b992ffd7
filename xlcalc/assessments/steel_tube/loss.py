"""The thickness that the tube loses: by the law of ISO 9224, or on the paper's curve."""

from xlcalc.assessments.common.reliability import Variable
from xlcalc.kit.formulas import quoted
from xlcalc.kit.parts import TEXT, Input, Rule, Section, Step
from xlcalc.models.tube import USUAL_EXPONENT

MEASURED = "ISNUMBER(measured_wall)"
_LAW, _PAPER = "ISO 9224", "paper"
BY_LAW = f'loss_law_used="{_LAW}"'
_LEAST_EXPONENT, _GREATEST_EXPONENT = 0.1, 1.2
SECTIONS = (
    Section(
        "Corrosion",
        (
            Input("measured_wall", "Thinnest wall found now", "mm", "s min",
                "It goes before any assumed loss.", optional=True, example=9.1, at_least=0,
                usual=(1, 80)),
            Input("first_year_loss", "Loss in the first year, at the bottom", "mm", "r",
                "Up to 0.05 in a town, 0.2 by the sea.", optional=True, cov=0.3, above=0,
                at_most=1, usual=(0.005, 0.3), cov_usual=(0.1, 0.6)),
            Input("rusting_from", "Age at which rusting begins", "years", "t 0",
                "When the coating fails. Empty is from new.", optional=True, at_least=0,
                at_most=160, usual=(1, 60), may_be_zero=True),
            Input("loss_exponent", "Exponent of the law of loss", "", "b",
                "For carbon steel. 1 is a steady rate.", default=USUAL_EXPONENT, cov=0.27,
                at_least=_LEAST_EXPONENT, at_most=_GREATEST_EXPONENT, usual=(0.3, 1),
                cov_usual=(0.1, 0.5)),
            Input("top_ratio", "Loss at the top over that at the bottom", "", "ψ",
                "1 is even. Empty is the worse of 0 and 1.", example=0.333, optional=True,
                at_least=0, at_most=3, usual=(0.05, 1.5), may_be_zero=True),
        ),
        note="Give the wall found, or else the loss in the first year.",
    ),
    Section(
        "The paper's curve of loss, which levels off",
        (
            Input("loss_law", "The tube is judged by", "", "",
                f"Empty is {_LAW}, unless only a final loss is given.", optional=True,
                options=(_LAW, _PAPER)),
            Input("final_loss", "Final loss at the bottom", "mm", "δ0",
                "2.5 if strongly aggressive, 0.833 if weakly.", optional=True, cov=0.1, at_least=0,
                usual=(0.3, 15), cov_usual=(0.05, 0.6), usual_when="ISBLANK(measured_wall)"),
            Input("loss_rate", "Rate of approach to it", "1/year", "k", default=0.06, above=0,
                at_most=10, usual=(0.01, 0.3)),
        ),
        note="It is also shown for comparison. The CoV serves for the loss found, too.",
    ),
)


def _by_law(t: str, first_year: str = "first_year_used") -> str:
    return f"STEEL_LOSS(MAX({t}-N(rusting_from),0),{first_year},loss_exponent)"


def at(t: str) -> str:
    """The loss at the bottom, at the mean values."""
    return f"IF({BY_LAW},{_by_law(t)},TUBE_LOSS({t},final_loss_used,loss_rate))"


_FOUND_BELOW = "loss_found/MAX(top_ratio,1)"
_ASSUMED = (f"IF(ISBLANK(final_loss),{_by_law('required_life', 'first_year_loss')}"
    "/TUBE_LOSS(required_life,1,loss_rate),final_loss)")
STEPS = (
    Step("loss_law_used", "The tube is judged by", "", "",
        f'IF(ISBLANK(loss_law),IF(COUNT(measured_wall,first_year_loss)>0,"{_LAW}","{_PAPER}"),'
        "loss_law)", digits=TEXT),
    Step("loss_found", "Greatest loss found", "mm", "", "MAX(wall-measured_wall,0)", when=MEASURED),
    Step("first_year_used", "Loss in the first year, as used", "mm", "r",
        f"IF({MEASURED},{_FOUND_BELOW}/{_by_law('age', '1')},first_year_loss)",
        "A wall found puts the law through it.", digits="0.0000", when=BY_LAW),
    Step("final_loss_used", "Final loss on the paper's curve", "mm", "δ0",
        f"IF({MEASURED},{_FOUND_BELOW}/TUBE_LOSS(age,1,loss_rate),{_ASSUMED})",
        "A wall found puts the curve through it."),
    Step("loss_then", "Loss at the bottom, at the required life", "mm", "δ", at("required_life")),
    Step("paper_loss_then", "The same on the paper's curve", "mm", "",
        "TUBE_LOSS(required_life,final_loss_used,loss_rate)", when=BY_LAW),
)
# The law passes through the loss that is known, whatever its exponent.
_THROUGH_KNOWN = "known*STEEL_LOSS(MAX(t - t0, 0), 1, b)/STEEL_LOSS(t_known, 1, b)"
VARIABLES = (
    Variable("known", "lognormal", f"IF({MEASURED},{_FOUND_BELOW},first_year_loss)",
        f"IF({MEASURED},final_loss_cov,first_year_loss_cov)", present=BY_LAW),
    Variable("b", "normal", "loss_exponent", "loss_exponent_cov", str(_LEAST_EXPONENT),
        str(_GREATEST_EXPONENT), present=BY_LAW),
    Variable("t0", "constant", "N(rusting_from)", present=BY_LAW),
    Variable("t_known", "constant", f"IF({MEASURED},age-N(rusting_from),1)", present=BY_LAW),
    Variable("final_loss", "normal", "final_loss_used", "final_loss_cov"),
    Variable("k", "constant", "loss_rate"),
    Variable("paper_loss", "formula", quoted("TUBE_LOSS(t, final_loss, k)")),
    Variable("loss", "formula", f'IF({BY_LAW},{quoted(_THROUGH_KNOWN)},"paper_loss")'),
)
REQUIRES = (
    Rule("COUNT(measured_wall,first_year_loss,final_loss)>0",
        "The loss is not stated: the wall found (measured_wall), the loss in the first year "
        "(first_year_loss) or the paper's final loss (final_loss) is missing."),
    Rule(f'OR({MEASURED},loss_law<>"{_LAW}",ISNUMBER(first_year_loss))',
        f"{_LAW} needs the wall found (measured_wall) or the loss in the first year "
        "(first_year_loss)."),
    Rule(f'OR({MEASURED},loss_law<>"{_PAPER}",ISNUMBER(final_loss))',
        "The paper's curve needs the wall found (measured_wall) or the final loss (final_loss)."),
    Rule(f"OR(N(rusting_from)=0,{BY_LAW})",
        "The paper's curve starts from new: empty rusting_from, or judge the tube by "
        f"{_LAW}."),
    Rule("OR(final_loss=0,final_loss>=0.02)", "The final loss is under 0.02: it must be in mm."),
    Rule("N(measured_wall)<=1.25*wall",
        "The wall found (measured_wall) is over a quarter thicker than the wall when new."),
    Rule("OR(ISBLANK(measured_wall),age>N(rusting_from))",
        "A wall found (measured_wall) gives a rate of loss only at an age above "
        "{N(rusting_from)}, when rusting began."),
)
LITTLE_LOSS = Rule(
    f"AND({MEASURED},OR(final_loss_used<MAX(N(final_loss)/2,0.1),"
    "first_year_used<N(first_year_loss)/2))",
    "The wall found shows a loss of only {loss_found:2} mm, so little more is forecast: check that "
    "it is the thinnest, that the wall was no thicker when new, and that no coating is about to "
    "fail.", key="little_loss")
