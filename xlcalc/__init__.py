"""Reliability and remaining life of structures: each spreadsheet function, in lower case."""

import sys
from typing import Any

from xlcalc.aliases import FormerPaths
from xlcalc.errors import InputError, InputWarning

__version__ = "1.0.0"
__all__ = ["InputError", "InputWarning"]

sys.meta_path.insert(0, FormerPaths())


# The functions load on first use, so that the command starts without numpy.
def __getattr__(name: str) -> Any:
    if name.islower() and not name.startswith("_") and not _is_submodule(name):
        from xlcalc.functions.catalogue import FUNCTIONS
        from xlcalc.functions.python import python_function

        if name.upper() in FUNCTIONS:
            return globals().setdefault(name, python_function(FUNCTIONS[name.upper()]))
    raise AttributeError(f"module 'xlcalc' has no attribute {name!r}")


def __dir__() -> list[str]:
    from xlcalc.functions.catalogue import FUNCTIONS

    return sorted({*__all__, "__version__", *(name.lower() for name in FUNCTIONS)})


def _is_submodule(name: str) -> bool:
    from importlib.util import find_spec

    return find_spec(f"xlcalc.{name}") is not None
