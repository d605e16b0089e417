from datetime import UTC, datetime

import pytest
from django.urls import reverse

from exercises.store.models import Status, Variant
from mechgrader.courses.queries import courses_taught
from mechgrader.coursework.models import ProblemSet
from mechgrader.coursework.submitting import submit
from tests.mechgrader.pages.reading import Page, read
from tests.support.coursework import right_answers, solve_all

SET = {
    "title": "Week 2",
    "exercises": ["screw-jack", "geared-brake"],
    "opens_at": "2090-01-10T09:00",
    "due_at": "2090-07-10T23:59",
}


@pytest.fixture
def client(visit, instructor):
    return visit(instructor)


def fill(client, route, arguments, **changes):
    values = {**read(client, route, *arguments).values, **changes}
    return Page(client.post(reverse(route, args=arguments), values, follow=True))


def test_a_new_course_says_what_to_do_next(client, instructor):
    assert "You have no courses yet" in read(client, "home").text
    page = fill(client, "new-course", [], name="Meccanica", time_zone="Europe/Rome")
    course = courses_taught(instructor).get()
    assert (course.time_zone, course.practice_enabled) == ("Europe/Rome", True)
    assert f"http://testserver/join/{course.join_code}/" in page.html
    assert "No problem sets yet" in page.text


def test_the_settings_turn_practice_off(client, course):
    values = {"name": course.name, "time_zone": course.time_zone}
    response = client.post(reverse("course-settings", args=[course.pk]), values, follow=True)
    assert "Practice is off" in Page(response).text


def test_dates_are_typed_and_shown_in_the_zone_of_the_course(client, visit, course, student):
    fill(client, "new-set", [course.pk], **SET)
    problem_set = ProblemSet.objects.get()
    assert problem_set.opens_at == datetime(2090, 1, 10, 8, 0, tzinfo=UTC)
    assert problem_set.due_at == datetime(2090, 7, 10, 21, 59, tzinfo=UTC)
    assert "Due Mon 10 Jul 2090, 23:59 CEST" in read(visit(student), "home").text
    italian = visit(student, headers={"Accept-Language": "it"})
    assert "Apre mar 10 gen 2090, 09:00 CET" in read(italian, "home").text


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"exercises": []}, "Choose at least one exercise"),
        ({"due_at": "2089-01-01T00:00"}, "must come after the opening date"),
        ({"opens_at": "0001-01-01T00:00"}, "Check the year"),
        ({"opens_at": "2027-03-28T02:30"}, "The clocks change"),
        ({"due_at": "", "feedback_release": "after_due"}, "Set a due date"),
        ({"attempts_allowed": "0"}, "greater than or equal to 1"),
        ({"follow_through_credit": "101"}, "less than or equal to 100"),
    ],
)
def test_a_bad_set_names_the_cause_and_keeps_the_form(client, course, change, message):
    page = fill(client, "new-set", [course.pk], **{**SET, **change})
    assert message in page.text
    assert page.values["title"] == "Week 2"
    assert not ProblemSet.objects.exists()


def test_editing_changes_only_what_was_changed(client, make_set):
    problem_set = make_set(follow_through_credit=0.57, units_required=True)
    assert read(client, "edit-set", problem_set.pk).values["follow_through_credit"] == "57"
    fill(client, "edit-set", [problem_set.pk], attempts_allowed="5")
    stored = ProblemSet.objects.values_list("attempts_allowed", "follow_through_credit", "units_required")
    assert stored.get() == (5, 0.57, True)


def test_progress_is_polled_until_the_variants_are_solved(client, course, student, classmate):
    page = fill(client, "new-set", [course.pk], **SET)
    assert "0 of 4" in page.text
    assert "hx-get" in page.html
    solve_all()
    page = read(client, "set-progress", ProblemSet.objects.get().pk)
    assert "numbers are ready" in page.text
    assert "hx-get" not in page.html


def test_failed_variants_can_be_tried_again(client, problem_set):
    Variant.objects.update(status=Status.FAILED, error="The solver failed.")
    assert "2 problems could not be prepared" in read(client, "set", problem_set.pk).text
    response = client.post(reverse("set-retry", args=[problem_set.pk]), follow=True)
    assert "0 of 2" in Page(response).text


def test_scores_and_work_show_before_the_students_see_them(client, make_set, student):
    problem_set = make_set(feedback_release="after_due")
    problem = student.problems.get()
    right = right_answers(problem)
    submit(problem=problem, answers={"power": right["power"]})
    assert "student 1.25 (1) 1.25" in read(client, "set", problem_set.pk).text  # 1 of 8, out of 10.
    assert f"{right['power']} Correct." in read(client, "student-work", problem_set.pk, student.pk).text


def test_a_set_is_deleted_only_without_submissions(client, make_set, problem):
    submit(problem=problem, answers=right_answers(problem))
    for problem_set in (problem.problem_set, make_set(title="Spare")):
        client.post(reverse("delete-set", args=[problem_set.pk]))
    assert ProblemSet.objects.get() == problem.problem_set


@pytest.mark.usefixtures("solved_at_once")
def test_the_catalog_previews_each_exercise(client):
    assert read(client, "catalog").html.count('class="schematic"') >= 3
    assert "= 1.776 N·m".replace(" ", "") in read(client, "exercise", "screw-jack").text.replace(" ", "")
    url = reverse("exercise", args=["screw-jack"])
    assert "seed 7" in Page(client.get(url, {"seed": 7})).text
    assert {client.get(url, {"seed": seed}).status_code for seed in ("x", "-1", "9" * 19)} == {400}
    assert client.get(reverse("exercise", args=["nothing"])).status_code == 404


def test_the_catalog_is_of_use_without_a_worker(client, settings):
    settings.SOLVE_WAIT = 0
    assert "Screw jack" in read(client, "catalog").text
    response = client.get(reverse("exercise", args=["screw-jack"]))
    assert response.status_code == 503
    assert "No worker answered" in Page(response).text
