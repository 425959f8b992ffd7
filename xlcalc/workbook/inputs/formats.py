"""A cell's number format, which says whether it is for text or for a date."""

from functools import cached_property

from xlcalc.workbook.file.book import Book
from xlcalc.workbook.text.addresses import Place

_BUILT_IN_TEXT = 49


class Formats:
    def __init__(self, book: Book) -> None:
        self._book = book

    def is_text(self, place: Place) -> bool:
        number, code = self._format(place)
        return code == "@" if code else number == _BUILT_IN_TEXT

    def is_date(self, place: Place) -> bool:
        # openpyxl is slow to import, and most commands never ask.
        from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format

        number, code = self._format(place)
        return bool(is_date_format(code or BUILTIN_FORMATS.get(number)))

    def _format(self, place: Place) -> tuple[int, str]:
        return self._styles.get(self._book.style(place), (0, ""))

    @cached_property
    def _styles(self) -> dict[str | None, tuple[int, str]]:
        package = self._book.package
        for part in package.linked(self._book.part, "styles"):
            if part in package.parts:
                root = package.xml(part)
                codes = {
                    x.get("numFmtId"): x.get("formatCode", "")
                    for x in root.iterfind("{*}numFmts/{*}numFmt")
                }
                numbers = [x.get("numFmtId", "0") for x in root.iterfind("{*}cellXfs/{*}xf")]
                return {
                    str(i): (int(x), codes.get(x, ""))
                    for i, x in enumerate(numbers)
                    if x.isdecimal()
                }
        return {}
