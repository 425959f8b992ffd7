"""Running rows in worker processes on this computer.

Each worker holds one row at a time, so that a row which crashes its worker is known, and is the
only one lost. The standard library's pools lose every row in hand, or hang.
"""

import contextlib
import importlib
import multiprocessing
import os
import pickle
import signal
from collections.abc import Callable, Generator, Iterable, Iterator
from multiprocessing.connection import wait
from typing import Any, TypeVar

from xlcalc.errors import CannotRun

Task = TypeVar("Task")
Result = TypeVar("Result")

_MOST_FAILED_STARTS = 3
# The register may turn out to have only a few rows.
_MOST_STARTED_EARLY = 8
# Windows cannot wait for more pipes at once.
_MOST_WORKERS_ON_WINDOWS = 61


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def run_here(
    prepare: Callable[[], Callable[[Task], Result]], tasks: Iterable[tuple[int, Task]]
) -> Generator[tuple[int, Result | None], None, None]:
    """With no worker, which would have to import the caller's script again."""
    run = prepare()
    yield from ((key, run(task)) for key, task in tasks)


@contextlib.contextmanager
def head_start(jobs: int | None, module: str) -> Iterator[list["Worker"]]:
    """Workers that import a module while the caller still finds out what they are to do."""
    started: list[Worker] = []
    try:
        for _ in range(min(jobs or usable_cores(), usable_cores(), _MOST_STARTED_EARLY)):
            started.append(Worker(module))
        yield started
    finally:
        for worker in started:
            worker.stop()


def run_in_processes(
    prepare: Callable[[], Callable[[Task], Result]],
    tasks: Iterable[tuple[int, Task]],
    jobs: int,
    started: Iterable["Worker"] = (),
) -> Generator[tuple[int, Result | None], None, None]:
    """Each task's result as it comes, or None if its worker died. Each worker prepares once."""
    if os.name == "nt":
        jobs = min(jobs, _MOST_WORKERS_ON_WINDOWS)
    preparation = pickle.dumps(prepare)
    waiting, unused = iter(tasks), iter(started)
    upcoming = next(waiting, None)
    workers: list[Worker] = []
    failed_starts = 0
    try:
        while upcoming or any(worker.task is not None for worker in workers):
            while upcoming and len(workers) < jobs:
                workers.append(next(unused, None) or Worker())
            for worker in _answered_or_dead(workers):
                finished, worker.task, result = worker.task, None, None
                try:
                    result = worker.answer()
                    if not worker.listens:
                        worker.listens = True
                        worker.pipe.send_bytes(preparation)
                        continue
                    worker.ready, failed_starts = True, 0
                    if upcoming:
                        worker.pipe.send(upcoming[1])
                        worker.task = upcoming[0]
                except (EOFError, OSError):
                    workers.remove(worker)
                    worker.stop()
                    failed_starts += not worker.ready
                if worker.task is not None:
                    upcoming = next(waiting, None)
                if finished is not None:
                    yield finished, result
            if failed_starts >= _MOST_FAILED_STARTS * jobs:
                raise CannotRun("the worker processes stop as they start; try a smaller --jobs")
    finally:
        for worker in workers:
            worker.stop()


class Worker:
    def __init__(self, module: str = __name__) -> None:
        # A fork would copy the formula engine's threads in mid-step, and Windows has none.
        context = multiprocessing.get_context("spawn")
        self.pipe, far_end = context.Pipe()
        self.task: int | None = None
        self.listens = self.ready = False
        self._process = context.Process(target=_serve, args=(far_end, module), daemon=True)
        self._process.start()
        far_end.close()

    def died_unheard(self) -> bool:
        return not (self.listens or self._process.is_alive())

    def answer(self) -> Any:
        if not self.pipe.poll():
            raise EOFError
        return self.pipe.recv()

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self.pipe.close()


def _answered_or_dead(workers: list[Worker]) -> list[Worker]:
    """On Windows a pipe stays open if its worker dies before it has taken its end.

    So a worker is watched until it first speaks, and is sent nothing, which could wait for ever.
    """
    answered = wait([worker.pipe for worker in workers], timeout=0.5)
    return [worker for worker in workers if worker.pipe in answered or worker.died_unheard()]


def _serve(pipe: Any, module: str) -> None:
    """Nothing heavy is imported before Ctrl+C is ignored."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    importlib.import_module(module)
    with contextlib.suppress(EOFError, ConnectionError):
        pipe.send(None)
        run = pipe.recv()()
        pipe.send(None)
        while True:
            pipe.send(run(pipe.recv()))
