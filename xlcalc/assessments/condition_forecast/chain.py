"""The chain that the forecast uses: the paper's, the user's matrix, or the one fitted."""

from xlcalc.assessments.condition_forecast import records
from xlcalc.assessments.condition_forecast.records import FITTED, STATE_LABELS, STATES
from xlcalc.kit.parts import Column, Input, Section, Step, Table

PAPER = 'OR(rates_from="state found",rates_from="design life")'
OWN = 'rates_from="matrix"'

_CHAIN = "Chain"
_PAPER_MATRIX = [
    (0.9851, 0.0049, 0.01, 0, 0), (0, 0.9704, 0.0097, 0.0199, 0), (0, 0, 0.956, 0.044, 0),
    (0, 0, 0, 0.9418, 0.0582), (0, 0, 0, 0, 1),
]
IS_EDITED = f"ABS(SUMSQ(matrix)-{sum(p**2 for row in _PAPER_MATRIX for p in row):.8f})>0.0000001"
_UPWARD = ";".join(",".join(str(int(to < i)) for to in STATES) for i in STATES)
HAS_REPAIRS = f"SUMPRODUCT(matrix,{{{_UPWARD}}})>0"
_OWN_MATRIX = Table(
    "Your matrix",
    len(STATES),
    [Input(f"matrix_{i}", f"To {i}", optional=True, at_most=10, usual=(-1, 1)) for i in STATES],
    name="matrix",
    note="One-year probabilities (rows add up to 1) or rates per year (rows add up to 0), the best "
    "state first. As supplied, it is the paper's.",
    captions=STATE_LABELS,
    default=_PAPER_MATRIX,
    sheet=_CHAIN,
    optional=True,
    fixed=True,
)


def _entry(i: int) -> str:
    paper = f'IF([#]<=5,INDEX(paper_rates,[#],{i}),"")' if i <= 5 else '""'
    own = f'IF(ISNUMBER(INDEX(matrix,[#],{i})),INDEX(matrix,[#],{i}),"")'
    return f"IF({FITTED},INDEX(fitted_rates,[#],{i}),IF({PAPER},{paper},{own}))"


def _gradual_entry(i: int) -> str:
    """The chain's entry, once every move that skips a state has become a stay."""
    entry = f"INDEX(chain,[#],{i})"
    skipped = "".join(f"+N(INDEX(chain,[#],{j}))" for j in STATES if j > i + 1)
    return (
        f'IF([#]={i},IF({_has_row("[#]")},N({entry}){skipped},""),IF([#]<{i - 1},"",'
        f'{entry}))'
    )


def _has_row(state: int | str) -> str:
    return f"COUNT(INDEX(chain,{state},0))>0"


def has_state(state: int | str) -> str:
    """A matrix of rates may leave the row of its last state empty."""
    return f"OR({_has_row(state)},MAX(INDEX(chain,0,{state}))>0)"


def _first_state() -> str:
    formula = "1"
    for state in reversed(STATES):
        formula = f"IF({_has_row(state)},{state},{formula})"
    return formula


_CHAINS = [
    Table(
        title,
        len(STATES),
        [Column(f"{name}_{i}", f"To {i}", each=entry(i), digits="0.0000") for i in STATES],
        name=name,
        captions=STATE_LABELS,
        sheet=_CHAIN,
    )
    for title, name, entry in (
        ("The chain used", "chain", _entry),
        ("The same without sudden damage", "gradual_chain", _gradual_entry),
    )
]
PARTS: tuple[Section | Table, ...] = (
    _OWN_MATRIX,
    records.matrix("The paper's chain, in rates per year", "paper_rates",
        "MARKOV_RATE_MATRIX(wear_rate,sudden)", PAPER, _CHAIN, 5),
    *_CHAINS,
    Section(
        "Where the forecast starts",
        (
            Step("first_state", "Best state that has a rate", "", "", _first_state(),
                "An old stock may have left the best ones.", digits="0"),
            Step("start_state", "State to start from", "", "",
                f"IF({FITTED},MAX(state_found,first_state),state_found)", digits="0"),
        ),
        sheet=_CHAIN,
    ),
)
