"""How long `mechgrader solve screw-jack` takes, from starting Python to its exit."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.benchmarks.result import Result

COMMAND = [str(Path(sys.executable).parent / "mechgrader"), "solve", "screw-jack"]
RUNS = 9


def measure() -> list[Result]:
    with tempfile.TemporaryDirectory() as folder:
        # An installed package has its bytecode, so a first run compiles it, away from the checkout.
        environment = {**os.environ, "PYTHONPYCACHEPREFIX": folder, "PYTHONDONTWRITEBYTECODE": ""}
        _time(environment)
        times = [_time(environment) for _ in range(RUNS)]
    detail = f"median of {RUNS} runs, from {min(times):.2f} to {max(times):.2f} s"
    work = "mechgrader solve screw-jack, whole process"
    return [Result(work, statistics.median(times), "s", at_most=0.6, detail=detail)]


def _time(environment):
    started = time.perf_counter()
    done = subprocess.run(COMMAND, env=environment, capture_output=True, text=True, check=True)
    elapsed = time.perf_counter() - started
    assert "[raise_torque]" in done.stdout
    return elapsed
