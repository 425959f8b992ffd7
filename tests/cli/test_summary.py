import shutil

import pytest

from tests.batches.stock import CELLS, column, read_output, write_assessment
from tests.released.record import HERE
from tests.sheets import xlcalc


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, resistance in {"long": 400, "short": 260, "weak": 220}.items():
        write_assessment(tmp_path / f"{name}.xlsx", CELLS | {"resistance": resistance})
        xlcalc("recalc", f"{name}.xlsx", "--set", "element==1+1")
    return tmp_path


def test_the_most_urgent_comes_first_and_no_file_is_left_out(folder):
    shutil.copy(HERE / "1.0.0" / "strengthened-beam.xlsx", folder / "old.xlsx")
    write_assessment(folder / "stale.xlsx", CELLS | {"resistance": 350})
    (folder / "broken.xlsx").write_text("a;b")
    before = {path: path.read_bytes() for path in folder.iterdir()}
    run = xlcalc("summary", "*.xlsx", "-o", "out.csv")
    rows = {row["file"].removesuffix(".xlsx"): row for row in read_output(folder / "out.csv")}
    assert list(rows) == ["broken", "weak", "short", "stale", "long", "old"]
    assert rows["broken"]["verdict"].startswith("NO VERDICT: it cannot be read: it is CSV")
    assert [name for name, row in rows.items() if row["stale"] == "yes"] == ["stale"]
    assert [name for name, row in rows.items() if row["old_form"] == "yes"] == ["old"]
    assert [rows["stale"][x] for x in ("beta", "remaining_life")] == ["5", "50"]
    assert (rows["old"]["project"], rows["weak"]["element"]) == ("Worked example", "'=1+1")
    assert (run.status, "6 files: 1 PROBLEM, 1 FAIL, 4 PASS" in run.out) == (1, True)
    assert all(path.read_bytes() == content for path, content in before.items())


def test_it_replaces_its_own_earlier_output_but_no_assessment(folder):
    for _ in range(2):
        assert xlcalc("summary", "*.xlsx", "-o", "all.xlsx").status == 0
    assert column(folder / "all.xlsx", "status") == ["FAIL", "PASS", "PASS"]
    run = xlcalc("summary", "*.xlsx", "-o", "weak.xlsx")
    assert (run.status, "would replace" in run.err) == (2, True)
