"""Native charts, two to a row, and the sketch of a section."""

from collections.abc import Sequence
from typing import Any

from xlcalc.kit.page import GREY, NAVY, RED, ROW_HEIGHT, WIDTHS, Page
from xlcalc.kit.parts import Chart, Series, Sketch

_ROWS, _SKETCH_ROWS = 16, 9
_FULL_WIDTH = sum(7 * width + 5 for width in WIDTHS) - 4
_COLOURS = (NAVY, "#E08E0B", "#2A9D8F", "#8E5EA2", "#5B9BD5", "#7F7F7F", "#6B4226")
_FONT = {"name": "Arial", "size": 8, "bold": False, "color": GREY}


def reserve(page: Page) -> int:
    """Leave room for a row of charts, which can be drawn only once their cells are placed."""
    page.begin_block()
    return page.reserve(_ROWS)


def draw(page: Page, row: int, charts: Sequence[Chart]) -> None:
    width = _FULL_WIDTH // len(charts)
    for i, chart in enumerate(charts):
        drawn = _native(page, chart)
        drawn.set_size({"width": width - 2, "height": _ROWS * ROW_HEIGHT * 4 // 3 - 4})
        page.sheet.insert_chart(row, 0, drawn, {"x_offset": i * width, "description": chart.title})


def draw_sketch(page: Page, sketch: Sketch) -> None:
    """Its file says how large it is, by its dots per inch."""
    page.begin_block()
    options = {"description": sketch.title, "object_position": 2}
    page.sheet.insert_image(page.reserve(_SKETCH_ROWS), 0, str(sketch.path), options)


def _native(page: Page, chart: Chart) -> Any:
    bars = chart.series[0].style == "bars"
    drawn = page.book.add_chart({"type": "column" if bars else "scatter"})
    for i, series in enumerate(chart.series):
        x, y = (page.layout.spots[line] for line in (series.x, series.y))
        drawn.add_series(
            {
                "name": series.label or [y.sheet, y.area[0] - 1, y.area[1]],
                "categories": [x.sheet, *x.area],
                "values": [y.sheet, *y.area],
                **_appearance(series, _COLOURS[i % len(_COLOURS)]),
            }
        )
    drawn.set_title({"name": chart.title, "name_font": {**_FONT, "size": 10, "bold": True}})
    drawn.set_x_axis({**_axis(chart.x_title, grid=not bars), **chart.x_axis})
    drawn.set_y_axis({**_axis(chart.y_title, grid=True), **chart.y_axis})
    drawn.set_legend({"position": "bottom", "font": _FONT, "none": len(chart.series) == 1})
    drawn.show_hidden_data()
    drawn.set_chartarea({"border": {"color": "#D9D9D9"}})
    return drawn


def _axis(title: str, grid: bool) -> dict[str, Any]:
    return {
        "name": title,
        "name_font": _FONT,
        "num_font": _FONT,
        "num_format": "General",
        "label_position": "low",
        "major_gridlines": {"visible": grid, "line": {"color": "#E7E6E6", "width": 0.5}},
    }


def _appearance(series: Series, colour: str) -> dict[str, Any]:
    if series.style == "bars":
        return {"fill": {"color": colour}, "gap": 60}
    if series.style == "points":
        paint = {"color": colour}
        marker = {"type": "circle", "size": 6, "fill": paint, "border": paint}
        return {"line": {"none": True}, "marker": marker}
    line = {
        "line": {"color": colour, "width": 2},
        "dashed": {"color": colour, "width": 1.75, "dash_type": "square_dot"},
        "target": {"color": RED, "width": 1.25, "dash_type": "dash"},
    }
    return {"line": line[series.style], "marker": {"type": "none"}}
