"""A register with its tables: all that a batch takes from the user for each element."""

from collections.abc import Collection, Sequence
from contextlib import ExitStack, closing

from xlcalc.errors import CannotRun
from xlcalc.functions.cells import Cell, Grid, is_empty, shown
from xlcalc.registers.element_tables import ElementTable
from xlcalc.registers.headings import Vocabulary
from xlcalc.registers.inputs import Inputs
from xlcalc.registers.register import Reading, Register, Source
from xlcalc.registers.rows import Row


class Stock:
    """`guards_itself` is for a template, which gives no verdict on an incomplete table."""

    def __init__(
        self,
        register: Source,
        tables: Sequence[Source],
        inputs: Inputs,
        results: Collection[str],
        reading: Reading,
        guards_itself: bool = False,
    ) -> None:
        self._inputs = inputs
        with ExitStack() as stack:
            self.register = stack.enter_context(
                closing(Register(register, inputs, results, reading))
            )
            if not tables:
                with self.register.naming():
                    self.register.matched.refuse_none()
            self._tables = [
                stack.enter_context(closing(ElementTable(x, inputs, reading, self.register)))
                for x in tables
            ]
            self._files = [self.register, *(table.file for table in self._tables)]
            self._given = [name for file in self._files for name in file.columns]
            self._refuse_doubts(reading, guards_itself)
            self.close = stack.pop_all().close

    @property
    def notes(self) -> list[str]:
        given = ", ".join(self.register.columns) or "no input"
        staying = self._staying()
        return [
            f"From the register: {given}.",
            *(note for table in self._tables for note in table.notes),
            *([f"As in the workbook, for every row: {staying}."] if staying else []),
            *self.register.notes,
        ]

    @property
    def warnings(self) -> list[str]:
        return [*self.register.warnings, *(x for table in self._tables for x in table.warnings)]

    def settings(self, row: Row) -> tuple[dict[str, Cell | Grid], list[str]]:
        """An element's value for each input that is given, and why it cannot be run."""
        settings, faults = self.register.settings(row)
        for table in self._tables:
            more, bad = table.settings(row)
            settings |= more
            faults += bad
        return settings, faults

    def _refuse_doubts(self, reading: Reading, guards_itself: bool) -> None:
        for said in reading.assigned:
            if not any(said in file.matched.used for file in self._files):
                advice = max(file.matched.advice_on(said) for file in self._files)
                lack = f"there is no column headed {shown(said.heading)} for it"
                raise CannotRun(f"--column: {advice or lack}")
        for headings in reading.ids:
            if not any(headings in table.match.used for table in self._tables):
                raise CannotRun(f"--id: no --table has a column headed {shown(headings[1])}")
        for name in self._given:
            if len(files := [file.name for file in self._files if name in file.columns]) > 1:
                raise CannotRun(f"{' and '.join(files)} both give the input {name}; keep one")
        every_input = Vocabulary(self._inputs)
        for table in self._tables:
            with table.file.naming():
                table.file.matched.refuse_doubtful(self._given)
                table.file.matched.refuse_doubtful(self._given, every_input)
                table.settle_neighbours(self._given, guards_itself)
        # After the tables: a heading that both files have is settled for a table.
        with self.register.naming():
            self.register.matched.refuse_doubtful(self._given)

    def _staying(self) -> str:
        """The inputs that no file gives, with the values that they keep."""

        def described(name: str, value: Cell | Grid) -> str:
            if isinstance(value, list):
                return f"{name} (a range)"
            return f"{name} (empty)" if is_empty(value) else f"{name} = {shown(value)}"

        changed = {*self._given, *(name for table in self._tables for name in table.emptied)}
        return ", ".join(described(*x) for x in self._inputs.stored.items() if x[0] not in changed)
