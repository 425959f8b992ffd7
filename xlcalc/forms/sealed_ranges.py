"""The ranges that must stay as they are in a frozen copy: its frozen values, and their inputs."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby

from xlcalc.forms.cautions import ANSWER_KEYS, ANSWER_REASONS
from xlcalc.workbook.file.book import Book, Formula
from xlcalc.workbook.inputs.names import named_areas
from xlcalc.workbook.planning.plan import Plan
from xlcalc.workbook.running.evaluation import Calculation
from xlcalc.workbook.text.addresses import COLUMNS, ROWS, Area, Place, parse_area


def fixed_ranges(
    calculation: Calculation, frozen: Mapping[Formula, Area], seal: Formula
) -> list[Area]:
    """Empty cells belong to them too. What is calculated from the seal itself does not."""
    book, plan = calculation.book, calculation.plan
    later = set(plan.downstream({plan.graph.owners[seal.place]}))
    nodes = {plan.graph.owners[formula.place] for formula in frozen} - later
    areas = {frozen[book.formulas[node]] for node in nodes} | _read_by(nodes, plan)
    inputs = list(_validated(book))
    # An input may be typed as =40+5. Other formulas stay free to follow the program that runs them.
    live = {
        place
        for formula in book.formulas
        if formula not in frozen and not any(area.holds(formula.place) for area in inputs)
        for place in calculation.filled(formula).places()
    }
    cells = {place for area in areas for place in _used_part(area, book).places()}
    return sorted(_rectangles(cells - live - _answers(book)))


def _answers(book: Book) -> set[Place]:
    """A frozen formula may read them, but the verdict does not rest on them."""
    areas = named_areas(book)
    found = (areas[name] for name in (ANSWER_KEYS, ANSWER_REASONS) if name in areas)
    return {place for area in found for place in _used_part(area, book).places()}


def _read_by(nodes: set[int], plan: Plan) -> set[Area]:
    """Directly, or through other formulas."""
    reached = set(nodes)
    for node in reversed(plan.order):
        if node in reached:
            reached.update(plan.graph.precedents[node])
    return {x for node in reached if node < len(plan.surveys) for x in plan.surveys[node].reads}


def _validated(book: Book) -> Iterator[Area]:
    """A form gives each of its inputs a rule of validation."""
    for index, sheet in enumerate(book.sheets):
        rules = () if sheet.root is None else sheet.root.iterfind("{*}dataValidations/*")
        for rule in rules:
            yield from (parse_area(index, x) for x in rule.get("sqref", "").split())


def _used_part(area: Area, book: Book) -> Area:
    """A whole column or row is followed to one cell beyond the contents of its sheet."""
    sheet = book.sheets[area.sheet]
    if area.height == ROWS:
        area = area._replace(bottom=min(area.bottom, sheet.last_row + 1))
    if area.width == COLUMNS:
        area = area._replace(right=min(area.right, sheet.last_column + 1))
    return area


def _rectangles(cells: set[Place]) -> Iterator[Area]:
    """As large as may be, since a reference would follow a range that is moved as a whole."""
    rows, columns = defaultdict(list), defaultdict(list)
    for sheet, row, column in cells:
        rows[sheet, column].append(row)
    for (sheet, column), found in rows.items():
        for top, bottom in _runs(found):
            columns[sheet, top, bottom].append(column)
    for (sheet, top, bottom), found in columns.items():
        yield from (Area(sheet, top, left, bottom, right) for left, right in _runs(found))


def _runs(numbers: Iterable[int]) -> Iterator[tuple[int, int]]:
    """The first and the last of each unbroken run."""
    for _, entries in groupby(enumerate(sorted(numbers)), lambda x: x[1] - x[0]):
        run = [number for _, number in entries]
        yield run[0], run[-1]
