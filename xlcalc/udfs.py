"""The module that xlwings imports: every function, under its name in a formula.

xlwings cannot return an error value. An error leaves here as text, its code and then its reason,
and the add-in's wrappers turn that into the real thing.
"""

import datetime
import inspect
from collections.abc import Callable
from typing import Any

from xlcalc.addin import live
from xlcalc.addin.excel import wizard
from xlcalc.addin.excel.error_values import ERROR_NUMBERS
from xlcalc.addin.excel.library import load_xlwings
from xlcalc.functions.catalogue import FUNCTIONS
from xlcalc.functions.cells import Cell, CellError, Grid
from xlcalc.functions.declaration import Function

_xlwings = load_xlwings()

# COM hands over Excel's error number n as the integer 0x800A0000 + n, signed.
_COM_ERRORS = range(0x800A0000 - 2**32 + 2000, 0x800A0000 - 2**32 + 2100)
_ERROR_CODES = {number: code for code, number in ERROR_NUMBERS.items()}
_DAY_ZERO = datetime.datetime(1899, 12, 30)


def _udf(function: Function) -> Callable[..., Any]:
    def udf(*arguments: Any) -> Any:
        result = live.call(function, [_from_excel(argument) for argument in arguments])
        if isinstance(result, list):
            return [[_to_excel(cell) for cell in row] for row in result]
        return _to_excel(result)

    names = wizard.argument_names(function)
    udf.__name__ = udf.__qualname__ = function.name
    udf.__doc__ = wizard.function_help(function)
    # All are optional to VBA, so that a required one that is left out gets our reason.
    udf.__signature__ = inspect.Signature(  # type: ignore[attr-defined]
        [
            inspect.Parameter(name, inspect.Parameter.POSITIONAL_OR_KEYWORD, default=None)
            for name in names
        ]
    )
    for name, text in zip(names, wizard.argument_help(function), strict=True):
        # xlwings' own converters would turn an error into an empty cell, and a column into a row.
        _xlwings.arg(name, "raw", doc=text)(udf)
    return _xlwings.func(category=wizard.CATEGORY)(udf)


def _from_excel(value: Any) -> Cell | Grid:
    if not isinstance(value, tuple | list):
        return _cell(value)
    rows = value if value and isinstance(value[0], tuple | list) else [value]
    return [[_cell(cell) for cell in row] for row in rows]


def _cell(value: Any) -> Cell:
    if value is None or isinstance(value, float | str | bool):
        return value
    if isinstance(value, int) and value in _COM_ERRORS:
        return CellError(_ERROR_CODES.get(value & 0xFFFF, "#VALUE!"))
    if isinstance(value, datetime.datetime):
        return (value.replace(tzinfo=None) - _DAY_ZERO) / datetime.timedelta(days=1)
    return float(value)


def _to_excel(cell: Cell) -> float | str | bool | None:
    return f"{cell.code} {cell.reason}" if isinstance(cell, CellError) else cell


globals().update({name: _udf(function) for name, function in FUNCTIONS.items()})
