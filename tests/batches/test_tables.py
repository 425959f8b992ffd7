import openpyxl
import pytest
import xlsxwriter

from tests.batches.stock import column, write_bars, write_register
from tests.sheets import xlcalc

BEAMS = [["id", "load"], ["B1", 100], ["007", 100], ["B3", 100]]
BARS = [["ID", "count", "Area (mm²)"], ["B1", 2, 100], ["7", 1, 50], ["b1 ", 3, 10], ["B9", 1, 1]]


@pytest.fixture
def run(tmp_path, workers):
    def run(beams, *tables, options=()):
        files = [write_register(tmp_path / f"t{i}.csv", rows) for i, rows in enumerate(tables)]
        register = write_register(tmp_path / "beams.csv", beams)
        book, out = write_bars(tmp_path / "beam.xlsx"), tmp_path / "out.csv"
        flags = [word for file in files for word in ("--table", file)]
        return xlcalc("batch", book, register, "-o", out, *flags, *options)

    return run


def test_each_element_gets_its_own_rows_and_never_the_workbooks(run, tmp_path):
    done, out = run(BEAMS, BARS), tmp_path / "out.csv"
    assert column(out, "steel") == ["230", "50", ""]
    assert column(out, "status") == ["PASS", "FAIL", "PROBLEM"]
    assert 'has no rows for id "B3"' in column(out, "problems")[2]
    assert done.status == 1
    assert 'the register has no id "B9"' in done.out
    assert '"B9"' in column(out, "warnings")[0]


def test_two_tables_and_a_register_of_ids_alone(run, tmp_path):
    counts, areas = (
        [["beam", "counts"], ["A", 2], ["A", 3]],
        [["beam", "areas"], ["A", 5], ["A", 7]],
    )
    assert run([["name"], ["A"]], counts, areas).status == 0
    assert column(tmp_path / "out.csv", "steel") == ["31"]


def test_ids_of_two_columns(run, tmp_path):
    beams = [["bridge", "beam", "note"], ["N", 1, "a"], ["N", 2, "b"], ["S", 1, "c"]]
    bars = [["beam", "bridge", "counts", "areas", "note"], [1, "S", 1, 3, ""], [2, "N", 1, 2, ""]]
    run(beams, [*bars, [1, "N", 1, 1, "x"]])
    assert column(tmp_path / "out.csv", "steel") == ["1", "2", "3"]


def test_a_bad_or_surplus_row_stops_only_its_element(run, tmp_path):
    bars = [BARS[0], ["B1", "two", 5], *[["007", 1, 1]] * 4, ["B3", "", ""]]
    run(BEAMS, bars)
    problems = column(tmp_path / "out.csv", "problems")
    assert 't0.csv, row 2: counts is "two"' in problems[0]
    assert "do not fit" in problems[1]
    assert (problems[2], column(tmp_path / "out.csv", "steel")[2]) == ("", "0")


def test_a_column_of_the_table_can_be_converted(run, tmp_path):
    bars = [["id", "counts", "area (cm²)"], ["B1", 2, 1.5]]
    assert "wants areas in mm²" in run(BEAMS[:2], bars).err
    assert run(BEAMS[:2], bars, options=["--column", "area (cm²)=areas*100"]).status == 0
    assert column(tmp_path / "out.csv", "steel") == ["300"]


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ([[["id", "counts"], ["B1", 2]]], "it has no column areas"),
        ([[*BARS, ["", 1, 1]]], "row 6 has no id"),
        ([[["counts", "areas"], [1, 1]]], "no column of ids"),
        ([BARS, BARS], "both give the input counts"),
        ([[["id", "x"], ["B1", 1]]], "no column names an input"),
        ([[["id", "counts", "areas", "load"], ["B1", 1, 1, 9]]], "takes one value for an element"),
    ],
)
def test_a_table_that_cannot_be_trusted_stops_the_batch(run, tables, message):
    done = run([["id"], ["B1"]], *tables)
    assert done.status == 2
    assert message in done.err


def test_finished_rows_are_not_reused_after_the_table_has_changed(run, workers, tmp_path):
    workers.interrupt_after = 1
    run(BEAMS[:3], BARS)
    assert "Starting again" in run(BEAMS[:3], [*BARS, ["B1", 1, 1]]).err
    assert column(tmp_path / "out.csv", "steel") == ["231", "50"]


def test_a_workbook_register_with_merged_headings(tmp_path, workers):
    register, out = tmp_path / "beams.xlsx", tmp_path / "out.xlsx"
    with xlsxwriter.Workbook(register) as book:
        sheet = book.add_worksheet()
        sheet.merge_range("A1:A2", "Beam")
        sheet.merge_range("B1:C1", "Survey of 2024")
        for row, cells in enumerate([["Design load (kN)", "By"], [2000, "AB"], [5, "AB"]], 1):
            sheet.write_row(row, 1, cells)
        sheet.write_column("A3", ["B1", "Total"])
    assert xlcalc("batch", write_bars(tmp_path / "beam.xlsx"), register, "-o", out).status == 0
    assert (column(out, "Beam"), column(out, "status")) == (["B1"], ["FAIL"])
    assert "Left out as a total" in str(list(openpyxl.load_workbook(out)["Summary"].values))
