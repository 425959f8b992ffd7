"""The sheets, cells and names in which a filled form differs from its empty one."""

from collections.abc import Collection, Iterator

from xlcalc.filled.alignment import Alignment
from xlcalc.filled.listing import each_or_all, in_brief, shortened
from xlcalc.filled.outlines import Content, content_of, is_constant
from xlcalc.forms.seal import is_seal_sheet
from xlcalc.functions.cells import shown
from xlcalc.workbook.formulas.addin_prefixes import our_function
from xlcalc.workbook.frozen_mark import mark_of
from xlcalc.workbook.inputs.names import is_internal
from xlcalc.workbook.text.addresses import Place, column_letters

_EMPTY_TEXT = content_of('""')


class Changes:
    """`added` holds the user's own cells on the form's sheets."""

    def __init__(self, alignment: Alignment) -> None:
        self._alignment = alignment
        self._blank, self._filled = blank, filled = alignment.blank, alignment.filled
        self._book = filled.book
        self._formulas = {formula.place: formula.text for formula in self._book.formulas}
        self._is_frozen = bool(mark_of(self._book))
        self._changed: dict[Place, Content] = {}
        self._cleared: set[Place] = set()
        self._deleted: set[Place] = set()
        ours = set(alignment.sheets.values())
        self.added = {place for place in filled.cells if place[0] in ours}
        self._compare()
        self.added = {place for place in self.added if not self._is_row_number(place)}
        self.renamed = {
            self._book.sheets[now].name: blank.book.sheets[then].name
            for then, now in alignment.sheets.items()
            if self._book.sheets[now].name != blank.book.sheets[then].name
        }

    def listed(self, carried: Collection[Place]) -> Iterator[str]:
        """`carried` are added cells that have been taken into a table."""
        book, taken = self._book, set(carried)
        yield from self._sheets()
        yield from in_brief(book, self._changed, self._change, "cells of the form that you changed")
        yield from in_brief(
            book,
            self._cleared,
            lambda _: "the clearing of this cell of the form",
            "cells of the form that you cleared",
        )
        yield from self._deletions()
        in_inputs = (
            self._formulas.keys() - self._filled.cells.keys() | self._formulas.keys() & taken
        )
        many = "formulas in inputs, but for their values"
        yield from in_brief(book, in_inputs, self._formula_in_input, many)
        yield from in_brief(book, self.added - taken, self._typed, "cells of your own")
        yield from self._names()
        if self._is_frozen:
            yield "any change to a frozen result or its check, since that cannot be seen here"

    def _compare(self) -> None:
        frozen = self._frozen_results()
        for then, content in self._blank.cells.items():
            if (place := self._alignment.place(then)) is None:
                self._deleted.add(then)
                continue
            self.added.discard(place)
            now = self._filled.cells.get(place, ())
            if self._alignment.is_same(content, now, then[0]):
                continue
            if not now:
                if then not in frozen and then not in self._alignment.covered:
                    self._cleared.add(place)
            elif is_constant(now) or now == _EMPTY_TEXT:
                if then not in frozen and not self._is_renumbered(then, place):
                    self._changed[place] = content
            elif not (self._is_frozen and _is_changed_by_freezing(content)):
                self._changed[place] = content

    def _frozen_results(self) -> set[Place]:
        formulas = self._blank.book.formulas if self._is_frozen else ()
        ours = (x for x in formulas if any(map(our_function, self._blank.cells[x.place])))
        return {place for formula in ours for place in formula.area.places()}

    def _is_renumbered(self, then: Place, place: Place) -> bool:
        """After a table's last rows are deleted, it ends at a row with a lower number."""
        old, new = self._blank.book.values.get(then), self._book.values.get(place)
        if not (is_constant(self._blank.cells[then]) and isinstance(old, float)):
            return False
        above = then[0], then[1] - 1, then[2]
        was_deleted = above in self._deleted and new in range(1, int(old))
        return was_deleted or self._is_row_number(place)

    def _is_row_number(self, place: Place) -> bool:
        """Whether it only numbers its row of a table, as today's form will."""
        sheet, row, column = place
        return column == 0 and any(
            area.sheet == sheet
            and area.top <= row <= area.bottom > area.top
            and self._book.values.get(place) == row - area.top + 1
            for area in (named.area for named in self._filled.inputs)
        )

    def _sheets(self) -> Iterator[str]:
        ours = self._alignment.sheets
        own = [
            f'"{x.name}"'
            for i, x in enumerate(self._book.sheets)
            if i not in ours.values() and not is_seal_sheet(self._book, i)
        ]
        yield from each_or_all("sheet", own)
        for i, sheet in enumerate(self._blank.book.sheets):
            if i not in ours:
                yield f'the deletion of the sheet "{sheet.name}"'

    def _deletions(self) -> Iterator[str]:
        """Not of a table's rows, which are the user's to delete."""
        tables = [named.area for named in self._blank.inputs if named.area.height > 1]
        for then, now in self._alignment.sheets.items():
            rows, columns = self._alignment.rows[then], self._alignment.columns[then]
            gone = [place[1:] for place in self._deleted if place[0] == then]
            below = {
                rows.after(row)
                for row in {row for row, _ in gone} - rows.positions.keys()
                if not any(x.sheet == then and x.top <= row <= x.bottom for x in tables)
            }
            before = {columns.after(x) for _, x in gone if x not in columns.positions}
            where = [f"rows below row {x}" if x else "first rows" for x in sorted(below)]
            where += [f"columns before column {column_letters(x)}" for x in sorted(before)]
            if where:
                name = self._book.sheets[now].name
                yield f"{name}: the deletion or moving of the form's {' and '.join(where)}"

    def _names(self) -> Iterator[str]:
        """Those on the user's own sheets go with the sheets."""
        blank, names = self._blank.book.names, self._book.names
        scopes = {None, *self._alignment.sheets.values()}
        own = (x for key, x in names.items() if key not in blank and x.scope in scopes)
        yield from each_or_all("name", [x.name for x in own if not is_internal(x)])
        changed = []
        for named in (named for named in self._blank.names if named.is_result):
            key = None, named.name.casefold()
            now = content_of(names[key].text) if key in names else ()
            if not self._alignment.is_same(content_of(blank[key].text), now):
                changed.append(named.name)
        yield from each_or_all("changed or deleted name", changed)

    def _typed(self, place: Place) -> str:
        if place in self._formulas:
            return shortened(f"={self._formulas[place]}")
        if not is_constant(self._filled.cells[place]):
            return "a cell of an array formula"
        return shown(self._book.values[place])

    def _change(self, place: Place) -> str:
        steps = [x for x in self._filled.names if x.area.holds(place) and self._is_step(x.name)]
        if steps:
            return f"{self._typed(place)}, typed over {min(steps, key=lambda x: x.area.size).name}"
        what = "text" if is_constant(self._changed[place]) else "formula"
        return f"{self._typed(place)}, typed over the form's {what}"

    def _is_step(self, name: str) -> bool:
        return any(named.name == name and named.is_result for named in self._blank.names)

    def _formula_in_input(self, place: Place) -> str:
        name = next((x.name for x in self._filled.inputs if x.area.holds(place)), "a table")
        return f"the formula {self._typed(place)} in {name}, but for its value"


def _is_changed_by_freezing(content: Content) -> bool:
    return any(x.text == "ISFORMULA" or "frozen copy" in x.text for x in content)
