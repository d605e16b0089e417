"""A class that is about to hand in the exam exercises, in the database of an installation of its own."""

import json
import os
import random
import sys
from typing import NamedTuple

from tests.benchmarks._big_class import VARIANTS, _samples, big_class
from tests.benchmarks.variants import EXAMS
from tests.support.processes import ROOT, Server

# Below 1, for a quick look. The figures then say little about the targets.
SCALE = float(os.environ.get("MECHGRADER_BENCH_SCALE") or 1)


class Student(NamedTuple):
    token: str
    session: str
    # For each problem, its id and the attempts that they will make: the answers, and the score that is due.
    problems: list


def scaled(count):
    return max(round(count * SCALE), 1)


def run_module(installation, module, *arguments):
    """What the module prints as JSON, run with the installation's settings."""
    installation.env["PYTHONPATH"] = str(ROOT)
    process = installation.start("-m", module, *map(str, arguments), program="python")
    assert process.popen.wait() == 0, process.output
    return json.loads(process.output.splitlines()[-1])


def set_up_django():
    import django
    from django.core.management import call_command

    os.environ["DJANGO_SETTINGS_MODULE"] = "mechgrader.settings"
    django.setup()
    call_command("migrate", verbosity=0)


def seat_students(installation, count):
    return [Student(*each) for each in run_module(installation, __spec__.name, count)]


def start_gunicorn(installation, **variables):
    """With the site's own configuration, on a free port."""
    usual, installation.env = installation.env, installation.env | variables
    arguments = ("-c", "python:mechgrader.operations.gunicorn", "--bind", "127.0.0.1:0")
    process = installation.start(*arguments, program="gunicorn")
    installation.env = usual
    port = process.wait_for(r"Listening at: http://127\.0\.0\.1:(\d+)")[1]
    server = Server(process.popen, process.log, int(port))
    assert server.call("/healthz")[0] == 200
    return server


def _seat(count):
    from django.db import connection, transaction

    from mechgrader.accounts.services import issue_token
    from mechgrader.coursework.models import Problem
    from tests.benchmarks._bare_urls import Row

    with connection.schema_editor() as editor:
        editor.create_model(Row)
    users, chance = big_class(count, exercises=EXAMS, untried=1).students, random.Random(count)
    abilities = {user.pk: chance.uniform(0.15, 0.95) for user in users}
    plans = {user.pk: [] for user in users}
    rows = Problem.objects.order_by("pk").values_list("pk", "student", "variant__slug", "variant__seed")
    for pk, student, slug, seed in rows:
        plans[student].append((pk, _attempts(_samples(slug, VARIANTS)[seed], abilities[student], chance)))
    with transaction.atomic():
        students = [Student(issue_token(user=user), session_of(user), plans[user.pk]) for user in users]
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("ANALYZE")
    return students


def _attempts(sample, ability, chance):
    """As in `big_class`: abler students are right more often, and those who are wrong may try again."""
    attempts = []
    while len(attempts) < 3:
        is_right = chance.random() < ability
        answers, marks = sample.right if is_right else chance.choice(sample.wrong)
        attempts.append((answers, marks["score"]))
        if is_right or chance.random() < 0.4:
            break
    return attempts


def session_of(user):
    from django.contrib.auth import login
    from django.contrib.sessions.middleware import SessionMiddleware
    from django.test import RequestFactory

    request = RequestFactory().get("/")
    SessionMiddleware(lambda _request: None).process_request(request)
    login(request, user)
    request.session.save()
    return request.session.session_key


if __name__ == "__main__":
    set_up_django()
    print(json.dumps(_seat(int(sys.argv[1]))))
