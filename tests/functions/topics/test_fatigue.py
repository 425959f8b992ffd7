import math

from tests.functions.topics.tables import assert_refused, assert_values


def test_curves(tmp_path):
    table = {
        "SN_CYCLES({100,40,20,0},71)": [["715822", "19130593", 1e99, 1e99]],
        'SN_CYCLES({200,100,0},162.5,"EN1992-bar")': [["354093", "79009677", 1e99]],
        'SN_CYCLES({160,40,36},80,"en1993 shear")': [[62500, 64e6, 1e99]],
        'SN_CYCLES({490,350,272},490,"Goodman",1,0.2)': [[1, "31622.777", 1e99]],
        'SN_CYCLES({489,490},490,"Goodman",1,1)': [[1e99, 1]],
        'SN_CYCLES(80,71,"EN1993",1.25)': "715822",
        'SN_CYCLES(100,71,{"EN 1993-1-9","Eurocode 3","ec3","BS EN 1993-1-9:2005"})': [
            ["715822"] * 4
        ],
        'SN_CYCLES(160,80,{"EN 1993-1-9 shear","EC3 (shear)"})': [[62500] * 2],
        'SN_CYCLES(200,162.5,{"EN 1992-1-1","Eurocode 2","EC2 rebar"})': [["354093"] * 3],
        'MINER_DAMAGE({100;40},{1E5;2E6},71,"EN1993",1.35/(25/40)^0.2)': "1.0389702",
        "SN_KNEE_STRESS(1)": "0.737",
        "SN_CUTOFF_STRESS(1)/SN_KNEE_STRESS(1)": "0.549",
        "SN_CYCLES(SN_KNEE_STRESS(71),71)": 5e6,
        'SN_CYCLES(SN_CUTOFF_STRESS(71,"EN1993",1.35),71,"EN1993",1.35)': 1e8,
        'SN_CUTOFF_STRESS(1,"EN1993-shear")': "0.457",
        'SN_KNEE_STRESS(162.5,"EN1992-bar",1.25)': 130,
        'SN_CUTOFF_STRESS(162.5,"EN1992-bar")': 0,
        'SN_CUTOFF_STRESS(490,"Goodman",1,0.2)': "272.222",
        'SN_KNEE_STRESS(490,"Goodman",1,0.2)': "272.222",
        "CYCLE_PEAK_STRESS(120,{60,-280},80)": [[200, 260]],
        "CYCLE_ASYMMETRY({120,120,0},{60,-80,-80},80)": [[0.4, -1, 1]],
    }
    assert_values(tmp_path, table)


def test_damage(tmp_path):
    table = {
        "MINER_DAMAGE({100;40},{1E5;2E6},71)": "0.244244",
        'MINER_DAMAGE({100;0;"";40;90;""},{1E5;1E9;"";2E6;0;""},71)': "0.244244",
        "MINER_DAMAGE({20,0},{1E12,5},71)": 0,
        'MINER_DAMAGE({350;350;900},{100;100;0},490,"Goodman",1,0.2)': 200 / 10**4.5,
        'MINER_DAMAGE({350;350;""},{100;100;""},490,"Goodman",1,{0.2;0.8;""})': 100 / 10**4.5,
        "FATIGUE_DAMAGE(30,0.01)": 0.3,
        "FATIGUE_DAMAGE({30,50},0.01,0.02,30)": [[0.21, 0.45]],
        "FATIGUE_AGE_AT_DAMAGE(0.45,0.01,0.02,30)": 50,
        "FATIGUE_LIFE(0.01)": 90,
        "FATIGUE_LIFE(0.01,0.02)": 0.9 * 50 * (math.sqrt(5) - 1),
        "FATIGUE_LIFE(0.01,0.02,50,1)": 100,
        "FATIGUE_DAMAGE({30,50},0.01,0.1,30,0)": [[0.3, 0.7]],
        "FATIGUE_DAMAGE(30,0.01,0,30,-0.02)": 0.39,
        "FATIGUE_LIFE(0.01,0.1,70,1,0)": 70 + 10 * (math.sqrt(7) - 1),
        "FATIGUE_LIFE(0,{0,0.02})": [[1e99, 1e99]],
        "FATIGUE_AGE_AT_DAMAGE(0.8,MINER_DAMAGE(20,1E9,71))": 1e99,
    }
    assert_values(tmp_path, table)


def test_bad_input(tmp_path):
    table = {
        "SN_CYCLES(-100,71)": "stress is -100",
        'SN_CYCLES("high",71)': 'stress is "high"',
        "SN_CYCLES(100,Z1)": "strength is empty",
        'SN_CYCLES(100,71,"Wohler")': 'curve is "Wohler"; it must be one of',
        "SN_CYCLES(100,490)": "strength is 490, like an ultimate strength",
        'SN_CYCLES(350,490,"Goodman")': "asymmetry is empty, but the Goodman curve needs it",
        'SN_CUTOFF_STRESS(490,"Goodman")': "asymmetry is empty",
        'SN_CYCLES(350,490,"Goodman",1,1.2)': "asymmetry is 1.2",
        'SN_CYCLES(400,490,"Goodman",1.25,0)': "peak stress with its factor is 500",
        'MINER_DAMAGE({100,500},{1,1},490,"Goodman",1,0)': "peak stress with its factor is 500",
        "MINER_DAMAGE({100,40,30},{1E5,2E6},71)": "equal length",
        'MINER_DAMAGE({100,40,30},{1E5,"",2E6},71)': "value 2 of cycles is empty",
        "MINER_DAMAGE({100,40},{1E5,-1},71)": "value 2 of cycles is -1",
        "MINER_DAMAGE(Z1:Z3,Y1:Y3,71)": "stresses is empty",
        "FATIGUE_LIFE(0.01,2)": "growth is 2",
        "FATIGUE_LIFE(0.01,0.03,50)": "50 years back gives a negative yearly damage",
        "FATIGUE_DAMAGE(10,0.01,0.03,50)": "at most 1/reference_age",
        "FATIGUE_LIFE(0.01,0,50,1,0.03)": "past_growth is 0.03, which 50 years back",
    }
    assert_refused(tmp_path, table)
