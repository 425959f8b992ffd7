"""Installed outside the checkout, with nothing but its declared dependencies."""

import re
import shlex
import shutil
import subprocess
import sys
import venv
from pathlib import Path

import pytest

from tests.sheets import xlcalc

TOP = Path(__file__).parents[1]
SCRIPT = """\
import xlcalc

beta: float = xlcalc.reliability_index(300, 30, 180, 36)
years = xlcalc.chloride_initiation([40, 50], 1e-12, 3, 0.6, unit="m2/s")
life: float = xlcalc.recalculate("pier.xlsx", inputs={"cover": 45}).results["life"]
status = xlcalc.batch("pier.xlsx", [{"cover": 45}])[0]["status"]
xlcalc.reliability_index(300, 30, 180, sd_load=36)
"""


def test_the_readmes_first_command_gives_beta_the_life_and_the_verdict(tmp_path, monkeypatch):
    first = re.findall(r"```sh\n(.*)", (TOP / "README.md").read_text(encoding="utf-8"))[0]
    *set_up, job = first.split(" && ")
    assert set_up == ["python3 -m venv .venv", ".venv/bin/pip install -q ."]
    program, *arguments = shlex.split(job)
    shutil.copytree(TOP / "workbooks", tmp_path / "workbooks")
    monkeypatch.chdir(tmp_path)
    run = xlcalc(*arguments)
    assert (program, run.status) == (".venv/bin/xlcalc", 0)
    assert all(x in run.out for x in ("PASS: ", "Reliability index", "Remaining life"))


@pytest.mark.thorough
def test_a_wheel_and_a_git_url_both_print_the_assessment(tmp_path):
    def run(*command):
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    def assessment(name):
        run(scripts / "xlcalc", "new", "chloride", name, "--example")
        return run(scripts / "xlcalc", "recalc", name).replace(name, "")

    source = tmp_path / "source"
    shutil.copytree(TOP / "xlcalc", source / "xlcalc")
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(TOP / name, source)
    git = ("git", "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.invalid")
    run(*git, "init")
    run(*git, "add", ".")
    run(*git, "commit", "--no-verify", "--no-gpg-sign", "-m", "Copy the package")
    venv.create(tmp_path / "env", with_pip=True)
    scripts = tmp_path / "env" / ("Scripts" if sys.platform == "win32" else "bin")
    pip = (scripts / "python", "-m", "pip")

    run(*pip, "wheel", "--no-deps", source)
    run(*pip, "install", "--no-compile", *tmp_path.glob("xlcalc-*.whl"))
    from_wheel = assessment("wheel.xlsx")
    run(scripts / "xlcalc", "addin", "build", "-o", "xlcalc.xlam")
    (tmp_path / "script.py").write_text(SCRIPT)
    mypy = (sys.executable, "-m", "mypy", "--strict", "--python-executable", scripts / "python")
    checked = subprocess.run([*mypy, "script.py"], cwd=tmp_path, capture_output=True, text=True)
    run(*pip, "uninstall", "--yes", "xlcalc")
    run(*pip, "install", f"git+{source.as_uri()}")

    assert "PASS: the life is" in from_wheel
    assert assessment("git.xlsx") == from_wheel
    [mistake] = [line for line in checked.stdout.splitlines() if ": error: " in line]
    assert mistake.startswith('script.py:7: error: Unexpected keyword argument "sd_load"')
