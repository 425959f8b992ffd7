"""Which formulas some results need, so that a batch can leave out the rest."""

from collections.abc import Iterable

from xlcalc.workbook.file.book import Form
from xlcalc.workbook.planning.plan import Plan
from xlcalc.workbook.text.addresses import COLUMNS, ROWS, Area


def needed_nodes(plan: Plan, results: Iterable[Area]) -> set[int]:
    """A spill may grow into any cell, and a roaming formula read any on the sheets of its reach."""
    graph, surveys = plan.graph, plan.surveys
    waiting = [node for area in results for node in graph.formulas_in(area)]
    waiting += [node for node, x in enumerate(surveys) if x.formula.form is Form.SPILL]
    needed: set[int] = set()
    reached: set[int] = set()
    while waiting:
        if (node := waiting.pop()) in needed:
            continue
        needed.add(node)
        waiting += graph.precedents[node]
        if node < len(surveys) and surveys[node].roams:
            if surveys[node].reads_any_sheet:
                return set(range(len(graph.precedents)))
            for sheet in {area.sheet for area in surveys[node].reads} - reached:
                reached.add(sheet)
                waiting += graph.formulas_in(Area(sheet, 0, 0, ROWS - 1, COLUMNS - 1))
    return needed
