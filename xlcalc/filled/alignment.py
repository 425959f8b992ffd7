"""Where each sheet and cell of an empty form lies in a user's copy of it."""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable

from xlcalc.filled.lines import Lines, Marks
from xlcalc.filled.outlines import Content, Outline, without_addresses
from xlcalc.workbook.file.book import Book
from xlcalc.workbook.text.addresses import Area, Place, parse_area
from xlcalc.workbook.text.tokens import Token, unquoted


class Alignment:
    """`sheets`, `rows` and `columns` go by the empty form's sheets, and lack a deleted one.

    `covered` are its cells under merged ones, which some programs drop as they save.
    """

    def __init__(self, blank: Outline, filled: Outline) -> None:
        self.blank, self.filled = blank, filled
        self.sheets = _matched_sheets(blank, filled)
        self.rows: dict[int, Lines] = {}
        self.columns: dict[int, Lines] = {}
        self.covered = _under_merged_cells(blank.book)
        for then, now in self.sheets.items():
            rows, columns = _marks(blank, then, self.covered)
            new_rows, new_columns = _marks(filled, now)
            self.rows[then], self.columns[then] = Lines(rows, new_rows), Lines(columns, new_columns)

    def place(self, place: Place) -> Place | None:
        """Of a cell that the form fills or names. None if it has been deleted."""
        sheet, row, column = place
        if sheet not in self.sheets:
            return None
        rows, columns = self.rows[sheet].positions, self.columns[sheet].positions
        is_there = row in rows and column in columns
        return (self.sheets[sheet], rows[row], columns[column]) if is_there else None

    def is_same(self, then: Content, now: Content, sheet: int = 0) -> bool:
        """Whether the form's content on that sheet differs only by what has moved or gone."""
        return len(then) == len(now) and all(
            self._has_followed(old, new, sheet) if old.kind == "area" else old == new
            for old, new in zip(then, now, strict=True)
        )

    def _has_followed(self, old: Token, new: Token, sheet: int) -> bool:
        then = _area(self.blank.book, old, sheet)
        if then is None:
            return old == new
        if new.text == "#REF!":
            return self.place(then.corner) is None
        now = _area(self.filled.book, new, self.sheets.get(sheet))
        if now is None or self.sheets.get(then.sheet) != now.sheet:
            return False
        row, column = self.rows[then.sheet].may_be_at, self.columns[then.sheet].may_be_at
        has_rows = row(then.top, now.top) and row(then.bottom, now.bottom)
        return has_rows and column(then.left, now.left) and column(then.right, now.right)


def _area(book: Book, token: Token, sheet: int | None) -> Area | None:
    if token.prefix:
        sheet = book.sheet_indices.get(unquoted(token.prefix[:-1]).casefold())
    try:
        return None if sheet is None or token.kind != "area" else parse_area(sheet, token.text)
    except ValueError:
        return None


def _matched_sheets(blank: Outline, filled: Outline) -> dict[int, int]:
    """A sheet may have been renamed, but then it still holds the form's names."""
    homes = {named.name.casefold(): named.area.sheet for named in filled.names}
    named = ((x.area.sheet, homes.get(x.name.casefold())) for x in blank.names)
    titled = ((i, filled.book.sheet_indices.get(x)) for x, i in blank.book.sheet_indices.items())
    sheets: dict[int, int] = {}
    for (then, now), _ in Counter([*titled, *named]).most_common():
        if now is not None and then not in sheets and now not in sheets.values():
            sheets[then] = now
    return dict(sorted(sheets.items()))


def _under_merged_cells(book: Book) -> set[Place]:
    areas = (
        parse_area(i, merged.get("ref"))
        for i, sheet in enumerate(book.sheets)
        for merged in sheet.root.iterfind("{*}mergeCells/{*}mergeCell")
    )
    return {place for area in areas for place in area.places() if place != area.corner}


def _marks(outline: Outline, sheet: int, ignored: Collection[Place] = ()) -> tuple[Marks, Marks]:
    """Of the rows and of the columns: their contents, and the names that begin or end in them."""
    marked: list[tuple[int, int, Hashable]] = [
        (row, column, without_addresses(content))
        for (index, row, column), content in outline.cells.items()
        if index == sheet and (index, row, column) not in ignored
    ]
    for name, area in ((x.name.casefold(), x.area) for x in outline.names if x.area.sheet == sheet):
        marked += [
            (area.top, area.left, f"{name} begins"),
            (area.bottom, area.right, f"{name} ends"),
        ]
    rows: dict[int, Counter[Hashable]] = defaultdict(Counter)
    columns: dict[int, Counter[Hashable]] = defaultdict(Counter)
    for row, column, mark in marked:
        rows[row][mark] += 1
        columns[column][mark] += 1
    return rows, columns
