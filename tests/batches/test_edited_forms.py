"""A batch leaves out a template's curves, but nothing that its user has added."""

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName

import xlcalc
from tests.assessments.jobs import built
from tests.released.record import HERE
from xlcalc.assessments.catalogue import TEMPLATES
from xlcalc.batches.job import Job

KIND = "bridge-capacity"
FAULTY = "=1/(age-27)"


def edited(source, path, cells, names=()):
    book = openpyxl.load_workbook(source)
    book.create_sheet("Mine")
    for address, formula in cells.items():
        sheet, _, cell = address.partition("!")
        book[sheet][cell] = formula
    for name, area in dict(names).items():
        book.defined_names[name] = DefinedName(name, attr_text=area)
    book.save(path)
    return path


@pytest.mark.parametrize(
    ("release", "cells", "names"),
    [
        ("1.0.0", {"Mine!A1": FAULTY}, {}),
        ("1.1.0", {"Mine!A1": FAULTY}, {}),
        ("1.1.0", {"Assessment!K20": FAULTY}, {}),
        ("1.1.0", {"Checks!K20": FAULTY}, {}),
        ("1.1.0", {"Curves!A8": FAULTY}, {}),
        ("1.1.0", {"Curves!K8": '=IF(steps_ok,1/(age-27),"")'}, {}),
        ("1.1.0", {"Curves!K8": FAULTY, "Curves!K9": "=1"}, {"mine": "Curves!$K$8:$K$9"}),
        ("1.1.0", {"Mine!A1": "=IF(age=27,NA(),1)", "Mine!A2": "=1"}, {"mine": "Mine!$A$1:$A$2"}),
        ("1.1.0", {"Mine!A1": "=1/(age-27)/(INDEX(times,3)>0)"}, {}),
    ],
)
def test_an_error_in_a_users_own_formula_is_reported_as_by_recalc(tmp_path, release, cells, names):
    form = edited(HERE / release / f"{KIND}.xlsx", tmp_path / "form.xlsx", cells, names)
    sound, faulty = xlcalc.batch(form, [{"age": 26}, {"age": 27}])
    assert (sound["status"], faulty["status"]) == ("PASS", "PROBLEM")
    assert next(iter(cells)) in faulty["problems"]
    assert faulty["problems"] == "; ".join(map(str, xlcalc.recalculate(form, {"age": 27}).problems))


@pytest.mark.parametrize(
    "kind", [x if x == KIND else pytest.param(x, marks=pytest.mark.thorough) for x in TEMPLATES]
)
def test_no_curve_of_an_unedited_form_is_calculated(kind):
    session = Job(built(kind, True), kind, keep_workbooks=False).session()
    book = session.book
    curves = {x for x in book.formulas if book.sheets[x.place[0]].name == "Curves"}
    assert curves
    assert curves <= session.calculation.plan.idle
