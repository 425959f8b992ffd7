import http.server
import io
import os
import re
import shutil
import subprocess
import threading
import zipfile

import openpyxl
import pytest
import xlsxwriter

from tests.sheets import write_workbook, xlcalc
from xlcalc import __version__
from xlcalc.forms.recalculation import recalculate
from xlcalc.workbook import printing
from xlcalc.workbook.file.book import Book
from xlcalc.workbook.printing import rendering
from xlcalc.workbook.printing.copy import printable_copy

needs_office = pytest.mark.skipif(
    not (shutil.which("soffice") and shutil.which("pdftotext")),
    reason="LibreOffice or pdftotext is not installed",
)


def report(path):
    """The run, and the text of each page."""
    pdf = path.with_suffix(".pdf")
    run = xlcalc("report", path, "-o", pdf)
    text = subprocess.run(["pdftotext", pdf, "-"], capture_output=True, check=True).stdout.decode()
    return run, [" ".join(page.split()) for page in text.split("\f")[:-1]]


@needs_office
def test_every_page_has_fresh_values_the_stamp_and_the_users_own_footer(tmp_path):
    path = tmp_path / "-pier 2, β.xlsx"
    with xlsxwriter.Workbook(path) as book:
        first, second = book.add_worksheet("Calc"), book.add_worksheet("Notes")
        first.write_column("A1", [300, 180])
        first.write_formula("B1", "=RELIABILITY_INDEX(A1, 30, A2, 40)", None, 99999)
        first.write_formula("B2", '="twice " & 2 * B1', None, "stale")
        first.set_header("&CSmith && Sons")
        first.set_footer("&Lleft side&Cchecked && signed&Rpage &P")
        second.write("A1", "a note")
        second.set_margins(bottom=0.3)
        chart = book.add_chart({"type": "column"})
        chart.add_series({"values": "=Calc!$A$1:$A$2"})
        chart.set_title({"name": "Forces"})
        book.add_chartsheet().set_chart(chart)
        hidden = book.add_worksheet()
        hidden.write("A1", "private")
        hidden.hide()
    before = path.read_bytes()
    run, pages = report(path)
    assert (run.status, len(pages), path.read_bytes()) == (0, 3, before)
    mark = re.search(r"fingerprint ([0-9a-f-]{19})", run.out)[1]
    assert all(f"xlcalc {__version__} · inputs {mark}" in page for page in pages)
    for text in ("2.4", "twice 4.8", "Smith & Sons", "left side", "checked & signed", "page 1"):
        assert text in pages[0]
    assert "Forces" in pages[2]
    assert not re.search("99999|stale|private|PROBLEM|#NAME", " ".join(pages))


@needs_office
def test_problems_are_marked_on_every_page_and_listed(tmp_path):
    book = openpyxl.Workbook()
    sheet = book.active
    sheet["A1"], sheet["A70"], sheet["A140"] = '=RELIABILITY_INDEX(3, "<x>", 1, 1)', "two", "three"
    sheet.HeaderFooter.differentFirst = sheet.HeaderFooter.differentOddEven = True
    sheet.evenFooter.left.text = "even side"
    book.save(tmp_path / "bad.xlsx")
    run, pages = report(tmp_path / "bad.xlsx")
    assert (run.status, len(pages)) == (1, 4)
    assert all("1 PROBLEM: see the list" in page and "inputs" in page for page in pages)
    assert "#VALUE!" in pages[0]
    assert "even side" in pages[1]
    for text in (pages[3], run.out):
        assert re.search('Sheet!A1: .*sd_r is "<x>"', text)


@needs_office
def test_nothing_is_fetched(tmp_path):
    requests = []

    class Recorder(http.server.BaseHTTPRequestHandler):
        def parse_request(self):
            requests.append(self.raw_requestline)

    with http.server.HTTPServer(("127.0.0.1", 0), Recorder) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        fetch = f'_xlfn.WEBSERVICE("http://127.0.0.1:{server.server_port}/")'
        with xlsxwriter.Workbook(tmp_path / "linked.xlsx") as book:
            sheet = book.add_worksheet()
            sheet.write_formula("A1", f"={fetch}", None, "kept")
            rule = {"type": "formula", "criteria": f'={fetch}=""', "format": book.add_format()}
            sheet.conditional_format("A1", rule)
        run, pages = report(tmp_path / "linked.xlsx")
        server.shutdown()
    assert (requests, run.status) == ([], 1)
    assert "kept" in pages[0]


def test_the_copy_has_no_formula_macro_or_link(outside_data, tmp_path):
    (tmp_path / "vbaProject.bin").write_bytes(b"macros")
    with xlsxwriter.Workbook(tmp_path / "macros.xlsm") as book:
        book.add_vba_project(tmp_path / "vbaProject.bin")
        book.add_worksheet().write_row("A1", ["=1+1", "https://example.invalid/"])
    for path in (tmp_path / "macros.xlsm", outside_data / "saved-with-an-addin-link.xlsx"):
        copy = printable_copy(Book(path.read_bytes()), "0000", [])
        with zipfile.ZipFile(io.BytesIO(copy)) as archive:
            assert not re.search("vbaProject|externalLink", " ".join(archive.namelist()))
            assert not any(b'"External"' in archive.read(name) for name in archive.namelist())
        assert Book(copy).formulas == []


def test_the_fingerprint_follows_what_was_typed_and_nothing_else(tmp_path):
    def content(**changes):
        cells = {"A1": 3.0, "A2": "note", "B1:B2": "=BETA_FROM_PF({0.1;0.2})*A1", **changes}
        return write_workbook(tmp_path / "book.xlsx", cells).read_bytes()

    def mark(content):
        return printing.fingerprint(Book(content))

    assert mark(content()) == mark(recalculate(content(), "book").content)
    assert mark(content(C1="=[1]!BETA_FROM_PF( 0.1)")) == mark(content(C1="=BETA_FROM_PF(0.1)"))
    changes = ({}, {"A1": 3.000001}, {"A1": "3"}, {"A2": None}, {"C1": "=A1"}, {"C1": "=A2"})
    assert len({mark(content(**change)) for change in changes}) == len(changes)


@pytest.mark.skipif(os.name == "nt", reason="LibreOffice's double is a shell script")
@pytest.mark.parametrize(
    ("script", "message"),
    [
        (None, "LibreOffice"),
        ("echo 'source file could not be loaded'", "made no PDF (source file could not be loaded)"),
        ("sleep 60", "did not finish"),
    ],
)
def test_without_a_working_libreoffice_the_old_pdf_stays(tmp_path, monkeypatch, script, message):
    double, pdf = tmp_path / "soffice", tmp_path / "old.pdf"
    if script:
        double.write_text(f"#!/bin/sh\n{script}\n")
        double.chmod(0o755)
    monkeypatch.setenv("XLCALC_SOFFICE", str(double))
    monkeypatch.setattr(rendering, "RENDER_SECONDS", 1)
    pdf.write_text("old")
    run = xlcalc("report", write_workbook(tmp_path / "book.xlsx", {"A1": 1}), "-o", pdf)
    assert (run.status, pdf.read_text()) == (2, "old")
    assert message in run.err


def test_the_output_is_never_the_workbook(tmp_path):
    path = write_workbook(tmp_path / "book.xlsx", {"A1": 1})
    run = xlcalc("report", path, "-o", path)
    assert run.status == 2
    assert "ending in .pdf" in run.err
