"""install.cmd, as a double click runs it. There is no Excel here, so its self-test must fail."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import win32file

from tests.windows.xlwings_dll import installed_start_line, served_by
from xlcalc import __version__

TOP = Path(__file__).parents[2]

pytestmark = pytest.mark.skipif(
    "WINEPREFIX" not in os.environ, reason="it expects the empty Windows of .ci/windows-tests"
)


@pytest.fixture
def unpacked(user):
    folder = user / "Загрузки; [new]!" / "xlcalc main"
    shutil.copytree(TOP / "xlcalc", folder / "xlcalc", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("install.cmd", "pyproject.toml", "README.md"):
        shutil.copy(TOP / name, folder)
    # The self-test would calculate every example before it found that there is no Excel.
    (folder / "xlcalc/assessments/catalogue.py").write_text("TEMPLATES = workbook_bytes = {}")
    return folder


def _double_click(folder, python=sys.prefix):
    """The exit status, and what is left on the screen."""
    run = subprocess.run(
        "cmd /c install.cmd",
        cwd=folder,
        env=os.environ | {"PATH": rf"C:\Windows\system32;{python}"},
        input=b"\r\n",
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    )
    return run.returncode, run.stdout.decode(errors="replace")


def test_it_installs_and_run_again_it_upgrades(unpacked, user):
    status, screen = _double_click(unpacked)
    assert (status, f"xlcalc {__version__}" in screen) == (1, True), screen
    for words in ("Excel: installed", "Excel could not be driven", "NOT PROVEN", "any key"):
        assert words in screen

    addin = user / "AppData/Roaming/Microsoft/Excel/XLSTART/xlcalc.xlam"
    reading = (win32file.GENERIC_READ, win32file.FILE_SHARE_READ, None, win32file.OPEN_EXISTING)
    as_excel_holds_it = win32file.CreateFileW(str(addin), *reading, 0, None)
    status, screen = _double_click(unpacked)
    as_excel_holds_it.Close()
    assert (status, "Close Excel" in screen) == (2, True), screen

    version = unpacked / "xlcalc/__init__.py"
    version.write_text(version.read_text("utf-8").replace(__version__, "99.0"), "utf-8")
    # A stand-in for a self-test that passes.
    (unpacked / "xlcalc/addin/selftest.py").write_text("raise SystemExit(0)")
    status, screen = _double_click(unpacked)
    assert (status, "xlcalc 99.0" in screen, "DONE" in screen) == (0, True, True), screen

    shutil.rmtree(unpacked)
    with served_by(installed_start_line(user)) as call:
        assert call("xlcalc.udfs", "CENTRAL_SAFETY_FACTOR", [6.0, 2.0]) == 3


def test_without_python_it_says_where_to_get_it(unpacked, user):
    status, screen = _double_click(unpacked, python=user)
    assert (status, "python.org/downloads" in screen) == (2, True), screen
    assert not (user / "xlcalc-python").exists()


def test_started_from_within_a_zip_file_it_says_to_unpack_it(tmp_path):
    shutil.copy(TOP / "install.cmd", tmp_path)
    status, screen = _double_click(tmp_path)
    assert (status, "Extract All" in screen) == (2, True), screen
