"""python docs/sketches.py draws the sketches of sections that the forms show."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure
from matplotlib.patches import Circle, Polygon, Rectangle

FORMS = Path(__file__).parents[1] / "xlcalc" / "assessments"
INK, CONCRETE, STEEL, RUST = "#1F3864", "#E7E6E6", "#595959", "#E08E0B"
Point = tuple[float, float]


@contextmanager
def sketch(form: str) -> Iterator[Any]:
    """One unit is one pixel on the sheet."""
    figure = Figure(figsize=(600 / 96, 172 / 96), dpi=192)
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, 600), ylim=(172, 0), frameon=False)
    axes.set_axis_off()
    yield axes
    figure.savefig(FORMS / form / "sketch.png", metadata={"Software": None})


def label(axes: Any, at: Point, text: str, align: str = "left") -> None:
    axes.text(*at, text, color=INK, fontsize=8.5, ha=align, va="center")


def size(axes: Any, start: Point, end: Point, symbol: str, side: int = 1) -> None:
    style = {"arrowstyle": "|-|,widthA=0.2,widthB=0.2", "color": INK, "lw": 0.7}
    axes.annotate("", start, end, arrowprops=style | {"shrinkA": 0, "shrinkB": 0})
    x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    if start[0] == end[0]:
        label(axes, (x + 4 * side, y), symbol, "left" if side > 0 else "right")
    else:
        label(axes, (x, y + 9 * side), symbol, "center")


def pointer(axes: Any, at: Point, to: Point, text: str) -> None:
    axes.plot(*zip((at[0] - 4, at[1]), to, strict=True), color=INK, lw=0.5)
    label(axes, at, text)


def bars(axes: Any, places: range, y: float, colour: str = STEEL) -> None:
    for x in places:
        axes.add_patch(Circle((x, y), 4.5, color=colour))


def corroded_beam(axes: Any) -> None:
    half = [(280, 26), (280, 50), (225, 50), (225, 146)]
    outline = half + [(380 - x, y) for x, y in reversed(half)]
    axes.add_patch(Polygon(outline, fc=CONCRETE, ec=STEEL))
    bars(axes, range(169, 212, 14), 130)
    bars(axes, range(169, 212, 42), 112)
    size(axes, (100, 18), (280, 18), "$b_f$", -1)
    size(axes, (155, 154), (225, 154), "$b$")
    size(axes, (290, 26), (290, 50), "$h_f$")
    size(axes, (88, 26), (88, 130), "$d$", -1)
    size(axes, (146, 134.5), (146, 146), "$c$", -1)
    axes.plot((88, 169), (130, 130), color=INK, lw=0.4, ls=":")
    pointer(axes, (330, 36), (280, 30), "The compressed face. A flange is optional.")
    pointer(axes, (270, 98), (215, 110), "Each layer of bars is one row of the table.")
    pointer(axes, (270, 132), (215, 130), "Diameter $d_0$ when new, depth $d$ and cover $c$")


def strengthened_beam(axes: Any) -> None:
    axes.add_patch(Rectangle((150, 26), 80, 112, fc=CONCRETE, ec=STEEL))
    axes.add_patch(Rectangle((150, 138), 80, 24, fc="white", ec=STEEL, ls="--"))
    bars(axes, range(165, 216, 25), 122)
    bars(axes, range(172, 209, 36), 150, RUST)
    size(axes, (150, 18), (230, 18), "$b$", -1)
    size(axes, (138, 26), (138, 122), "$d$", -1)
    size(axes, (108, 26), (108, 150), "$d_a$", -1)
    axes.plot((108, 172), (150, 150), color=INK, lw=0.4, ls=":")
    pointer(axes, (270, 44), (220, 44), "Concrete $f_c$, compressed at the top")
    pointer(axes, (270, 112), (219, 121), "Existing bars: area $A_s$, strength $f_y$")
    pointer(axes, (270, 150), (213, 150), "Added bars: area $A_a$, strength $f_a$, utilisation $u$")


def steel_tube(axes: Any) -> None:
    for centre, radius, colour in ((95, 68, RUST), (92, 62, STEEL), (95, 48, "white")):
        axes.add_patch(Circle((190, centre), radius, fc=colour))
    size(axes, (122, 18), (258, 18), "$D$", -1)
    size(axes, (122, 95), (142, 95), "")
    label(axes, (116, 95), "$s$", "right")
    pointer(axes, (290, 36), (205, 30), "Loss at the top, $ψ·δ$")
    pointer(axes, (290, 90), (246, 90), "Sound steel, under the tension $N$")
    pointer(axes, (290, 132), (196, 149), "The thinnest wall, $s_{min}$")
    pointer(axes, (290, 156), (200, 158), "Loss at the bottom, $δ$")


if __name__ == "__main__":
    for draw in (corroded_beam, strengthened_beam, steel_tube):
        with sketch(draw.__name__) as axes:
            draw(axes)
