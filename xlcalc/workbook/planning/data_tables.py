"""What a what-if data table asks for: some formulas' results, for other values of some inputs."""

from dataclasses import dataclass

from xlcalc.workbook.file.book import Book, Formula
from xlcalc.workbook.file.package import is_on
from xlcalc.workbook.limits import MAX_DATA_TABLE_TRIALS
from xlcalc.workbook.text.addresses import Area, Place, parse_area
from xlcalc.workbook.text.tokens import NotCalculable


@dataclass(frozen=True)
class Trial:
    """`inputs` gives the cell whose value each input takes, and `results` that of each result."""

    inputs: dict[Place, Place]
    results: dict[Place, Place]


def trials_of(table: Formula, book: Book) -> list[Trial]:
    element = book.elements[table.place].find("{*}f")
    sheet, top, left, bottom, right = table.area
    has_two = is_on(element.get("dt2D"))
    try:
        inputs = [parse_area(sheet, element.get(x, "")).corner for x in ("r1", "r2")[: 1 + has_two]]
    except ValueError:
        inputs = []
    if not (inputs and top and left) or any(is_on(element.get(x)) for x in ("del1", "del2")):
        raise NotCalculable("it is a what-if data table that lacks an input cell or a margin")
    rows, columns = range(top, bottom + 1), range(left, right + 1)
    above = {column: (sheet, top - 1, column) for column in columns}
    beside = {row: (sheet, row, left - 1) for row in rows}
    if (table.area.size if has_two else max(len(rows), len(columns))) > MAX_DATA_TABLE_TRIALS:
        raise NotCalculable(f"it is a data table of more than {MAX_DATA_TABLE_TRIALS:,} cases")
    if has_two:
        corner = sheet, top - 1, left - 1
        return [
            Trial({inputs[0]: above[x], inputs[1]: beside[y]}, {(sheet, y, x): corner})
            for y in rows
            for x in columns
        ]
    if is_on(element.get("dtr")):
        return [
            Trial({inputs[0]: above[x]}, {(sheet, y, x): beside[y] for y in rows}) for x in columns
        ]
    return [Trial({inputs[0]: beside[y]}, {(sheet, y, x): above[x] for x in columns}) for y in rows]


def margins(trials: list[Trial]) -> list[Area]:
    """The cells that a table reads."""
    places = {x for trial in trials for x in (*trial.inputs.values(), *trial.results.values())}
    return [Area(*place, *place[1:]) for place in sorted(places)]
