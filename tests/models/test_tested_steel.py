"""The figures that docs/validation.md gives for steel that rusts in the open."""

import pytest

from benchmarks.validation import steel


def test_the_form_has_the_scatter_of_the_published_exponents(outside_data):
    exponents = steel.published_exponents(outside_data)
    form = {cell.name: cell.default for cell in steel.TEMPLATE.inputs}
    assert len(exponents) == 29
    assert form["loss_exponent"] * form["loss_exponent_cov"] == pytest.approx(
        exponents.std(ddof=1), abs=0.01
    )


@pytest.mark.parametrize(("read", "later"), steel.SPANS)
def test_the_law_covers_the_published_ones_and_the_papers_curve_does_not(outside_data, read, later):
    law, paper, over_high, over_paper = steel.against_laws(outside_data, read, later)
    assert paper < 0.85 and 0.95 < law < 1.25
    assert over_high <= 2 and over_paper >= 22
