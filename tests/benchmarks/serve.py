"""How long `serve --demo` takes to answer, and how much memory it then holds."""

import tempfile
import time
from contextlib import suppress

import psutil

from exercises.catalog import builtin_slugs
from tests.benchmarks.result import Result
from tests.support.processes import Installation
from tests.support.waiting import wait_until

SOLVES = 50


def measure() -> list[Result]:
    with tempfile.TemporaryDirectory() as folder, Installation(folder) as installation:
        installation.env["NUMBA_CACHE_DIR"] = f"{folder}/compiled"  # as on a new installation
        first, server = _time_start(installation)
        compiling, together = _watch_compiling(server)
        server.stop()
        later, server = _time_start(installation)
        token = installation.token("teacher")
        started = time.perf_counter()
        for seed in range(SOLVES):
            status, _reply = server.call(
                "/api/v1/solve/", {"exercise": "screw-jack", "seed": seed}, token=token
            )
            assert status == 200
        solve = (time.perf_counter() - started) / SOLVES
        firsts = {slug: _time_solve(server, token, slug) for slug in builtin_slugs()}
        resident = psutil.Process(server.popen.pid).memory_info().rss / 1e6
    return [
        Result("serve --demo until it answers, the first time", first, "s", at_most=10),
        Result("serve --demo until it answers, later", later, "s", at_most=3),
        Result("serve --demo, resident after solving each exercise", resident, "MB", at_most=300),
        Result("serve --demo with its helper, while that compiles", together, "MB", at_most=300),
        Result("Compiling the solvers in the background, the first time", compiling, "s"),
        Result(
            "The slowest first POST solve/ of an exercise",
            max(firsts.values()),
            "s",
            detail=max(firsts, key=firsts.get),
        ),
        Result("POST solve/ of a new variant, through the embedded worker", solve * 1e3, "ms"),
    ]


def _watch_compiling(server):
    """How long the helper process runs, and the most that it and the server hold, shared pages once."""
    parent, peak = psutil.Process(server.popen.pid), 0
    [helper] = wait_until(parent.children)
    started = time.perf_counter()
    with suppress(psutil.NoSuchProcess):
        while True:
            peak = max(peak, parent.memory_info().rss + helper.memory_full_info().uss)
            time.sleep(0.05)
    return time.perf_counter() - started, peak / 1e6


def _time_solve(server, token, slug):
    started = time.perf_counter()
    assert server.call("/api/v1/solve/", {"exercise": slug}, token=token)[0] == 200
    return time.perf_counter() - started


def _time_start(installation):
    started = time.perf_counter()
    server = installation.serve("--demo")
    assert server.call("/healthz")[0] == 200
    return time.perf_counter() - started, server
