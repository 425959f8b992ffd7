import json

import pytest

from tests.batches.stock import column, write_assessment, write_register
from tests.sheets import xlcalc

DOUBTFUL = '=SERVICE_LIFE("R*EXP(-(t/100)^2)-"&load,{"R","normal",300,30},1.5)'
CELLS = {"load": 180, "life": DOUBTFUL, "verdict": '="PASS"'}


def test_a_warning_is_told_with_its_cell_and_fails_only_a_strict_check(tmp_path):
    path = write_assessment(tmp_path / "w.xlsx", CELLS)
    run = xlcalc("recalc", path)
    assert (run.status, "1 warning:\n    Calc!B2: SERVICE_LIFE: " in run.out) == (0, True)
    [warning] = json.loads(xlcalc("check", path, "--json").out)["warnings"]
    assert (warning["sheet"], warning["cell"]) == ("Calc", "B2")
    assert (xlcalc("check", path).status, xlcalc("check", path, "--strict").status) == (0, 1)


def test_the_results_of_a_batch_keep_a_warning(tmp_path):
    path, out = write_assessment(tmp_path / "w.xlsx", CELLS), tmp_path / "out.csv"
    xlcalc("batch", path, write_register(tmp_path / "r.csv", [["load"], [170]]), "-o", out)
    assert column(out, "warnings")[0].startswith("Calc!B2: SERVICE_LIFE: ")


@pytest.mark.parametrize(
    ("results", "status"),
    [
        ({"cautions": '=""'}, 0),
        ({"cautions": '="few cores"'}, 1),
        ({"cautions": '="few cores: agreed"', "open_cautions": '=""'}, 0),
        ({"cautions": '="few cores: agreed. Thin."', "open_cautions": '="Thin."'}, 1),
    ],
)
def test_strict_fails_on_a_caution_that_is_not_answered(tmp_path, results, status):
    path = write_assessment(tmp_path / "w.xlsx", {"verdict": '="PASS"', **results})
    xlcalc("recalc", path)
    assert (xlcalc("check", path).status, xlcalc("check", path, "--strict").status) == (0, status)
