"""A heading that is like an input's stops a batch only if its values could be that input."""

from functools import cache

import pytest

from tests.assessments.jobs import built
from tests.registers.reading import read
from tests.released.record import HERE
from xlcalc.errors import CannotRun
from xlcalc.forms.session import Session
from xlcalc.registers.inputs import Inputs


@cache
def inputs_of(form):
    is_released = "/" in form
    content = (HERE / f"{form}.xlsx").read_bytes() if is_released else built(form, True)
    return Inputs.of(Session(content, form))


def register(tmp_path, form, heading, values):
    lines = [f"project;{heading}", *(f"P;{value}" for value in values.split("|"))]
    return read(tmp_path / "register.csv", "\n".join(lines), inputs_of(form))


@pytest.mark.parametrize(
    ("form", "heading", "values"),
    [
        ("chloride", "Temperature zone", "cold|mild|Zone 3"),
        ("chloride", "Water depth (m)", "0,2|3,5"),
        ("chloride", "Depth (m)", "12|8"),
        ("chloride", "Cover survey date", "2021-04-05|5.4.2020|5/4/2020"),
        ("chloride", "Cover survey year", "2019|2021"),
        ("chloride", "Cover damage (%)", "20|40"),
        ("chloride", "Cover remarks", "sound|2 spots"),
        ("chloride", "Cover notes", "|"),
        ("1.0.0/chloride", "Water depth (m)", "3,5|6"),
        ("1.0.0/strengthened-beam", "Water depth", "1,5"),
        ("1.0.0/strengthened-beam", "Deck width (m)", "12|9,5"),
        ("1.1.0/strengthened-beam", "Width (m)", "12|9,5"),
        ("1.1.0/strengthened-beam", "Crack width (mm)", "0,2|0,3"),
        ("1.1.0/limit-state", "Repair method", "patch|CP"),
        ("1.1.0/limit-state", "Main findings", "rust"),
        ("1.1.0/bridge-capacity", "Humidity", "high|low"),
        ("1.1.0/bridge-capacity", "Position (km)", "12,5"),
        ("1.1.0/bridge-capacity", "Trucks per day", "1200"),
    ],
)
def test_a_descriptive_column_brings_a_warning(tmp_path, form, heading, values):
    found = register(tmp_path, form, heading, values)
    assert found.settings[0] == {"project": "P"}
    assert f'("{heading}") is not used' in found.said


@pytest.mark.parametrize(
    ("form", "heading", "values"),
    [
        ("chloride", "Air temperature", "-3|12"),
        ("chloride", "Measured cover", "3"),
        ("chloride", "Measured cover", "no access|n/a|not measured|45"),
        ("chloride", "Measured cover", "0,045"),
        ("chloride", "Measured cover", "45 mm"),
        ("chloride", "Least cover", "ca. 30"),
        ("chloride", "Least cover", "<20"),
        ("chloride", "Cover top (cm)", "4,5|3|999"),
        ("chloride", "Cover N", "45"),
        ("chloride", "Cover at 30 years", "45"),
        ("chloride", "Measured diffusion", "3,5"),
        ("chloride", "Slice depths", "{5;15;25}"),
        ("1.0.0/strengthened-beam", "Effective depth (m)", "0,45|1,8"),
        ("1.1.0/strengthened-beam", "Design moment (MNm)", "0,8"),
        ("1.1.0/limit-state", "Reliability method", "FORM"),
        ("1.1.0/corroded-beam", "Bar diameter (mm)", "20"),
    ],
)
def test_a_column_that_could_be_the_input_stops_the_batch(tmp_path, form, heading, values):
    with pytest.raises(CannotRun, match="own value would stand in every row"):
        register(tmp_path, form, heading, values)


@pytest.mark.parametrize("values", ["n/a", "unknown", "good|45"])
def test_a_labelled_column_with_gaps_still_gives_its_input(tmp_path, values):
    assert "cover is" in register(tmp_path, "chloride", "Concrete cover", values).faults[0]
