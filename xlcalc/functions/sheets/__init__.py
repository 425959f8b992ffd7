"""The functions that serve only the templates. Each module here declares some.

May import: topics, limit_states.
"""

import importlib
import pkgutil

from xlcalc.functions.declaration import Function
from xlcalc.functions.topics import declared_in


def functions() -> tuple[Function, ...]:
    modules = (
        importlib.import_module(f"{__name__}.{x.name}") for x in pkgutil.iter_modules(__path__)
    )
    return tuple(x for module in modules for x in declared_in(module) if x.for_sheets)
