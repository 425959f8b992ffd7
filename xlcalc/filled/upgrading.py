"""A filled form carried into today's, with a list of all that could not be."""

import datetime
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from openpyxl.utils.datetime import from_excel

from xlcalc.assessments.catalogue import TEMPLATES
from xlcalc.errors import CannotRun
from xlcalc.filled.listing import in_brief
from xlcalc.filled.old_form import OldForm
from xlcalc.filled.outlines import Outline
from xlcalc.forms.outcome import Outcome
from xlcalc.forms.recalculation import recalculate
from xlcalc.functions.cells import Cell, is_empty, shown
from xlcalc.kit.builder import build
from xlcalc.workbook.file.book import Book
from xlcalc.workbook.file.editing import Editor
from xlcalc.workbook.file.package import zipped
from xlcalc.workbook.inputs.formats import Formats
from xlcalc.workbook.inputs.settings import date_number
from xlcalc.workbook.text.addresses import Area, Place

_START_OF_1904 = date_number(datetime.date(1904, 1, 1), from_1904=False)
_LAST_DAY = date_number(datetime.date(9000, 1, 1), from_1904=False)


@dataclass(frozen=True)
class Upgraded:
    """`notes` tell what was carried in another way, and `not_carried` what was left behind."""

    content: bytes
    before: Outcome
    after: Outcome
    notes: list[str]
    not_carried: list[str]


def upgrade(content: bytes, name: str) -> Upgraded:
    old = OldForm(content, name)
    room = {column: len(places) for column, places in old.places.items()}
    new = Outline.of_blank(build(old.kind, TEMPLATES[old.kind], False, room))
    notes = [*old.notes, *_changed_defaults(old, new)]
    not_carried = [*_carry(old, new, name), *old.left_behind()]
    done = recalculate(zipped(new.book.package.parts), name)
    return Upgraded(done.content, old.outcome, done.outcome, notes, not_carried)


def _carry(old: OldForm, new: Outline, name: str) -> list[str]:
    """Enter the inputs, and list those for which today's form has no cell."""
    areas = {named.name: named.area for named in new.inputs}
    editor, dates = Editor(new.book), _Dates(old, new.book)
    homeless: list[Place] = []
    for input_name, places in old.places.items():
        if (area := areas.get(input_name)) is None:
            homeless += (place for place in places if not is_empty(old.value(place)))
            continue
        if len(places) > area.height:
            raise CannotRun(
                f"{name}: {input_name} has {len(places)} rows, and today's form takes only "
                f"{area.height}; join or remove some in a copy, and upgrade that"
            )
        defaults = [place for place in new.book.values if area.holds(place)]
        carried = {to: dates.carried(x, to) for x, to in zip(places, area.places(), strict=False)}
        for place, value in (dict.fromkeys(defaults) | carried).items():
            editor.enter(place, value)
    editor.finish()

    def entry(place: Place) -> str:
        return f"{shown(old.value(place))}, for which today's form does not ask"

    return list(in_brief(old.book, homeless, entry, "entries for which today's form does not ask"))


class _Dates:
    """A date is a number of days, and some workbooks count them from 1904 instead of 1900."""

    def __init__(self, old: OldForm, new: Book) -> None:
        self._old, self._then, self._now = old, Formats(old.book), Formats(new)
        self._shift = _START_OF_1904 if old.book.from_1904 else 0.0

    def carried(self, place: Place, to: Place) -> Cell:
        """A date that goes into a cell for text is written out, or it would show as a number."""
        value = self._old.value(place)
        if not isinstance(value, float):
            return value
        if self._shift and self._now.is_date(to):
            return value + self._shift
        if self._now.is_text(to) and self._then.is_date(place) and 1 <= value < _LAST_DAY:
            return str(from_excel(value + self._shift)).removesuffix(" 00:00:00")
        return value


def _changed_defaults(old: OldForm, new: Outline) -> Iterator[str]:
    """The user's value is kept, since it cannot be told whether they chose it or just left it."""
    areas = {named.name: named.area for named in new.inputs}
    for named in (named for named in old.blank.inputs if named.name in areas):
        then, now = _default(old.blank.book, named.area), _default(new.book, areas[named.name])
        if then != now and _trimmed([old.value(x) for x in old.places[named.name]]) == then:
            was = f"is {_spelled(then)}, which was the old form's default"
            yield (
                f"{named.name} {was if then else 'is empty, as in the old empty form'}, and it "
                f"has been kept so. The form's default is now {_spelled(now)}."
            )


def _default(blank: Book, area: Area) -> list[Cell]:
    last = min(area.bottom, blank.sheets[area.sheet].last_row)
    return _trimmed([blank.values.get(place) for place in area._replace(bottom=last).places()])


def _trimmed(cells: Sequence[Cell]) -> list[Cell]:
    """Without the empty cells at its end, and the digits that a save may lose."""
    count = max((i + 1 for i, cell in enumerate(cells) if not is_empty(cell)), default=0)
    return [float(f"{x:.14g}") if isinstance(x, float) else x or None for x in cells[:count]]


def _spelled(cells: Sequence[Cell]) -> str:
    listed = "; ".join("" if cell is None else shown(cell) for cell in cells)
    return f"{{{listed}}}" if len(cells) > 1 else listed or "an empty cell"
