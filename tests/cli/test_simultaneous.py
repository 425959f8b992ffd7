from concurrent.futures import ThreadPoolExecutor

import pytest

import xlcalc as api
from tests.batches.stock import write_assessment
from tests.sheets import xlcalc
from xlcalc import files
from xlcalc.forms import recalculation


def test_an_edit_that_lands_during_a_recalculation_is_kept(tmp_path, monkeypatch):
    path, real = write_assessment(tmp_path / "pier.xlsx"), recalculation.recalculate

    def overtaken(*arguments):
        monkeypatch.undo()
        assert xlcalc("recalc", path, "--set", "load=70").status == 0
        return real(*arguments)

    monkeypatch.setattr(recalculation, "recalculate", overtaken)
    assert xlcalc("recalc", path, "--set", "resistance=320").status == 0
    found = api.recalculate(path)
    assert (found.inputs["load"], found.inputs["resistance"]) == (70, 320)
    assert list(tmp_path.iterdir()) == [path]


def test_of_writers_that_read_the_same_content_only_one_replaces_it(tmp_path):
    path = tmp_path / "file"
    path.write_bytes(b"old")

    def write(content):
        try:
            files.write_atomically(path, content, was=b"old")
        except api.CannotRun:
            return None
        return content

    with ThreadPoolExecutor(8) as pool:
        written = set(pool.map(write, [bytes([n]) for n in range(8)])) - {None}
    assert written == {path.read_bytes()}


def test_a_lock_that_was_left_behind_is_named(tmp_path, monkeypatch):
    path = tmp_path / "file"
    path.write_bytes(b"old")
    monkeypatch.setattr(files, "_LOCK_WAIT_SECONDS", 0.05)
    with files._locked(path), pytest.raises(api.CannotRun, match=r"delete the folder \.xlcalc-"):
        files.write_atomically(path, b"new", was=b"old")
    assert path.read_bytes() == b"old"
