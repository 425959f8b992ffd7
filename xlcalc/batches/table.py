"""The table of results: the register's columns, then what each row's run gave."""

import copy
from collections.abc import Callable, Generator, Sequence

from xlcalc.batches.answers import BETA, LIFE, Answer, Status
from xlcalc.batches.journal import Journal, SortKey
from xlcalc.errors import CannotRun
from xlcalc.forms.cautions import CAUTIONS
from xlcalc.forms.verdict import VERDICT, withheld
from xlcalc.functions.cells import CellError
from xlcalc.registers.headings import names_meant
from xlcalc.registers.register import Register
from xlcalc.registers.rows import Entry, Formatted, as_text
from xlcalc.typed import keyword, suggestion

URGENCY = "urgency"
_HEADLINE = (VERDICT, CAUTIONS, LIFE, BETA)


class Table:
    def __init__(
        self,
        register: Register,
        results: Sequence[str],
        file_name: Callable[[int], str] | None = None,
    ) -> None:
        """`file_name` gives the name of a row's own workbook, where those are written."""
        self._register = register
        self._file_name = file_name
        headline = [name for first in _HEADLINE for name in results if name.lower() == first]
        self.results = headline + [name for name in results if name not in headline]
        before, after = ["status", URGENCY], ["problems", *(["workbook"] if file_name else [])]
        added = [
            *_apart(before, self.results, "batch"),
            *self.results,
            *_apart(after, self.results, "batch"),
        ]
        self.headings = [*_apart(register.headings, added, "register"), *added]
        self.status_column = len(register.headings)
        self.first_result_column = self.status_column + len(before)
        self._warnings: Sequence[str] | None = None

    def with_warnings(self, of_every_row: Sequence[str]) -> "Table":
        """With a last column for them, since a line in the terminal is soon lost."""
        table = copy.copy(self)
        table.headings = [*self.headings, *_apart(["warnings"], self.headings, "batch")]
        table._warnings = of_every_row
        return table

    def sort_key(self, name: str | None) -> SortKey | str:
        if name is None:
            return "position"
        if meant := names_meant(name, self.results):
            return lambda _, answer: _sortable(answer.results.get(meant[0]))
        if keyword(name) in (URGENCY, "status"):
            return URGENCY
        register = self._register
        if meant := names_meant(name, register.headings):
            column = register.headings.index(meant[0])
            return lambda position, _: _sortable(register.carried(register.rows[position])[column])
        known = [URGENCY, *self.results, *register.headings]
        raise CannotRun(
            f'--sort: "{name}" is not urgency, a result or a column{suggestion(name, known)}'
        )

    def rows(
        self, journal: Journal, by: SortKey | str, descending: bool
    ) -> Generator[list[Entry], None, None]:
        for position, rank, answer in journal.answers(by, descending):
            status = answer.status if answer else Status.NOT_RUN
            answer = answer or Answer(problems=["the run was interrupted before this row"])
            entries = self._register.carried(self._register.rows[position])
            entries += [status.label, float(rank)]
            problems = "; ".join(answer.problems)
            for name in self.results:
                lacking = withheld(problems) if name.lower() == VERDICT else None
                entries.append(answer.results.get(name, lacking))
            entries.append(problems)
            if self._file_name:
                entries.append(self._file_name(position) if answer.ran else None)
            if self._warnings is not None:
                entries.append(" ".join([*answer.warnings, *self._warnings]))
            yield entries


def _apart(headings: Sequence[str], taken: Sequence[str], origin: str) -> list[str]:
    """An old verdict in the register must not be mistaken for the new one."""
    words = {keyword(heading) for heading in taken}
    return [f"{text} ({origin})" if keyword(text) in words else text for text in headings]


def _sortable(entry: Entry) -> float | str | None:
    """None, for an error or an empty cell, comes first in either direction."""
    if isinstance(entry, CellError):
        return None
    value = entry.value if isinstance(entry, Formatted) else entry
    return value if isinstance(value, float) else as_text(entry).casefold() or None
