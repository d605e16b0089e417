from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest
from django.core.exceptions import ValidationError
from django.utils import timezone

from exercises.store.analyses import request_analysis
from exercises.store.analysing import analyse_pending
from exercises.store.models import Analysis, AssignedRecording
from exercises.store.versions import builtin_version
from mechgrader.courses.models import Course
from mechgrader.courses.services import create_course, join_course, update_course
from mechgrader.coursework.item_pools import Pooling
from mechgrader.coursework.items import change_item
from mechgrader.coursework.models import Extension, Problem, ProblemSet, Submission
from mechgrader.coursework.problem_sets import OPTIONS, Choice, delete_problem_set
from mechgrader.coursework.submitting import submit
from mechgrader.planning.copying import copy_course, copy_set, shifted
from tests.mechgrader.pages.reading import read
from tests.mechgrader.planning.steps import ONE_THREAD, fill
from tests.mechgrader.rig.files import uploaded
from tests.support.coursework import right_answers, solve_all

ROME, NEW_YORK = ZoneInfo("Europe/Rome"), ZoneInfo("America/New_York")
DATES = {
    "opens_at": datetime(2026, 10, 12, 9, 0, tzinfo=ROME),
    "due_at": datetime(2026, 10, 19, 23, 59, tzinfo=ROME),
    "late_until": datetime(2026, 10, 26, 23, 59, tzinfo=ROME),
}
RULES = {"late_penalty": 0.1, "scoring": "last", "time_limit": 30, "practice_enabled": False}
JACK = Choice("screw-jack", 4, ["power"], tolerances={"power": "5%"}, weights={"power": 2}, ranges=ONE_THREAD)


def utc(*parts):
    return datetime(*parts, tzinfo=UTC)


def contents(problem_set):
    fields = (
        "position",
        "version",
        "points",
        "questions",
        "tolerances",
        "weights",
        "ranges",
        "item_pool__draw",
    )
    options = {name: getattr(problem_set, name) for name in OPTIONS if name not in DATES}
    return options, list(problem_set.items.values_list(*fields))


@pytest.fixture
def original(make_set):
    return make_set(
        exercises=[JACK, "geared-brake", "rocker-cam"], pools=[Pooling(1, [2, 3])], **DATES, **RULES
    )


def test_the_options_are_all_the_fields_of_a_set():
    assert {field.name for field in ProblemSet._meta.fields} == {*OPTIONS, "id", "course", "created_at"}


def test_a_course_goes_to_the_next_term_at_the_same_times_on_the_clock(
    teacher, original, course, instructor, assistant
):
    update_course(course=course, explorer_access="always", practice_enabled=False)
    fill(teacher, "copy-course", course.pk, {"name": "Spring", "day": "2027-03-15"})
    spring = Course.objects.get(name="Spring")
    copied = spring.problem_sets.get()
    # From summer time to winter time, and for the last date the other way about.
    assert [getattr(copied, name) for name in DATES] == [
        utc(2027, 3, 15, 8, 0),
        utc(2027, 3, 22, 22, 59),
        utc(2027, 3, 29, 21, 59),
    ]
    assert contents(copied) == contents(original)
    assert (spring.time_zone, spring.explorer_access, spring.practice_enabled) == (
        "Europe/Rome",
        "always",
        False,
    )
    assert [enrolment.user for enrolment in spring.enrolments.all()] == [instructor]
    assert spring.join_code != course.join_code
    join_course(course=spring, user=assistant)
    assert assistant.problems.count() == 2
    assert original.item_pools.get().items.count() == 2


@pytest.mark.parametrize(
    ("days", "opening", "closing"),
    [
        (27, utc(2027, 3, 28, 0, 30), utc(2027, 3, 28, 1, 30)),  # 02:30 is skipped.
        (244, utc(2027, 10, 31, 0, 30), utc(2027, 10, 31, 1, 30)),  # It comes twice.
    ],
)
def test_where_the_clocks_change_the_students_get_the_longer_reading(days, opening, closing):
    moment = utc(2027, 3, 1, 1, 30)
    assert shifted(moment, days, (ROME, ROME), is_opening=True) == opening
    assert shifted(moment, days, (ROME, ROME), is_opening=False) == closing


def test_a_copy_in_another_zone_keeps_the_time_on_the_clock(teacher, original, instructor):
    abroad = create_course(instructor=instructor, name="Abroad", time_zone=NEW_YORK.key)
    fill(teacher, "copy-set", original.pk, {"course": abroad.pk, "day": "2026-10-13"})
    assert abroad.problem_sets.get().due_at == utc(2026, 10, 21, 3, 59)


def test_a_copy_in_the_same_course_has_new_numbers_and_no_work(teacher, problem, course, student):
    submit(problem=problem, answers=right_answers(problem))
    Extension.objects.create(problem_set=problem.problem_set, student=student, extra_attempts=1)
    fill(teacher, "copy-set", problem.problem_set.pk, {"course": course.pk, "title": "Again"})
    solve_all()
    assert ProblemSet.objects.get(title="Again").opens_at > timezone.now()
    assert len(set(Problem.objects.values_list("variant__fingerprint"))) == 4
    assert (Submission.objects.count(), Extension.objects.count()) == (1, 1)


def test_a_set_is_copied_only_to_a_course_that_one_teaches(teacher, problem_set, other_instructor):
    theirs = create_course(instructor=other_instructor, name="Theirs")
    assert "Select a valid choice" in fill(teacher, "copy-set", problem_set.pk, {"course": theirs.pk}).text
    assert ProblemSet.objects.count() == 1


def test_a_copy_that_fails_leaves_nothing(teacher, original, course, instructor):
    with pytest.raises(ValidationError, match="100 years"):
        copy_course(course=course, instructor=instructor, name="Never", days=10**12)
    assert (
        "100 years" in fill(teacher, "copy-set", original.pk, {"course": course.pk, "day": "0001-01-01"}).text
    )
    assert (Course.objects.count(), ProblemSet.objects.count()) == (1, 1)


def test_a_course_without_sets_is_copied_too(teacher, course):
    assert "day" not in read(teacher, "copy-course", course.pk).values
    fill(teacher, "copy-course", course.pk)
    assert Course.objects.count() == 2


def test_a_recording_is_shared_with_the_copy_and_lasts_as_long_as_either(
    teacher, make_set, instructor, course
):
    rig = builtin_version("cam-test-rig")
    analyse_pending(
        request_analysis(upload=uploaded(instructor), version=rig, parameters={"law": "cycloidal"}).pk
    )
    first = make_set(exercises=[Choice(rig.slug, questions=["mean_speed"], recording=Analysis.objects.get())])
    item = first.items.get()
    with pytest.raises(ValidationError, match="Nothing is drawn"):
        change_item(item, ranges={"law": ["cycloidal"]})
    with pytest.raises(ValidationError, match="one question on the recording"):
        change_item(item, questions=["lvdt_gain"])
    assert "The changes are saved" in fill(teacher, "edit-item", item.pk, {"points": "2"}).text
    read(teacher, "set-preview", first.pk)
    second = copy_set(problem_set=first, course=course, days=7)
    delete_problem_set(problem_set=first)
    assert second.items.get().recording == AssignedRecording.objects.get()
    read(teacher, "set-preview", second.pk)
    delete_problem_set(problem_set=second)
    assert not AssignedRecording.objects.exists()
