"""A workbook calculated formula by formula, beside the engine's own recalculation of it."""

import random
import re
from pathlib import Path

import pytest

from tests.workbook import seeded_formulas
from tests.workbook.books import pf, workbook
from xlcalc.forms.session import Session
from xlcalc.workbook.engine.formulon import Engine
from xlcalc.workbook.file.book import Book
from xlcalc.workbook.planning.plan import Plan
from xlcalc.workbook.running import evaluation, one_by_one
from xlcalc.workbook.running.known_values import KnownValues
from xlcalc.workbook.text.addresses import column_letters

EXAMPLES = sorted((Path(__file__).parents[3] / "workbooks").glob("*.xlsx"))
LEFT_TO_THE_ENGINE = r"OFFSET|SWITCH|SUBTOTAL|AGGREGATE|\bLOOKUP|(SUM|AVERAGE)IF\(.*INDEX"
# What the templates' guards are made of.
GUARDS = """
    ADDRESS(<i>,COLUMN(<R>),4) COLUMN(<R>)&<v> COLUMN(<T>)+<v> COLUMNS(<T>) LOWER(<v>) REPT(<v>,<i>)
    _xlfn.NUMBERVALUE(<v>) _xlfn.ISFORMULA(<v>) YEAR(<v>) PI()*<v> IF(<c>,NA(),<v>) INDEX(<R>,0)
    SUMPRODUCT(--ISERROR(<R>)) SUMPRODUCT(--_xlfn.ISFORMULA(<R>)) SUMPRODUCT(MIN(ABS(<R>),<v>))
    SUMPRODUCT(MAX((1-ISNUMBER(<R>))*ROW(<R>))) SUMPRODUCT(LEN(SUBSTITUTE(LOWER(<v>),{"a","t"},"")))
    SUMPRODUCT(LEN(TRIM(<R>))) SUMPRODUCT(<R>*IF(<c>,<v>,<v>)) SUM(IF(<c>,{1,2},<v>))
    LEN({"ab","c"})
""".split()  # noqa: SIM905
SHAPES = (*seeded_formulas.ONE_VALUE, *seeded_formulas.OTHERS, *GUARDS)
CHAIN = {"A1": 1, "B1": "=FAILURE_PROBABILITY(A1)"}
CHAIN |= {"B2": "=FAILURE_PROBABILITY(B1)", "B3": "=FAILURE_PROBABILITY(B2)"}
BETA = {"beta": "=Sheet1!$A$1"}
RESULT = {"result": "=Sheet1!$C$1"}


@pytest.fixture
def both_ways(monkeypatch):
    def sessions(content):
        with monkeypatch.context() as patch:
            patch.setattr(one_by_one, "FEWEST_STAGES", 0)
            stepping = Session(content, "test.xlsx")
            patch.setattr(evaluation, "suits_one_by_one", lambda *_: False)
            staged = Session(content, "test.xlsx")
        assert is_one_by_one(stepping)
        return stepping, staged

    return sessions


def is_one_by_one(session):
    return isinstance(session.calculation.value.__self__, KnownValues)


def as_text(value):
    """As text, TRUE differs from 1."""
    return re.sub(r"-0\.0\b", "0.0", repr(value))


def differences(stepping, staged):
    found = {}
    for formula in stepping.book.formulas:
        one, other = (as_text(x.calculation.values(formula.area)) for x in (stepping, staged))
        if one != other:
            found[formula.text] = one, other
    return found


def seeded_workbook(draw, columns):
    """Plain formulas beside the cells that they read, where a range meets their row, and arrays."""

    def formula(as_array):
        while True:
            text = seeded_formulas.formula(draw, as_array, draw.random() < 0.6, SHAPES)
            if not re.search(LEFT_TO_THE_ENGINE, text):
                return text

    cells = dict(seeded_formulas.CELLS)
    for column in map(column_letters, range(7, 7 + columns)):
        cells |= {f"{column}{row}": formula(False) for row in range(1, 8)}
        cells |= {f"{column}{top}:{column}{end}": formula(True) for top, end in ((8, 8), (9, 15))}
    return workbook(cells, seeded_formulas.NAMES)


@pytest.mark.parametrize("seed", range(3))
def test_seeded_formulas_come_out_alike_as_their_cells_change(seed, both_ways):
    sessions = both_ways(seeded_workbook(random.Random(seed), 100))
    for settings in ({}, {"gap": 1.0, "word": "7"}, {"gap": True}, {"loads": [[2.0], [None]]}, {}):
        one, other = (session.run(settings) for session in sessions)
        assert differences(*sessions) == {}
        assert [x.cell for x in one.problems] == [x.cell for x in other.problems]
        assert one.warnings == other.warnings


@pytest.mark.thorough
@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_an_example_comes_out_alike_through_a_run_of_slips(path, both_ways):
    sessions, draw = both_ways(path.read_bytes()), random.Random(path.name)
    numbers = {name: x for name, x in sessions[0].inputs.items() if isinstance(x, float)}
    for factors in ([], [None], [0.9, 1.1], [10], [-1], []):
        slips = zip(draw.sample(sorted(numbers), len(factors)), factors, strict=True)
        settings = {name: factor and factor * numbers[name] for name, factor in slips}
        one, other = (session.run(settings) for session in sessions)
        assert differences(*sessions) == {}, settings
        assert (one.problems, one.warnings) == (other.problems, other.warnings)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_every_example_is_calculated_so(path):
    book = Book(path.read_bytes())
    assert one_by_one.suits_one_by_one(book, Plan(book))


def test_what_follows_an_unmoved_value_is_not_calculated_again(monkeypatch):
    cells = CHAIN | {"B1": "=FAILURE_PROBABILITY(ABS(A1))", "C1": "=B3*2", "C2": "=A1*3"}
    session = Session(workbook(cells, BETA | {"twice": "=Sheet1!$C$1"}), "test.xlsx")
    session.run()
    asked, real = [], Engine.evaluate
    monkeypatch.setattr(Engine, "evaluate", lambda *x: asked.append(x[2]) or real(*x))
    assert session.run({"beta": -1.0}).results == {"twice": pytest.approx(2 * pf(pf(pf(1))))}
    assert "A1*3" in asked
    assert "B3*2" not in asked


def test_a_cell_that_goes_from_1_to_true_has_moved():
    session = Session(workbook(CHAIN | {"C1": "=ISNUMBER(A1)"}, BETA | RESULT), "test.xlsx")
    assert [session.run({"beta": x}).results["result"] for x in (1.0, True)] == [True, False]


@pytest.mark.parametrize(
    ("formula", "times_beta"),
    [
        ('=INDIRECT("A"&1)', 1),
        ("=OFFSET(A2,-1,0)", 1),
        ('=SUMIF(D1:D2,">0",A1)', 1),
        ("=SUBTOTAL(9,E1:E2)", 1),
        ("=SUM(A:A)", 1),
        ("=SUM(Sheet1:Other!A1)", 1),
        ("=doubled", 2),
    ],
)
def test_a_formula_follows_a_change_however_it_reads(formula, times_beta):
    cells = CHAIN | {"C1": formula, "D1": 1, "E1": "=A1", "E2": "=SUBTOTAL(9,A1)", "Other!B1": 1}
    if "SUBTOTAL" not in formula:
        del cells["E2"]
    names = BETA | RESULT | {"doubled": "=2*Sheet1!$A$1"}
    session = Session(workbook(cells, names), "test.xlsx")
    found = [session.run({"beta": x}).results["result"] for x in (2.0, 3.0)]
    assert found == [2 * times_beta, 3 * times_beta]


def test_a_formula_that_cannot_be_read_is_reported_as_otherwise(both_ways):
    cells = {"A1": 1, "C1": ("=FAILURE_PROBABILITY(A1)+*2", 5), "C2": "=FAILURE_PROBABILITY(A1+*2)"}
    sessions = both_ways(workbook(cells | {"C3": "=A1+*2", "C4": "=C1*2"}))
    one, other = (session.run() for session in sessions)
    assert {x.cell for x in one.problems} == {"C1", "C2", "C3"}
    assert one.problems == other.problems
    assert differences(*sessions) == {}
