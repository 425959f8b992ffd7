"""A template as it is declared: its parts, its rules, and the sentences of its verdict."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path
from typing import Any

from xlcalc.kit.expressions import Expr, Value
from xlcalc.kit.parts import FRONT, Chart, Input, Section, Series, Sketch, Step, Table
from xlcalc.kit.words import Words

Part = Section | Table | Sketch


class Outcome(StrEnum):
    """What the table of checks shows for a rule that is broken, or a sentence that is said."""

    FAULT = "fault"
    FAILS = "fails"
    CAUTION = "caution"
    NOTE = "note"
    SAID = "said"


@dataclass(frozen=True, eq=False)
class Rule:
    """What must hold, `when` it applies. A comparison shows as a value and its limit, and does
    not apply while either is blank.

    The `words` may hold {value}, {limit}, the name of any input or step, and the `figures`.
    {x:2} has two decimals, {x:2d} is rounded down, {x:2p} is in percent, and {x:2s} has two
    significant digits. A caution's tag has {figure} or else the first of these, and its answer
    lapses when that has grossly changed.
    """

    outcome: Outcome
    key: str
    subject: str
    words: str
    holds: Expr | None
    when: Expr | None
    figures: Mapping[str, Value]


class Template:
    """Each key names an entry of the words in the `folders`, of which the last is its own."""

    def __init__(self, *folders: Path) -> None:
        self._folder, self.words = folders[-1], Words(*folders)
        self.title, self.answers = self.words.text("title"), self.words.table("answers")
        self.rules: list[Rule] = []
        self.body: list[Part] = []
        self.first: Sequence[Part] = ()
        self.headline: Sequence[Step] = ()
        self.charts: Sequence[Chart] = ()
        self.rare, self.basis = self.section("rare"), self.section("basis")

    def section(self, key: str, sheet: str = FRONT, **fill: object) -> Section:
        title, note = self.words.entry("titles", key, 2, **fill)
        return Section(self.words, title, note, sheet)

    def table(self, key: str, rows: int, fill: Mapping[str, object] = {}, **details: Any) -> Table:
        title, note = self.words.entry("titles", key, 2, **fill)
        return Table(self.words, title, note, rows, **details)

    def sketch(self) -> Sketch:
        return Sketch(self._folder / "sketch.png", self.words.text("sketch"))

    def chart(self, key: str, *series: Series, x_axis: Any = (), **y_axis: Any) -> Chart:
        title, x_title, y_title = self.words.entry("charts", key, 3)
        return Chart(title, x_title, y_title, series, y_axis, dict(x_axis))

    def require(self, key: str, holds: Expr, when: Expr | None = None, **figures: Value) -> None:
        """Else there is no verdict."""
        self._add(Outcome.FAULT, key, holds, when, figures)

    def criterion(self, key: str, holds: Expr, when: Expr | None = None, **figures: Value) -> None:
        """Else it fails. The first that is broken gives the verdict its reason."""
        self._add(Outcome.FAILS, key, holds, when, figures)

    def caution(self, key: str, holds: Expr, when: Expr | None = None, **figures: Value) -> None:
        """Else the engineer should look. Users type its key, so that never changes."""
        self._add(Outcome.CAUTION, key, holds, when, figures)

    def note(self, key: str, holds: Expr, when: Expr | None = None, **figures: Value) -> None:
        """Else the calculation has a note, which is only information."""
        self._add(Outcome.NOTE, key, holds, when, figures)

    def say(self, key: str, when: Expr | None = None, **figures: Value) -> None:
        """The next words of the verdict."""
        [words] = self.words.entry("sentences", key, 1, **figures)
        self.rules.append(Rule(Outcome.SAID, key, "", words, None, when, figures))

    def _add(
        self, outcome: Outcome, key: str, holds: Expr, when: Expr | None, figures: dict[str, Value]
    ) -> None:
        subject, words = self.words.entry("rules", key, 2, **figures)
        self.rules.append(Rule(outcome, key, subject, words, holds, when, figures))

    def finish(
        self,
        headline: Sequence[Step],
        first: Sequence[Part],
        charts: Sequence[Chart],
        rest: Sequence[Part],
    ) -> "Template":
        """The usual inputs come `first`, and the `rest` after the first two charts."""
        self.headline, self.first, self.charts, self.body = headline, first, charts, [*first, *rest]
        return self

    @property
    def tables(self) -> list[Table]:
        return [part for part in self.body if isinstance(part, Table)]

    @property
    def lines(self) -> list[Input | Step]:
        return [line for part in self.body if isinstance(part, Section) for line in part.lines]

    @property
    def steps(self) -> list[Step]:
        return [line for line in self.lines if isinstance(line, Step)]

    @property
    def inputs(self) -> list[Input]:
        """The single cells to fill in."""
        given = [line for line in self.lines if isinstance(line, Input)]
        return [cell for line in given for cell in (line, line.scatter) if cell is not None]

    @property
    def entries(self) -> list[Input]:
        """The single cells and the columns to fill in."""
        return [*self.inputs, *(column for table in self.tables for column in table.inputs)]
