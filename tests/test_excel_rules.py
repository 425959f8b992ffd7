"""Every workbook that xlcalc writes keeps the rules by which Excel refuses or repairs a file."""

import io

import openpyxl
import pytest
from openpyxl.utils import FORMULAE
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation

from tests.excel_rules import breaches, looks_like_a_cell
from tests.sheets import xlcalc
from tests.workbook.books import workbook
from xlcalc.addin.selftest import every_function
from xlcalc.assessments.catalogue import TEMPLATES
from xlcalc.functions.catalogue import FUNCTIONS
from xlcalc.kit.builder import build

# XlsxWriter leaves out, with a mere warning, a validation or a name that it thinks too long.
pytestmark = pytest.mark.filterwarnings("error::UserWarning")


@pytest.mark.parametrize("example", [False, True], ids=["form", "example"])
@pytest.mark.parametrize("template", TEMPLATES)
def test_a_template(template, example):
    assert breaches(build(template, TEMPLATES[template], example)) == []


@pytest.mark.thorough
def test_the_selftests_workbook():
    assert breaches(every_function()) == []


@pytest.mark.thorough
def test_what_the_commands_write(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "piers.csv").write_text("id,cover\nP1,55\nP2,-1\n")
    xlcalc("new", "chloride", "pier.xlsx", "--example")
    for command, *files in (["freeze"], ["batch", "piers.csv"], ["upgrade"], ["summary"]):
        xlcalc(command, "pier.xlsx", *files, "-o", f"{command}.xlsx")
        assert breaches((tmp_path / f"{command}.xlsx").read_bytes()) == [], command


def test_no_function_has_the_name_of_a_cell_or_of_one_of_excels():
    assert [name for name in FUNCTIONS if looks_like_a_cell(name) or name in FORMULAE] == []


def test_which_names_look_like_a_cell():
    assert all(map(looks_like_a_cell, ["d1", "fy50", "XFD1048576", "r", "RC", "r2c"]))
    assert not any(map(looks_like_a_cell, ["d0", "xfe1", "beta1", "t_1", "a1048577", "cover"]))


def _with(change):
    book = openpyxl.Workbook()
    change(book, book.active)
    book.save(content := io.BytesIO())
    return content.getvalue()


def _validation(**settings):
    return lambda _, sheet: sheet.add_data_validation(DataValidation(sqref="A1", **settings))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda _, sheet: setattr(sheet, "title", "history"), "sheet name"),
        (lambda book, _: book.defined_names.add(DefinedName("fy1", attr_text="1")), "like a cell"),
        (_validation(prompt="x" * 256), "prompt"),
        (_validation(errorTitle="x" * 33), "errorTitle"),
        (_validation(type="list", formula1=f'"{"a," * 130}"'), "list of 262"),
    ],
)
def test_the_rules_catch_a_bad_name_or_validation(change, words):
    assert words in breaches(_with(change))[0]


@pytest.mark.parametrize(
    ("within", "beyond", "words"),
    [
        (f'"{"x" * 255}"', f'"{"x" * 256}"', "text of more than 255"),
        ("ABS(" * 64 + "1" + ")" * 64, "ABS(" * 65 + "1" + ")" * 65, "64 deep"),
        ("&".join(["x" * 127] * 64), "&".join(["x" * 128] * 64), "8255 characters"),
        ("+".join(["A1"] * 1000), "+".join(["A1"] * 2500), "16,384 bytes"),
        ("_xlfn.NORM.S.INV(1)", "NORM.S.INV(1)", "by that spelling"),
        ("CONCATENATE(1)", "_xlfn.CONCAT(1)", "Excel 2016"),
    ],
    ids=range(6),
)
def test_the_rules_catch_a_bad_formula(within, beyond, words):
    assert breaches(workbook({"B1": f"={within}"})) == []
    assert words in breaches(workbook({"B1": f"={beyond}"}))[0]
