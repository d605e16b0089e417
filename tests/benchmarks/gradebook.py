"""The gradebook of a class with twelve problems in four sets, from the request to the finished page."""

import statistics
import time
import tracemalloc
from typing import NamedTuple

from tests.benchmarks._big_class import TARGET_STUDENTS, big_class, class_sizes, signed_in, throwaway_database
from tests.benchmarks.result import Result

REPEATS = 5


class Run(NamedTuple):
    seconds: float
    queries: int
    megabytes: float
    detail: str


def measure():
    with throwaway_database():
        runs = {students: _run(big_class(students, sets=4)) for students in class_sizes()}
    results = [
        Result(
            f"Gradebook page, {students:,} students × 12 problems",
            run.seconds,
            "s",
            at_most=0.5 if students == TARGET_STUDENTS else None,
            detail=f"{run.queries} queries, {run.megabytes:.0f} MB; {run.detail}",
        )
        for students, run in runs.items()
    ]
    small, large = sorted(runs)[-2:]
    against = f"{large:,} against {small:,} students"
    time_growth = runs[large].seconds / runs[small].seconds * small / large
    memory_growth = runs[large].megabytes / runs[small].megabytes * small / large
    return [
        *results,
        Result(
            f"Gradebook, more queries, {against}", runs[large].queries - runs[small].queries, "", at_most=0
        ),
        Result(f"Gradebook, time a student, {against}", time_growth, "×", at_most=1.2),
        Result(f"Gradebook, memory a student, {against}", memory_growth, "×", at_most=1.2),
    ]


def _run(big):
    from django.db import connection
    from django.test.utils import CaptureQueriesContext

    client, course = signed_in(big.instructor), f"/courses/{big.course.pk}"

    def seconds(path):
        started = time.perf_counter()
        assert client.get(path).status_code == 200
        return time.perf_counter() - started

    page = f"{course}/gradebook/?sort=-total"
    with CaptureQueriesContext(connection) as captured:
        seconds(page)
        queries = len(captured)
    median = statistics.median(seconds(page) for _repeat in range(REPEATS))
    others = {
        "search": f"{course}/gradebook/?search=eleve",
        "one set": f"/sets/{big.sets[0].pk}/",
        "CSV": f"{course}/export/csv/",
        "xlsx": f"{course}/export/xlsx/",
        "Canvas": f"{course}/export/canvas/",
    }
    detail = ", ".join(f"{name} {seconds(path):.2f} s" for name, path in others.items())
    tracemalloc.start()
    seconds(page)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return Run(median, queries, peak / 1e6, detail)
