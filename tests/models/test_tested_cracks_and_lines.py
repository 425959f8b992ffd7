"""Paris' law and SN_FIT against real tests."""

import numpy as np
import pytest
from pytest import approx

import xlcalc
from benchmarks.validation import crack_growth as virkler
from benchmarks.validation import sn_fit as series

# m, log a and s by the LogNormalAFTFitter of lifelines.
BY_LIFELINES = {
    "Shimokawa and Hamaguchi (1987)": [16.051, 46.151, 0.2269],
    "Nelson (1990)": [5.961, 21.541, 0.2957],
    "pyLife demo": [24.073, 66.212, 0.5526],
}


def test_lines_through_tests_with_run_outs(outside_data):
    found = {study: xlcalc.sn_fit(*tests)[:3] for study, tests in series.read(outside_data).items()}
    assert found == {study: approx(line, rel=3e-4) for study, line in BY_LIFELINES.items()}


@pytest.mark.parametrize("study", BY_LIFELINES)
def test_their_marks_turned_round_have_a_warning(outside_data, study):
    stresses, cycles, marks = series.read(outside_data)[study]
    with pytest.warns(xlcalc.InputWarning) as found:
        xlcalc.sn_fit(stresses, cycles, 1 - np.array(marks), BY_LIFELINES[study][0])
    assert "may be turned round" in str(found[0].message)


def test_half_of_virklers_panels_foretell_the_scatter_of_the_others(outside_data):
    lengths, fitting, held_out = virkler.read(outside_data)
    low, median, high = virkler.forecast(virkler.fit(lengths, fitting), lengths[0], lengths[-1])
    logs = np.log(held_out[:, -1])
    assert median == approx(np.exp(logs.mean()), rel=0.02)
    assert np.log(high / low) / 3.29 == approx(logs.std(ddof=1), rel=0.1)


@pytest.mark.thorough
def test_a_reading_narrows_a_panels_forecast_and_keeps_it_safe(outside_data):
    lengths, fitting, held_out = virkler.read(outside_data)
    law, lives = virkler.fit(lengths, fitting), held_out[:, -1]
    low, median, _ = virkler.forecasts(law, lengths, held_out, 20)["the lower of the two"].T
    assert np.log(lives / median).std() < np.log(lives).std() / 2
    assert np.mean(lives < low) < 0.1
