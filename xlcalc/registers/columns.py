"""Which of a register's columns give which inputs.

A column that is not matched leaves the workbook's own value in every row. So one that may be
meant for an input stops the batch, until the user says what it is. One whose values cannot be that
input's only brings a warning.
"""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain

from xlcalc.errors import InputError
from xlcalc.functions.cells import shown
from xlcalc.registers.headings import Meaning, Vocabulary, names_meant
from xlcalc.registers.inputs import Inputs
from xlcalc.registers.plausibility import Values
from xlcalc.typed import bare, keyword, parse_number, suggestion, tidy
from xlcalc.workbook.text.addresses import column_letters


@dataclass(frozen=True)
class Assignment:
    """The user's word on a heading. With no `name`, the column is only carried along."""

    heading: str
    name: str
    factor: float = 1.0


def option(flag: str, *sides: str) -> str:
    """As it is to be typed: --column "c (mm)=cover"."""
    text = "=".join(sides).replace('"', '\\"')
    return f'{flag} "{text}"'


def assignment(heading: str, target: str, inputs: Collection[str]) -> Assignment:
    """`target` is NAME, NAME*FACTOR or nothing."""
    name, times, number = (part.strip() for part in target.partition("*"))
    said = option("--column", heading, target)
    factor = parse_number(number, ".") if times else 1.0
    if not factor or not tidy(heading):
        raise InputError(f"{said}: write it as HEADING=NAME, HEADING=NAME*FACTOR or HEADING=")
    meant = names_meant(name, inputs)
    if name and len(meant) != 1:
        raise InputError(f"{said}: the workbook has no input {name}{suggestion(name, inputs)}")
    return Assignment(heading, meant[0] if name else "", factor)


class Columns:
    """`given` holds each input's column, and `used` the assignments that found their heading.

    `values` gives what a column holds. Without it, only the headings count.
    """

    def __init__(
        self,
        headings: Sequence[str],
        known: Vocabulary,
        assigned: Sequence[Assignment] = (),
        values: Callable[[int], Values] | None = None,
    ) -> None:
        self._headings, self._known, self._values = headings, known, values
        self._passed_over: dict[int, str] = {}
        self.given: dict[str, int] = {}
        self.factors: dict[str, float] = {}
        self.used: set[Assignment] = set()
        self._others: dict[int, Meaning] = {}
        for column, heading in enumerate(headings):
            if said := next((x for x in assigned if keyword(x.heading) == keyword(heading)), None):
                self._assign(column, said)
            else:
                self._match(column, {x.name for x in assigned if self._has(x.heading)})

    def refuse_doubtful(self, settled: Collection[str], known: Vocabulary | None = None) -> None:
        """`settled` are the inputs that some column gives. `known` may hold further inputs."""
        doubts = []
        for column in self._others:
            meaning = known.meaning(self._headings[column]) if known else self._others[column]
            inputs = (known or self._known).inputs
            like = [(x, f"is {x}") for x in meaning.names]
            like = [x for x in like if x[0] in inputs.stored and x[0] not in inputs.unread]
            like = [x for x in [*like, *meaning.like] if x[0] not in settled]
            possible = [x for x in like if self._could_be(column, x[0], inputs)]
            doubts += [self._doubt(column, *x) for x in possible[:1]]
            if like:
                self._passed_over.setdefault(column, like[0][0])
        if doubts:
            raise InputError(
                "the workbook's own value would stand in every row:\n  " + "\n  ".join(doubts)
            )

    def refuse_none(self) -> None:
        if not self.given:
            self.refuse_doubtful(())
            hint = next(self.warnings(()), "")
            raise InputError(
                "no column names an input of the workbook, whose inputs are "
                + ", ".join(self._known.inputs.stored)
                + (f"; {hint}" if hint else "; name one with --column HEADING=NAME")
            )

    def warnings(self, settled: Collection[str]) -> Iterator[str]:
        """The carried columns that the user may have meant as inputs."""
        for column, meaning in self._others.items():
            label = self._label(column)
            if name := self._passed_over.get(column):
                yield (
                    f"{label} is not used: its heading is like the input {name}, but its values "
                    f"are not. To end this warning, add {self._option(column, '')}."
                )
            elif meaning.hint and not any(meaning.hint.endswith(f" {x}?") for x in settled):
                yield f"{label} names no input, and is only carried along{meaning.hint}"

    def on_results(self) -> Iterator[str]:
        for column, meaning in self._others.items():
            if meaning.names and meaning.names[0] in self._known.results:
                yield (
                    f"{self._label(column)} is only carried along: {meaning.names[0]} is a result, "
                    "which the workbook calculates."
                )

    def advice_on(self, said: Assignment) -> str:
        """Why an assignment to one of these headings was not used."""
        columns = (i for i, x in enumerate(self._headings) if keyword(x) == keyword(said.heading))
        return next((self._misfit(column, said.name) for column in columns), "")

    def _has(self, heading: str) -> bool:
        return keyword(heading) in map(keyword, self._headings)

    def _assign(self, column: int, said: Assignment) -> None:
        if not said.name:
            self.used.add(said)
        elif not self._misfit(column, said.name):
            self.used.add(said)
            self._give(said.name, column)
            self.factors[said.name] = said.factor

    def _match(self, column: int, assigned: set[str]) -> None:
        heading, inputs = self._headings[column], self._known.inputs
        meaning = self._known.meaning(heading)
        meant = [name for name in meaning.names if name in inputs.stored]
        if meant and not any(self._is_meant(column, name) for name in meant):
            self._others[column] = Meaning(like=tuple((x, f"may be meant as {x}") for x in meant))
            return
        if meant and len(meaning.names) > 1:
            name = min(meant, key=lambda x: bool(self._misfit(column, x)))
            raise InputError(self._doubt(column, name, f"may mean {' or '.join(meaning.names)}"))
        if meant and meant[0] not in assigned and not self._is_spare(column, meant[0]):
            self._give(meant[0], column)
        else:
            self._others[column] = meaning

    def _is_meant(self, column: int, name: str) -> bool:
        """A label such as Humidity or Position may also head a column that only describes."""
        heading, inputs = self._headings[column], self._known.inputs
        if not self._values or names_meant(heading, [name]) or self._could_be(column, name, inputs):
            return True
        values = self._values(column)
        if inputs.is_range(name):
            return not values.are_single
        is_bare_label = bare(heading) == bare(inputs.label(name).text)
        return not (is_bare_label and values.are_words and not inputs.takes_words(name))

    def _could_be(self, column: int, name: str, inputs: Inputs) -> bool:
        values = self._values
        return not values or values(column).could_be(name, self._headings[column], inputs)

    def _misfit(self, column: int, name: str) -> str:
        """What to do instead, if no --column can make this column give that input."""
        inputs = self._known.inputs
        if name not in inputs.stored:
            return f"The input {name} takes one value for an element: give it in the register."
        if inputs.is_range(name) and self._values and self._values(column).are_single:
            return f"The input {name} is a range of cells: give its values in a file for --table."
        return ""

    def _is_spare(self, column: int, name: str) -> bool:
        """A column with the input's label yields to one with its very name."""
        spelled = [i for i, heading in enumerate(self._headings) if names_meant(heading, [name])]
        return bool(spelled) and column not in spelled

    def _give(self, name: str, column: int) -> None:
        if name in self.given:
            raise InputError(
                f"{self._label(self.given[name])} and {self._label(column)} both give the input "
                f"{name}; rename or remove one"
            )
        self.given[name] = column

    def _doubt(self, column: int, name: str, why: str) -> str:
        inputs = self._known.inputs
        if not (advice := self._misfit(column, name)):
            unit = inputs.label(name).unit
            advice = f"To use it{f' as {unit}' if unit else ''}, add {self._option(column, name)}."
            if inputs.takes_numbers(name) and not inputs.takes_words(name):
                advice += f" To convert it, add {self._option(column, f'{name}*FACTOR')}."
        unused = self._option(column, "")
        return f"{self._label(column)} {why}. {advice} To leave it unused, add {unused}."

    def _option(self, column: int, target: str) -> str:
        return option("--column", tidy(self._headings[column]), target)

    def _label(self, column: int) -> str:
        return f"column {column_letters(column)} ({shown(self._headings[column])})"


def input_columns(
    headings: Sequence[str], inputs: Collection[str], results: Collection[str]
) -> dict[str, int]:
    """Each input that these headings give by its name, with its column."""
    columns = _by_names(headings, inputs, results)
    columns.refuse_none()
    return columns.given


def header_warnings(
    headings: Sequence[str],
    columns: Mapping[str, int],
    inputs: Collection[str],
    results: Collection[str],
) -> Iterator[str]:
    matched = _by_names(headings, inputs, results)
    return chain(matched.on_results(), matched.warnings(columns))


def _by_names(
    headings: Sequence[str], inputs: Collection[str], results: Collection[str]
) -> Columns:
    return Columns(headings, Vocabulary(Inputs(dict.fromkeys(inputs)), results))
