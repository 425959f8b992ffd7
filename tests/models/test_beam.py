import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import brentq

from xlcalc.models import beam


def by_layers(area, flange_width, flange_depth):
    """A 300 × 700 section of fc 30 and fy 400, its block filled in layers of 0.01 mm."""
    middles = np.arange(0.005, 700, 0.01)
    layers = 0.805 * 30 * 0.01 * np.where(middles < flange_depth, flange_width, 300)
    forces = np.diff(np.minimum(np.cumsum(layers), area * 400), prepend=0)
    return forces @ (700 - middles) / 1e6


@given(st.floats(100, 7000), st.integers(300, 2000), st.integers(40, 200))
def test_a_t_beam_agrees_with_a_sum_over_layers(area, flange_width, flange_depth):
    capacity = beam.Section(area, 400, 30, 300, 700, flange_width, flange_depth).capacity()
    assert capacity == approx(by_layers(area, flange_width, flange_depth), rel=1e-5)


@given(st.floats(3000, 40000), st.integers(300, 2000), st.integers(40, 600))
def test_the_steel_takes_the_stress_that_its_strain_allows(area, flange_width, flange_depth):
    def stress(axis):
        return min(400, 700 * (700 - axis) / axis)

    def unbalanced(axis):
        block = 0.895 * axis
        concrete = 300 * block + (flange_width - 300) * min(block, flange_depth)
        return 0.805 * 30 * concrete - area * stress(axis)

    expected = stress(brentq(unbalanced, 1, 700))
    section = beam.Section(area, 400, 30, 300, 700, flange_width, flange_depth)
    assert section.steel_stress() == approx(expected)
    moment = by_layers(area * expected / 400, flange_width, flange_depth)
    assert section.capacity() == approx(moment, rel=1e-5)


def test_capacity_rises_with_the_steel_past_the_point_where_it_yields():
    balanced = 0.805 * 30 * 300 * 0.895 * 550 * 700 / 1200 / 500
    areas = np.array([0, 0.5, 0.9999, 1.0001, 3]) * balanced
    capacities = beam.Section(areas, 500, 30, 300, 550, 0, 0).capacity()
    assert capacities[0] == 0
    assert (np.diff(capacities) > 0).all()
    assert capacities[3] == approx(capacities[2], rel=2e-4)


@given(st.floats(0, 12), st.floats(12, 90))
def test_no_angle_of_the_struts_is_better_than_the_default(links, fc):
    def capacity(cot_theta):
        return beam.shear_capacity(1500, fc, 300, 550, links, 500, 1.5, 1.15, cot_theta, 0)

    assert capacity(None) == approx(capacity(np.linspace(1, 2.5, 3001)).max(), rel=1e-3)
