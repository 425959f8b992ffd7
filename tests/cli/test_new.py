import openpyxl

from tests.sheets import xlcalc


def test_it_writes_a_calculated_example_under_the_types_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert xlcalc("new", "Steel Tube", "--example").status == 0
    sheet = openpyxl.load_workbook("steel-tube.xlsx", data_only=True).active
    assert any(str(cell.value).startswith("PASS") for cell in sheet["A"])


def test_it_never_replaces_a_file(tmp_path):
    path = tmp_path / "mine.xlsx"
    path.write_text("my work")
    run = xlcalc("new", "carbonation", path)
    assert (run.status, path.read_text()) == (2, "my work")
    assert "exists already" in run.err


def test_a_wrong_type_or_suffix_is_named(tmp_path):
    assert "did you mean chloride?" in xlcalc("new", "chlorid").err
    assert "must end in .xlsx" in xlcalc("new", "chloride", tmp_path / "a.xls").err


def test_without_a_type_it_lists_the_twelve():
    assert len(xlcalc("new").out.splitlines()) == 12
