"""A filled-down column gives what its formulas give one by one, to the last bit."""

import random
import re

import pytest

from benchmarks.member_schedule import schedule
from tests.workbook import seeded_formulas
from tests.workbook.books import Done, workbook
from xlcalc.forms.session import Session
from xlcalc.workbook.planning import blocks, filled_down
from xlcalc.workbook.running import loading
from xlcalc.workbook.text.addresses import column_letters

KINDS = (None, 0, 2, -3, 0.3, 0.1, 0.1 + 0.2, 7, "7", "b", "B", "a*", ">3", '=""', True, "=NA()")
ROWS = range(11, 27)


@pytest.fixture
def both_ways(monkeypatch):
    """Checks a workbook, and gives the columns that were calculated whole."""

    def run(content, settings=None):
        made = {}

        def recording(*arguments):
            made.update(blocks.blocks_of(*arguments))
            return made

        monkeypatch.setattr(blocks, "SHORTEST_BLOCK", 8)
        monkeypatch.setattr(loading, "blocks_of", recording)
        fast = Session(content, "test.xlsx")
        columns = {column_letters(block.place[2]) for block in made}
        made = {}
        with monkeypatch.context() as patch:
            patch.setattr(filled_down, "SHORTEST_RUN", 10**9)
            plain = Session(content, "test.xlsx")
        for given in ({}, settings) if settings else ({},):
            outcomes = fast.run(given), plain.run(given)
            for formula in fast.book.formulas:
                ours, theirs = (x.calculation.value(formula.place) for x in (fast, plain))
                assert (type(ours), ours) == (type(theirs), theirs), formula
            assert outcomes[0] == outcomes[1]
        return columns

    return run


def filled_down_over_all_kinds(formulas, draw):
    """In F, G and H of each row are values of any kind. The formulas follow from J."""
    cells = dict(seeded_formulas.CELLS)
    for column in "FGH":
        values = zip(ROWS, draw.sample(KINDS, len(KINDS)), strict=True)
        cells |= {f"{column}{row}": x for row, x in values if x is not None}
    for index, formula in enumerate(formulas, start=9):
        for row in ROWS:
            text = formula.replace("@", str(row)).replace("~", str(row - 1))
            cells[f"{column_letters(index)}{row}"] = text
    return workbook(cells, seeded_formulas.NAMES | {"first": "=Sheet1!$F$11"})


def moving(formula, draw):
    """With the row's own cells for most single cells, and for some ranges."""

    def moved(address):
        fixed = re.sub(r"([A-F])(\d)", r"$\1$\2", address[0])
        if ":" in fixed:
            return draw.choice([fixed] * 4 + ["F@:H@", "G$10:G@", "F~:F@"])
        return draw.choice([fixed, "F@", "G@", "H@", "$G~"])

    return re.sub(r"\b[A-F]\d(?::[A-F]\d)?\b", moved, formula)


@pytest.mark.parametrize(
    ("seed", "count"),
    [(0, 90), *(pytest.param(n, 1500, marks=pytest.mark.thorough) for n in (1, 2))],
)
def test_seeded_formulas(seed, count, both_ways):
    draw = random.Random(seed)
    formulas = (seeded_formulas.formula(draw, False, n % 2) for n in range(4 * count))
    wanted = [moving(x, draw) for x in formulas if not re.search("OFFSET|SWITCH|picked|doubled", x)]
    assert len(both_ways(filled_down_over_all_kinds(wanted[:count], draw))) > count / 3


def test_the_shapes_that_need_care(both_ways):
    formulas = [
        *("=F@", "=IF(G@,F@,H@)", "=F@+0.2-0.3", "=0.3-0.2-F@", "=-F@-G@%", "=$A$1", "=F@-G@&H@"),
        *("=MIN(F@,9)", "=AVERAGE(F@:H@)", "=SUM(F$11:F@)", "=COUNT(F@:F$27)", "=N(F~)+first"),
        *("=COUNTIF(F:F,F@)", '=SUMIF($G$11:$G$26,">"&F@,$F$11:$F$26)', "=COUNTIF(F$11:F@,G@)"),
        *("=COUNTIFS(F:F,F@,G:G,G@)+1", "=VLOOKUP(F@,$A$1:$E$6,G@,FALSE)", "=J@&K@", "=MOD(F@,G@)"),
        "=INDEX($A$1:$E$6,MATCH(F@,$A$1:$A$6,0),2)",
    ]
    content = filled_down_over_all_kinds(formulas, random.Random(0))
    assert len(both_ways(content, {"first": "b"})) == len(formulas)


@pytest.mark.parametrize(
    "formulas",
    [
        ["=N(J~)+1"],
        ["=N(K~)+1", "=J@*2"],
        ["=$F$11:$F$26*2"],
        ["=INDEX($F$11:$F$26,N(G@))"],
        ["=ROW()"],
        ["=OFFSET(K@,-1,0)", "=N(J@)+1"],
        ["=FAILURE_PROBABILITY(N(F@))"],
    ],
)
def test_what_is_not_safe_goes_cell_by_cell(formulas, both_ways):
    assert both_ways(filled_down_over_all_kinds(formulas, random.Random(0))) == set()


def test_a_column_with_merged_cells_goes_cell_by_cell(both_ways):
    def merge(_, sheet):
        sheet.merge_range("B3:C3", "")
        sheet.write_formula("B3", "=A3+1")

    assert both_ways(workbook({f"B{n}": f"=A{n}+1" for n in range(1, 12)}, (), merge)) == set()


def test_a_member_schedule(both_ways):
    assert len(both_ways(schedule(30), {"fy": 275.0})) == 19


def test_a_column_of_a_table():
    def add_table(_, sheet):
        columns = [{"header": "d"}, {"header": "share", "formula": "=Bars[@[d]]/SUM(Bars[d])"}]
        data = [[n] for n in range(1, 121)]
        sheet.add_table("A1:B121", {"name": "Bars", "data": data, "columns": columns})

    done = Done(workbook({}, (), add_table))
    assert done["B2:B121"] == pytest.approx([n / 7260 for n in range(1, 121)])
