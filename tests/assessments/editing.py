"""A form edited as a user would: a formula typed over or cleared."""

from xlcalc.forms.session import Session
from xlcalc.workbook.file.book import Book
from xlcalc.workbook.file.editing import Editor
from xlcalc.workbook.file.package import zipped


def entered(content, cells):
    """`cells` maps a place to the constant that is typed there."""
    book = Book(content)
    editor = Editor(book)
    for place, value in cells.items():
        editor.enter(place, value)
    editor.finish()
    return zipped(book.package.parts)


def outcome_of(content):
    return Session(content, "edited.xlsx").run()
