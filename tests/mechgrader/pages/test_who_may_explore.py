from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from exercises.catalog import builtin_exercise
from exercises.store.models import ExerciseVersion
from mechgrader.courses.services import create_course, join_course, update_course
from mechgrader.coursework.practice import start_practice
from tests.mechgrader.pages.reading import read
from tests.support.coursework import change, close, solve_all

JACK = "/explorer/screw-jack/"
WAYS_IN = [JACK, f"{JACK}update/", f"{JACK}torques.csv", f"{JACK}efficiency.svg"]


def gets_in(client):
    statuses = {client.get(path).status_code for path in WAYS_IN}
    assert statuses in ({200}, {403})
    return statuses == {200}


def links(page):
    return [attrs["href"] for tag, attrs in page.elements if tag == "a" and "/explorer/" in attrs["href"]]


@pytest.mark.parametrize(
    ("access", "before", "during", "after"),
    [("never", False, False, False), ("outside_sets", True, False, True), ("always", True, True, True)],
)
def test_the_setting_decides_through_a_sets_life(
    visit, course, student, problem_set, access, before, during, after
):
    update_course(course=course, explorer_access=access)
    client = visit(student)
    assert gets_in(client) == during
    assert client.get("/explorer/geared-brake/").status_code == (403 if access == "never" else 200)
    change(problem_set, due_at=None)
    assert gets_in(client) == during
    change(problem_set, opens_at=timezone.now() + timedelta(days=1))
    assert gets_in(client) == before
    close(problem_set)
    assert gets_in(client) == after


@pytest.mark.parametrize("access", ["never", "outside_sets"])
def test_a_second_course_gives_no_way_round_an_open_set(
    visit, course, other_instructor, student, problem_set, access
):
    update_course(course=course, explorer_access=access)
    generous = create_course(instructor=other_instructor, name="Other", explorer_access="always")
    join_course(course=generous, user=student)
    assert not gets_in(visit(student))
    close(problem_set)
    assert gets_in(visit(student))


def test_another_exercises_page_gives_no_way_round(visit, course, student, problem_set):
    update_course(course=course, explorer_access="outside_sets")
    client = visit(student)
    assert client.get("/explorer/geared-brake/torques.csv?exercise=screw-jack").status_code == 404
    reply = client.get("/explorer/geared-brake/update/?slug=screw-jack&lead=6&study-of=lead")
    assert "helix" not in reply.content.decode().lower()


def test_an_instructors_copy_withholds_the_mechanism(visit, course, instructor, student, problem_set):
    update_course(course=course, explorer_access="outside_sets")
    source = builtin_exercise("screw-jack").source.replace('slug = "screw-jack"', 'slug = "my-jack"')
    copy = ExerciseVersion.objects.create(
        slug="my-jack", number=1, source=source, digest="x", owner=instructor
    )
    problem_set.items.update(version=copy)
    assert not gets_in(visit(student))


def test_a_course_that_one_is_not_in_allows_nothing(visit, course, outsider):
    update_course(course=course, explorer_access="always")
    assert not gets_in(visit(outsider))


def test_a_student_sees_links_only_where_they_lead_in(visit, course, student, problem):
    practice = start_practice(course=course, student=student, slug="screw-jack")
    solve_all()
    client = visit(student)

    def offered():
        pages = [("home",), ("problem", problem.pk), ("practice", practice.pk)]
        return [links(read(client, *page)) for page in pages]

    assert offered() == [[], [], []]
    update_course(course=course, explorer_access="outside_sets")
    assert offered() == [["/explorer/"], [], []]
    listed = links(read(client, "explorers"))
    assert JACK not in listed
    assert "/explorer/geared-brake/" in listed
    assert "once that set closes" in client.get(JACK).content.decode()
    close(problem.problem_set)
    assert offered() == [["/explorer/"], [JACK], [JACK]]
    [own] = links(read(client, "problem-solution", problem.pk))
    settings = client.get(own.replace("?", "update/?")).json()["motion"]["settings"]
    assert settings["lead"] == pytest.approx(1000 * problem.variant.solved().values["lead"])


def test_the_instructor_sets_it_and_it_starts_off(visit, instructor, course):
    client = visit(instructor)
    values = read(client, "course-settings", course.pk).values
    assert values["explorer_access"] == "never"
    changed = {**values, "time_zone": "UTC", "explorer_access": "outside_sets"}
    client.post(reverse("course-settings", args=[course.pk]), changed)
    assert "The explorer is on, except for open sets" in read(client, "course", course.pk).text
