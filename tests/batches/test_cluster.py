import os
import socket
import sys

import dask
import pytest
from distributed import Client, LocalCluster

from tests.batches import crashing
from tests.batches.stock import column, expected_beta, write_bars, write_register
from tests.sheets import xlcalc
from xlcalc.batches import cluster as module

LOADS = range(60)


def local_cluster(workers):
    return LocalCluster(
        n_workers=workers,
        threads_per_worker=2,
        host="127.0.0.1",
        dashboard_address=None,
        # Even with no dashboard, the scheduler serves its health page on a port.
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        silence_logs=50,
    )


@pytest.fixture(scope="module")
def address():
    with (
        dask.config.set({"distributed.scheduler.allowed-failures": 0}),
        local_cluster(2) as cluster,
    ):
        yield cluster.scheduler_address


@pytest.fixture
def batch_on(workbook, tmp_path):
    register = write_register(tmp_path / "r.csv", [["load"], *([load] for load in LOADS), ["?"]])
    out = tmp_path / "out.xlsx"
    return lambda address: xlcalc("batch", workbook, register, "-o", out, "--cluster", address)


def test_a_cluster_gives_each_row_its_results(batch_on, address, tmp_path):
    assert batch_on(address).status == 1
    betas = [*(expected_beta(300, load) for load in LOADS), None]
    assert column(tmp_path / "out.xlsx", "beta") == pytest.approx(betas)


def test_another_version_on_the_cluster_is_refused(batch_on, address, monkeypatch):
    monkeypatch.setattr(module, "__version__", "0.1")
    run = batch_on(address)
    assert run.status == 2
    assert "install xlcalc 0.1 on the scheduler and on every worker" in run.err


def test_a_worker_that_joins_later_checks_its_own_version(batch_on, address, monkeypatch):
    monkeypatch.setattr(module, "__version__", "0.1")
    monkeypatch.setattr(module, "_check_installed", lambda *_: None)
    assert "newest worker has xlcalc" in batch_on(address).err


def test_a_row_that_kills_its_worker_is_the_only_one_lost(address):
    found = dict(module.run_on_cluster(crashing.squares, enumerate(range(40)), address))
    assert found.pop(13) is None
    assert {key: result[0] for key, result in found.items()} == {
        number: number**2 for number in range(40) if number != 13
    }


def test_a_worker_killed_part_way_loses_no_row_and_repeats_none(address):
    rows = module.run_on_cluster(crashing.slow_squares, enumerate(range(60)), address)
    found = [next(rows) for _ in range(5)]
    os.kill(found[-1][1][1], 9)
    found += rows
    assert sorted((key, result[0]) for key, result in found) == [(n, n * n) for n in range(60)]


def test_another_python_on_a_worker_is_named(batch_on, address, monkeypatch):
    real = Client.get_versions

    def with_an_old_worker(client, **options):
        found = real(client, **options)
        next(iter(found["workers"].values()))["packages"]["python"] = "3.9.1.final.0"
        return found

    monkeypatch.setattr(Client, "get_versions", with_an_old_worker)
    monkeypatch.delattr(Client, "run")
    run = batch_on(address)
    assert run.status == 2
    assert f"has Python 3.9, and this computer has 3.{sys.version_info.minor}" in run.err


def test_tables_travel_to_a_cluster(address, tmp_path):
    beams = write_register(tmp_path / "beams.csv", [["id"], ["A"], ["B"]])
    bars = write_register(tmp_path / "bars.csv", [["id", "counts", "areas"], "B12", "A34", "B56"])
    book, out = write_bars(tmp_path / "beam.xlsx"), tmp_path / "out.xlsx"
    xlcalc("batch", book, beams, "--table", bars, "-o", out, "--cluster", address)
    assert column(out, "steel") == [12, 32]


def test_a_cluster_without_workers(batch_on, monkeypatch):
    monkeypatch.setattr(module, "WORKER_WAIT_SECONDS", 0.2)
    with local_cluster(0) as cluster:
        assert "has no workers" in batch_on(cluster.scheduler_address).err


def test_an_address_where_nothing_answers(batch_on, monkeypatch):
    monkeypatch.setattr(module, "CONNECT_SECONDS", 0.3)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        run = batch_on(f"tcp://127.0.0.1:{deaf.getsockname()[1]}")
    assert run.status == 2
    assert "no Dask scheduler can be reached" in run.err


def test_without_the_extra(batch_on, address, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    run = batch_on(address)
    assert run.status == 2
    assert 'extra "cluster"' in run.err
