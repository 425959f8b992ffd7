"""Installing, examining and driving the add-in in Excel for Windows."""

import contextlib
import csv
import locale
import os
import re
import sys
import zipfile
from collections.abc import Sequence
from importlib import import_module, metadata
from pathlib import Path

from pyopenvba.exceptions import PyOpenVBAError

from xlcalc.addin.excel.build import FILE_NAME, build_addin, modules_in
from xlcalc.addin.excel.connection import PROJECT
from xlcalc.addin.host import INSTALL, MARK, import_faults, windowless_python
from xlcalc.addin.windows import in_code_page, redirection_faults, short_path
from xlcalc.errors import CannotRun
from xlcalc.files import write_atomically

_OUR_KEYS = ("INTERPRETER_WIN", "ADD_WORKBOOK_TO_PYTHONPATH")


def is_present() -> bool:
    if sys.platform == "win32":
        import winreg

        try:
            winreg.OpenKey(winreg.HKEY_CLASSES_ROOT, "Excel.Application").Close()
        except OSError:
            return False
    return "APPDATA" in os.environ and "USERPROFILE" in os.environ


class Excel:
    name = "Excel"

    def __init__(self) -> None:
        try:
            # Excel loads what is in XLSTART, and trusts that folder as it is installed.
            self.place = Path(os.environ["APPDATA"], "Microsoft/Excel/XLSTART", FILE_NAME)
            self._settings_file = Path(os.environ["USERPROFILE"], f".{PROJECT}/{PROJECT}.conf")
        except KeyError:
            raise CannotRun(
                "the add-in for Excel runs only on Windows; here, use --host libreoffice"
            ) from None

    def install(self) -> None:
        for fault in redirection_faults(self.place):
            raise CannotRun(fault)
        if self.place.exists() and not self._our_modules():
            raise CannotRun(f"{self.place} is damaged or was not made by xlcalc; move it away")
        settings = _encoded(self._settings() | _our_settings())
        for file, content in ((self.place, self._built()), (self._settings_file, settings)):
            file.parent.mkdir(parents=True, exist_ok=True)
            write_atomically(file, content)

    def uninstall(self) -> bool:
        is_ours = bool(self._our_modules())
        if is_ours:
            try:
                self.place.unlink()
            except PermissionError:
                raise CannotRun(f"{self.place} is in use; close Excel and try again") from None
        settings = self._settings()
        others = {key: value for key, value in settings.items() if key not in _OUR_KEYS}
        if others == settings:
            return is_ours
        if others:
            write_atomically(self._settings_file, _encoded(others))
        else:
            self._settings_file.unlink()
            with contextlib.suppress(OSError):
                self._settings_file.parent.rmdir()
        return True

    def faults(self) -> list[str]:
        if redirected := redirection_faults(self.place):
            return redirected
        if not self.place.exists():
            return [f"the add-in is not installed; {INSTALL}"]
        modules = self._our_modules()
        if not modules:
            return [
                f"{self.place} is damaged or was not made by xlcalc; move it away, and {INSTALL}"
            ]
        faults = []
        if self.place.read_bytes() != self._built():
            faults.append(
                f"the add-in was built by {_makers(modules)}, and is not what this xlcalc and "
                f"xlwings {metadata.version('xlwings')} build; {INSTALL}"
            )
        settings = self._settings()
        faults += [
            f"{key} in {self._settings_file} is {settings.get(key, 'missing')}, not {value}; "
            + INSTALL
            for key, value in _our_settings().items()
            if settings.get(key) != value
        ]
        return [*faults, *_library_faults(), *import_faults("xlcalc.udfs")]

    def recalculate(self, workbooks: Sequence[Path], folder: Path) -> None:
        # xlwings.App would end every Excel that has no window, as it quits.
        try:
            excel = import_module("win32com.client").DispatchEx("Excel.Application")
            try:
                excel.DisplayAlerts = False
                # The help can be registered only while a workbook is open.
                excel.Workbooks.Add()
                # An Excel that a program starts does not load XLSTART.
                excel.Workbooks.Open(str(self.place))
                excel.Run(f"'{FILE_NAME}'!XlcalcDescribe")
                for path in workbooks:
                    book = excel.Workbooks.Open(str(path))
                    excel.CalculateFull()
                    book.SaveCopyAs(str(folder / path.name))
                    book.Close(False)
            finally:
                excel.Quit()
        except Exception as error:
            raise CannotRun(f"Excel could not be driven ({error})") from error

    def _built(self) -> bytes:
        return build_addin("" if in_code_page(self._settings_file) else str(_python()))

    def _our_modules(self) -> dict[str, str]:
        try:
            modules = modules_in(self.place)
        except (OSError, zipfile.BadZipFile, PyOpenVBAError):
            return {}
        return modules if MARK in modules.get("XlcalcFunctions", "") else {}

    def _settings(self) -> dict[str, str]:
        if not self._settings_file.is_file():
            return {}
        lines = self._settings_file.read_text(locale.getencoding(), "surrogateescape").splitlines()
        return {row[0].upper(): row[1] for row in csv.reader(lines) if len(row) == 2}


def _our_settings() -> dict[str, str]:
    # The second is for any copy of the add-in that 1.0.0 built, which reads this file too.
    return dict(zip(_OUR_KEYS, (str(_python()), "false"), strict=True))


def _python() -> Path:
    """This Python, by a path in the PC's code page, which is all that xlwings can start.

    xlwings hides the console. A pythonw.exe that cannot start would wait behind a message box.
    """
    python = windowless_python()
    name = python.name.replace("pythonw.exe", "python.exe")
    for folder in (python.parent, short_path(python.parent)):
        if in_code_page(folder):
            return folder / name
    raise CannotRun(
        f"Excel cannot start {python}, as its path has letters from another alphabet than this "
        "PC's; install xlcalc in a folder such as C:\\xlcalc (install.cmd C:\\xlcalc)"
    )


def _encoded(settings: dict[str, str]) -> bytes:
    text = "".join(f'"{key}","{value}"\r\n' for key, value in settings.items())
    return text.encode(locale.getencoding(), "surrogateescape")


def _makers(modules: dict[str, str]) -> str:
    ours = re.findall(rf"{MARK} (\S+)\.", modules["XlcalcFunctions"])
    theirs = re.findall(r'XLWINGS_VERSION As String = "(.*?)"', modules.get("xlwings", ""))
    return f"xlcalc {''.join(ours)} with xlwings {''.join(theirs)}"


def _library_faults() -> list[str]:
    """xlwings' VBA looks for its DLL beside Python, and one folder up."""
    name = f"xlwings64-{metadata.version('xlwings')}.dll"
    folders = windowless_python().parents[:2]
    if sys.platform != "win32" or any((folder / name).is_file() for folder in folders):
        return []
    return [f"{name} is not in {folders[0]}; install xlcalc in a virtual environment"]
