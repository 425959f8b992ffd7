"""Standard normal points, any run of which covers the space more evenly than chance would."""

from functools import lru_cache

import numpy as np
from scipy import special

from xlcalc.numeric import Array

_STRIDES = np.sqrt([2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53]) % 1
# Points are worked out in pieces, of which some 30 MB are kept.
_PIECE, _MOST_PIECES = 1024, 240


def evenly_normal(size: int, count: int, generator: np.random.Generator) -> Array:
    """Richtmyer's sequence with a random shift, so that each point is still unbiased."""
    points = np.empty((size, count))
    even, rest = points[: len(_STRIDES)], points[len(_STRIDES) :]
    shifts = tuple(generator.random(len(even)).tolist())
    for start in range(0, count, _PIECE):
        even[:, start : start + _PIECE] = _piece(shifts, start)[:, : count - start]
    generator.standard_normal(out=rest)
    return points


@lru_cache(maxsize=_MOST_PIECES)
def _piece(shifts: tuple[float, ...], start: int) -> Array:
    """With one seed, every analysis of as many variables asks for the same points."""
    uniform = _STRIDES[: len(shifts), None] * np.arange(start, start + _PIECE)
    uniform += np.array(shifts)[:, None]
    uniform -= np.floor(uniform)
    return special.ndtri(np.maximum(uniform, 1e-16, out=uniform), out=uniform)
