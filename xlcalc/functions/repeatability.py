"""How far a result may differ between processors, beyond its last digits."""

import re

# At a corner of a limit state, the last bits decide where the search for the design point stops.
OF_A_CURVE_OF_BETA = 0.02
_GIVES_BETAS = re.compile(r"\bLIMIT_STATE_(BETA|STUDY)\(")


def leeway(array_formula: str, cells: int) -> float:
    """Absolute. A single β, which a verdict may rest on, has none."""
    return OF_A_CURVE_OF_BETA if cells > 1 and _GIVES_BETAS.search(array_formula) else 0.0
