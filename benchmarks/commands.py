"""Whole commands, start-up included."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.timing import Measurement, timed

_EXAMPLES = Path(__file__).parents[1] / "workbooks"


def _xlcalc(*arguments: object) -> None:
    command = [sys.executable, "-m", "xlcalc", *map(str, arguments)]
    subprocess.run(command, check=True, capture_output=True)


def measure() -> Iterator[Measurement]:
    yield Measurement("`xlcalc --help`", timed(partial(_xlcalc, "--help"))[0], target=0.3)
    with tempfile.TemporaryDirectory() as folder:
        for example in sorted(_EXAMPLES.glob("*.xlsx")):
            seconds, _ = timed(
                partial(_xlcalc, "recalc", example, "-o", Path(folder, "out.xlsx")), 5
            )
            work = f"`xlcalc recalc` of the example {example.stem}"
            yield Measurement(work, seconds, target=5 if example.stem == "crack-inspection" else 2)
