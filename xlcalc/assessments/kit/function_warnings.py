"""The formulas that ask our functions what they may have misread."""

from collections.abc import Iterator
from dataclasses import dataclass

from xlcalc.assessments.kit.formulas import in_row, is_formula
from xlcalc.assessments.kit.parts import CURVES, Table, Template
from xlcalc.functions.catalogue import FUNCTIONS
from xlcalc.workbook.text.tokens import Call, Node, flattened, nested, spelled, tokenize


@dataclass(frozen=True)
class Enquiry:
    """`formula` gives the warnings of one function, for one step or column."""

    source: str
    function: str
    formula: str
    is_array: bool = False


def enquiries(template: Template) -> list[Enquiry]:
    found: dict[str, Enquiry] = {}
    for source, formula, when, is_array in _formulas(template):
        for function, asked in _calls(nested(tokenize(formula))):
            text = f'IF({when},{asked},"")' if when else asked
            found.setdefault(text, Enquiry(source, function, text, is_array))
    return list(found.values())


def _formulas(template: Template) -> Iterator[tuple[str, str, str, bool]]:
    for step in template.steps:
        yield step.name, step.formula, step.when, False
    for table in template.tables:
        if table.sheet != CURVES:
            yield from _of_table(table)


def _of_table(table: Table) -> Iterator[tuple[str, str, str, bool]]:
    for column, *_ in table.calculated:
        if column.whole:
            yield column.name, column.whole, table.when, True
            continue
        for number in range(1, table.rows + 1):
            if is_formula(content := column.content(number - 1)):
                formula = in_row(content[1:], number, f"INDEX({{}},{number})".format)
                yield column.name, formula, table.when, False


def _calls(nodes: list[Node]) -> Iterator[tuple[str, str]]:
    """Each call that can warn, asked only where the formula itself would reach it."""
    for call in (node for node in nodes if isinstance(node, Call)):
        texts = [spelled(flattened(argument)) for argument in call.arguments]
        if call.name in FUNCTIONS and FUNCTIONS[call.name].warns:
            yield call.name, f'WARNING_REASON("{call.name}",{",".join(texts)})'
        for position, argument in enumerate(call.arguments):
            for function, asked in _calls(argument):
                yield function, _reached(call.name, texts, position, asked)


def _reached(function: str, arguments: list[str], position: int, asked: str) -> str:
    if position and function == "IF":
        branches = f'{asked},""' if position == 1 else f'"",{asked}'
        return f"IF({arguments[0]},{branches})"
    if position and function == "CHOOSE":
        return f'IF(({arguments[0]})={position},{asked},"")'
    return asked
