"""A small template with one of each part, for the tests of the kit itself."""

from xlcalc.assessments.common import life
from xlcalc.assessments.kit.parts import (
    SCIENTIFIC,
    Column,
    Input,
    Rule,
    Section,
    Step,
    Table,
    Template,
)

_INPUTS = (
    Input(
        "cover",
        "Cover",
        "mm",
        "c nom",
        example=50,
        above=0,
        usual=(10, 100),
        cov=0.1,
        cov_usual=(0.05, 0.3),
    ),
    Input("rate", "Rate", "mm/year", example=0.5, at_least=0, usual=(0.1, 5), may_be_zero=True),
    Input(
        "diffusion",
        "Diffusion",
        "m²/s",
        optional=True,
        above=0,
        usual=(1e-13, 1e-10),
        digits=SCIENTIFIC,
    ),
    Input("spare_load", "Spare load", "kN", optional=True, usual=(1, 10), usual_when="cover>20"),
    *life.ages(20, 50),
)
_LOSSES = Table(
    "Losses",
    4,
    (
        Input("losses", "Loss", "mm", at_least=0, usual=(1, 40), may_be_zero=True),
        Column("doubled", "Doubled", each='IF(ISNUMBER([losses]),2*[losses],"")'),
    ),
    example=[[2], [0]],
    optional=True,
)
_STEPS = (
    Step("margin", "Margin", "", "β", "RELIABILITY_INDEX(cover,cover*cover_cov,MAX(losses),1)"),
    Step("spare", "Spare step", "", "", "spare_load", when="ISNUMBER(spare_load)"),
    *life.life_steps("IF(rate>0,(cover-MAX(losses))/rate,1E+99)", ""),
)

TINY = Template(
    title="Tiny",
    purpose="A test.",
    element="Pier",
    passes=life.LONG_ENOUGH,
    finding=life.life_finding("the cover is gone"),
    headline=("life",),
    body=(
        Section("Inputs", _INPUTS),
        _LOSSES,
        Section("Steps", _STEPS),
        life.over_time("Depth", Column("depth_curve", "Depth", each="rate*[times]/(cover-77)")),
    ),
    charts=(life.time_chart("Depth", "mm", "depth_curve"),),
    cautions=(
        Rule("cover<40", "The cover is thin: the life is {life:1} years.", key="thin"),
        Rule("cover<35", "Look for cracks.", key="thin_too"),
        Rule('project="Ask"', "{element}", key="said"),
        Rule("1/(cover-61)=0", "Never.", key="odd"),
    ),
    method="The cover c nom wears away.",
    source="none.",
    limits="a test.",
)  # fmt: skip
