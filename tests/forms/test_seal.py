"""A form's frozen copy gives no verdict once it is changed, by its own formulas alone."""

import io
from pathlib import Path

import pytest

from tests.workbook.books import opened, workbook
from xlcalc.forms.freezing import freeze
from xlcalc.forms.seal import SEAL_SHEET, unsealed
from xlcalc.forms.session import Session

RELEASED = Path(__file__).parents[1] / "released/1.1.0"
CHANGED = "This is a frozen copy, and it was changed"
CELLS = {
    **{"A1": 2e11, "A2": 1.5e-12, "A3": 0, "A5": 7, "B1": "балка", "B2": "梁", "B3": True},
    "A6": "=40+5",
    "B6": "=A5*2",
    "C1": "=FAILURE_PROBABILITY(COUNTA(A1:B6)+COUNTA(Far!A:A))",
    "C2:C4": "=FAILURE_PROBABILITY(A2:A3)",
    "Far!A1": 1,
    "E1": "=" + unsealed('"sound"'),
    "E2": "=FAILURE_PROBABILITY(LEN(E1&E3))",
    "E3": "a note",
}
CHANGES = {
    "two numbers swapped": {"A1": 7, "A5": 2e11},
    "a small value among large ones": {"A2": 1.6e-12},
    "a 0 moved down": {"A3": None, "A4": 0},
    "a 0 cleared": {"A3": None},
    "a number made text": {"A5": "7"},
    "a Cyrillic letter": {"B1": "балки"},
    "a capital": {"B1": "Балка"},
    "a Chinese word": {"B2": "柱"},
    "a logical": {"B3": False},
    "an input's own sum": {"A6": "=40+6"},
    "an error in an input": {"A5": "=1/0"},
    "a frozen array": {"C3": 0.4},
    "a frozen gap": {"C4": 0},
    "a whole column": {"Far!A2": 1},
}


def edited(content, cells):
    book = opened(content, data_only=False)
    for address, value in cells.items():
        sheet, _, address = address.rpartition("!")
        (book[sheet] if sheet else book.worksheets[0])[address] = value
    book.save(saved := io.BytesIO())
    return saved.getvalue()


def verdict(content):
    return Session(content, "frozen.xlsx").run().verdict


def sealed(cells, **names):
    def validate(_, sheet):
        sheet.data_validation("A6", {"validate": "decimal", "criteria": ">", "value": 0})

    names["verdict"] = "=Sheet1!$E$1"
    return freeze(workbook(cells, names, validate), "form.xlsx").content


@pytest.fixture(scope="module")
def frozen():
    return sealed(CELLS)


@pytest.mark.parametrize("change", CHANGES)
def test_a_change_is_noticed(frozen, change):
    assert verdict(edited(frozen, CHANGES[change])).startswith(CHANGED)


def test_the_same_values_and_a_note_leave_the_verdict(frozen):
    assert verdict(frozen) == "sound"
    assert verdict(edited(frozen, {"A6": 45, "A5": "=3+4", "E3": "signed"})) == "sound"
    assert verdict(freeze(frozen, "again.xlsx").content) == "sound"
    assert opened(frozen)[SEAL_SHEET].sheet_state == "hidden"


def test_the_last_of_many_ranges_counts_as_the_first_does():
    rows = range(10, 610, 2)
    cells = {f"A{x}": 1 for x in rows} | {f"C{x}": f"=FAILURE_PROBABILITY(A{x})" for x in rows}
    frozen = sealed(cells | {"E1": CELLS["E1"], f"{SEAL_SHEET}!A1": "the user's own"})
    assert verdict(frozen) == "sound"
    assert verdict(edited(frozen, {f"C{rows[-1]}": 0})).startswith(CHANGED)


def test_answers_are_not_sealed_though_a_frozen_formula_reads_them():
    cells = {"A1": "cover", "C1": "=FAILURE_PROBABILITY(COUNTA(A1:B3))", "E1": CELLS["E1"]}
    frozen = sealed(cells, answer_keys="=Sheet1!$A$1:$A$2", answer_reasons="=Sheet1!$B$1:$B$2")
    assert verdict(edited(frozen, {"A1": None, "A2": "age", "B2": "Seen"})) == "sound"
    assert verdict(edited(frozen, {"B3": "no answer"})).startswith(CHANGED)


def test_a_released_form_notices_its_table_but_may_be_signed_and_answered():
    frozen = freeze((RELEASED / "limit-state.xlsx").read_bytes(), "form.xlsx").content
    session = Session(frozen, "frozen.xlsx")
    assert session.run({"checked_by": "AB", "answer_reasons": "Seen"}).verdict.startswith("PASS")
    means, kinds = (
        [x for (x,) in session.inputs[name] if x] for name in ("means", "distributions")
    )
    for change in ({"means": [means[::-1]]}, {"distributions": [["gumbel", *kinds[1:]]]}):
        assert session.run(change).verdict.startswith(f"NO VERDICT: {CHANGED}")
