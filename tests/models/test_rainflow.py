import collections
import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import xlcalc

QUARTERS = st.integers(-4000, 4000).map(lambda n: n / 4)
HISTORIES = st.lists(st.integers(-3, 3), min_size=2) | st.lists(QUARTERS, min_size=2)


def turning_points(history):
    points = []
    for reading, _ in itertools.groupby(history):
        if len(points) > 1 and (points[-1] - points[-2]) * (reading - points[-1]) > 0:
            points.pop()
        points.append(reading)
    return points


def astm_cycles(history):
    """The standard's steps, one point at a time."""
    stack, cycles = [], []
    for point in turning_points(history):
        stack.append(point)
        while len(stack) > 2 and abs(stack[-1] - stack[-2]) >= abs(stack[-2] - stack[-3]):
            holds_the_start = len(stack) == 3
            cycles.append((stack[-3], stack[-2], 0.5 if holds_the_start else 1))
            del stack[-3 : -2 if holds_the_start else -1]
    cycles += [(a, b, 0.5) for a, b in itertools.pairwise(stack)]
    return sorted((abs(a - b), (a + b) / 2, count) for a, b, count in cycles)


def counted(history):
    return sorted(tuple(row) for row in xlcalc.rainflow(history).tolist() if row[2])


@given(HISTORIES)
def test_counts_are_those_of_the_standards_stack(history):
    assert counted(history) == astm_cycles(history)


def test_every_short_history_of_three_levels():
    for history in itertools.product(range(3), repeat=7):
        assert counted(history) == astm_cycles(history), history


def long_histories():
    t = np.arange(12_000)
    noise = np.random.default_rng(0).standard_normal(len(t))
    return {
        "noise": noise,
        "walk": noise.cumsum(),
        "coarse readings": (2 * noise).round(),
        "decay and swell": (-1) ** t * abs(t - 6000.5) + 7,
        "ringing": (1e6 * np.sin(2.9 * t) * np.exp(-(t % 3000) / 700)).round(),
        "steady after one shock": np.append([9, -9], t % 2),
    }


@pytest.mark.parametrize("name", long_histories())
@pytest.mark.parametrize("sign", [1, -1])
def test_long_histories_with_the_largest_first(name, sign):
    history = sign * long_histories()[name]
    expected = astm_cycles(history.tolist())
    assert counted(history) == expected
    assert xlcalc.rainflow(history)[:1000, 0].tolist() == [row[0] for row in expected[::-1][:1000]]


@given(st.lists(st.tuples(st.integers(0, 60), st.integers(0, 60), st.integers(-9, 9)), min_size=2))
def test_decays_and_swells_in_any_succession(stretches):
    sizes = [(size, mean) for a, b, mean in stretches for size in np.linspace(a, b, 41).round()]
    history = [mean + (-1) ** place * size for place, (size, mean) in enumerate(sizes)]
    assert counted(history) == astm_cycles(history)


@given(HISTORIES, st.data())
def test_gaps_are_skipped(history, data):
    with_gaps = list(history)
    for place in data.draw(st.lists(st.integers(0, len(history)), max_size=4)):
        with_gaps.insert(place, data.draw(st.sampled_from([None, "", np.nan])))
    assert counted(with_gaps) == astm_cycles(history)


def totals(rows):
    found = collections.Counter()
    for size, mean, count in rows:
        found[size, mean] += count
    return +found


@given(HISTORIES, st.integers(2, 6))
def test_repeats_count_as_the_record_written_out(history, repeats):
    rows = xlcalc.rainflow(history, repeats).tolist()
    assert totals(rows) == totals(astm_cycles(history * repeats))
    assert rows == sorted(rows, key=lambda row: -row[0])
    assert min(row[2] for row in rows) >= 0


def test_small_integer_types_do_not_overflow():
    history = np.array([-128, 127, -100, 100], dtype=np.int8)
    assert counted(history) == astm_cycles(history.tolist())


def test_the_history_is_left_as_it_was():
    history = np.array([1.0, -2, 3, -4])
    xlcalc.rainflow(history)
    assert history.tolist() == [1, -2, 3, -4]


def damage(rows, curve, dead_stress):
    ranges, means, counts = rows.T
    if curve != "Goodman":
        return xlcalc.miner_damage(ranges, counts, 80, curve)
    peaks = xlcalc.cycle_peak_stress(ranges, means, dead_stress)
    ratios = xlcalc.cycle_asymmetry(ranges, means, dead_stress)
    return xlcalc.miner_damage(peaks, counts, 490, curve, 1, ratios)


@pytest.mark.parametrize("curve", ["EN1993", "EN1993-shear", "EN1992-bar", "Goodman"])
@given(
    st.lists(st.floats(-300, 300), min_size=2, max_size=80),
    st.integers(1, 30),
    st.floats(-150, 150),
)
def test_a_spectrum_keeps_every_cycle_and_never_lessens_damage(curve, history, bins, dead_stress):
    cycles = xlcalc.rainflow(history)
    spectrum = xlcalc.rainflow_spectrum(history, bins, dead_stress)
    assert spectrum.shape == (bins, 3)
    assert spectrum[:, 2].sum() == cycles[:, 2].sum()
    assert damage(spectrum, curve, dead_stress) >= damage(cycles, curve, dead_stress) * (1 - 1e-9)
