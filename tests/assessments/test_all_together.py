"""What holds for the twelve forms as a set."""

import pytest

from tests.assessments.filling_in import TOP
from xlcalc.forms.session import Session
from xlcalc.registers.headings import bare
from xlcalc.registers.inputs import Inputs
from xlcalc.workbook.file.book import Book


def formula_text(folder):
    books = [Book(path.read_bytes()) for path in folder.glob("*.xlsx")]
    assert len(books) >= 12
    return sum(len(formula.text) for book in books for formula in book.formulas)


def test_the_forms_have_at_most_half_of_the_formula_text_of_release_1_1_0():
    assert formula_text(TOP / "templates") <= formula_text(TOP / "tests/released/1.1.0") / 2


def inputs_of(path):
    return Inputs.of(Session(path.read_bytes(), path.name))


@pytest.mark.thorough
def test_a_register_may_still_be_headed_with_the_labels_of_release_1_1_0():
    changed = set()
    for path in (TOP / "tests/released/1.1.0").glob("*.xlsx"):
        then, now = inputs_of(path), inputs_of(TOP / "templates" / path.name)
        changed |= {x for x in then.stored if bare(then.label(x).text) != bare(now.label(x).text)}
    # It was "at 28 days", which is no longer so where its age is given.
    assert changed == {"diffusion", "diffusion_cov"}
