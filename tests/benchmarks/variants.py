"""Drawing, auditing and solving variants, on one core."""

import time
from statistics import fmean

from exercises.catalog import builtin_exercise, builtin_slugs
from exercises.definition.drawing import draw_variant
from tests.benchmarks.result import Result

EXAMS = ("drive-torque", "screw-jack", "geared-brake")
COUNT = 500


def milliseconds_a_variant(slug):
    exercise = builtin_exercise(slug)
    draw_variant(exercise, COUNT)  # loads the solver, and compiles it if need be
    start = time.process_time()
    for seed in range(COUNT):
        draw_variant(exercise, seed)
    return 1000 * (time.process_time() - start) / COUNT


def measure():
    times = {slug: milliseconds_a_variant(slug) for slug in builtin_slugs()}
    detail = ", ".join(f"{slug} {spent:.2f}" for slug, spent in times.items())
    work = "Draw, audit and solve a variant"
    return [
        Result(f"{work} of the slowest exam exercise", max(times[slug] for slug in EXAMS), "ms", at_most=5),
        Result(
            f"{work}, mean over {len(times)} exercises",
            fmean(times.values()),
            "ms",
            at_most=10,
            detail=detail,
        ),
    ]
