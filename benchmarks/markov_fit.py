"""The fits of the Massachusetts bridge decks, from the cells that a sheet would pass."""

from collections.abc import Iterator

import numpy as np

from benchmarks.timing import Measurement, outside_data, timed
from tests.functions.topics.massachusetts import BAND_RATIOS, MSM_RATES, aged_deck_records, bands_of
from xlcalc.functions.catalogue import FUNCTIONS
from xlcalc.functions.sheet import call


def measure() -> Iterator[Measurement]:
    records = aged_deck_records(outside_data("bridges_massachusetts.csv"), last_year=2010)
    *columns, ages = [[[cell] for cell in column] for column in zip(*records, strict=True)]
    seconds, matrix = timed(lambda: call(FUNCTIONS["MARKOV_FIT"], columns))
    difference = np.abs(np.diagonal(matrix, 1) / MSM_RATES - 1).max()
    yield Measurement(
        f"MARKOV_FIT of {len(records):,} inspections in Massachusetts",
        seconds,
        target=0.3,
        note=f"rates within {difference:.4%} of those of R's msm",
    )

    bands = [bands_of(age) for [age] in ages]
    seconds, effects = timed(lambda: call(FUNCTIONS["MARKOV_FIT_EFFECTS"], [*columns, bands]))
    difference = np.abs(np.array(effects)[:, 0] / BAND_RATIOS - 1).max()
    yield Measurement(
        "MARKOV_FIT_EFFECTS of the same, with two age bands",
        seconds,
        target=2,
        note=f"factors within {difference:.4%} of a separate calculation",
    )

    # With a covariate that is never the same twice, no two pairs share their likelihood.
    traffic = np.random.default_rng(0).lognormal(9, 1, len(ages)).tolist()
    distinct = [[*band, vehicles] for band, vehicles in zip(bands, traffic, strict=True)]
    seconds, effects = timed(lambda: call(FUNCTIONS["MARKOV_FIT_EFFECTS"], [*columns, distinct]))
    ratio, error = effects[2]
    yield Measurement(
        "The same, with made-up traffic that differs in every row",
        seconds,
        target=2,
        note=f"its effect, which should be none, is {np.log(ratio) / error:.1f} standard errors",
    )
