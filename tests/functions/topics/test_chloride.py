import math

from pytest import approx

from tests.functions.topics.tables import assert_refused, assert_values

ASTM_C1556 = (
    "{1,2,3,4,5,6,7,8,9,10,15,20,25},"
    "{0.368,0.45,0.41,0.326,0.266,0.231,0.175,0.183,0.132,0.124,0.117,0.08,0.078},1,0.085"
)
FIB_MEANS = "0.1,0.3,283,8.9"


def test_check_values(tmp_path):
    table = {
        "CHLORIDE_INITIATION(50,1E-12,3,0.6,0.1)": "21.2748315",
        'CHLORIDE_INITIATION(50,1E-8,3,0.6,0.1,"cm2/s")': "21.2748315",
        'CHLORIDE_INITIATION(50,31.5576,3,0.6,0.1,"mm2/yr")': "21.2748315",
        'CHLORIDE_INITIATION(50,1,3,0.6,0.1,"1e-12 m2/s")': "21.2748315",
        'CHLORIDE_INITIATION(50,5E-12,3,0.6,0.1,"m2/s",0.3)': "23.7938875",
        "CHLORIDE_INITIATION(50,1E-12,3,0.6,0.1,,0.3,21.27483147)": "21.2748315",
        "CHLORIDE_CONTENT(50,30,1E-12,3,0.1)": "0.8265416",
        f"CHLORIDE_INITIATION_FIB(60,8.9E-12,3,0.6,{FIB_MEANS})": "25.4",
        f"CHLORIDE_CONTENT_FIB(60,25.4,8.9E-12,3,{FIB_MEANS})": "0.600",
        "CHLORIDE_INITIATION_FIB(50,5E-12,3,0.6,0.1,0.3,293)": "23.7938875",
        "CHLORIDE_TEMPERATURE_FACTOR(283)": math.exp(4800 * (1 / 293 - 1 / 283)),
    }
    assert_values(tmp_path, table)


def test_table_1_of_paper_e_with_the_recovered_ratio(tmp_path):
    table = {
        f'CHLORIDE_INITIATION({{25,50,75}},{diffusion},1,0.552,0,"cm2/s")*{factor}': [
            ["5.60", "22.39", "50.39"]
        ]
        for diffusion, factor in (("5E-7", 10), ("5E-8", 1), ("5E-9", 0.1))
    }
    assert_values(tmp_path, table)


def test_limits(tmp_path):
    table = {
        "CHLORIDE_INITIATION(50,1E-12,0.6,0.6)": 1e99,
        "CHLORIDE_INITIATION(50,1E-12,0.4,0.6)": 1e99,
        "CHLORIDE_INITIATION(50,1E-12,3,0.6,0.6)": 0,
        "CHLORIDE_INITIATION(50,1E-12,0.4,0.6,0.7)": 0,
        "CHLORIDE_INITIATION(0,1E-12,3,0.6)": 0,
        "CHLORIDE_INITIATION(50,1E-14,3,0.6,0,,0.999)": 1e99,
        f"CHLORIDE_INITIATION_FIB(5,8.9E-12,3,0.6,{FIB_MEANS})": 0,
        f"CHLORIDE_CONTENT_FIB(5,10,8.9E-12,3,{FIB_MEANS})": 3,
        "CHLORIDE_CONTENT(50,0,1E-12,3,0.1,,0.3)": 0.1,
        "CHLORIDE_CONTENT(0,0,1E-12,3,0.1)": 3,
    }
    assert_values(tmp_path, table)


def test_the_fit_of_the_astm_example(tmp_path):
    # The errors and the residual are scipy's curve_fit on the same twelve points.
    table = {
        f"CHLORIDE_FIT({ASTM_C1556},2)": [
            ["0.6048", "4.856e-13", "0.02169", "3.954e-14", "0.01359"]
        ],
        f"INDEX(CHLORIDE_FIT({ASTM_C1556}),1,2)": approx(1.42 * 4.856e-13, rel=0.005, abs=0),
    }
    assert_values(tmp_path, table)


def test_bad_input(tmp_path):
    table = {
        "CHLORIDE_INITIATION(50,5E-8,3,0.6)": 'it would fit with unit "cm2/s"',
        "CHLORIDE_CONTENT(50,30,1.5,3)": 'unit "mm2/yr" or "1e-12 m2/s"',
        'CHLORIDE_CONTENT(50,30,1E-12,3,0,"mm2/yr")': 'it would fit with unit "m2/s"',
        "CHLORIDE_CONTENT(50,30,1E-30,3)": "no unit on offer would fit",
        f"CHLORIDE_INITIATION_FIB(60,8.9,3,0.6,{FIB_MEANS})": "diffusion is 8.9",
        f"CHLORIDE_CONTENT_FIB(60,50,8.9,3,{FIB_MEANS})": "diffusion is 8.9",
        'CHLORIDE_INITIATION(50,1E-12,3,0.6,0,"in2/yr")': 'unit is "in2/yr"',
        "CHLORIDE_INITIATION(0.05,1E-12,3,0.6)": "cover is 0.05, which looks like metres",
        "CHLORIDE_INITIATION(-5,1E-12,3,0.6)": "cover is -5",
        "CHLORIDE_INITIATION(Z9,1E-12,3,0.6)": "cover is empty",
        'CHLORIDE_INITIATION(50,1E-12,"high",0.6)': 'c_surface is "high"',
        "CHLORIDE_INITIATION(50,1E-12,3,0.6,0,,30)": "ageing is 30",
        "CHLORIDE_INITIATION_FIB(60,8.9E-12,3,0.6,0.1,0.3,10)": "°C + 273.15",
        "CHLORIDE_CONTENT({10,20,30},{5,10},1E-12,3)": "equal length",
    }
    assert_refused(tmp_path, table)


def test_profiles_that_fix_no_diffusion_coefficient(tmp_path):
    depths, good = "{5,15,25,35,45}", "{2.6,1.7,1.1,0.6,0.35}"
    table = {
        f"CHLORIDE_FIT({depths},{{1,1,1,1,1}},20)": "cannot fix D",
        f"CHLORIDE_FIT({depths},{{0,0,0,0,0}},20)": "cannot fix D",
        f"CHLORIDE_FIT({depths},{{0.3,0.6,1.1,1.7,2.6}},20)": "cannot fix D",
        f"CHLORIDE_FIT({depths},{{1.1,0.9,1.05,0.8,0.95}},20)": "cannot fix D",
        f"CHLORIDE_FIT({depths},{{2,0.1,0.1,0.1,0.1}},20,0.1)": "cannot fix",
        f"CHLORIDE_FIT({depths},{{0.1,0.4,0.7,0.9,1}},20,1)": "cannot fix Cs",
        "CHLORIDE_FIT({5,5,5},{2.6,2.5,2.4},20)": "same time or depth",
        f"CHLORIDE_FIT({depths},{good},20,0,30)": "there are only 2",
        f"CHLORIDE_FIT({depths},{good},20,0,100)": "there are only 0",
        f"CHLORIDE_FIT({depths},{{2.6,1.7,1.1,0.6}},20)": "equal length",
        f"CHLORIDE_FIT({{0.005,0.015,0.025,0.035,0.045}},{good},20)": "check that depths are in mm",
        f"CHLORIDE_FIT({depths},{good},7300)": "age is 7300",
    }
    assert_refused(tmp_path, table)


def test_each_core_of_a_survey_is_fitted_alone(tmp_path):
    # Exact profiles after 20 years, of Cs 3 with D 1e-12 and of Cs 2 with D 4e-13, interleaved.
    cores = {"A": (3, 1e-12), "b": (2, 4e-13)}
    rows = [
        (x, cs * math.erfc(x / 2000 / math.sqrt(d * 20 * 31557600)), f'"{name}"')
        for x in (30, 5, 20, 10)
        for name, (cs, d) in cores.items()
    ]
    depths, contents, ids = ("{" + ",".join(map(str, x)) + "}" for x in zip(*rows, strict=True))
    call = f"CHLORIDE_FIT_CORES({depths},{contents},20,0.6,,,{ids})"
    table = {
        f"INDEX({call},{row},{column})": approx(value, rel=1e-6, abs=0)
        for row, (cs, d) in enumerate(cores.values(), start=1)
        for column, value in {2: cs, 3: d, 7: cs, 8: d}.items()
    }
    assert_values(tmp_path, table)


def test_surveys_that_give_no_fit(tmp_path):
    table = {
        "CHLORIDE_FIT_CORES({5,15,25},{0.05,0.04,0.05},20,0.6)": "hold little chloride",
        'CHLORIDE_FIT_CORES({5,15,25},{2,1,0.4},20,0.6,,,{"A","A","B"})': "in core A, at least 3",
        'CHLORIDE_FIT_CORES({5,15,25},{2,1,0.4},20,0.6,,,{"A","","A"})': "value 2 of core_ids",
    }
    assert_refused(tmp_path, table)
