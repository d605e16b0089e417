"""The first part of the sample course, and the record of what a database holds.

It uses only what the earliest release had, so that the same steps can fill a database of any release.
"""

from datetime import UTC, datetime

from django.apps import apps

from mechgrader.accounts.services import issue_token
from mechgrader.courses.services import create_course, join_course
from mechgrader.coursework.drafts import save_draft
from mechgrader.coursework.models import Grade, Problem
from mechgrader.coursework.practice import check_practice, start_practice
from mechgrader.coursework.problem_sets import create_problem_set
from mechgrader.coursework.queries import own_problems
from mechgrader.coursework.standing import standing_of
from mechgrader.coursework.submitting import submit
from tests.support.coursework import make_user, right_answers, solve_all, wrong_answers

OPENING = datetime(2020, 1, 2, 3, 4, 5, 678901, tzinfo=UTC)
ODD_TEXT = "2,5 µm \0 \ud800 \U0001f527\r\n\\N"


def problems_of(student, problem_set):
    return list(own_problems(student).filter(item__problem_set=problem_set))


def fill_basics(usernames=("student1", "student2", "student3")):
    """Gives the course, its instructor and its students. Nothing is due, so time changes no score."""
    instructor = make_user("instructor", is_instructor=True)
    course = create_course(instructor=instructor, name="Machine mechanics", time_zone="Europe/Rome")
    students = [join_course(course=course, user=make_user(name)).user for name in usernames]
    exercises = ["screw-jack", "drive-torque", "geared-brake", "slider-crank"]
    first = create_problem_set(course=course, title="Basics", exercises=exercises, opens_at=OPENING)
    solve_all()
    for problem in problems_of(students[0], first):
        assert submit(problem=problem, answers=wrong_answers(problem)).marks.score == 0
        assert submit(problem=problem, answers=right_answers(problem), key="second").marks.score == 1
    for problem in problems_of(students[1], first):
        some = {name: text.replace(".", ",") for name, text in list(right_answers(problem).items())[:2]}
        assert 0 < submit(problem=problem, answers=some, language="it").marks.score < 1
    save_draft(problem=problems_of(students[2], first)[0], answers={"raise_torque": ODD_TEXT, "power": "1 W"})
    practice = start_practice(course=course, student=students[0], slug="screw-jack")
    solve_all()
    practice.refresh_from_db()
    check_practice(practice=practice, answers=right_answers(practice), language="en")
    return course, instructor, students


def record(instructor):
    return {"token": issue_token(user=instructor), "rows": row_counts(), **work_held()}


def row_counts():
    ours = (model for model in apps.get_models() if not model.__module__.startswith("django."))
    return {model._meta.label: model.objects.count() for model in ours}


def work_held():
    problems = {}
    for problem in Problem.objects.filter(variant__status="solved").order_by("pk"):
        held = standing_of(problem)
        problems[str(problem.pk)] = {
            "student": problem.student.username,
            "exercise": problem.variant.slug,
            "parameters": problem.variant.solved().parameters,
            "score": getattr(held, "score", held.best_score),  # At first there were no overrides.
            "draft": held.draft,
        }
    submissions = {
        str(grade.submission_id): {
            "problem": grade.submission.problem_id,
            "submitted_at": grade.submission.submitted_at.isoformat(),
            "answers": grade.submission.answers,
            "score": grade.score,
            "verdicts": {row["question"]: row["verdict"] for row in grade.marks["results"]},
        }
        for grade in Grade.objects.filter(is_current=True).order_by("submission")
    }
    return {"problems": problems, "submissions": submissions}
