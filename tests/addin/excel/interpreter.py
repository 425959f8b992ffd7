"""The built add-in in pyOpenVBA's Excel, where only xlwings' DLL and COM itself are doubled."""

import re

from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter._objects import VBAObject, method
from pyopenvba.interpreter._values import EMPTY, VBAArray, VBAErrorValue, error

from tests.addin.windows import com_error
from xlcalc.addin.excel.vba import literal

_CONNECTION = """
Public Process As Object
Public Sub Connect(given)
    Set Process = given
End Sub
Function XLPy()
    Process.Start
    Set XLPy = Process
End Function
"""


class PythonProcess(VBAObject):
    """What XLPy gives: xlwings' real server, behind pywin32's conversions."""

    def __init__(self, xlwings):
        self.server = xlwings.com_server.XLPython()
        self.installed, self.alive, self.starts, self.received = True, False, 0, []

    @method
    def Start(self):
        self.starts += 1
        if not self.installed:
            raise error(1000, "Python process exited." + " Command: python.exe" * 40)
        self.alive = True

    @method
    def CallUDF(self, module, name, arguments):
        if not self.alive:
            raise error(462)
        self.received.append(_to_com(arguments))
        try:
            return _from_com(self.server.CallUDF(module, name, self.received[-1]))
        except Exception as exception:
            raise error(440, f"Unexpected Python Error: {exception!r}") from None


class ExcelWithAddin(ExcelApplication):
    def __init__(self, modules, xlwings):
        super().__init__()
        self.addin = self.add_workbook()
        self.python = PythonProcess(xlwings)
        for name, source in modules.items():
            if name.startswith("Xlcalc"):
                self.add_module(re.sub(r"(?m)^Attribute .*\n", "", source), name=name)
        self.add_module(_CONNECTION, name="xlwings")
        self.run("Connect", self.python)

    def range(self, address):
        return self.sheet().sheet.vba_get("Range", [address])

    def fill(self, top, rows):
        """The range that now holds the rows."""
        for r, row in enumerate(rows):
            for c, value in enumerate(row):
                if value is not None:
                    cell = self.sheet().sheet.vba_get("Cells", [top + r, 1 + c])
                    cell.vba_set("Value2", f"'{value}" if isinstance(value, str) else value)
        return self.range(f"A{top}").vba_get("Resize", [len(rows), len(rows[0])])


def with_connection(modules, settings):
    """The add-in's own module that starts Python, with these settings in the user's file.

    A sheet named xlcalc.conf, which xlwings' own module would obey, is open too.
    """
    excel = ExcelApplication()
    excel.add_workbook()
    excel.sheet().sheet.vba_set("Name", "xlcalc.conf")
    excel.sheet().set_value("A1", "INTERPRETER_WIN")
    excel.sheet().set_value("B1", "other.exe")
    found = "".join(
        f'If key = "{key}" Then value = {literal(value)}: GetConfigFromFile = True\n'
        for key, value in settings.items()
    )
    # The interpreter has no files or environment, and cannot read a comment after a directive.
    source = modules["xlwings"].replace('Environ("USERPROFILE")', '"C:"')
    source = re.sub(r"(?m)^(#Const .*) '.*", r"\1", source)
    source = re.sub(r"(?ms)^Function (GetConfigFromFile|FileExists)\(.*?^End Function", "", source)
    source += f"Function GetConfigFromFile(file, key, value)\n{found}End Function\n"
    excel.add_module(source + "Function FileExists(file)\nFileExists = False\nEnd Function\n")
    return excel


def start_line(modules, settings):
    return with_connection(modules, settings).run("XLPyCommand")


def _to_com(value):
    if isinstance(value, VBAArray):
        items = [_to_com(item) for item in value.elements()]
        if value.dimensions == 1:
            return tuple(items)
        height = value.bounds[0][1] - value.bounds[0][0] + 1
        return tuple(tuple(items[row::height]) for row in range(height))
    if isinstance(value, VBAErrorValue):
        return com_error(value.number)
    assert value is EMPTY or isinstance(value, int | float | str), value
    return None if value is EMPTY else value


def _from_com(value):
    if not isinstance(value, list):
        return value
    if not isinstance(value[0], list):
        return VBAArray([(0, len(value) - 1)], items=list(value))
    by_column = [item for column in zip(*value, strict=True) for item in column]
    return VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=by_column)
