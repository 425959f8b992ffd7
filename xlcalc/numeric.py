"""The types and constants that all the mathematics shares."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Floats: TypeAlias = float | NDArray[Any]

# A time or count that never comes stays a number, so that comparisons on it still work.
NEVER = 1e99
# How far, in years, a search for a life looks. One that finds nothing returns the horizon.
HORIZON = 200.0
SECONDS_PER_YEAR = 365.25 * 86400


def valid_where(holds: Any, value: Floats) -> Floats:
    """NaN elsewhere. A condition on constants alone, which is usual, costs nothing."""
    return value if holds is True or holds is np.True_ else np.where(holds, value, np.nan)[()]
