"""Cell values, in the one form that every host converts to and from."""

import math
from dataclasses import dataclass
from numbers import Real
from typing import Any, TypeAlias

from xlcalc.errors import InputError, NumberError
from xlcalc.typed import parse_number, tidy


@dataclass(frozen=True)
class CellError:
    """An error value such as #NUM!. One that came in through an argument has no reason."""

    code: str
    reason: str = ""


# None is an empty cell or a skipped argument.
Cell: TypeAlias = float | str | bool | CellError | None
Grid: TypeAlias = list[list[Cell]]


def is_empty(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell[:1].isalnum() and not tidy(cell))


def is_same(one: Cell, other: Cell) -> bool:
    """Unlike ==, this tells TRUE from 1."""
    return type(one) is type(other) and one == other


def shown(cell: object) -> str:
    """The cell's value as a message quotes it."""
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, str):
        text = tidy(cell)
        return f'"{text[:40]}…"' if len(text) > 40 else f'"{text}"'
    return f"{cell:.10g}" if isinstance(cell, float) else repr(cell)


def as_number(cell: Any, label: str) -> float:
    """The finite number in a cell, which may be typed as text. `label` names it in errors."""
    if type(cell) is float or (isinstance(cell, Real) and not isinstance(cell, bool)):
        if math.isfinite(cell):
            return float(cell)
        raise NumberError(f"{label} is {cell}; it must be a finite number")
    if is_empty(cell):
        raise InputError(f"{label} is empty; it needs a number")
    try:
        number = parse_number(cell) if isinstance(cell, str) else None
    except InputError as error:
        raise InputError(f"{label}: {error}") from None
    if number is None:
        raise InputError(f"{label} is {shown(cell)}; it must be a number")
    return number


def as_grid(value: Cell | Grid) -> Grid:
    return value if isinstance(value, list) else [[value]]


def first_cell(value: Cell | Grid) -> Cell:
    return as_grid(value)[0][0]


def is_zero(value: Cell | Grid) -> bool:
    """FALSE is not, though Python says that it equals 0."""
    return isinstance(value, float) and value == 0
