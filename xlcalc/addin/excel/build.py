"""The .xlam, made from the empty add-in that the installed xlwings brings."""

import io
import tempfile
import zipfile
from functools import cache
from importlib import metadata
from pathlib import Path

from pyopenvba import ExcelFile

from xlcalc.addin.excel import vba
from xlcalc.addin.excel.connection import PROJECT, connection_module
from xlcalc.addin.host import macro_source
from xlcalc.functions.catalogue import FUNCTIONS

FILE_NAME = f"{PROJECT}.xlam"
_UNUSED_MODULES = ("Dictionary", "RibbonMyAddin")
_RIBBON = "customUI/customUI.xml"


@cache
def build_addin(python: str = "") -> bytes:
    """`python` is started where the user's settings name none."""
    template = metadata.distribution("xlwings").locate_file("xlwings/quickstart_addin_ribbon.xlam")
    with tempfile.TemporaryDirectory() as folder:
        built = Path(folder, FILE_NAME)
        with ExcelFile(Path(str(template))) as addin:
            project = addin.vba_project()
            for name in _UNUSED_MODULES:
                project.delete_module(name)
            connection = connection_module(addin.get_module("xlwings"), python)
            addin.set_module("xlwings", _crlf(connection))
            addin.set_module("ThisWorkbook", _crlf(vba.workbook_events()))
            for name, source in vba.modules(FUNCTIONS.values()).items():
                project.add_module(name, _crlf(source))
            addin.save(built)
        return _with_our_ribbon(built)


def modules_in(addin: Path) -> dict[str, str]:
    with ExcelFile(addin) as opened:
        return {name: opened.get_module(name) for name in opened.module_names()}


def _with_our_ribbon(addin: Path) -> bytes:
    content = io.BytesIO()
    ribbon = macro_source(__package__, "ribbon.xml").encode()
    with zipfile.ZipFile(addin) as old, zipfile.ZipFile(content, "w") as new:
        for name in old.namelist():
            part = ribbon if name == _RIBBON else old.read(name)
            new.writestr(zipfile.ZipInfo(name), part, zipfile.ZIP_DEFLATED)
    return content.getvalue()


def _crlf(source: str) -> str:
    return source.replace("\n", "\r\n")
