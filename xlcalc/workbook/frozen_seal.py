"""A formula by which a form's frozen copy notices a change in any host, with no xlcalc at hand."""

from collections.abc import Iterator, Mapping

from xlcalc.functions.cells import Cell, CellError, Grid, as_grid
from xlcalc.workbook.file.book import Formula
from xlcalc.workbook.file.editing import Editor
from xlcalc.workbook.inputs.names import named_cells
from xlcalc.workbook.planning.plan import Plan
from xlcalc.workbook.running.evaluation import Calculation
from xlcalc.workbook.text.addresses import Area

_BROKEN = '"This is a frozen copy, and it was changed. Change the live workbook instead."'
_ROOM = 7_500
_LONGEST_LITERAL = 120
_MOST_ARGUMENTS = 255


def unsealed(otherwise: str) -> str:
    """What a live form holds in the seal's place."""
    return f"IF(1=1,{otherwise},{_BROKEN})"


def seal(calculation: Calculation, frozen: Mapping[Formula, Area], editor: Editor) -> None:
    """Tie the form to its frozen values, and to the inputs that they came from."""
    for formula in calculation.book.formulas:
        if frozen and formula.text.startswith("IF(1=1,") and _BROKEN in formula.text:
            tests = ["TRUE"]
            for test in _tests(calculation, frozen):
                if len(",".join(tests)) + len(test) < _ROOM and len(tests) < _MOST_ARGUMENTS:
                    tests.append(test)
            unchanged = f"IFERROR(AND({','.join(tests)}),FALSE)"
            editor.formula_element(formula.place).text = formula.text.replace("1=1", unchanged, 1)


def _tests(calculation: Calculation, frozen: Mapping[Formula, Area]) -> Iterator[str]:
    read = _read_by(frozen, calculation.plan)
    names = named_cells(calculation.book, calculation.plan)
    for named in sorted(names, key=lambda x: x.is_result):
        holds_frozen = named.area.size == 1 and named.area in frozen.values()
        if holds_frozen or (not named.is_result and named.area in read):
            yield from _still_holds(named.name, calculation.values(named.area))


def _read_by(frozen: Mapping[Formula, Area], plan: Plan) -> set[Area]:
    """Directly, or through other formulas."""
    reached = {node for node, survey in enumerate(plan.surveys) if survey.formula in frozen}
    for node in reversed(plan.order):
        if node in reached:
            reached.update(plan.graph.precedents[node])
    return {x for node in reached if node < len(plan.surveys) for x in plan.surveys[node].reads}


def _still_holds(name: str, value: Cell | Grid) -> Iterator[str]:
    cells = [cell for row in as_grid(value) for cell in row if cell is not None]
    numbers = [cell for cell in cells if isinstance(cell, float)]
    if any(isinstance(cell, CellError) for cell in cells):
        return
    if numbers:
        slack = 1e-9 * sum(map(abs, numbers))
        yield f"ABS(SUM({name})-({sum(numbers):.13G}))<={slack:.1G}"
    if isinstance(value, str) and len(value) <= _LONGEST_LITERAL:
        yield name + '="' + value.replace('"', '""') + '"'
    elif isinstance(value, list) or not numbers:
        yield f"COUNTA({name})={len(cells)}"
