"""The table of variables: name, distribution, mean or mode, sd or CoV, lower, upper, drawn."""

import math
from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from xlcalc.doubts import warn
from xlcalc.errors import InputError, NumberError
from xlcalc.functions.cells import Cell, Grid, as_number, shown
from xlcalc.functions.limit_states.headings import (
    is_known,
    is_only_greek,
    may_mean_mode,
    meanings,
    says_percent,
    warn_of_doubtful_mean,
)
from xlcalc.functions.limit_states.kinds import FIXED, TRUNCATED_NORMAL, kind_of, read_kind
from xlcalc.functions.limit_states.tables import Layout, Line, body, holds_number
from xlcalc.probability.expression.syntax import is_name, name_key
from xlcalc.probability.space.definition import Constant, Formula, Random, Variable
from xlcalc.probability.variables.distributions import distribution, triangular_mean, triangular_sd
from xlcalc.typed import bare, tidy

MAX_VARIABLES = 250

Cells = Mapping[str, Cell]

_LAYOUT = Layout(
    "variables",
    ("name", "distribution", "mean", "sd", "lower", "upper", "drawn"),
    (
        r"s[iy]mbol|notation|zeichen|обознач|符号",
        r"\bname|\bnom(e|bre)?\b|\bnaam|\bnaz|label|имя|назван|名",
        r"^(\w+ )?(var(iabi?les?|iabel|iavel)?\.?|r\.?v\.?|parameters?|quantity|grosse|zmienna)$"
        r"|величина|переменная|变量",
    ),
    r"distr|\bdist\b|\bpdf\b|\btype?\b|\blaw\b|\bloi\b|verteil|verdel|roz[kd]|dagilim|закон|распред|分布",
    kind_of,
    is_known,
    meanings,
    MAX_VARIABLES,
)
_DRAWN = {
    **dict.fromkeys(("once", "oneoff", "permanent"), False),
    **dict.fromkeys(("yearly", "annual", "annually", "eachyear", "everyyear", "peryear"), True),
}
_NO_BOUND = {"lower": ("-inf", "-infinity", "-∞"), "upper": ("inf", "infinity", "∞")}
# A greater CoV is more likely one in %; a smaller one in % is more likely a fraction.
_GREATEST_COV, _LEAST_PERCENT = 3.0, 0.5
# Beyond these, a mean and an sd are hardly those of a logarithm.
_LARGEST_LOG_MEAN, _LARGEST_LOG_SD = 35, 3
_LEAST_USUAL_COV = 0.015


class Row(NamedTuple):
    """`is_fixed` is so of a row that says constant or formula, but not of one whose sd is 0.

    `mean` is as the table gives it, before any bounds truncate the distribution.
    """

    variable: Variable
    is_fixed: bool
    follows_gap: bool
    kind: str = ""
    mean: float = math.nan
    says_drawn: bool = False


@np.errstate(all="ignore")
def read_variables(grid: Grid) -> list[Row]:
    header, lines = body(grid, _LAYOUT)
    if "cov" in header and says_percent(header["cov"]):
        _turn_percent_to_fractions(header["cov"], lines)
    rows: dict[str, Row] = {}
    gap = False
    for place, cells in lines:
        if "name" not in cells or _is_note(cells):
            if "name" not in cells and any(map(holds_number, cells.values())):
                raise InputError(f"{place} of variables has numbers, but no name")
            gap = True
            continue
        name = _name(cells["name"], place)
        if earlier := rows.get(key := name_key(name)):
            raise InputError(
                f"variables has both {earlier.variable.name} and {name}; names must differ in "
                "more than letter case"
            )
        try:
            kind = read_kind(cells.get("distribution"))
            variable, mean = _variable(name, kind, cells, header)
        except InputError as error:
            raise type(error)(f"the variable {name}: {error}") from None
        rows[key] = Row(variable, kind in FIXED, gap, kind, mean, "drawn" in cells)
    if not rows:
        columns = ", ".join(_LAYOUT.columns)
        raise InputError(f"variables holds no variable; its columns are {columns}")
    return list(rows.values())


def _turn_percent_to_fractions(title: Cell, lines: list[Line]) -> None:
    """A cell formatted as 10% holds 0.1, so under such a heading small values are in doubt."""
    typed = [x for _, x in lines if holds_number(x.get("cov")) and "%" not in str(x["cov"])]
    percents = [as_number(cells["cov"], f"the CoV of {cells.get('name')}") for cells in typed]
    if 0 < max(percents, default=0) < 1:
        warn(
            f"all values under {shown(title)} are below 1, so 0.15 is read as 15%: if that is "
            'meant, head the column "CoV"'
        )
        return
    for cells, percent in zip(typed, percents, strict=True):
        cells["cov"] = percent / 100
        if 0 < percent < _LEAST_PERCENT:
            warn(
                f"the CoV of {cells.get('name')} is read as {percent:g}%, by its heading: for "
                f"{100 * percent:g}%, write {100 * percent:g}"
            )


def _is_note(cells: Cells) -> bool:
    """A name alone, as over a group, or a total. If g uses that name, it is an error."""
    is_total = "distribution" not in cells and bare(str(cells["name"])) in ("total", "sum")
    return len(cells) == 1 or is_total


def _name(cell: Cell, place: str) -> str:
    if isinstance(cell, str) and is_name(name := tidy(cell)):
        return name
    raise InputError(
        f"{place} of variables has the name {shown(cell)}; a name begins with a letter, "
        "and holds only letters, digits, primes, _ and ."
    )


def _variable(name: str, kind: str, cells: Cells, header: Cells) -> tuple[Variable, float]:
    if "mode" in cells:
        cells = _with_mean_for_mode(name, kind, cells, header["mode"])
    text = cells.get("mean", cells.get("nominal"))
    if kind == "formula" and isinstance(text, str):
        if any(cells.get(x) not in (None, 0) for x in ("sd", "cov", "lower", "upper")):
            raise InputError("a formula takes no sd or bounds; its text stands in the mean column")
        return Formula(name, tidy(text)), math.nan
    if kind in FIXED:
        spread = cells.get("sd", cells.get("cov"))
        if holds_number(spread) and str(spread).strip("0.,% "):
            warn(f"{name} is a constant, so its scatter is ignored: give it a distribution")
        value = _mean({"bias": 1.0, **cells}, "its value")
        return Constant(name, value), value
    lower, upper = _bound(cells, "lower", -math.inf), _bound(cells, "upper", math.inf)
    if lower >= upper:
        raise NumberError(f"its lower bound {lower:g} must be below its upper bound {upper:g}")
    if kind == TRUNCATED_NORMAL and math.isinf(lower) and math.isinf(upper):
        raise InputError("a truncated normal distribution needs a lower or an upper bound")
    ends_tell = math.isfinite(upper - lower) and "sd" not in cells and "cov" not in cells
    if kind == "uniform" and ends_tell and text is None:
        mean, sd = (lower + upper) / 2, (upper - lower) / math.sqrt(12)
        lower, upper = -math.inf, math.inf
    else:
        mean = _mean(cells, "its mean")
        if kind == "triangular" and ends_tell:
            sd = triangular_sd(mean, lower, upper)
            if may_mean_mode(header.get("mean")) and not math.isclose(2 * mean, lower + upper):
                warn_of_doubtful_mean(header["mean"], f"{name}, not as its peak")
        else:
            sd = _sd(name, mean, cells, header)
    if sd == 0:
        if not lower <= mean <= upper:
            raise NumberError(f"its value {mean:g} is outside its bounds, {lower:g} and {upper:g}")
        return Constant(name, mean), mean
    if kind.startswith("lognormal") and "sd" in cells and header:
        _warn_if_of_logarithm(name, mean, sd, header)
    found = distribution("normal" if kind == TRUNCATED_NORMAL else kind, mean, sd, lower, upper)
    return Random(name, found, _is_yearly(cells.get("drawn"))), mean


def _with_mean_for_mode(name: str, kind: str, cells: Cells, title: Cell) -> Cells:
    has_mean = "mean" in cells or "nominal" in cells
    if kind in FIXED and not has_mean:
        return {**cells, "mean": cells["mode"]}
    mean = as_number(cells["mode"], "its mode")
    if kind != "triangular":
        if not has_mean:
            warn_of_doubtful_mean(title, f"{name}, since only a triangle is given by its mode")
        return cells if has_mean else {**cells, "mean": mean}
    lower, upper = _bound(cells, "lower", -math.inf), _bound(cells, "upper", math.inf)
    rounding = 0.0
    if 0 < upper - lower < math.inf:
        mean, rounding = triangular_mean(mean, lower, upper), 0.005 * (upper - lower)
    if has_mean and abs((given := _mean(cells, "its mean")) - mean) > rounding:
        raise NumberError(f"its mean is {given:g}, but its mode gives {mean:g}; keep one of them")
    return {**cells, "mean": mean}


def _mean(cells: Cells, label: str) -> float:
    if "mean" in cells or "nominal" not in cells:
        return as_number(cells.get("mean"), label)
    nominal = as_number(cells["nominal"], "its nominal value")
    return nominal * as_number(cells.get("bias"), "its bias")


def _bound(cells: Cells, side: str, none: float) -> float:
    cell = cells.get(side)
    if cell is None or tidy(str(cell)).lower().replace("−", "-").lstrip("+") in _NO_BOUND[side]:
        return none
    return as_number(cell, f"its {side} bound")


def _sd(name: str, mean: float, cells: Cells, header: Cells) -> float:
    if "cov" not in cells and ("sd" in header or "cov" not in header):
        return _given_sd(cells)
    cov = _spread(cells.get("cov"), "its CoV")
    if cov > _GREATEST_COV:
        warn(
            f"the CoV of {name} is read as {cov:.0%}: for {cov:g}%, write {cov / 100:g} or head "
            'the column "CoV (%)"'
        )
    if "sd" not in cells:
        if cov and not mean and "sd" in header:
            raise NumberError("its mean is 0, so a CoV gives it no scatter; give its sd")
        return cov * abs(mean)
    sd = _given_sd(cells)
    # Either may have been rounded from the other.
    if abs(sd - cov * abs(mean)) > max(0.05 * sd, min(0.005 * abs(mean), 0.25 * sd)):
        raise NumberError(
            f"its sd is {sd:g}, but its CoV of {cov:g} gives {cov * abs(mean):g}; keep one of them"
        )
    return sd


def _given_sd(cells: Cells) -> float:
    cell = cells.get("sd")
    if isinstance(cell, str) and "%" in cell and "%" not in str(cells.get("mean")):
        raise InputError(f'its sd is {shown(cell)}; for a share of the mean, head the column "CoV"')
    return _spread(cell, "its sd")


def _spread(cell: Cell, label: str) -> float:
    spread = as_number(cell, label)
    if spread < 0:
        raise NumberError(f"{label} is {spread:g}; it must be at least 0")
    return spread


def _warn_if_of_logarithm(name: str, mean: float, sd: float, header: Cells) -> None:
    of_mean = is_only_greek(header.get("mean")) and mean < _LARGEST_LOG_MEAN
    of_sd = is_only_greek(header.get("sd")) and sd < _LEAST_USUAL_COV * mean
    if (of_mean or of_sd) and sd < _LARGEST_LOG_SD:
        warn(
            f"μ and σ of {name} are read as the mean and sd of the variable itself, not of its "
            'logarithm: if that is meant, head the columns "Mean" and "SD"'
        )


def _is_yearly(cell: Cell) -> bool:
    yearly = False if cell is None else _DRAWN.get(bare(str(cell)))
    if yearly is None:
        raise InputError(f'it is drawn {shown(cell)}; that must be "once" or "yearly"')
    return yearly
