"""An address is its owner's to change, and to show."""

import re

import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from mechgrader.rosters.links import use_link
from mechgrader.rosters.mailing import invite, request_reset
from mechgrader.rosters.members import add_member, update_member
from mechgrader.rosters.people import managed_by
from tests.mechgrader.rosters.lists import HEADER, ONE, claim, imported, token_in, user
from tests.support.coursework import PASSWORD, make_user
from tests.support.jobs import run_jobs

pytestmark = pytest.mark.usefixtures("with_mail")


def test_a_new_address_counts_once_its_owner_confirms_it(visit, course, instructor, outsider, mailoutbox):
    imported(course, HEADER + ONE)
    browser = visit(claim(course, "one"))
    for password in ("wrong", PASSWORD):
        browser.post(reverse("own-address"), {"email": "own@example.edu", "password": password})
        run_jobs()
    [message] = mailoutbox
    link = re.search(r"/account/email/\S+", message.body)[0]
    assert (message.to, visit(outsider).post(link).status_code) == (["own@example.edu"], 404)
    assert browser.post(link[:-3] + "zz/").status_code == 404
    assert (browser.get(link).status_code, user("one").email) == (200, "one@example.edu")
    assert [browser.post(link).status_code for _time in range(2)] == [302, 404]
    imported(course, HEADER + ONE)
    assert (user("one").email, user("one").email_in_doubt) == ("own@example.edu", False)
    assert not managed_by(instructor).exists()


def test_an_address_can_be_removed(visit):
    holder = make_user("holder", email="old@example.edu")
    visit(holder).post(reverse("own-address"), {"email": "", "password": PASSWORD})
    assert user("holder").email == ""


@pytest.mark.parametrize(("answer", "resets"), [("yes", 1), ("no", 0)])
def test_changing_a_password_asks_about_an_address_that_an_instructor_confirmed(
    visit, course, instructor, mailoutbox, answer, resets
):
    imported(course, HEADER + ONE.replace("one@", "instructors@"))
    invite(course=course, instructor=instructor)
    run_jobs()
    browser = visit(use_link(token=token_in(mailoutbox.pop().body), password=PASSWORD))
    form = {"old_password": PASSWORD, "new_password1": PASSWORD * 2, "new_password2": PASSWORD * 2}
    assert browser.post(reverse("account"), form).status_code == 200
    assert browser.post(reverse("account"), {**form, "own_address": answer}).status_code == 302
    request_reset("one")
    run_jobs()
    assert len(mailoutbox) == resets


def test_a_username_reveals_neither_a_name_nor_an_address(api, course, instructor, problem_set):
    make_user("theirs", first_name="Uno", last_name="Prova", email="private@example.edu")
    with pytest.raises(ValidationError, match="name too"):
        add_member(course=course, instructor=instructor, details={"username": "theirs"})
    details = {"username": "theirs", "first_name": "Uno", "last_name": "Prova", "student_id": "7"}
    member = add_member(course=course, instructor=instructor, details=details)
    for change in ({}, {"section": "B"}, {"email": "other@example.edu"}, {"email": ""}):
        update_member(member=member, instructor=instructor, details=change)
        for route in ("roster/", "gradebook/", "exports/csv/", "exports/moodle/"):
            reply = api(instructor, f"courses/{course.pk}/{route}")
            assert b"Prova" in reply.content
            assert b"private@" not in reply.content
    assert user("theirs").email == "private@example.edu"
