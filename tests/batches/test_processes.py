import multiprocessing
import os
import signal
import subprocess
import sys
import time
from functools import partial

import pytest

from tests.batches import crashing
from tests.batches.stock import column, expected_beta, write_register
from tests.sheets import xlcalc
from xlcalc.batches.processes import head_start, run_in_processes
from xlcalc.errors import CannotRun


def children():
    return set(multiprocessing.active_children())


@pytest.mark.parametrize("jobs", [1, 3])
def test_a_worker_that_dies_costs_only_its_row(jobs):
    numbers = [13, *range(30), 13]
    found = sorted(run_in_processes(crashing.squares, enumerate(numbers), jobs))
    squares = [(key, None if number == 13 else number**2) for key, number in enumerate(numbers)]
    assert [(key, result and result[0]) for key, result in found] == squares
    assert os.getpid() not in {result[1] for _, result in found if result}


def test_workers_that_cannot_start_end_the_run():
    with pytest.raises(CannotRun, match="stop as they start"):
        list(run_in_processes(crashing.die_at_once, [(0, 1)], 1))


def test_a_worker_with_a_head_start_is_used_and_none_is_left_behind():
    others = children()
    with head_start(2, crashing.__name__) as started:
        early = {child.pid for child in children() - others}
        ((_, (square, worker)),) = run_in_processes(crashing.squares, [(0, 3)], 1, started)
    assert (square, worker in early) == (9, True)
    assert children() <= others


def test_a_worker_that_dies_during_its_head_start_costs_no_row():
    others = children()
    with head_start(1, crashing.__name__) as started:
        for child in children() - others:
            child.kill()
            child.join()
        more_than_a_pipe_holds = partial(crashing.squares, bytes(1_000_000))
        found = list(run_in_processes(more_than_a_pipe_holds, enumerate([2, 3]), 1, started))
    assert [result[0] for _, result in found] == [4, 9]


def test_no_rows_need_no_workers():
    assert list(run_in_processes(crashing.die_at_once, [], 2)) == []


@pytest.mark.skipif(os.name == "nt", reason="sends POSIX signals")
@pytest.mark.parametrize("stop", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_a_stopped_command_keeps_its_rows_and_leaves_no_worker(workbook, tmp_path, stop):
    loads = [number / 10 for number in range(150)]
    register = write_register(tmp_path / "r.csv", [["load"], *([load] for load in loads)])
    out, each = tmp_path / "out.csv", tmp_path / "each"
    arguments = ["batch", workbook, register, "-o", out, "--jobs", "2", "--workbooks", each]
    with subprocess.Popen(
        [sys.executable, "-m", "xlcalc", *arguments],
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        # A shell ignores Ctrl+C in what it runs in the background.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as command:
        while len(list(each.glob("*.xlsx"))) < 5 and command.poll() is None:
            time.sleep(0.005)
        command.send_signal(signal.SIGSTOP)
        rival = xlcalc(*arguments)
        (os.killpg if stop == "SIGINT" else os.kill)(command.pid, signal.Signals[stop])
        command.send_signal(signal.SIGCONT)
        # The pipe ends only when every worker has gone too.
        said = command.communicate(timeout=60)[1]
    assert "another xlcalc batch" in rival.err
    assert "Traceback" not in said
    if stop != "SIGKILL":
        assert command.returncode == 130
        assert set(column(out, "status")) == {"PASS", "NOT RUN"}
    again = xlcalc(*arguments[:-2])
    assert (again.status, "Going on from" in again.err) == (0, True)
    betas = [float(beta) for beta in column(out, "beta")]
    assert betas == pytest.approx([expected_beta(300, load) for load in loads])
    assert not list(tmp_path.glob("*unfinished*"))
