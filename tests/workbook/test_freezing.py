import re
import shutil
import subprocess

import pytest

from tests.workbook.books import Done, opened, parts, patched, pf, workbook
from xlcalc.forms.checking import check
from xlcalc.forms.freezing import freeze

PF = "[1]!FAILURE_PROBABILITY"
CELLS = {
    "A1": 1,
    "A2": 2,
    "B1": f"={PF}(A1)*2",
    "B2": f'=IF(A1=1,"",{PF}(A1))',
    "B3": "=risk",
    "C1:C2": f"={PF}(A1:A2)",
    "D1#": f"={PF}(A1:A2)",
    "E1": "=B1+A2",
    "E2": "=SUM(_xlfn.ANCHORARRAY(D1))",
    "E3": "=ISTEXT(B2)",
    "F1": ("=[1]!PropsSI(1)", "=kept as text"),
}
NAMES = {"risk": f"={PF}(Sheet1!$A$2)", "beta": "=Sheet1!$A$1"}


def furnish(book, sheet):
    bold = book.add_format({"bold": True})
    for area, rule in (("A1", f"={PF}(A1)>0.1"), ("A2", "=A2>1")):
        sheet.conditional_format(area, {"type": "formula", "criteria": rule, "format": bold})
    sheet.data_validation("A1", {"validate": "custom", "value": "=risk<1"})
    sheet.add_table("H1:H2", {"columns": [{"header": "Pf", "formula": f"={PF}($A$1)"}]})
    chart = book.add_chart({"type": "line"})
    chart.add_series({"values": "=[1]Loads!$A$1:$A$2", "values_data": [5, 6]})
    sheet.insert_chart("J1", chart)


@pytest.fixture(scope="module")
def frozen():
    return freeze(workbook(CELLS, NAMES, furnish), "test.xlsx").content


def test_our_cells_become_values_and_the_rest_stay_live(frozen):
    sheet = opened(frozen, data_only=False).active
    values = [sheet[x].value for x in ("B1", "B3", "C1", "C2", "D1", "D2", "H2")]
    assert values == pytest.approx([2 * pf(1), pf(2), pf(1), pf(2), pf(1), pf(2), pf(1)])
    assert (sheet["F1"].value, sheet["F1"].data_type) == ("=kept as text", "s")
    assert sheet["E1"].value == "=B1+A2"
    again = Done(frozen, {"beta": 3})
    assert again["E1:E3"] == pytest.approx([2 * pf(1) + 2, pf(1) + pf(2), True])
    assert list(again.problems) == ["A1"]


def test_a_changed_frozen_copy_says_that_it_is_one(frozen):
    assert not Done(frozen).problems
    assert not Done(frozen, {"beta": 1}).problems
    for changed in (Done(frozen, {"beta": 3}).content, patched(frozen, "<v>2</v>", "<v>7</v>")):
        for content in (changed, freeze(changed, "again.xlsx").content):
            (problem,) = check(content, "changed.xlsx").outcome.problems
            assert "frozen copy" in problem.reason


def test_a_copy_that_lost_no_formula_may_be_changed():
    copy = freeze(workbook({"A1": 1, "B1": "=A1*2"}, {"x": "=Sheet1!$A$1"}), "").content
    assert not Done(copy, {"x": 2}).problems


def test_nothing_that_needs_the_add_in_is_left(frozen):
    found = {name: x for name, x in parts(frozen).items() if name.startswith("xl/")}
    assert not [name for name, x in found.items() if re.search(rb"FAILURE|\[1\]|risk", x)]
    sheet = found["xl/worksheets/sheet1.xml"]
    assert sheet.count(b"<conditionalFormatting") == 1
    assert b"dataValidation" not in sheet
    assert b"<c:numLit>" in found["xl/charts/chart1.xml"]


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_without_the_add_in_calculates_the_same(frozen, tmp_path):
    (tmp_path / "frozen.xlsx").write_bytes(frozen)
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved"]
    subprocess.run([*command, "frozen.xlsx"], cwd=tmp_path, check=True, capture_output=True)
    saved = (tmp_path / "saved" / "frozen.xlsx").read_bytes()
    assert opened(saved).active["E2"].value == pytest.approx(pf(1) + pf(2))
    found = check(saved, "saved.xlsx")
    assert not found.stale
    assert not found.outcome.problems
