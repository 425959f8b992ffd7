"""Extra sheets in the engine's copy: for our functions' results, and for their arguments."""

from collections.abc import Sequence
from itertools import count, islice

from xlcalc.functions.cells import Cell, CellError, as_grid, is_same
from xlcalc.workbook.engine.formulon import Engine
from xlcalc.workbook.formulas.sites import Site
from xlcalc.workbook.text.addresses import COLUMNS, ROWS, Area, Place, area_at, sheet_prefix

NEEDS_ROOM = CellError("#SPILL!")


class Sheets:
    """The `spare` ones are loaded with the workbook: adding one later re-reads every formula."""

    def __init__(self, taken_names: Sequence[str], spare: int) -> None:
        self._free_names = (x for n in count(1) if (x := f"xlcalc {n}") not in taken_names)
        self.spare = list(islice(self._free_names, spare))
        self._unused = list(enumerate(self.spare, start=len(taken_names)))
        self.prefixes: dict[int, str] = {}

    def take(self, engine: Engine) -> int:
        if self._unused:
            sheet, name = self._unused.pop(0)
        else:
            name = next(self._free_names)
            sheet = engine.add_sheet(name)
        self.prefixes[sheet] = sheet_prefix(name)
        return sheet


class Shelf:
    """Where the results of our calls lie, for the rest of their formulas to read."""

    def __init__(self, engine: Engine, sheets: Sheets) -> None:
        self._engine, self._sheets = engine, sheets
        self._there: dict[Place, Cell] = {}
        self._sheet, self._free_row = 0, ROWS
        self._blocks: dict[Site, Area] = {}

    def put(self, site: Site) -> bool:
        """Put the site's result where its reference points. True if that had to change."""
        rows = as_grid(site.result)
        if len(rows) > ROWS or len(rows[0]) > COLUMNS:
            rows = [[NEEDS_ROOM]]
        block = self._blocks.get(site)
        if block is None or block.height < len(rows):
            # Doubling keeps the memory level when results grow from run to run.
            height = max(len(rows), 2 * block.height if block else 1)
            block = self._blocks[site] = self._rows(min(height, ROWS))
        area = area_at(block.corner, len(rows), len(rows[0]))
        for place, value in zip(area.places(), (x for row in rows for x in row), strict=True):
            if place not in self._there or not is_same(self._there[place], value):
                self._engine.set_value(place, value)
                self._there[place] = value
        # The + makes values of the cells, as a function's result is, so that @ takes the first.
        reference = f"(+{self._sheets.prefixes[area.sheet]}{area.address})"
        moved = reference != site.reference
        site.reference = reference
        return moved

    def _rows(self, height: int) -> Area:
        if self._free_row + height > ROWS:
            self._sheet, self._free_row = self._sheets.take(self._engine), 0
        self._free_row += height
        return area_at((self._sheet, self._free_row - height, 0), height)
