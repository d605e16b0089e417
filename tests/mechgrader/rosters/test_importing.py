from concurrent.futures import ThreadPoolExecutor

import pytest
from django.db import connection

from mechgrader.accounts.models import User
from mechgrader.courses.queries import students_of
from mechgrader.courses.services import create_course, join_course
from mechgrader.coursework.models import Submission
from mechgrader.coursework.submitting import submit
from mechgrader.rosters.importing import BadRowsError
from mechgrader.rosters.members import update_member
from tests.mechgrader.rosters.lists import HEADER, ONE, TWO, imported, outcomes, planned, registered, user
from tests.support.coursework import refusal_of, right_answers

CANVAS = 'Student,ID,SIS User ID,SIS Login ID,Section,Week 1 (501)\n"Di Prova, Unò",7,0011,one,A,\n'
MOODLE = "First name,Last name,ID number,Email address\nUnò,Di Prova,0011,one@example.edu\n"


def test_newcomers_get_an_account_without_a_password_and_their_problems(course, problem_set):
    assert outcomes(imported(course, HEADER + ONE + TWO)) == [("one", "new"), ("two", "new")]
    one = user("one")
    assert (one.first_name, one.last_name, one.email) == ("Unò", "Di Prova", "one@example.edu")
    assert (one.has_usable_password(), one.problems.count()) == (False, 1)
    assert one.enrolments.get().student_id == "0011"


@pytest.mark.parametrize(
    "text",
    [HEADER + ONE, CANVAS, MOODLE, "Cognome;Nome\nDi Prova;Unò", "Email\nOne@example.edu", "Matricola\n0011"],
)
def test_importing_again_changes_nothing(course, text):
    imported(course, text)
    assert [step.outcome for step in imported(course, text).steps] == ["unchanged"]
    assert students_of(course).count() == 1


def test_the_preview_tells_new_changed_unchanged_and_missing_and_writes_nothing(course, student):
    imported(course, HEADER + ONE + TWO)
    plan = planned(course, HEADER + ONE + TWO.replace("two@", "due@") + "Three,Placeholder,three,,33")
    assert outcomes(plan) == [("one", "unchanged"), ("two", "changed"), ("three", "new")]
    assert plan.steps[1].changes == [("email", "two@example.edu", "due@example.edu")]
    assert [member.user for member in plan.missing] == [student]
    assert (students_of(course).count(), user("two").email) == (3, "two@example.edu")


def test_lists_from_two_platforms_add_up(course):
    imported(course, CANVAS)
    imported(course, MOODLE)
    imported(course, "Matricola;Cognome;Nome;Email\n11;Di Prova;Unò;")
    [member] = course.enrolments.filter(role="student")
    assert (member.student_id, member.section, member.user.email) == ("0011", "A", "one@example.edu")
    assert member.platform_ids == {
        "canvas": {"ID": "7", "SIS User ID": "0011", "SIS Login ID": "one", "Section": "A"},
        "moodle": {"ID number": "0011", "Email address": "one@example.edu"},
    }
    assert list(course.gradebook_columns.values_list("platform", "headers")) == [("canvas", ["Week 1 (501)"])]


def test_one_bad_row_stops_all(course):
    with pytest.raises(BadRowsError) as refusal:
        imported(course, HEADER + ONE + TWO.replace("@", " at "))
    assert [row.line for row in refusal.value.faults] == [3]
    assert User.objects.count() == 1


def test_a_plan_that_has_changed_since_its_preview_is_refused(course):
    shown = planned(course, HEADER + ONE).digest
    registered(course, "one", "Somebody", "Else")
    assert refusal_of(imported, course=course, text=HEADER + ONE, expected=shown) == "plan_changed"


def test_dropping_keeps_the_work_and_a_list_restores(course, student, problem, make_set):
    submit(problem=problem, answers=right_answers(problem))
    imported(course, "Username\nclassmate", drop_missing=True)
    assert student not in students_of(course)
    assert refusal_of(join_course, course=course, user=student) == "dropped"
    make_set(title="Week 2")
    assert outcomes(imported(course, "Username\nstudent")) == [("student", "restored")]
    assert (student.problems.count(), Submission.objects.filter(problem=problem).count()) == (2, 1)


def test_staff_in_a_list_stay_staff_and_are_never_missing(course, assistant):
    assert outcomes(imported(course, "Username\ninstructor", drop_missing=True)) == [("instructor", "staff")]
    assert set(course.enrolments.values_list("role", "dropped_at")) == {
        ("instructor", None),
        ("assistant", None),
    }


@pytest.mark.parametrize("username", ["ONE", "0011", "11", "one@example.edu"])
def test_someone_who_joined_under_their_number_or_address_is_matched(course, username):
    registered(course, username, "uno", "di prova")
    assert outcomes(imported(course, MOODLE)) == [(username, "changed")]
    assert outcomes(imported(course, MOODLE)) == [(username, "unchanged")]


def test_the_same_name_alone_is_only_a_likely_match(course):
    registered(course, "nickname", "Unò", "Di Prova")
    plan = planned(course, HEADER + ONE)
    assert (outcomes(plan), plan.likely) == ([("one", "new")], 1)
    assert outcomes(imported(course, HEADER + ONE, accept_likely=True)) == [("nickname", "changed")]
    assert outcomes(imported(course, HEADER + ONE)) == [("nickname", "unchanged")]


def test_an_unused_twin_gives_way_once_it_is_dropped(course, instructor):
    imported(course, HEADER + ONE)
    registered(course, "nickname", "Unò", "Di Prova")
    assert "nickname" in planned(course, HEADER + ONE).steps[0].notes[0]
    update_member(member=user("one").enrolments.get(), instructor=instructor, dropped=True)
    assert outcomes(imported(course, HEADER + ONE, accept_likely=True)) == [("nickname", "changed")]
    assert outcomes(imported(course, HEADER + ONE)) == [("nickname", "unchanged")]


@pytest.mark.parametrize("name", [("Unò", "Altro"), ("Altro", "Di Prova")])
def test_a_username_that_somebody_else_chose_is_not_a_match(course, name):
    registered(course, "one", *name)
    assert outcomes(imported(course, HEADER + ONE)) == [("one-2", "new")]
    assert outcomes(imported(course, HEADER + ONE)) == [("one-2", "unchanged")]


@pytest.mark.parametrize(
    "row",
    [
        "Other,Person,,,0011",
        "Other,Person,one,,0011",
        "Altro,Di Prova,,x@example.edu,11",
        "Unò,Di Prova,two,,0011",
    ],
)
def test_an_identifier_of_another_member_is_a_bad_row(course, row):
    imported(course, HEADER + ONE + TWO)
    assert "already belongs to" in planned(course, HEADER + row).faults[0].message


def test_another_offices_number_and_username_make_another_account(course, other_course):
    imported(other_course, HEADER + ONE)
    plan = imported(course, HEADER + "Other,Person,one,one@example.org,0011", accept_likely=True)
    assert (outcomes(plan), plan.steps[0].notes) == ([("one-2", "new")], ["The username one is taken."])


def test_an_instructors_student_keeps_one_account_across_their_courses(course, instructor):
    imported(course, CANVAS)
    assert outcomes(imported(create_course(instructor=instructor, name="Next"), MOODLE)) == [("one", "new")]


def test_two_imports_at_once_make_each_person_once(transactional_db, course):
    def run(_turn):
        try:
            return imported(course, HEADER + ONE + TWO).steps[0].outcome
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(run, range(2))) == ["new", "unchanged"]
    assert students_of(course).count() == 2
