"""Fatigue cracks and their detection"""

from xlcalc.functions.arguments import Number
from xlcalc.functions.declaration import Function
from xlcalc.models import crack_growth

_A0 = Number("a0", "Depth of the crack at the start", "mm", above=0)
_LAW = (
    Number("stress_range", "Constant or equivalent stress range", "MPa", at_least=0),
    Number(
        "c",
        "Paris' C, for mm a cycle and ΔK in N/mm^1.5: 5.21E-13 for steel in air. Multiply one for "
        "m and MPa√m by 1000^(1 − m/2)",
        above=0,
        below=1,
    ),
    Number("m", "Paris' exponent: about 3 for steel", above=0, at_most=20),
    Number("geometry", "Geometry factor Y, the same at every depth", default=1.12, above=0),
)
_CURVES = "; ".join(f"{name} {x0}, {b}" for name, (x0, b) in crack_growth.DETECTION_CURVES.items())

CRACK_GROWTH_CYCLES = Function(
    name="CRACK_GROWTH_CYCLES",
    summary="Cycles in which a fatigue crack grows from one depth to another, by Paris' law.",
    returns="the cycles; 0 if a1 is not above a0, and 1E+99 with no stress",
    equation="da/dN = C·(Y·Δσ·√(πa))^m with no threshold, so N = (a1^e − a0^e)/(e·K), where "
    "e = 1 − m/2 and K = C·(Y·Δσ·√π)^m; at m = 2, ln(a1/a0)/K",
    source="Paris and Erdogan; the C for steel is that of BS 7910, with m = 3; known second-hand",
    arguments=(_A0, Number("a1", "Depth at the end", "mm", at_least=0), *_LAW),
    example=(0.5, 20, 80, 5.21e-13, 3),
    model=crack_growth.cycles_to_grow,
)

CRACK_SIZE = Function(
    name="CRACK_SIZE",
    summary="Depth of a fatigue crack after a number of cycles, by Paris' law.",
    returns="the depth in mm; 1E+99 once the crack has run away",
    equation="the a1 at which CRACK_GROWTH_CYCLES equals cycles",
    source=CRACK_GROWTH_CYCLES.source,
    arguments=(_A0, Number("cycles", "Cycles since the start", at_least=0), *_LAW),
    example=(0.5, 5e5, 80, 5.21e-13, 3),
    model=crack_growth.size_after,
)

DETECTION_PROBABILITY = Function(
    name="DETECTION_PROBABILITY",
    summary="Probability that an inspection finds a crack of a given size.",
    returns="the probability",
    equation="1 − 1/(1 + (size/x0)^b). For eddy current or magnetic particles, x0 and b by the "
    f"conditions: {_CURVES}",
    source="DNV-RP-C210, table 11-1, known second-hand",
    arguments=(
        Number("size", "Depth of the crack", "mm", at_least=0),
        Number("x0", "Size that is found half of the time", "mm", above=0),
        Number("b", "Steepness of the curve", above=0, at_most=100),
    ),
    example=(2, 0.45, 0.9),
    model=crack_growth.detection_probability,
)
