"""One look for the plots in docs/plots."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

PLOTS = Path(__file__).parents[2] / "docs" / "plots"


@contextmanager
def plot(name: str, panels: int = 1) -> Iterator[Any]:
    """Gives the axes, or a row of them, and saves docs/plots/NAME.png."""
    figure = Figure(figsize=(2.5 + 3.5 * panels, 4), dpi=90, layout="constrained")
    yield figure.subplots(1, panels)
    for axes in figure.axes:
        axes.grid(alpha=0.3)
        if axes.get_legend_handles_labels()[0]:
            axes.legend(fontsize=8)
    PLOTS.mkdir(exist_ok=True)
    figure.savefig(PLOTS / f"{name}.png", metadata={"Software": None})
