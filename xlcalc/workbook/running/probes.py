"""Formulas that are in no cell of the workbook, such as the arguments of our functions."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from xlcalc.functions.cells import Cell, CellError, Grid, is_zero
from xlcalc.workbook.engine.formulon import Engine
from xlcalc.workbook.formulas.sites import Expression
from xlcalc.workbook.limits import refuse_large_argument
from xlcalc.workbook.running.scratch import NEEDS_ROOM, Sheets
from xlcalc.workbook.text.addresses import Place, area_at
from xlcalc.workbook.text.tokens import NotCalculable

_ROOMS = 32
_DEPENDS_ON_PLACE = re.compile(r"@|(?:ROW|COLUMN|INDIRECT|SINGLE)\(", re.IGNORECASE)
_MAY_GIVE_ARRAY = re.compile(
    r"[:{#]|(?<![\w.])(?!(?:IF|IFERROR|AND|OR|NOT|IS[A-Z]+|N|ABS|SQRT|EXP|LN|MIN|MAX|PI)\()[\w.]+\("
)
# The frames that a formula may stand in, from the quickest to enter. In the first, an empty
# cell comes out as 0. The second never spills.
_BARE = "{}"
_ONE_VALUE = 'LET(xlcalc_v,{},IF(TYPE(xlcalc_v)=64,#SPILL!,IF(ISBLANK(xlcalc_v),"",xlcalc_v)))'
ANY_SIZE = 'LET(xlcalc_v,{},IF(ISBLANK(xlcalc_v),"",xlcalc_v))'


@dataclass(eq=False, slots=True)
class _Probe:
    """`entered` is the text that the engine has in `place`."""

    expression: Expression
    origin: Place
    place: Place
    frame: str = _BARE
    entered: str = ""


class Probes:
    """They stay in the engine, since entering a formula is the slow part.

    Each stands in its own row and column, for ROW() and @, on a sheet where that cell is free.
    One that turns out to give an array moves to a room: a sheet of its own, to spill on.
    """

    def __init__(self, engine: Engine, sheets: Sheets) -> None:
        self._engine, self._sheets = engine, sheets
        self._probes: dict[tuple[Expression, Place | None], _Probe] = {}
        self._layers: list[int] = []
        self._taken: Counter[tuple[int, int]] = Counter()
        self._in_rooms: dict[_Probe, None] = {}
        self.unread: list[Place] = []

    def evaluate(self, formulas: Sequence[tuple[Place, Expression]]) -> list[Cell | Grid]:
        """Bring the workbook up to date, and give the formulas' values."""
        probes = [self._probe(*formula) for formula in formulas]
        distinct = dict.fromkeys(probes)
        values = dict(self._values([x for x in distinct if x.frame != ANY_SIZE]))
        if zeros := [x for x, value in values.items() if x.frame == _BARE and is_zero(value)]:
            for probe in zeros:
                probe.frame, probe.entered = _ONE_VALUE, ""
            values.update(self._values(zeros))
        for probe in (x for x, value in values.items() if value == NEEDS_ROOM):
            self._take_out(probe)
            probe.frame = ANY_SIZE
        arrays = [probe for probe in distinct if probe.frame == ANY_SIZE]
        for start in range(0, len(arrays), _ROOMS):
            some = arrays[start : start + _ROOMS]
            for probe in some:
                self._give_room(probe)
            values.update(self._values(some))
        return [values[probe] for probe in probes]

    def _probe(self, place: Place, expression: Expression) -> _Probe:
        probe = self._probes.get((expression, None)) or self._probes.get((expression, place))
        if probe is None:
            cell = place[1:]
            if self._taken[cell] == len(self._layers):
                self._layers.append(self._sheets.take(self._engine))
            probe = _Probe(expression, place, (self._layers[self._taken[cell]], *cell))
            self._taken[cell] += 1
            is_bound = _DEPENDS_ON_PLACE.search(str(expression))
            self._probes[expression, place if is_bound else None] = probe
        return probe

    def _values(self, probes: list[_Probe]) -> Iterator[tuple[_Probe, Cell | Grid]]:
        for probe in probes:
            if (text := str(probe.expression)) != probe.entered:
                self._enter(probe, text)
        self._engine.recalculate()
        for probe in probes:
            spills = probe.frame == ANY_SIZE
            area = self._engine.spill(probe.place) if spills else area_at(probe.place)
            refuse_large_argument(area.size)
            yield probe, self._engine.values(area)

    def _enter(self, probe: _Probe, text: str) -> None:
        if probe.frame == _BARE and _MAY_GIVE_ARRAY.search(text):
            probe.frame = _ONE_VALUE
        probe.entered = text
        try:
            self._engine.set_formula(probe.place, probe.frame.format(text))
        except NotCalculable:
            self._engine.set_value(probe.place, CellError("#NAME?"))
            self.unread.append(probe.origin)

    def _give_room(self, probe: _Probe) -> None:
        """When the rooms are all taken, the probe that was needed longest ago leaves its own."""
        if probe in self._in_rooms:
            del self._in_rooms[probe]
        elif len(self._in_rooms) < _ROOMS:
            probe.place = (self._sheets.take(self._engine), *probe.place[1:])
        else:
            oldest = next(iter(self._in_rooms))
            del self._in_rooms[oldest]
            self._take_out(oldest)
            probe.place = (oldest.place[0], *probe.place[1:])
        self._in_rooms[probe] = None

    def _take_out(self, probe: _Probe) -> None:
        self._engine.set_value(probe.place, None)
        probe.entered = ""
