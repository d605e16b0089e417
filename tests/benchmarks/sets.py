"""Giving a class its problems, and checking an instructor's ranges and tolerances."""

import time

from exercises.catalog import builtin_slugs
from tests.benchmarks._big_class import TARGET_STUDENTS, class_sizes, throwaway_database
from tests.benchmarks.result import Result


def measure():
    with throwaway_database():
        seconds = {students: _assign(students) for students in class_sizes()}
        checking = _check_every_exercise()
    results = [
        Result(
            f"Assigning {students * len(builtin_slugs()):,} problems to {students:,} newcomers",
            taken,
            "s",
            at_most=2 if students == TARGET_STUDENTS else None,
        )
        for students, taken in seconds.items()
    ]
    small, large = sorted(seconds)[-2:]
    growth = (seconds[large] / large) / (seconds[small] / small)
    slowest = max(checking, key=checking.get)
    return [
        *results,
        Result(f"Time a newcomer, {large:,} against {small:,}", growth, "×", at_most=1.5),
        Result(
            "Checking a range and a tolerance, at worst", checking[slowest], "s", at_most=4, detail=slowest
        ),
    ]


def _course(name):
    from mechgrader.accounts.models import User
    from mechgrader.courses.services import create_course

    return create_course(instructor=User.objects.create_user(name, is_instructor=True), name="Benchmark")


def _assign(students):
    from mechgrader.accounts.models import User
    from mechgrader.courses.models import Enrolment
    from mechgrader.coursework.models import Problem
    from mechgrader.coursework.problem_sets import assign_to_newcomers, create_problem_set

    course = _course(f"instructor{students}")
    create_problem_set(course=course, title="Everything", exercises=builtin_slugs())
    names = [f"student{number}-{students}" for number in range(students)]
    users = User.objects.bulk_create(User(username=name, folded_username=name) for name in names)
    Enrolment.objects.bulk_create(Enrolment(course=course, user=user) for user in users)
    started = time.perf_counter()
    assign_to_newcomers(course, [user.pk for user in users])
    taken = time.perf_counter() - started
    assert Problem.objects.filter(item__problem_set__course=course).count() == students * len(builtin_slugs())
    return taken


def _check_every_exercise():
    from exercises.definition.drawing import make_variant
    from exercises.definition.narrowing import drawn_settings
    from mechgrader.coursework.item_draws import cautions_on
    from mechgrader.coursework.items import change_item
    from mechgrader.coursework.problem_sets import create_problem_set

    problem_set = create_problem_set(course=_course("checker"), title="Everything", exercises=builtin_slugs())
    seconds = {}
    for item in problem_set.items.all():
        exercise = item.exercise
        make_variant(exercise)  # Its solver may have to be compiled.
        name, values = max(drawn_settings(exercise).items(), key=lambda pair: len(pair[1]))
        question = next(name for name, step in exercise.asked.items() if step.kind == "number")
        started = time.perf_counter()
        change_item(item, ranges={name: values[1:]}, tolerances={question: "0.5%"})
        cautions_on(item)
        seconds[exercise.slug] = time.perf_counter() - started
    return seconds
