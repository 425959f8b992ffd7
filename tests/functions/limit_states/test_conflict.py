"""EVIDENCE_CONFLICT. For a normal R, the updated mean is known in closed form."""

import pytest

import xlcalc

VARIABLES = [["R", "normal", 300, 10], ["S", "normal", 180, 36], ["k", "constant", 2, None]]


def conflict(*evidence):
    return xlcalc.evidence_conflict("R-S", VARIABLES, list(evidence))


@pytest.mark.parametrize(("error", "gap"), [(10, 40), (30, 66.7), (5, 50)])
def test_a_finding_is_overruled_when_the_update_leaves_two_error_sds(error, gap):
    """The update leaves gap·error²/(error² + 10²), which here is just two error sds."""
    assert conflict(["R", "=", 300 - 0.95 * gap, error]) == ""
    found = conflict(["R", "=", round(300 - 1.05 * gap), error])
    assert found.startswith(f'"R" was found = {round(300 - 1.05 * gap)}, but the other inputs give')


def test_a_precise_finding_far_out_is_followed():
    assert conflict(["R", "=", 262, 1]) == conflict(["R", "<", 262, None]) == ""


def test_only_the_unsafe_side_counts():
    assert conflict(["R", "=", 400, 30]) == conflict(["S", "=", -130, 100]) == ""
    assert conflict(["S", "=", 480, 100]).startswith('"S"')
    assert conflict(["R", "<", 200, 30]).startswith('"R" was found < 200')


def test_readings_that_all_miss_to_one_side_count_together():
    assert conflict(["R", "=", 250, 30]) == ""
    assert "250" in conflict(["R", "=", 255, 30], ["R", "=", 250, 30], ["r", "=", 253, 30])


def test_a_finding_against_a_constant():
    assert conflict(["k", "=", 1.7, 0.1]).endswith("give 2 ± 0.")


def test_impossible_evidence_is_named():
    with pytest.raises(xlcalc.InputError, match=r'"R" was found = 200, but the other inputs give'):
        conflict(["S", "=", 190, 10], ["R", "=", 200, 1])
