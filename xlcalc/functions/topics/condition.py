"""Condition states as a Markov chain"""

from dataclasses import dataclass, replace

import numpy as np

from xlcalc import doubts
from xlcalc.errors import InputError
from xlcalc.functions.arguments import Axis, Number, Table
from xlcalc.functions.cells import Grid, as_number
from xlcalc.functions.declaration import Function, require
from xlcalc.models import condition
from xlcalc.models.condition import PAPER_STATES, Chain
from xlcalc.numeric import HORIZON, Array, Floats

PROBABILITY_ROUNDING = 0.001 + 1e-12
_RATE_ROUNDING = 0.01
_EMPTY_ROW = "row {row} of matrix is empty; if that state is never left, put 0 on its diagonal"


@dataclass(frozen=True)
class _TypedChain(Chain):
    """A chain, and the width of the block of cells in whose corner it stands.

    The first `unknown` rows were empty, as a fit leaves them for an old stock.
    """

    width: int
    unknown: int


def used_corner(grid: Grid, name: str) -> Array:
    """A block of numbers without its empty last rows and columns, with NaN for an empty cell."""
    filled = {
        (i, j): as_number(cell, f"row {i + 1}, column {j + 1} of {name}")
        for i, row in enumerate(grid)
        for j, cell in enumerate(row)
        if cell is not None
    }
    block = np.full(np.max(list(filled), axis=0) + 1, np.nan)
    block[tuple(zip(*filled, strict=True))] = list(filled.values())
    return block


def square_block(grid: Grid, name: str) -> Array:
    """The least square that holds the used corner."""
    block = used_corner(grid, name)
    (rows, columns), size = block.shape, max(block.shape)
    if size > min(len(grid), len(grid[0])):
        raise InputError(
            f"{name} has {rows} rows and {columns} columns; it must be square, with a row and a "
            "column for each state"
        )
    return np.pad(block, ((0, size - rows), (0, size - columns)), constant_values=np.nan)


def _read_chain(grid: Grid) -> _TypedChain:
    block = square_block(grid, "matrix")
    require(len(block) > 1, "matrix is one number; it needs a row and a column for each state")
    matrix = np.nan_to_num(block)
    sums = matrix.sum(axis=1)
    # The rows vote, so that the message names the odd one.
    is_rates = bool(np.sum(matrix.diagonal() < 0) >= np.sum(sums > 0.5))
    number = np.arange(1, len(matrix) + 1)
    require(
        (matrix >= 0) | (is_rates & (number[:, None] == number)),
        "row {row}, column {column} of matrix is {value}; only the diagonal of a matrix of rates "
        "may be negative",
        row=number[:, None],
        column=number,
        value=matrix,
    )
    is_empty = np.asarray(np.isnan(block).all(axis=1))
    unknown = int(is_empty.argmin())
    if matrix[:, :unknown].any() or unknown == len(block) - 1:
        unknown = 0
    allowance = -_RATE_ROUNDING * matrix.diagonal() if is_rates else PROBABILITY_ROUNDING
    turned = np.abs(matrix.sum(axis=0) - (not is_rates)).max() <= PROBABILITY_ROUNDING
    require(
        (np.abs(sums - (not is_rates)) <= allowance) | (number <= unknown),
        "row {row} of matrix sums to {total}; every row must sum to 1 (probabilities of one year) "
        "or every row to 0 (rates per year)" + (". Its columns do: transpose it" if turned else ""),
        row=number,
        total=sums,
    )
    require(~is_empty[unknown:-1], _EMPTY_ROW, row=number[unknown:-1])
    if is_rates:
        mended = condition.with_diagonal(matrix)
    else:
        matrix[:unknown, :unknown] = np.eye(unknown)
        mended = matrix / matrix.sum(axis=1, keepdims=True)
    return _TypedChain(mended, is_rates, len(grid[0]), unknown)


def _doubt_order(chain: _TypedChain, *_: object) -> None:
    """Decay is likeliest to go one state down; a repair may go any way up."""
    never_leaves_first = not chain.matrix[chain.unknown, chain.unknown + 1 :].any()
    better, worse = np.diagonal(chain.matrix, -1), np.diagonal(chain.matrix, 1)
    more_ways_up = np.count_nonzero(better) > np.count_nonzero(worse)
    steps_up = better.sum() > worse.sum() and more_ways_up
    steps_far_faster_up = chain.size > 3 and better.all() and better.sum() > 3 * worse.sum()
    if chain.matrix[-1, :-1].any() and (never_leaves_first or steps_up or steps_far_faster_up):
        doubts.warn(
            "matrix seems to have the worst state first, as its elements decay towards state 1; "
            "state 1 is read as the best, so reverse the order of its rows and of its columns"
        )


def _read_start(grid: Grid) -> float | Array:
    if min(len(grid), len(grid[0])) > 1:
        raise InputError("start is a block; it must be a state's number or a row of probabilities")
    cells = [cell for row in grid for cell in row]
    if len(cells) == 1:
        return Number("start", "", whole=True, at_least=1).number(cells[0], "start")
    shares = Axis("start", "", at_least=0, at_most=1).numbers(np.array(cells, object), gaps=True)
    total = np.nansum(shares)
    require(
        abs(total - 1) <= PROBABILITY_ROUNDING,
        "start sums to {total}; a row of probabilities must sum to 1",
        total=total,
    )
    return np.nan_to_num(shares) / total


def _start_row(chain: _TypedChain, start: float | Array) -> Array:
    if not isinstance(start, np.ndarray):
        start = np.eye(chain.size)[_index(chain, start, "start")]
    require(
        len(start) >= chain.size and not start[chain.size :].any(),
        f"start has {len(start)} probabilities, but matrix has {chain.size} states",
    )
    require(
        start[: chain.unknown] == 0,
        f"row {{row}} of matrix is empty, so start must be state {chain.unknown + 1} or worse; "
        "records with no element in a state fix no rate for it",
        row=np.arange(1, chain.unknown + 1),
    )
    return start[: chain.size]


def _index(chain: Chain, state: float, name: str = "state") -> int:
    require(state <= chain.size, f"{name} is {state:g}, but matrix has only {chain.size} states")
    return int(state) - 1


def _state_probabilities(chain: _TypedChain, t: Array, start: float | Array) -> Array:
    rows = chain.probabilities(t.ravel(), _start_row(chain, start))
    return np.pad(rows, ((0, 0), (0, chain.width - chain.size)))


def _mean_state(chain: _TypedChain, t: Array, start: float | Array) -> Array:
    return (_state_probabilities(chain, t, start) @ np.arange(1, chain.width + 1)).reshape(t.shape)


def _mean_time(chain: _TypedChain, state: float, start: float | Array) -> float:
    return chain.mean_time(_index(chain, state), _start_row(chain, start))


def _time_to_probability(
    chain: _TypedChain, state: float, level: float, start: float | Array, horizon: float
) -> float:
    return chain.time_to_probability(_index(chain, state), level, _start_row(chain, start), horizon)


def _reliabilities(chain: _TypedChain, initial: float) -> Array | list[float | None]:
    require(not chain.unknown, _EMPTY_ROW, row=1)
    row = chain.reliabilities(initial)
    return [*row, *[None] * (chain.width - chain.size)] if chain.width > chain.size else row


def _check_state_found(state: Floats, *_: Floats) -> None:
    require(state > 1, "state is 1, which fixes no rate; use MARKOV_RATE_FROM_LIFE")
    require(state < PAPER_STATES, "state is 5, the last, which fixes no rate: no life is left")


_MATRIX = Table(
    "matrix",
    "One-year probabilities (rows sum to 1) or rates per year (rows sum to 0), the best state "
    "first. Empty cells are 0, and empty rows and columns at the end are no states",
    reader=_read_chain,
)
_T = Axis("t", "Time from the start", "years", at_least=0)
_START = Table(
    "start",
    "State at time 0 (1 is the best), or a row of probabilities",
    default=1.0,
    reader=_read_start,
)
_STATE = Number("state", "State to reach; a worse one counts too", whole=True, at_least=1)
_SUDDEN = Number(
    "sudden",
    "λ2/λ1: the rate of sudden damage, which skips a state; 0 for none",
    default=0.05,
    at_least=0,
    at_most=1,
)
_EXAMPLE = [[0.95, 0.05, 0], [0, 0.9, 0.1], [0, 0, 1]]

MARKOV_STATE_PROBS = Function(
    name="MARKOV_STATE_PROBS",
    summary="Probability of each condition state, at each of some times.",
    returns="a row for each time, as wide as matrix; columns beyond its states hold 0",
    equation="p(t) = p(0)·P^t, straight between whole years; for rates, p(0)·exp(Q·t)",
    source="E 25-28",
    arguments=(_MATRIX, _T, _START),
    example=(_EXAMPLE, 20),
    model=_state_probabilities,
    check=_doubt_order,
    returns_array=True,
    warns=True,
)

MARKOV_MEAN_STATE = replace(
    MARKOV_STATE_PROBS,
    name="MARKOV_MEAN_STATE",
    summary="Mean condition state, at each of some times.",
    returns="the mean state, in the shape of t",
    equation="Σ i·p_i(t)",
    model=_mean_state,
)

MARKOV_MEAN_TIME = Function(
    name="MARKOV_MEAN_TIME",
    summary="Mean time until an element first reaches a condition state, or a worse one.",
    returns="years; 1E+99 if it may never get there",
    equation="p(0)·(−Q)⁻¹·1 over the better states, with P − I in place of Q for probabilities",
    source="E 26-27 and 31",
    arguments=(_MATRIX, _STATE, _START),
    example=(_EXAMPLE, 3),
    model=_mean_time,
    check=_doubt_order,
    warns=True,
)

MARKOV_TIME_TO_PROB = Function(
    name="MARKOV_TIME_TO_PROB",
    summary="Time at which the probability of a condition state, or a worse one, reaches a level.",
    returns="years; the horizon if not by then, or 1E+99 if it provably never does",
    equation="the first t at which Σ p_i(t) over i ≥ state equals probability",
    source="E 26-27",
    arguments=(
        _MATRIX,
        _STATE,
        Number("probability", "Level of the probability", above=0, below=1),
        _START,
        Number("horizon", "End of the search", "years", default=HORIZON, above=0, at_most=10_000),
    ),
    example=(_EXAMPLE, 3, 0.5),
    model=_time_to_probability,
    check=_doubt_order,
    warns=True,
)

MARKOV_STATE_RELIABILITY = Function(
    name="MARKOV_STATE_RELIABILITY",
    summary="The paper's reliability of an element in each state. It is not a distribution.",
    returns='one row, as wide as matrix; columns beyond its states hold ""',
    equation="R_1 = initial, R_(i+1) = R_i·(probability of staying in state i for a year)",
    source="E 33",
    arguments=(
        _MATRIX,
        Number("initial", "Reliability in state 1", default=0.9998, above=0, at_most=1),
    ),
    example=(_EXAMPLE,),
    model=_reliabilities,
    check=_doubt_order,
    warns=True,
    returns_array=True,
)

MARKOV_RATE_MATRIX = Function(
    name="MARKOV_RATE_MATRIX",
    summary="The paper's chain of five states, with gradual and sudden damage.",
    returns="a 5 × 5 matrix of rates per year",
    equation="λ1 to the next state and λ2 = sudden·λ1 to the one after; state 5 is never left",
    source="E 29-30",
    arguments=(Number("rate", "λ1, the rate to the next state", "1/year", above=0), _SUDDEN),
    example=(0.04,),
    model=condition.paper_rates,
    returns_array=True,
)

MARKOV_RATE_FROM_LIFE = Function(
    name="MARKOV_RATE_FROM_LIFE",
    summary="λ1 of the paper's chain, from the design life.",
    returns="λ1 per year",
    equation="the λ1 at which the mean time from state 1 to state 5 is life",
    source="E 30-31",
    arguments=(Number("life", "Design life", "years", above=0), _SUDDEN),
    example=(100,),
    model=condition.rate_from_life,
)

MARKOV_RATE_FROM_STATE = Function(
    name="MARKOV_RATE_FROM_STATE",
    summary="λ1 of the paper's chain, from the state found at an inspection.",
    returns="λ1 per year",
    equation="the λ1 at which the mean state at age, from state 1 when new, is state",
    source="E 30; the calibration is ours",
    arguments=(
        Number("state", "State found; 1 and 5 fix no rate", at_least=1, at_most=PAPER_STATES),
        Number("age", "Age at the inspection", "years", above=0, at_most=1000),
        _SUDDEN,
    ),
    example=(3, 40),
    model=condition.rate_from_state,
    check=_check_state_found,
)
