"""The parts of a calculation sheet. Each that has a name is an expression too."""

import math
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, field
from pathlib import Path
from typing import Any, Literal

from xlcalc.functions.arguments import Numeric
from xlcalc.kit.expressions import Anchor, Expr, InRow, Named, Value, expr
from xlcalc.kit.words import SHARED, Words

FRONT, CURVES, CAUTIONS, CHECKS = "Assessment", "Curves", "Cautions", "Checks"
# What steps need but no checker reads. As the curves, it is left out of the print.
WORKINGS = "Workings"
SCIENTIFIC, TEXT = "0.00E+00", "@"
# The usual range of a number whose unit the user chooses.
ANY = (-math.inf, math.inf)
INPUTS_OK, STEPS_OK = Named("inputs_ok"), Named("steps_ok")
TITLES = {
    x: Named(x) for x in ("project", "element", "calculated_by", "checked_by", "calculation_date")
}
# Whether every criterion holds. Rules and sentences may read it, but steps may not.
PASSES = Anchor()
_LONGEST_SHORT_TABLE = 200


def or_endless(digits: str, word: str = SHARED.text("never")) -> str:
    return f'[>=100000000000000]"{word}";{digits}'


YEARS, CYCLES = or_endless("[>=100000]0.0E+00;0.0"), or_endless(SCIENTIFIC)


@dataclass(eq=False)
class Line(Named):
    name: str
    label: str
    symbol: str
    unit: str
    hint: str

    @property
    def here(self) -> Expr:
        """In a column's formula, this column's cell in that row."""
        return InRow(self)


@dataclass(eq=False, kw_only=True)
class Input(Line):
    """A cell, or a table's column, to fill in.

    `default` stands in the empty form too, and `example` only in the filled-in one. One that is
    `wanted` may be left empty for an alternative, but is shown as one to fill in. A value outside
    `usual` gives a caution, unless it is 0 and `may_be_zero`, or `usual_when` fails. With `text`,
    the `options` are only offered.
    """

    example: Any = None
    default: Any = None
    optional: bool = False
    wanted: bool = False
    above: float = -math.inf
    at_least: float = -math.inf
    below: float = math.inf
    at_most: float = math.inf
    whole: bool = False
    usual: tuple[float, float] | None = None
    may_be_zero: bool = False
    usual_when: Expr | None = None
    options: Sequence[str] = ()
    text: bool = False
    digits: str = "General"
    width: int = 0
    header: Expr | None = None
    is_range: bool = False
    scatter: "Input | None" = None

    @property
    def cov(self) -> "Input":
        assert self.scatter is not None, f"{self.name} has no CoV"
        return self.scatter

    @property
    def limits(self) -> Numeric:
        bounds = {x: getattr(self, x) for x in ("above", "at_least", "below", "at_most", "whole")}
        return Numeric(self.name, self.label, **bounds)

    @property
    def may_be_empty(self) -> bool:
        return self.optional or self.wanted

    @property
    def is_choice(self) -> bool:
        return bool(self.options) and not self.text

    def content(self, filled_in: bool) -> Any:
        return self.example if filled_in and self.example is not None else self.default


@dataclass(eq=False)
class Step(Line):
    """A named formula. It is blank unless `when` holds, and a lower bound if `at_least` does.

    `after` are steps that would fail for the same causes, so that only they show the error. A text
    gets so many `lines`.
    """

    formula: Expr
    _: KW_ONLY
    digits: str = "0.00"
    when: Expr | None = None
    after: Sequence[Expr] = ()
    at_least: Expr | None = None
    lines: int = 1


@dataclass(eq=False, kw_only=True)
class Column(Line):
    """A calculated column: a formula for each row, or one `array` formula.

    One with neither is filled by the array formula to its left.
    """

    rows: int
    cells: Sequence[Expr] = ()
    array: Expr | None = None
    after: Sequence[Expr] = ()
    header: Expr | None = None
    digits: str = "0.00"
    width: int = 0
    is_range: bool = True

    @property
    def formulas(self) -> list[Expr]:
        return list(dict.fromkeys(self.cells)) if self.array is None else [self.array]


@dataclass(eq=False)
class Table(Expr):
    """With a `name`, it is an expression: the whole body, or if `headed` with its header.

    `captions` label the rows. `wide` puts the first column where the captions would be. `fixed`
    says that formulas elsewhere count on this many rows. In the last `long_text_rows`, the third
    cell is shown across those to its right.
    """

    words: Words
    title: str
    note: str
    rows: int
    _: KW_ONLY
    name: str = ""
    sheet: str = FRONT
    captions: Sequence[str] = ()
    example: Sequence[Sequence[Any]] = ()
    default: Sequence[Sequence[Any]] = ()
    when: Expr | None = None
    after: Sequence[Expr] = ()
    optional: bool = False
    wanted: bool = False
    headed: bool = False
    wide: bool = False
    fixed: bool = False
    long_text_rows: int = 0
    tall_rows: Sequence[int] = ()
    lines_per_row: int = 1
    columns: list[Input | Column] = field(default_factory=list)
    is_range: bool = True

    def input(self, name: str, said: Sequence[str] = (), **details: Any) -> Input:
        """`said` are its words, if they are not those under its name."""
        self.columns.append(x := Input(name, *self._said(name, said), is_range=True, **details))
        return x

    def column(self, name: str, formula: "Value | list[Value]", **details: Any) -> Column:
        """One formula for every row, or a list with each row's own."""
        cells = (
            list(map(expr, formula)) if isinstance(formula, list) else [expr(formula)] * self.rows
        )
        return self._calculated(name, cells=cells, **details)

    def array(self, name: str, formula: Expr | None = None, **details: Any) -> Column:
        """With no formula, the next column of the array before it."""
        return self._calculated(name, array=formula, **details)

    def _calculated(self, name: str, said: Sequence[str] = (), **details: Any) -> Column:
        self.columns.append(x := Column(name, *self._said(name, said), rows=self.rows, **details))
        return x

    def _said(self, name: str, said: Sequence[str]) -> list[str]:
        return [*said, "", "", ""][:4] if said else self.words.line(name)

    @property
    def is_long(self) -> bool:
        """Such a table comes last on its sheet, and only its start is printed."""
        return self.rows > _LONGEST_SHORT_TABLE

    @property
    def inputs(self) -> list[Input]:
        return [column for column in self.columns if isinstance(column, Input)]

    @property
    def calculated(self) -> list[tuple[Column, ...]]:
        """The calculated columns, with those that one array formula fills as one group."""
        groups: list[tuple[Column, ...]] = []
        for column in self.columns:
            if isinstance(column, Column):
                groups.append((column,) if column.formulas else (*groups.pop(), column))
        return groups


@dataclass(eq=False)
class Section:
    words: Words
    title: str
    note: str
    sheet: str = FRONT
    lines: list[Input | Step] = field(default_factory=list)

    def input(
        self,
        name: str,
        said: Sequence[str] = (),
        cov: tuple[float, float, float] | None = None,
        cov_example: float | None = None,
        **details: Any,
    ) -> Input:
        """`cov` is the default and the usual range of a second input beside it, NAME_cov."""
        self.lines.append(cell := Input(name, *(said or self.words.line(name)), **details))
        if cov:
            words = self.words.line("cov_beside", of=cell.label)
            cell.scatter = Input(f"{name}_cov", *words, default=cov[0], usual=cov[1:], at_least=0)
            cell.cov.may_be_zero = cov[0] == 0 < cov[1]
            cell.cov.at_most, cell.cov.example, cell.cov.digits = 1, cov_example, '"CoV "0.0##'
        return cell

    def step(self, name: str, formula: Value, said: Sequence[str] = (), **details: Any) -> Step:
        label, symbol, unit, hint = said or self.words.line(name)
        self.lines.append(x := Step(name, label, symbol, unit, hint, expr(formula), **details))
        return x


@dataclass(frozen=True)
class Sketch:
    path: Path
    title: str
    sheet: str = FRONT


@dataclass(frozen=True, eq=False)
class Series:
    """The legend takes the label of `y`, unless one is given."""

    x: Line
    y: Line
    style: Literal["line", "dashed", "target", "points", "bars"] = "line"
    label: str = ""


@dataclass(frozen=True)
class Chart:
    title: str
    x_title: str
    y_title: str
    series: Sequence[Series]
    y_axis: dict[str, Any]
    x_axis: dict[str, Any]
