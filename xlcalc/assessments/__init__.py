"""The templates. Each module here with a `TEMPLATE` is one kind of assessment.

May import: kit, forms, workbook, functions, probability, models.
"""

import importlib
import pkgutil
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from xlcalc.kit.template import Template

MODULE_NAMES = {x.name.replace("_", "-"): x.name for x in pkgutil.iter_modules(__path__)}


def template_of(kind: str) -> "Template | None":
    """Imports that one alone, which is quicker than the whole catalogue."""
    if kind not in MODULE_NAMES:
        return None
    return getattr(importlib.import_module(f"{__name__}.{MODULE_NAMES[kind]}"), "TEMPLATE", None)
