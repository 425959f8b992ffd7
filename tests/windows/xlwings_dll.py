"""What the add-in's VBA does with xlwings' DLL, with this process in Excel's place."""

import contextlib
import csv
import ctypes
import sys
from importlib import metadata
from pathlib import Path

import pythoncom

from tests.addin.excel.interpreter import start_line
from xlcalc.addin.excel.build import modules_in
from xlcalc.addin.windows import in_code_page

_START, _END = 1, -1


class NoServer(Exception):
    pass


class _Variant(ctypes.Structure):
    _fields_ = (("kind", ctypes.c_uint64), ("content", ctypes.c_void_p), ("more", ctypes.c_void_p))


@contextlib.contextmanager
def served_by(command_line):
    """Gives the server's CallUDF."""
    dll = ctypes.WinDLL(str(Path(sys.prefix, f"xlwings64-{metadata.version('xlwings')}.dll")))
    command, result = command_line.encode("mbcs"), _Variant()
    if dll.XLPyDLLActivateAuto(ctypes.byref(result), command, _START):
        raise NoServer(ctypes.wstring_at(result.content))
    server = pythoncom.ObjectFromAddress(result.content, pythoncom.IID_IDispatch)
    method = server.GetIDsOfNames("CallUDF")
    try:
        yield lambda *given: server.Invoke(method, 0, pythoncom.DISPATCH_METHOD, True, *given)
    finally:
        dll.XLPyDLLActivateAuto(ctypes.byref(_Variant()), command, _END)


def installed_start_line(home):
    """The command that the installed add-in's own VBA makes from the user's settings."""
    modules = modules_in(home / "AppData/Roaming/Microsoft/Excel/XLSTART/xlcalc.xlam")
    settings = home / ".xlcalc/xlcalc.conf"
    rows = csv.reader(settings.read_text("mbcs").splitlines()) if in_code_page(settings) else ()
    return start_line(modules, dict(rows))
