"""The table of evidence: expression, relation, value, error sd, time."""

from xlcalc.errors import InputError, NumberError
from xlcalc.functions.cells import Cell, Grid, as_number, shown
from xlcalc.functions.limit_states.tables import (
    Layout,
    body,
    holds_number,
    is_blank,
    is_title,
    is_words,
)
from xlcalc.probability.space.definition import Observation
from xlcalc.typed import tidy

MAX_OBSERVATIONS = 100

_RELATIONS = {"=": "=", ">": ">", ">=": ">=", "≥": ">=", "<": "<", "<=": "<=", "≤": "<="}


def _is_header(cells: list[Cell]) -> bool:
    return is_words(cells[2]) and tidy(str(cells[1])) not in _RELATIONS


_LAYOUT = Layout(
    "evidence",
    ("expression", "relation", "value"),
    {
        "error sd": r"^(?!.*(%|\bcov\b)).*\b(err|s\.?d\b|st\w*\.? ?dev|sigma|σ|ско|погреш|ошиб)",
        "time": r"\b(time|t$|age\b|year|when|врем|возраст|год)",
    },
    _is_header,
    MAX_OBSERVATIONS,
)


def read_evidence(grid: Grid) -> list[Observation]:
    header, lines = body(grid, _LAYOUT)
    first = next(row for row in grid if not is_blank(row))
    if not header and is_title(first):
        (alone,) = filter(None, first)
        # Taken for a title, an unfinished observation would be dropped without a word.
        raise InputError(
            f"evidence begins with {shown(alone)} alone; an observation needs its relation "
            "and value in the next two columns, and a title needs a header row below it"
        )
    observations = []
    for number, cells in lines:
        if cells[0] is not None or any(map(holds_number, cells)):
            try:
                observations.append(_observation(*cells))
            except InputError as error:
                raise type(error)(f"row {number} of evidence: {error}") from None
    return observations


def _observation(
    expression: Cell, relation: Cell, value: Cell, sd: Cell, time: Cell
) -> Observation:
    if not isinstance(expression, str):
        raise InputError("its expression must be text, such as the name of a variable")
    sign = _RELATIONS.get(tidy(str(relation)))
    if sign is None:
        found = "empty" if relation is None else shown(relation)
        raise InputError(f"its relation is {found}; it must be =, >, >=, < or <=")
    error_sd = 0.0 if sd is None else as_number(sd, "its error sd")
    if error_sd < 0:
        raise NumberError(f"its error sd is {error_sd:g}; it must be at least 0")
    if sign == "=" and error_sd == 0:
        raise InputError(
            "a measurement needs an error sd above 0; make a value that is known exactly a constant"
        )
    when = None if time is None else as_number(time, "its time")
    if when is not None and when < 0:
        raise NumberError(f"its time is {when:g}; it must be at least 0 (years)")
    return Observation(tidy(expression), sign, as_number(value, "its value"), error_sd, when)
