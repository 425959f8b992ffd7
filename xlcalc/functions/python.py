"""A function as Python calls it: numbers, lists or arrays in, and InputError for bad input."""

import inspect
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from xlcalc import doubts
from xlcalc.errors import InputError, InputWarning
from xlcalc.functions.broadcasting import evaluate
from xlcalc.functions.declaration import Function


def python_function(function: Function) -> Callable[..., Any]:
    signature = inspect.Signature(
        [
            inspect.Parameter(
                arg.name,
                inspect.Parameter.POSITIONAL_OR_KEYWORD,
                default=inspect.Parameter.empty if arg.required else arg.default,
            )
            for arg in function.arguments
        ]
    )
    fewest = sum(arg.required for arg in function.arguments)

    def call(*args: Any, **kwargs: Any) -> Any:
        if kwargs or not fewest <= len(args) <= len(function.arguments):
            bound = signature.bind(*args, **kwargs).arguments
            args = tuple(bound.get(arg.name) for arg in function.arguments)
        given = [_as_cells(value) for value in args]
        try:
            with doubts.collected() as found:
                result = evaluate(function, given, lambda cells: function.run(function.read(cells)))
        except InputError as error:
            raise type(error)(f"{function.name}: {error}") from None
        for message in found:
            warnings.warn(f"{function.name}: {message}", InputWarning, stacklevel=2)
        return result

    call.__name__ = call.__qualname__ = function.name.lower()
    call.__module__ = "xlcalc"
    call.__signature__ = signature  # type: ignore[attr-defined]
    call.__doc__ = "\n".join(
        [
            function.summary,
            "",
            *(f"{arg.name}: {arg.description}" for arg in function.arguments),
            "",
            f"Returns: {function.returns}",
            f"Equation: {function.equation}",
            f"Source: {function.source}",
        ]
    )
    return call


def _as_cells(value: Any) -> Any:
    if isinstance(value, list | tuple | range):
        cells = np.array(_squared_off(value), dtype=object)
        only_numbers = set(map(type, cells.flat)) <= {float, int}
        return cells.astype(float) if only_numbers else cells
    if np.ma.isMaskedArray(value):
        return _as_cells(value.tolist())
    if not hasattr(value, "__array__"):
        return value
    array = np.asarray(value)
    if array.dtype.kind == "M":
        # In nanoseconds, as pandas keeps them, dates would come out as whole numbers.
        array = array.astype("datetime64[us]")
    if array.ndim == 0:
        return array.item()
    return array.astype(float if array.dtype.kind in "fiu" else object, copy=False)


def _squared_off(rows: Any) -> Any:
    """Short rows end in empty cells, as they would in a sheet."""
    if not rows or not all(isinstance(row, list | tuple) for row in rows):
        return rows
    width = max(map(len, rows))
    return [[*row, *[None] * (width - len(row))] for row in rows]
