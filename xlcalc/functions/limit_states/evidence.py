"""The table of evidence: expression, relation, value, error sd, time."""

import re

from xlcalc.doubts import warn
from xlcalc.errors import InputError, NumberError
from xlcalc.functions.cells import Cell, Grid, as_number, shown
from xlcalc.functions.limit_states.tables import (
    Layout,
    body,
    heading,
    holds_number,
    is_blank,
    is_title,
)
from xlcalc.probability.space.definition import Observation
from xlcalc.typed import tidy

MAX_OBSERVATIONS = 100

_RELATIONS = {"=": "=", ">": ">", ">=": ">=", "≥": ">=", "<": "<", "<=": "<=", "≤": "<="}
_SAYS = {
    "error sd": r"^(?!.*(%|\bcov\b)).*\b(err|s\.?d\b|st\w*\.? ?dev|sigma|σ|ско|погреш|ошиб)",
    "time": r"\b(time|t$|age\b|year|when|врем|возраст|год)",
}
_SAYS_VALUE = r"\b(val|measured|reading|result|found|observed|wert|messwert|значен)"
_CALENDAR_YEARS = (1900, 2100)


def _relation(cell: Cell) -> str | None:
    return _RELATIONS.get(tidy(cell)) if isinstance(cell, str) else None


def _meaning(cell: Cell) -> str:
    said = [column for column, says in _SAYS.items() if re.search(says, heading(cell))]
    if not said and re.search(_SAYS_VALUE, heading(cell)):
        return "value"
    return said[0] if len(said) == 1 else ""


def _meanings(headings: list[Cell]) -> list[str]:
    """The first holds the value, whatever was measured, unless another says that it does."""
    in_order = dict(enumerate(_LAYOUT.columns[2:]))
    said = [in_order.get(i, "") if x is None else _meaning(x) for i, x in enumerate(headings)]
    return said if "value" in said else ["value", *said[1:]][: len(said)]


_LAYOUT: Layout = Layout(
    "evidence",
    ("expression", "relation", "value", "error sd", "time"),
    (r"express|выражен", r"variable|quantity|name|величин"),
    r"relation|operator|sign\b|compar|знак|отношен",
    _relation,
    _meaning,
    _meanings,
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
    for place, cells in lines:
        if "expression" in cells or any(map(holds_number, cells.values())):
            try:
                observations.append(_observation(*map(cells.get, _LAYOUT.columns)))
            except InputError as error:
                raise type(error)(f"{place} of evidence: {error}") from None
    return observations


def _observation(
    expression: Cell, relation: Cell, value: Cell, sd: Cell, time: Cell
) -> Observation:
    if not isinstance(expression, str):
        raise InputError("its expression must be text, such as the name of a variable")
    sign = _relation(relation)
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
    if when is not None and _CALENDAR_YEARS[0] <= when <= _CALENDAR_YEARS[1]:
        warn(f"the time {when:g} in evidence is read as an age, not as a year of the calendar")
    return Observation(tidy(expression), sign, as_number(value, "its value"), error_sd, when)
