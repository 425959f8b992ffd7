"""The declarations of the engineering functions, one topic a file.

May import: inspections.
"""

import importlib
import pkgutil
from types import ModuleType

from xlcalc.functions.declaration import Function


def declared_in(module: ModuleType) -> tuple[Function, ...]:
    return tuple(value for value in vars(module).values() if isinstance(value, Function))


def topics() -> list[ModuleType]:
    """Every module of this package. The first line of its docstring is the topic's title."""
    found = pkgutil.iter_modules(__path__)
    return [importlib.import_module(f"{__name__}.{module.name}") for module in found]
