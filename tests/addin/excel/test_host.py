"""The installer, on a scratch Windows profile."""

import atexit
import locale
import re
import shutil
import sys
from importlib import import_module
from pathlib import Path
from unittest import mock

import pytest
from pyopenvba import ExcelFile

from tests.addin.excel.interpreter import start_line
from tests.addin.windows import xlwings_on_windows
from tests.sheets import write_workbook, xlcalc
from xlcalc.addin.excel import host
from xlcalc.addin.excel.build import modules_in
from xlcalc.addin.selftest import selftest
from xlcalc.errors import CannotRun


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("USERPROFILE", str(tmp_path))
    monkeypatch.setenv("APPDATA", str(tmp_path / "AppData"))
    return tmp_path


@pytest.fixture
def addin(home):
    return home / "AppData/Microsoft/Excel/XLSTART/xlcalc.xlam"


@pytest.fixture
def settings(home):
    return home / ".xlcalc/xlcalc.conf"


def _command(action):
    return xlcalc("addin", action, "--host", "excel")


def _files(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_install_places_the_addin_and_its_settings(addin, settings, xlam):
    missing = _command("status")
    assert (missing.status, "xlcalc addin install" in missing.out) == (1, True)
    assert _command("install").status == 0
    assert addin.read_bytes() == xlam.read_bytes()
    assert settings.read_text().splitlines() == [
        f'"INTERPRETER_WIN","{host.windowless_python()}"'.replace("pythonw", "python"),
        '"ADD_WORKBOOK_TO_PYTHONPATH","false"',
    ]
    assert _command("status").status == 0


def test_uninstall_leaves_exactly_what_was_there(home, addin, settings):
    for file in (addin.with_name("PERSONAL.XLSB"), settings):
        file.parent.mkdir(parents=True)
        file.write_bytes(b'"SHOW CONSOLE","True"\r\n')
    before = _files(home)
    host.Excel().install()
    host.Excel().install()
    assert _command("uninstall").status == 0
    assert _files(home) == before
    assert "was not installed" in _command("uninstall").out


def test_a_file_of_somebody_elses_is_neither_replaced_nor_removed(addin):
    addin.parent.mkdir(parents=True)
    addin.write_bytes(b"mine")
    assert [_command(x).status for x in ("install", "status", "uninstall")] == [2, 1, 0]
    assert addin.read_bytes() == b"mine"


@pytest.mark.parametrize(
    ("module", "label", "named"),
    [
        ("XlcalcFunctions", "by xlcalc ", "built by xlcalc 0.1"),
        ("xlwings", 'XLWINGS_VERSION As String = "', "with xlwings 0.1"),
    ],
)
def test_status_notices_an_older_build(addin, module, label, named):
    host.Excel().install()
    with ExcelFile(addin) as old:
        old.set_module(module, old.get_module(module).replace(label, f"{label}0.1"))
        old.save()
    run = _command("status")
    assert (run.status, named in run.out) == (1, True)
    assert _command("install").status == 0


def test_status_notices_another_python(settings):
    host.Excel().install()
    settings.write_text('"Interpreter_Win","C:\\gone\\python.exe"\n')
    run = _command("status")
    assert run.status == 1
    assert "C:\\gone\\python.exe" in run.out
    assert "ADD_WORKBOOK_TO_PYTHONPATH" in run.out


def test_a_python_that_the_code_page_cannot_spell_is_refused(home, monkeypatch):
    monkeypatch.setattr(locale, "getencoding", lambda: "cp1252")
    monkeypatch.setattr(sys, "executable", "C:/Мост/python.exe")
    run = _command("install")
    assert (run.status, "alphabet" in run.err, _files(home)) == (2, True, {})


def test_away_from_windows_the_message_points_to_libreoffice(monkeypatch):
    monkeypatch.delenv("APPDATA")
    run = _command("install")
    assert (run.status, "--host libreoffice" in run.err) == (2, True)


@pytest.mark.parametrize("program", ["excel", "libreoffice"])
def test_the_microsoft_stores_python_is_refused_with_the_cure(home, monkeypatch, program):
    store = r"C:\Program Files\WindowsApps\PythonSoftwareFoundation.Python.3.12_3.12.10.0_x64__q"
    monkeypatch.setattr(sys, "base_prefix", store)
    monkeypatch.setenv("XLCALC_SOFFICE", sys.executable)
    where = ["--profile", home / "AppData/LibreOffice/4"] if program == "libreoffice" else []
    install, status = (xlcalc("addin", x, "--host", program, *where) for x in ("install", "status"))
    assert (install.status, status.status, _files(home)) == (2, 1, {})
    assert "python.org" in install.err
    assert "Microsoft Store" in status.out


def test_a_profile_that_vba_cannot_spell_gets_its_python_built_in(home, addin, monkeypatch):
    monkeypatch.setattr(locale, "getencoding", lambda: "cp1252")
    monkeypatch.setattr(host, "windowless_python", lambda: Path("C:/Zoë/pythonw.exe"))
    monkeypatch.setenv("USERPROFILE", str(home / "Мост"))
    host.Excel().install()
    assert start_line(modules_in(addin), {}).startswith(f'"{Path("C:/Zoë/python.exe")}" ')


def test_selftest_loads_the_addin_calculates_each_workbook_and_ends_only_its_own_excel(
    xlwings, addin, monkeypatch
):
    """On a double of Excel's COM object that saves what it opened."""
    application = sys.modules["win32com.client"].DispatchEx.return_value = mock.MagicMock()

    def opened(path):
        return mock.Mock(SaveCopyAs=lambda copy: shutil.copy(path, copy))

    application.Workbooks.Open.side_effect = opened
    monkeypatch.setattr(xlwings._xlwindows.Apps, "cleanup", ending := mock.Mock())
    book = write_workbook(addin.parents[4] / "book.xlsx", {"A1": 1}).read_bytes()
    assert selftest(host.Excel(), {"book": book}) == {"book": []}
    names = [Path(call.args[0]).name for call in application.Workbooks.Open.mock_calls]
    assert names == [addin.name, "book.xlsx"]
    application.CalculateFull.assert_called_once()
    application.Quit.assert_called_once()

    application.Run.side_effect = RuntimeError("macros are disabled")
    with pytest.raises(CannotRun, match="macros are disabled"):
        selftest(host.Excel(), {})
    assert (application.Quit.call_count, ending.call_count) == (2, 0)


def test_importing_the_functions_leaves_no_exit_hook_that_ends_an_excel(monkeypatch):
    hooks = []
    monkeypatch.setattr(atexit, "register", lambda hook: hooks.append(hook) or hook)
    monkeypatch.setattr(atexit, "unregister", lambda hook: hook in hooks and hooks.remove(hook))
    with xlwings_on_windows(lambda: import_module("xlwings")) as xlwings:
        assert xlwings._xlwindows.cleanup in hooks
        import_module("xlcalc.udfs")
        assert xlwings._xlwindows.cleanup not in hooks


def test_the_install_script_is_as_cmd_needs_it():
    script = (Path(__file__).parents[3] / "install.cmd").read_bytes().decode("ascii")
    assert script.count("\n") == script.count("\r\n")
    labels = {"eof", *re.findall(r"(?m)^:(\w+)", script)}
    assert set(re.findall(r"(?:goto :?|call :)(\w+)", script)) == labels
