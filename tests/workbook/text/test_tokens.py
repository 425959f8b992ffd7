import pytest
from hypothesis import given
from hypothesis import strategies as st

from xlcalc.workbook.planning.ordering import Graph
from xlcalc.workbook.text.addresses import Area, area_at
from xlcalc.workbook.text.tokens import copied, spelled, tokenize


@given(st.text("aA1$:!'\"[](){}#@,. \\é_"))
def test_tokens_join_to_the_same_text(text):
    assert spelled(tokenize(text)) == text


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("A1+$A1+A$1+$A$1", "C2+$A2+C$1+$A$1"),
        ("SUM(A:$B,1:$2)", "SUM(C:$B,2:$2)"),
        ("LOG10(A1)&\"A1\"&'A1'!A1&Q1!A1", "LOG10(C2)&\"A1\"&'A1'!C2&Q1!C2"),
        ("1E5+yrs2030+t0+A1_x+T[A1]", "1E5+yrs2030+t0+A1_x+T[A1]"),
    ],
)
def test_copying_moves_only_relative_addresses(formula, expected):
    assert spelled(copied(tokenize(formula), 1, 2)) == expected


@given(
    st.lists(st.lists(st.tuples(st.integers(0, 11), st.integers(0, 4)), max_size=2), max_size=12)
)
def test_the_order_and_the_circles_match_plain_reachability(spans):
    count = len(spans)
    reach = [{n for top, more in x for n in range(top, top + more + 1) if n < count} for x in spans]
    for _ in range(count):
        reach = [direct.union(*(reach[n] for n in direct)) for direct in reach]
    reads = [[Area(0, top, 0, top + more, 0) for top, more in x] for x in spans]
    graph = Graph([area_at((0, row, 0)) for row in range(count)], reads)
    done = set()
    for group in graph.groups():
        for node in (node for node in group if node < count):
            circle = {other for other in reach[node] if node in reach[other]}
            assert circle | {node} == {other for other in group if other < count}
            assert graph.is_circle(group) == bool(circle)
            assert reach[node] - circle <= done
        done.update(group)
    assert done >= set(range(count))
