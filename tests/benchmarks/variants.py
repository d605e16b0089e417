"""Drawing, auditing and solving variants, on one core."""

import time

from exercises.catalog import builtin_exercise
from exercises.definition.drawing import draw_variant
from tests.benchmarks.result import Result

EXAMS = ("drive-torque", "screw-jack", "geared-brake")
COUNT = 1000


def milliseconds_a_variant(slug):
    exercise = builtin_exercise(slug)
    draw_variant(exercise, COUNT)
    start = time.perf_counter()
    for seed in range(COUNT):
        draw_variant(exercise, seed)
    return 1000 * (time.perf_counter() - start) / COUNT


def measure():
    times = {slug: milliseconds_a_variant(slug) for slug in EXAMS}
    detail = ", ".join(f"{slug} {spent:.2f}" for slug, spent in times.items())
    work = "Draw, audit and solve a variant of the slowest exam exercise"
    return [Result(work, max(times.values()), "ms", at_most=5, detail=detail)]
