"""A set asks the questions that its instructor ticks."""

import pytest
from django.urls import reverse

from mechgrader.coursework.models import ProblemSet
from mechgrader.coursework.practice import start_practice
from mechgrader.coursework.problem_sets import Choice
from mechgrader.coursework.queries import own_problems
from mechgrader.coursework.submitting import submit
from tests.mechgrader.pages.reading import Page, read
from tests.support.coursework import refusal_of, right_answers, solve_all


def post_set(client, course, questions):
    values = read(client, "new-set", course.pk).values
    values |= {"title": "Week 2", "exercises": ["screw-jack"], "questions-screw-jack": questions}
    return Page(client.post(reverse("new-set", args=[course.pk]), values, follow=True))


def fields_of(page):
    return [attrs["data-question"] for _tag, attrs in page.elements if "data-question" in attrs]


@pytest.fixture
def problem_set(make_set):
    return make_set(exercises=[Choice("screw-jack", questions=["power", "raise_torque"])])


def test_the_sheet_has_the_ticked_questions_in_working_order(visit, instructor, course, student):
    post_set(visit(instructor), course, ["power", "helix_angle"])
    solve_all()
    assert fields_of(read(visit(student), "problem", own_problems(student).get().pk)) == [
        "helix_angle",
        "power",
    ]


def test_an_exercise_with_no_question_ticked_is_refused(visit, instructor, course):
    assert "Screw jack: choose at least one of its questions" in post_set(visit(instructor), course, []).text
    assert not ProblemSet.objects.exists()


def test_the_score_is_out_of_the_chosen_questions(problem):
    assert submit(problem=problem, answers={"power": right_answers(problem)["power"]}).marks.score == 0.5


def test_a_question_that_was_not_chosen_cannot_be_answered(problem):
    assert refusal_of(submit, problem=problem, answers={"energy": "1 J"}) == "unknown_question"


def test_practice_asks_what_the_set_asks(visit, course, student, problem):
    practice = start_practice(course=course, student=student, slug="screw-jack")
    solve_all()
    assert fields_of(read(visit(student), "practice", practice.pk)) == ["raise_torque", "power"]
