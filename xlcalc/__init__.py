"""Reliability and remaining life of structures: each spreadsheet function, in lower case."""

import sys
from importlib import import_module
from typing import Any

from xlcalc.aliases import FormerPaths
from xlcalc.errors import CannotRun, InputError, InputWarning

__version__ = "1.1.0"
__all__ = ["CannotRun", "InputError", "InputWarning"]

_HOMES = {
    "recalculate": "xlcalc.api",
    "batch": "xlcalc.api",
    "Result": "xlcalc.api",
    "Problem": "xlcalc.workbook.outcome",
    "CellError": "xlcalc.functions.cells",
}

sys.meta_path.insert(0, FormerPaths())


# All else loads on first use, so that the command starts without numpy.
def __getattr__(name: str) -> Any:
    if name in _HOMES:
        return getattr(import_module(_HOMES[name]), name)
    if name.islower() and not name.startswith("_") and not _is_submodule(name):
        from xlcalc.functions.catalogue import FUNCTIONS
        from xlcalc.functions.python import python_function

        if name.upper() in FUNCTIONS:
            return globals().setdefault(name, python_function(FUNCTIONS[name.upper()]))
    raise AttributeError(f"module 'xlcalc' has no attribute {name!r}")


def __dir__() -> list[str]:
    from xlcalc.functions.catalogue import FUNCTIONS

    return sorted({*__all__, *_HOMES, "__version__", *(name.lower() for name in FUNCTIONS)})


def _is_submodule(name: str) -> bool:
    from importlib.util import find_spec

    return find_spec(f"xlcalc.{name}") is not None
