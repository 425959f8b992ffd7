"""The Basic module, generated from the declarations."""

from pathlib import Path

from xlcalc.addin.host import NOTHING_TO_EXPLAIN, STAMP, macro_source, quoted
from xlcalc.addin.libreoffice import server
from xlcalc.functions.catalogue import FUNCTIONS

MODULE = "xlcalc"
_PARTS = ("entries", "cells", "documents", "connection")

# Calc shows no help for a Basic function, so its arguments need no names.
_WRAPPER = """
Function {name}(ParamArray given())
    {name} = XlcalcCall("{name}", given)
End Function
"""


def module_source(python: Path) -> str:
    blanks = {
        "stamp": STAMP,
        "nothing_to_explain": NOTHING_TO_EXPLAIN,
        "server": server.MODULE,
        "call_pattern": quoted(rf"(?<!\w)({'|'.join(FUNCTIONS)})\s*\("),
        "python": quoted(str(python)),
    }
    parts = [macro_source(__package__, f"{part}.bas", **blanks) for part in _PARTS]
    return "\n".join(parts) + "".join(_WRAPPER.format(name=name) for name in FUNCTIONS)
