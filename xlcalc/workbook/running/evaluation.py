"""A workbook calculated, in the way that suits it."""

from collections.abc import Mapping

from xlcalc.functions.cells import Cell, Grid
from xlcalc.workbook.file.book import Book, Form
from xlcalc.workbook.formulas.sites import Expression
from xlcalc.workbook.limits import MAX_RANGE_CELLS, refuse_above
from xlcalc.workbook.planning.plan import Plan
from xlcalc.workbook.running.calls import Calls
from xlcalc.workbook.running.in_stages import InStages
from xlcalc.workbook.running.one_by_one import OneByOne, suits_one_by_one
from xlcalc.workbook.text.addresses import Area, Place

_READ_WHOLE_UP_TO = 10_000


class Calculation:
    """With `hold_volatile`, cells that take the date or a random number keep their values.

    So do loops whose stored values are within the workbook's tolerance.
    `filled` gives the cells that hold a formula's result now.
    """

    def __init__(self, book: Book, hold_volatile: bool = False, plan: Plan | None = None) -> None:
        self.book, self.plan = book, plan or Plan(book)
        self._calls = Calls(self.values)
        chosen = OneByOne if suits_one_by_one(book, self.plan) else InStages
        self._way = way = chosen(book, self.plan, hold_volatile, self._calls)
        self.held, self.sites, self.unread, self.loops = way.held, way.sites, way.unread, way.loops
        self.value, self.filled, self.warnings = way.value, way.filled, self._calls.warnings
        self.unsettled: list[Place] = []
        self._spills = [formula for formula in book.formulas if formula.form is Form.SPILL]
        self._changed_ends: list[Place] = []

    def run(self, changes: Mapping[Place, Cell]) -> None:
        """Calculate, with new values in some cells that hold no formula."""
        self._changed_ends = [place for place, value in changes.items() if value is not None]
        self._calls.start_run()
        self._way.run(changes)
        self.unsettled = self._way.unsettled

    def values(self, area: Area) -> Cell | Grid:
        """A very large area, such as a whole column, ends where its sheet's contents do."""
        if area.size > _READ_WHOLE_UP_TO:
            area = self._trimmed(area)
            refuse_above(MAX_RANGE_CELLS, area.size, "cells in one range that xlcalc must read")
        return area.gathered(self.value)

    def evaluate(self, text: str, place: Place) -> Cell | Grid:
        """The value of a formula that is in no cell. Each address in it must name its sheet."""
        return self.evaluate_all([(place, text)])[0]

    def evaluate_all(self, formulas: list[tuple[Place, str]]) -> list[Cell | Grid]:
        """As `evaluate`, and far quicker than one by one."""
        return self._way.evaluate([(x, Expression([text])) for x, text in formulas])

    def _trimmed(self, area: Area) -> Area:
        sheet = self.book.sheets[area.sheet]
        spills = (self.filled(x) for x in self._spills if x.place[0] == area.sheet)
        ends = [
            (area.top, area.left),
            (sheet.last_row, sheet.last_column),
            *((spill.bottom, spill.right) for spill in spills),
            *(place[1:] for place in self._changed_ends if place[0] == area.sheet),
        ]
        rows, columns = zip(*ends, strict=True)
        return area._replace(
            bottom=min(area.bottom, max(rows)), right=min(area.right, max(columns))
        )
