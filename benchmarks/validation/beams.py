"""The corroded beam's capacity and its default scatter, against beams tested to failure."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy import special

from benchmarks.validation import corroded, figures
from xlcalc.assessments.corroded_beam import TEMPLATE, shear
from xlcalc.models import beam
from xlcalc.models.corrosion import TESTED_BARS
from xlcalc.numeric import Array, Floats
from xlcalc.probability.variables.fractiles import over_mean

# Five studies whose sound beams carry 1.7 to 3 times the calculated moment, and one that loses 64%
# of its moment at a stated loss of 10%.
DOUBTFUL = ("S04", "S14", "S16", "S36", "S37", "S43")
_DEFAULTS = {cell.name: cell.default for cell in TEMPLATE.inputs}
_BAR, _MODEL, _CORRODED = np.random.default_rng(0).standard_normal((3, 4000, 1))


class Comparison(NamedTuple):
    """Over the capacity by area: each test, and the sheet's 5% fractile by each `loss_model`."""

    loss: Array
    ratio: Array
    low_by_area: Array
    low_by_tests: Array


def bending(data: Path, left_out: tuple[str, ...] = DOUBTFUL) -> Comparison:
    tests = corroded.columns(data / "beams_corroded_bending.csv", "moment_kNm", left_out)
    loss = tests["mass_loss_percent"] / 100
    rest = [tests[x] for x in ("fy_uncorroded_MPa", "fc_MPa", "width_mm", "effective_depth_mm")]

    def capacity(left: Callable[[Array], Floats]) -> Floats:
        return beam.Section(tests["As_uncorroded_mm2"] * left(loss), *rest, 0, 0).capacity()

    lucky = over_mean("lognormal", _DEFAULTS["corroded_cov"], _CORRODED)
    further = beam.corroded_factor(loss, lucky)
    return _compared(loss, tests["moment_kNm"], capacity, _DEFAULTS["model_factor_cov"], further)


def in_shear(data: Path) -> Comparison:
    tests = corroded.columns(data / "beams_corroded_shear.csv", "shear_kN")
    width, depth = tests["width_mm"], tests["effective_depth_mm"]
    bars, links = (tests[f"loss_{x}_percent"] / 100 for x in ("tension_bars", "stirrups"))

    def capacity(left: Callable[[Array], Floats]) -> Floats:
        area = tests["tension_steel_percent"] / 100 * width * depth * left(bars)
        legs = tests["stirrup_steel_percent"] / 100 * width * left(links)
        section = area, tests["fc_MPa"], width, depth, legs, tests["fy_stirrups_MPa"]
        return beam.shear_capacity(*section, 1, 1, None, 0)

    return _compared(links, tests["shear_kN"], capacity, shear.MODEL_COV, 1)


def _compared(
    loss: Array, measured: Array, capacity: Callable[..., Floats], cov: float, further: Floats
) -> Comparison:
    """The tests' strengths were measured, so only the scatter of the model counts."""
    by_area = capacity(lambda x: 1 - x)
    by_tests = capacity(lambda x: TESTED_BARS.ratio(x, special.ndtr(_BAR))) * further
    factor = over_mean("lognormal", cov, _MODEL)
    lows = (np.quantile(factor * x, 0.05, axis=0) / by_area for x in (by_area, by_tests))
    return Comparison(loss, measured / by_area, *lows)


def compare(data: Path) -> Iterator[str]:
    for name, found, whose in (
        ("bending", bending(data), "bars"),
        ("shear", in_shear(data), "links"),
    ):
        yield from (f"In {name}", *_table(found))
        with figures.plot(f"corroded-beams-{name}") as axes:
            percent = 100 * found.loss
            axes.plot(percent, found.ratio, ".", color="0.55", markersize=4, label="Tests")
            axes.axhline(1, color="black", linestyle=":")
            axes.plot(percent, found.low_by_area, "_", label="The sheet's 5% fractile, by area")
            axes.plot(percent, found.low_by_tests, "_", label="By tests")
            axes.set(xlabel=f"Loss of the {whose} (%)", ylim=(0, None))
            axes.set(ylabel=f"Capacity in {name}, over that by area")
    yield from ("In bending, with the doubtful studies", *_table(bending(data, ())))


def _table(found: Comparison) -> Iterator[str]:
    yield "| loss | beams | mean | CoV | under the 5% fractile by area | by tests |"
    yield "| --- | --- | --- | --- | --- | --- |"
    for label, within in corroded.bands(found.loss):
        ratio = found.ratio[within]
        by_area, by_tests = (np.mean(ratio < low[within]) for low in found[2:])
        yield (
            f"| {label} | {len(ratio)} | {ratio.mean():.2f} "
            f"| {ratio.std(ddof=1) / ratio.mean():.2f} | {by_area:.0%} | {by_tests:.0%} |"
        )
