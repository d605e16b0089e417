"""If a student's pages stay the same when a secret changes, they do not carry it in any form."""

import re
from dataclasses import replace
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from exercises.catalog import builtin_slugs
from exercises.store.models import Variant
from mechgrader.accounts.models import User
from mechgrader.coursework.models import Grade
from mechgrader.coursework.submitting import submit
from tests.mechgrader.pages.reading import read
from tests.support.coursework import change, close, right_answers, wrong_answers

PER_REQUEST = re.compile(r'name="csrfmiddlewaretoken" value="\w+"|data-now="\d+"')


def everything_seen(client, problem):
    def url(route):
        return reverse(route, args=[problem.pk])

    responses = [
        client.get(reverse("home")),
        client.get(url("problem")),
        client.get(url("problem"), headers={"HX-Request": "true"}),
        client.get(url("problem-solution"), follow=True),
        client.post(url("problem-draft")),
        *(
            client.post(url("problem-reading"), {"question": name, "text": "1"})
            for name in problem.exercise.questions
        ),
    ]
    assert {response.status_code for response in responses} == {200}
    return [PER_REQUEST.sub("", response.content.decode()) for response in responses]


def change_references_and_seed(problem):
    variant = problem.variant.solved()
    steps = {name: variant.values[name] for name in problem.exercise.steps}
    other = {name: not value if isinstance(value, bool) else value * 3 for name, value in steps.items()}
    stored = replace(variant, values={**variant.values, **other}, seed=1).to_stored()
    Variant.objects.filter(pk=problem.variant_id).update(seed=1, solution=stored)


@pytest.mark.parametrize("slug", builtin_slugs())
def test_no_reference_or_seed_shows_until_the_solution_does(visit, student, make_set, slug):
    problem_set = make_set(exercises=[slug])
    client, problem = visit(student), student.problems.get()
    submit(problem=problem, answers=wrong_answers(problem))
    original = Variant.objects.filter(pk=problem.variant_id).values("seed", "solution").get()
    before = everything_seen(client, problem)
    change_references_and_seed(problem)
    assert everything_seen(client, problem) == before

    close(problem_set)
    changed = everything_seen(client, problem)
    Variant.objects.filter(pk=problem.variant_id).update(**original)
    assert everything_seen(client, problem) != changed


def test_withheld_marks_do_not_show(visit, student, make_set):
    problem_set = make_set(feedback_release="after_due")
    client, problem = visit(student), student.problems.get()
    submit(problem=problem, answers=right_answers(problem))
    before = everything_seen(client, problem)
    Grade.objects.update(score=0, marks={"score": 0, "results": []})
    assert everything_seen(client, problem) == before
    close(problem_set)
    assert "Attempt 1: 0%" in read(client, "problem", problem.pk).text


def test_nothing_of_a_classmate_shows(visit, student, classmate, problem):
    client, theirs = visit(student), classmate.problems.get()
    before = everything_seen(client, problem)
    submit(problem=theirs, answers=right_answers(theirs))
    User.objects.filter(pk=classmate.pk).update(username="renamed", first_name="Renamed")
    assert everything_seen(client, problem) == before


def test_a_set_to_come_shows_only_its_title_and_dates(visit, student, problem):
    change(problem.problem_set, opens_at=timezone.now() + timedelta(days=1))
    client = visit(student)
    text = read(client, "home").text
    assert "Week 1" in text
    assert "Screw jack" not in text
    assert client.get(reverse("problem", args=[problem.pk])).status_code == 404
