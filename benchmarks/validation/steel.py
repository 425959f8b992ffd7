"""The two laws of a steel's loss, each put through one reading, against published exposures."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.validation import corroded, figures
from xlcalc.assessments.steel_tube import TEMPLATE
from xlcalc.models import tube
from xlcalc.numeric import Array, Floats

_DEFAULTS = {cell.name: cell.default for cell in TEMPLATE.inputs}
_EXPONENT, _COV = _DEFAULTS["loss_exponent"], _DEFAULTS["loss_exponent_cov"]
SPANS = ((10, 50), (30, 75), (50, 100))


def published_exponents(data: Path) -> Array:
    """Of the exposures in the open."""
    laws = corroded.columns(data / "steel_power_laws_benarie.csv", "exponent")
    return laws["exponent"][np.char.find(laws["Place"], "cabin") < 0]


def by_law(read: float, later: Floats, exponent: float = _EXPONENT) -> Floats:
    """The loss at a later age, over that which was read."""
    return tube.open_air_loss(later, 1, exponent) / tube.open_air_loss(read, 1, exponent)


def by_paper(read: float, later: Floats) -> Floats:
    return tube.loss(later, 1, _DEFAULTS["loss_rate"]) / tube.loss(read, 1, _DEFAULTS["loss_rate"])


def against_laws(data: Path, read: float, later: float) -> tuple[float, float, int, int]:
    """Each forecast over the median law; the laws above ISO's 95% fractile and above the paper."""
    published = (later / read) ** published_exponents(data)
    high = by_law(read, later, _EXPONENT * (1 + 1.645 * _COV))
    law, paper, median = by_law(read, later), by_paper(read, later), np.median(published)
    return law / median, paper / median, np.sum(published > high), np.sum(published > paper)


def compare(data: Path) -> Iterator[str]:
    exponents = published_exponents(data)
    yield f"{len(exponents)} laws: b has a mean of {exponents.mean():.2f}, sd {exponents.std():.2f}"
    yield "| read at | forecast for | ISO 9224 | the paper | over ISO's 95% | over the paper |"
    yield "| --- | --- | --- | --- | --- | --- |"
    for read, later in SPANS:
        law, paper, over_high, over_paper = against_laws(data, read, later)
        yield f"| {read} | {later} | {law:.2f} | {paper:.2f} | {over_high} | {over_paper} |"
    readings = corroded.columns(data / "steel_exposure_kged.csv", "loss_um")
    for site in np.unique(readings["site"]):
        own = readings["site"] == site
        first, last = np.interp([12, 48], readings["months"][own], readings["loss_um"][own])
        law, paper = (first * forecast(1, 4) / last for forecast in (by_law, by_paper))
        yield f"{site}, from 1 year to 4: ISO 9224 gives {law:.2f} of it, and the paper {paper:.2f}"

    ages = np.linspace(0, 100, 201)
    with figures.plot("steel-loss") as axes:
        laws = axes.plot(ages, (ages[:, None] / 30) ** exponents, color="0.75", linewidth=0.6)
        laws[0].set_label("Published laws")
        axes.plot(ages, by_law(30, ages), label="ISO 9224")
        axes.plot(ages, by_paper(30, ages), "--", label="The paper's curve")
        axes.set(xlabel="Age (years)", ylabel="Loss over that read at 30 years")
