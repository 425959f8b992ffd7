"""xlwings, without its exit hook. All of xlcalc imports it through here.

On Windows the hook force-ends every Excel that has no window, whoever started it. On macOS it
runs a macro in each Excel.
"""

import atexit
import sys
from importlib import import_module
from typing import Any

_WINDOWS, _MACOS = "xlwings._xlwindows", "xlwings._xlmac"


def load_xlwings() -> Any:
    try:
        xlwings = import_module("xlwings")
        if sys.platform == "win32":
            # xlwings passes over a broken pywin32 in silence, and then cannot serve.
            import_module(_WINDOWS)
        return xlwings
    finally:
        for engine in filter(None, map(sys.modules.get, (_WINDOWS, _MACOS))):
            atexit.unregister(engine.cleanup)
