"""The one declaration of a function, from which every host is served."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from xlcalc.errors import InputError, NumberError
from xlcalc.functions.arguments import Argument, Choice, Number, Series, aligned
from xlcalc.functions.cells import shown


@dataclass(frozen=True, kw_only=True)
class Function:
    """A spreadsheet function.

    `model` and `check` take the arguments in order, defaults filled in. `check` raises
    InputError where they do not fit together. If every argument is a Number or a Choice, both
    must also take arrays, and the model gives NaN, without raising, where it does not hold:
    a limit state checks the means once and then runs its samples through the bare model.
    `warns` says that a call may reach `doubts.warn`, so that a template asks for its warnings.
    One that is `for_sheets` serves only the templates, and is not offered to the user.
    """

    name: str
    summary: str
    returns: str
    equation: str
    source: str
    arguments: tuple[Argument, ...]
    example: tuple[Any, ...]
    model: Callable[..., Any]
    check: Callable[..., None] | None = None
    returns_array: bool = False
    warns: bool = False
    for_sheets: bool = False

    @cached_property
    def signature(self) -> str:
        names = (arg.name if arg.required else f"[{arg.name}]" for arg in self.arguments)
        return f"{self.name}({', '.join(names)})"

    @cached_property
    def broadcasts(self) -> tuple[bool, ...]:
        """For each argument, whether a range in its place gives a range of results."""
        return tuple(
            isinstance(arg, Number | Choice) and not self.returns_array for arg in self.arguments
        )

    @cached_property
    def is_scalar(self) -> bool:
        return all(self.broadcasts)

    @cached_property
    def _series(self) -> list[tuple[int, Series]]:
        return [(i, arg) for i, arg in enumerate(self.arguments) if isinstance(arg, Series)]

    def padded(self, given: Sequence[Any]) -> list[Any]:
        """The given arguments, with None for those left off."""
        if len(given) > len(self.arguments):
            raise InputError(
                f"{len(given)} arguments were given, but it takes at most "
                f"{len(self.arguments)}: {self.signature}"
            )
        return [*given, *[None] * (len(self.arguments) - len(given))]

    def read(self, given: Sequence[Any]) -> list[Any]:
        """The model's arguments from cells: each within its range, and fitting the others."""
        values = [arg.read(x) for arg, x in zip(self.arguments, self.padded(given), strict=True)]
        if series := {i: (arg, values[i]) for i, arg in self._series if values[i] is not None}:
            for i, column in zip(series, aligned(list(series.values())), strict=True):
                values[i] = column
        self.require_fit(values)
        return values

    def require_fit(self, values: Sequence[Any]) -> None:
        if self.check:
            with np.errstate(all="ignore"):
                self.check(*values)

    def run(self, values: Sequence[Any]) -> Any:
        """The model's result, in which every number is finite."""
        try:
            with np.errstate(all="ignore"):
                result = self.model(*values)
        except (OverflowError, ZeroDivisionError):
            result = math.nan
        if isinstance(result, np.ndarray | np.generic) and result.ndim == 0:
            result = result.item()
        if not _is_finite(result):
            raise NumberError("these arguments have no finite result")
        return result


def require(holds: Any, message: str, **values: Any) -> None:
    """For a `check`: raise unless it holds everywhere, quoting the first values that fail."""
    if holds is True or np.all(holds):
        return
    first = np.argmin(np.ravel(holds))
    quoted = {
        name: shown(np.broadcast_to(value, np.shape(holds)).flat[first].item())
        for name, value in values.items()
    }
    raise NumberError(message.format(**quoted))


def _is_finite(result: Any) -> bool:
    if isinstance(result, float):
        return math.isfinite(result)
    if isinstance(result, np.ndarray):
        return bool(np.isfinite(result).all())
    return not isinstance(result, list | tuple) or all(map(_is_finite, result))
