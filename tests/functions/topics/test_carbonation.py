import math

import pytest

import xlcalc
from tests.functions.topics.tables import assert_refused, assert_values

# In metres and seconds throughout, for 50 years, then to mm.
FICK_DEPTH = 1000 * math.sqrt(2 * 1e-8 * 0.00082 * 50 * 365.25 * 86400 / 60)
CLIMATE_DEPTH = FICK_DEPTH * math.sqrt(0.8 * 1.2 * 1.1) * (1 / 50) ** 0.1
FIB_CASE = "2144.448,75,3,0.2,0.1"


def test_check_values(tmp_path):
    table = {
        f"CARBONATION_DEPTH_FIB(50,{FIB_CASE})": "9.41013",
        "CARBONATION_DEPTH_FIB(50,94.68,75,3,0.2,0.1)": "3.58088",
        f"CARBONATION_TIME_FIB(9.41013,{FIB_CASE})": "50.000",
        "CARBONATION_DEPTH_FIB(50,2000,65,7,0,0,0.001,1,0)": math.sqrt(2 * 2000 * 0.001 * 50),
        "CARBONATION_DEPTH_FICK(50,1E-8,0.00082,60)": FICK_DEPTH,
        'CARBONATION_DEPTH_FICK(50,1E-4,0.00082,60,"cm2/s")': FICK_DEPTH,
        f"CARBONATION_TIME_FICK({FICK_DEPTH},1E-8,0.00082,60)": 50,
        "CARBONATION_DEPTH_CLIMATE(50,1E-8,0.00082,60,0.8,1.2,1.1,0.1)": CLIMATE_DEPTH,
        "CARBONATION_DEPTH_CLIMATE(50,1E-8,0.00082,60,1,1,1,0.1,50)": FICK_DEPTH,
        f"CARBONATION_TIME_CLIMATE({CLIMATE_DEPTH},1E-8,0.00082,60,0.8,1.2,1.1,0.1)": 50,
        "CARBONATION_COEFFICIENT(15,25)": 3,
        "CARBONATION_DEPTH(100,3)": 30,
        "CARBONATION_TIME(30,3)": 100,
    }
    assert_values(tmp_path, table)


def test_limits(tmp_path):
    table = {
        f"CARBONATION_DEPTH_FIB(0,{FIB_CASE})": 0,
        f"CARBONATION_TIME_FIB(0,{FIB_CASE})": 0,
        "CARBONATION_TIME_FIB(30,2144.448,100,3,0.2,0.1)": 1e99,
        "CARBONATION_TIME(30,0)": 1e99,
    }
    assert_values(tmp_path, table)


def test_bad_input(tmp_path):
    table = {
        "CARBONATION_DEPTH_FIB(50,2144.448,0.75,3,0.2,0.1)": "humidity is 0.75",
        "CARBONATION_DEPTH_FIB(50,6.8E-11,75,3,0.2,0.1)": "resistance is 6.8e-11",
        "CARBONATION_DEPTH_FIB(50,6.8,75,3,0.2,0.1)": "resistance is 6.8",
        "CARBONATION_DEPTH_FIB(50,2144.448,75,3,73,0.1)": "wet_share is 73",
        f"CARBONATION_DEPTH_FIB(50,{FIB_CASE},450)": "co2 is 450",
        "CARBONATION_DEPTH_FICK(50,1E-4,0.00082,60)": 'unit "cm2/s"',
        "CARBONATION_TIME_FICK(30,1E-8,0.00082,0.00006)": "binding is 6e-05",
        "CARBONATION_TIME_CLIMATE(30,1E-8,0.00082,60,1,1,1,0.5)": "exponent is 0.5",
        "CARBONATION_TIME(0.03,3)": "looks like metres",
        "CARBONATION_COEFFICIENT(0,25)": "the least depth that the test can show",
        "CARBONATION_COEFFICIENT(15,1998)": "age is 1998",
    }
    assert_refused(tmp_path, table)


def test_a_resistance_that_may_be_in_the_tables_unit_carries_a_warning():
    with pytest.warns(xlcalc.InputWarning, match="enter 13980"):
        xlcalc.carbonation_depth_fib(50, 44.3, 75, 3, 0.2, 0.1)
