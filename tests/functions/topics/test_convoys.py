from pytest import approx

from tests.functions.topics.tables import assert_refused, assert_values

G = 9.80665
LINE = "{0,15,30},{0,7.5,0}"


def triangle(length):
    return f"{{0,{length / 2},{length}}},{{0,{length / 4},0}}"


def test_check_values(tmp_path):
    table = {"CONVOY_PROBABILITY({2,1,1},{0.42,0.38,0.1})": "0.0804384"}
    # A separate simulation, with a truck centred on the peak where ours stands at its worst.
    for length, mean, cov in ((30, 197, 0.35), (60, 695, 0.20), (100, 1873, 0.16)):
        expected = [approx(mean, rel=0.025), approx(mean * cov, rel=0.025)]
        table[f"CONVOY_EFFECT({triangle(length)})/{G}"] = [expected]
    # Paper B table 2.
    for length, effect, tolerance in ((30, 30.9, 0.01), (60, 95.6, 0.015), (100, 222.6, 0.065)):
        table[f"LOAD_CLASS_EFFECT({triangle(length)})/{G}"] = approx(effect, rel=tolerance)
    assert_values(tmp_path, table)


def test_cases_worked_by_hand(tmp_path):
    shear = "{0,8,8,20},{0,-0.4,0.6,0}"
    table = {
        f"LOAD_CLASS_EFFECT({LINE},1)": G * (7.5 + 6.75 + 11.25),
        f"LOAD_CLASS_EFFECT({shear},1)": approx(G * (0.6 + 0.525 + 0.36)),
        "LOAD_CLASS_EFFECT({0,10},{3,-1},1)": G * (3 + 2.4 + 1.125),
        f"INDEX(CONVOY_EFFECT({LINE},{{2,4,10,1}}),1,1)": 1.5 * 5 * G * (7.5 + 5.5),
        f"INDEX(CONVOY_EFFECT({LINE},{{2,4,10,1}},15,2120),1,1)": 1.3 * 1.5 * 5 * G * 13,
        f"INDEX(CONVOY_EFFECT({shear},{{2,4,10,1}},15,2020,1),1,1)": approx(5 * G * (0.6 + 0.4)),
        f"CONVOY_EFFECT({LINE},{{1,0,10,50;1,0,30,50}},15,2020,1)": [[150 * G, 75 * G]],
        f"CONVOY_EFFECT({LINE},K1:N5,15,2020,P1:P3)": [[150 * G, 75 * G]],
        f"CONVOY_SPECTRUM({LINE},1000,2,2,0,{{1,0,10,0.75;1,0,30,0.25}},40,2020,1)": [
            [approx(225 * G), approx(112.5 * G), 500],
            [approx(75 * G), approx(37.5 * G), 1500],
        ],
    }
    rows = {1: ("Axles", "Base, m", "Mass, t", "Share"), 2: (1, 0, 10, 0.5), 4: (1, 0, "30", "50%")}
    cells = {f"{c}{row}": x for row in rows for c, x in zip("KLMN", rows[row], strict=True)}
    assert_values(tmp_path, table, {**cells, "P1": 1})


def test_bad_input(tmp_path):
    table = {
        "CONVOY_PROBABILITY({2,1},{0.42,0.38,0.1})": "equal length",
        "CONVOY_PROBABILITY({2,1},{0.7,0.6})": "shares sum to 1.3",
        "CONVOY_PROBABILITY({2,1.5},{0.5,0.5})": "value 2 of counts is 1.5",
        "CONVOY_EFFECT({0,30,15},{0,0,7.5})": "positions has 15 after 30",
        "CONVOY_EFFECT({0,15000,30000},{0,7.5,0})": "positions span 30000",
        "CONVOY_EFFECT(5,1)": "positions span 0",
        "LOAD_CLASS_EFFECT({0,30},{0,0})": "ordinates are all 0",
        f"LOAD_CLASS_EFFECT({LINE},{{0,0}})": "lane_weights are all 0",
        f"LOAD_CLASS_EFFECT({LINE},{{1,-0.5}})": "value 2 of lane_weights is -0.5",
        f"CONVOY_EFFECT({LINE},{{2,4,10}})": "trucks has 3 columns",
        f"CONVOY_EFFECT({LINE},{{2,4,10,0.5;3,5,24,0.4}})": "shares in trucks sum to 0.9",
        f'CONVOY_EFFECT({LINE},{{2,4,"ten",1}})': 'mass in row 1 of trucks is "ten"',
        f'CONVOY_EFFECT({LINE},{{2,4,10,1;3,5,"",0}})': "mass in row 2 of trucks is empty",
        f'CONVOY_EFFECT({LINE},{{"a","b","c","d"}})': "trucks has no row of numbers",
        f"CONVOY_EFFECT({LINE},Z1,15,1950,1,0.02)": "no mass in the year 1950",
        f"CONVOY_EFFECT({LINE},Z1,15,2020,1,0,1E9)": "too much work",
        f"CONVOY_SPECTRUM({LINE},Z1,2)": "convoys is empty",
    }
    assert_refused(tmp_path, table)


def test_the_factor_for_real_axles(tmp_path):
    short = "{0,1,2},{0,1,0}"
    table = {
        # One axle at a time is on the line: 130 kN of 200, against 100.
        f"CONVOY_AXLE_FACTOR({short},{{2,4.5,20,1}})": 1.3,
        f'CONVOY_AXLE_FACTOR({short},{{2,4.5,20,1}},"fatigue")': approx(
            ((1.3**5 + 0.7**5) / 2) ** 0.2
        ),
        f"CONVOY_AXLE_FACTOR({short},{{1,0,10,1}})": 1,
        f"CONVOY_AXLE_FACTOR({short},{{7,0,10,1}})": 1,
        "CONVOY_AXLE_FACTOR({0,500,1000},{0,1,0})": approx(1, abs=0.002),
    }
    assert_values(tmp_path, table)
