import pytest
from django.core.exceptions import ValidationError

from mechgrader.courses.queries import course_to_join, courses_taken, courses_taught, students_of
from mechgrader.courses.services import create_course, join_course, renew_join_code, update_course
from tests.support.coursework import refusal_of


def test_only_an_instructor_creates_a_course(outsider):
    assert refusal_of(create_course, instructor=outsider, name="Mine") == "not_instructor"


@pytest.mark.parametrize(("field", "value"), [("name", "  "), ("name", "a\0"), ("time_zone", "../Rome")])
def test_a_bad_field_is_named(instructor, field, value):
    with pytest.raises(ValidationError) as caught:
        create_course(instructor=instructor, **{"name": "Mechanics", field: value})
    assert list(caught.value.message_dict) == [field]


def test_a_renewed_code_replaces_the_old_one(course):
    old = course.join_code
    renew_join_code(course=course)
    assert course_to_join(course.join_code.upper()) == course
    assert course_to_join(old) is None
    assert course_to_join("\0") is None


def test_closed_joining_stops_newcomers_only(course, student, outsider):
    update_course(course=course, joining_open=False)
    assert refusal_of(join_course, course=course, user=outsider) == "joining_closed"
    assert join_course(course=course, user=student).role == "student"


def test_the_instructor_who_follows_the_link_stays_the_instructor(course, instructor, student):
    assert join_course(course=course, user=instructor).role == "instructor"
    assert list(students_of(course)) == [student]


def test_an_instructor_who_joins_a_course_does_not_teach_it(course, other_instructor):
    join_course(course=course, user=other_instructor)
    assert list(courses_taken(other_instructor)) == [course]
    assert not courses_taught(other_instructor)
