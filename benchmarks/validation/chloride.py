"""The chloride template on the uncracked cores of Florida's marine bridges."""

import csv
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from benchmarks.validation.figures import plot
from xlcalc.assessments.catalogue import workbook_bytes
from xlcalc.forms.cautions import tags_in
from xlcalc.forms.session import Session
from xlcalc.numeric import SECONDS_PER_YEAR

_INCH = 25.4
# The data give none of these. The critical content is in lb/yd³, as the slices are.
_ASSUMED = {"cover": 100.0, "c_critical": 2.0, "design_life": 75.0}


def sound_cores(data: Path) -> Iterator[tuple[dict[str, Any], float | None]]:
    """Each core's inputs, with the slices and initial content of the published fit, and that
    fit's D in m²/s."""
    slices = defaultdict(list)
    for row in _rows(data / "chloride_florida_profiles.csv"):
        if row["used_in_published_fit"] == "1":
            slices[row["core"]].append(row)
    for core in _rows(data / "chloride_florida_cores.csv"):
        if core["sound_or_cracked"] == "s":
            inputs = {
                "element": core["core"],
                "depths": [[float(row["depth_in"]) * _INCH] for row in slices[core["core"]]],
                "contents": [[float(row["chloride_lb_yd3"])] for row in slices[core["core"]]],
                "age": float(core["age_years"]),
                "c_initial": float(core["published_C0_lb_yd3"] or 0),
            }
            published = float(core["published_D_in2_yr"] or 0) * (_INCH / 1000) ** 2
            yield inputs | _ASSUMED, published / SECONDS_PER_YEAR or None


def compare(data: Path) -> Iterator[str]:
    form = Session(workbook_bytes("chloride"), "chloride")
    verdicts: Counter[str] = Counter()
    keys: Counter[str] = Counter()
    points = []
    for inputs, published in sound_cores(data):
        outcome = form.run(inputs)
        word, cautions = str(outcome.verdict).partition(":")[0], str(outcome.results["cautions"])
        verdicts[word + (", with a caution" if cautions else "")] += 1
        keys.update(set(tags_in(cautions)))
        if published and word != "NO VERDICT":
            fitted, used = (outcome.results[x] for x in ("fit_diffusion", "reference_diffusion"))
            points.append((published, fitted, used))
    yield from (f"{name}: {count}" for name, count in sorted(verdicts.items()))
    yield from (f"caution {key}: {count}" for key, count in keys.most_common())
    with plot("chloride") as axes:
        axes.loglog(*zip(*(x[:2] for x in points), strict=True), "o", markersize=4, label="fitted")
        raised = [(published, used) for published, fitted, used in points if used != fitted]
        axes.loglog(*zip(*raised, strict=True), "^", label="raised to reach a deeper slice")
        axes.axline((1e-13, 1e-13), (1e-12, 1e-12), color="grey", label="as published")
        axes.set(xlabel="Published D (m²/s)", ylabel="The template's D (m²/s)")


def _rows(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file))
