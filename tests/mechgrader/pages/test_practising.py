import pytest
from django.urls import reverse

from mechgrader.courses.services import update_course
from mechgrader.coursework.queries import own_practices
from tests.mechgrader.pages.reading import Page, read, send
from tests.support.coursework import close, right_answers, solve_all, standing


@pytest.fixture
def client(visit, student):
    return visit(student)


def start(client, course, **data):
    page = Page(client.post(reverse("start-practice", args=[course.pk, "screw-jack"]), data, follow=True))
    solve_all()
    return page


def test_practice_gives_verdicts_and_uses_no_attempt(client, course, student, problem):
    assert "being prepared" in start(client, course).text
    practice = own_practices(student).get()
    page = send(client, practice, right_answers(practice), route="practice")
    assert set(page.verdicts.values()) == {"correct"}
    assert standing(problem).attempts_used == 0


def test_practice_resumes_until_new_numbers_are_asked_for(client, course, student, problem):
    start(client, course)
    start(client, course)
    assert own_practices(student).count() == 1
    assert "Earlier numbers" in start(client, course, new="").text
    assert own_practices(student).count() == 2


def test_its_solution_waits_until_the_assigned_problem_is_over(client, course, student, problem):
    start(client, course)
    practice = own_practices(student).get()
    assert "not available now" in read(client, "practice-solution", practice.pk).text
    close(problem.problem_set)
    assert 'id="solution"' in read(client, "practice-solution", practice.pk).html


def test_practice_can_be_turned_off(client, course, student, problem):
    start(client, course)
    practice = own_practices(student).get()
    assert "Practise with" in read(client, "home").text
    update_course(course=course, practice_enabled=False)
    assert "Practise with" not in read(client, "home").text
    assert "Practice is not available" in start(client, course).text
    assert client.get(reverse("practice", args=[practice.pk])).status_code == 404
