from datetime import UTC, datetime
from decimal import Decimal

import pytest
from django.utils import timezone

from exercises.catalog import builtin_exercise
from exercises.store.models import ExerciseVersion
from mechgrader.authoring.models import OwnExercise
from mechgrader.coursework.models import Problem, ProblemSet
from mechgrader.coursework.submitting import submit
from tests.mechgrader.pages.reading import read
from tests.mechgrader.planning.steps import THREE, fill, press
from tests.support.coursework import right_answers

SET = {"title": "Week 2", "exercises": THREE, "opens_at": "2090-03-20T09:00", "due_at": "2090-03-24T23:59"}
LATE = {"late_until": "2090-03-27T23:59", "late_penalty": "12.5", "late_penalty_per_day": "5"}
EARLIER_FORM = {
    **SET,
    "attempts_allowed": "2",
    "feedback_release": "at_once",
    "solution_release": "never",
    "follow_through_credit": "50",
}


def authored(owner, slug, *, shared=False):
    source = builtin_exercise("screw-jack").source.replace('slug = "screw-jack"', f'slug = "{slug}"')
    OwnExercise.objects.create(owner=owner, slug=slug, shared=shared, saved_at=timezone.now())
    return ExerciseVersion.objects.create(owner=owner, slug=slug, number=1, source=source, digest=slug)


def unfolded(page):
    return sum(tag == "details" and "open" in attrs for tag, attrs in page.elements)


def test_a_title_and_a_tick_make_a_set_and_the_rest_is_folded_away(teacher, course):
    assert unfolded(read(teacher, "new-set", course.pk)) == 0
    fill(teacher, "new-set", course.pk, {"title": "Week 1", "exercises": ["screw-jack"]})
    made = ProblemSet.objects.get()
    assert made.has_opened()
    assert (made.scoring, made.late_until, made.time_limit) == ("best", None, None)
    assert (made.practice_enabled, made.explorer_enabled, made.items.get().points) == (True, True, 10)
    assert unfolded(read(teacher, "edit-set", made.pk)) == 0


def test_every_option_is_stored_and_survives_saving_again(teacher, course):
    rarer = {"scoring": "last", "time_limit": "45", "units_required": "on", "points-geared-brake": "2.5"}
    fill(teacher, "new-set", course.pk, SET | LATE | rarer, without=["practice_enabled"])
    made = ProblemSet.objects.get()
    assert unfolded(read(teacher, "edit-set", made.pk)) == 3
    assert "The changes are saved" in fill(teacher, "edit-set", made.pk).text
    made.refresh_from_db()
    # Rome's clocks go forward on 26 March 2090.
    assert made.due_at == datetime(2090, 3, 24, 22, 59, tzinfo=UTC)
    assert made.late_until == datetime(2090, 3, 27, 21, 59, tzinfo=UTC)
    assert (made.late_penalty, made.late_penalty_per_day, made.time_limit) == (0.125, 0.05, 45)
    assert (made.scoring, made.practice_enabled, made.explorer_enabled) == ("last", False, True)
    assert [item.points for item in made.items.all()] == [10, Decimal("2.5"), 10]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"late_until": "2090-03-24T23:59"}, "Late work must end after the due date"),
        ({"late_until": "2090-03-26T02:30"}, "The clocks change"),
        ({"late_until": "2090-10-29T02:30"}, "The clocks change"),
        ({**LATE, "due_at": ""}, "work is late only after it"),
        ({"late_penalty_per_day": "10"}, "Say until when late work is taken"),
        ({**LATE, "late_penalty": "nan"}, "Enter a number"),
        ({**LATE, "late_penalty": "120"}, "less than or equal to 100"),
        ({"time_limit": "0"}, "greater than or equal to 1"),
        ({"draw": "4"}, "fewer than the 3 exercises"),
        ({"draw": "2", "points-screw-jack": "5"}, "the same points"),
        ({"points-screw-jack": "-1"}, "greater than or equal to 0"),
    ],
)
def test_options_that_do_not_go_together_are_refused_in_plain_sight(teacher, course, change, message):
    page = fill(teacher, "new-set", course.pk, SET | change)
    assert message in page.text
    assert unfolded(page)
    assert not ProblemSet.objects.exists()


def test_a_post_without_the_newer_fields_takes_their_defaults_or_leaves_them(teacher, course):
    press(teacher, "new-set", course.pk, EARLIER_FORM)
    made = ProblemSet.objects.get()
    assert (made.attempts_allowed, made.practice_enabled, made.scoring) == (2, True, "best")
    ProblemSet.objects.update(time_limit=30, scoring="last", explorer_enabled=False)
    press(teacher, "edit-set", made.pk, EARLIER_FORM | {"title": "Week 3"})
    stored = ProblemSet.objects.values_list(
        "title", "time_limit", "scoring", "practice_enabled", "explorer_enabled"
    )
    assert stored.get() == ("Week 3", 30, "last", True, False)


def test_a_date_that_is_not_touched_keeps_its_seconds_and_its_hour(teacher, make_set):
    second_half_past_two = datetime(2090, 10, 29, 1, 30, 59, tzinfo=UTC)
    problem_set = make_set(due_at=second_half_past_two)
    fill(teacher, "edit-set", problem_set.pk, {"title": "Renamed"})
    assert ProblemSet.objects.values_list("title", "due_at").get() == ("Renamed", second_half_past_two)


def test_each_student_can_be_given_a_few_of_the_exercises(teacher, course, student):
    fill(teacher, "new-set", course.pk, SET | {"draw": "2"})
    assert Problem.objects.filter(student=student).count() == 2


def test_own_and_shared_exercises_are_offered_and_private_ones_are_not(
    teacher, course, instructor, other_instructor
):
    own, shared = authored(instructor, "jack"), authored(other_instructor, "jack", shared=True)
    authored(other_instructor, "private")
    page = fill(teacher, "new-set", course.pk, SET | {"exercises": [f"private--{other_instructor.pk}"]})
    assert "Select a valid choice" in page.text
    assert "Shared by colleagues" in page.text
    fill(teacher, "new-set", course.pk, SET | {"exercises": ["jack", f"jack--{other_instructor.pk}"]})
    assert [item.version for item in ProblemSet.objects.get().items.all()] == [own, shared]


def test_a_large_library_stays_within_what_a_post_may_hold(teacher, course, instructor, settings):
    for number in range(110):
        authored(instructor, f"jack-{number:03}")
    page = read(teacher, "new-set", course.pk)
    fields = [a for tag, a in page.elements if tag == "input" and ("checked" in a or a["type"] != "checkbox")]
    assert len(fields) < settings.DATA_UPLOAD_MAX_NUMBER_FIELDS
    fill(teacher, "new-set", course.pk, SET | {"exercises": ["jack-109"]})
    assert ProblemSet.objects.get().items.get().questions is None


def test_a_change_of_marking_points_to_the_regrade_once_there_are_marks(teacher, problem):
    pk, pointer = problem.problem_set.pk, "Mark them again under Regrade"
    assert pointer not in fill(teacher, "edit-set", pk, {"follow_through_credit": "80"}).text
    submit(problem=problem, answers=right_answers(problem))
    assert pointer not in fill(teacher, "edit-set", pk, {"title": "Renamed"}).text
    assert pointer in fill(teacher, "edit-set", pk, {"follow_through_credit": "50"}).text
