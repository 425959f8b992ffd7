"""The kinds of argument, and how each reads its cells."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlcalc.errors import InputError, NumberError
from xlcalc.functions.cells import Grid, as_number, is_empty, shown
from xlcalc.numeric import Array
from xlcalc.typed import bare, tidy

REQUIRED: Any = object()


@dataclass(frozen=True)
class Argument:
    """`read` takes one cell, or an array for a range, and gives what the model takes."""

    name: str
    help: str
    unit: str = ""
    _: KW_ONLY
    default: Any = REQUIRED

    @property
    def required(self) -> bool:
        return self.default is REQUIRED

    @property
    def allowed(self) -> str:
        return ""

    @property
    def description(self) -> str:
        """The help with its unit, allowed values and default, for any host to show."""
        parts = [f"{self.help} ({self.unit})" if self.unit else self.help]
        if self.allowed:
            parts.append(self.allowed[0].upper() + self.allowed[1:])
        if not self.required:
            parts.append("Optional" if self.default is None else f"Default {shown(self.default)}")
        return ". ".join(parts) + "."

    def read(self, value: Any) -> Any:
        if value is None and self.default is not REQUIRED:
            return self.default
        empty = all(map(is_empty, value.flat)) if isinstance(value, np.ndarray) else is_empty(value)
        if not empty:
            return self._read_filled(value)
        if self.required:
            raise InputError(f"{self.name} is empty, but is required: {self.description}")
        return self.default

    def _read_filled(self, value: Any) -> Any:
        raise NotImplementedError


@dataclass(frozen=True, kw_only=True)
class Numeric(Argument):
    above: float = -math.inf
    at_least: float = -math.inf
    below: float = math.inf
    at_most: float = math.inf
    whole: bool = False

    @property
    def allowed(self) -> str:
        limits = {
            "above": self.above,
            "at least": self.at_least,
            "below": self.below,
            "at most": self.at_most,
        }
        text = " and ".join(f"{word} {x:g}" for word, x in limits.items() if math.isfinite(x))
        return f"a whole number {text}".strip() if self.whole else text

    def admits(self, x: Any) -> Any:
        inside = (x > self.above) & (x >= self.at_least) & (x < self.below) & (x <= self.at_most)
        return inside & (np.floor(x) == x) if self.whole else inside

    def number(self, cell: Any, label: str) -> float:
        x = as_number(cell, label)
        if not self.admits(x):
            unit = f" ({self.unit})" if self.unit else ""
            raise NumberError(f"{label} is {shown(x)}; it must be {self.allowed}{unit}")
        return x

    def numbers(self, cells: NDArray[Any], gaps: bool = False) -> Array:
        if cells.dtype == float and cells.size and self._admits_all(cells, gaps):
            return cells
        values = [
            math.nan
            if gaps and is_gap(cell)
            else self.number(cell, f"value {place} of {self.name}")
            for place, cell in enumerate(cells.ravel().tolist(), start=1)
        ]
        return np.array(values, dtype=float).reshape(cells.shape)

    def _admits_all(self, x: Array, gaps: bool) -> bool:
        least, most = (np.fmin, np.fmax) if gaps else (np.minimum, np.maximum)
        deciding = x if self.whole else np.array([least.reduce(x, None), most.reduce(x, None)])
        return bool(np.all(self.admits(deciding)))


@dataclass(frozen=True)
class Number(Numeric):
    """One number. Over a range, the function gives one result for each cell."""

    def _read_filled(self, value: Any) -> float:
        return self.number(_single(self, value), self.name)


@dataclass(frozen=True)
class Axis(Numeric):
    """Numbers that the model takes all at once and in their own shape, such as times."""

    def _read_filled(self, value: Any) -> Array:
        if not isinstance(value, np.ndarray):
            return np.array(self.number(value, self.name))
        if value.size == max(value.shape):
            filled = _without_empty_end(value.ravel())
            value = filled.reshape([len(filled) if n > 1 else 1 for n in value.shape])
        return self.numbers(value)


@dataclass(frozen=True, kw_only=True)
class Series(Numeric):
    """A row or column. The series of one function are the columns of one table.

    `gaps` lets a cell be empty (NaN to the model). `repeats` lets one value serve every row.
    `labels` takes text as well as numbers, and gives the model an array of str.
    """

    gaps: bool = False
    repeats: bool = False
    labels: bool = False

    def _read_filled(self, value: Any) -> NDArray[Any]:
        cells = value if isinstance(value, np.ndarray) else np.array([value], dtype=object)
        if cells.size != max(cells.shape):
            size = " × ".join(map(str, cells.shape))
            raise InputError(f"{self.name} is a {size} block; it must be one row or one column")
        cells = cells.ravel()
        if self.labels:
            return np.array([_label(cell) for cell in cells.tolist()])
        return self.numbers(cells, gaps=True)


@dataclass(frozen=True, kw_only=True)
class Choice(Argument):
    """One of a few keywords, whatever its case, spaces and punctuation. Broadcasts as a Number.

    `aliases` gives the option for each other name that it goes by.
    """

    options: tuple[str, ...]
    aliases: Mapping[str, str] = field(default_factory=dict, hash=False)

    @property
    def allowed(self) -> str:
        return "one of " + ", ".join(f'"{option}"' for option in self.options)

    @cached_property
    def _spellings(self) -> dict[str, str]:
        names = {**self.aliases, **{option: option for option in self.options}}
        return {bare(name): option for name, option in names.items()}

    def _read_filled(self, value: Any) -> str:
        cell = _single(self, value)
        if isinstance(cell, str) and (option := self._spellings.get(bare(cell))):
            return option
        raise InputError(f"{self.name} is {shown(cell)}; it must be {self.allowed}")


@dataclass(frozen=True)
class Text(Argument):
    def _read_filled(self, value: Any) -> str:
        cell = _single(self, value)
        if not isinstance(cell, str):
            raise InputError(f"{self.name} is {shown(cell)}; it must be text")
        return tidy(cell)


@dataclass(frozen=True, kw_only=True)
class Table(Argument):
    """A block of cells with a layout of its own. `reader` gets the rows, empty cells as None."""

    reader: Callable[[Grid], Any]

    def _read_filled(self, value: Any) -> Any:
        rows = np.atleast_2d(value).tolist() if isinstance(value, np.ndarray) else [[value]]
        return self.reader([[None if is_empty(cell) else cell for cell in row] for row in rows])


def is_gap(cell: Any) -> bool:
    return is_empty(cell) or cell != cell


def aligned(series: Sequence[tuple[Series, NDArray[Any]]]) -> list[NDArray[Any]]:
    """The series as equal columns, without the rows in which all are empty.

    A series that stands alone and may have gaps keeps those within it: their place matters.
    """
    filled = [column != "" if arg.labels else ~np.isnan(column) for arg, column in series]
    ends = [len(mask) - int(mask[::-1].argmax()) if mask.any() else 0 for mask in filled]
    if len(series) == 1 and series[0][0].gaps:
        return [series[0][1][: ends[0]]]
    rows = [i for i, (arg, column) in enumerate(series) if not (arg.repeats and len(column) == 1)]
    if len({len(filled[i]) for i in rows}) > 1 and len({ends[i] for i in rows}) > 1:
        counts = " and ".join(f"{series[i][0].name} has {ends[i]}" for i in rows)
        raise InputError(f"the ranges must be of equal length, but {counts} values")
    length = max(ends[i] for i in rows)
    used = np.any([filled[i][:length] for i in rows], axis=0)
    for i in rows:
        missing = np.flatnonzero(used & ~filled[i][:length])
        if missing.size and not series[i][0].gaps:
            raise InputError(
                f"value {missing[0] + 1} of {series[i][0].name} is empty, but the rest of its "
                "row is not; the series must be of equal length"
            )
    return [
        column[:length][used] if i in rows else np.repeat(column, used.sum())
        for i, (_, column) in enumerate(series)
    ]


def _single(argument: Argument, value: Any) -> Any:
    if not isinstance(value, np.ndarray):
        return value
    if value.size == 1:
        return value.item()
    raise InputError(f"{argument.name} is a range of {value.size} cells; it must be one value")


def _without_empty_end(cells: NDArray[Any]) -> NDArray[Any]:
    end = len(cells)
    while is_empty(cells[end - 1]):
        end -= 1
    return cells[:end]


def _label(cell: Any) -> str:
    if is_gap(cell):
        return ""
    return repr(cell).removesuffix(".0") if isinstance(cell, float) else tidy(str(cell))
