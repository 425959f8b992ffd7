"""The summary sheet: how many rows pass and fail, how a result is spread, and what was run."""

import bisect
import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from xlcalc.batches.answers import LIFE, Status
from xlcalc.numeric import NEVER

COLOURS = {
    Status.PROBLEM: "#B45F06",
    Status.FAIL: "#C00000",
    Status.NOT_RUN: "#7F7F7F",
    Status.DONE: "#1F4E79",
    Status.PASS: "#2E7D32",
}
HEADING = {"bold": True, "font_color": "#FFFFFF", "bg_color": "#1F4E79"}
SUMMARY_SHEET, TITLE_START = "Summary", "Summary of "

_LIFE_EDGES = (1, 5, 10, 20, 30, 50, 100)
_BANDS = 10
_ROWS_PER_BLOCK = 17
_NOTE_CHARACTERS_PER_LINE = 95

Counts = list[tuple[str, int]]


@dataclass(frozen=True)
class Summary:
    statuses: dict[Status, int]
    charted: str
    bands: Counts
    notes: Sequence[str]


def spread(name: str, numbers: Sequence[float]) -> Counts:
    """How many of a result's numbers fall in each band. A band includes its lower edge."""
    low, high, nevers = math.inf, -math.inf, 0
    for number in numbers:
        if number >= NEVER:
            nevers += 1
        else:
            low, high = min(low, number), max(high, number)
    never = [("never", nevers)] if nevers else []
    if low > high:
        return never
    edges: Sequence[float]
    if name.lower() == LIFE:
        edges = _LIFE_EDGES
        labels = [f"under {edges[0]}", *_between(edges), f"{edges[-1]} or more"]
    elif math.isclose(low, high, rel_tol=1e-4, abs_tol=1e-290):
        edges, labels = [], [f"{low:.4g}"]
    else:
        bounds = _round_bounds(low, high)
        edges, labels = bounds[1:-1], _between(bounds)
    counts = [0] * len(labels)
    for number in numbers:
        counts[bisect.bisect_right(edges, number)] += number < NEVER
    return [*zip(labels, counts, strict=True), *never]


def _round_bounds(low: float, high: float) -> list[float]:
    least = high / _BANDS - low / _BANDS
    power = 10.0 ** math.floor(math.log10(least))
    step = next(power * factor for factor in (1, 2, 5, 10, 20) if power * factor >= least)
    # A number on an edge must not slip below it by rounding, as 0.3 / 0.1 does.
    first, last = (math.floor(round(number / step, 9)) for number in (low, high))
    return [float(f"{count * step:.12g}") for count in range(first, last + 2)]


def _between(edges: Sequence[float]) -> list[str]:
    return [f"{lower:.7g} to {upper:.7g}" for lower, upper in pairwise(edges)]


def write_summary(book: Any, summary: Summary) -> None:
    sheet = book.add_worksheet(SUMMARY_SHEET)
    sheet.hide_gridlines(2)
    sheet.set_paper(9)
    sheet.fit_to_pages(1, 0)
    sheet.set_column_pixels(0, 0, 160)
    sheet.set_column_pixels(1, 1, 70)
    sheet.set_column_pixels(2, 2, 540)
    title = f"{TITLE_START}{sum(summary.statuses.values()):,} rows"
    sheet.write_string(0, 0, title, book.add_format({"bold": True, "font_size": 14}))
    statuses = [(status.label, count) for status, count in summary.statuses.items()]
    colours = [COLOURS[status] for status in summary.statuses]
    row = _block(book, sheet, 2, "status", statuses, colours)
    if summary.bands:
        name = summary.charted + (", years" if summary.charted.lower() == LIFE else "")
        blue = [COLOURS[Status.DONE]] * len(summary.bands)
        row = _block(book, sheet, row, name, summary.bands, blue)
    wrapped = book.add_format({"text_wrap": True, "valign": "top"})
    for offset, note in enumerate(summary.notes):
        lines = math.ceil(len(note) / _NOTE_CHARACTERS_PER_LINE)
        sheet.set_row(row + offset, min(15 * lines + 4, 409))
        sheet.merge_range(row + offset, 0, row + offset, 2, "", wrapped)
        sheet.write_string(row + offset, 0, note, wrapped)


def _block(book: Any, sheet: Any, top: int, name: str, counts: Counts, colours: list[str]) -> int:
    """A small table with its chart beside it. Returns the first row below them."""
    # XlsxWriter would take a title such as Sheet1!ab12 for a reference.
    name = name.replace("!", ": ")
    sheet.write_string(top, 0, name, book.add_format(HEADING))
    sheet.write_string(top, 1, "rows", book.add_format({**HEADING, "align": "right"}))
    for row, (label, count) in enumerate(counts, start=top + 1):
        sheet.write_string(row, 0, label)
        sheet.write_number(row, 1, count)
    chart = book.add_chart({"type": "column"})
    chart.add_series(
        {
            "categories": [SUMMARY_SHEET, top + 1, 0, top + len(counts), 0],
            "values": [SUMMARY_SHEET, top + 1, 1, top + len(counts), 1],
            "categories_data": [label for label, _ in counts],
            "values_data": [count for _, count in counts],
            "points": [{"fill": {"color": colour}} for colour in colours],
            "data_labels": {"value": True},
            "gap": 50,
        }
    )
    most = max(count for _, count in counts)
    chart.set_title({"name": f"Rows by {name}", "name_font": {"size": 12}})
    chart.set_x_axis({"name": name})
    chart.set_y_axis(
        {
            "name": "rows",
            "min": 0,
            "major_unit": 1 if most < 8 else None,
            "major_gridlines": {"visible": True, "line": {"color": "#E0E0E0"}},
        }
    )
    chart.set_legend({"none": True})
    chart.set_size({"width": 510, "height": 20 * (_ROWS_PER_BLOCK - 1)})
    sheet.insert_chart(top, 2, chart, {"x_offset": 20})
    return top + _ROWS_PER_BLOCK
