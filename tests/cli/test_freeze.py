import pytest

from tests.cli.old_forms import FIRST, SECOND
from tests.sheets import xlcalc
from tests.workbook.books import opened, workbook


@pytest.fixture
def path(tmp_path):
    (tmp_path / "pier.xlsx").write_bytes(workbook({"A1": "=FAILURE_PROBABILITY(0)"}))
    return tmp_path / "pier.xlsx"


def test_the_copy_holds_values(path):
    copy = path.with_name("copy.xlsx")
    assert xlcalc("freeze", path, "-o", copy).status == 0
    assert opened(copy.read_bytes(), data_only=False).active["A1"].value == 0.5


def test_it_never_replaces_the_live_workbook(path):
    original = path.read_bytes()
    run = xlcalc("freeze", path, "-o", path)
    assert (run.status, path.read_bytes()) == (2, original)
    assert "lose its formulas" in run.err


@pytest.mark.parametrize("release", [FIRST, SECOND], ids=lambda x: x.name)
def test_it_replaces_a_frozen_form_but_no_live_one(path, release):
    form, other = release / "crack-durability.xlsx", path.with_name("other.xlsx")
    assert xlcalc("freeze", form, "-o", other).status == 0
    assert xlcalc("freeze", path, "-o", other).status == 0
    other.write_bytes(form.read_bytes())
    run = xlcalc("freeze", path, "-o", other)
    assert (run.status, other.read_bytes()) == (2, form.read_bytes())
    assert "a live crack-durability assessment" in run.err
