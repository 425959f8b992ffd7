"""A second file with many rows for each element, which fill the workbook's table inputs."""

from array import array
from collections.abc import Collection
from dataclasses import replace
from typing import TypeAlias

from xlcalc.errors import InputError
from xlcalc.functions.cells import Cell, Grid, first_cell, is_empty, shown
from xlcalc.registers.ids import Id, distinct, id_of, loosely
from xlcalc.registers.inputs import Inputs
from xlcalc.registers.matching import Matcher
from xlcalc.registers.register import Reading, Register, Source
from xlcalc.registers.rows import Row
from xlcalc.typed import tidy

_IDS_NAMED = 10

_Positions: TypeAlias = "array[int]"


class ElementTable:
    def __init__(self, source: Source, inputs: Inputs, reading: Reading, elements: Register):
        self._inputs = inputs
        lines = {name: cells for name in inputs.stored if (cells := inputs.line(name))}
        # Each column is read as if it gave one cell, like the first that the workbook has there.
        samples = {x: next((y for y in cells if y is not None), None) for x, cells in lines.items()}
        self.file = Register(
            source, replace(inputs, stored=samples), (), replace(reading, sheet=None), True
        )
        with self.file.naming():
            self.file.matched.refuse_none()
            self.match = match = Matcher(elements, self.file, inputs).match(reading.ids)
            self._own, self._theirs = match.in_table, match.in_register
            self._id_heading = match.heading
            count = distinct(elements, self._theirs)
            self._spelled = loosely if distinct(elements, self._theirs, loosely) == count else tidy
            self._positions = self._index()
        self.emptied: list[str] = []
        self.notes = [
            f"From {self.file.name}, by {self._id_heading}: {', '.join(self.file.columns)}.",
            *(f"{self.file.name}: {note}" for note in self.file.notes),
        ]
        self._warnings = self._unmatched(elements)
        if count < len(elements.rows) and not (reading.ids and match.used == {*reading.ids}):
            self._warnings.append(
                f"{self.file.name}: several rows of the register have the same "
                f"{self._id_heading}, and each of them gets all rows of the table that have it."
            )

    @property
    def warnings(self) -> list[str]:
        return [*(f"{self.file.name}: {x}" for x in self.file.warnings), *self._warnings]

    def close(self) -> None:
        self.file.close()

    def settle_neighbours(self, given: Collection[str], guards_itself: bool) -> None:
        """The other columns of a table must not keep the workbook's rows beside an element's."""
        inputs = self._inputs
        beside = [
            name
            for name in _same_table(inputs, self.file.columns)
            if name not in given and not inputs.is_unused_table(name)
        ]
        if beside and not guards_itself:
            raise InputError(
                f"it has no column {', '.join(beside)}, and the workbook's own values would stand "
                "beside each element's rows; add it, or empty it in the workbook"
            )
        self.emptied = beside
        if beside:
            self.notes.append(f"Emptied, as {self.file.name} lacks it: {', '.join(beside)}.")

    def settings(self, element: Row) -> tuple[dict[str, Cell | Grid], list[str]]:
        """The element's value for each table input, and why it cannot be run."""
        positions = self._positions.get(id_of(element, self._theirs, self._spelled))
        if not positions:
            name = shown(" ".join(id_of(element, self._theirs)))
            return {}, [f"{self.file.name} has no rows for {self._id_heading} {name}"]
        columns: dict[str, Grid] = {name: [] for name in self.file.columns}
        faults = []
        for row in map(self.file.rows.__getitem__, positions):
            found, bad = self.file.settings(row)
            bad += self.file.doubts(row)
            faults += [f"{self.file.name}, row {row.number}: {fault}" for fault in bad]
            if not (bad or all(value is None for value in found.values())):
                for name, value in found.items():
                    columns[name].append([first_cell(value)])
        return {**dict.fromkeys(self.emptied), **columns}, faults

    def _index(self) -> dict[Id, _Positions]:
        positions: dict[Id, _Positions] = {}
        for position, row in enumerate(self.file.rows):
            key = id_of(row, self._own, self._spelled)
            if any(key):
                positions.setdefault(key, array("I")).append(position)
            elif not all(is_empty(row.at(column)) for column in self.file.columns.values()):
                raise InputError(
                    f"row {row.number} has no {self._id_heading}; give it in every row, since the "
                    "rows may come in any order"
                )
        return positions

    def _unmatched(self, elements: Register) -> list[str]:
        known = {id_of(row, self._theirs, self._spelled) for row in elements.rows}
        strays = [rows[0] for key, rows in self._positions.items() if key not in known]
        named = [shown(" ".join(id_of(self.file.rows[x], self._own))) for x in strays[:_IDS_NAMED]]
        more = f" and {len(strays) - len(named):,} more" * (len(strays) > len(named))
        unused = f"the register has no {self._id_heading} {', '.join(named)}{more}"
        return [f"{self.file.name}: {unused}, so those rows are not used."] if strays else []


def _same_table(inputs: Inputs, names: Collection[str]) -> list[str]:
    """The inputs that are columns over the same rows as any of these."""
    spans = {
        x: (y.sheet, y.top, y.bottom) for x, y in inputs.areas.items() if y.width == 1 < y.height
    }
    return [name for name, span in spans.items() if span in map(spans.get, names)]
