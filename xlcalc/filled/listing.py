"""Many cells or things in a few lines: ranges and counts."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from itertools import groupby

from xlcalc.workbook.file.book import Book
from xlcalc.workbook.text.addresses import Area, Place

MOST_LINES = 8
_MOST_IN_A_LINE = 20
_LONGEST_QUOTE = 80


def in_brief(
    book: Book, places: Collection[Place], one: Callable[[Place], str], many: str
) -> Iterator[str]:
    """A few lines for each sheet. `one` tells of a cell, and `many` follows a number of them."""
    for _, group in groupby(sorted(places), key=lambda place: place[0]):
        here = list(group)
        if len(here) <= MOST_LINES:
            yield from (f"{book.label(place)}: {one(place)}" for place in here)
        elif len(blocks := blocks_of(here)) > MOST_LINES:
            yield f"{labels(book, blocks)}: {len(here):,} {many}"
        else:
            for block in blocks:
                count = sum(map(block.holds, here))
                what = one(block.corner) if count == 1 else f"{count:,} {many}"
                yield f"{labels(book, [block])}: {what}"


def blocks_of(places: Iterable[Place]) -> list[Area]:
    """Ranges that cover the cells. A column with many gaps is one range, gaps and all."""
    columns = defaultdict(list)
    for sheet, row, column in places:
        columns[sheet, column].append(row)
    spans = defaultdict(list)
    for (sheet, column), rows in columns.items():
        runs = runs_of(rows)
        for top, bottom in runs if len(runs) <= _MOST_IN_A_LINE else [(min(rows), max(rows))]:
            spans[sheet, top, bottom].append(column)
    return sorted(
        Area(sheet, top, left, bottom, right)
        for (sheet, top, bottom), across in spans.items()
        for left, right in runs_of(across)
    )


def runs_of(numbers: Iterable[int]) -> list[tuple[int, int]]:
    """The first and the last of each unbroken run."""
    groups = groupby(enumerate(sorted(set(numbers))), key=lambda pair: pair[1] - pair[0])
    runs = ([number for _, number in group] for _, group in groups)
    return [(run[0], run[-1]) for run in runs]


def labels(book: Book, areas: Sequence[Area]) -> str:
    """Of ranges on one sheet. Those beyond the first few are given as the range around them."""
    name, rest = book.sheets[areas[0].sheet].name, areas[_MOST_IN_A_LINE:]
    listed = ", ".join(f"{name}!{area.address}" for area in areas[:_MOST_IN_A_LINE])
    if not rest:
        return listed
    sheets, tops, lefts, bottoms, rights = zip(*rest, strict=True)
    around = Area(sheets[0], min(tops), min(lefts), max(bottoms), max(rights))
    return f"{listed} and more within {name}!{around.address}"


def each_or_all(what: str, things: Sequence[str]) -> Iterator[str]:
    """`what` is a noun whose plural takes an s."""
    if len(things) <= MOST_LINES:
        yield from (f"the {what} {thing}" for thing in things)
    else:
        more = len(things) - _MOST_IN_A_LINE
        listed = ", ".join(things[:_MOST_IN_A_LINE]) + (f" and {more:,} more" if more > 0 else "")
        yield f"{len(things):,} {what}s: {listed}"


def shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_QUOTE else f"{text[:_LONGEST_QUOTE]}…"
