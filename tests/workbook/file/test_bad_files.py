import contextlib
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.workbook.books import Done, parts, patched, workbook, zipped
from xlcalc.errors import CannotRun
from xlcalc.forms.freezing import freeze
from xlcalc.forms.recalculation import recalculate
from xlcalc.workbook.file import book, package

GOOD = workbook({"A1": 1, "A2": "x", "B1:B2": "=FAILURE_PROBABILITY(A1)"}, {"x": "=Sheet1!$A$1"})
COMPOUND = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(500)
ENTITY = '?><!DOCTYPE worksheet [<!ENTITY a "aaaaaaaaaa"><!ENTITY b "&a;&a;&a;&a;">]>'


def refusal(content):
    with pytest.raises(CannotRun) as caught:
        recalculate(content, "pier.xlsx")
    message = str(caught.value)
    assert message.startswith("pier.xlsx: ")
    assert "\n" not in message
    return message


@pytest.mark.parametrize(
    ("words", "content"),
    [
        ("empty", b""),
        ("truncated", GOOD[: len(GOOD) // 2]),
        ("encrypted", COMPOUND + "EncryptedPackage".encode("utf-16-le")),
        (".xls", COMPOUND),
        (".ods", zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet"})),
        (".xlsb", zipped({"xl/workbook.bin": "x"})),
        ("CSV", b"cover;depth\r\n40;2,5\r\n"),
        ("CSV", "cover\tdepth".encode("utf-16")),
        ("HTML", b"<html><table>"),
        ("no workbook", zipped({"notes.txt": "x"})),
        ("not XML", patched(GOOD, "</sheetData>", "")),
        ("damaged", patched(GOOD, "<v>1</v>", "<v>one</v>")),
        ("damaged", patched(GOOD, 'r="A1"', 'r="A9999999"')),
        ("missing", zipped({name: x for name, x in parts(GOOD).items() if "sheet1" not in name})),
        ("entities", patched(GOOD, r"\?>", ENTITY)),
        ("2,000,000 cells in array formulas", patched(GOOD, "B1:B2", "B1:XFD1048576")),
    ],
    ids=lambda x: x if isinstance(x, str) else "",
)
def test_one_line_says_what_is_wrong(words, content):
    assert words in refusal(content)


@pytest.mark.parametrize(
    ("module", "limit", "words"),
    [
        (package, "MAX_UNPACKED_BYTES", "bytes when unpacked"),
        (package, "MAX_PARTS", "parts"),
        (package, "MAX_TAGS", "XML tags"),
        (book, "MAX_CELLS", "cells"),
        (book, "MAX_FORMULAS", "formulas"),
    ],
)
def test_each_limit_is_named(module, limit, words, monkeypatch):
    monkeypatch.setattr(module, limit, 0)
    assert f"more than 0 {words}" in refusal(GOOD)


def test_names_that_double_at_each_step_are_not_written_out():
    names = {f"step_{n}": f"=step_{n + 1}+step_{n + 1}" for n in range(15)} | {"step_15": "=1"}
    assert "too long" in Done(workbook({"A1": "=step_0"}, names)).problems["A1"]


def test_any_damage_gives_a_result_or_one_line():
    chance, whole = random.Random(1), parts(GOOD)
    names = [name for name in whole if "theme" not in name and "docProps" not in name]
    for _ in range(120):
        name = chance.choice(names)
        words = whole[name].split(b'"')
        if len(words) > 8:
            words[chance.randrange(7, len(words), 2) % len(words)] = chance.choice(
                [b"", b"x", b"-1", b"99999999999", b"A0", b"../..", b"s"]
            )
        with contextlib.suppress(CannotRun):
            assert (
                freeze(zipped(whole | {name: b'"'.join(words)}), "pier.xlsx").content[:2] == b"PK"
            )


PIECES = [
    *("FAILURE_PROBABILITY(", "IF(", "SUM(", "LET(", "LAMBDA(", "INDIRECT(", "TEXTSPLIT(", "CELL("),
    *("COUNTIF(", "SWITCH(", "FORMULATEXT(", "A1", "B:B", "x", "T[a]", "[1]!", "Sheet1!", "{1,2}"),
    *"(),,))\"'@#:+ 1",
]


@given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=9).map("".join), st.integers(0, 3))
def test_any_formula_gives_a_value_or_a_problem(text, closings):
    content = patched(workbook({"A1": 1, "C3": "=X"}), "<f>X<", f"<f>0+{text}{')' * closings}<")
    done = Done(content)
    assert done["C3"] is not None or done.problems
    assert not str(done["C3"]).startswith("#") or done.problems
