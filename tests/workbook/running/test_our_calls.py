import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.workbook.books import Done, calculated, patched, pf, workbook

PF = "FAILURE_PROBABILITY"
BETAS = {"A1": 1, "A2": 2, "A3": 3}


@pytest.mark.parametrize(
    "spelling",
    [
        PF,
        PF.lower(),
        f"[1]!{PF}",
        f"[12]!xlcalc_udfs.{PF}",
        f"_xll.{PF}",
        f"_xludf.{PF}",
        f"_xldudf_XLCALC_{PF}",
        f"xlcalc.xlam!{PF}",
        f"'C:\\Users\\O''Neil (x)\\xlcalc.xlam'!{PF}",
        f"@{PF}",
    ],
)
@pytest.mark.parametrize("frame", ["={}(A1)", "=1*{}(A1)", "=_xlfn.SINGLE({}(A1:A2))"])
def test_every_spelling_that_excel_saves(spelling, frame):
    content = workbook(BETAS | {"B1": "=X"})
    formula = frame.format(spelling)[1:].replace("\\", "\\\\")
    done = Done(patched(content, "<f>X</f>", f"<f>{formula}</f>"))
    assert done["B1"] == pytest.approx(pf(1))
    assert not done.problems


def test_a_name_within_text_is_no_call():
    assert calculated({"A1": f'="[1]!{PF}(""A1"")"'})["A1"] == f'[1]!{PF}("A1")'


@pytest.mark.parametrize("sheet", ["Pier 3", "O'Neil", "Опора", "A1", "a!b", '(1,"2")', "xlcalc 1"])
def test_sheets_with_any_name(sheet):
    quoted = "'" + sheet.replace("'", "''") + "'"
    cells = {"A1": 2, "B1": f"={PF}(A1*1)", "B2": f'={PF}(INDIRECT("A1"))'}
    done = calculated(cells | {"Other!A1": f"={PF}({quoted}!A1)+{quoted}!B1"}, sheet=sheet)
    assert [*done["B1:B2"], done["Other!A1"]] == pytest.approx([pf(2), pf(2), 2 * pf(2)])


def test_shared_formulas():
    content = workbook(BETAS | {"B1": "=X", "B2": "=Y", "B3": "=Y"})
    content = patched(content, "<f>X", f'<f t="shared" ref="B1:B3" si="0">[1]!{PF}(A1)+$A$1+A$2')
    done = Done(patched(content, "<f>Y</f>", '<f t="shared" si="0"/>'))
    assert done["B1:B3"] == pytest.approx([pf(1) + 3, pf(2) + 3, pf(3) + 3])


def test_a_fixed_array_is_padded_filled_and_cut_as_in_excel():
    done = calculated(
        BETAS
        | {"B1:B4": f"={PF}(A1:A3)", "C1:D2": f"={PF}(A3)", "E1:E2": f"={PF}(A1:A3*1)"}
        | {"F2:F3": f"={PF}(ROW())"}
    )
    assert done["B1:B4"] == pytest.approx([pf(1), pf(2), pf(3), "#N/A"])
    assert done["C1:D2"] == pytest.approx([pf(3)] * 4)
    assert done["E1:E3"] == pytest.approx([pf(1), pf(2), None])
    assert done["F2:F3"] == pytest.approx([pf(2), pf(3)])
    assert not done.problems


def test_a_spill_grows_shrinks_and_feeds_other_calls():
    cells = {"A1": 3, "B1#": f"={PF}(SEQUENCE(A1))", "C1#": "=BETA_FROM_PF(ANCHORARRAY(B1))"}
    names = {"count": "=Sheet1!$A$1", "curve": "=_xlfn.ANCHORARRAY(Sheet1!$C$1)"}
    grown = calculated(cells | {"D1": "=BETA_FROM_PF(B3)"}, names)
    assert grown["C1:C4"] == pytest.approx([1, 2, 3, None])
    assert grown["D1"] == pytest.approx(3)
    shrunk = Done(grown.content, {"count": 2})
    assert shrunk["B1:B3"] == pytest.approx([pf(1), pf(2), None])
    assert shrunk.outcome.results["curve"] == [[pytest.approx(1)], [pytest.approx(2)]]


def test_a_blocked_spill_is_reported_and_overwrites_nothing():
    done = calculated(BETAS | {"B1#": f"={PF}(A1:A3)", "B3": "mine"})
    assert done["B1:B3"] == ["#VALUE!", None, "mine"]
    assert "#SPILL!" in done.problems["B1"]


def test_a_plain_formula_shows_the_first_result_and_intersects_its_operands():
    cells = {"B2": f"={PF}(A1:A3)", "C2": f"={PF}(A1:A3*1)", "D2": f"=SUM(2*{PF}(A1:A3))"}
    done = calculated(BETAS | cells)
    assert done["B2:D2"] == pytest.approx([pf(1), pf(2), 2 * (pf(1) + pf(2) + pf(3))])
    assert done["B3"] is None


def test_tables():
    def add_table(_, sheet):
        columns = [{"header": "β [-]"}, {"header": "Pf", "formula": f"={PF}(Piers[@[β '[-']]])"}]
        sheet.add_table("A1:B3", {"name": "Piers", "columns": columns, "data": [[1], [2]]})

    cells = {"D1": f"=SUM({PF}(Piers[β '[-']]))", "D2": "=BETA_FROM_PF(MIN(Piers[[#All],[Pf]]))"}
    done = calculated(cells | {"D3": "=ROWS(Piers)"}, prepare=add_table)
    assert done["B2:B3"] == pytest.approx([pf(1), pf(2)])
    assert done["D1:D3"] == pytest.approx([pf(1) + pf(2), 2, 2])


def test_names_of_either_scope_on_cells_and_on_formulas():
    names = {
        "beta": "=Sheet1!$A$1",
        "Other!beta": "=Sheet1!$A$2",
        "risk": f"=[1]!{PF}(Sheet1!$A$3)",
        "doubled": "=Sheet1!$A$1:$A$2*2",
        "above": "=Sheet1!A1048576",
        "chance": f"=_xlfn.LAMBDA(_xlpm.b,{PF}(_xlpm.b))",
    }
    formulas = ["beta", "Other!beta", "doubled", "above"]
    cells = {f"{x}4": f"=SUM({PF}({f}))" for x, f in zip("BCDA", formulas, strict=True)}
    cells |= {"E4": "=risk*2", "F4": "=chance(2)", "Other!A1": f"={PF}(beta+0)"}
    done = calculated(BETAS | cells, names)
    expected = [pf(3), pf(1), pf(2), pf(2) + pf(4), 2 * pf(3), pf(2)]
    assert done["A4:F4"] == pytest.approx(expected)
    assert done["Other!A1"] == pytest.approx(pf(2))


def test_variables_of_let():
    formula = f"=_xlfn.LET(_xlpm.b,A2,_xlpm.p,{PF}(_xlpm.b),BETA_FROM_PF(_xlpm.p)+_xlpm.b)"
    assert calculated(BETAS | {"B1": formula})["B1"] == pytest.approx(4)


def test_a_call_that_map_makes_is_reported():
    formula = f"=SUM(_xlfn.MAP(A1:A3,_xlfn.LAMBDA(_xlpm.b,{PF}(_xlpm.b))))"
    done = calculated(BETAS | {"B1": (formula, 7)})
    assert done["B1"] == 7
    assert "not recalculated" in done.problems["B1"]


@pytest.mark.parametrize("empty", ["Z9", "", "(Z9)", "IF(TRUE,Z9)", "INDEX(Z1:Z9,2)", '""'])
def test_an_empty_argument_is_never_zero(empty):
    done = calculated(
        {"A1": f"=RELIABILITY_INDEX(9,3,{empty},4)", "A2": f"=RELIABILITY_INDEX(9,3,4,4,{empty},)"}
    )
    assert "mean_s is empty" in done.problems["A1"]
    assert done["A2"] == pytest.approx(1)


def test_zero_is_not_empty_and_true_is_not_one():
    done = calculated({"A1": 0, "B1": f"={PF}(A1*1)", "B2": f"={PF}(1)", "B3": f"={PF}(TRUE)"})
    assert done["B1:B3"] == pytest.approx([0.5, pf(1), "#VALUE!"])


@pytest.mark.parametrize(
    "formula",
    [
        "IF(A1=1,{taken},{passed})",
        "IF(A1=2,{passed},IF(A1=1,{taken},{passed}))",
        "IFERROR({taken},{passed})",
        "_xlfn.IFNA(NA(),{taken})+IFERROR(0,{passed})",
        "CHOOSE(A2,{passed},{taken},{passed})",
        "_xlfn.IFS(A1=2,{passed},A1=1,{taken},{passed}>0,{passed})",
        "_xlfn.SWITCH(A2,1,{passed},2,{taken},{passed})",
        "_xlfn.SWITCH(A3,1,{passed},{taken})",
    ],
)
def test_only_the_branch_that_is_taken_is_calculated(formula, calls_made):
    done = calculated(BETAS | {"B1": "=" + formula.format(taken=f"{PF}(2)", passed=f"{PF}(9)")})
    assert done["B1"] == pytest.approx(pf(2))
    assert calls_made == [(PF, 2)]


def test_no_call_is_made_twice_or_before_its_arguments_are_known(calls_made):
    cells = {"A1": f"={PF}(IFERROR(A2,7))", "A2": f"=IFERROR({PF}(A3),8)", "A3": f"={PF}(0)"}
    done = calculated(cells | {"A4": f"={PF}(0)", "A5": "=OFFSET(A1,0,0)"})
    assert done["A5"] == pytest.approx(pf(pf(0.5)))
    assert len(calls_made) == 3


def test_a_chain_that_no_formula_spells_out():
    cells = {f"A{row}": f'={PF}(INDIRECT("A"&ROW()+1))' for row in range(1, 4)}
    done = calculated(cells | {"A4": 0})
    assert done["A1"] == pytest.approx(pf(pf(0.5)))
    assert not done.problems


def test_a_long_chain_through_native_formulas():
    cells = {"A1": 0} | {f"A{n + 1}": f"=A{n}+BETA_FROM_PF({PF}(A{n}*0+1))" for n in range(1, 301)}
    assert calculated(cells)["A301"] == pytest.approx(300)


def test_more_array_arguments_than_there_are_sheets_to_spill_on():
    done = calculated(BETAS | {f"B{n}": f"=SUM({PF}({{0;1}}+{n}/100))" for n in range(1, 81)})
    assert done["B1:B80"] == pytest.approx([pf(n / 100) + pf(1 + n / 100) for n in range(1, 81)])


def test_a_whole_column_ends_where_the_sheet_does(calls_made):
    done = calculated(BETAS | {"B1": f"=SUM({PF}(A:A))"})
    assert done["B1"] == pytest.approx(pf(1) + pf(2) + pf(3))
    assert calls_made == [(PF, [[1], [2], [3]])]


def test_our_functions_see_what_excel_would_give_them():
    done = calculated({"A1": f'={PF}(LEN(TEXT(12345,"0.0E+00"))+CEILING(-4.5,1))'})
    assert done["A1"] == pytest.approx(pf(len("1.2E+04") - 4))


@given(
    st.lists(st.tuples(st.integers(0, 99), st.integers(0, 3)), min_size=1, max_size=10),
    st.randoms(),
)
def test_any_web_of_calls_in_any_layout(steps, shuffling):
    rows = list(range(1, len(steps) + 2))
    shuffling.shuffle(rows)
    cells, values = {f"A{rows[0]}": 0.25}, [0.25]
    for row, (pick, kind) in zip(rows[1:], steps, strict=True):
        source, x = f"A{rows[pick % len(values)]}", values[pick % len(values)]
        cells[f"A{row}"], value = [
            (f"={PF}({source})", pf(x)),
            (f"={source}*2-1", x * 2 - 1),
            (
                f"=IF({source}>0.3,{PF}(-{source}),{PF}({PF}({source})))",
                pf(-x if x > 0.3 else pf(x)),
            ),
            (f"=SUM({PF}({source}+{{0,1}}))", pf(x) + pf(x + 1)),
        ][kind]
        values.append(value)
    done = calculated(cells)
    assert [done[f"A{row}"] for row in rows] == pytest.approx(values, abs=1e-12)


def test_index_hands_on_our_error_and_picks_from_our_array():
    cells = {"B2": '=IF(SUM(A1:A3),INDEX(BETA_FROM_PF(2),2,2),"")'}
    done = calculated(BETAS | cells | {"B3": f'=IF(SUM(A1:A3),INDEX({PF}(A1:A3),2,1),"")'})
    assert done["B2:B3"] == ["#NUM!", pytest.approx(pf(2))]
    assert "pf is 2" in done.problems["B2"]
