"""Which rows of a filled form are worth printing, found by holding it against its blank form."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from xlcalc.workbook.file.book import Book
from xlcalc.workbook.inputs.names import named_areas
from xlcalc.workbook.printing.rows import GAP_HEIGHT, height_of
from xlcalc.workbook.text.addresses import Area, Place

_LONGEST_SHORT_TABLE = 200
# In letters, and in points.
_ONE_LINE, _TWO_LINES = 36, 32


@dataclass(frozen=True)
class Form:
    """A blank form. The results on its `working` sheets are not printed, nor its `checks`."""

    book: Book
    working: Collection[str]
    checks: str


class Selection:
    """`sheets` maps each sheet that came from the form to the form's own, whatever its name."""

    def __init__(self, book: Book, form: Form) -> None:
        self.book, self._form = book, form
        blank, present = named_areas(form.book), named_areas(book)
        # A whole table's name may take in its header, and each column has a name of its own.
        self.areas = {x: present[x] for x in blank if x in present and blank[x].width == 1}
        self.sheets = {area.sheet: blank[name].sheet for name, area in self.areas.items()}
        calculated = {place for formula in form.book.formulas for place in formula.area.places()}
        self._results = {name for name in self.areas if blank[name].corner in calculated}
        self._known = {(place[0], place[2], x) for place, x in _as_typed(form.book).items()}
        self._typed = _as_typed(book)
        self._formulas = {formula.place for formula in book.formulas}
        self._cells: dict[tuple[int, int], list[Place]] = defaultdict(list)
        for place in book.values.keys() | self._typed.keys():
            self._cells[place[:2]].append(place)

    def origin(self, sheet: int) -> tuple[Book, int]:
        return self._form.book, self.sheets[sheet]

    def in_records(self, sheet: int, rows: Sequence[int]) -> list[int]:
        """Those of the rows that lie in a table with room for thousands."""
        here = (area for area in self.areas.values() if area.sheet == sheet)
        long = [area for area in here if area.height > _LONGEST_SHORT_TABLE]
        return [row for row in rows if any(x.top <= row <= x.bottom for x in long)]

    def rows_with_spare_room(self) -> Iterator[tuple[int, int]]:
        """Those that were made tall for a result that has turned out short."""
        for area in (self.areas[name] for name in self._results):
            for row in range(area.top, area.bottom + 1):
                texts = (self.book.values.get(x) for x in self._cells.get((area.sheet, row), ()))
                is_short = all(len(x) <= _ONE_LINE for x in texts if isinstance(x, str))
                if is_short and height_of(self.book.sheets[area.sheet].rows.get(row)) > _TWO_LINES:
                    yield area.sheet, row

    def is_checks(self, sheet: int) -> bool:
        """One that the user has added to is printed as a sheet of their own."""
        now, blank = self.book.sheets[sheet], self._form.book.sheets[self.sheets[sheet]]
        is_same_size = now.last_row <= blank.last_row and now.last_column <= blank.last_column
        return blank.name == self._form.checks and is_same_size

    def is_untouched(self, sheet: int) -> bool:
        """Whether it has an empty table, and else just what the form came with, which is unused."""
        inputs = (area for name, area in self.areas.items() if name not in self._results)
        tables = [area for area in inputs if area.sheet == sheet and area.height > 1]
        now, then = (
            {x[1:]: value for x, value in book.values.items() if x[0] == index and value != ""}
            for book, index in ((self.book, sheet), self.origin(sheet))
        )
        return now == then and any(area.corner[1:] not in now for area in tables)

    def blocks(self, sheet: int, keeps_empty: bool) -> Iterator[list[int]]:
        """The rows to print, from each gap to the next."""
        is_working = self._form.book.sheets[self.sheets[sheet]].name in self._form.working
        names = {name: x for name, x in self.areas.items() if x.sheet == sheet}
        for rows in self._between_gaps(sheet):
            first, last = rows[0], rows[-1]
            here = {name: x for name, x in names.items() if x.top <= last and x.bottom >= first}
            inputs = [x for name, x in here.items() if name not in self._results]
            is_unused_table = self._is_unused_table(inputs, here.values(), rows)
            telling = inputs if is_working or is_unused_table else here.values()
            filled = {row for row in rows if self._is_filled(sheet, row, telling, here.values())}
            # The title block is there to be signed.
            if keeps_empty or first == 0:
                filled |= {row for row in rows if any(x.top <= row <= x.bottom for x in inputs)}
            if filled or not (here or is_working):
                yield [x for x in rows if x in filled or self._is_label(sheet, x, here.values())]

    def _between_gaps(self, sheet: int) -> Iterator[list[int]]:
        found = self.book.sheets[sheet]
        rows: list[int] = []
        for row in range(found.last_row + 1):
            is_gap = height_of(found.rows.get(row)) < GAP_HEIGHT and (sheet, row) not in self._cells
            if is_gap and rows:
                yield rows
                rows = []
            rows.append(row)
        yield rows

    def _is_unused_table(
        self, inputs: list[Area], named: Collection[Area], rows: list[int]
    ) -> bool:
        if not inputs or any(area.height == 1 for area in named):
            return False
        return not any(self._is_filled(inputs[0].sheet, row, inputs, named) for row in rows)

    def _is_filled(
        self, sheet: int, row: int, telling: Collection[Area], named: Collection[Area]
    ) -> bool:
        """Whether it has a value in a telling area, or anything that the form did not put there."""
        for place in self._cells.get((sheet, row), ()):
            if any(area.holds(place) for area in named):
                has_value = self.book.values.get(place) not in (None, "")
                if has_value and any(area.holds(place) for area in telling):
                    return True
            elif self._is_users(place):
                return True
        return False

    def _is_users(self, place: Place) -> bool:
        typed = self._typed.get(place)
        return typed is not None and (self.sheets[place[0]], place[2], typed) not in self._known

    def _is_label(self, sheet: int, row: int, named: Collection[Area]) -> bool:
        """A heading, a note or room for a chart; not a row whose formulas are all blank."""
        if any(area.top <= row <= area.bottom for area in named):
            return False
        formulas = [x for x in self._cells.get((sheet, row), ()) if x in self._formulas]
        is_header = any(area.top == row + 1 and area.height > 1 for area in named)
        values = (self.book.values.get(place) for place in formulas)
        return is_header or not formulas or any(x not in (None, "") for x in values)


def _as_typed(book: Book) -> dict[Place, object]:
    """Of a formula, what neither an inserted row nor another program's spelling changes."""
    outlines = {x.place: re.sub(r"[\d$'\s]|\(\)", "", x.text).upper() for x in book.formulas}
    return {**{place: x for place, x in book.constants().items() if x != ""}, **outlines}
