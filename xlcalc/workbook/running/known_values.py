"""The values in an engine that holds no formulas, each asked for only once."""

from xlcalc.functions.cells import Cell, is_same
from xlcalc.workbook.engine.formulon import Engine
from xlcalc.workbook.text.addresses import Place


class KnownValues(dict[Place, Cell]):
    def __init__(self, engine: Engine) -> None:
        self._engine = engine

    def __missing__(self, place: Place) -> Cell:
        value = self[place] = self._engine.value(place)
        return value

    def put(self, place: Place, value: Cell) -> bool:
        """True unless it is known to be there already."""
        if place in self and is_same(self[place], value):
            return False
        self._engine.set_value(place, value)
        self[place] = self._engine.value(place)
        return True
