import pytest
from scipy import stats

import xlcalc
from tests.assessments.sampled import gumbel
from tests.functions.topics.tables import assert_refused, assert_values

CORES = "{31.2,38.5,27.9,35.1,41,33.4}"


def test_check_values(tmp_path):
    table = {
        "TARGET_BETA(1,1)": 4.2,
        "TARGET_BETA(3,50)": 4.3,
        "BETA_FOR_CLASS(1,50)": 3.3,
        "TARGET_BETA(2,15)": "4.0769860",
        "TARGET_BETA(2,100)": "3.6246244",
        'TARGET_BETA(2,50,"JCSS")': "3.2085333",
        'TARGET_BETA(3,1,"JCSS-large")': 3.7,
        'TARGET_BETA(1,1,"jcss-small")': 4.2,
        'TARGET_BETA(2,15,"fib80-assess")': "2.7482403",
        'TARGET_BETA(2,15,"fib80-upgrade")': 3.3,
        'TARGET_BETA(2,15,"fib80-assess",0.2)': 3.6,
        'TARGET_BETA(1,1,"fib80-assess",,0.1)': stats.norm.isf(1e-4),
        'DESIGN_VALUE("lognormal",30,0.15,3.8,0.8)': "18.851760",
        'DESIGN_VALUE("gumbel",100,0.2,3.8,-0.7)': "177.43644",
        'DESIGN_VALUE("gamma",50,0.25,3,-1)': pytest.approx(
            stats.gamma.isf(stats.norm.sf(3), 16, scale=50 / 16)
        ),
        'DESIGN_VALUE("weibull",50,0,3,1)': 50,
        'PARTIAL_FACTOR("lognormal",0.15,3.8,0.8,0.05)': "1.2313473",
        'PARTIAL_FACTOR("normal",0.1,3.8,-0.7,0.5)': 1.266,
        f"CHARACTERISTIC_VALUE({CORES})": "24.111793",
        f'CHARACTERISTIC_VALUE({CORES},"lognormal")': "25.244167",
        f"CHARACTERISTIC_VALUE({CORES},,0.15)": "25.318087",
        f'CHARACTERISTIC_VALUE({CORES},"lognormal",0.15)': "26.267252",
        "CHARACTERISTIC_VALUE({500,510,520})": "338.04284",
        "MEAN_FROM_CHARACTERISTIC(30,0.15)": "39.826254",
        'MEAN_FROM_CHARACTERISTIC(30,0.15,"lognormal")': "38.771272",
        'MEAN_FROM_CHARACTERISTIC(30,0.2,"gumbel",0.98)': 30 / gumbel(1, 0.2).ppf(0.98),
    }
    assert_values(tmp_path, table)


@pytest.mark.parametrize(
    ("count", "known", "unknown"),
    [(3, 1.89, 3.37), (5, 1.80, 2.33), (10, 1.72, 1.92), (30, 1.67, 1.73)],
)
def test_the_factors_of_en_1990_table_d1(count, known, unknown):
    alike = [100] * count
    assert xlcalc.characteristic_value(alike, cov=0.1) == pytest.approx(100 - 10 * known, abs=0.1)
    assert xlcalc.characteristic_value(alike) == pytest.approx(100 - 10 * unknown, abs=0.1)


def test_bad_input(tmp_path):
    table = {
        "TARGET_BETA(4,50)": "consequence_class is 4",
        "TARGET_BETA(2,0.5)": "period is 0.5",
        'TARGET_BETA(2,50,"JCSS",1.5)': "reduction and p_death belong to",
        'DESIGN_VALUE("normal",30,15,3.8,0.8)': "cov is 15",
        'DESIGN_VALUE("normal",30,0.4,3.8,0.8)': 'use "lognormal"',
        'PARTIAL_FACTOR("normal",0.4,3.8,0.8,0.05)': 'use "lognormal"',
        'PARTIAL_FACTOR("normal",0.1,3.8,0.8,5)': "fractile is 5",
        "CHARACTERISTIC_VALUE({30,32})": "at least 3 values",
        "CHARACTERISTIC_VALUE({10,30,60})": 'use "lognormal"',
        "CHARACTERISTIC_VALUE({30,0,32})": "value 2 of tests is 0",
        "MEAN_FROM_CHARACTERISTIC(30,0.7)": 'use "lognormal"',
    }
    assert_refused(tmp_path, table)
