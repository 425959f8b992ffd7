"""Each example, opened, changed and saved in a real LibreOffice, against `xlcalc recalc`."""

import re
from pathlib import Path

import openpyxl
import pytest

from tests.sheets import xlcalc
from xlcalc.addin.selftest import differences
from xlcalc.assessments.catalogue import TEMPLATES
from xlcalc.forms.session import Session

WORKBOOKS = Path(__file__).parents[3] / "workbooks"
EVERY_DAY = ("chloride", "fatigue")


def _telling_change(example):
    """The first numeric input whose change moves a numeric result, and its new value."""
    session = Session(example.read_bytes(), example.name)
    before = session.run({}).results
    for name, value in session.inputs.items():
        if isinstance(value, float):
            changed = value + 1 if value.is_integer() else float(f"{value * 1.05:.6g}")
            outcome = session.run({name: changed})
            moved = [x for key, x in outcome.results.items() if x != before[key]]
            if not outcome.problems and sum(isinstance(x, float) for x in moved) > 1:
                return name, changed
    pytest.fail("no input changes a result")


def _formulas(path):
    return {
        (sheet.title, cell.coordinate): (_corners(cell.value), _plain(cell.value))
        for sheet in openpyxl.load_workbook(path)
        for row in sheet.iter_rows()
        for cell in row
        if cell.data_type == "f"
    }


def _corners(formula):
    """LibreOffice writes an array of one cell as A1:A1."""
    return set(getattr(formula, "ref", "").split(":"))


def _plain(formula):
    """LibreOffice has its own way to write TRUE, a number and a sheet's name."""
    text = re.sub(r"(TRUE|FALSE)\(\)", r"\1", getattr(formula, "text", formula)).replace("'", "")
    return re.sub(r"(?<![\w$])\d+\.?\d*(E[+-]?\d+)?", lambda x: f"{float(x[0]):.14g}", text.upper())


@pytest.mark.parametrize(
    "template",
    [pytest.param(x, marks=() if x in EVERY_DAY else pytest.mark.thorough) for x in TEMPLATES],
)
def test_an_example_is_live(template, calc, tmp_path):
    example = tmp_path / f"{template}.xlsx"
    example.write_bytes((WORKBOOKS / example.name).read_bytes())
    name, value = _telling_change(example)
    saved, expected = tmp_path / "saved.xlsx", tmp_path / "expected.xlsx"
    verdict, probe = calc(
        ("OpenBook", example),
        ("Enter", name, value),
        ("SaveBook", saved),
        ("Enter", name, "unknown"),
        ("Show", "verdict"),
        # The template keeps a bad input from its own formulas.
        ("Enter", "Z1", f"=FAILURE_PROBABILITY({name})"),
        ("Show", "Z1"),
    )
    assert verdict.startswith("NO VERDICT")
    assert probe == "#VALUE!"

    assert xlcalc("recalc", example, "--set", f"{name}={value}", "-o", expected).status == 0
    assert list(differences(expected.read_bytes(), saved.read_bytes())) == []
    assert _formulas(saved) == _formulas(example)
    run = xlcalc("check", saved)
    assert run.status == 0, run.out + run.err
