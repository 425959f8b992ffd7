import pytest

import xlcalc
from tests.probability.cases import R_AND_S

HEADER = ["Expression", "Relation", "Value", "Error SD", "Time"]
PROOF = ["R", ">", 8]


def beta(evidence):
    return xlcalc.limit_state_beta("R-S", R_AND_S, evidence=evidence)


@pytest.mark.parametrize(
    "table",
    [
        [HEADER, PROOF],
        [["Found in May"], HEADER, [""] * 5, PROOF, [None, "="]],
        [["=r ", " ≥", "8,0", 0, 20]],
        [[*HEADER, "Remarks"], [*PROOF, None, None, "load test"]],
        [[*HEADER[:3], "Age, years"], [*PROOF, 20]],
        [["No.", "Age", "Value", "Relation", "Expression"], [1, 20, 8, ">", "R"]],
        [["What", "Is", "Proof load"], PROOF],
        [[title, cell] for title, cell in zip(HEADER, PROOF, strict=False)],
    ],
)
def test_a_table_as_people_type_it_gives_the_clean_result(table):
    assert beta(table) == beta([PROOF])


@pytest.mark.parametrize("table", [[[None] * 5] * 3, [[""] * 5], [HEADER, [""] * 5]])
def test_an_empty_table_is_no_evidence(table):
    assert beta(table) == beta(None)


@pytest.mark.parametrize(
    ("table", "reason"),
    [
        ([["R", "=", 12]], "row 1 of evidence: a measurement needs an error sd"),
        ([HEADER, ["R", "about", 12, 1]], 'row 2 of evidence: its relation is "about"'),
        ([PROOF, ["R"]], "row 2 of evidence: its relation is empty"),
        ([["R>8"], PROOF], 'begins with "R>8" alone'),
        ([["R>8"]], 'begins with "R>8" alone'),
        ([["R", ">"]], "its value is empty"),
        ([["R", ">", "eight"]], 'its value is "eight"'),
        ([[None, ">", 8]], "its expression must be text"),
        ([["R", ">", 8, -1]], "its error sd is -1"),
        ([["R", ">", 8, 0, -1]], "its time is -1"),
        ([[*HEADER[:3], "Error CoV"], ["R", "=", 12, 0.1]], 'is headed "Error CoV"'),
        ([PROOF] * 200, "the limit is 100"),
    ],
)
def test_a_bad_row_is_named(table, reason):
    with pytest.raises(xlcalc.InputError, match=reason):
        beta(table)
