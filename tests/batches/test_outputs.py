import datetime
import re
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.batches.stock import column, read_output
from tests.sheets import xlcalc
from xlcalc.batches.overview import spread

TEXTS = ["=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1", "{=1}", "https://a.invalid", "<r><t>x</t></r>"]
ROWS = [["=heading", "element", "code", "load"], *([text, text, "007", "-5"] for text in TEXTS)]


def test_text_stays_text_in_a_workbook(batch, tmp_path):
    out = tmp_path / "out.xlsx"
    batch(ROWS, out)
    assert column(out, "=heading") == column(out, "element") == TEXTS
    assert column(out, "label") == [text.strip() for text in TEXTS]
    assert set(column(out, "code")) == {"007"}
    sheet = zipfile.ZipFile(out).read("xl/worksheets/sheet1.xml")
    assert not re.search(b"<f[ >]|<hyperlink", sheet)


def test_text_stays_text_in_csv_and_numbers_stay_numbers(batch, tmp_path):
    out = tmp_path / "out.csv"
    batch(ROWS, out)
    assert column(out, "'=heading") == [*(f"'{text}" for text in TEXTS[:5]), *TEXTS[5:]]
    first = read_output(out)[0]
    assert [first[x] for x in ("label", "code", "load", "beta")] == ["'=1+1", "007", "-5", "6.1"]


def test_cells_of_a_workbook_register_are_carried_with_their_formats(workbook, workers, tmp_path):
    book, when = openpyxl.Workbook(), datetime.datetime(2024, 5, 31)
    book.active.append(["id", "seen", "note", "load"])
    book.active.append([7, when, "=1+1", 50])
    book.active["A2"].number_format = "0000"
    book.save(tmp_path / "register.xlsx")
    run = xlcalc("batch", workbook, tmp_path / "register.xlsx", "-o", tmp_path / "out.xlsx")
    number, date, note = openpyxl.load_workbook(tmp_path / "out.xlsx").active[2][:3]
    assert run.status == 0
    assert (number.value, number.number_format, date.value) == (7, "0000", when)
    assert (note.value, note.data_type) == ("=1+1", "s")


def test_the_summary_counts_and_charts_the_stock(batch, tmp_path):
    out = tmp_path / "out.xlsx"
    rows = [[260, 1], [260, 2], [200, 1], [400, 0], [400, 1], ["", 1]]
    batch([["resistance", "loss"], *rows], out)
    book = openpyxl.load_workbook(out)
    counts = {
        row[0]: row[1] for row in book["Summary"].values if isinstance(row[1], int) and row[1]
    }
    lives = {"under 1": 1, "5 to 10": 1, "10 to 20": 1, "100 or more": 1, "never": 1}
    assert counts == {"PROBLEM": 1, "FAIL": 1, "PASS": 4, **lives}
    assert book["Results"].auto_filter.ref == "A1:I7"
    chart = zipfile.ZipFile(out).read("xl/charts/chart1.xml").decode()
    assert re.findall("<c:v>(.*?)</c:v>", chart) == ["PROBLEM", "FAIL", "PASS", "1", "1", "4"]


@pytest.mark.parametrize(
    ("numbers", "bands"),
    [
        ([], []),
        ([2.5, 2.5], [("2.5", 2)]),
        ([1e99], [("never", 1)]),
        (
            [0.3, 0.36],
            [(f"{x / 100:g} to {(x + 1) / 100:g}", x in (30, 36)) for x in range(30, 37)],
        ),
    ],
)
def test_bands(numbers, bands):
    assert spread("beta", numbers) == bands


@given(st.lists(st.floats(-1e120, 1e120), min_size=1), st.sampled_from(["beta", "remaining_life"]))
def test_every_number_is_in_one_of_a_few_distinct_bands(numbers, name):
    bands = spread(name, numbers)
    assert sum(count for _, count in bands) == len(numbers)
    assert len(dict(bands)) == len(bands) <= 13
