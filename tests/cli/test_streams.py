"""The command as a process of its own, with its output redirected."""

import errno
import io
import os
import subprocess
import sys
from pathlib import Path

import pytest

from xlcalc.cli import functions, main

XLCALC = (sys.executable, "-m", "xlcalc")


@pytest.mark.parametrize("arguments", [["functions"], ["functions", "BETA_FROM_PF"], ["--help"]])
def test_a_closed_pipe_ends_the_command_quietly(arguments, monkeypatch):
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)
    reading, writing = os.pipe()
    os.close(reading)
    run = subprocess.run([*XLCALC, *arguments], stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (run.returncode, run.stderr) == (2, b"")


def _invalid(*_):
    raise OSError(errno.EINVAL, "Invalid argument")


def test_the_error_that_windows_gives_for_a_closed_pipe_is_one_only_at_the_pipe(monkeypatch):
    monkeypatch.setattr(sys, "stdout", type("Closed", (io.StringIO,), {"write": _invalid})())
    assert main(["functions"]) == 2
    monkeypatch.setattr(functions, "run", _invalid)
    with pytest.raises(OSError, match="Invalid argument"):
        main(["functions"])


def test_a_full_disk_is_named(monkeypatch, capsys):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left")

    monkeypatch.setattr(sys, "stdout", type("Full", (io.StringIO,), {"flush": full})())
    assert main(["functions"]) == 2
    assert capsys.readouterr().err == "xlcalc: the output cannot be written (No space left)\n"


def test_redirected_output_is_utf8_whatever_the_code_page(tmp_path):
    def run(*arguments):
        western = os.environ | {"PYTHONIOENCODING": "cp1252"}
        return subprocess.run([*XLCALC, *arguments], capture_output=True, env=western)

    assert "β" in run("functions", "BETA_FROM_PF").stdout.decode()
    assert "мост" in run("check", Path(tmp_path, "мост.xlsx")).stderr.decode()
