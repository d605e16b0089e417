"""A test-rig recording from its bytes to its answers and plots, and the simulation of a student's."""

import statistics
import time
import tracemalloc

from exercises.catalog import builtin_exercise
from exercises.definition.drawing import make_variant
from exercises.recordings.report import analyse_file, student_recording
from exercises.recordings.writing import recording_csv
from solvers.rig_recording import Calibration, Design
from solvers.rig_simulation import Run, simulate
from tests.benchmarks.result import Result
from tests.support.plain_rig import WORKED

RUNS = 5


def measure() -> list[Result]:
    minute, italian, longest = _file(60, "en"), _file(60, "it"), _file(200, "en")
    seconds, megabytes = _seconds(minute), _megabytes(minute)
    linear = 200 / 60
    return [
        Result(
            "analyse a 60 s recording with separation", seconds, "s", at_most=1, detail=f"median of {RUNS}"
        ),
        Result("the same with semicolons and decimal commas", _seconds(italian), "s", at_most=1),
        Result("memory allocated at its peak, with the file", megabytes, "MB", at_most=200),
        Result(
            "time a row, 1,000,000 rows against 300,000",
            _seconds(longest) / seconds / linear,
            "×",
            at_most=1.3,
        ),
        Result("memory a row, the same", _megabytes(longest) / megabytes / linear, "×", at_most=1.3),
        Result(
            "simulate a student's recording of 3 s", _simulation(), "ms", at_most=100, detail="slowest of 20"
        ),
    ]


def _file(duration, language):
    calibration = Calibration(*(WORKED[name] for name in Calibration.__dataclass_fields__))
    design = Design(*(WORKED[name] for name in Design.__dataclass_fields__))
    return recording_csv(simulate(Run(design, 46), calibration, 1, duration=duration), language)


def _seconds(data):
    times = []
    for _ in range(RUNS):
        started = time.perf_counter()
        report = analyse_file(data, WORKED)
        times.append(time.perf_counter() - started)
        assert report.answers["separation_seen"]
    return statistics.median(times)


def _megabytes(data):
    tracemalloc.start()
    analyse_file(data, WORKED)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return (peak + len(data)) / 1e6


def _simulation():
    times = []
    for seed in range(20):
        values = make_variant(builtin_exercise("cam-test-rig"), seed=seed).values
        started = time.perf_counter()
        student_recording(values, seed)
        times.append(time.perf_counter() - started)
    return 1000 * max(times)
