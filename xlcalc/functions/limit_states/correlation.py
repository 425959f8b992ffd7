"""The correlation matrix, and which variable each of its rows belongs to."""

from collections.abc import Sequence
from itertools import dropwhile

import numpy as np

from xlcalc.errors import InputError, NumberError
from xlcalc.functions.cells import Cell, Grid, as_number, shown
from xlcalc.functions.limit_states.tables import is_blank, is_title, is_words
from xlcalc.functions.limit_states.variables import Row
from xlcalc.numeric import Array
from xlcalc.probability.expression.syntax import name_key
from xlcalc.probability.space.definition import Random
from xlcalc.typed import suggestion, tidy

_ROUNDING = 1e-9
_LABEL_IT = "put the variables' names in its first row and column"


def pearson_matrix(grid: Grid, rows: Sequence[Row]) -> Array | None:
    """The coefficients between the random variables, or None if all are 0."""
    if len(grid) == len(grid[0]) == 1 and sum(not row.is_fixed for row in rows) > 1:
        raise InputError(
            f"correlation is the one value {shown(grid[0][0])}; it must be a square matrix, such "
            "as {1,0.3;0.3,1} for two variables"
        )
    grid = _squared(_without_title(grid))
    labelled = _is_labelled(grid)
    numbers = [row[1:] for row in grid[1:]] if labelled else grid
    pairs = _coefficients(numbers)
    if not pairs:
        return None
    owners = _by_label(grid, rows) if labelled else _by_position(numbers, rows)
    random = [row.variable.name for row in rows if isinstance(row.variable, Random)]
    gaps_matter = not labelled and len(numbers) > len(rows)
    matrix = np.eye(len(random))
    for pair, coefficient in pairs.items():
        a, b = (_owner(owners, i, gaps_matter).variable.name for i in pair)
        if a in random and b in random:
            i, j = random.index(a), random.index(b)
            matrix[i, j] = matrix[j, i] = coefficient
    return matrix if np.count_nonzero(matrix) > len(random) else None


def _is_labelled(grid: Grid) -> bool:
    return len(grid) > 1 and len(grid[0]) > 1 and is_words(grid[0][1]) and is_words(grid[1][0])


def _shows_its_corner(grid: Grid) -> bool:
    """Without names or a diagonal, an empty row at the edge may belong to the matrix or not."""
    return _is_labelled(grid) or grid[0][0] is not None


def _without_title(grid: Grid) -> Grid:
    if is_title(grid[0]) and not _is_labelled(grid):
        rest = list(dropwhile(is_blank, grid[1:]))
        if rest and _shows_its_corner(rest):
            return rest
    return grid


def _squared(grid: Grid) -> Grid:
    """Empty rows or columns at the end do no harm."""
    height, width = len(grid), len(grid[0])
    if height == width:
        return grid
    excess = grid[width:] or [row[height:] for row in grid]
    if not (all(map(is_blank, excess)) and _shows_its_corner(grid)):
        raise InputError(f"correlation is {height} × {width}; it must be a square matrix")
    size = max(height, width)
    return [[*row, *[None] * (size - len(row))] for row in [*grid, *[[]] * (size - height)]]


def _coefficients(grid: Grid) -> dict[tuple[int, int], float]:
    """Those that are not 0, from either triangle."""
    pairs: dict[tuple[int, int], float] = {}
    for i, row in enumerate(grid):
        for j, cell in enumerate(row):
            if cell is None:
                continue
            label = f"row {i + 1}, column {j + 1} of correlation"
            x = as_number(cell, label)
            if i == j and abs(x - 1) > _ROUNDING:
                raise NumberError(f"{label} is {shown(x)}; the diagonal must be 1 or empty")
            if abs(x) > 1 + _ROUNDING:
                raise NumberError(f"{label} is {shown(x)}; it must be from -1 to 1")
            mirrored = pairs.setdefault((min(i, j), max(i, j)), x)
            if abs(x - mirrored) > _ROUNDING:
                raise NumberError(
                    f"{label} is {shown(x)}, but row {j + 1}, column {i + 1} is "
                    f"{shown(mirrored)}; make the matrix symmetric, or leave one triangle empty"
                )
    return {(i, j): x for (i, j), x in pairs.items() if x and i != j}


def _by_position(grid: Grid, rows: Sequence[Row]) -> Sequence[Row | None]:
    scattered = [row for row in rows if not row.is_fixed]
    if len(grid) == len(scattered):
        return scattered
    if len(grid) < len(rows):
        counts = " or ".join(map(str, sorted({len(scattered), len(rows)})))
        raise InputError(
            f"correlation has {len(grid)} rows, but the variables need {counts}; "
            f"add rows, or {_LABEL_IT}"
        )
    diagonal = max((i + 1 for i in range(len(grid)) if grid[i][i] is not None), default=0)
    if diagonal == len(scattered) and any(row.is_fixed for row in rows[:diagonal]):
        raise InputError(
            "it is not clear whether the rows of correlation count the constants and formulas; "
            f"give every row of variables its 1 on the diagonal, or {_LABEL_IT}"
        )
    return rows


def _by_label(grid: Grid, rows: Sequence[Row]) -> Sequence[Row | None]:
    known = {name_key(row.variable.name): row for row in rows}

    def owner(cell: Cell) -> Row | None:
        if cell is not None and name_key(tidy(str(cell))) not in known:
            hint = suggestion(str(cell), (row.variable.name for row in rows))
            raise InputError(f"correlation names {shown(cell)}, which is not a variable{hint}")
        return None if cell is None else known[name_key(tidy(str(cell)))]

    across, down = [owner(cell) for cell in grid[0][1:]], [owner(row[0]) for row in grid[1:]]
    named = [row.variable.name for row in down if row]
    if across != down or len(set(named)) < len(named):
        raise InputError(
            "the first row and column of correlation must name the same variables, once each and "
            "in the same order"
        )
    return down


def _owner(owners: Sequence[Row | None], index: int, gaps_matter: bool) -> Row:
    owner = owners[index] if index < len(owners) else None
    start = f"correlation has a coefficient in row and column {index + 1}"
    if owner is None:
        raise InputError(f"{start}, which belong to no variable")
    if owner.is_fixed:
        raise InputError(
            f"{start}, which belong to {owner.variable.name}, a constant or formula; they "
            "follow the rows of variables, constants and formulas included"
        )
    if owner.follows_gap and gaps_matter:
        raise InputError(
            f"{start}, but an empty row above {owner.variable.name} in variables leaves it "
            f"unclear whose they are; close the gap, or {_LABEL_IT}"
        )
    return owner
