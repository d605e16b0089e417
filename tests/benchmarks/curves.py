"""Reading and marking a curve of 10,000 points, right and wrong."""

import time

import numpy as np

from exercises.catalog import builtin_exercise
from tests.benchmarks.result import Result
from tests.exercises.grading.curves.students import sitting

POINTS = 10_000
ROUNDS = 30


def measure() -> list[Result]:
    student = sitting(builtin_exercise("drive-torque"), "acceleration_curve")
    x = student.worked().grid(POINTS)
    right = student.worked().at(x)
    curves = {
        "right": (right, "correct", None),
        "in degrees for radians": (np.degrees(right), "incorrect", "degrees-radians"),
        # No slip explains it, so every one is tried.
        "of another law": (student.worked(first_law="harmonic").at(x), "incorrect", None),
    }
    results = []
    for kind, (y, *expected) in curves.items():
        rows = "".join(f"{t!r},{a!r}\n" for t, a in zip(x.tolist(), y.tolist(), strict=True))
        forms = {
            "arrays": {"x": x.tolist(), "y": y.tolist(), "y_unit": "rad/s^2"},
            "CSV text": "t (s),a (rad/s^2)\n" + rows,
        }
        for form, answer in forms.items():
            times = []
            for _ in range(ROUNDS):
                started = time.process_time()
                result = student.send(answer)
                times.append(time.process_time() - started)
            assert [result.verdict, result.diagnosis] == expected, (kind, form, result)
            work = f"mark a curve of {POINTS:,} points as {form}, {kind}"
            results.append(Result(work, 1000 * float(np.median(times)), "ms", at_most=20))
    return results
