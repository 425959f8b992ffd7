"""The checks that the sheet itself is as it was made: its formulas, and the ends of its tables.

Excel may count ISFORMULA(x) as reading x. So nothing but the verdict reads these checks.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from xlcalc.assessments.kit.checks import OK, Check, first_fault, row_count_fault
from xlcalc.assessments.kit.formulas import quoted
from xlcalc.assessments.kit.page import Area, Page
from xlcalc.assessments.kit.parts import CURVES, Section, Step, Table

TYPED_OVER = "has been typed over or cleared. Undo that, or start from a new form."
# Excel nests at most 64 functions, in at most 8,192 characters.
_WATCHED_PER_CHECK = 16
_ROWS_UNDER_THE_LAST = 2


@dataclass(frozen=True)
class Watched:
    """One cell or one column of formulas. `name` is its defined name, if it has one."""

    subject: str
    page: Page
    area: Area
    name: str = ""

    def unless_intact(self, otherwise: str) -> str:
        """The formula that says which cell has lost its formula, else gives `otherwise`."""
        cells = self.name or self.page.address(self.area)
        top, column, bottom, _ = self.area
        written = [int((row, column) in self.page.filled) for row in range(top, bottom + 1)]
        has_formula = f"_xlfn.ISFORMULA({cells})"
        intact, row = has_formula, f"ROW({cells})"
        if bottom > top:
            intact = f"SUMPRODUCT(--{has_formula})>={sum(written)}"
            mask = "" if all(written) else f"*{{{';'.join(map(str, written))}}}"
            row = f"SUMPRODUCT(MAX((1-{has_formula})*{row}{mask}))"
        start = quoted(f"The formula of {self.subject} in {self.page.sheet.name}!")
        message = f"{start}&ADDRESS({row},COLUMN({cells}),4)&{quoted(f' {TYPED_OVER}')}"
        return f"IF({intact},{otherwise},{message})"


def of_parts(parts: Sequence[Section | Table], homes: Mapping[str, Page]) -> Iterator[Check]:
    for part in parts:
        if isinstance(part, Table):
            if faults := list(_table_faults(part, homes)):
                yield Check(f"{part.title}: rows", first_fault(faults))
            named = [(part.title, x.name) for group in part.calculated for x in group]
        else:
            named = [(line.label, line.name) for line in part.lines if isinstance(line, Step)]
        watched = [
            Watched(f'"{label}" ({name})', homes[name], homes[name].areas[name], name)
            for label, name in named
        ]
        yield from of_formulas(part.title, watched)


def of_formulas(subject: str, watched: Sequence[Watched]) -> Iterator[Check]:
    gone = quoted(f'Cells of "{subject}" have been deleted. Undo that, or start from a new form.')
    for start in range(0, len(watched), _WATCHED_PER_CHECK):
        formula = OK
        for cells in reversed(watched[start : start + _WATCHED_PER_CHECK]):
            formula = cells.unless_intact(formula)
        yield Check(subject, f"IFERROR({formula},{gone})")


def _table_faults(table: Table, homes: Mapping[str, Page]) -> Iterator[tuple[str, str]]:
    if not table.inputs:
        yield row_count_fault(table)
    columns = table.inputs or ([] if table.sheet == CURVES else table.columns)
    if columns:
        page = homes[columns[0].name]
        body = (*page.areas[columns[0].name][:2], *page.areas[columns[-1].name][2:])
        message = (
            f'"{table.title}" runs past its {table.rows:,} rows: an entry just above or below '
            "them would not count. Move it into the table."
        )
        yield _has_strays(page, body), message


def _has_strays(page: Page, body: Area) -> str:
    """A row inserted at an end of a range falls outside it, but inside a range around it."""
    top, left, bottom, right = body
    first = max(row for row in page.blocks if row <= top) - 1
    last = min((row for row in page.blocks if row > bottom), default=bottom + _ROWS_UNDER_THE_LAST)
    ours = sum(
        first <= row <= last and not top <= row <= bottom and left <= column <= right
        for row, column in page.filled
    )
    around = page.address((first, left, last, right))
    return f"COUNTA({around})>COUNTA({page.address(body)})+{ours}"
