"""The real xlwings as it loads on Windows, with pywin32 and the Windows DLLs doubled."""

import contextlib
import ctypes
import datetime
import importlib
import sys
from types import SimpleNamespace
from unittest import mock

from xlcalc.addin.excel.library import load_xlwings

MISSING = -2147352572
_PYWIN32 = """pythoncom pywintypes win32api win32con win32event win32gui win32process win32timezone
    win32com win32com.client win32com.server win32com.server.dispatcher win32com.server.policy
    win32com.server.util"""


def com_error(number):
    """Excel's error number as pywin32 hands it over."""
    return -2146828288 + number


class ComRange:
    """A Range as pywin32 hands it over."""

    def __init__(self, value):
        rows = value if isinstance(value, tuple) else ((value,),)
        self.Value, self.Worksheet, self.Row, self.Column = value, mock.Mock(), 1, 1
        self.Rows = SimpleNamespace(Count=len(rows))
        self.Columns = SimpleNamespace(Count=len(rows[0]))
        self._oleobj_ = mock.Mock()
        self._oleobj_.GetTypeInfo().GetTypeAttr().iid = "{00020846-0000-0000-C000-000000000046}"


def _doubles():
    doubles = {name: mock.MagicMock(name=name) for name in _PYWIN32.split()}
    for name, double in doubles.items():
        parent, _, child = name.rpartition(".")
        if parent:
            setattr(doubles[parent], child, double)
    doubles["pythoncom"].__file__ = "pythoncom.dll"
    doubles["pywintypes"].IID = str
    doubles["pywintypes"].TimeType = datetime.datetime
    doubles["pywintypes"].com_error = type("com_error", (Exception,), {})
    doubles["win32com.server.util"].unwrap.side_effect = ValueError
    for name in ("CDispatch", "DispatchBaseClass"):
        setattr(doubles["win32com.client"], name, type(name, (), {}))
    return doubles


def _is_swapped(name):
    return name.partition(".")[0] in ("xlwings", *_PYWIN32.split()) or name == "xlcalc.udfs"


@contextlib.contextmanager
def xlwings_on_windows(load=load_xlwings):
    # What xlwings imports of others must load as on this system.
    for name in ("asyncio", "concurrent.futures.thread"):
        importlib.import_module(name)
    load_xlwings()
    before = {name: sys.modules.pop(name) for name in list(sys.modules) if _is_swapped(name)}
    sys.modules.update(_doubles())
    libraries = {name: mock.MagicMock() for name in ("oledll", "windll", "PyDLL")}
    try:
        with (
            mock.patch.object(sys, "platform", "win32"),
            mock.patch.multiple(ctypes, create=True, **libraries),
        ):
            xlwings = load()
        yield xlwings
        xlwings.com_server.loop.close()
    finally:
        for name in list(filter(_is_swapped, sys.modules)):
            del sys.modules[name]
        sys.modules.update(before)
