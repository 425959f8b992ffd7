"""A batch of the chloride and corroded-beam examples, beside the same by release 1.0.0."""

import csv
import io
import random
import statistics
import subprocess
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import Measurement, Unavailable, whole_command

_FIRST_RELEASE = "8ef2eef"
_TOP = Path(__file__).parents[1]
_STOCKS = {
    "chloride": (200, {"cover": (40, 75), "age": (15, 25)}),
    "corroded-beam": (60, {"fc": (32, 42), "c_surface": (2, 3.5), "alpha": (0.5, 1.5)}),
}


def measure() -> Iterator[Measurement]:
    with tempfile.TemporaryDirectory() as scratch:
        released, register, output = (Path(scratch, x) for x in ("released", "r.csv", "out.csv"))
        _unpack_release(released)
        for kind, (rows, ranges) in _STOCKS.items():
            command = ("batch", f"workbooks/{kind}.xlsx", register, "-o", output, "--jobs", 2)
            seconds: dict[Path, list[float]] = {_TOP: [], released: []}
            results = {}
            # The first run compiles the bytecode. They take turns, as the machine's speed drifts.
            for size in (1, rows, rows, rows):
                _write_register(register, size, ranges)
                for checkout, taken in seconds.items():
                    taken.append(whole_command(*command, checkout=checkout)[0])
                    with output.open(encoding="utf-8-sig", newline="") as file:
                        results[checkout] = list(csv.DictReader(file))
            pairs = list(zip(*results.values(), strict=True))
            same = sum(now["status"] == then["status"] for now, then in pairs)
            apart = max(abs(float(now["life"]) / float(then["life"]) - 1) for now, then in pairs)
            note = f"{same} of {rows} verdicts the same; lives within {apart:.1%}"
            work = f"batch of the {kind} example, {rows} rows"
            ours, theirs = (statistics.median(taken[1:]) for taken in seconds.values())
            yield Measurement(work, ours, "xlcalc 1.0.0", theirs, 0.5, note)


def _unpack_release(folder: Path) -> None:
    command = ["git", "archive", "--format=zip", _FIRST_RELEASE, "xlcalc", "workbooks"]
    try:
        archive = subprocess.run(command, cwd=_TOP, check=True, capture_output=True).stdout
    except (OSError, subprocess.CalledProcessError) as error:
        raise Unavailable(f"it needs git, and a clone that has {_FIRST_RELEASE}") from error
    zipfile.ZipFile(io.BytesIO(archive)).extractall(folder)


def _write_register(path: Path, rows: int, ranges: dict[str, tuple[float, float]]) -> None:
    between = random.Random(rows).uniform
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["id", *ranges])
        writer.writerows(
            [f"E{row}", *(between(*x) for x in ranges.values())] for row in range(rows)
        )
