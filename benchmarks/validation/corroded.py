"""What the comparisons with corroded bars and beams share: tests, sorted into bands of loss."""

import csv
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from xlcalc.numeric import Array

_BANDS = {
    "none": (-1, 0),
    "up to 10%": (0, 0.1),
    "10-20%": (0.1, 0.2),
    "over 20%": (0.2, 1),
}


def columns(path: Path, needed: str, left_out: tuple[str, ...] = ()) -> dict[str, Array]:
    """Of the rows that have a value under `needed`, but for the studies `left_out`."""
    with path.open(encoding="utf-8", newline="") as file:
        rows = [x for x in csv.DictReader(file) if x[needed] and x.get("study") not in left_out]
    return {name: _as_array([row[name] for row in rows]) for name in rows[0]}


def bands(loss: Array) -> Iterator[tuple[str, Array]]:
    for label, (low, high) in _BANDS.items():
        yield label, (loss > low) & (loss <= high)


def _as_array(cells: list[str]) -> Array:
    try:
        return np.array([cell or "nan" for cell in cells], dtype=float)
    except ValueError:
        return np.array(cells)
