"""The printed report of a form."""

import re
import shutil
import subprocess

import openpyxl
import pytest

from tests.assessments.filling_in import TOP, cells_named
from tests.assessments.tiny import tiny
from tests.sheets import xlcalc
from xlcalc.assessments.catalogue import TEMPLATES
from xlcalc.forms.session import Session
from xlcalc.kit import symbols
from xlcalc.kit.builder import build
from xlcalc.typed import tidy

needs_office = pytest.mark.skipif(
    not (shutil.which("soffice") and shutil.which("pdftotext")),
    reason="LibreOffice or pdftotext is not installed",
)


def pages_of(path, folder, *options):
    pdf = folder / "printed.pdf"
    assert xlcalc("report", path, "-o", pdf, *options).status < 2
    command = ["pdftotext", "-layout", pdf, "-"]
    text = subprocess.run(command, capture_output=True, check=True).stdout.decode()
    return [" ".join(page.split()) for page in text.split("\f")[:-1]]


@pytest.fixture
def filled(tmp_path, monkeypatch):
    """A form with many cautions, a long record, and some notes of its user's."""

    def wordy(form, cover, *_):
        for i in range(9):
            form.caution(f"long_{i}", cover < 0, filling="is long " * 20)
        record = form.table("record", 1000, sheet="Record", optional=True)
        record.input("readings")
        return [record]

    template = tiny(wordy)
    monkeypatch.setitem(TEMPLATES, "tiny", template)
    path = tmp_path / "tiny.xlsx"
    path.write_bytes(build("tiny", template, True))
    book = openpyxl.load_workbook(path)
    for i, [cell] in enumerate(cells_named(book, "readings", rows=99)):
        cell.value = 7000 + i
    cells_named(book, "diffusion")[0][0].offset(column=2).value = "not measured"
    for name in ("project", "element"):
        cells_named(book, name)[0][0].value = None
    book["Curves"]["A40"] = "a note under the curves"
    book.create_sheet("Mine")["A1"] = "my own sheet"
    book.save(path)
    return path


@needs_office
def test_it_holds_all_that_was_filled_in_and_no_workings(filled, tmp_path):
    *pages, mine = pages_of(filled, tmp_path)
    text = " ".join(pages)
    assert "my own sheet" in mine
    assert re.match("Tiny .* By Checked Date PASS", text)
    assert all(f"[long_{i}]" in pages[0] for i in range(9))
    wanted = ["PASS", "Cover", "not measured", "Margin", "80 more rows", "under the curves"]
    for words in wanted:
        assert words in text
    assert "T_rem = MAX(T − t, 0) = MAX(96 − 20, 0) = 76 years" in text
    assert "Method, source and limits" in text.partition("7000")[2]
    for words in (
        "Spare load",
        "Spare step",
        "Further years",
        "Depth (mm)",
        "Each step",
        "Answers",
    ):
        assert words not in text


@needs_office
@pytest.mark.thorough
def test_all_prints_everything(filled, tmp_path):
    text = " ".join(pages_of(filled, tmp_path, "--all"))
    for words in ("Spare load", "Spare step", "7099", "Age (years)", "Each step", "my own sheet"):
        assert words in text


@needs_office
@pytest.mark.thorough
def test_a_form_with_no_verdict_keeps_its_empty_inputs(tmp_path):
    text = " ".join(pages_of(TOP / "templates/carbonation.xlsx", tmp_path))
    assert "Further years required" in text


@needs_office
@pytest.mark.thorough
def test_a_form_of_the_first_release_prints_whole(tmp_path):
    text = " ".join(pages_of(TOP / "tests/released/1.0.0/carbonation.xlsx", tmp_path))
    assert "PASS" in text
    assert "All sound" in text


@needs_office
@pytest.mark.thorough
@pytest.mark.parametrize("kind", TEMPLATES)
def test_each_example_takes_at_most_four_pages_and_prints_every_number(kind, tmp_path):
    path = TOP / f"workbooks/{kind}.xlsx"
    pages = pages_of(path, tmp_path)
    outcome = Session(path.read_bytes(), kind, ["verdict", "cautions"]).run()
    assert len(pages) <= 4
    assert tidy(outcome.verdict)[:40] in pages[0]
    assert (tidy(outcome.cautions)[:40] or "No cautions.") in pages[0]
    assert "Method, source and limits" in " ".join(pages)
    assert "###" not in " ".join(pages + pages_of(path, tmp_path, "--all"))


@pytest.mark.parametrize(
    ("symbol", "pieces"),
    [
        ("t i", ["t", "i", ""]),
        ("ΣAs·fy", ["ΣA", "s", "·f", "y", ""]),
        ("λ2/λ1", ["λ", "2", "/λ", "1", ""]),
        ("pH0", ["pH", "0", ""]),
        ("γMf", ["γ", "Mf", ""]),
        *((x, [x]) for x in ("T − t", "g < 0 fails", "RH", "Δx", "C(c, t)", "Σ n/N", "pH")),
    ],
)
def test_a_symbol_has_its_subscripts(symbol, pieces):
    assert symbols.pieces(symbol) == pieces


def test_prose_has_subscripts_only_in_its_symbols():
    found = symbols.prose_pieces("As at it is, t i counts.", ["As", "t i"])
    assert found == ["As at it is, t", "i", " counts."]
