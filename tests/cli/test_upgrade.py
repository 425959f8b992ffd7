import json
import shutil

import pytest

import xlcalc as api
from tests.cli.old_forms import EXAMPLES, FIRST, SECOND, edited, place
from tests.sheets import write_workbook, xlcalc
from xlcalc.filled.upgrading import upgrade
from xlcalc.forms.origin import Origin, origin_of
from xlcalc.forms.released import released_forms
from xlcalc.workbook.file.package import Package


def filled(value):
    cells = [row[0] for row in value] if isinstance(value, list) else [value]
    return [cell for cell in cells if cell is not None]


def test_the_empty_forms_in_the_package_are_those_of_the_released_examples():
    for number, folder in enumerate((FIRST, SECOND), 1):
        assert sorted(released_forms(number)) == sorted(x.stem for x in folder.glob("*.xlsx"))
        for kind, content in released_forms(number).items():
            assert origin_of(Package(content)) == Origin(kind, number)


@pytest.mark.parametrize("path", EXAMPLES)
def test_every_input_of_a_released_example_is_carried(path):
    done = upgrade(path.read_bytes(), path.name)
    for name, value in done.before.inputs.items():
        assert filled(done.after.inputs[name]) == filled(value), name
    assert (done.not_carried, done.after.problems) == ([], [])
    assert done.after.verdict.startswith(("PASS", "FAIL"))


def test_a_form_of_the_last_release_shows_its_verdict_before_and_after(tmp_path):
    old, new = SECOND / "fatigue.xlsx", tmp_path / "new.xlsx"
    run = xlcalc("upgrade", old, "-o", new)
    before, after = (" ".join(api.recalculate(x).verdict.split()) for x in (old, new))
    assert run.out.splitlines()[1:3] == [f"  Before: {before}", f"  After:  {after}"]
    assert (run.status, before[:4]) == (0, "PASS")
    assert run.out.endswith("Nothing was left behind.\n")


def test_an_old_form_is_told_of_upgrade_and_left_untouched(tmp_path):
    old, new = shutil.copy(FIRST / "crack-durability.xlsx", tmp_path), tmp_path / "new.xlsx"
    for command in (["recalc", old, "--set", "element=3.10"], ["check", old]):
        run = xlcalc(*command)
        assert (run.status, "xlcalc upgrade" in run.out) == (0, True)
    assert "upgrade" in json.loads(xlcalc("check", old, "--json").out)["template"]
    before = (tmp_path / "crack-durability.xlsx").read_bytes()
    run = xlcalc("upgrade", old, "-o", new)
    assert (run.status, (tmp_path / "crack-durability.xlsx").read_bytes()) == (0, before)
    assert "Before: PASS" in run.out and "After:  PASS" in run.out
    checked = xlcalc("check", new)
    assert (checked.status, "upgrade" in checked.out.replace(str(new), "")) == (0, False)
    assert api.recalculate(new).inputs["element"] == "3.10"
    assert upgrade(new.read_bytes(), "new").not_carried == []


def test_what_is_the_users_own_is_listed(tmp_path):
    def edit(book):
        book.create_sheet("Site notes")["A1"] = "wet"
        book["Assessment"]["K5"], book["Assessment"]["K6"] = "=life*2", "ask the owner"
        for name, content in {"age": "=2024-2001", "remaining_life": 99}.items():
            sheet, (column, row, _, _) = place(book, name)
            sheet.cell(row, column).value = content

    old, new = edited(tmp_path, "crack-durability", edit), tmp_path / "new.xlsx"
    told = xlcalc("upgrade", old, "-o", new).out
    for words in (
        'Not carried: the sheet "Site notes"',
        "Not carried: Assessment!K5: =life*2",
        'Assessment!K6: "ask the owner"',
        "the formula =2024-2001 in age, but for its value",
        "99, typed over remaining_life",
    ):
        assert words in told
    assert (told.count("Not carried"), api.recalculate(new).inputs["age"]) == (5, 23)


def test_a_frozen_copy_comes_alive_again(tmp_path):
    xlcalc("freeze", FIRST / "crack-durability.xlsx", "-o", tmp_path / "frozen.xlsx")
    done = upgrade((tmp_path / "frozen.xlsx").read_bytes(), "frozen")
    assert (done.after.says_pass, len(done.not_carried)) == (True, 1)


def test_a_row_that_lay_outside_its_table_counts_from_now_on(tmp_path):
    def edit(book):
        for name, value in {"stress_ranges": 150, "yearly_cycles": 1e5}.items():
            sheet, (column, _, _, bottom) = place(book, name)
            sheet.cell(bottom + 1, column).value = value

    done = upgrade(edited(tmp_path, "fatigue", edit).read_bytes(), "old")
    assert filled(done.after.inputs["stress_ranges"])[-1] == 150
    assert ("now counts" in done.notes[0], done.not_carried) == (True, [])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("old.xlsx -o old.xlsx", "the old form is to be kept"),
        ("old.xlsx -o new.csv", "must end in .xlsx"),
        ("own.xlsx -o new.xlsx", "not made from an xlcalc template"),
        ("old.xlsx -o new.xlsx", "the cell of age has been deleted"),
    ],
)
def test_a_refusal_writes_nothing(tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    edited(tmp_path, "crack-durability", lambda book: book.defined_names.pop("age"))
    write_workbook(tmp_path / "own.xlsx", {"A1": 1})
    run = xlcalc("upgrade", *arguments.split())
    assert (run.status, len(list(tmp_path.iterdir()))) == (2, 2)
    assert message in run.err
