"""What holds for the twelve forms as a set."""

from tests.assessments.filling_in import TOP
from xlcalc.workbook.file.book import Book


def formula_text(folder):
    books = [Book(path.read_bytes()) for path in folder.glob("*.xlsx")]
    assert len(books) >= 12
    return sum(len(formula.text) for book in books for formula in book.formulas)


def test_the_forms_have_at_most_half_of_the_formula_text_of_release_1_1_0():
    assert formula_text(TOP / "templates") <= formula_text(TOP / "tests/released/1.1.0") / 2
