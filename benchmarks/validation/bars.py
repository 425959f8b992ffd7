"""RESIDUAL_FORCE: its fit to tension tests of corroded bars, and each study left out in turn."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from scipy import optimize

from benchmarks.validation import corroded, figures
from xlcalc.models.corrosion import TESTED_BARS, ResidualForce
from xlcalc.numeric import Array

# The tests' lower tail is heavier than a lognormal one, and one study differs from the next.
WIDENING = 1.15


def read(data: Path) -> tuple[Array, Array, Array]:
    """The study, the loss and the force ratio of each bar, sound ones included."""
    tests = corroded.columns(data / "bars_corroded_tension.csv", "force_ratio")
    return tests["study"], tests["mass_loss_percent"] / 100, tests["force_ratio"]


def fit(loss: Array, ratio: Array) -> ResidualForce:
    """The sound bars give their sd, and the others the rest, by greatest likelihood."""
    sound_sd = float(ratio[loss == 0].std(ddof=1))
    gone, logs = -np.log1p(-loss[loss > 0]), np.log(ratio[loss > 0])

    def misfit(constants: Array) -> float:
        variance = sound_sd**2 + constants[1] ** 2 * gone
        misses = logs + constants[0] * gone + variance / 2
        return float(np.sum(np.log(variance) + misses**2 / variance))

    exponent, spread = optimize.minimize(misfit, [1, 0.5]).x
    return ResidualForce(float(exponent), float(WIDENING * abs(spread)), sound_sd)


def left_out(study: Array, loss: Array, ratio: Array) -> tuple[Array, Array]:
    """Each bar's mean and 5% fractile, by a fit to the other studies."""
    mean, low = np.empty((2, len(loss)))
    for name in np.unique(study):
        own = study == name
        model = fit(loss[~own], ratio[~own])
        mean[own], low[own] = model.ratio(loss[own], None), model.ratio(loss[own], 0.05)
    return mean, low


def compare(data: Path) -> Iterator[str]:
    study, loss, ratio = read(data)
    mean, low = left_out(study, loss, ratio)
    rusty = loss > 0
    yield f"{fit(loss, ratio)}, from {rusty.sum()} bars of {len(set(study[rusty]))} studies"
    yield f"{np.mean(ratio[rusty] < 1 - loss[rusty]):.0%} carry less than their area predicts"
    yield "| loss | bars | over the area's | over the mean, left out | under the 5% fractile |"
    yield "| --- | --- | --- | --- | --- |"
    for label, within in [*list(corroded.bands(loss))[1:], ("all", rusty)]:
        by_area, by_fit = (np.mean((ratio / x)[within]) for x in (1 - loss, mean))
        under = np.mean((ratio < low)[within])
        yield f"| {label} | {within.sum()} | {by_area:.2f} | {by_fit:.2f} | {under:.1%} |"
    for name in np.unique(study[rusty]):
        own = rusty & (study == name)
        under = np.sum((ratio < low)[own])
        yield f"{name}: {np.mean((ratio / mean)[own]):.2f}, {under} of {own.sum()} under"

    losses = np.linspace(0, 0.85, 100)
    with figures.plot("corroded-bars") as axes:
        axes.plot(100 * loss, ratio, ".", color="0.55", markersize=3, label="Tests")
        axes.plot(100 * losses, 1 - losses, ":", color="black", label="Area alone")
        axes.plot(100 * losses, TESTED_BARS.ratio(losses, None), label="RESIDUAL_FORCE")
        axes.plot(100 * losses, TESTED_BARS.ratio(losses, 0.05), "--", label="Its 5% fractile")
        axes.set(xlabel="Loss of mass (%)", ylabel="Yield force over the sound bar's")
