"""Which formulas a change reaches first."""

from collections import defaultdict
from collections.abc import Collection

from xlcalc.workbook.planning.plan import Plan
from xlcalc.workbook.text.addresses import Area, Place

_MOST_TRACED = 1_000


class Readers:
    """`of_node` holds, for each node of the plan's graph, those that read it."""

    def __init__(self, plan: Plan) -> None:
        self._all = plan.order
        self.of_node: list[list[int]] = [[] for _ in plan.graph.precedents]
        self._of_area: dict[Area, list[int]] = defaultdict(list)
        self._areas_around: dict[Place, list[Area]] = {}
        for node in plan.order:
            for earlier in plan.graph.precedents[node]:
                self.of_node[earlier].append(node)
            for area in plan.surveys[node].reads if node < len(plan.surveys) else ():
                self._of_area[area].append(node)

    def of_cells(self, places: Collection[Place]) -> Collection[int]:
        """For very many cells, every node: calculating all is quicker than finding out."""
        if len(places) > _MOST_TRACED:
            return self._all
        for place in places:
            if place not in self._areas_around:
                self._areas_around[place] = [x for x in self._of_area if x.holds(place)]
        areas = {area for place in places for area in self._areas_around[place]}
        return {node for area in areas for node in self._of_area[area]}
