"""What was written against a release keeps working."""

import importlib
import json

import openpyxl
import pytest

from tests.assessments.filling_in import TOP, Assessed
from tests.released.record import HERE, arguments_of, flags_of
from tests.sheets import xlcalc
from xlcalc.forms.session import Session


def is_todays_example(path):
    """The templates' own tests calculate those."""
    today = TOP / "workbooks" / path.name
    return today.exists() and today.read_bytes() == path.read_bytes()


def released(pattern):
    paths = [path for path in sorted(HERE.glob(f"*/{pattern}")) if not is_todays_example(path)]
    return pytest.mark.parametrize(
        "path", paths, ids=lambda path: f"{path.parent.name}/{path.stem}"
    )


@released("functions.json")
def test_functions_only_gain_optional_arguments(path):
    for name, then in json.loads(path.read_text()).items():
        now = arguments_of(name)
        assert now[: len(then)] == then, name
        assert all("=" in added for added in now[len(then) :]), name


@pytest.mark.parametrize("path", sorted(HERE.glob("modules-*.json")), ids=lambda path: path.stem)
def test_module_paths_offer_what_they_did(path):
    lost = [
        f"{module}.{name}"
        for module, names in json.loads(path.read_text()).items()
        for name in ["__name__", *names]
        if not hasattr(importlib.import_module(module), name)
    ]
    assert lost == []


@released("commands.json")
def test_commands_keep_their_flags(path):
    for command, flags in json.loads(path.read_text()).items():
        assert set(flags_of(command)) >= set(flags), command


@released("*.xlsx")
def test_templates_keep_their_names(path):
    then, now = (Session(p.read_bytes(), p.name) for p in (path, TOP / "templates" / path.name))
    assert now.inputs.keys() >= then.inputs.keys()
    assert set(now.result_names) >= set(then.result_names)


@released("*.xlsx")
def test_a_released_workbook_recalculates_whole(path, tmp_path):
    out = tmp_path / path.name
    then, now = Assessed(path, None), Assessed(out, xlcalc("recalc", path, "-o", out))
    assert (now.run.status, now.errors(), now.word) == (0, [], then.word)
    for name in {"life", "beta"} & openpyxl.load_workbook(path).defined_names.keys():
        assert getattr(now, name) == pytest.approx(getattr(then, name), rel=0.02)


@pytest.mark.parametrize("path", ["session.Session", "calculator.Calculator"])
def test_a_former_path_still_knows_of_verdicts(path):
    module, name = path.split(".")
    former = getattr(importlib.import_module(f"xlcalc.workbook.{module}"), name)
    outcome = former((TOP / "templates/fatigue.xlsx").read_bytes(), "empty.xlsx").run()
    assert outcome.verdict.startswith("NO VERDICT")
    assert outcome.problems


def test_batch_stays_a_function_whatever_was_imported():
    for module in ("batches.run", "workbook.batch.run"):
        importlib.import_module(f"xlcalc.{module}")
    assert callable(importlib.import_module("xlcalc").batch)
