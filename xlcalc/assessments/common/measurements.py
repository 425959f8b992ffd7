"""Inputs that may be left out as a group, and what is fitted to measurements."""

from xlcalc.kit.expressions import Expr, f
from xlcalc.kit.parts import Column, Input, Table
from xlcalc.kit.template import Template


def all_given(*inputs: Input) -> Expr:
    return f.COUNT(*inputs) == len(inputs)


def all_or_none(form: Template, *inputs: Input) -> Expr:
    """Requires that, and gives the condition that all are filled in."""
    names = ", ".join(cell.name for cell in inputs)
    form.require("all_or_none", all_given(*inputs), f.COUNT(*inputs) > 0, names=names)
    return all_given(*inputs)


def fit_table(form: Template, call: Expr, when: Expr, **digits: str) -> tuple[Table, list[Column]]:
    """The row of a fit: two parameters fit_NAME with these digits, their errors, a residual."""
    table = form.table("fit", 1, when=when, captions=[form.words.text("estimates")])
    found = [
        table.array(f"fit_{name}", None if i else call, digits=shown)
        for i, (name, shown) in enumerate(digits.items())
    ]
    for x in found[:]:
        said = form.words.line("fit_error", of=x.label)
        found.append(table.array(f"{x.name}_error", said=said, digits=x.digits))
    return table, [*found, table.array("fit_residual", digits="0.000")]
