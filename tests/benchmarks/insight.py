"""The insight page of a set of twelve exercises, with up to three attempts at each."""

import statistics
import time
import tracemalloc
from itertools import pairwise

from tests.benchmarks._big_class import TARGET_STUDENTS, big_class, class_sizes, signed_in, throwaway_database
from tests.benchmarks.result import Result


def measure():
    with throwaway_database():
        _measure(10)  # So that everything is loaded.
        figures = {students: _measure(students) for students in class_sizes()}
    for students, each in figures.items():
        yield Result(
            f"Insight page, {students:,} students × 12",
            each["time"],
            "s",
            at_most=0.5 if students == TARGET_STUDENTS else None,
            detail=f"{each['queries']} queries and {each['memory']:.3g} MB; {each['first']:.2f} s once, "
            "for grades that were stored without their outcomes",
        )
    for small, large in pairwise(class_sizes()):
        for what in ("time", "memory"):
            growth = (figures[large][what] / large) / (figures[small][what] / small)
            yield Result(f"Insight: {what} a student, {large:,} against {small:,}", growth, "×", at_most=1.2)
        more = figures[large]["queries"] - figures[small]["queries"]
        yield Result(f"Insight: more queries for {large:,} than for {small:,}", more, "queries", at_most=0)


def _measure(students):
    from django.db import connection
    from django.test.utils import CaptureQueriesContext

    big = big_class(students)
    client = signed_in(big.instructor)

    def view():
        started = time.perf_counter()
        response = client.get(f"/sets/{big.sets[0].pk}/insight/")
        assert b'id="problem-12"' in response.content
        return time.perf_counter() - started

    # The class is built in bulk, so the first view makes the outcomes that submitting would have.
    figures = {"first": view(), "time": statistics.median(view() for _turn in range(5))}
    tracemalloc.start()
    try:
        with CaptureQueriesContext(connection) as queries:
            view()
        return {**figures, "queries": len(queries), "memory": tracemalloc.get_traced_memory()[1] / 1e6}
    finally:
        tracemalloc.stop()
