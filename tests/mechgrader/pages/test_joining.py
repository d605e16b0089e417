import pytest
from django.urls import reverse

from mechgrader.accounts.models import User
from mechgrader.courses.queries import students_of
from tests.mechgrader.pages.reading import Page, read
from tests.support.coursework import PASSWORD

NEWCOMER = {
    "first_name": "New",
    "last_name": "Student",
    "username": "newcomer",
    "password": PASSWORD,
    "password_again": PASSWORD,
}


def join(client, course, **values):
    return client.post(reverse("join", args=[course.join_code]), values, follow=True)


def test_whoever_registers_late_gets_their_problems(client, course, problem_set):
    text = Page(join(client, course, **NEWCOMER, is_instructor="on")).text
    assert "You have joined Machine mechanics" in text
    assert "Screw jack" in text
    assert not User.objects.get(username="newcomer").is_instructor


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"username": "STUDENT"}, "That username is taken"),
        ({"username": "two words"}, "Enter a valid username"),
        ({"password_again": "another"}, "The two passwords differ"),
        ({"password": "short", "password_again": "short"}, "too short"),
    ],
)
def test_a_bad_registration_names_the_cause(client, course, student, change, message):
    page = Page(join(client, course, **{**NEWCOMER, **change}))
    assert message in page.text
    assert page.values["first_name"] == "New"
    assert PASSWORD not in page.html
    assert list(students_of(course)) == [student]


def test_an_account_joins_by_the_button_and_not_by_the_link_alone(visit, course, outsider):
    client = visit(outsider)
    assert "You are not in a course yet" in read(client, "home").text
    read(client, "join", course.join_code)
    assert not students_of(course)
    join(client, course)
    assert list(students_of(course)) == [outsider]


@pytest.mark.parametrize(("action", "status"), [("close", 403), ("renew", 404)])
def test_a_closed_or_replaced_link_makes_no_account(client, visit, course, instructor, action, status):
    visit(instructor).post(reverse("course-joining", args=[course.pk]), {"action": action})
    assert join(client, course, **NEWCOMER).status_code == status
    assert not User.objects.named("newcomer").exists()


def test_signing_in_changing_the_password_and_signing_out(client, student):
    wrong = client.post(reverse("sign-in"), {"username": "student", "password": "wrong"})
    assert "The username or the password is wrong" in Page(wrong).text
    account = {"username": "Student", "password": PASSWORD, "next": "https://elsewhere.invalid/"}
    assert client.post(reverse("sign-in"), account).url == "/"
    new = PASSWORD[::-1]
    client.post(reverse("account"), {"old_password": PASSWORD, "new_password1": new, "new_password2": new})
    assert User.objects.get(pk=student.pk).check_password(new)
    assert "My problem sets" in read(client, "home").text
    client.post(reverse("sign-out"))
    assert client.get(reverse("home")).status_code == 302


def test_the_chosen_language_is_kept(client, db):
    client.post(reverse("language"), {"language": "it"})
    page = read(client, "sign-in")
    assert ("html", {"lang": "it"}) in page.elements
    assert "Nome utente" in page.text
