"""Set-up that runs inside an installation: `python -m tests.faults.chores NAME` prints its result as JSON."""

import json
import os
import sys

import django

STUDENTS = 40
ATTEMPTS = 100


def enrol():
    """A class with a solved set, and everyone's token and session."""
    from django.core.management import call_command
    from django.test import Client

    from mechgrader.accounts.models import User
    from mechgrader.accounts.services import issue_token
    from mechgrader.courses.services import create_course, join_course
    from mechgrader.coursework.problem_sets import create_problem_set
    from tests.support.coursework import solve_all

    def person(user):
        client = Client()
        client.force_login(user)
        return {
            "id": user.pk,
            "token": issue_token(user=user),
            "session": client.cookies["sessionid"].value,
            "problem": user.problems.values_list("pk", flat=True).first(),
        }

    call_command("migrate", verbosity=0)
    teacher = User.objects.create_user("teacher", is_instructor=True)
    course = create_course(instructor=teacher, name="Machine mechanics")
    students = [User.objects.create_user(f"student{number}") for number in range(STUDENTS)]
    for student in students:
        join_course(course=course, user=student)
    create_problem_set(course=course, title="Week 1", exercises=["screw-jack"], attempts_allowed=ATTEMPTS)
    solve_all()
    return {"course": course.pk, "teacher": person(teacher), "students": [person(each) for each in students]}


def analyse_and_print():
    from exercises.store.analyses import request_analysis
    from exercises.store.versions import builtin_version
    from mechgrader.accounts.models import User
    from mechgrader.coursework.models import ProblemSet
    from mechgrader.paper.builds import start_build
    from tests.mechgrader.rig.files import uploaded

    teacher = User.objects.get(username="teacher")
    request_analysis(upload=uploaded(teacher), version=builtin_version("cam-test-rig"))
    start_build(problem_set=ProblemSet.objects.get(title="Week 1"), owner=teacher, kind="solutions")


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "mechgrader.settings"
    django.setup()
    print(json.dumps(globals()[sys.argv[1]]()))
