from contextlib import nullcontext

import pytest

from tests.batches.stock import write_assessment, write_register
from tests.sheets import xlcalc


class InThisProcess:
    """Stands in for the worker processes, which take most of a small batch's time to start."""

    def __init__(self):
        self.positions = []
        self.interrupt_after = None

    def __call__(self, prepare, tasks, jobs, started=()):
        run = prepare()
        for position, settings in tasks:
            if len(self.positions) == self.interrupt_after:
                self.interrupt_after = None
                raise KeyboardInterrupt
            self.positions.append(position)
            yield position, run(settings)


@pytest.fixture
def workers(monkeypatch):
    runner = InThisProcess()
    monkeypatch.setattr("xlcalc.batches.processes.run_in_processes", runner)
    monkeypatch.setattr("xlcalc.batches.processes.head_start", lambda *_: nullcontext([]))
    return runner


@pytest.fixture
def workbook(tmp_path):
    return write_assessment(tmp_path / "assessment.xlsx")


@pytest.fixture
def batch(workbook, tmp_path, workers):
    def run(rows, output, *options):
        register = write_register(tmp_path / "register.csv", rows)
        return xlcalc("batch", workbook, register, "-o", output, *options)

    return run
