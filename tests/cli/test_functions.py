import re

from tests.sheets import xlcalc
from xlcalc.functions.catalogue import FUNCTIONS
from xlcalc.functions.reference import manual_page


def test_every_function_is_listed_unless_it_serves_only_the_sheets():
    lines = xlcalc("functions").out.splitlines()
    listed = {line.split()[0] for line in lines if re.match(r"  \S", line)}
    assert listed == {name for name, function in FUNCTIONS.items() if not function.for_sheets}


def test_one_for_the_sheets_is_described_by_name_and_only_named_in_the_manual():
    assert xlcalc("functions", "limit_state_loads").out.startswith("LIMIT_STATE_LOADS(")
    body, _, appendix = manual_page().rpartition("\n## ")
    assert "LIMIT_STATE_LOADS" in appendix
    assert "LIMIT_STATE_LOADS" not in body


def test_one_is_described_with_units_and_an_example():
    out = xlcalc("functions", "rebar_diameter_t").out
    assert out.startswith("REBAR_DIAMETER_T(d0, t, t_init, alpha, [gamma])")
    assert "µA/cm²" in out
    assert "gives 20.602" in out


def test_a_misspelt_name_gets_a_suggestion():
    run = xlcalc("functions", "MINERS_DAMAGE")
    assert run.status == 2
    assert "did you mean MINER_DAMAGE?" in run.err
