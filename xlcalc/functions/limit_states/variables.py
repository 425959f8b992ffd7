"""The table of variables: name, distribution, mean, sd, lower, upper, drawn."""

import math
import re
from typing import NamedTuple

import numpy as np

from xlcalc.errors import InputError, NumberError
from xlcalc.functions.cells import Cell, Grid, as_number, shown
from xlcalc.functions.limit_states.tables import Layout, body, heading, holds_number, is_words
from xlcalc.probability.expression.syntax import is_name, name_key
from xlcalc.probability.space.definition import Constant, Formula, Random, Variable
from xlcalc.probability.variables.distributions import KINDS, distribution
from xlcalc.typed import keyword, suggestion, tidy

MAX_VARIABLES = 250

_FIXED = ("constant", "formula")
_KINDS = (*KINDS, *_FIXED)
_SAYS_COV = re.compile(r"\b(c\.?o\.?v|c\.?v|v)\b|variation|вариац")
_SAYS_SD = re.compile(r"\b(s\.?d|s|std|stdev|stddev|sigma|σ|ско)\b|dev\b|deviation|отклон")
_SAYS_RELATIVE = re.compile(r"/ ?(μ|mean)|\brel")
_SAYS_NO_MOMENT = re.compile(r"\b(ln|log|median|characteristic|fractile|медиан|норматив)")


class Row(NamedTuple):
    """`is_fixed` is so of a row that says constant or formula, but not of one whose sd is 0."""

    variable: Variable
    is_fixed: bool
    follows_gap: bool


def _is_header(cells: list[Cell]) -> bool:
    return (
        is_words(cells[2])
        and keyword(str(cells[1])) not in _KINDS
        and not any(map(holds_number, cells))
    )


_LAYOUT = Layout(
    "variables",
    ("name", "distribution", "mean", "sd"),
    {
        "lower": r"\b(low|min|from|l\.?b\b|a$|ниж|мин)",
        "upper": r"\b(upp|high|max|to\b|u\.?b\b|b$|верх|макс)",
        "drawn": r"\b(draw|once|year|annual|ежегод)",
    },
    _is_header,
    MAX_VARIABLES,
)


def read_variables(grid: Grid) -> list[Row]:
    header, lines = body(grid, _LAYOUT)
    as_cov = bool(header) and _says_cov(header)
    rows: dict[str, Row] = {}
    gap = False
    for number, cells in lines:
        if cells[0] is None:
            if any(map(holds_number, cells)):
                raise InputError(f"row {number} of variables has numbers, but no name")
            gap = True
            continue
        name = _name(cells[0], number)
        if earlier := rows.get(name_key(name)):
            raise InputError(
                f"variables has both {earlier.variable.name} and {name}; names must differ in "
                "more than letter case"
            )
        try:
            kind = _kind(cells[1])
            rows[name_key(name)] = Row(_variable(name, kind, cells, as_cov), kind in _FIXED, gap)
        except InputError as error:
            raise type(error)(f"the variable {name}: {error}") from None
    if not rows:
        columns = ", ".join(_LAYOUT.columns)
        raise InputError(f"variables holds no variable; its columns are {columns}")
    return list(rows.values())


def _says_cov(header: list[Cell]) -> bool:
    of_mean, of_spread = map(heading, header[2:4])
    for cell in header[2:4]:
        if _SAYS_NO_MOMENT.search(heading(cell)):
            raise InputError(
                f"a column of variables is headed {shown(cell)}, but must hold the mean or the sd "
                "of the variable itself"
            )
    if not of_spread:
        return False
    cov, sd = bool(_SAYS_COV.search(of_spread)), bool(_SAYS_SD.search(of_spread))
    in_percent = "%" in of_spread and (cov or "%" not in of_mean)
    if cov == sd or in_percent or (sd and _SAYS_RELATIVE.search(of_spread)):
        raise InputError(
            f'the sd column of variables is headed {shown(header[3])}; head it either "SD", or '
            '"CoV" with values such as 0.15'
        )
    return cov


def _name(cell: Cell, number: int) -> str:
    if isinstance(cell, str) and is_name(tidy(cell)):
        return tidy(cell)
    raise InputError(
        f"row {number} of variables has the name {shown(cell)}; a name begins with a letter, "
        "and holds only letters, digits, _ and ."
    )


def _kind(cell: Cell) -> str:
    kind = cell if cell in _KINDS else keyword(str(cell))
    if isinstance(kind, str) and kind in _KINDS:
        return kind
    hint = suggestion(str(cell), _KINDS) or f"; it must be one of {', '.join(_KINDS)}"
    raise InputError(f"its distribution is {'empty' if cell is None else shown(cell)}{hint}")


def _variable(name: str, kind: str, cells: list[Cell], as_cov: bool) -> Variable:
    _, _, mean_cell, sd_cell, lower_cell, upper_cell, drawn = cells
    if kind == "formula" and isinstance(mean_cell, str):
        if any(cell not in (None, 0) for cell in cells[3:6]):
            raise InputError("a formula takes no sd or bounds; its text stands in the mean column")
        return Formula(name, tidy(mean_cell))
    if kind in _FIXED:
        return Constant(name, as_number(mean_cell, "its value"))
    lower = -math.inf if lower_cell is None else as_number(lower_cell, "its lower bound")
    upper = math.inf if upper_cell is None else as_number(upper_cell, "its upper bound")
    if lower >= upper:
        raise NumberError(f"its lower bound {lower:g} must be below its upper bound {upper:g}")
    if kind == "uniform" and mean_cell is sd_cell is None and math.isfinite(upper - lower):
        mean, sd = (lower + upper) / 2, (upper - lower) / math.sqrt(12)
        lower, upper = -math.inf, math.inf
    else:
        mean, sd = _moments(mean_cell, sd_cell, as_cov)
    if sd == 0:
        if not lower <= mean <= upper:
            raise NumberError(f"its value {mean:g} is outside its bounds, {lower:g} and {upper:g}")
        return Constant(name, mean)
    with np.errstate(all="ignore"):
        return Random(name, distribution(kind, mean, sd, lower, upper), _is_yearly(drawn))


def _moments(mean_cell: Cell, sd_cell: Cell, as_cov: bool) -> tuple[float, float]:
    label = "its CoV" if as_cov else "its sd"
    mean, spread = as_number(mean_cell, "its mean"), as_number(sd_cell, label)
    if not as_cov and "%" in str(sd_cell) and "%" not in str(mean_cell):
        raise InputError(
            f'its sd is {shown(sd_cell)}; for a share of the mean, head the column "CoV"'
        )
    if spread < 0:
        raise NumberError(f"{label} is {spread:g}; it must be at least 0")
    return mean, spread * abs(mean) if as_cov else spread


def _is_yearly(cell: Cell) -> bool:
    drawn = "once" if cell is None else keyword(str(cell))
    if drawn not in ("once", "yearly"):
        raise InputError(f'it is drawn {shown(cell)}; that must be "once" or "yearly"')
    return drawn == "yearly"
