"""The root of time against depths measured in Chennai for up to 11.5 years."""

import csv
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import xlcalc
from benchmarks.validation.figures import plot
from xlcalc.numeric import Array

FIRST_YEAR, LATER = (0, 1.5), (2.5, 6)


def forecasts(data: Path, ages: tuple[float, float]) -> Array:
    """Two rows: the last depth of each series that outlasts `ages`, as forecast from its first
    reading within them, and as measured."""
    series = defaultdict(list)
    with (data / "carbonation_chennai.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            reading = float(row["exposure_years"]), float(row["depth_mean_mm"])
            series[row["mix"], row["exposure"]].append(reading)
    pairs = []
    for readings in map(sorted, series.values()):
        last_age, last_depth = readings[-1]
        early = [(age, depth) for age, depth in readings if ages[0] < age < ages[1]]
        if early and last_age > LATER[1]:
            age, depth = early[0]
            coefficient = xlcalc.carbonation_coefficient(depth, age)
            pairs.append((xlcalc.carbonation_depth(last_age, coefficient), last_depth))
    return np.array(pairs).T


def mean_and_cov(ratios: Array) -> tuple[float, float]:
    return float(ratios.mean()), float(ratios.std(ddof=1) / ratios.mean())


def compare(data: Path) -> Iterator[str]:
    with plot("carbonation") as axes:
        for label, ages, marker in (("3 to 4 years", LATER, "o"), ("1 year", FIRST_YEAR, "x")):
            forecast, measured = forecasts(data, ages)
            axes.plot(forecast, measured, marker, markersize=4, label=f"from the depth at {label}")
            yield (
                "From {}, {} series: forecast over measured {:.2f} (CoV {:.2f}); measured over "
                "forecast {:.2f} (CoV {:.2f})"
            ).format(
                label,
                len(forecast),
                *mean_and_cov(forecast / measured),
                *mean_and_cov(measured / forecast),
            )
        axes.axline((0, 0), slope=1, color="grey", label="as forecast")
        axes.set(xlabel="Forecast by K·√t (mm)", ylabel="Measured at 8 to 11.5 years (mm)")
