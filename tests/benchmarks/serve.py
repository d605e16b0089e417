"""How long `serve --demo` takes to answer, and how much memory it then holds."""

import tempfile
import time

import psutil

from tests.benchmarks.result import Result
from tests.support.processes import Installation

SOLVES = 50


def measure() -> list[Result]:
    with tempfile.TemporaryDirectory() as folder, Installation(folder) as installation:
        first, server = _time_start(installation)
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
        for slug in ("drive-torque", "geared-brake"):
            assert server.call("/api/v1/solve/", {"exercise": slug}, token=token)[0] == 200
        resident = psutil.Process(server.popen.pid).memory_info().rss / 1e6
    return [
        Result("serve --demo until it answers, the first time", first, "s", at_most=10),
        Result("serve --demo until it answers, later", later, "s", at_most=3),
        Result("serve --demo, resident after solving each exercise", resident, "MB", at_most=300),
        Result("POST solve/ of a new variant, through the embedded worker", solve * 1e3, "ms"),
    ]


def _time_start(installation):
    started = time.perf_counter()
    server = installation.serve("--demo")
    assert server.call("/healthz")[0] == 200
    return time.perf_counter() - started, server
