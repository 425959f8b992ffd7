"""The variables of a limit state, as a table on the sheet Model."""

from xlcalc.kit.expressions import Expr, Spliced, Symbol, Value, f, only_if
from xlcalc.kit.formulas import stated
from xlcalc.kit.parts import Input, Table
from xlcalc.kit.template import Template

_COLUMNS = {
    "name": "General",
    "distribution": "General",
    "mean": "[=0]0;[<0.001]0.00E+00;0.0###",
    "cov": "0.000",
    "lower": "0.0##",
    "upper": "0.0##",
    "drawn": "General",
}


def either(condition: Expr, one: Expr, other: Expr) -> Expr:
    """A whole expression in symbols, which the sheet chooses."""
    return Spliced(f.IF(condition, stated(one), stated(other)))


class Variables:
    """Each method adds a row, which is blank unless `present` holds, and gives its symbol."""

    def __init__(self) -> None:
        self._values: list[list[Value]] = []
        self._formulas: list[list[Value]] = []

    def random(
        self, name: str, distribution: str, *cells: Value, present: Expr | None = None
    ) -> Symbol:
        """`cells` are the mean, the CoV, the lower and the upper bound, and how it is drawn."""
        row = [*(name, distribution, *cells), *[None] * len(_COLUMNS)][: len(_COLUMNS)]
        rows = self._formulas if distribution == "formula" else self._values
        rows.append(["" if x is None else only_if(present, x) for x in row])
        return Symbol(name)

    def scattered(
        self, name: str, distribution: str, source: Input, present: Expr | None = None
    ) -> Symbol:
        return self.random(name, distribution, source, source.cov, present=present)

    def constant(self, name: str, value: Value, present: Expr | None = None) -> Symbol:
        return self.random(name, "constant", value, present=present)

    def formula(self, name: str, expression: Expr, present: Expr | None = None) -> Symbol:
        return self.random(name, "formula", stated(expression), present=present)

    def table(self, form: Template) -> Table:
        rows = [*self._values, *self._formulas]
        table = form.table(
            "variables", len(rows), name="variables", sheet="Model", headed=True, wide=True
        )
        table.long_text_rows = len(self._formulas)
        for (name, digits), cells in zip(_COLUMNS.items(), zip(*rows, strict=True), strict=True):
            table.column(f"variable_{name}", list(cells), digits=digits)
        return table
