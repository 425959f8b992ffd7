"""Forms edited in a real LibreOffice, where their own formulas must notice it."""

import pytest

from tests.assessments.filling_in import TOP
from tests.assessments.jobs import built
from xlcalc.assessments.catalogue import TEMPLATES
from xlcalc.forms.freezing import freeze
from xlcalc.forms.recalculation import recalculate
from xlcalc.forms.session import Session
from xlcalc.kit.parts import CURVES

VERDICT = ("Show", "verdict")


def insertion(column, below_its_first):
    """Insert a row and type a number in it, then the step that takes the row out again."""
    sheet, at = f'Cell("{column}").Spreadsheet', f'Cell("{column}").CellAddress'
    return [
        (f"row = {at}.Row + {below_its_first}",),
        (f"{sheet}.Rows.insertByIndex(row, 1)",),
        (f"{sheet}.getCellByPosition({at}.Column, row).Value = 39",),
    ], (f"{sheet}.Rows.removeByIndex(row, 1)",)


def test_a_live_form_notices_rows_and_lost_formulas(calc, tmp_path):
    path, saved = tmp_path / "tiny.xlsx", tmp_path / "saved.xlsx"
    path.write_bytes(recalculate(built("tiny", True), path.name).content)
    steps = [("OpenBook", path)]
    for row in (-2, -1, 0, 4, 5):
        insert, remove = insertion("losses", row)
        steps += [*insert, VERDICT, remove]
    steps += [("Enter", "cover", 30), ("Enter", "answer_keys", "thin 50,5")]
    steps += [("Enter", "answer_reasons", "Seen"), VERDICT, ("Show", "open_cautions")]
    steps += [*insertion("losses", 0)[0], ("SaveBook", saved)]
    steps += [("Enter", "margin", 9), insertion("losses", 0)[1], VERDICT]
    steps += [("Enter", "doubled", ""), VERDICT, ("Enter", "verdict", "PASS"), ("Show", "A6")]
    *inserted, restored, still_open, typed, cleared, alarm = calc(*steps)
    assert all(x.startswith('NO VERDICT: "Losses" runs past its 4 rows') for x in inserted)
    assert (restored[:4], still_open) == ("PASS", "Look for cracks. [thin_too]")
    assert cleared.startswith('NO VERDICT: The formula of "Losses" (doubled) in Assessment!C')
    assert typed.startswith('NO VERDICT: The formula of "Margin" (margin) in Assessment!C')
    assert alarm.startswith("NO VERDICT: The formula of the verdict in Assessment!A7")
    assert "runs past its 4 rows" in Session(saved.read_bytes(), saved.name).run().verdict


@pytest.mark.thorough
@pytest.mark.parametrize("kind", TEMPLATES)
def test_no_row_at_the_end_of_a_table_is_passed_over(kind, calc, tmp_path):
    """In a frozen copy, whose checks are the live one's but need no new sampling."""
    path = tmp_path / f"{kind}.xlsx"
    path.write_bytes(freeze((TOP / f"workbooks/{kind}.xlsx").read_bytes(), kind).content)
    steps = [("OpenBook", path), ("book.calculateAll()",)]
    tables = [x for x in TEMPLATES[kind].tables if x.inputs or x.sheet != CURVES]
    for table in tables:
        # LibreOffice itself refuses a row at the top of an array formula.
        has_array = table.rows > 1 and any(x.array is not None for x, *_ in table.calculated)
        for row in (table.rows,) if has_array else (0, table.rows):
            insert, remove = insertion((table.inputs or table.columns)[-1].name, row)
            steps += [*insert, VERDICT, remove]
    *inserted, restored = calc(*steps, VERDICT)
    assert [x for x in inserted if not (x.startswith("NO VERDICT") and "runs past" in x)] == []
    assert restored.startswith("PASS")
