"""The screw jack has eight questions of equal weight and is worth ten points: 1.25 each."""

import math

import pytest

from exercises.store.models import Variant
from mechgrader.coursework import submitting
from mechgrader.coursework.models import Grade, Item, Submission
from mechgrader.coursework.problem_sets import update_item
from mechgrader.coursework.scores import score_table
from mechgrader.regrading.reporting import effect_of
from tests.support.coursework import refusal_of

DOUBLED_ENERGY = ("(2*pi*height / lead)", "(4*pi*height / lead)")


def move_unsolved(item, version):
    Item.objects.filter(pk=item.pk).update(version=version)
    Variant.objects.filter(problem__item=item).update(version=version, slug=version.slug)


def allow(problem_set, **percents):
    """Set these tolerances on every item."""
    for item in problem_set.items.all():
        update_item(item, tolerances={name: {"relative": f"{each}%"} for name, each in percents.items()})


def points(problem_set):
    """By username, as the gradebook has them."""
    return {row.student.username: pytest.approx(row.points) for row in score_table(problem_set).rows}


def foreseen(regrade):
    """Each affected student's points before, after, and after with no score lowered."""
    return {total.student_id: pytest.approx(total[1:]) for total in effect_of(regrade).affected}


def records():
    """All that a student's marks rest on."""
    return (
        list(Grade.objects.filter(is_current=True).order_by("pk").values()),
        list(Submission.objects.order_by("pk").values()),
        list(Variant.objects.order_by("pk").values()),
        list(Item.objects.order_by("pk").values_list("version", "questions")),
    )


def energy_by_hand(problem):
    given = Variant.objects.get(pk=problem.variant_id).solved().values
    slope = math.atan(given["lead"] / (2 * math.pi * given["mean_radius"])) + math.atan(given["friction"])
    torque = given["mass"] * 9.81 * given["mean_radius"] * math.tan(slope)
    return torque * 2 * math.pi * given["height"] / given["lead"]


def energy_stored(problem):
    return Variant.objects.get(pk=problem.variant_id).solved().values["energy"]


def crash(*_arguments, **_options):
    raise ZeroDivisionError


def send_to_a_broken_grader(problem, answers):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(submitting, "mark", crash)
        assert refusal_of(submitting.submit, problem=problem, answers=answers) == "grading_failed"
