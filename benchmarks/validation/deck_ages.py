"""The Massachusetts decks, fitted up to 2010 with and without age bands, against later years."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import groupby, pairwise
from pathlib import Path

import numpy as np
from scipy import linalg

import xlcalc
from benchmarks.validation import figures
from tests.functions.topics.massachusetts import aged_deck_records, bands_of

LAST_FITTED, LAST_TESTED = 2010, 2016
BAND_NAMES = ("under 20", "20 to 49", "50 up")
STATE_NAMES = ("9-8", "7", "6", "5", "4")


@dataclass(frozen=True)
class Forecasts:
    """For each pair of ratings, the chances of each later state by the two fits. From state 0."""

    bridges: np.ndarray
    bands: np.ndarray
    before: np.ndarray
    after: np.ndarray
    plain: np.ndarray
    banded: np.ndarray

    def drops(self, groups: np.ndarray) -> np.ndarray:
        """A row for each group: observed, expected by the plain fit, expected with bands."""
        staying = (x[range(len(x)), self.before] for x in (self.plain, self.banded))
        each = [self.after > self.before, *(1 - chance for chance in staying)]
        return np.column_stack([np.bincount(groups, x) for x in each])

    def misfits(self) -> np.ndarray:
        """−2 ln L of each pair, by the plain fit and with bands."""
        chances = [x[range(len(x)), self.after] for x in (self.plain, self.banded)]
        return -2 * np.log(chances)

    def gain(self) -> tuple[float, float]:
        """The fall in −2 ln L with bands, and its standard error with bridges as the units."""
        each = np.bincount(self.bridges, np.subtract(*self.misfits()))
        return each.sum(), each.std(ddof=1) * np.sqrt(len(each))


def band_of(age: float) -> int:
    return int(np.dot(bands_of(age), [1, 2]))


def forecasts(data: Path) -> dict[str, Forecasts]:
    """Of the fitted pairs, of each later year from the one before, and of 2016 from 2010."""
    rows = sorted(aged_deck_records(data / "bridges_massachusetts.csv", LAST_TESTED))
    *early, ages = map(np.array, zip(*(x for x in rows if x[1] <= LAST_FITTED), strict=True))
    covariates = np.array([bands_of(age) for age in ages])
    plain = xlcalc.markov_fit(*early)
    by_band = [xlcalc.markov_fit_at(*early, covariates, bands_of(age)) for age in (0, 20, 50)]

    @cache
    def moved(bands: tuple[int, ...]) -> tuple[np.ndarray, np.ndarray]:
        in_turn = [np.eye(len(plain)), *(linalg.expm(by_band[band]) for band in bands)]
        return linalg.expm(plain * len(bands)), np.linalg.multi_dot(in_turn)

    found: dict[str, list] = {"fitted": [], "one year": [], "six years": []}

    def add(kind: str, bridge: int, first: tuple, last: tuple) -> None:
        before, after, years = int(first[2]) - 1, int(last[2]) - 1, int(last[1] - first[1])
        # The fit holds a pair at its first age; a forecast lets the deck grow older.
        bands = tuple(band_of(first[3] + year * (kind != "fitted")) for year in range(years))
        if before <= after and before < len(STATE_NAMES):
            found[kind].append(
                (bridge, bands[0], before, after, *(x[before] for x in moved(bands)))
            )

    for bridge, (_, history) in enumerate(groupby(rows, key=lambda row: row[0])):
        history = list(history)
        for first, last in pairwise(history):
            if last[1] <= LAST_FITTED:
                add("fitted", bridge, first, last)
            elif last[1] - first[1] == 1:
                add("one year", bridge, first, last)
        later = [row for row in history if row[1] >= LAST_FITTED]
        is_whole = len(later) == LAST_TESTED - LAST_FITTED + 1
        if is_whole and all(a[2] <= b[2] for a, b in pairwise(later)):
            add("six years", bridge, later[0], later[-1])
    return {kind: Forecasts(*map(np.array, zip(*x, strict=True))) for kind, x in found.items()}


def compare(data: Path) -> Iterator[str]:
    found = forecasts(data)
    yield "| pairs | count | −2 ln L, plain | with bands | gain | its standard error |"
    yield "| --- | --- | --- | --- | --- | --- |"
    for kind, each in found.items():
        sums = (*each.misfits().sum(axis=1), *each.gain())
        yield f"| {kind} | {len(each.after):,} | {' | '.join(f'{x:.1f}' for x in sums)} |"
    later = found["one year"]
    panels = (
        ("Rating at the year's start", STATE_NAMES, later.before),
        ("Age of the bridge (years)", BAND_NAMES, later.bands),
    )
    with figures.plot("deck-ages", len(panels)) as row:
        for axes, (title, names, groups) in zip(row, panels, strict=True):
            drops = later.drops(groups)
            yield from (
                "",
                f"| {title} | drops | plain | with bands |",
                "| --- | --- | --- | --- |",
            )
            for name, counts in zip(names, drops, strict=True):
                yield f"| {name} | {' | '.join(f'{x:.0f}' for x in counts)} |"
            for i, label in enumerate(("observed", "plain fit", "with age bands")):
                axes.bar(np.arange(len(names)) + (i - 1) * 0.27, drops[:, i], 0.27, label=label)
            axes.set_xticks(range(len(names)), names)
            axes.set(xlabel=title, ylabel="Drops within a year, 2011-16")
