"""Running rows on a Dask cluster."""

import time
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import lru_cache
from itertools import islice
from typing import Any

from xlcalc import __version__
from xlcalc.batches.processes import Result, Task
from xlcalc.errors import CannotRun

CONNECT_SECONDS = 15.0
WORKER_WAIT_SECONDS = 60.0
_SECONDS_PER_PARCEL = 1.0
_MOST_ROWS_PER_PARCEL = 200
_TRIES_ALONE = 2
# A Dask worker may have many threads, but a loaded workbook belongs to one.
_ENGINE_THREAD = ThreadPoolExecutor(1)


def run_on_cluster(
    prepare: Callable[[], Callable[[Task], Result]], tasks: Iterable[tuple[int, Task]], address: str
) -> Generator[tuple[int, Result | None], None, None]:
    """As `run_in_processes` does. `prepare` must be hashable: each worker keeps what it gave."""
    with _connect(address) as client:
        try:
            _check_installed(client, address)
            suspects: list[tuple[int, Task]] = []
            yield from _run_parcels(client, prepare, iter(tasks), suspects)
            # Dask blames all that a dying worker held, so each of those rows is tried on its own.
            for task in suspects:
                yield from _run_alone(client, prepare, task)
        except CannotRun:
            raise
        except Exception as error:
            raise CannotRun(
                f"the cluster at {address} failed ({_one_line(error)}); the same command goes on "
                "from the rows that were finished"
            ) from error


def _run_alone(client: Any, prepare: Any, task: tuple[int, Any]) -> list[Any]:
    """A worker may also be killed from outside, so a row is blamed only if it happens again."""
    from distributed import KilledWorker

    for _ in range(_TRIES_ALONE):
        with suppress(KilledWorker):
            return client.submit(_run_parcel, prepare, [task], __version__, pure=False).result()[0]
    return [(task[0], None)]


def _connect(address: str) -> Any:
    try:
        from distributed import Client
    except ImportError:
        raise CannotRun(
            '--cluster needs Dask, which is xlcalc\'s extra "cluster"; add it with: '
            "pip install distributed"
        ) from None
    try:
        return Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise CannotRun(
            f"no Dask scheduler can be reached at {address} ({_one_line(error)})"
        ) from error


def _check_installed(client: Any, address: str) -> None:
    try:
        client.wait_for_workers(1, timeout=WORKER_WAIT_SECONDS)
    except TimeoutError:
        raise CannotRun(f"the cluster at {address} has no workers; start some") from None

    # Nothing of ours is sent: another Python could not even unpickle it.
    found = client.get_versions(packages=["xlcalc"])
    places = {f"worker {x}": y for x, y in found["workers"].items()} | {
        "scheduler": found["scheduler"]
    }
    ours = _python_of(found["client"])
    for place, versions in places.items():
        if _python_of(versions) != ours:
            raise CannotRun(
                f"the cluster's {place} has Python {_python_of(versions)}, and this computer has "
                f"{ours}; use the same on both"
            )
        if (version := versions["packages"].get("xlcalc")) != __version__:
            installed = f"xlcalc {version}" if version else "no xlcalc"
            raise CannotRun(_wrong_version(place, installed, __version__))


def _python_of(versions: dict[str, Any]) -> str:
    return ".".join(versions["packages"]["python"].split(".")[:2])


def _wrong_version(place: str, found: str, wanted: str) -> str:
    return (
        f"the cluster's {place} has {found}; install xlcalc {wanted} on the scheduler and on "
        "every worker"
    )


def _run_parcels(
    client: Any, prepare: Any, waiting: Iterator[Any], suspects: list[Any]
) -> Iterator[Any]:
    from distributed import KilledWorker, as_completed

    running = as_completed(loop=client.loop)
    parcels: dict[Any, list[Any]] = {}
    size, room, counted_at = 1, 0, float("-inf")
    while True:
        if time.monotonic() - counted_at > _SECONDS_PER_PARCEL:
            room, counted_at = 2 * max(len(client.nthreads()), 1), time.monotonic()
        while len(parcels) < room and (parcel := list(islice(waiting, size))):
            future = client.submit(_run_parcel, prepare, parcel, __version__, pure=False)
            parcels[future] = parcel
            running.add(future)
        if not parcels:
            return
        future = next(running)
        parcel = parcels.pop(future)
        try:
            results, seconds = future.result()
        except KilledWorker:
            suspects += parcel
            continue
        fitting = int(len(parcel) * _SECONDS_PER_PARCEL / max(seconds, 1e-3))
        size = max(1, min(fitting, 4 * size, _MOST_ROWS_PER_PARCEL))
        yield from results


def _run_parcel(prepare: Any, parcel: list[Any], wanted: str) -> tuple[list[Any], float]:
    """On a worker, which may have joined after the versions were checked."""
    if wanted != __version__:
        raise CannotRun(_wrong_version("newest worker", f"xlcalc {__version__}", wanted))

    def run_rows() -> tuple[list[Any], float]:
        run = _prepared(prepare)
        start = time.perf_counter()
        return [(key, run(task)) for key, task in parcel], time.perf_counter() - start

    return _ENGINE_THREAD.submit(run_rows).result()


@lru_cache(maxsize=1)
def _prepared(prepare: Callable[[], Any]) -> Any:
    return prepare()


def _one_line(error: Exception) -> str:
    return " ".join(str(error).split())[:200] or type(error).__name__
