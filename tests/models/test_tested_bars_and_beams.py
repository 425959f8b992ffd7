"""The figures that docs/validation.md gives for corroded bars and beams."""

import numpy as np
import pytest

import xlcalc
from benchmarks.validation import bars, beams
from xlcalc.models.corrosion import TESTED_BARS


def test_residual_force_has_the_fitted_constants(outside_data):
    _, loss, ratio = bars.read(outside_data)
    assert tuple(TESTED_BARS) == pytest.approx(tuple(bars.fit(loss, ratio)), rel=0.005)
    assert np.mean(ratio < xlcalc.residual_force(loss, 0.05)) < 0.05


def test_residual_force_holds_for_studies_left_out_of_its_fit(outside_data):
    study, loss, ratio = bars.read(outside_data)
    mean, low = bars.left_out(study, loss, ratio)
    assert np.mean((ratio < low)[loss > 0]) <= 0.08
    assert np.mean((ratio / mean)[loss > 0]) == pytest.approx(1, abs=0.06)


def by_band(found, figure):
    return [figure(within) for _, within in beams.corroded.bands(found.loss)]


def test_the_scatter_in_bending_doubles_and_the_sheet_covers_it(outside_data):
    found = beams.bending(outside_data)
    means = by_band(found, lambda x: found.ratio[x].mean())
    sds = by_band(found, lambda x: found.ratio[x].std(ddof=1))
    assert means == pytest.approx([1.15, 1.08, 1.01, 1.03], abs=0.005)
    assert np.divide(sds, means) == pytest.approx([0.15, 0.16, 0.28, 0.33], abs=0.006)
    under = by_band(found, lambda x: np.mean((found.ratio < found.low_by_tests)[x]))
    assert min(under) >= 0.03 and max(under) <= 0.08
    assert np.mean((found.ratio < found.low_by_area)[found.loss > 0.1]) > 0.3


def test_the_sheet_covers_the_scatter_in_shear(outside_data):
    found = beams.in_shear(outside_data)
    assert min(by_band(found, lambda x: found.ratio[x].mean())) > 1.5
    assert np.mean(found.ratio < found.low_by_tests) < 0.05
