"""The parts of a calculation sheet. Formulas are in Excel's syntax, on names, without the "="."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Literal

from xlcalc.assessments.kit.formulas import is_formula
from xlcalc.functions.arguments import Numeric

FRONT = "Assessment"
CURVES = "Curves"
CAUTIONS = "Cautions"
CHECKS = "Checks"
# What steps need but no checker reads. As the curves, it is left out of the print.
WORKINGS = "Workings"

SCIENTIFIC = "0.00E+00"
YEARS = '[>=100000000000000]"never";[>=100000]0.0E+00;0.0'
CYCLES = '[>=100000000000000]"never";0.00E+00'
TEXT = "@"
# In the words of a caution, this stands for its `figure`, unrounded.
FIGURE = "¤"
# The usual range of a number whose unit the user chooses.
ANY = (-math.inf, math.inf)


@dataclass(frozen=True)
class Rule:
    """A condition and the words that go with it, which may hold {formulas}.

    A caution is answered by its `key`. The answer lapses when `figure` has grossly changed,
    which is by default the first {formula:decimals} of the words.
    """

    condition: str
    words: str
    _: KW_ONLY
    key: str = ""
    figure: str = ""


@dataclass(frozen=True)
class Input(Numeric):
    """A cell, or a table's column, to fill in. `help` is its label.

    `default` stands in the empty form too; `example` only in the filled-in one. With `cov`, a
    second input named NAME_cov stands beside it, with that default. A value outside `usual`
    gives a caution, unless it is 0 and `may_be_zero`, or there is a `usual_when` that fails.
    """

    symbol: str = ""
    hint: str = ""
    _: KW_ONLY
    example: Any = None
    optional: bool = False
    options: tuple[str, ...] = ()
    text: bool = False
    digits: str = "General"
    cov: float | None = None
    header: str = ""
    width: int = 0
    usual: tuple[float, float] | None = None
    cov_usual: tuple[float, float] | None = None
    cov_example: float | None = None
    may_be_zero: bool = False
    usual_when: str = ""

    def content(self, filled_in: bool) -> Any:
        if filled_in and self.example is not None:
            return self.example
        return None if self.required else self.default

    @property
    def is_choice(self) -> bool:
        """With `text`, the options are only offered, and any other text is let in too."""
        return bool(self.options) and not self.text

    @property
    def scatter(self) -> "Input | None":
        if self.cov is None:
            return None
        return Input(
            f"{self.name}_cov",
            f"{self.help}, CoV",
            hint="Standard deviation over mean; 0 for a value known exactly.",
            default=self.cov,
            example=self.cov_example,
            at_least=0,
            at_most=1,
            digits='"CoV "0.0##',
            usual=self.cov_usual,
        )


@dataclass(frozen=True)
class Step:
    """A named formula. It is blank unless `when` holds, and a lower bound if `at_least` does.

    `after` names steps that would fail for the same causes, so that only they show the error.
    Its `requires` and `cautions` join those of any template that has the step.
    """

    name: str
    label: str
    unit: str
    symbol: str
    formula: str
    note: str = ""
    _: KW_ONLY
    digits: str = "0.00"
    when: str = ""
    after: str = ""
    at_least: str = ""
    requires: Sequence[Rule] = ()
    cautions: Sequence[Rule] = ()


@dataclass(frozen=True)
class Column:
    """A table's calculated column. A label that begins with "=" is a formula.

    `each` is the formula of every row, `cells` gives the rows one by one (formulas with their
    "="), and `whole` is one array formula, which also fills the columns after it that have none
    of the three. In a row's formula, [name] is that column's cell and [#] the row's number.
    """

    name: str
    label: str
    unit: str = ""
    _: KW_ONLY
    each: str = ""
    cells: Sequence[str | float | None] = ()
    whole: str = ""
    after: str = ""
    width: int = 0
    digits: str = "0.00"

    @property
    def formulas(self) -> list[str]:
        listed = [cell[1:] for cell in self.cells if is_formula(cell)]
        return [formula for formula in (self.each, self.whole, *listed) if formula]

    def content(self, row: int) -> str | float | None:
        return f"={self.each}" if self.each else self.cells[row] if self.cells else None


@dataclass(frozen=True)
class Table:
    """`name` names the whole body, or with `headed` the body and its header.

    `captions` label the rows. `wide` puts the first column where the captions would be. `fixed`
    says that formulas elsewhere count on this many rows. In `long_text_rows`, the third
    cell is shown across those to its right.
    """

    title: str
    rows: int
    columns: Sequence[Input | Column]
    _: KW_ONLY
    name: str = ""
    note: str = ""
    captions: Sequence[str] = ()
    example: Sequence[Sequence[Any]] = ()
    default: Sequence[Sequence[Any]] = ()
    when: str = ""
    after: str = ""
    sheet: str = FRONT
    optional: bool = False
    headed: bool = False
    wide: bool = False
    fixed: bool = False
    long_text_rows: Sequence[int] = ()
    tall_rows: Sequence[int] = ()
    lines_per_row: int = 1

    @property
    def is_long(self) -> bool:
        """Such a table comes last on its sheet, and only its start is printed."""
        return self.rows > 200

    @property
    def inputs(self) -> list[Input]:
        return [column for column in self.columns if isinstance(column, Input)]

    @property
    def calculated(self) -> list[tuple[Column, ...]]:
        """The calculated columns, with those that one array formula fills as one group."""
        groups: list[tuple[Column, ...]] = []
        for column in self.columns:
            if isinstance(column, Column):
                continues = not (column.formulas or column.cells)
                groups.append((*groups.pop(), column) if continues else (column,))
        return groups


@dataclass(frozen=True)
class Section:
    title: str
    lines: Sequence[Input | Step]
    note: str = ""
    sheet: str = FRONT


@dataclass(frozen=True)
class Series:
    """Two named columns. The legend takes the label of `y`, unless one is given."""

    x: str
    y: str
    style: Literal["line", "dashed", "target", "points", "bars"] = "line"
    label: str = ""


@dataclass(frozen=True)
class Chart:
    title: str
    x_title: str
    y_title: str
    series: Sequence[Series]
    y_axis: dict[str, Any] = field(default_factory=dict)
    x_axis: dict[str, Any] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class Template:
    """`finding` is the text formula that follows PASS or FAIL. `checked` and `unchecked` then say
    what the verdict covers, and may hold {formulas}. A broken `requires` withholds the verdict, and
    each of the `cautions` that holds is printed under it. `answers` are the example's reasons, by
    the keys of its cautions."""

    title: str
    purpose: str
    element: str
    passes: str
    finding: str
    checked: str = ""
    unchecked: str = ""
    headline: Sequence[str]
    body: Sequence[Section | Table]
    charts: Sequence[Chart]
    method: str
    source: str
    limits: str
    requires: Sequence[Rule] = ()
    cautions: Sequence[Rule] = ()
    answers: Mapping[str, str] = field(default_factory=dict)

    @property
    def requirements(self) -> list[Rule]:
        return [*(rule for step in self.steps for rule in step.requires), *self.requires]

    @property
    def tables(self) -> list[Table]:
        return [part for part in self.body if isinstance(part, Table)]

    @property
    def steps(self) -> list[Step]:
        return [line for line in self.lines if isinstance(line, Step)]

    @property
    def inputs(self) -> list[Input]:
        """The single cells to fill in."""
        given = [line for line in self.lines if isinstance(line, Input)]
        return [cell for line in given for cell in (line, line.scatter) if cell]

    @property
    def entries(self) -> list[Input]:
        """The single cells and the columns to fill in."""
        return [*self.inputs, *(column for table in self.tables for column in table.inputs)]

    @property
    def lines(self) -> list[Input | Step]:
        return [line for part in self.body if isinstance(part, Section) for line in part.lines]
