"""What was filled into a form, and what else was done to it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from xlcalc.errors import CannotRun
from xlcalc.filled.alignment import Alignment
from xlcalc.filled.attachments import attachments
from xlcalc.filled.changes import Changes
from xlcalc.filled.listing import blocks_of, labels
from xlcalc.filled.outlines import Outline
from xlcalc.filled.recognition import recognised
from xlcalc.forms.session import Session
from xlcalc.functions.cells import Cell, is_empty
from xlcalc.workbook.inputs.names import Named, named_cells
from xlcalc.workbook.text.addresses import Area, Place

# Numbers further from a table than this are the user's own sums, and no rows of it.
_MOST_EMPTY_ROWS = 2


class OldForm:
    """`places` holds each input's cells from the top. A single input is a column of one."""

    def __init__(self, content: bytes, name: str) -> None:
        self._session = session = Session(content, name)
        self.book = book = session.book
        self.kind, self.blank = recognised(book, name)
        self.outcome = session.run()
        names = named_cells(book, session.calculation.plan)
        inputs = _inputs(self.blank, names, name)
        self._alignment = Alignment(self.blank, Outline.of(book, names, list(inputs.values())))
        self._changes = Changes(self._alignment)
        self._taken_in: list[Place] = []
        self.notes: list[str] = []
        self.places: dict[str, list[Place]] = {}
        tables: dict[tuple[int, int, int], dict[str, Area]] = defaultdict(dict)
        for ours in self.blank.inputs:
            area = inputs[ours.name].area
            if area.size == ours.area.size == 1:
                self.places[ours.name] = [area.corner]
            else:
                tables[area.sheet, area.top, area.bottom][ours.name] = area
        for columns in tables.values():
            self._read_table(columns)
        for now, then in self._changes.renamed.items():
            self.notes.append(f'The sheet that you named "{now}" is named "{then}" again.')

    def value(self, place: Place) -> Cell:
        return self._session.calculation.value(place)

    def left_behind(self) -> Iterator[str]:
        yield from self._changes.listed(self._taken_in)
        yield from attachments(self._alignment)

    def _read_table(self, named: dict[str, Area]) -> None:
        columns = list(named.values())
        area = columns[0]
        last = min(area.bottom, self.book.sheets[area.sheet].last_row)
        above, below = self._beside(columns, area.top, -1), self._beside(columns, area.bottom, 1)
        if outside := [place for row in (*above, *below) for place in _across(columns, row)]:
            self._taken_in += outside
            where, count = labels(self.book, blocks_of(outside)), len(above) + len(below)
            self.notes.append(
                f"The row at {where} lay outside its table, and now counts in it."
                if count == 1
                else f"The {count:,} rows at {where} lay outside their table, and now count in it."
            )
        rows = [_across(columns, x) for x in (*reversed(above), *range(area.top, last + 1), *below)]
        while rows and self._is_empty(rows[-1]):
            rows.pop()
        if len(rows) > area.height:
            rows = [row for row in rows if not self._is_empty(row)]
        for i, name in enumerate(named):
            self.places[name] = [row[i] for row in rows]

    def _is_empty(self, places: list[Place]) -> bool:
        return all(is_empty(self.value(place)) for place in places)

    def _beside(self, columns: Sequence[Area], edge: int, step: int) -> list[int]:
        """The rows inserted just past one end of a table, which its names do not reach."""
        sheet, totals = self.book.sheets[columns[0].sheet], self._totals(columns)
        rows: list[int] = []
        row = edge + step
        while row >= 0 and abs(row - (rows[-1] if rows else edge)) <= _MOST_EMPTY_ROWS + 1:
            whole = Area(columns[0].sheet, row, 0, row, sheet.last_column).places()
            filled = {place for place in whole if place in self._alignment.filled.cells}
            across = filled.intersection(_across(columns, row))
            if not filled <= self._changes.added or across & totals:
                break
            if any(isinstance(self.value(place), float) for place in across):
                rows.append(row)
            elif across:
                break
            row += step
        return rows

    def _totals(self, columns: Sequence[Area]) -> set[Place]:
        """The user's formulas that read the table, and so are no entries of it."""
        return {
            survey.formula.place
            for survey in self._session.calculation.plan.surveys
            if survey.formula.place in self._changes.added
            and any(read.overlaps(column) for read in survey.reads for column in columns)
        }


def _across(columns: Sequence[Area], row: int) -> list[Place]:
    return [(area.sheet, row, area.left) for area in columns]


def _inputs(blank: Outline, names: Sequence[Named], name: str) -> dict[str, Named]:
    """The user's name for each of the form's inputs."""
    found = {named.name.casefold(): named for named in names if named.area.width == 1}
    if lost := [x.name for x in blank.inputs if x.name.casefold() not in found]:
        raise CannotRun(
            f"{name}: the name or the cell of {', '.join(lost)} has been deleted or redefined, so "
            "it cannot be told what was filled in there; copy the inputs into a new form by hand"
        )
    return {named.name: found[named.name.casefold()] for named in blank.inputs}
