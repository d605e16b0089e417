"""The first simulation on a new installation, with real servers."""

import shutil
from pathlib import Path

import psutil
import pytest

from tests.support.processes import ROOT, Installation
from tests.support.waiting import wait_until

SIMULATION = {"exercise": "bike-suspension"}


@pytest.fixture
def read_only(tmp_path):
    """Files stand where the cache folders would be, which stops even root."""
    packages, blocked = tmp_path / "packages", tmp_path / "blocked"
    for name in ("mechgrader", "exercises", "solvers"):
        shutil.copytree(ROOT / name, packages / name, ignore=shutil.ignore_patterns("__pycache__"))
    (packages / "solvers" / "__pycache__").touch()
    blocked.touch()
    (tmp_path / "scratch").mkdir()
    variables = {
        "PYTHONPATH": packages,
        "HOME": blocked,
        "XDG_CACHE_HOME": blocked,
        "TMPDIR": tmp_path / "scratch",
    }
    with Installation(
        tmp_path, NUMBA_CACHE_DIR="", **{k: str(v) for k, v in variables.items()}
    ) as installation:
        yield installation


def test_the_first_simulation_is_solved_where_neither_package_nor_home_is_writable(read_only, tmp_path):
    read_only.env["MECHGRADER_SOLVE_WAIT"] = "2"
    server = read_only.serve("--demo")
    assert server.call("/api/v1/solve/", SIMULATION, token=read_only.token("teacher"))[0] == 200
    assert list((tmp_path / "scratch").rglob("*.nbc"))
    assert server.stop() == 0
    assert list((tmp_path / "scratch").iterdir()) == []


def test_a_worker_compiles_unasked_outside_the_site_and_ends_what_it_started(read_only, tmp_path):
    read_only.env["XDG_CACHE_HOME"] = str(tmp_path / "cache")
    server = read_only.serve()
    site = psutil.Process(server.popen.pid)
    [helper] = wait_until(site.children)
    wait_until(lambda: list((tmp_path / "cache" / "mechgrader").rglob("*.nbc")), seconds=180)
    assert not any("llvmlite" in Path(mapped.path).name for mapped in site.memory_maps())
    assert server.stop() == 0
    assert not helper.is_running()
