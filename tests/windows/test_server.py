"""The built add-in's own start line, through xlwings' real DLL and COM server."""

import subprocess
import sys
import venv

import pytest
import pywintypes
from pip._vendor.distlib.scripts import ScriptMaker

from tests.addin.excel.interpreter import start_line
from tests.addin.windows import com_error
from tests.sheets import xlcalc
from tests.windows.xlwings_dll import NoServer, installed_start_line, served_by
from xlcalc.addin.excel.build import build_addin, modules_in
from xlcalc.addin.live import errors_in
from xlcalc.addin.selftest import example_cells
from xlcalc.functions import sheet
from xlcalc.functions.catalogue import FUNCTIONS

UDFS = "xlcalc.udfs"


def _flat(value):
    return (
        [x for item in value for x in _flat(item)] if isinstance(value, list | tuple) else [value]
    )


def test_every_function_is_served_and_nothing_beside_a_workbook_is_imported(
    user, tmp_path, monkeypatch
):
    assert xlcalc("addin", "install", "--host", "excel").status == 0
    beside = tmp_path / "workbooks"
    beside.mkdir()
    for name in ("numpy", "xlwings", "xlcalc", "pandas", "sitecustomize", "win32api"):
        (beside / f"{name}.py").write_text(f"open({str(tmp_path / 'imported')!r}, 'w')")
    monkeypatch.chdir(beside)
    with served_by(installed_start_line(user)) as call:
        for function in FUNCTIONS.values():
            cells = example_cells(function)
            expected = sheet.call(function, cells)
            assert not list(errors_in(expected))
            assert _flat(call(UDFS, function.name, cells)) == pytest.approx(_flat(expected))
        column = call(UDFS, "BETA_FROM_PF", [[[0.5], [None], ["β"], [com_error(2007)]]])
        with pytest.raises(pywintypes.com_error) as failure:
            call("no_such_module", "F", [])
    assert [str(x).split()[0] for (x,) in column] == ["0.0", "#VALUE!", "#VALUE!", "#DIV/0!"]
    assert failure.value.excepinfo[2].startswith("ModuleNotFoundError")
    assert not (tmp_path / "imported").exists()


@pytest.mark.parametrize("lost", ["xlcalc", "the Python behind the environment"])
def test_the_dll_sees_a_python_end_and_does_not_wait_for_it(tmp_path, lost):
    """Its other message comes only when it has waited two minutes."""
    venv.create(tmp_path / "env")
    if lost != "xlcalc":
        (tmp_path / "env/pyvenv.cfg").write_text(f"home = {tmp_path / 'gone'}\n")
    (tmp_path / "xlcalc.xlam").write_bytes(build_addin())
    settings = {"INTERPRETER_WIN": str(tmp_path / "env/Scripts/python.exe")}
    command = start_line(modules_in(tmp_path / "xlcalc.xlam"), settings)
    with pytest.raises(NoServer, match="Python process exited"), served_by(command):
        pass


def _python(*arguments, **options):
    return subprocess.run(
        [sys.executable, *arguments], capture_output=True, encoding="utf-8", **options
    )


def test_install_and_its_status_look_for_no_excel_to_end(user, tmp_path):
    """xlwings finds them with tasklist. The stand-in lists none, and notes that it was asked."""
    asked = tmp_path / "asked"
    (tmp_path / "tasklist.py").write_text(f"#!python\nopen({str(asked)!r}, 'w')\n")
    maker = ScriptMaker(tmp_path, tmp_path)
    maker.force = maker.clobber = True
    maker.make("tasklist.py")
    run = _python("-m", "xlcalc", "addin", "install", "--host", "excel", cwd=tmp_path)
    assert run.returncode == 0, run
    assert not asked.exists()
    _python("-c", "import xlwings", cwd=tmp_path)
    assert asked.exists()


def test_status_finds_a_broken_pywin32(user, tmp_path, monkeypatch):
    venv.create(tmp_path / "env", system_site_packages=True)
    (tmp_path / "env/Lib/site-packages/win32gui.py").write_text("raise ImportError('no DLL')")
    monkeypatch.setattr(sys, "executable", str(tmp_path / "env/Scripts/python.exe"))
    run = xlcalc("addin", "install", "--host", "excel")
    assert (run.status, "cannot load xlcalc (ImportError: no DLL)" in run.out) == (1, True)
