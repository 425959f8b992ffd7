"""Slips that would make a structure look safer, each made in a template's example."""

import pytest

from tests.assessments.jobs import example, session
from xlcalc.functions.cells import CellError

SHORT_YEARS = {"record_ids": ["A", "A"], "record_times": [0, 2004], "record_states": [1, 2]}


@pytest.mark.parametrize(
    ("kind", "slip", "cause"),
    [
        ("chloride", {"depths": [0.25, 0.75, 1.25, 1.75, 2.5, 3.5, 4.5, 6]}, "must be in mm"),
        ("corroded-beam", {"finding_times": [None, 60]}, "later than the age now"),
        ("corroded-beam", {"finding_values": [55, 24.9]}, "later than the age now"),
        ("limit-state", {"finding_times": [2020]}, "later than the age now"),
        ("steel-tube", {"final_loss": 0.0025}, "must be in mm"),
        ("strengthened-beam", {"depth_add": 4100}, "over twice depth"),
        ("bridge-capacity", {"corrosion_start": 2010}, "at most 100"),
        ("bridge-capacity", {"spall_length": 10}, "must be in mm"),
        ("bridge-capacity", {"crack_width": 0.00035}, "must be in mm"),
        ("fatigue", {"stress_ranges": [0.09], "yearly_cycles": [400]}, "must be in MPa"),
        ("fatigue", {"past_growth": 0.04}, "at most 0.0333"),
        ("fatigue", {"strength": 355}, "MINER_DAMAGE: strength"),
        ("crack-durability", {"initial_period": 2005}, "at most 30"),
        ("crack-durability", {"strength_factor": 90}, "at most 2"),
        ("condition-forecast", SHORT_YEARS, "2004 years apart"),
    ],
)
def test_the_verdict_is_withheld(kind, slip, cause):
    job = example(kind, **slip)
    assert job.word == "NO VERDICT"
    assert cause in job.verdict
    cells = (place for x in session(kind, True).book.formulas for place in x.area.places())
    values = map(session(kind, True).calculation.value, cells)
    assert sum(isinstance(value, CellError) for value in values) <= 5


@pytest.mark.parametrize(
    ("kind", "slip", "caution"),
    [
        ("steel-tube", {"force": 0.7}, "in kN"),
        ("carbonation", {"measured_depth": 1.6, "diffusion": 1e-10, "humidity": 95}, "in mm"),
        ("condition-forecast", {"matrix": [(0.5, 0.5), (0, 1)]}, "matrix is not used"),
    ],
)
def test_what_may_be_meant_gets_a_caution(kind, slip, caution):
    assert caution in example(kind, **slip).cautions
