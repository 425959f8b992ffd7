"""What the tables have in common: a title, a header, and the columns that it names."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise, takewhile
from typing import NamedTuple

from xlcalc.errors import InputError
from xlcalc.functions.cells import Cell, Grid, shown
from xlcalc.typed import parse_number, plain, tidy

SKIPPED = "skipped"

_SAYS_REMARKS = re.compile(
    r"^(remar[kq]|note|comment|descri|meaning|definition|explan|source|ref|units?\b|bemerk|anmerk"
    r"|beschreib|kommentar|quelle|einheit|unit[ea]s?\b|unidad|observac|fuente|uwagi|opis|jednostk"
    r"|примеч|коммент|описан|источник|ед\b|единиц|单位|备注)"
)
_SAYS_NUMBERING = re.compile(r"^(#|(id|no|nr|num|number|n|i|index|item|row|pos|lp|lfd|s/n|sl)\b)")
_GROUPS = ("load", "action", "resistance", "strength", "material", "geometry", "model")
_DASHES = ("-", "–", "—", "−", "--", "n/a", "N/A", "n.a.")


class Layout(NamedTuple):
    """With no header the `columns` come in order. The first holds text, the second a keyword.

    `says_first` has patterns for the heading of the first, the surest first, and `says_second`
    one for the second. `meanings` tells which column each of the other headings stands for.
    """

    name: str
    columns: Sequence[str]
    says_first: Sequence[str]
    says_second: str
    is_keyword: Callable[[Cell], object]
    is_known: Callable[[Cell], object]
    meanings: Callable[[list[Cell]], list[str]]
    most_rows: int


class Line(NamedTuple):
    """`place` is such as "row 3", and `cells` holds those that are filled, by their column."""

    place: str
    cells: dict[str, Cell]


def holds_number(cell: Cell) -> bool:
    try:
        return cell is not None and (not isinstance(cell, str) or parse_number(cell) is not None)
    except InputError:
        return True


def is_words(cell: Cell) -> bool:
    return isinstance(cell, str) and not holds_number(cell)


def is_blank(cells: list[Cell]) -> bool:
    return cells.count(None) == len(cells)


def is_title(cells: list[Cell]) -> bool:
    filled = [cell for cell in cells if cell is not None]
    return len(filled) == 1 and is_words(filled[0])


def heading(cell: Cell) -> str:
    """The form in which headings are matched."""
    return "" if cell is None else plain(str(cell).replace("\u0304", " bar")).replace("_", " ")


def body(grid: Grid, layout: Layout) -> tuple[dict[str, Cell], list[Line]]:
    """The headings by their column, if there is a header, and each row below it."""
    if _is_bare(grid, layout):
        return {}, _lines(grid, 0, dict(enumerate(layout.columns)), "row")
    row, column = "row", "column"
    if _lies_sideways(grid, layout):
        grid, row, column = _turned(grid), column, row
    filled = [i for i, cells in enumerate(grid) if not is_blank(cells)]
    if len(filled) > layout.most_rows + 2:
        raise InputError(
            f"{layout.name} has {len(filled):,} {row}s; the limit is {layout.most_rows}"
        )
    grid = [[*cells, None, None, None] for cells in grid[: filled[-1] + 1]]
    header, start = _header(grid, filled, layout)
    places = _places(header or [None] * len(grid[0]), grid[start:], layout, column)
    headings = {name: header[j] for j, name in places.items()} if header else {}
    return headings, _lines(grid, start, places, row)


def _lines(grid: Grid, start: int, places: dict[int, str], row: str) -> list[Line]:
    """A dash is an empty cell."""
    return [
        Line(
            f"{row} {number}",
            {
                places[j]: cell
                for j, cell in enumerate(cells)
                if cell is not None and j in places and not _is_dash(cell)
            },
        )
        for number, cells in enumerate(grid[start:], start=start + 1)
    ]


def _is_dash(cell: Cell) -> bool:
    return isinstance(cell, str) and cell.strip() in _DASHES


def _is_bare(grid: Grid, layout: Layout) -> bool:
    """Nothing but rows in the layout's order, as a program gives them: there is no need to look."""
    return (
        len(grid) <= layout.most_rows
        and 2 < len(grid[0]) <= len(layout.columns)
        and all(layout.is_keyword(row[1]) and isinstance(row[2], float | int) for row in grid)
    )


def _lies_sideways(grid: Grid, layout: Layout) -> bool:
    def is_entry(cells: Sequence[Cell]) -> bool:
        return any(map(layout.is_keyword, cells)) and any(map(holds_number, cells))

    return not any(map(is_entry, grid)) and any(map(is_entry, zip(*grid, strict=True)))


def _turned(grid: Grid) -> Grid:
    """Rows for columns. A title above the table is left out, but keeps its place."""
    titles = len(list(takewhile(lambda row: is_blank(row) or is_title(row), grid)))
    titles = titles if len(grid[0]) > 1 else 0
    return [[*[None] * titles, *column] for column in zip(*grid[titles:], strict=True)]


def _header(grid: Grid, filled: list[int], layout: Layout) -> tuple[list[Cell], int]:
    """The header, which is empty if there is none, and the index of the row after it."""
    titles = len(list(takewhile(lambda i: is_title(grid[i]), filled[:-1])))
    left = min(j for i in filled[titles:] for j, cell in enumerate(grid[i]) if cell is not None)

    def is_entry(i: int) -> bool:
        return any(map(holds_number, grid[i])) or bool(layout.is_keyword(grid[i][left + 1]))

    def names_the_columns(i: int) -> bool:
        says_second = (re.search(layout.says_second, heading(cell)) for cell in grid[i])
        return not is_entry(i) and any(says_second) and any(map(layout.is_known, grid[i]))

    above = takewhile(lambda i: not any(map(layout.is_keyword, grid[i])), filled[titles:])
    top = next(filter(names_the_columns, above), filled[titles])
    if is_entry(top) or not is_words(grid[top][left + 2]):
        return [], filled[titles - 1] + 1 if titles else 0
    if top + 1 == len(grid) or not _continues_header(grid[top + 1], left, layout):
        return grid[top], top + 1
    parts = zip(grid[top], grid[top + 1], strict=True)
    return [" ".join(tidy(str(x)) for x in pair if x) or None for pair in parts], top + 2


def _continues_header(cells: list[Cell], left: int, layout: Layout) -> bool:
    """As a row of units does, or the parts of a heading that spans two columns."""
    words = [cell for cell in cells if cell is not None]
    unnamed = not str(cells[left] or "-")[0].isalpha()
    return (
        bool(words) and unnamed and not any(holds_number(x) or layout.is_keyword(x) for x in words)
    )


def _places(header: list[Cell], rows: Grid, layout: Layout, column: str) -> dict[int, str]:
    """Which of the layout's columns stands at each place.

    A heading that is not understood is refused: to misread it would give a wrong β.
    """
    content = [[row[j] for row in rows if row[j] is not None] for j in range(len(header))]
    used = [j for j, cells in enumerate(content) if cells or header[j] is not None]
    left = used[0]
    # Numbers just before the keywords stand where the names should be.
    if _counts(header[left], content[left], layout) and (
        any(header) or not all(map(layout.is_keyword, content[left + 1]))
    ):
        left += 1
    elif left and any(map(holds_number, content[left + 1][:1])) and not any(header):
        # The second column holds words, so the empty one before it is the table's first.
        left -= 1
    kept = [
        j
        for j in range(left, max(used[-1], left + 1) + 1)
        if j == left or not _is_aside(header[j], content[j])
    ]
    texts = _text_columns(header, content, kept, layout) if any(header) else kept[:2]
    places = dict(zip(texts, layout.columns[:2], strict=False))
    others = [j for j in kept if j not in texts]
    for j, meant in zip(others, layout.meanings([header[j] for j in others]), strict=True):
        if j not in used or meant == SKIPPED:
            continue
        if not meant or meant in places.values():
            found = "has no heading" if header[j] is None else f"is headed {shown(header[j])}"
            raise InputError(
                f"{column} {j + 1} of {layout.name} {found}; the {column}s are "
                f'{", ".join(layout.columns)}, once each, and any that are headed "Remarks" or '
                '"Unit"'
            )
        places[j] = meant
    return places


def _counts(title: Cell, cells: list[Cell], layout: Layout) -> bool:
    """Whether this first column only numbers the rows."""
    found = [re.fullmatch(r"\(?(\d+)(\.0|[.)])?", tidy(str(cell))) for cell in cells]
    if not found or not all(found):
        return False
    by_one = all(b == a + 1 for a, b in pairwise(int(x[1]) for x in found if x))
    return bool(_SAYS_NUMBERING.search(heading(title))) or (by_one and not layout.is_known(title))


def _is_aside(title: Cell, cells: list[Cell]) -> bool:
    """Whether a column, by its heading or by all that it holds, has no bearing on the numbers."""
    if title is None:
        return False
    numbers = [x for x in cells if isinstance(x, float | int)]
    counts = numbers == cells == list(range(1, len(cells) + 1))
    return bool(
        _SAYS_REMARKS.search(heading(title))
        or (counts and _SAYS_NUMBERING.search(heading(title)))
        or (cells and all(heading(cell) in _GROUPS for cell in cells) and len(set(cells)) > 1)
    )


def _text_columns(
    header: list[Cell], content: list[list[Cell]], kept: list[int], layout: Layout
) -> list[int]:
    """The layout's first and second columns, and then any others that only label the rows."""
    patterns = (*layout.says_first, _SAYS_NUMBERING.pattern, _SAYS_REMARKS.pattern)
    keywords = {j: sum(map(bool, map(layout.is_keyword, content[j]))) for j in kept}

    def fit_as_second(j: int) -> tuple[bool, int, bool]:
        says = bool(re.search(layout.says_second, heading(header[j])))
        return says and (keywords[j] > 0 or not any(keywords.values())), keywords[j], j in kept[1:2]

    def rank(j: int) -> int | None:
        return next((i for i, x in enumerate(patterns) if re.search(x, heading(header[j]))), None)

    def unfitness(j: int) -> tuple[bool, bool, int | None]:
        """Of "Variable" and "Name", either may hold the names and the other their meanings."""
        return not content[j], any(" " in tidy(str(cell)) for cell in content[j]), rank(j)

    second = max(kept, key=fit_as_second)
    others = [j for j in kept if j != second] or [len(header) - 1]
    labels = [
        j
        for j in others
        if rank(j) is not None
        and not any(map(holds_number, content[j]))
        and (j == kept[0] or not layout.is_known(header[j]))
    ]
    first, *rest = sorted(labels, key=unfitness) or others[:1]
    return [first, second, *rest]
