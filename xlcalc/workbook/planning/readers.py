"""Which formulas name a cell."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from xlcalc.workbook.text.addresses import Area, Place


class Readers:
    def __init__(self, reads: Iterable[Sequence[Area]]) -> None:
        self._of_area: dict[Area, list[int]] = defaultdict(list)
        self._areas_around: dict[Place, list[Area]] = {}
        for node, areas in enumerate(reads):
            for area in areas:
                self._of_area[area].append(node)

    def of_cells(self, places: Sequence[Place]) -> list[int]:
        """The formulas' numbers, in the book's order."""
        for place in places:
            if place not in self._areas_around:
                self._areas_around[place] = [x for x in self._of_area if x.holds(place)]
        areas = {area for place in places for area in self._areas_around[place]}
        return sorted({node for area in areas for node in self._of_area[area]})
