from datetime import UTC, datetime

import pytest
from django.urls import reverse

from mechgrader.coursework.models import Extension
from mechgrader.coursework.queries import own_problems
from mechgrader.coursework.standing import open_solution
from mechgrader.coursework.submitting import submit
from tests.mechgrader.pages.reading import Page, read
from tests.support.coursework import change, close, refusal_of, right_answers, wrong_answers

SUMMER = "2099-07-01T12:00"  # 10:00 UTC, in Rome.


def post(client, problem_set, students, **fields):
    values = {"students": [student.pk for student in students], **fields}
    return Page(client.post(reverse("set-extensions", args=[problem_set.pk]), values, follow=True))


def test_the_page_grants_several_keeps_what_is_left_empty_and_removes(
    visit, instructor, quiz, student, classmate
):
    client = visit(instructor)
    post(client, quiz, [student], extra_minutes="10", reason="<b>Agreed</b>")
    page = post(client, quiz, [student, classmate], due_at=SUMMER, extra_minutes="", reason="")
    assert "saved for 2 students" in page.text
    assert "<b>Agreed</b>" in page.text
    due = datetime(2099, 7, 1, 10, tzinfo=UTC)
    saved = Extension.objects.values_list("student", "due_at", "extra_minutes", "granted_by")
    assert set(saved) == {(student.pk, due, 10, instructor.pk), (classmate.pk, due, 0, instructor.pk)}
    home = read(visit(student), "home")
    assert "(your extension) Time limit: 40 minutes" in home.text
    assert "Agreed" not in home.html
    client.post(reverse("remove-extension", args=[quiz.pk, student.pk]))
    assert Extension.objects.get().student == classmate


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({}, "Give a later due date"),
        ({"due_at": "2001-01-01T12:00"}, "after the set’s own due date"),
        ({"due_at": "2099-03-29T02:30"}, "The clocks change"),
        ({"extra_attempts": "101"}, "100"),
    ],
)
def test_the_page_names_a_fault_and_keeps_the_choice(visit, instructor, problem_set, student, fields, words):
    page = post(visit(instructor), problem_set, [student], **fields)
    assert words in page.text
    assert page.values["students"] == str(student.pk)
    assert not Extension.objects.exists()


def test_an_extension_reopens_the_set_for_that_student_alone(api, instructor, problem, student, classmate):
    problem_set, theirs = problem.problem_set, own_problems(classmate).get()
    change(problem_set, attempts_allowed=1)
    submit(problem=problem, answers=wrong_answers(problem))
    close(problem_set)
    route = f"sets/{problem_set.pk}/extensions/"
    reply = api(instructor, route, {"students": [student.pk], "due_at": SUMMER, "extra_attempts": 1}).json()
    assert reply["extensions"] == api(instructor, route).json()["results"]
    [listed] = api(student, "problems/").json()["results"]
    assert (listed["problem_set"]["due_at"], listed["attempts_allowed"]) == ("2099-07-01T10:00:00Z", 2)
    assert refusal_of(submit, problem=problem, answers=right_answers(problem)) is None
    assert refusal_of(submit, problem=theirs, answers=right_answers(theirs)) == "closed"
    removals = [api(instructor, f"{route}{student.pk}/", method="delete").status_code for _twice in range(2)]
    assert removals == [200, 404]


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ({"students": []}, "students: "),
        ({"students": ["x"]}, "students: "),
        ({"students": [10**30]}, "not students of the course"),
        ({"extra_minutes": 5}, "no time limit"),
        ({"extra_attempts": 10**30}, "extra_attempts: "),
        ({"extra_attempts": 0}, "Give a later due date"),
        ({"extra_minute": 5}, "extra_minute"),
        ({"due_at": "9999-12-31T00:00Z"}, "due_at: "),
        ({"due_at": "0001-01-01T00:00"}, "due_at: "),
        ({"due_at": "2099-10-25T02:30"}, "due_at: "),
        ({"reason": "x" * 501}, "reason: "),
        ({"reason": "\0"}, "reason: "),
        ({"reason": "\ud800"}, "reason: "),
    ],
)
def test_the_api_names_a_fault_and_saves_nothing(api, instructor, problem_set, student, fields, words):
    body = {"students": [student.pk], "extra_attempts": 1, **fields}
    reply = api(instructor, f"sets/{problem_set.pk}/extensions/", body)
    assert reply.status_code == 400
    assert words in reply.json()["error"]["message"]
    assert not Extension.objects.exists()


def test_only_the_courses_instructors_and_only_for_its_students(
    api, instructor, other_instructor, assistant, outsider, problem_set, student
):
    route, body = f"sets/{problem_set.pk}/extensions/", {"students": [student.pk], "extra_attempts": 1}
    for user in (other_instructor, assistant, student):
        replies = (
            api(user, route),
            api(user, route, body),
            api(user, f"{route}{student.pk}/", method="delete"),
        )
        assert [reply.status_code for reply in replies] == [404] * 3
    assert api(instructor, route, {**body, "students": [student.pk, outsider.pk]}).status_code == 400
    assert not Extension.objects.exists()


def test_the_page_says_why_an_extension_may_not_help(visit, instructor, quiz, jack, student, clock):
    clock.advance(minutes=31)
    read(visit(student), "home")
    open_solution(problem=jack, language="en")
    page = post(visit(instructor), quiz, [student], due_at=SUMMER)
    assert "has opened 1 worked solution" in page.text
    assert "time is up" in page.text
