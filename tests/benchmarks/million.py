"""A small class's pages, alone in its database and beside a million submissions. It needs 4 GB of disk."""

import json
import math
import statistics
import sys
import tempfile
import time
from collections import defaultdict
from contextlib import ExitStack, suppress

from tests.benchmarks._big_class import big_class
from tests.benchmarks._exam_hall import run_module, scaled, session_of, set_up_django, start_gunicorn
from tests.benchmarks.result import Result
from tests.support.processes import production

SUBMISSIONS = 1_000_000
STUDENTS = 20
VIEWS = 4  # Of each page by each student. The first is not timed.
COPIED_STUDENTS = 300
KEY_STEP = 10_000_000  # Between the keys of a row's copies.


def measure():
    with ExitStack() as stack:
        sites = []
        for others in (0, scaled(SUBMISSIONS)):
            folder = stack.enter_context(tempfile.TemporaryDirectory())
            installation = stack.enter_context(production(folder))
            stored, visits = run_module(installation, __spec__.name, others)
            sites.append((start_gunicorn(installation, MECHGRADER_WEB_PROCESSES="1"), visits))
        seconds = _view_in_turn(sites)
    results = []
    for page, both in seconds.items():
        empty, full = (statistics.median(taken) * 1e3 for taken in both)
        work = f"{page} with {stored:,} submissions stored, against an empty database"
        results.append(Result(work, full / empty, "×", at_most=1.5, detail=f"{full:.1f} and {empty:.1f} ms"))
    return results


def _view_in_turn(sites):
    """So that a change in the machine's load reaches both alike."""
    seconds = defaultdict(lambda: ([], []))
    for view in range(VIEWS):
        for number in range(len(sites[0][1])):
            for side, (server, visits) in enumerate(sites):
                page, path, token, session = visits[number]
                started = time.perf_counter()
                status, reply = server.call(path, token=token, headers={"Cookie": f"sessionid={session}"})
                assert status == 200, (path, status, reply)
                if view:
                    seconds[page][side].append(time.perf_counter() - started)
    return seconds


def _visits():
    from mechgrader.accounts.services import issue_token

    small, visits = big_class(STUDENTS, sets=3, variants=3), []
    for number, student in enumerate(small.students):
        problems = student.problems.order_by("pk").values_list("pk", flat=True)
        problem, keys = problems[number % len(problems)], (issue_token(user=student), session_of(student))
        pages = {
            "A student's home page": "/",
            "A problem's page": f"/problems/{problem}/",
            "GET problems/": "/api/v1/problems/",
            "GET problems/ID/submissions/": f"/api/v1/problems/{problem}/submissions/",
        }
        visits += [(page, path, *keys) for page, path in pages.items()]
    return visits


def _fill(wanted):
    """One course, copied in SQL with its people and all their work until there are enough submissions."""
    from django.db import DatabaseError, connection

    from exercises.store.models import Pool, Variant
    from mechgrader.accounts.models import User
    from mechgrader.courses.models import Course, Enrolment
    from mechgrader.coursework.models import Grade, Item, Problem, ProblemSet, Submission

    models = (User, Pool, Course, Enrolment, ProblemSet, Item, Variant, Problem, Submission, Grade)
    last = {model: model.objects.order_by("pk").last().pk for model in models}
    big_class(COPIED_STUDENTS, sets=3, variants=3)
    copies = math.ceil(wanted / Submission.objects.filter(pk__gt=last[Submission]).count()) - 1
    with connection.cursor() as cursor:
        with suppress(DatabaseError):  # Skips the checks of foreign keys, for a user who may.
            cursor.execute("SET session_replication_role = replica")
        for model in models:
            fields = model._meta.concrete_fields
            columns = ", ".join(f'"{field.column}"' for field in fields)
            values = ", ".join(_copied(field, models) for field in fields)
            cursor.execute(
                f"INSERT INTO {model._meta.db_table} ({columns}) SELECT {values} "
                f"FROM generate_series(1::bigint, %s) AS copy, {model._meta.db_table} WHERE id > %s",
                [copies, last[model]],
            )
        cursor.execute("ANALYZE")


def _copied(field, models):
    column = f'"{field.column}"'
    if field.primary_key or field.related_model in models:
        return f"{column} + copy * {KEY_STEP}"
    if field.name == "solution":
        return "'{}'"  # Gigabytes that no index holds.
    return f"{column} || '-' || copy" if field.unique else column


if __name__ == "__main__":
    set_up_django()
    from mechgrader.coursework.models import Submission

    visits = _visits()
    if wanted := int(sys.argv[1]):
        _fill(wanted)
    print(json.dumps([Submission.objects.count(), visits]))
