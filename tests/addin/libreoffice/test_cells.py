"""Formulas in a real LibreOffice."""

import datetime
import shlex
import sys
import zipfile
from statistics import NormalDist

import openpyxl
import pytest
import xlsxwriter

from tests.addin.functions import many_functions
from tests.sheets import write_workbook
from xlcalc.addin.host import NOTHING_TO_EXPLAIN, windowless_python
from xlcalc.addin.libreoffice import basic
from xlcalc.addin.libreoffice.basic import MODULE, module_source

PF = NormalDist(sigma=1).cdf
BETA = 120 / (30**2 + 36**2) ** 0.5


def _saved(calc, tmp_path, cells):
    book, saved = write_workbook(tmp_path / "in.xlsx", cells), tmp_path / "out.xlsx"
    calc(("OpenBook", book), ("SaveBook", saved))
    return openpyxl.load_workbook(saved, data_only=True).active


def test_every_kind_of_argument_and_result(calc, tmp_path):
    cases = {
        "RELIABILITY_INDEX(300,30,180,36)": BETA,
        "RELIABILITY_INDEX(300,30,180,36,H1,H1)": BETA,
        "RELIABILITY_INDEX(300,30,180,36,H7,H7)": BETA,
        "RELIABILITY_INDEX(300,30,180,36,,)": BETA,
        "RELIABILITY_INDEX(300,,180,36)": "#VALUE!",
        "RELIABILITY_INDEX(360,0,180,36)": 5,
        "RELIABILITY_INDEX(360,H2-1,180,45)": 4,
        "RELIABILITY_INDEX(300,H1,180,36)": "#VALUE!",
        "RELIABILITY_INDEX(300,30,180,36,H3)": "#DIV/0!",
        "RELIABILITY_INDEX(300,-1,180,36)": "#NUM!",
        "FAILURE_PROBABILITY(H2:H2)": PF(-1),
        "FAILURE_PROBABILITY(H4)": "#VALUE!",
        "FAILURE_PROBABILITY()": "#VALUE!",
        "FAILURE_PROBABILITY(1,2)": "#VALUE!",
        'FAILURE_PROBABILITY("2,5")': PF(-2.5),
        "CENTRAL_SAFETY_FACTOR(H5,1)": 36526.5,
        "(CENTRAL_SAFETY_FACTOR(H6,1)-0.33333333333)*1E12": (1 / 3 - 0.33333333333) * 1e12,
        "INDEX(FAILURE_PROBABILITY({1,2;3,4}),2,1)": PF(-3),
        "INDEX(FAILURE_PROBABILITY(H:H),2)": PF(-1),
        'IF(BETA_FROM_PF(2)>=3.8,"PASS","FAIL")': "#NUM!",
        "_xludf.FAILURE_PROBABILITY(H2)": PF(-1),
        "[1]!FAILURE_PROBABILITY(_xll.BETA_FROM_PF(0.25))": 0.25,
        r"'C:\Old PC\xlcalc.xlam'!FAILURE_PROBABILITY(2)": PF(-2),
    }
    inputs = {"H2": 1, "H3": "=1/0", "H4": True, "H6": "=1/3", "H7": '=""'}
    inputs["H5"] = datetime.datetime(2000, 1, 1, 12)
    arrays = {"B1:B4": "=FAILURE_PROBABILITY(H1:H4)", "C1:D1": "=[1]!BETA_FROM_PF({0.5,2})"}
    formulas = {f"A{row}": f"={formula}" for row, formula in enumerate(cases, start=1)}
    sheet = _saved(calc, tmp_path, formulas | inputs | arrays)
    found = {formula: sheet[cell].value for formula, cell in zip(cases, formulas, strict=True)}
    assert found == pytest.approx(cases, abs=1e-12)
    column = [sheet[f"B{row}"].value for row in range(1, 5)]
    assert column == ["#VALUE!", pytest.approx(PF(-1)), "#DIV/0!", "#VALUE!"]
    assert [sheet["C1"].value, sheet["D1"].value, sheet["D1"].data_type] == [0, "#NUM!", "e"]


def test_a_long_chain_that_is_calculated_from_its_far_end(calc, tmp_path):
    chain = {f"A{row}": f"=CENTRAL_SAFETY_FACTOR(A{row + 1},1)+1" for row in range(1, 1000)}
    assert _saved(calc, tmp_path, chain | {"A1000": 1})["A1"].value == 1000


def test_stale_values_are_replaced_on_opening_and_in_a_conversion(calc, profile, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "stale.xlsx") as book:
        page = book.add_worksheet()
        page.write_formula("A1", "=CENTRAL_SAFETY_FACTOR(6,2)", None, 99)
        page.write_formula("A2", "=A1*2", None, 99)
    steps = ("OpenBook", tmp_path / "stale.xlsx"), ("Show", "A1"), ("Show", "A2")
    assert calc(*steps) == ["3", "6"]
    profile.run("--convert-to", "csv", "--outdir", str(tmp_path), str(tmp_path / "stale.xlsx"))
    assert (tmp_path / "stale.csv").read_text().split() == ["3", "6"]


def test_a_workbook_that_excel_saved_with_a_link_to_its_addin(calc, outside_data, tmp_path):
    linked, saved = tmp_path / "linked.xlsx", tmp_path / "saved.xlsx"
    with (
        zipfile.ZipFile(outside_data / "saved-with-an-addin-link.xlsx") as old,
        zipfile.ZipFile(linked, "w") as new,
    ):
        for name in old.namelist():
            part = old.read(name).replace(b'Props1SI("R410A","Tcrit")', b"Props1SI(6,2)")
            new.writestr(name, part.replace(b"Props1SI", b"CENTRAL_SAFETY_FACTOR"))
    calc(("OpenBook", linked), ("SaveBook", saved))
    ((title, address),) = (
        (sheet.title, cell.coordinate)
        for sheet in openpyxl.load_workbook(saved)
        for row in sheet.iter_rows()
        for cell in row
        if (cell.data_type, cell.value) == ("f", "=CENTRAL_SAFETY_FACTOR(6,2)")
    )
    assert openpyxl.load_workbook(saved, data_only=True)[title][address].value == 3


def test_typing_editing_and_asking_why(calc, tmp_path):
    cells = {"A1": "=CENTRAL_SAFETY_FACTOR(B1,2)", "B1": 6, "A2": "=BETA_FROM_PF(5)", "A3": "=1/0"}
    table = [("Name", "Distribution", "Mean", "SD"), ("R", "normal", 3, 1), ("S", "normal", 1, 1)]
    for row, values in enumerate(table, start=1):
        cells |= {f"{column}{row}": x for column, x in zip("EFGH", values, strict=True)}
    noted = calc(
        ("OpenBook", write_workbook(tmp_path / "in.xlsx", cells)),
        ("Explain", "A1"),
        ("Enter", "B1", "β😀"),
        ("Show", "A1"),
        ("Explain", "A1"),
        ("Explain", "A3"),
        ("Enter", "B1", "8"),
        ("Show", "A1"),
        ("Enter", "C1", "=CENTRAL_SAFETY_FACTOR(0;4)"),
        ("Show", "C1"),
        ("Enter", "C2", "=CENTRAL_SAFETY_FACTOR(;4)"),
        ("Explain", "C2"),
        ("Enter", "C3", '=LIMIT_STATE_BETA("R-S+EXP(-R^2)";E1:H3)'),
        ("Explain", "C3"),
    )
    assert noted[:3] == [
        NOTHING_TO_EXPLAIN,
        "#VALUE!",
        'CENTRAL_SAFETY_FACTOR: mean_r is "β😀"; it must be a number',
    ]
    assert noted[3].startswith("No xlcalc function in this cell refuses")
    assert noted[4:6] == ["4", "0"]
    assert 'write "" for a skipped argument' in noted[6]
    assert noted[7].startswith("Warning from LIMIT_STATE_BETA: ")


@pytest.mark.thorough
def test_four_hundred_functions_fit(calc, profile, tmp_path, monkeypatch):
    monkeypatch.setattr(basic, "FUNCTIONS", many_functions(400))
    profile.put_module(MODULE, module_source(windowless_python()))
    cells = {"A1": '=[1]!WARNING_REASON("BETA_FROM_PF",0.1)&[1]!CENTRAL_SAFETY_FACTOR(6,2)'}
    assert _saved(calc, tmp_path, cells)["A1"].value == "3"


def test_without_python_a_stored_number_becomes_an_error_with_its_reason(calc, profile, tmp_path):
    profile.put_module(MODULE, module_source(tmp_path / "gone/python"))
    with xlsxwriter.Workbook(tmp_path / "in.xlsx") as book:
        book.add_worksheet().write_formula("A1", '=IF(BETA_FROM_PF(0.1)>1,"PASS")', None, "PASS")
    shown, reason = calc(("OpenBook", tmp_path / "in.xlsx"), ("Show", "A1"), ("Explain", "A1"))
    assert shown == "#VALUE!"
    assert "gone" in reason
    assert "xlcalc addin status" in reason


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in for Python is a shell script")
def test_one_python_serves_all_workbooks_and_a_dead_one_is_started_again(calc, profile, tmp_path):
    starts, python, end = tmp_path / "starts", tmp_path / "python", tmp_path / "end-server"
    # The launcher leads a process group of its own, which its server is in.
    programs = {
        python: f"os.setsid(); print(os.getpid(), file=open({str(starts)!r}, 'a'), flush=True); "
        "os.execv(sys.executable, [sys.executable, *sys.argv[1:]])",
        end: f"os.killpg(int(open({str(starts)!r}).read()), 9)",
    }
    for script, program in programs.items():
        command = shlex.join([sys.executable, "-c", f"import os, sys; {program}"])
        script.write_text(f'#!/bin/sh\nexec {command} "$@"\n')
        script.chmod(0o700)
    profile.put_module(MODULE, module_source(python))
    cells = {"A1": "=CENTRAL_SAFETY_FACTOR(B1,2)", "B1": 6}
    noted = calc(
        ("OpenBook", write_workbook(tmp_path / "one.xlsx", cells)),
        ("OpenBook", write_workbook(tmp_path / "two.xlsx", cells)),
        ("Show", "A1"),
        ("Shell", end, 0, "", True),
        ("Enter", "B1", "8"),
        ("Show", "A1"),
    )
    assert noted == ["3", "4"]
    assert len(starts.read_text().split()) == 2
