"""Condition rates from inspection records"""

from dataclasses import replace
from datetime import date
from functools import partial
from typing import Any

import numpy as np

from xlcalc import doubts
from xlcalc.functions.arguments import Axis, Number, Table
from xlcalc.functions.cells import Grid
from xlcalc.functions.declaration import Function, require
from xlcalc.functions.inspections import columns
from xlcalc.functions.inspections.columns import FIRST_DATE, LAST_DATE
from xlcalc.functions.inspections.records import (
    IDS,
    MOST_STATES,
    STATES,
    TIMES,
    filled_out,
    records_of,
    years_of,
)
from xlcalc.functions.topics.condition import square_block
from xlcalc.models import condition_fit
from xlcalc.models.condition_fit import Effects
from xlcalc.numeric import Array


def _read_allowed(grid: Grid) -> np.ndarray:
    block = np.nan_to_num(square_block(grid, "allowed"))
    require((block == 0) | (block == 1), "allowed holds {value}; it must hold 0 and 1", value=block)
    require(
        len(block) <= MOST_STATES, f"allowed has {len(block)} states; the most is {MOST_STATES}"
    )
    moves = (block == 1) & ~np.eye(len(block), dtype=bool)
    require(moves.any(), "allowed has no 1 off its diagonal, so there is no rate to fit")
    return moves


def _fit(part: str, *values: Any) -> Array | list[list[Any]]:
    records = records_of(*values[:-1])
    fit, unknown = records.fitted(records.pairs, condition_fit.fit_rates)
    return filled_out(getattr(fit, part), values[-1], unknown)


def _counts(ids: np.ndarray, times: Array, states: Array, allowed: np.ndarray | None) -> Array:
    records = records_of(ids, times, states, allowed)
    counts = [len(records.rows), records.repairs, np.isnan(states).sum(), len(records.allowed)]
    return np.array(counts, float)


def _years(times: Array) -> list[list[float | None]]:
    return [[None if year != year else year] for year in years_of(times).tolist()]


def _effects(
    ids: np.ndarray, times: Array, states: Array, rows: np.ndarray, allowed: np.ndarray | None
) -> tuple[Effects, Array, int]:
    """The fit, the covariates of its pairs, and the number of states that have no rate."""
    records = records_of(ids, times, states, allowed)
    covariates = columns.covariate_block(rows)[records.rows]
    require(
        ~np.isnan(covariates),
        "column {column} of covariates is empty for {id} at the time {time}; fill it in, or leave "
        "that row's state empty",
        column=np.arange(1, covariates.shape[1] + 1),
        id=ids[records.rows, None],
        time=times[records.rows, None],
    )
    fit = partial(condition_fit.fit_effects, covariates=covariates)
    effects, unknown = records.fitted(records.pairs, fit)
    return effects, covariates, unknown


def _ratios(*values: Any) -> Array:
    effects, _, _ = _effects(*values)
    return np.column_stack([np.exp(effects.logs), effects.errors])


def _rates_at(
    ids: np.ndarray,
    times: Array,
    states: Array,
    rows: np.ndarray,
    values: Array,
    allowed: np.ndarray | None,
) -> Array | list[list[Any]]:
    effects, covariates, unknown = _effects(ids, times, states, rows, allowed)
    values, low, high = values.ravel(), covariates.min(axis=0), covariates.max(axis=0)
    require(
        len(values) == len(low),
        f"values has {len(values)} numbers, but covariates has {len(low)} columns",
    )
    for i in np.flatnonzero(np.abs(values - (low + high) / 2) > high - low):
        doubts.warn(
            f"value {i + 1} of values is {values[i]:g}, far outside the {low[i]:g} to {high[i]:g} "
            "of the records, so the rates are extrapolated"
        )
    return filled_out(effects.rates_at(values), None, unknown)


def _back_test(
    ids: np.ndarray,
    times: Array,
    states: Array,
    until: float,
    allowed: np.ndarray | None,
    size: float | None,
    max_interval: float | None,
) -> Array | list[list[Any]]:
    records = records_of(ids, times, states, allowed)
    if times.min() < FIRST_DATE:
        require(until < FIRST_DATE, f"until is {until:g}, a date, but times are years")
    elif until < FIRST_DATE:
        require(until >= 1900, f"until is {until:g}, but times are dates; give a date or a year")
        until = columns.serial(date(int(until), 12, 31))
    pairs = records.pairs
    earlier = pairs.end <= columns.as_years(until)
    later = ~earlier & (pairs.interval <= (max_interval or np.inf) + 1e-9)
    require(earlier.any(), "no pair of inspections ends by until, so there is nothing to fit")
    require(later.any(), "no pair of inspections ends after until, so there is nothing to test")
    fit, unknown = records.fitted(pairs.where(earlier), condition_fit.fit_rates)
    tested = condition_fit.back_test(fit.rates, pairs.where(later))
    return filled_out(tested, size, unknown, square=False)


_RECORDS = (IDS, TIMES, STATES)
_COVARIATES = columns.Covariates(
    "covariates",
    "A column for each thing that may change the rates, with a row for each inspection. Age bands "
    "are columns of 0 and 1, the first band left out",
)
_ALLOWED = Table(
    "allowed",
    "Matrix with 1 where a row's state can move straight to a column's; if empty, one step down",
    default=None,
    reader=_read_allowed,
)
_SIZE = Number(
    "size",
    'Rows to fill the result out to, with "", for a fixed block of cells',
    default=None,
    whole=True,
    at_least=2,
    at_most=100,
)
_EXAMPLE = (
    ["A", "A", "A", "A", "B", "B", "B", "B"],
    [2000, 2005, 2010, 2016, 2001, 2004, 2009, 2015],
    [1, 1, 2, 2, 1, 2, 2, 3],
)

MARKOV_FIT = Function(
    name="MARKOV_FIT",
    summary="Rates between condition states from inspections at any intervals, repairs left out.",
    returns="the matrix of rates per year, for MARKOV_STATE_PROBS; the rows of best states that no "
    'element is left in hold ""',
    equation="the Q that maximises Σ ln exp(Q·Δt)[before, after] over successive inspections",
    source="E 27; the fit is ours",
    arguments=(*_RECORDS, _ALLOWED, _SIZE),
    example=_EXAMPLE,
    model=partial(_fit, "rates"),
    returns_array=True,
    warns=True,
)

MARKOV_FIT_ERRORS = replace(
    MARKOV_FIT,
    name="MARKOV_FIT_ERRORS",
    summary="Standard errors of the rates that MARKOV_FIT gives.",
    returns="a matrix of standard errors per year, in the places of the rates",
    equation="from the inverse of the observed information",
    model=partial(_fit, "errors"),
)

MARKOV_FIT_COUNTS = replace(
    MARKOV_FIT,
    name="MARKOV_FIT_COUNTS",
    summary="What MARKOV_FIT uses of the records, and what it leaves out.",
    returns="one row: pairs used, pairs left out as repairs, rows with no state, and states",
    equation="a pair is two successive inspections; a repair, a gain that allowed cannot explain",
    arguments=(*_RECORDS, _ALLOWED),
    model=_counts,
)

MARKOV_BACKTEST = replace(
    MARKOV_FIT,
    name="MARKOV_BACKTEST",
    summary="Test of MARKOV_FIT: the drops that earlier records forecast, against those that came.",
    returns="a row for each state: later pairs that start in it, drops expected, drops observed",
    equation="expected drops = Σ P(a worse state after Δt) over the later pairs, repairs left out",
    arguments=(
        *_RECORDS,
        columns.Time(
            "until",
            "Pairs that end by then are fitted. With dates, a year means its last day",
            "year, or date",
            at_least=0,
            at_most=LAST_DATE,
        ),
        _ALLOWED,
        _SIZE,
        Number("max_interval", "Longer pairs are not tested", "years", default=None, above=0),
    ),
    example=(*_EXAMPLE, 2015),
    model=_back_test,
)

MARKOV_FIT_YEARS = replace(
    MARKOV_FIT,
    name="MARKOV_FIT_YEARS",
    summary="The times of inspections as MARKOV_FIT reads them, to check them or to find ages.",
    returns="a column of years; a date gives its year with a fraction",
    equation="1900 + (date − 1 January 1900)/365.25 days",
    arguments=(replace(TIMES, gaps=True),),
    example=(["2014-07-25", "2016-07-21"],),
    model=_years,
)

_TWO_GROUPS = (
    [name for name in "ABCDEFGH" for _ in range(2)],
    [2000, 2005] * 8,
    [1, 2, 1, 1, 1, 1, 1, 1, 1, 2, 1, 2, 1, 2, 1, 1],
    [0] * 8 + [1] * 8,
)

MARKOV_FIT_EFFECTS = replace(
    MARKOV_FIT,
    name="MARKOV_FIT_EFFECTS",
    summary="How age, traffic or other covariates change the rates that MARKOV_FIT gives.",
    returns="a row for each covariate: exp(b), the factor on all rates per unit of it, and the "
    "standard error of b",
    equation="Q(z) = Q0·exp(Σ b·z) of greatest likelihood, z from each pair's earlier inspection",
    source="proportional intensities, as in the package msm for R",
    arguments=(*_RECORDS, _COVARIATES, _ALLOWED),
    example=_TWO_GROUPS,
    model=_ratios,
)

MARKOV_FIT_AT = replace(
    MARKOV_FIT_EFFECTS,
    name="MARKOV_FIT_AT",
    summary="The rates of the fit with covariates, at given values of them.",
    returns=MARKOV_FIT.returns,
    arguments=(*_RECORDS, _COVARIATES, Axis("values", "A value for each covariate"), _ALLOWED),
    example=(*_TWO_GROUPS, 1),
    model=_rates_at,
)
