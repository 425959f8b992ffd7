"""Telling a skipped argument from a 0, and finding a cell's reason, from the formulas alone."""

import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.addin.functions import warn_above_five
from xlcalc.addin.libreoffice import wire
from xlcalc.addin.libreoffice.call_sites import CallSites, Reference
from xlcalc.addin.libreoffice.session import Session
from xlcalc.functions.cells import CellError

B2, C2 = Reference(1, 1, [[5.0]]), Reference(2, 1, [[5.0]])
NAMES = [["cover", "$'It''s (1)'.$B$2:$B$9"], ["twice", "$A.$B$2"], ["twice", "$A.$C$2"]]


@pytest.mark.parametrize(
    ("formulas", "arguments", "skips"),
    [
        (["=F(1;;3)"], [1.0, 0.0, 3.0], [{1}]),
        (["=F(1;0;3)", "=F(2;;3)", "=G(1;;3)", "=F(1;;3;4)"], [1.0, 0.0, 3.0], [set()]),
        (["=F(1;0;3)", "=F(1; ;3)"], [1.0, 0.0, 3.0], [set(), {1}]),
        (["=F(1;A1-A2;3)", "=F(1;;3)"], [1.0, 0.0, 3.0], [set(), {1}]),
        (["=F(1;A1;3)", "=F(1;;3)"], [1.0, 0.0, 3.0], [{1}]),
        (["=F(B2;)\n=F(C2;0)"], [B2, 0.0], [{1}]),
        (["=F(Cover;)", "=F($Other.C2;0)"], [C2, 0.0], [set()]),
        (["=F(twice;)"], [C2, 0.0], [{1}]),
        (['{=IF(x;f("a;"")";{1;2|3;4};;SUM(1;2));"F(")}'], ['a;")', [[1.0]], 0.0, 3.0], [{2}]),
        (["=F(-1.5E-03;)"], [-0.0015, 0.0], [{1}]),
        (["=SUM(1;2)"], [0.0], []),
    ],
)
def test_the_formulas_show_what_was_skipped(formulas, arguments, skips):
    assert CallSites(formulas, NAMES).skips("F", arguments) == set(map(frozenset, skips))


@given(st.text(alphabet="F(){};\"'$A1.=\n "))
def test_no_text_around_a_formula_hides_it(other):
    assert frozenset({0}) in CallSites([other, "=G(;1)"], []).skips("G", [0.0, 1.0])


def _session(*formulas):
    return Session(lambda: (list(formulas), []))


def test_two_readings_give_a_result_only_where_they_agree():
    both = _session("=RELIABILITY_INDEX(9;3;4;4;)", "=RELIABILITY_INDEX(9;3;4;4;0)")
    assert both.call("RELIABILITY_INDEX", 9.0, 3.0, 4.0, 4.0, 0.0) == 1
    both = _session("=CENTRAL_SAFETY_FACTOR(;4)", "=CENTRAL_SAFETY_FACTOR(0;4)")
    assert "skipped argument" in both.call("CENTRAL_SAFETY_FACTOR", 0.0, 4.0).reason
    assert _session().call("CENTRAL_SAFETY_FACTOR", 0.0, 4.0).code == "#VALUE!"


def test_a_cell_gets_its_own_reason_and_not_its_neighbours():
    formulas = ("=BETA_FROM_PF(A1+A2)", "=BETA_FROM_PF(7)")
    session = _session(*formulas)
    for formula, value in zip(formulas, (3, 7), strict=True):
        session.watch()
        session.call("BETA_FROM_PF", 3.0)
        session.call("BETA_FROM_PF", 7.0)
        reason = f"BETA_FROM_PF: pf is {value}; it must be above 0 and below 1"
        assert session.reasons(formula) == reason


@pytest.mark.parametrize("other", ["=FAILURE_PROBABILITY(1)", "=FAILURE_PROBABILITY(A1+A2)"])
def test_a_cell_gets_its_own_warning_even_from_the_cache(monkeypatch, other):
    warn_above_five(monkeypatch, "It is high.")
    warned = "=BETA_FROM_PF(FAILURE_PROBABILITY(7))"
    session, found = _session(other, warned), []
    for formula in (other, warned, warned):
        session.watch()
        session.call("FAILURE_PROBABILITY", 1.0)
        session.call("BETA_FROM_PF", session.call("FAILURE_PROBABILITY", 7.0))
        found.append(session.reasons(formula))
    assert found == ["", *["Warning from FAILURE_PROBABILITY: It is high."] * 2]


def test_a_function_of_another_version_is_an_error():
    assert _session().call("NO_SUCH", 1.0).code == "#NAME?"


_CELLS = st.none() | st.text() | st.floats(allow_nan=False) | st.just(CellError("#N/A"))


@given(st.lists(st.lists(_CELLS, max_size=3), max_size=3))
def test_values_cross_the_connection_unchanged(rows):
    assert wire.read(io.BytesIO(wire.encoded(rows))) == rows
