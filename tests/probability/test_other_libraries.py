"""The same results from any linear-algebra library, whichever eigenvectors it happens to give."""

from functools import partial

import numpy as np
import pytest
from scipy import linalg

import xlcalc
from tests.probability.cases import BEAM, BEAM_VARIABLES, standard

ALIKE = np.full((4, 4), 0.5) + 0.5 * np.eye(4)
JOBS = {
    "a narrow valley": partial(
        xlcalc.limit_state_beta, "3-(x1+x2)/SQRT(2)-20000*(x1-x2)^2", standard(3), "subset"
    ),
    "a valley in time": partial(
        xlcalc.limit_state_beta, "3-0.01*t-x1+30000*x2^2", standard(5), times=[0, 30]
    ),
    "a very thin valley": partial(xlcalc.limit_state_beta, "3-x1+1E12*(x2+x3)^2", standard(3)),
    "equal correlations": partial(xlcalc.limit_state_beta, "4-x1*x2-x3", standard(4), "mc", ALIKE),
    "evidence": partial(
        xlcalc.limit_state_beta, "4-x1-x2*x3", standard(6), evidence=[["x1+x2", "=", 1, 0.1]]
    ),
    "a beam": partial(xlcalc.limit_state_beta, BEAM, BEAM_VARIABLES, times=50),
}


def turning(values):
    """A matrix that changes signs, and turns the axes whose values are equal among themselves."""
    generator = np.random.default_rng(1)
    starts = np.flatnonzero(np.abs(np.diff(values)) > 1e-15 * np.abs(values).max()) + 1
    sizes = map(len, np.split(values, starts))
    turns = [np.linalg.qr(generator.standard_normal((n, n)))[0] for n in sizes]
    return linalg.block_diag(*turns) * generator.choice([-1, 1], len(values))


def another_eigh(matrix):
    values, axes = linalg.eigh(matrix, driver="ev")
    return values, axes @ turning(values)


def another_svd(matrix, full_matrices):
    left, values, right = linalg.svd(matrix[::-1], full_matrices, lapack_driver="gesvd")
    turn = turning(values)
    return left[::-1] @ turn, values, turn.T @ right


@pytest.fixture
def change_library(monkeypatch):
    def change():
        monkeypatch.setattr(np.linalg, "eigh", another_eigh)
        monkeypatch.setattr(np.linalg, "svd", another_svd)

    return change


@pytest.mark.parametrize("job", JOBS)
def test_beta_is_the_same(job, change_library):
    usual = JOBS[job]()
    change_library()
    assert JOBS[job]() == pytest.approx(usual, rel=1e-7)


def test_the_same_variables_are_blamed_for_an_impossible_correlation(change_library):
    three = 1.9 * np.eye(3) - 0.9
    job = partial(xlcalc.limit_state_beta, "3-x1", standard(6), "form")
    for _ in range(2):
        with pytest.raises(xlcalc.InputError, match="x1, x2, x3, x4, x5, x6 contradict"):
            job(linalg.block_diag(three, three))
        change_library()
