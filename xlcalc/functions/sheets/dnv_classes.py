"""The constants of a DNV class, for a form to show."""

import numpy as np

from xlcalc.functions.arguments import Choice, Number
from xlcalc.functions.declaration import Function
from xlcalc.functions.topics.sn_curves import SN_CYCLES_CURVE
from xlcalc.models.sn_curves import DNV_CLASSES, Segment
from xlcalc.numeric import Floats


def _constant(curve: str, constant: str, part: Floats) -> Floats:
    found = DNV_CLASSES[curve]
    both = [getattr(x if constant in _OF_PART else found, constant) for x in found.segments]
    return np.select([part == 1, part == 2], both, np.nan)


_OF_PART = Segment._fields
DNV_CONSTANT = Function(
    name="DNV_CONSTANT",
    summary="A constant of the S-N curve of a DNV class in air.",
    returns="the slope, log10 a or limit of cycles of one straight part, or the thickness exponent",
    equation="",
    source=SN_CYCLES_CURVE.source,
    arguments=(
        Choice("curve", "The class", options=tuple(DNV_CLASSES)),
        Choice("constant", "Which one", options=(*_OF_PART, "thickness_exponent")),
        Number("part", "The straight part", default=1.0, whole=True, at_least=1, at_most=2),
    ),
    example=("DNV-D", "log_a", 2),
    model=_constant,
    for_sheets=True,
)
