"""A function as a spreadsheet calls it: cells in, cells out, and no exception."""

import hashlib
import io
import pickle
from collections import deque
from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from xlcalc import doubts
from xlcalc.errors import InputError
from xlcalc.functions.broadcasting import evaluate
from xlcalc.functions.cells import Cell, CellError, Grid, as_grid, is_empty
from xlcalc.functions.declaration import Function

_WARNINGS_PER_CALL = 5
# A sheet asks for a call's warnings soon after the call, and should not pay for it twice.
_LATEST_WARNINGS: deque[tuple[bytes, tuple[str, ...]]] = deque(maxlen=64)


class Answer(NamedTuple):
    value: Cell | Grid
    warnings: tuple[str, ...] = ()


def call(function: Function, arguments: Sequence[Cell | Grid]) -> Cell | Grid:
    """One cell or a grid. Bad input gives a CellError whose reason begins with the name."""
    return answer(function, arguments).value


def answer(function: Function, arguments: Sequence[Cell | Grid]) -> Answer:
    """As `call`, with the warnings of a call that has a value. Each begins with the name."""
    with doubts.collected() as found:
        value = _value(function, arguments)
    shown = () if isinstance(value, CellError) else found[:_WARNINGS_PER_CALL]
    warnings = tuple(f"{function.name}: {message}" for message in shown)
    if function.warns:
        _LATEST_WARNINGS.append((_key(function, arguments), warnings))
    return Answer(value, warnings)


def warnings_of(function: Function, arguments: Sequence[Cell | Grid]) -> tuple[str, ...]:
    known = dict(_LATEST_WARNINGS).get(_key(function, arguments))
    return answer(function, arguments).warnings if known is None else known


def digest(call: object) -> bytes:
    """Unlike ==, this tells TRUE from 1; and a large range is not kept alive by its key."""
    content = io.BytesIO()
    pickler = pickle.Pickler(content)
    pickler.fast = True  # Equal texts are written alike, whether or not they are one object.
    pickler.dump(call)
    return hashlib.sha256(content.getbuffer()).digest()


def _key(function: Function, arguments: Sequence[Cell | Grid]) -> bytes:
    filled = [(i, as_grid(x)) for i, x in enumerate(arguments) if not is_empty(x)]
    return digest((function.name, filled))


def _value(function: Function, arguments: Sequence[Cell | Grid]) -> Cell | Grid:
    try:
        given = [_from_grid(x) if isinstance(x, list) else x for x in arguments]
        return _to_cells(evaluate(function, given, partial(_call_once, function)))
    except InputError as error:
        return _refusal(function, error)
    except Exception as error:
        # A host would show the exception as text, and text passes any test such as β >= 3.8.
        return CellError("#VALUE!", f"{function.name}: a fault in xlcalc ({error!r})")


def _call_once(function: Function, given: list[Any]) -> Any:
    for value in given:
        if isinstance(value, CellError):
            return CellError(value.code)
        if isinstance(value, np.ndarray) and value.dtype == object:
            for cell in value.flat:
                if isinstance(cell, CellError):
                    return CellError(cell.code)
    try:
        return function.run(function.read(given))
    except InputError as error:
        return _refusal(function, error)


def _refusal(function: Function, error: InputError) -> CellError:
    return CellError(error.code, f"{function.name}: {error}")


def _from_grid(grid: Grid) -> Any:
    if len(grid) == 1 and len(grid[0]) == 1:
        return grid[0][0]
    only_numbers = all(type(cell) is float for row in grid for cell in row)
    return np.array(grid, dtype=float if only_numbers else object)


def _to_cells(result: Any) -> Cell | Grid:
    if isinstance(result, np.ndarray | list | tuple):
        rows = np.atleast_2d(np.asarray(result, dtype=object)).tolist()
        return [[_to_cell(value) for value in row] for row in rows]
    return _to_cell(result)


def _to_cell(value: Any) -> Cell:
    if value is None:
        return ""
    return value if isinstance(value, str | bool | CellError) else float(value)
