"""Paris' law on Virkler's panels: fitted to the odd ones, it forecasts the even ones."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy import optimize, special

import xlcalc
from benchmarks.validation import figures
from xlcalc.numeric import Array

READ_AT = (13, 20)
SIZING_ERROR = 0.5
# The βs at which a life has its 5% fractile, its median and its 95% fractile.
_BETAS = -special.ndtri([0.05, 0.5, 0.95])
_CYCLES_A_STEP = 10_000


class Law(NamedTuple):
    """The load is not known, so `product` stands for C·(Y·Δσ)^m: its mean, and its CoV."""

    m: float
    product: float
    cov: float


def read(data: Path) -> tuple[Array, Array, Array]:
    """The crack lengths, and a row of cycles for each odd panel and for each even one."""
    table = np.loadtxt(data / "crack_growth_virkler.csv", delimiter=",", skiprows=1)
    return table[:, 0], table[:, 1::2].T, table[:, 2::2].T


def fit(lengths: Array, panels: Array) -> Law:
    """Least squares on the cycles, with one m for all and a product for each panel."""

    def fitted(m: float) -> tuple[Array, float]:
        shape = xlcalc.crack_growth_cycles(lengths[0], lengths, 1, 1e-8, m, 1)
        scales = panels @ shape / (shape @ shape)
        return 1e-8 / scales, float(np.sum((panels - np.outer(scales, shape)) ** 2))

    m = optimize.minimize_scalar(lambda m: fitted(m)[1], bounds=(2, 5)).x
    products = fitted(m)[0]
    return Law(float(m), float(products.mean()), float(products.std(ddof=1) / products.mean()))


def forecast(
    law: Law, start: float, end: float, reading: tuple[float, float] | None = None
) -> Array:
    """Three fractiles of the cycles from `start` to `end`, given a length read at some cycles."""
    variables = [["K", "lognormal", law.product, law.product * law.cov]]
    growth = f"1, K, {law.m}, 1"
    margin = f"CRACK_GROWTH_CYCLES({start}, {end}, {growth}) - {_CYCLES_A_STEP}*t"
    evidence = reading and [
        [f"CRACK_SIZE({start}, {reading[1]}, {growth})", "=", reading[0], SIZING_ERROR]
    ]
    lives = xlcalc.service_life(margin, variables, _BETAS, horizon=50, evidence=evidence)
    return _CYCLES_A_STEP * lives


def forecasts(law: Law, lengths: Array, panels: Array, length: float) -> dict[str, Array]:
    """For each panel once it has reached `length`, in the ways of the template crack-inspection."""
    so_far = panels[:, np.searchsorted(lengths, length)]
    updated = np.array([forecast(law, lengths[0], lengths[-1], (length, n)) for n in so_far])
    alone = so_far[:, None] + forecast(law, length, lengths[-1])
    return {
        "updated by the reading": updated,
        "from that length alone": alone,
        "the lower of the two": np.minimum(updated, alone),
    }


def _row(name: str, bands: Array, lives: Array) -> str:
    low, median, high = np.broadcast_to(bands, (len(lives), 3)).T
    misses = np.log(lives / median)
    return (
        f"| {name} | {np.exp(misses.mean()):.3f} | {misses.std(ddof=1):.1%} | "
        f"±{np.mean((high - low) / median) / 2:.1%} | {np.sum(lives < low)} | "
        f"{np.sum(lives > high)} |"
    )


def compare(data: Path) -> Iterator[str]:
    lengths, fitting, held_out = read(data)
    law, lives = fit(lengths, fitting), held_out[:, -1]
    before = forecast(law, lengths[0], lengths[-1])
    yield f"{law}; the other lives have a CoV of {lives.std(ddof=1) / lives.mean():.3f}"
    yield "| forecast | life over median | scatter | 90% band | under it | over it |"
    yield "| --- | --- | --- | --- | --- | --- |"
    yield _row("before any reading", before, lives)
    for length in READ_AT:
        so_far = held_out[:, np.searchsorted(lengths, length)]
        after = forecasts(law, lengths, held_out, length)
        for name, bands in after.items():
            yield _row(f"{length} mm ({np.mean(so_far / lives):.0%} of life), {name}", bands, lives)
    with figures.plot("crack_growth", panels=2) as (curves, ends):
        curves.plot(held_out.T / 1000, lengths, color="grey", linewidth=0.4)
        shape = xlcalc.crack_growth_cycles(lengths[0], lengths, 1, law.product, law.m, 1)
        for life, style, label in zip(
            before, ("--", "-", "--"), ("90% band", "median", None), strict=True
        ):
            curves.plot(shape / shape[-1] * life / 1000, lengths, f"C3{style}", label=label)
        curves.set(xlabel="thousands of cycles", ylabel="half length of the crack (mm)")
        curves.set_title("The 34 panels left out of the fit")
        low, median, high = after["the lower of the two"].T / 1000
        ends.errorbar(lives / 1000, median, [median - low, high - median], fmt="o", markersize=3)
        ends.axline((250, 250), slope=1, color="grey", linewidth=0.8)
        ends.set(xlabel="life (thousands of cycles)", ylabel="forecast, with its 90% band")
        ends.set_title(f"After a reading of {READ_AT[-1]} mm")
