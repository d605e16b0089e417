"""A class times the whole catalog, through Redis and a Celery worker of two processes into PostgreSQL.

It compares 100 students with 1,000. MECHGRADER_BENCH_STUDENTS sets the larger class: 10000 is the full test.
"""

import os
import tempfile
import time
from contextlib import suppress
from typing import NamedTuple

import psutil
import psycopg

from exercises.catalog import builtin_slugs
from tests.benchmarks.result import Result
from tests.support.processes import production

TARGET_STUDENTS = 1000
OWED = "SELECT 1 FROM store_variant WHERE status IN ('pending', 'solving') ORDER BY status LIMIT 1"


class Run(NamedTuple):
    seconds: float
    processor_seconds: float
    megabytes: float


def measure():
    large = int(os.environ.get("MECHGRADER_BENCH_STUDENTS") or TARGET_STUDENTS)
    small = max(large // 10, 1)
    with tempfile.TemporaryDirectory() as folder, production(folder) as installation:
        assert installation.manage("migrate").returncode == 0
        worker = installation.start_worker()
        worker.wait_for("solvers are compiled")
        _solve_class(installation, worker, 10)  # so that both processes have loaded every solver
        runs = {students: _solve_class(installation, worker, students) for students in (small, large)}
    times = [
        Result(
            f"{students:,} students × {len(builtin_slugs())} exercises, from assigning to stored",
            run.seconds,
            "s",
            at_most=60 if students == TARGET_STUDENTS else None,
            detail=f"the worker used {run.processor_seconds:.1f} s of processor time",
        )
        for students, run in runs.items()
    ]
    growth = (runs[large].seconds / large) / (runs[small].seconds / small)
    return [
        *times,
        Result(f"Time a student, {large:,} against {small:,} students", growth, "×", at_most=1.2),
        Result(
            "Largest worker process, resident", max(run.megabytes for run in runs.values()), "MB", at_most=400
        ),
    ]


def _solve_class(installation, worker, students):
    code = f"from tests.benchmarks.whole_class import assign; assign({students})"
    assigning = installation.start("-c", code, program="python")
    parent, peak = psutil.Process(worker.popen.pid), 0
    used_before = _processor_seconds(parent)
    with psycopg.connect(installation.env["DATABASE_URL"], autocommit=True) as database:
        deadline = time.monotonic() + 120 + students
        while not (assigning.popen.poll() is not None and database.execute(OWED).fetchone() is None):
            assert time.monotonic() < deadline, worker.output[-2000:]
            with suppress(psutil.NoSuchProcess):
                peak = max(peak, *(process.memory_info().rss for process in [parent, *parent.children()]))
            time.sleep(0.1)
        finished = time.time()
        started, pool = assigning.wait_for(r"started (\S+) pool (\d+)").groups()
        outcome = database.execute(
            "SELECT status, error, count(DISTINCT (slug, fingerprint)) FROM store_variant "
            "WHERE pool_id = %s GROUP BY status, error",
            [int(pool)],
        ).fetchall()
    assert outcome == [("solved", "", students * len(builtin_slugs()))], outcome
    return Run(finished - float(started), _processor_seconds(parent) - used_before, peak / 1e6)


def _processor_seconds(parent):
    return sum(sum(process.cpu_times()[:2]) for process in [parent, *parent.children()])


def assign(students):
    """Runs in the installation's environment: enrols a class, and then sets it the catalog."""
    import django

    os.environ["DJANGO_SETTINGS_MODULE"] = "mechgrader.settings"
    django.setup()
    from mechgrader.accounts.models import User
    from mechgrader.courses.models import Enrolment
    from mechgrader.courses.services import create_course
    from mechgrader.coursework.problem_sets import create_problem_set

    first = User.objects.count()
    instructor = User.objects.create_user(f"instructor{first}", is_instructor=True)
    course = create_course(instructor=instructor, name="Benchmark")
    users = [User.objects.create_user(f"student{first + number}") for number in range(students)]
    Enrolment.objects.bulk_create(Enrolment(course=course, user=user) for user in users)
    started = time.time()
    create_problem_set(course=course, title="Everything", exercises=builtin_slugs())
    print("started", started, "pool", course.pool_id)
