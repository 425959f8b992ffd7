"""The examples as they are shipped, which Linux calculated, are calculated again on Windows."""

from pathlib import Path

import pytest

from tests.sheets import write_workbook, xlcalc
from xlcalc.addin.selftest import differences

WORKBOOKS = Path(__file__).parents[2] / "workbooks"


@pytest.mark.parametrize("name", ["chloride", "corroded-beam"])
def test_an_example_has_the_values_that_it_had_on_linux(name, user):
    shipped, here = WORKBOOKS / f"{name}.xlsx", user / "пролёт β.xlsx"
    assert xlcalc("recalc", shipped, "-o", here).status == 0
    assert list(differences(shipped.read_bytes(), here.read_bytes())) == []


def test_a_workbook_that_another_program_holds_is_refused_and_kept(user):
    book = write_workbook(user / "pier.xlsx", {"A1": "=BETA_FROM_PF(0.1)"})
    before = book.read_bytes()
    with book.open("rb"):
        run = xlcalc("recalc", book)
    assert (run.status, "another program" in run.err) == (2, True)
    assert (book.read_bytes(), sorted(x.name for x in user.iterdir())) == (
        before,
        ["AppData", book.name],
    )


@pytest.mark.parametrize("name", ["what?.xlsx", "a|b.xlsx"])
def test_a_name_that_windows_forbids_gets_one_line(user, name):
    book = write_workbook(user / "pier.xlsx", {"A1": 1})
    for arguments in ([user / name], [book, "-o", user / name]):
        run = xlcalc("recalc", *arguments)
        assert (run.status, run.err.count("\n")) == (2, 1)
