"""No change to a set loses a submission or an override, or a draft without a word."""

from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from django.utils import timezone

from exercises.store.models import Variant
from mechgrader.coursework.drafts import save_draft
from mechgrader.coursework.items import add_items, change_item, move_item, redraw_item, remove_item
from mechgrader.coursework.models import Draft, Grade, Override
from mechgrader.coursework.problem_sets import delete_problem_set, update_item
from mechgrader.coursework.queries import own_problems
from mechgrader.coursework.submitting import submit
from tests.mechgrader.pages.reading import read
from tests.mechgrader.planning.steps import THREE, fill, numbers, press, slugs
from tests.support.coursework import refusal_of, right_answers, solve_all

LOSING = {
    "remove": remove_item,
    "redraw": redraw_item,
    "other questions": lambda item, **options: change_item(item, questions=["power"], points=1, **options),
    "delete the set": lambda item, discard_drafts=False: delete_problem_set(
        problem_set=item.problem_set, discard_drafts=discard_drafts
    ),
}


@pytest.fixture
def problem_set(make_set):
    return make_set(exercises=THREE)


@pytest.fixture
def problem(problem_set, student):
    return own_problems(student).get(item__position=1)


@pytest.mark.parametrize("change", LOSING)
@pytest.mark.parametrize("work", ["submission", "override", "of a dropped student"])
def test_work_is_never_lost(problem, course, change, work):
    if work == "override":
        Override.objects.create(problem=problem, score=1, reason="Oral exam")
    else:
        submit(problem=problem, answers=right_answers(problem))
    if work == "of a dropped student":
        course.enrolments.filter(user=problem.student).update(dropped_at=timezone.now())
    before = numbers()
    assert refusal_of(LOSING[change], item=problem.item, discard_drafts=True) == "has_submissions"
    problem.item.refresh_from_db()
    assert (numbers(), problem.item.questions, problem.item.points) == (before, None, 10)


@pytest.mark.parametrize("change", LOSING)
def test_a_draft_goes_only_with_consent(problem, change):
    save_draft(problem=problem, answers={"power": "3 kW"})
    assert refusal_of(LOSING[change], item=problem.item) == "has_drafts"
    assert Draft.objects.get().answers == {"power": "3 kW"}
    LOSING[change](problem.item, discard_drafts=True)
    assert not Draft.objects.exists()
    assert Variant.objects.count() == len(numbers())


def test_the_page_asks_before_it_discards_drafts(teacher, problem):
    save_draft(problem=problem, answers={"power": "3 kW"})
    assert "Drafts with answers: 1 student" in read(teacher, "edit-set", problem.problem_set.pk).text
    assert "1 student has answers in a draft" in press(teacher, "remove-item", problem.item_id).text
    assert "Students keep their numbers" in fill(teacher, "edit-item", problem.item_id, {"points": "3"}).text
    assert Draft.objects.exists()
    press(teacher, "remove-item", problem.item_id, {"discard_drafts": "on"})
    assert slugs(problem.problem_set) == [(1, "geared-brake"), (2, "rocker-cam")]


def test_answers_to_the_old_numbers_are_not_marked_against_the_new(problem, student):
    answers, seen = right_answers(problem), timezone.now()
    student.problems.update(solution_seen_at=seen)
    save_draft(problem=problem, answers={"power": " "})
    others = numbers(item__position__gt=1)
    redraw_item(problem.item)
    solve_all()
    assert refusal_of(submit, problem=problem, answers=answers) == "not_found"
    assert student.problems.get(item__position=1).solution_seen_at == seen
    assert others < numbers()


def test_adding_moving_and_removing_leave_the_work_on_other_items(teacher, problem_set, problem):
    submit(problem=problem, answers=right_answers(problem))
    before = numbers()
    fill(teacher, "add-items", problem_set.pk, {"exercises": ["slider-crank"]})
    press(teacher, "move-item", problem.item_id, {"position": "3"})
    assert slugs(problem_set) == list(
        enumerate(["geared-brake", "rocker-cam", "screw-jack", "slider-crank"], 1)
    )
    assert len(numbers()) == 8
    remove_item(problem_set.items.get(position=4))
    assert (numbers(), Grade.objects.get().score) == (before, 1)


def test_the_limits_of_a_set_are_kept(make_set):
    problem_set = make_set()
    item = problem_set.items.get()
    assert refusal_of(remove_item, item=item) == "last_item"
    with pytest.raises(ValidationError, match="from 1 to 50"):
        add_items(problem_set=problem_set, exercises=["screw-jack"] * 50)
    with pytest.raises(ValidationError, match="from 1 to 1"):
        move_item(item, position=2)
    delete_problem_set(problem_set=problem_set)
    assert refusal_of(redraw_item, item=item) == "not_found"


def test_new_rules_mark_later_attempts_and_leave_earlier_marks(teacher, problem, student):
    power = float(right_answers(problem)["power"].split()[0])
    submit(problem=problem, answers={"power": f"{1.04 * power:.6e}"})
    page = fill(teacher, "edit-item", problem.item_id, {"tolerance-power": "± 5 %", "weight-power": "3"})
    assert "Mark them again under Regrade" in page.text
    assert (page.values["tolerance-power"], page.values["weight-power"]) == ("5%", "3")
    submit(problem=own_problems(student).get(pk=problem.pk), answers={"power": f"{1.041 * power:.6e}"})
    assert list(Grade.objects.order_by("pk").values_list("score", flat=True)) == [0, 3 / 10]


def test_a_question_that_is_no_longer_asked_takes_its_settings_along(problem):
    update_item(problem.item, tolerances={"power": "5%", "energy": "1%"}, weights={"power": 2})
    assert change_item(problem.item, questions=["energy"])
    assert (problem.item.tolerances, problem.item.weights) == ({"energy": {"relative": "1%"}}, {})


@pytest.mark.parametrize(
    "change",
    [
        {"points": Decimal(-1)},
        {"points": Decimal("NaN")},
        {"tolerances": {"self_locking": "1%"}},
        {"tolerances": {"nothing": "1%"}},
        {"tolerances": {"power": {"absolute": "2 kg"}}},
        {"tolerances": {"power": 0.02}},
        {"weights": {"power": -1}},
        {"weights": {"power": float("nan")}},
        {"weights": {"power": "2"}},
    ],
)
def test_a_bad_rule_is_named_and_changes_nothing(problem, change):
    with pytest.raises(ValidationError) as caught:
        update_item(problem.item, **{"points": Decimal(1), **change})
    assert list(caught.value.message_dict) == list(change)
    assert (problem.item.points, problem.item.tolerances, problem.item.weights) == (10, {}, {})


def test_some_question_must_count(problem):
    with pytest.raises(ValidationError, match="weight above zero"):
        update_item(problem.item, weights=dict.fromkeys(problem.exercise.asked, 0))
