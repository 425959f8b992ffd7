"""SN_FIT on three series with run-outs, beside the censored regression of lifelines."""

import csv
import math
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import numpy as np

import xlcalc
from benchmarks.validation import figures
from xlcalc.numeric import Array


def read(data: Path) -> dict[str, Array]:
    """For each study, rows of the stresses, the cycles and the marks of the run-outs."""
    series = defaultdict(list)
    with (data / "sn_with_runouts.csv").open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            series[row["study"]].append([float(row[x]) for x in ("stress_MPa", "cycles", "runout")])
    return {study: np.array(rows).T for study, rows in series.items()}


def by_lifelines(stresses: Array, cycles: Array, runouts: Array) -> Array:
    """m, log a and s."""
    import pandas as pd
    from lifelines import LogNormalAFTFitter

    centre = np.log(stresses).mean()
    tests = pd.DataFrame({"x": np.log(stresses) - centre, "n": cycles, "failed": 1 - runouts})
    found = LogNormalAFTFitter().fit(tests, "n", "failed", fit_options={"ftol": 1e-14}).params_
    m = -found["mu_", "x"]
    log_a, s = found["mu_", "Intercept"] + m * centre, math.exp(found["sigma_", "Intercept"])
    return np.array([m, log_a / math.log(10), s / math.log(10)])


def compare(data: Path) -> Iterator[str]:
    yield "| series | tests | run-outs | m | log a | s | from lifelines | m without | under |"
    yield "| --- | --- | --- | --- | --- | --- | --- | --- | --- |"
    with figures.plot("sn_fit", panels=3) as panels:
        for axes, (study, tests) in zip(panels, read(data).items(), strict=True):
            stresses, cycles, runouts = tests
            m, log_a, s, low, _ = xlcalc.sn_fit(*tests)
            apart = np.abs(np.array([m, log_a, s]) / by_lifelines(*tests) - 1).max()
            failed = runouts == 0
            without = xlcalc.sn_fit(stresses[failed], cycles[failed])[0]
            under = np.sum(failed & (cycles < 10**low / stresses**m))
            yield (
                f"| {study} | {len(cycles)} | {np.sum(~failed)} | {m:.3f} | {log_a:.3f} | {s:.4f} "
                f"| {apart:.0e} | {without:.2f} | {under} |"
            )

            axes.semilogx(cycles[failed], stresses[failed], "o", markersize=3, label="failed")
            axes.semilogx(cycles[~failed], stresses[~failed], ">", markersize=4, label="run-out")
            line = np.linspace(stresses.min(), stresses.max())
            axes.plot(10**log_a / line**m, line, "C3-", label="median")
            axes.plot(10**low / line**m, line, "C3--", label="characteristic")
            axes.set(xlabel="cycles", ylabel="stress (MPa)", title=study)
