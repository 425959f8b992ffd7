"""Page breaks that keep a heading with its rows, and a chart in one piece."""

from collections.abc import Iterator, Sequence

from lxml import etree

from xlcalc.workbook.file.book import Sheet
from xlcalc.workbook.file.package import namespace
from xlcalc.workbook.printing.footers import child
from xlcalc.workbook.printing.rows import height_of, is_hidden

# The points that fit on an A4 page, for each character of width that is scaled to fit across it.
_HEIGHT_PER_WIDTH = 8.1
# A block is parted only if it would else leave this much of a page empty.
_MOST_WASTE = 0.12
_FIRST_ROWS, _LAST_ROWS = 5, 2


def set_breaks(sheet: Sheet, blocks: Sequence[Sequence[int]], width: float) -> None:
    listing = child(sheet.root, "rowBreaks")
    listing.clear()
    for row in _breaks(sheet, blocks, _HEIGHT_PER_WIDTH * width):
        etree.SubElement(listing, namespace(listing) + "brk", id=str(row), max="16383", man="1")


def _breaks(sheet: Sheet, blocks: Sequence[Sequence[int]], page: float) -> Iterator[int]:
    room = page
    for rows in blocks:
        elements = [sheet.rows.get(row) for row in rows]
        heights = [0 if is_hidden(row) else height_of(row) for row in elements]
        holds_chart = sum(row is None or not len(row) for row in elements) > _FIRST_ROWS
        is_short = len(rows) < _FIRST_ROWS + _LAST_ROWS
        is_cramped = room < max(_MOST_WASTE * page, sum(heights[: _FIRST_ROWS + _LAST_ROWS]))
        if room < min(sum(heights), page) and (holds_chart or is_short or is_cramped):
            yield rows[0]
            room = page
        for i, row in enumerate(rows):
            is_near_the_end = i == len(rows) - _LAST_ROWS
            if (sum(heights[i:]) if is_near_the_end else heights[i]) > room:
                yield row
                room = page
            room -= heights[i]
