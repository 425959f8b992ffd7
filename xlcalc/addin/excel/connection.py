"""The part of xlwings' own VBA module that loads its DLL, and our command to start Python.

The whole module would let a workbook with no macros run a program: a cell could call RunPython,
and a sheet or a file named xlcalc.conf beside it could name the interpreter.
"""

import re

from xlcalc.addin.excel.vba import literal
from xlcalc.addin.host import macro_source
from xlcalc.errors import CannotRun

PROJECT = "xlcalc"
SERVER = "xlcalc.addin.excel.server"

_NEEDED = (
    "XLPyLoadDLL",
    "GetConfigFilePath",
    "GetConfigFromFile",
    "FileExists",
    "FileExistsOnWindows",
    "ParentFolder",
)
_CHANGES = {
    'PROJECT_NAME As String = "myaddin"': f'PROJECT_NAME As String = "{PROJECT}"',
    "#Const App =": "Option Private Module\n#Const App =",
}


def connection_module(xlwings_source: str, python: str = "") -> str:
    source = xlwings_source.replace("\r\n", "\n")
    declarations = _found(r"\A.*?(?=^Public Function RunPython)", source)
    procedures = (
        _found(rf"^(?:Private )?(Function|Sub) {name}\(.*?^End \1\n", source) for name in _NEEDED
    )
    module = re.sub(r"^( *)Declare ", r"\1Private Declare ", declarations, flags=re.M)
    module += "\n".join(procedures)
    for old, new in _CHANGES.items():
        module = module.replace(_found(re.escape(old), module), new)
    ours = macro_source(__package__, "connection.bas", server=SERVER, python=literal(python))
    return module + ours


def _found(pattern: str, source: str) -> str:
    if match := re.search(pattern, source, re.M | re.S):
        return match[0]
    raise CannotRun(
        "the installed xlwings is not one that xlcalc knows; install xlcalc again with pip"
    )
