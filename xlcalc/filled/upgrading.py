"""A filled form carried into today's, with a list of all that could not be."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from xlcalc.assessments.catalogue import TEMPLATES
from xlcalc.assessments.kit.builder import build
from xlcalc.assessments.kit.parts import Table, Template
from xlcalc.errors import CannotRun
from xlcalc.filled.outlines import Outline, count_parts, released_outlines
from xlcalc.functions.cells import Cell, is_empty, shown
from xlcalc.workbook.file.book import Book
from xlcalc.workbook.file.editing import Editor
from xlcalc.workbook.file.package import zipped
from xlcalc.workbook.frozen_mark import mark_of
from xlcalc.workbook.inputs.forms import FORMAT, origin_of
from xlcalc.workbook.inputs.names import Named, named_cells
from xlcalc.workbook.outcome import Outcome
from xlcalc.workbook.planning.plan import Plan
from xlcalc.workbook.recalculation import recalculate
from xlcalc.workbook.session import Session
from xlcalc.workbook.text.addresses import Area, Place

_OTHER_PARTS = {"xl/media/": "pictures", "xl/comments": "comments", "xl/vbaProject": "macros"}


@dataclass(frozen=True)
class Upgraded:
    """`notes` tell what was carried in another way, and `not_carried` what was left behind."""

    content: bytes
    before: Outcome
    after: Outcome
    notes: list[str]
    not_carried: list[str]


def upgrade(content: bytes, name: str) -> Upgraded:
    old = _FilledForm(content, name)
    template = _with_room(TEMPLATES[old.kind], old.columns)
    book = Book(build(old.kind, template, filled_in=False))
    areas = {named.name: named.area for named in _names(book)}
    editor = Editor(book)
    for input_name, cells in old.columns.items():
        area = areas[input_name]
        if len(cells) > area.height:
            raise CannotRun(
                f"{name}: {input_name} has {len(cells)} rows, and today's form takes only "
                f"{area.height}; join or remove some in a copy, and upgrade that"
            )
        defaults = [place for place in book.values if area.holds(place)]
        carried = {(area.sheet, area.top + i, area.left): x for i, x in enumerate(cells)}
        for place, value in (dict.fromkeys(defaults) | carried).items():
            editor.enter(place, value)
    editor.finish()
    done = recalculate(zipped(book.package.parts), name)
    return Upgraded(done.content, old.outcome, done.outcome, old.notes, list(old.left_behind()))


def _names(book: Book) -> list[Named]:
    return named_cells(book, Plan(book))


def _with_room(template: Template, columns: dict[str, list[Cell]]) -> Template:
    """A table that the user has lengthened is made as long."""

    def lengthened(table: Table) -> Table:
        needed = (len(columns.get(column.name, ())) for column in table.inputs)
        rows = max([table.rows, *needed])
        return table if table.fixed or table.calculated else replace(table, rows=rows)

    body = [lengthened(part) if isinstance(part, Table) else part for part in template.body]
    return replace(template, body=body)


class _FilledForm:
    """`columns` holds each input's cells from the top. A single input is a column of one."""

    def __init__(self, content: bytes, name: str) -> None:
        self._session = session = Session(content, name)
        self._book = book = session.book
        self.kind, self._outline = _outline_of(book, name)
        self.outcome = session.run()
        self._named = {x.name: x for x in named_cells(book, session.calculation.plan)}
        self._inputs = [self._named[x] for x in self._outline.inputs if x in self._named]
        self._added = set(self._outline.additions(book, self._inputs))
        if lost := [x for x in self._outline.inputs if x not in self._named]:
            raise CannotRun(
                f"{name}: the name or the cell of {', '.join(lost)} has been deleted, so it cannot "
                "be told what was filled in there; copy the inputs into a new form by hand"
            )
        self.notes: list[str] = []
        self.columns: dict[str, list[Cell]] = {}
        tables = defaultdict(list)
        for named in self._inputs:
            if named.area.size == 1:
                self.columns[named.name] = [session.calculation.value(named.area.corner)]
            elif named.area.width == 1:
                tables[named.area.sheet, named.area.top, named.area.bottom].append(named)
        for columns in tables.values():
            self._read_table(columns)

    def left_behind(self) -> Iterator[str]:
        book, outline = self._book, self._outline
        own_sheets = self._own_sheets()
        yield from (f'the sheet "{book.sheets[index].name}"' for index in sorted(own_sheets))
        formulas = {formula.place: formula.text for formula in book.formulas}
        for place, text in formulas.items():
            if named := next((x for x in self._inputs if x.area.holds(place)), None):
                yield f"{book.label(place)}: the formula ={text} in {named.name}, but for its value"
        results = [self._named[x] for x in outline.results if x in self._named]
        added = sorted(place for place in self._added if place[0] not in own_sheets)
        if mark_of(book):
            added = [place for place in added if formulas.get(place, '""') != '""']
            yield "any notes of your own, which in a frozen copy look like its frozen values"
        for place in added:
            step = next((x.name for x in results if x.area.holds(place)), None)
            what = f"={formulas[place]}" if place in formulas else shown(book.values[place])
            yield f"{book.label(place)}: {what}" + (f", typed over {step}" if step else "")
        known = {*outline.inputs, *outline.results}
        for name in book.names.values():
            if not (name.hidden or name.name in known or name.name.startswith("_xl")):
                yield f"the name {name.name}"
        if (charts := count_parts(book, "xl/charts/chart") - outline.charts) > 0:
            yield f"your own charts ({charts})"
        yield from (f"the {what}" for x, what in _OTHER_PARTS.items() if count_parts(book, x))

    def _own_sheets(self) -> set[int]:
        """One of the form's may have been renamed, but then it still holds the form's names."""
        known = {*self._outline.inputs, *self._outline.results}
        ours = {named.area.sheet for named in self._named.values() if named.name in known}
        sheets = enumerate(self._book.sheets)
        return {
            i for i, sheet in sheets if i not in ours and sheet.name not in self._outline.sheets
        }

    def _read_table(self, columns: Sequence[Named]) -> None:
        area, value = columns[0].area, self._session.calculation.value
        last = min(area.bottom, self._book.sheets[area.sheet].last_row)
        above, below = self._beside(columns, area.top, -1), self._beside(columns, area.bottom, 1)
        rows = [*reversed(above), *range(area.top, last + 1), *below]
        for row in (*above, *below):
            self._added -= set(_across(columns, row))
            label = self._book.label(_across(columns, row)[0])
            self.notes.append(f"The row at {label} lay outside its table, and now counts in it.")
        cells = [[value(place) for place in _across(columns, row)] for row in rows]
        while cells and all(map(is_empty, cells[-1])):
            cells.pop()
        if len(cells) > area.height:
            cells = [row for row in cells if not all(map(is_empty, row))]
        for i, named in enumerate(columns):
            self.columns[named.name] = [row[i] for row in cells]

    def _beside(self, columns: Sequence[Named], edge: int, step: int) -> list[int]:
        """The rows inserted just past one end of a table, which its names do not reach."""
        rows, row = [], edge + step
        while row >= 0 and self._is_inserted(_across(columns, row)):
            rows.append(row)
            row += step
        return [x for x in rows if any(place in self._added for place in _across(columns, x))]

    def _is_inserted(self, places: list[Place]) -> bool:
        """It holds a number of the user's, or nothing at all, and nothing of the form's."""
        values, (sheet, row, _) = self._book.values, places[0]
        whole = Area(sheet, row, 0, row, self._book.sheets[sheet].last_column)
        filled = [place for place in whole.places() if not is_empty(values.get(place))]
        if row > self._book.sheets[sheet].last_row or not self._added.issuperset(filled):
            return False
        return not filled or any(isinstance(values.get(place), float) for place in places)


def _across(columns: Sequence[Named], row: int) -> list[Place]:
    return [(named.area.sheet, row, named.area.left) for named in columns]


def _outline_of(book: Book, name: str) -> tuple[str, Outline]:
    origin = origin_of(book.package)
    if origin is None:
        # Some programs drop a file's properties, but the names still tell.
        for kind, outline in released_outlines(1).items():
            if all((None, x.casefold()) in book.names for x in outline.inputs):
                return kind, outline
        raise CannotRun(f"{name}: it was not made from an xlcalc template, so it needs no upgrade")
    if origin.format > FORMAT or origin.kind not in TEMPLATES:
        raise CannotRun(f"{name}: it was made by a newer xlcalc than this one; install that")
    if origin.is_old and (released := released_outlines(origin.format).get(origin.kind)):
        return origin.kind, released
    blank = Book(build(origin.kind, TEMPLATES[origin.kind], filled_in=False))
    return origin.kind, Outline.of(blank, _names(blank))
