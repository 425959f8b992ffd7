"""What every benchmark shares: the clock, the outside data and the form of a result."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any


class Unavailable(Exception):
    """A benchmark needs something that this machine lacks."""


@dataclass(frozen=True)
class Measurement:
    """`target` is a ratio to the peer's time where there is a peer, and otherwise seconds."""

    work: str
    seconds: float
    peer: str = ""
    peer_seconds: float | None = None
    target: float | None = None
    note: str = ""


def timed(work: Callable[[], Any], repeats: int = 7) -> tuple[float, Any]:
    """The median seconds of the work, and its last answer."""
    durations = []
    for _ in range(repeats):
        start = time.perf_counter()
        answer = work()
        durations.append(time.perf_counter() - start)
    return statistics.median(durations), answer


def whole_command(*arguments: object, checkout: Path | None = None) -> tuple[float, float]:
    """The seconds that an xlcalc command takes, and the megabytes of its largest process.

    With `checkout`, it is the xlcalc in that folder.
    """
    if not hasattr(os, "wait4"):
        raise Unavailable("peak memory is measured only on Linux and macOS")
    # A child's peak memory starts from its parent's, so a small launcher stands between.
    launcher = (
        "import os, subprocess, sys; "
        "child = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL); "
        "_, status, usage = os.wait4(child.pid, 0); print(usage.ru_maxrss); sys.exit(status != 0)"
    )
    command = [sys.executable, "-c", launcher, sys.executable, "-m", "xlcalc", *map(str, arguments)]
    start = time.perf_counter()
    peak = int(subprocess.run(command, check=True, capture_output=True, cwd=checkout).stdout)
    return time.perf_counter() - start, peak / (1e6 if sys.platform == "darwin" else 1e6 / 1024)


def outside_data(name: str) -> Path:
    if not os.environ.get("XLCALC_DATA"):
        raise Unavailable("XLCALC_DATA does not name the folder of outside data")
    return Path(os.environ["XLCALC_DATA"], name)
