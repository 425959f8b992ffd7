"""Rates fitted to a stock's inspection records."""

import numpy as np

from xlcalc.assessments.condition_forecast.element import (
    FITTED,
    STATES,
    by_state,
    filled_with,
    form,
    state,
    worst,
)
from xlcalc.kit.expressions import f, joined
from xlcalc.kit.parts import TITLES

FIT = "Fit"


def _made_up() -> list[tuple[str, int, int]]:
    """Forty decks, seen every four years, that stay in a state for an exponential time."""
    random = np.random.RandomState(1)
    rows = []
    for deck in range(1, 41):
        drops = 2024 - random.uniform(25, 70) + np.cumsum(random.exponential([16, 24, 22, 25]))
        name = form.words.text("deck", n=deck)
        rows += [(name, year, 1 + int(sum(drops <= year))) for year in range(2000, 2025, 4)]
    return rows


typed = form.table("records", 100_000, example=_made_up(), sheet="Records", wide=True)
typed.optional = True
# As text, since the fit reads dates and marks that a sheet's own checks cannot.
ids, times = typed.input("record_ids", text=True), typed.input("record_times", text=True)
ratings = typed.input("record_states", text=True, optional=True)
RECORDS = ids, times, ratings

_RATES, _ERRORS = (fit(*RECORDS, size=len(STATES)) for fit in (f.MARKOV_FIT, f.MARKOV_FIT_ERRORS))
_COUNTS = f.MARKOV_FIT_COUNTS(*RECORDS)
fitting = form.section("fitting", FIT)
first_rate = fitting.step("first_rate", -f.N(_RATES.at(1, 1)), digits='0.0000;;"none"', when=FITTED)
counts = form.table("counts", 1, sheet=FIT, when=FITTED, after=[first_rate])
for i, name in enumerate(("pairs_used", "pairs_repaired", "rows_unrated", "states_recorded")):
    counts.array(name, None if i else _COUNTS, digits="0")
rates, errors = (
    filled_with(by_state(name, FIT, name=name, when=FITTED, after=[first_rate]), name, call)
    for name, call in (("fitted_rates", _RATES), ("rate_errors", _ERRORS))
)
PARTS = fitting, counts, rates, errors, typed

form.require("records_given", f.COUNTA(times) > 0, FITTED)
form.require("record_scale", f.MAX(ratings) <= len(STATES), FITTED)
form.require("end_recorded", _COUNTS.at(1, 4) >= worst, FITTED)
_WORSE = f.COUNTIFS(ids, TITLES["element"], ratings, joined(">", state))
form.caution("recorded_worse", _WORSE <= 0, TITLES["element"] != "")
form.caution("records_unused", f.COUNTA(times) <= 0, f.NOT(FITTED))
