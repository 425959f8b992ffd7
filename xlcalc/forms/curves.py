"""The formulas that a form has only for its charts and printed equations. A batch skips them.

Each is known by how the kit begins it, and a curve also by its place. Any other formula may be a
user's own, and is calculated.
"""

import re
from collections.abc import Sequence

from xlcalc.workbook.file.book import Book
from xlcalc.workbook.inputs.names import Named
from xlcalc.workbook.planning.needs import needed_nodes
from xlcalc.workbook.planning.plan import Plan

_CURVE = ("IF(steps_ok,",)
_CHECK_OF_A_CURVE = ("IF(SUMPRODUCT(--ISERROR(", "IF(IFERROR(")
_EQUATION = re.compile(r"IF\(ISNUMBER\([\w.]+\),IFERROR\(STEP_EQUATION\(")


def nodes_besides_curves(book: Book, plan: Plan, names: Sequence[Named]) -> set[int]:
    """All other formulas, and the curves and equations that any of them reads."""

    def beginning(starts: tuple[str, ...], sheet_name: str) -> set[int]:
        sheet = book.sheet_indices.get(sheet_name)
        return {
            node
            for node, formula in enumerate(book.formulas)
            if formula.place[0] == sheet and formula.text.startswith(starts)
        }

    graph = plan.graph
    ranges = [named.area for named in names if named.is_result and named.area.size > 1]
    curves = beginning(_CURVE, "curves")
    columns = [x for x in ranges if not curves.isdisjoint(graph.formulas_in(x))]
    curves &= {node for area in columns for node in graph.formulas_in(area)}
    checks = beginning(_CHECK_OF_A_CURVE, "checks")
    left_out = curves | set(plan.downstream(curves, (curves | checks).__contains__))
    headings = (x._replace(top=x.top - 1, bottom=x.top - 1) for x in columns if x.top)
    left_out |= {node for area in headings for node in graph.formulas_in(area)}
    left_out |= {node for node, x in enumerate(book.formulas) if _EQUATION.match(x.text)}
    kept = [x.area for node, x in enumerate(book.formulas) if node not in left_out]
    return needed_nodes(plan, kept + [x.area for x in names if x.area.size == 1])
