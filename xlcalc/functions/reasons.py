"""The reason for an error value or a warning, as a formula can show it in any host."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlcalc.errors import InputError
from xlcalc.functions.arguments import Argument, Text
from xlcalc.functions.cells import CellError, as_grid, shown
from xlcalc.functions.declaration import Function
from xlcalc.functions.sheet import call, warnings_of
from xlcalc.typed import suggestion


@dataclass(frozen=True)
class Anything(Argument):
    def _read_filled(self, value: Any) -> Any:
        return np.atleast_2d(value).tolist() if isinstance(value, np.ndarray) else value


def error_reason(functions: Mapping[str, Function]) -> Function:
    def reason(function: Function, given: Sequence[Any]) -> str:
        cells = (cell for row in as_grid(call(function, given)) for cell in row)
        return next((cell.reason for cell in cells if isinstance(cell, CellError)), "")

    return _about_a_call(
        functions,
        reason,
        name="ERROR_REASON",
        summary="Why an xlcalc function gives an error value for these arguments.",
        returns="the reason as text, or an empty text if there is no error",
        example=("RELIABILITY_INDEX", 300, -30, 180, 36),
    )


def warning_reason(functions: Mapping[str, Function]) -> Function:
    return _about_a_call(
        functions,
        lambda function, given: " ".join(map(_sentence, warnings_of(function, given))),
        name="WARNING_REASON",
        summary="What an xlcalc function may have misread in these arguments.",
        returns="the warnings as text, or an empty text if there are none",
        example=("RELIABILITY_INDEX", 300, 30, 180, 36),
    )


def _sentence(text: str) -> str:
    return text if text.endswith((".", "?")) else f"{text}."


def _about_a_call(
    functions: Mapping[str, Function], tell: Callable[[Function, Sequence[Any]], str], **texts: Any
) -> Function:
    def model(name: str, *given: Any) -> str:
        if name.upper() not in functions:
            raise InputError(f"xlcalc has no function {shown(name)}{suggestion(name, functions)}")
        last = max((i for i, value in enumerate(given, 1) if value is not None), default=0)
        return tell(functions[name.upper()], given[:last])

    most = max(len(function.arguments) for function in functions.values())
    values = (Anything(f"value{i}", f"Its argument {i}", default=None) for i in range(1, most + 1))
    return Function(
        equation="",
        source="",
        arguments=(Text("function_name", "Name of the function, in quotes"), *values),
        model=model,
        **texts,
    )
