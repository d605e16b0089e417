"""Listing somebody gives an instructor no way into what is not theirs."""

import pytest
from django.core.exceptions import ValidationError

from mechgrader.accounts.services import make_instructor
from mechgrader.courses.services import create_course, join_course
from mechgrader.rosters.links import find_link, print_links
from mechgrader.rosters.members import add_member, update_member
from mechgrader.rosters.people import can_be_mailed, managed_by
from tests.mechgrader.rosters.lists import (
    HEADER,
    ONE,
    claim,
    imported,
    outcomes,
    planned,
    printed_token,
    user,
)
from tests.support.coursework import make_user, refusal_of


def test_an_existing_account_is_enrolled_but_neither_changed_nor_opened(course, instructor):
    theirs = make_user("theirs", first_name="Uno", last_name="Di Prova", email="ONE@example.edu")
    assert outcomes(imported(course, HEADER + ONE)) == [("theirs", "new")]
    imported(course, HEADER + "Unò Altro,Di Prova,one,mine@example.edu,0011")
    update_member(member=theirs.enrolments.get(), instructor=instructor, details={"last_name": "Renamed"})
    theirs.refresh_from_db()
    assert (theirs.get_full_name(), theirs.email) == ("Uno Di Prova", "ONE@example.edu")
    assert (
        refusal_of(print_links, course=course, instructor=instructor, user_ids=[theirs.pk]) == "not_managed"
    )


def test_an_account_that_another_instructor_could_have_opened_is_only_a_likely_match(course, other_course):
    imported(other_course, HEADER + ONE)
    claim(other_course, "one")
    plan = planned(course, HEADER + ONE)
    assert (outcomes(plan), plan.likely) == ([("one-2", "new")], 1)
    assert outcomes(planned(course, HEADER + ONE, accept_likely=True)) == [("one", "new")]


def test_a_course_that_one_was_added_to_vouches_for_nobody(
    course, instructor, other_course, other_instructor
):
    imported(other_course, HEADER + ONE)
    claim(other_course, "one")
    add_member(
        course=other_course,
        instructor=other_instructor,
        details={"username": "instructor"},
        role="instructor",
    )
    assert outcomes(planned(course, HEADER + ONE)) == [("one-2", "new")]


def test_sharing_an_unused_account_voids_its_printed_links(with_mail, course, other_course, instructor):
    imported(other_course, HEADER + ONE)
    token = printed_token(other_course, "one")
    assert outcomes(imported(course, HEADER + ONE)) == [("one", "new")]
    assert find_link(token) is None
    assert print_links(course=course, instructor=instructor) == []
    assert can_be_mailed(user("one"))


def test_without_mail_an_unused_account_is_not_shared_since_nobody_could_open_it(course, other_course):
    imported(other_course, HEADER + ONE)
    assert outcomes(imported(course, HEADER + ONE, accept_likely=True)) == [("one-2", "new")]


@pytest.mark.parametrize("turn", ["joins another course", "was staff", "becomes an instructor"])
def test_an_instructors_say_ends(with_mail, course, other_course, instructor, turn):
    imported(course, HEADER + ONE)
    one = claim(course, "one")
    token = printed_token(course, "one")
    assert (list(managed_by(instructor)), can_be_mailed(one)) == ([one], True)
    if turn == "joins another course":
        join_course(course=other_course, user=one)
    elif turn == "was staff":
        for role in ("assistant", "student"):
            update_member(member=one.enrolments.get(), instructor=instructor, role=role)
    else:
        make_instructor(user=one)
    assert (list(managed_by(instructor)), can_be_mailed(one), find_link(token)) == ([], False, None)


def test_having_been_added_as_staff_to_another_course_ends_the_say_too(course, instructor):
    imported(course, HEADER + ONE)
    claim(course, "one")
    later = create_course(instructor=instructor, name="Next term")
    member = add_member(course=later, instructor=instructor, details={"username": "one"}, role="instructor")
    update_member(member=member, instructor=instructor, role="student")
    assert not managed_by(instructor).exists()


def test_a_co_instructor_gains_nothing_outside_the_course(course, instructor, outsider):
    add_member(course=course, instructor=instructor, details={"username": "OUTSIDER"}, role="instructor")
    assert not user("outsider").is_instructor
    assert not managed_by(outsider).exists()


def test_a_username_under_another_name_is_refused(course, instructor):
    make_user("taken", first_name="Somebody", last_name="Else")
    with pytest.raises(ValidationError, match="Somebody else has this username"):
        add_member(course=course, instructor=instructor, details={"username": "taken", "last_name": "Prova"})


@pytest.mark.parametrize("change", [{"dropped": True}, {"role": "assistant"}])
def test_a_course_keeps_an_instructor_who_can_sign_in(with_mail, course, instructor, outsider, change):
    own = {"member": instructor.enrolments.get(), "instructor": instructor, **change}
    add_member(course=course, instructor=instructor, details={"email": "new@example.edu"}, role="instructor")
    assert refusal_of(update_member, **own) == "last_instructor"
    add_member(course=course, instructor=instructor, details={"username": "outsider"}, role="instructor")
    assert refusal_of(update_member, **own) is None


def test_nobody_becomes_staff_without_a_way_in(course, instructor):
    imported(course, HEADER + ONE)
    staff = {"instructor": instructor, "role": "assistant"}
    assert refusal_of(update_member, member=user("one").enrolments.get(), **staff) == "cannot_sign_in"
    assert (
        refusal_of(add_member, course=course, details={"email": "a@example.edu"}, **staff) == "cannot_sign_in"
    )
