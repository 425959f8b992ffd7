import pytest

from tests.workbook.books import Done, patched, pf, workbook

CELLS = {"A1": 2, "A2": 3, "A3": "=A1*10+A2", "A4": "=SUM(D2:E3)", "D2": ("=X", 5)}


def with_table(cells, attributes):
    table = f'<f t="dataTable" ref="D2:E3" {attributes}/>'
    return Done(patched(workbook(CELLS | cells), "<f>X</f>", table))


def test_two_inputs():
    cells = {"C1": "=A3", "D1": 4, "E1": "=D1+1", "C2": 6, "C3": 7}
    done = with_table(cells, 'dt2D="1" dtr="1" r1="A1" r2="A2"')
    assert (done["D2:E3"], done["A1:A4"], done.problems) == ([46, 56, 47, 57], [2, 3, 23, 206], {})


def test_one_input_down_a_column_through_our_function():
    done = with_table({"D1": "=A3", "E1": "=FAILURE_PROBABILITY(A1)", "C2": 0, "C3": 1}, 'r1="A1"')
    assert done["D2:E3"] == pytest.approx([3, 0.5, 13, pf(1)])
    assert done["E1"] == pytest.approx(pf(2))


def test_one_input_along_a_row():
    done = with_table({"C2": "=A3", "C3": "=-A2", "D1": 4, "E1": 5}, 'dtr="1" r1="A2"')
    assert done["D2:E3"] == [24, 25, -4, -5]


@pytest.mark.parametrize(
    ("result", "attributes"), [("=A3", 'r1="A3"'), ("=A4", 'r1="A1"'), ("=A3", 'r1="A1" del1="1"')]
)
def test_one_that_cannot_be_worked_out_keeps_its_values(result, attributes):
    done = with_table({"D1": result, "C2": 0, "C3": 1}, attributes)
    assert done["D2"] == 5
    assert "data table" in done.problems["D2"]
