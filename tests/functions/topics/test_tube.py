import math

import pytest
from pytest import approx

import xlcalc
from tests.functions.topics.tables import assert_refused, assert_values

# Paper D's variants: diameter, wall, and the loss at the top over that at the bottom.
VARIANTS = {
    1: (140, 10, 1),
    2: (140, 10, 1.1),
    3: (140, 10, 1 / 3),
    4: (280, 10, 1 / 3),
    5: (280, 20, 1 / 3),
}
RATIOS = ((2, 1), (3, 1), (4, 3), (4, 5))


def limit_state(variant):
    diameter, wall, psi = VARIANTS[variant]
    force = 0.7 * 245 * math.pi * wall * (diameter - wall) / 1000
    return (
        f'"fy-TUBE_STRESS(N,D,wall,TUBE_LOSS(t,loss,0.06),{psi}*TUBE_LOSS(t,loss,0.06))",'
        f'{{"name","distribution","mean","CoV";"fy","normal",245,0.06;"N","normal",{force},0.05;'
        f'"D","normal",{diameter},0.005;"wall","normal",{wall},0.01;"loss","normal",2.5,0.1}}'
    )


def coefficient_at_40_years(variant):
    diameter, wall, psi = VARIANTS[variant]
    loss = "TUBE_LOSS(40,2.5,0.06)"
    return f"TUBE_CORROSION_COEFFICIENT({diameter},{wall},{loss},{psi}*{loss})"


def pf_at_40_years(variant):
    return f'LIMIT_STATE_PF({limit_state(variant)},"fosm",,40)'


def ratios(formula, figures):
    return {f"{formula(a)}/{formula(b)}": x for (a, b), x in zip(RATIOS, figures, strict=True)}


def test_check_values(tmp_path):
    table = {
        "TUBE_STRESS(700,140,10,2,1)": "218.85062",
        "TUBE_STRESS(700,140,10,1,2)": "218.85062",
        "TUBE_STRESS(700,140,10,0,0)": 700e3 / (1300 * math.pi),
        "TUBE_AREA(140,10,2,1)": math.pi / 4 * (137**2 - 120**2),
        "TUBE_LOSS({0,40},2.5,0.06)": [[0, 2.5 * (1 - math.exp(-2.4))]],
        **ratios(coefficient_at_40_years, ["1.049", "0.670", "0.968", "1.926"]),
    }
    assert_values(tmp_path, table)


def test_the_lives_and_probabilities_of_paper_d(tmp_path):
    table = {
        f'SERVICE_LIFE({limit_state(1)},BETA_FROM_PF(0.02),"fosm")': "17.045",
        f'SERVICE_LIFE({limit_state(2)},BETA_FROM_PF(0.02),"fosm")': "14.416",
        # The paper has 1.33, 1.165, 0.81 and 22: the same order, but other sizes.
        **ratios(pf_at_40_years, ["1.71", "1.12", "0.76", "43"]),
    }
    assert_values(tmp_path, table)


def test_a_wall_that_has_rusted_through_has_failed(tmp_path):
    table = {
        "TUBE_STRESS(700,140,10,{10,1,300},{1,12,300})": [[1e99] * 3],
        "TUBE_STRESS(0,140,10,10,1)": 1e99,
        "TUBE_AREA(140,10,10,1)": 0,
        "TUBE_CORROSION_COEFFICIENT(140,10,10,1)": 1,
    }
    assert_values(tmp_path, table)


def test_a_limit_state_counts_the_holed_samples_as_failures(tmp_path):
    # Too light a force to fail by stress, so Pf is that of a loss two sd above its mean.
    pf = 'LIMIT_STATE_PF("245-TUBE_STRESS(1,140,10,loss,1)",{"loss","normal",8,1})'
    assert_values(tmp_path, {pf: approx(math.erfc(math.sqrt(2)) / 2, rel=0.05)})


def test_bad_input(tmp_path):
    table = {
        "TUBE_STRESS(-700,140,10,2,1)": "force is -700, a compression",
        "TUBE_STRESS(700000,140,10,2,1)": "force must be in kN",
        "TUBE_STRESS(700,14,1,0.2,0.1)": "diameter and wall in mm",
        "TUBE_STRESS(700,10,140,2,1)": "wall is 140; it must be at most half",
        "TUBE_AREA(0.14,0.01,0,0)": "diameter is 0.14",
        "TUBE_AREA(140,10,-2,1)": "loss_bottom is -2",
        "TUBE_LOSS(40,Z9,0.06)": "final_loss is empty",
    }
    assert_refused(tmp_path, table)


def test_steel_in_the_open(tmp_path):
    table = {
        "STEEL_LOSS(75,0.05)": "0.5840996",
        "STEEL_LOSS(0,0.05)": 0,
        "STEEL_LOSS(16,0.05,0.5)": 0.2,
        "STEEL_LOSS(75,0.05,1)": 3.75,
        "STEEL_FIRST_YEAR_LOSS(9,78,10,30)": "0.0398057",
        "STEEL_FIRST_YEAR_LOSS(20,50,1,1)": (1.77 * math.exp(0.46) + 0.102 * math.exp(2.45)) / 1000,
    }
    assert_values(tmp_path, table)
    slips = {"STEEL_LOSS(75,50)": "first_year is 50", "STEEL_FIRST_YEAR_LOSS(9,0.78,10,30)": "0.78"}
    assert_refused(tmp_path, slips)


def test_a_climate_outside_the_fitted_ones_warns():
    with pytest.warns(xlcalc.InputWarning, match="chloride is outside 0.4 to 760.5"):
        xlcalc.steel_first_year_loss(9, 78, 10, 1500)
