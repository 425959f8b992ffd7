"""The checks that stand between the inputs and a verdict. Each gives "ok" or a message."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from xlcalc.assessments.kit.formulas import all_of, first_call, quoted, words
from xlcalc.assessments.kit.guards import Guards
from xlcalc.assessments.kit.parts import CURVES, TEXT, Input, Rule, Step, Table, Template

OK = '"ok"'
# The columns of the sheet of checks.
FLAG, MESSAGE = 1, 2


@dataclass(frozen=True)
class Check:
    subject: str
    formula: str


def of_inputs(template: Template, guards: Guards) -> Iterator[Check]:
    for cell in template.inputs:
        yield Check(cell.help, _cell_check(cell))
    for table in template.tables:
        if table.inputs:
            yield Check(table.title, first_fault(list(_table_faults(table))))
    for rule in template.requirements:
        if not guards.uses_a_result(rule.condition):
            yield Check("Inputs that go together", f"IFERROR({_rule_check(rule)},{OK})")


def of_steps(template: Template, guards: Guards) -> Iterator[Check]:
    for part in template.body:
        if not isinstance(part, Table):
            yield from (_step_check(line) for line in part.lines if isinstance(line, Step))
        elif part.sheet != CURVES:
            yield from _result_checks(part)
    for rule in template.requirements:
        if guards.uses_a_result(rule.condition):
            check = f"IF({guards.condition(rule.condition)},{_rule_check(rule)},{OK})"
            yield Check("Within the method's range", check)


def of_curves(template: Template) -> Iterator[Check]:
    for table in template.tables:
        if table.sheet == CURVES:
            yield from _result_checks(table)


def fits(cell: Input, address: str) -> str:
    """The condition that a filled cell is of the right kind and within its range."""
    if cell.is_choice:
        return f"IFERROR(OR({','.join(f'{address}={quoted(x)}' for x in cell.options)}),FALSE)"
    if cell.text:
        return f"NOT(ISERROR({address}))"
    within = [f"{address}{sign}{limit:G}" for sign, _, limit in _limits(cell)]
    if cell.whole:
        within.append(f"{address}=INT({address})")
    return f"IF(ISNUMBER({address}),{all_of(within or ['TRUE'])},FALSE)"


def allowed(cell: Input) -> str:
    if cell.is_choice:
        return "one of: " + ", ".join(cell.options)
    if cell.text:
        return "text"
    return cell.allowed if cell.whole else f"a number {cell.allowed}".strip()


def _limits(cell: Input) -> list[tuple[str, str, float]]:
    """Each limit, with the comparison that keeps it and the one that breaks it."""
    limits = [
        (">", "<=", cell.above),
        (">=", "<", cell.at_least),
        ("<", ">=", cell.below),
        ("<=", ">", cell.at_most),
    ]
    return [limit for limit in limits if math.isfinite(limit[2])]


def _cell_check(cell: Input) -> str:
    subject = f"{cell.help} ({cell.name})"
    faults = []
    if not (cell.text or cell.options):
        faults.append((f"ISTEXT({cell.name})", f"{subject} is text; type it as a number."))
    advice = ' with no "=" in front' if cell.text else ""
    faults.append((f"NOT({fits(cell, cell.name)})", f"{subject} must be {allowed(cell)}{advice}."))
    empty = OK if cell.optional else quoted(f"{subject} is missing.")
    return f"IF(ISBLANK({cell.name}),{empty},{first_fault(faults)})"


def _table_faults(table: Table) -> Iterator[tuple[str, str]]:
    names = [column.name for column in table.inputs]
    if not table.optional:
        yield f"COUNTA({','.join(names)})=0", f'The table "{table.title}" is empty.'
    if table.fixed or table.calculated:
        yield row_count_fault(table)
    for column in table.inputs:
        subject = f'In "{table.title}", every value under "{column.help}" ({column.name})'
        if outside := _outside(column):
            yield outside, f"{subject} must be {allowed(column)}."
    needed = [column.name for column in table.inputs if not column.optional]
    if needed and len(names) > 1 and not table.is_long:
        begun = "+".join(f'({name}<>"")' for name in names)
        lacking = "+".join(f'({name}="")' for name in needed)
        yield f"SUMPRODUCT(({begun})*({lacking}))>0", f'A row of "{table.title}" is incomplete.'


def row_count_fault(table: Table) -> tuple[str, str]:
    first = (table.inputs or table.columns)[0].name
    return f"ROWS({first})<>{table.rows}", f'"{table.title}" must keep {table.rows} rows.'


def _outside(column: Input) -> str:
    name = column.name
    if column.is_choice:
        known = "+".join(f"({name}={quoted(option)})" for option in column.options)
        return f"SUMPRODUCT({known})<COUNTA({name})"
    if column.text:
        return ""
    faults = [f"COUNT({name})<COUNTA({name})"]
    for _, breaks, limit in _limits(column):
        extreme = "MIN" if "<" in breaks else "MAX"
        faults.append(f"AND(COUNT({name})>0,{extreme}({name}){breaks}{limit:G})")
    if column.whole:
        faults.append(f"SUMPRODUCT(--({name}<>INT({name})))>0")
    return f"OR({','.join(faults)})"


def first_fault(faults: list[tuple[str, str]]) -> str:
    formula = OK
    for condition, message in reversed(faults):
        formula = f"IF(IFERROR({condition},TRUE),{quoted(message)},{formula})"
    return formula


def _rule_check(rule: Rule) -> str:
    return f"IF({rule.condition},{OK},{words(rule.words)})"


def _step_check(step: Step) -> Check:
    name = step.name
    sound = "TRUE" if step.digits == TEXT else f"ISNUMBER({name})"
    broken = f'IFERROR(AND({name}<>"",NOT({sound})),TRUE)'
    return Check(step.label, f"IF({broken},{_reason(step.label, step.formula)},{OK})")


def _result_checks(table: Table) -> Iterator[Check]:
    formula = OK
    for first, *_ in reversed(table.calculated):
        if first.formulas:
            reason = _reason(table.title, first.whole)
            formula = f"IF(SUMPRODUCT(--ISERROR({first.name}))>0,{reason},{formula})"
    if formula != OK:
        yield Check(table.title, formula)


def _reason(subject: str, formula: str) -> str:
    failed = quoted(f'"{subject}" has no result. ')
    call = first_call(formula)
    # Outside an array formula, Excel would take one cell of an IF over a range.
    if not call or "IF(" in call[1]:
        return failed
    no_add_in = quoted("Is the xlcalc add-in installed?")
    return f'{failed}&IFERROR(ERROR_REASON("{call[0]}",{call[1]}),{no_add_in})'
