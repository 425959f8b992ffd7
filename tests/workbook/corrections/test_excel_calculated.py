"""Against workbooks that Excel itself calculated, read back with openpyxl."""

import io
import math
import re

import pytest
from openpyxl import load_workbook

from tests.workbook.books import opened, parts, zipped
from xlcalc.forms.freezing import freeze
from xlcalc.forms.recalculation import recalculate

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


def formula_cells(content):
    """For each sheet, the cells that formulas fill, each with the cell that has the formula."""
    for sheet in opened(content, data_only=False).worksheets:
        filled = {}
        for cell in (x for row in sheet.iter_rows() for x in row if x.data_type == "f"):
            area = getattr(cell.value, "ref", cell.coordinate)
            block = sheet[area] if ":" in area else [[cell]]
            filled |= {x.coordinate: cell.coordinate for row in block for x in row}
        yield sheet.title, filled


def without_results(content, filled):
    found = parts(content)
    book = load_workbook(io.BytesIO(content), read_only=True)
    for title, cells in filled.items():

        def emptied(cell, cells=cells):
            return (
                re.sub(r'<v[ >].*?</v>| t="(s|str|e|b)"', "", cell[0], flags=re.S)
                if cell[1] in cells
                else cell[0]
            )

        part = book[title]._worksheet_path
        xml = re.sub(r'<c r="(\w+)"[^>]*(?<!/)>.*?</c>', emptied, found[part].decode(), flags=re.S)
        found[part] = xml.encode()
    return zipped(found)


def same(excels, ours):
    if {type(excels), type(ours)} <= {int, float}:
        return math.isclose(excels, ours, rel_tol=1e-9, abs_tol=1e-14)
    return type(excels) is type(ours) and excels == ours


@pytest.mark.parametrize(
    ("folder", "count", "agreeing"), [("excel-calculated", 94, 93), ("engineers-workbooks", 5, 5)]
)
def test_values_agree_with_excel_or_are_reported(folder, count, agreeing, outside_data):
    paths = sorted((outside_data / folder).glob("*.xlsx"))
    disagreeing = []
    for path in paths:
        content = path.read_bytes()
        filled = dict(formula_cells(content))
        done = recalculate(without_results(content, filled), path.name)
        excels, ours = opened(content), opened(done.content)
        wrong = {
            (title, anchor)
            for title, cells in filled.items()
            for cell, anchor in cells.items()
            if not same(excels[title][cell].value, ours[title][cell].value)
        }
        assert wrong <= {(x.sheet, x.cell) for x in done.outcome.problems}, path.name
        disagreeing += [path.name] if wrong else []
    assert (len(paths), len(paths) - len(disagreeing)) == (count, agreeing), disagreeing


def test_another_add_ins_workbook_comes_through_intact(outside_data):
    content = (outside_data / "saved-with-an-addin-link.xlsx").read_bytes()
    done = recalculate(content, "linked.xlsx")
    before, after = parts(content), parts(done.content)
    assert list(before) == list(after)
    for name in before:
        if not re.match(r"xl/(worksheets|charts)/\w+\.xml", name):
            assert before[name] == after[name]
    formulas = re.compile(rb"<f[ >].*?(?:</f>|/>)")
    assert [formulas.findall(x) for x in before.values()] == [
        formulas.findall(x) for x in after.values()
    ]
    excels, ours, written = opened(content), opened(done.content), opened(content, data_only=False)
    foreign = set()
    for title, cells in formula_cells(content):
        for cell in cells:
            assert same(excels[title][cell].value, ours[title][cell].value)
            if "[1]!" in str(written[title][cell].value):
                foreign.add((title, cell))
    assert len(foreign) > 200
    assert foreign <= {(x.sheet, x.cell) for x in done.outcome.problems if "not recalc" in x.reason}


def test_its_frozen_copy_has_no_link(outside_data):
    content = (outside_data / "saved-with-an-addin-link.xlsx").read_bytes()
    frozen = freeze(content, "linked.xlsx").content
    left = re.compile(rb"externalLink|externalReference|calcChain|\[1\]!")
    assert not [name for name, x in parts(frozen).items() if left.search(name.encode() + x)]
    assert (
        opened(frozen)["Sample Calcs"]["D10"].value == opened(content)["Sample Calcs"]["D10"].value
    )
    assert not recalculate(frozen, "frozen.xlsx").outcome.problems
