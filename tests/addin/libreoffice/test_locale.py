"""A German LibreOffice: a decimal comma, and a semicolon between arguments."""

import openpyxl
import pytest

from tests.forms import test_seal as seal
from tests.sheets import write_workbook, xlcalc
from xlcalc.forms.freezing import freeze

GERMAN = {
    "/org.openoffice.Setup/L10N": {"ooSetupSystemLocale": "de-DE"},
    "/org.openoffice.Office.Calc/Formula/Syntax": {
        "SeparatorArg": ";",
        "SeparatorArrayCol": ".",
        "SeparatorArrayRow": "|",
    },
}


@pytest.fixture(autouse=True)
def german(profile):
    settings = profile.folder / "user/registrymodifications.xcu"
    items = "".join(
        f'<item oor:path="{path}"><prop oor:name="{name}" oor:op="fuse">'
        f"<value>{value}</value></prop></item>"
        for path, values in GERMAN.items()
        for name, value in values.items()
    )
    text = settings.read_text("utf-8").replace("</oor:items>", f"{items}</oor:items>")
    settings.write_text(text, "utf-8")


def test_what_is_typed_and_saved_there_passes_the_check(calc, tmp_path):
    cells = {"A1": 0.25, "A2": '="Pf is "&A1&", by eq. 2.1, so β is "&FIXED(BETA_FROM_PF(A1),3)'}
    saved = tmp_path / "saved.xlsx"
    shown = calc(
        ("OpenBook", write_workbook(tmp_path / "in.xlsx", cells | {"B1": True})),
        ("TypeIn", "A3", "=RELIABILITY_INDEX(10,5;1,5;5,5;2;;)"),
        ("Show", "A3"),
        ("SaveBook", saved),
        ("TypeIn", "A4", "=BETA_FROM_PF(1,5)"),
        ("Explain", "A4"),
        ("TypeIn", "A5", "=FAILURE_PROBABILITY(B1)"),
        ("Show", "A5"),
    )
    assert shown == ["2", "BETA_FROM_PF: pf is 1.5; it must be above 0 and below 1", "#VALUE!"]
    text = openpyxl.load_workbook(saved, data_only=True).active["A2"].value
    assert text == "Pf is 0,25, by eq. 2.1, so β is 0,674"
    run = xlcalc("check", saved)
    assert run.status == 0, run


@pytest.mark.thorough
def test_the_selftest_passes_on_every_function_and_every_example(profile):
    run = xlcalc("addin", "selftest", "--profile", profile.folder)
    assert run.status == 0, run.out
    assert "functions: agrees" in run.out
    assert "chloride: agrees" in run.out


def verdict_of(path):
    return [("OpenBook", path), ("book.calculateAll()",), ("Show", "verdict")]


def test_a_frozen_copys_seal_notices_the_same_changes_there(calc, tmp_path):
    frozen, saved = seal.sealed(seal.CELLS), tmp_path / "saved.xlsx"
    (path := tmp_path / "frozen.xlsx").write_bytes(frozen)
    steps = [*verdict_of(path), ("SaveBook", saved)]
    steps += [('Cell("A6").Spreadsheet.Rows.insertByIndex(3, 1)',), ("Show", "verdict")]
    steps += [("CloseBook",), *verdict_of(saved), ("CloseBook",)]
    for number, cells in enumerate(seal.CHANGES.values()):
        (path := tmp_path / f"{number}.xlsx").write_bytes(seal.edited(frozen, cells))
        steps += [*verdict_of(path), ("CloseBook",)]
    untouched, inserted, reopened, *changed = calc(*steps)
    assert untouched == reopened == seal.verdict(saved.read_bytes()) == "sound"
    assert inserted.startswith(seal.CHANGED)
    assert [x for x, y in zip(seal.CHANGES, changed, strict=True) if seal.CHANGED not in y] == []


@pytest.mark.thorough
@pytest.mark.parametrize("form", sorted(seal.RELEASED.glob("*.xlsx")), ids=lambda x: x.stem)
def test_a_frozen_form_keeps_its_verdict_there_and_once_saved(form, calc, tmp_path):
    path, saved = tmp_path / form.name, tmp_path / "saved.xlsx"
    path.write_bytes(freeze(form.read_bytes(), form.name).content)
    shown = calc(*verdict_of(path), ("SaveBook", saved), ("CloseBook",), *verdict_of(saved))
    assert [x[:4] for x in (*shown, seal.verdict(saved.read_bytes()))] == ["PASS"] * 3
