"""A large course in seconds: a few dozen variants of each exercise are solved and marked, and then copied.

    with throwaway_database():
        big = big_class(1000)
        signed_in(big.instructor).get(f"/courses/{big.course.pk}/")

Import Django's models only inside the `with`. `big_class` also works in a test's database.
"""

import os
import random
import secrets
from contextlib import contextmanager
from datetime import timedelta
from functools import cache
from itertools import islice
from typing import Any, NamedTuple

from exercises.catalog import builtin_exercise, builtin_slugs
from exercises.definition.drawing import draw_variant
from exercises.definition.model import Step
from exercises.grading.exchange import step_answer
from exercises.grading.families import with_references
from exercises.grading.marking import mark

TARGET_STUDENTS = 1000
VARIANTS = 24
# No mistake of the catalog explains it.
UNEXPLAINED_RATIO = 1.37
FIRST_NAMES = ("Student", "Élève", "Allieva", "Studentessa", "Öğrenci")


class BigClass(NamedTuple):
    course: Any
    instructor: Any
    sets: list
    students: list


class _Sample(NamedTuple):
    seed: int
    solution: dict
    right: tuple  # The answers, and their marks as stored.
    wrong: list


def class_sizes():
    """A tenth of the target, the target, and MECHGRADER_BENCH_STUDENTS if that is more."""
    asked = int(os.environ.get("MECHGRADER_BENCH_STUDENTS") or 0)
    return [TARGET_STUDENTS // 10, TARGET_STUDENTS, *([asked] if asked > TARGET_STUDENTS else [])]


@contextmanager
def throwaway_database():
    """Sets Django up on a new, migrated database: SQLite, or one beside that of DATABASE_URL."""
    import django

    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from django.db import connection

    name = connection.settings_dict["NAME"]
    connection.creation.create_test_db(verbosity=0, autoclobber=True, serialize=False)
    try:
        yield
    finally:
        connection.creation.destroy_test_db(name, verbosity=0)


def signed_in(user):
    from django.test import Client

    client = Client(headers={"host": "localhost"})
    client.force_login(user)
    return client


def big_class(students, *, exercises=None, sets=1, most_attempts=3, untried=0.05, variants=VARIANTS):
    """A course whose `exercises` (slugs; by default all twelve) are dealt into open `sets`.

    Abler students are right more often, and those who are wrong may try again. A share of the problems is
    `untried`: with none, and `most_attempts=1`, there is exactly one submission a problem.
    """
    from django.db import connection, transaction

    from mechgrader.accounts.models import User
    from mechgrader.courses.services import create_course

    tag, chance = secrets.token_hex(3), random.Random(students)
    with transaction.atomic():
        instructor = User.objects.create_user(f"instructor-{tag}", is_instructor=True)
        course = create_course(instructor=instructor, name="Benchmark", time_zone="Europe/Rome")
        users = _enrol(course, students, tag)
        problem_sets, items = _sets(course, list(exercises or builtin_slugs()), sets)
        abilities = {user.pk: chance.uniform(0.15, 0.95) for user in users}
        for item in items:
            samples, waiting = _samples(item.version.slug, variants), iter(users)
            while batch := list(islice(waiting, 1000)):
                assigned = _assign(item, {user: chance.choice(samples) for user in batch})
                tried = [pair for pair in assigned if chance.random() >= untried]
                _submit(item, tried, abilities, most_attempts, chance)
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("ANALYZE")  # As autovacuum would have, over a term.
    return BigClass(course, instructor, problem_sets, users)


def _enrol(course, count, tag):
    from mechgrader.accounts.models import User
    from mechgrader.courses.models import Enrolment

    users = User.objects.bulk_create(
        User(
            username=(username := f"student{number}-{tag}"),
            folded_username=username,
            password="!",
            email=f"{username}@example.org",
            first_name=FIRST_NAMES[number % len(FIRST_NAMES)],
            last_name=f"Placeholder {number * 7919 % count:05}",
        )
        for number in range(count)
    )
    Enrolment.objects.bulk_create(
        Enrolment(course=course, user=user, student_id=f"{number:07}") for number, user in enumerate(users)
    )
    return users


def _sets(course, slugs, count):
    from django.utils import timezone

    from exercises.store.versions import builtin_version

    now, problem_sets, items = timezone.now(), [], []
    for number in range(count):
        problem_set = course.problem_sets.create(
            title=f"Week {number + 1}",
            opens_at=now - timedelta(days=7),
            due_at=now + timedelta(days=7 * (number + 1)),
        )
        share = slugs[number * len(slugs) // count : (number + 1) * len(slugs) // count]
        for position, slug in enumerate(share, start=1):
            items.append(problem_set.items.create(version=builtin_version(slug), position=position))
        problem_sets.append(problem_set)
    return problem_sets, items


def _assign(item, samples):
    from exercises.store.models import Status, Variant
    from mechgrader.coursework.models import Problem

    variants = Variant.objects.bulk_create(
        Variant(
            version_id=item.version_id,
            slug=item.version.slug,
            pool_id=item.problem_set.course.pool_id,
            status=Status.SOLVED,
            seed=sample.seed,
            fingerprint=f"copy-{item.pk}-{user.pk}",
            solution=sample.solution,
        )
        for user, sample in samples.items()
    )
    problems = Problem.objects.bulk_create(
        Problem(item_id=item.pk, student_id=user.pk, variant_id=variant.pk)
        for user, variant in zip(samples, variants, strict=True)
    )
    return list(zip(problems, samples.values(), strict=True))


def _submit(item, assigned, abilities, most_attempts, chance):
    from mechgrader.coursework.models import Grade, Submission

    submissions, all_marks, rules = [], [], item.stored_rules
    for problem, sample in assigned:
        sent = item.problem_set.opens_at + timedelta(hours=chance.uniform(1, 150))
        for attempt in range(1, most_attempts + 1):
            is_right = chance.random() < abilities[problem.student_id]
            answers, marks = sample.right if is_right else chance.choice(sample.wrong)
            when = sent + timedelta(minutes=10 * attempt)
            fields = {"attempt": attempt, "answers": answers, "language": "en", "submitted_at": when}
            submissions.append(Submission(problem_id=problem.pk, **fields))
            all_marks.append(marks)
            if is_right or chance.random() < 0.4:
                break
    Submission.objects.bulk_create(submissions)
    Grade.objects.bulk_create(
        Grade(submission_id=submission.pk, score=marks["score"], marks=marks, rules=rules)
        for submission, marks in zip(submissions, all_marks, strict=True)
    )


@cache
def _samples(slug, count):
    exercise = builtin_exercise(slug)
    return [_sample(exercise, seed) for seed in range(count)]


def _sample(exercise, seed):
    variant = with_references(exercise, draw_variant(exercise, seed))
    steps = {name: step for name, step in exercise.asked.items() if isinstance(step, Step)}
    numbers = [name for name, step in steps.items() if step.kind == "number"]

    def marked(changes, *, answered=None):
        values = {**variant.values, **changes}
        answers = {name: _typed(step_answer(steps[name], values[name])) for name in list(steps)[:answered]}
        return answers, mark(exercise, variant, answers).to_stored()

    slipped = numbers[seed % len(numbers)]
    reference = variant.values[slipped]
    wrong = [
        *map(marked, variant.mistakes.values()),
        marked({slipped: reference * UNEXPLAINED_RATIO}),
        marked({slipped: reference * random.Random(seed).uniform(0.3, 0.9)}),
        # Within the usual tolerance and outside a tighter one, and then the other way about.
        marked({slipped: reference * 1.015}),
        marked({slipped: reference * 1.035}),
        marked({}, answered=max(len(steps) // 2, 1)),
    ]
    return _Sample(seed, variant.to_stored(), marked({}), wrong)


def _typed(answer):
    value = answer["value"]
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value if isinstance(value, int) else format(value, '.5g')} {answer.get('unit', '')}".strip()
