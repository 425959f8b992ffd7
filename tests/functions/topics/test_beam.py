import pytest

import xlcalc
from tests.functions.topics.tables import assert_refused, assert_values


def test_check_values(tmp_path):
    table = {
        "BEAM_MOMENT_CAPACITY(1500,400,30,300,550)": "305.15528",
        "BEAM_MOMENT_CAPACITY(1500,400,30,300,550,Z8,Z9)": "305.15528",
        "BEAM_MOMENT_CAPACITY(1500,400,30,300,550,0,0)": "305.15528",
        "BEAM_MOMENT_CAPACITY(1500,400,30,120,550,300,100)": "305.15528",
        "BEAM_MOMENT_CAPACITY(4000,400,30,300,700,800,60)": "1045.36643",
        "BEAM_MOMENT_CAPACITY(1500,400,150,300,550)": 0.6 * (550 - 6e5 / (2 * 0.67 * 150 * 300)),
        "BEAM_MOMENT_CAPACITY(0,400,30,300,550)": 0,
        "BEAM_MOMENT_CAPACITY(8000,500,30,300,550)": "938.22372",
        "BEAM_MOMENT_CAPACITY(12000,500,30,300,550,800,100)": "1543.0115",
        "BEAM_STEEL_STRESS(1500,400,30,300,550)": 400,
        "BEAM_SHEAR_CAPACITY(1500,30,300,550)": "143.30862",
        "BEAM_SHEAR_CAPACITY(1500,30,300,550,0,500,1.5,1.15)": "95.539079",
        "BEAM_SHEAR_CAPACITY(1500,30,300,550,0.5,500,1.5,1.15)": "269.02174",
        "BEAM_SHEAR_CAPACITY(1500,30,300,550,2,500,1.5,1.15)": "699.79748",
        "BEAM_SHEAR_CAPACITY(1500,30,300,550,2,500,,,1)": 2 * 0.9 * 550 * 0.5,
        "BEAM_SHEAR_CAPACITY(1500,30,300,550,20,500)": 0.9 * 165 * 0.6 * 0.88 * 30 / 2,
        "BEAM_SHEAR_CAPACITY(0,25,100,200)": 0.035 * 2**1.5 * 5 * 20,
        # Compression counts up to 0.2·fc, which adds 0.15 × 6 MPa × 165,000 mm².
        "BEAM_SHEAR_CAPACITY(1500,30,300,550,,,,,,10)": "291.80862",
        "BEAM_SHEAR_CAPACITY(1500,30,300,550,,,,,,-10)": 0,
    }
    assert_values(tmp_path, table)


def test_bad_input(tmp_path):
    table = {
        "BEAM_SHEAR_CAPACITY(1500,30,300,550,0.5)": "needs fy_links",
        "BEAM_SHEAR_CAPACITY(1500,30,300,550,500,500)": "mm² per mm",
        "BEAM_SHEAR_CAPACITY(1500,30,300,550,0.5,500,,,45)": "cot_theta is 45",
        "BEAM_SHEAR_CAPACITY(1500,30,300,550,,,1.5,,,12.1)": "at most 0.6·fc/gamma_c, 12",
        "BEAM_MOMENT_CAPACITY(1500,4E8,30,300,550)": "fy is 400000000",
        "BEAM_MOMENT_CAPACITY(1500,400,4350,300,550)": "fc is 4350",
        "BEAM_MOMENT_CAPACITY(1500,400,30,0.3,550)": "width is 0.3; it must be at least 10 (mm)",
        "BEAM_MOMENT_CAPACITY(-1,400,30,300,550)": "area is -1",
        "BEAM_MOMENT_CAPACITY(1500,400,30,300,550,800)": "a T-beam needs both",
        "BEAM_MOMENT_CAPACITY(1500,400,30,300,550,,60)": "a T-beam needs both",
        "BEAM_MOMENT_CAPACITY(1500,400,30,300,550,60,800)": "flange_width is 60",
        "BEAM_MOMENT_CAPACITY(1500,400,30,300,550,800,600)": "flange_depth is 600",
    }
    assert_refused(tmp_path, table)


def test_more_steel_than_a_section_can_hold_carries_a_warning():
    with pytest.warns(xlcalc.InputWarning, match="over 10% of the concrete"):
        xlcalc.beam_moment_capacity(1500, 400, 30, 30, 55)


def test_the_further_scatter_grows_with_the_loss_and_is_never_a_gain(tmp_path):
    table = {
        "CORRODED_BEAM_FACTOR({0,0.05,0.085,0.12,0.5},0.64)": [[1, 1, 0.8, 0.64, 0.64]],
        "CORRODED_BEAM_FACTOR(0.3,1.2)": 1,
    }
    assert_values(tmp_path, table)
