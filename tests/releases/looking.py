"""What this release makes of the database in its environment. The tests run it in a process of its own."""

from django.contrib.auth import authenticate
from django.core.management import call_command
from django.test import Client
from django.urls import reverse

from exercises.grading.marking import mark
from exercises.grading.rules import Rules
from exercises.store.uploads import files_of
from mechgrader.accounts.models import User
from mechgrader.authoring.models import OwnExercise
from mechgrader.coursework.models import Grade, Practice, ProblemSet
from mechgrader.coursework.queries import own_problems
from mechgrader.coursework.submitting import submit
from mechgrader.regrading.models import Regrade
from tests.releases.basics import row_counts, work_held
from tests.support.coursework import PASSWORD, right_answers, solve_all


def look(token):
    call_command("migrate", check_unapplied=True, verbosity=0)
    seen = {"rows": row_counts(), **work_held(), "marked_again": dict(_marked_again())}
    solve_all()
    bearer = Client(SERVER_NAME="localhost", headers={"Authorization": f"Bearer {token}"})
    seen["pages"] = {**dict(_pages()), "token": bearer.get(reverse("api:exercises")).status_code}
    student = authenticate(username="student3", password=PASSWORD)
    problem = own_problems(student).first()
    attempt = submit(problem=problem, answers=right_answers(problem))
    return seen | {"new_submission": {"id": attempt.id, "score": attempt.marks.score}}


def _marked_again():
    for grade in Grade.objects.filter(is_current=True):
        sent, problem = grade.submission, grade.submission.problem
        marks = mark(
            problem.exercise,
            problem.variant.solved(),
            sent.answers,
            language=sent.language,
            rules=Rules.from_stored(grade.rules, problem.exercise),
            files=files_of(problem.student_id),
        )
        verdicts = {name: result.verdict.value for name, result in marks.results.items()}
        yield str(sent.pk), {"score": marks.score, "verdicts": verdicts}


def _pages():
    for user in User.objects.all():
        client = Client(SERVER_NAME="localhost")
        client.force_login(user)
        for route, *arguments in [("home",), ("own-data",), *_routes(user)]:
            path = reverse(route, args=arguments)
            response = client.get(path, follow=True)
            response.getvalue()
            yield f"{user.username} {path}", response.status_code


def _routes(user):
    yield from (("problem", problem.pk) for problem in own_problems(user))
    yield from (("practice", practice.pk) for practice in Practice.objects.filter(student=user))
    if not user.is_instructor:
        return
    yield from (
        (route, each.course_id) for each in user.enrolments.all() for route in ("course", "gradebook")
    )
    yield from (("edit-exercise", own.pk) for own in OwnExercise.objects.all())
    yield from (("regrade", each.problem_set_id, each.pk) for each in Regrade.objects.all())
    for problem_set in ProblemSet.objects.all():
        yield from ((route, problem_set.pk) for route in ("set", "set-insight"))
        students = User.objects.filter(problems__item__problem_set=problem_set).distinct()
        yield from (("student-work", problem_set.pk, student.pk) for student in students)
