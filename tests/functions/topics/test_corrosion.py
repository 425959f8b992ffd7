import math

from pytest import approx

from tests.functions.topics.tables import assert_refused, assert_values


def test_the_pairs_of_paper_a(tmp_path):
    table = {
        "CORROSION_CURRENT(35,17,{6.36,3.09,1.5,0.73},{0,0.25,0.5,0.75})": [
            [approx(6.36, abs=0.02)] * 4
        ],
        "REBAR_DIAMETER_T(25,35,17,{4.77,2.89,1.69,0.95},{0,0.25,0.5,0.75})": [
            ["23.00805", "23.01131", "23.00385", "23.01893"]
        ],
    }
    assert_values(tmp_path, table)


def test_check_values(tmp_path):
    table = {
        "REBAR_DIAMETER_T(25,50,17,1.5,0.5)": "20.6019628",
        "25-2*CORROSION_PENETRATION(50,17,1.5,0.5)": "20.6019628",
        "SQRT(4/PI()*REBAR_AREA_T(25,50,17,1.5,0.5))": "20.6019628",
        "PIT_AREA(20,{2,5,10,16})": [["6.01625", "35.07666", "122.83697", "254.19533"]],
        "PIT_DEPTH(6,20,0,1)": 1.392,
        "PIT_AREA(20,PIT_DEPTH(6,20,0,1))": "2.95372",
        # A pit of 10 mm takes more than the even loss; one of 1.392 mm takes less.
        "100*PI()-REBAR_AREA_T(20,100,0,10/6/1.16,0,6)": "122.83697",
        "REBAR_AREA_T(20,20,0,1,0,6)": math.pi / 4 * (20 - 0.464) ** 2,
        "CORROSION_FIT({18,21,26,33},{1.5,3,4.5,6},17)": [[1.5, 0.5, *[approx(0, abs=1e-9)] * 3]],
        "INDEX(CORROSION_FIT({18,21,26,33},{2,2,2,2},17),1,2)": approx(0, abs=1e-9),
    }
    assert_values(tmp_path, table)


def test_a_bar_goes_through_its_measured_loss(tmp_path):
    table = {
        # 32·√(1 − 0.19/2) half way, 32·0.9 at the survey, and 0.0464 mm less each year after it.
        "SURVEYED_DIAMETER(32,{0,20,40,50},40,2,0,0.19,40)": [[32, "30.44208", 28.8, 28.336]],
        "SURVEYED_DIAMETER(32,70,27,0.5,0.5,0,52)": 32 - 0.0116 * (43**1.5 - 125) / 1.5,
        "SURVEYED_DIAMETER(32,0,0,2,0,0.19,0)": 28.8,
        "SURVEYED_DIAMETER(25,50,17,1.5,0.5,,30)": "20.6019628",
        "SURVEYED_AREA(32,40,40,2,0,{0.19,1},40)": [[0.81 * 256 * math.pi, 0]],
        # The diameter is down by 10/3 mm, so the pit is 10 mm deep.
        "100*PI()-SURVEYED_AREA(20,40,40,2,0,11/36,40,6)": "122.83697",
        "EFFECTIVE_BAR_AREA(20,{1,0.8,0}*100*PI())/100/PI()": [[1, 0.8**1.56, 0]],
        "EFFECTIVE_BAR_AREA(20,100*PI(),0.5)": 100 * math.pi * math.exp(-(0.045**2) / 2),
    }
    assert_values(tmp_path, table)


def test_limits(tmp_path):
    table = {
        "CORROSION_CURRENT({10,17,18},17,2)": [[0, 0, 2]],
        "CORROSION_CURRENT(17,17,2,-0.3)": 0,
        "REBAR_DIAMETER_T(25,{10,17},17,1.5,-0.3)": [[25, 25]],
        "REBAR_DIAMETER_T(25,50,CHLORIDE_INITIATION(50,1E-12,0.4,0.6),1.5,4)": 25,
        "REBAR_DIAMETER_T(25,200,17,10,0.5)": 0,
        "REBAR_AREA_T(20,100,0,3,0,6)": 0,
        "PIT_AREA(20,{0,20,50})": [[0, 100 * math.pi, 100 * math.pi]],
    }
    assert_values(tmp_path, table)


def test_bad_input(tmp_path):
    table = {
        "REBAR_DIAMETER_T(25,50,17,1.5,-1)": "gamma is -1; it must be above -1",
        "REBAR_DIAMETER_T(0.025,50,17,1.5)": "d0 is 0.025; it must be at least 1 (mm)",
        "REBAR_DIAMETER_T(25,50,Z9,1.5)": "t_init is empty",
        'CORROSION_CURRENT(50,"soon",1.5)': 't_init is "soon"',
        "CORROSION_CURRENT(50,17,-1.5)": "alpha is -1.5",
        "REBAR_AREA_T(25,50,17,1.5,0,0.5)": "pitting_factor is 0.5",
        "CORROSION_FIT({20,25},{2,3},17)": "at least 3 points",
        "CORROSION_FIT({20,25,30},{2,3},17)": "equal length",
        "CORROSION_FIT({15,20,25,30},{0.1,2,3,4},17)": "times has 15, which is not after t_init",
        "CORROSION_FIT({20,20,20},{2,3,4},17)": "same time",
        "CORROSION_FIT({20,25,30},{0,0,0},17)": "cannot fix",
        "CORROSION_FIT({30,30.5,31,31.5},{2,2.3,1.9,2.2},17)": "cannot fix γ",
        "CORROSION_FIT({18,19,21,25},{8,2,0.5,0.125},17)": "the fitted γ is -2",
    }
    assert_refused(tmp_path, table)
