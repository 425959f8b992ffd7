import pytest

from tests.workbook.books import Done, calculated, patched, pf, workbook

BAD = "BETA_FROM_PF(2)"


def test_an_error_is_reported_where_it_arises_and_not_where_it_passes():
    cells = {"A1": "=SUM(B1:B50)", "A2": "=FAILURE_PROBABILITY(A1)", "C1": f"={BAD}"}
    done = calculated(cells | {f"B{n}": "=$C$1*2" for n in range(1, 51)} | {"D1": "=1/Z1"})
    assert done["A2"] == "#NUM!"
    assert list(done.problems) == ["C1", "D1"]
    assert done.problems["C1"].startswith("#NUM! BETA_FROM_PF: pf is 2")
    assert done.problems["D1"].startswith("#DIV/0!")


def test_an_error_that_the_formula_catches_or_never_reaches_is_no_problem():
    cells = {"A1": f"=IFERROR({BAD},0)", "A2": f"=IF(A1=0,1,{BAD})", "B1": 0.5, "B2": "n/a"}
    done = calculated(cells | {"C1:C2": '=IF(ISNUMBER(B1:B2),BETA_FROM_PF(B1:B2),"-")'})
    assert [*done["A1:A2"], *done["C1:C2"]] == [0, 1, 0, "-"]
    assert not done.problems


def test_the_bad_cell_of_an_array_is_named():
    done = calculated({"A1": 0.5, "A2": 7, "A3": 0.1, "B1:B3": "=BETA_FROM_PF(A1:A3)"})
    assert list(done.problems) == ["B2"]
    assert "pf is 7" in done.problems["B2"]


def test_an_unknown_function_is_reported_even_within_iferror():
    done = calculated({"A1": "=IFERROR(BETA_FROM_FP(0.1),9)", "A2": "=A1+1"})
    assert done["A1:A2"] == ["#NAME?", "#NAME?"]
    assert list(done.problems) == ["A1"]
    assert "did you mean BETA_FROM_PF?" in done.problems["A1"]


@pytest.mark.parametrize(
    "formula",
    ["[1]!PropsSI(1)", "_xll.ERF(1)", "MyMacro(1)", "[1]Loads!A1", "'[2]My loads'!A1", "linked"],
)
def test_what_lies_outside_keeps_its_stored_value(formula):
    cells = {"A1": (f"={formula}*2", 3), "A2": "=A1+1", "B1:B2": (f"={formula}", "x")}
    done = calculated(cells, {"linked": "=[1]Loads!$A$1"})
    assert [*done["A1:A2"], done["B1"]] == [3, 4, "x"]
    assert list(done.problems) == ["A1", "B1"]
    assert all("not recalculated" in reason for reason in done.problems.values())


@pytest.mark.parametrize(
    "cells",
    [
        {"A1": "=A1+1"},
        {"A1": "=IFERROR(A1+1,0)"},
        {"A1": "=B1", "B1": "=SUM(A1:A3)"},
        {"A1": "=FAILURE_PROBABILITY(B1)", "B1": "=IFERROR(A1,1)"},
        {"A1": '=INDIRECT("A1")+1'},
        {"A1": '=1E6+INDIRECT("A1")-999999.999'},
        {"A1": '=INDIRECT("B1")', "B1": "=A1+1"},
        {"A1": "=INDEX(A:A,1)+1"},
        {"A1": '=FAILURE_PROBABILITY(INDIRECT("A1"))'},
        {"A1": '=FAILURE_PROBABILITY(IFERROR(INDIRECT("A1"),1))'},
    ],
)
def test_a_circular_reference_is_reported_once(cells):
    (reason,) = calculated(cells | {"D1": "=A1"}).problems.values()
    assert "circular reference" in reason


@pytest.mark.parametrize(
    "cells",
    [
        {"A2": "=OFFSET(A1,0,1)-E1"},
        {"A2": '=-E1+INDIRECT("B1")'},
        {"A2#": "=B1:B2-E1"},
        {"A2:A3": "=OFFSET(A1,0,1)-E1"},
        {"A2": "=SUM(_xlfn.ANCHORARRAY(G1))-E1", "G1#": "=B1:B2"},
        {"A2": "=G1+B1-E1", "G1": "=OFFSET(F1,1,0)"},
        {"A2": "=FAILURE_PROBABILITY(0)*OFFSET(A1,0,1)-E1/2"},
    ],
)
def test_a_difference_that_is_rounded_to_0_is_no_circle(cells):
    done = calculated({"B1": 0.3, "E1": "=0.1+0.2"} | cells)
    assert (done["A2"], done.problems) == (0, {})


def test_looking_at_its_own_place_makes_no_circle():
    cells = {"A1": 0, "A2": "=INDEX(A:A,ROW()-1)", "A3": "=OFFSET(A3,-1,0)", "A4": "=ROWS(A$1:A4)"}
    done = calculated(cells | {"A5": "=FAILURE_PROBABILITY(INDEX(A:A,3))", "A6": "=OFFSET(Z1,1,0)"})
    assert done["A1:A6"] == [0, 0, 0, 4, 0.5, 0]
    assert not done.problems


def test_a_deliberate_gap_is_a_problem_only_in_a_named_result():
    cells = {"A1": "=IF(Z1>0,Z1,NA())", "A2": "=A1*2", "A3": "=MATCH(9,Z1:Z3,0)"}
    assert list(calculated(cells).problems) == ["A3"]
    named = calculated(cells, {"life": "=Sheet1!$A$2"})
    assert named.problems["A2"] == "the result life is #N/A"


@pytest.mark.parametrize(
    ("verdict", "reason"),
    [
        ('"NO VERDICT: cover is empty"', "NO VERDICT: cover is empty"),
        ("Z1", "the verdict is #DIV/0!"),
        ('"FAIL: too thin"', None),
    ],
)
def test_no_verdict_is_a_problem_and_a_failed_one_is_not(verdict, reason):
    done = calculated({"A1": f"={verdict}", "Z1": "=1/0"}, {"Verdict": "=Sheet1!$A$1"})
    assert done.problems.get("A1") == reason


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("=covr*2", "covr is not defined; did you mean cover?"),
        ("=SUM(1;2)", "cannot be read"),
        ("=IFERROR(BETA_FROM_PF(1+),0)", "cannot be read"),
        ("=BETA_FROM_PF(0.1)+", "cannot be read"),
    ],
)
def test_a_slip_in_typing_is_named(formula, words):
    assert words in calculated({"A2": formula}, {"cover": "=Sheet1!$A$1"}).problems["A2"]


def test_a_pasted_error_is_traced():
    content = patched(workbook({"A2": 7, "B1": "=SUM(A:A)"}), "><v>7</v>", ' t="e"><v>#N/A</v>')
    assert Done(content).problems == {"B1": "#N/A it reads this error in Sheet1!A2"}


def test_a_name_that_hides_a_function_is_reported():
    done = calculated({"A1": "=BETA_FROM_PF(0.1)"}, {"beta_from_pf": "=Sheet1!$A$1"})
    assert "hides the function BETA_FROM_PF" in done.problems["A1"]


@pytest.mark.parametrize("typed", ["2,5", "2.5", "\u00a02.5 "])
def test_a_number_typed_as_text_is_read_by_our_functions_and_named_by_excels(typed):
    done = calculated({"A1": typed, "B1": "=FAILURE_PROBABILITY(A1)", "B2": "=A1*2"})
    assert done["B1"] == pytest.approx(pf(2.5))
    assert done["B2"] == 5 or "Sheet1!A1 is the text" in done.problems["B2"]
