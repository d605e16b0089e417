"""Solving a class's variants with one worker process and with two, on PostgreSQL and Redis."""

import json
import secrets
import statistics
import sys
import tempfile
import time

from exercises.catalog import builtin_slugs
from tests.benchmarks._big_class import _enrol
from tests.benchmarks._exam_hall import run_module, scaled, set_up_django
from tests.benchmarks.result import Result
from tests.support.processes import production

STUDENTS = 400
WARMING = 30  # Students whose set is not timed: a new process first loads its solvers.
ROUNDS = 2
PATIENCE = 900
WORKER = ("-A", "mechgrader", "worker", "--loglevel=info", "--without-mingle", "--without-gossip")


def measure():
    seconds = {1: [], 2: []}
    with tempfile.TemporaryDirectory() as folder, production(folder) as installation:
        assert installation.manage("migrate").returncode == 0
        for processes in [1, 2] * ROUNDS:
            worker = installation.start(*WORKER, f"--concurrency={processes}", program="celery")
            worker.wait_for(r"celery@\S+ ready")
            seconds[processes].append(run_module(installation, __spec__.name, scaled(STUDENTS)))
            worker.stop()
    variants = scaled(STUDENTS) * len(builtin_slugs())
    one, two = (variants / statistics.mean(taken) for taken in seconds.values())
    detail = f"{variants:,} variants of all the exercises: {one:.0f} and {two:.0f} a second"
    return [
        Result("Solving with two worker processes against one", two / one, "×", at_least=1.7, detail=detail)
    ]


def _seconds_to_solve(students):
    """From when the set is made."""
    from exercises.store.models import OWED, Variant
    from mechgrader.accounts.models import User
    from mechgrader.courses.services import create_course
    from mechgrader.coursework.problem_sets import create_problem_set, solving_progress

    tag = secrets.token_hex(3)
    instructor = User.objects.create_user(f"instructor-{tag}", is_instructor=True)
    course = create_course(instructor=instructor, name="Benchmark")
    _enrol(course, students, tag)
    problem_set = create_problem_set(course=course, title="Everything", exercises=builtin_slugs())
    started = time.perf_counter()
    while Variant.objects.filter(status__in=OWED).exists():
        assert time.perf_counter() - started < PATIENCE
        time.sleep(0.1)
    taken = time.perf_counter() - started
    assert solving_progress(problem_set).solved == students * len(builtin_slugs())
    return taken


if __name__ == "__main__":
    set_up_django()
    _seconds_to_solve(WARMING)
    print(json.dumps(_seconds_to_solve(int(sys.argv[1]))))
