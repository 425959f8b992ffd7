"""What the sheet calls each input, and in which unit: the texts that stand beside its cell."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from xlcalc.typed import tidy
from xlcalc.workbook.file.book import Book
from xlcalc.workbook.inputs.names import Named
from xlcalc.workbook.inputs.units import is_unit
from xlcalc.workbook.text.addresses import Place

SCATTER = "_cov"
_REACH = 6
_WITH_UNIT = re.compile(r"(.+?) ?(?:\((.+)\)|\[(.+)\]|, (.+))")


@dataclass(frozen=True)
class Label:
    text: str = ""
    unit: str = ""


def labels_of(book: Book, names: Sequence[Named]) -> dict[str, Label]:
    taken = {named.area.corner for named in names} | {x.place for x in book.formulas}
    labels = {named.name: _label(book, named, taken) for named in names}
    for name, label in list(labels.items()):
        if name + SCATTER in labels and label.text:
            labels[name + SCATTER] = Label(f"{label.text}, CoV")
    return labels


def _label(book: Book, named: Named, taken: set[Place]) -> Label:
    def texts(rows: int, columns: int) -> Iterator[str]:
        """Going one way, up to the first cell that holds anything else."""
        sheet, row, column = named.area.corner
        for step in range(1, 2 if rows else _REACH):
            place = sheet, row + step * rows, column + step * columns
            value = book.values.get(place)
            if place in taken or not isinstance(value, str | None):
                return
            if value and tidy(value):
                yield tidy(value).rstrip(":= ")

    area = named.area
    if min(area.height, area.width) > 1:
        return Label()
    before = list(texts(0, -1)) if area.height == 1 else []
    after = list(texts(0, 1))[:1] if area.size == 1 else []
    # A symbol or a unit may stand between the label and its value.
    text = max(before or texts(-1, 0), key=len, default="")
    if (found := _WITH_UNIT.fullmatch(text)) and is_unit(unit := found[found.lastindex or 0]):
        return Label(found[1], unit)
    units = (x for x in [*after, *before[:1]] if x != text and is_unit(x))
    unit = next(units, "")
    # Before the value, a lone letter is a symbol: t is the time there, not the tonne.
    return Label(text, unit if unit in after or len(unit) > 1 else "")
