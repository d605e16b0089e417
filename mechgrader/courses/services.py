"""Changing courses. Callers find the course through `queries`, which is where access is checked."""

from typing import TypedDict, Unpack

from django.db import transaction
from django.dispatch import Signal
from django.utils.translation import gettext as _

from exercises.store.models import Pool
from mechgrader.accounts.models import User
from mechgrader.courses.models import Course, Enrolment, ExplorerAccess, Role, new_join_code
from mechgrader.refusals import RefusedError

# Sent with `course` and `student`, inside the enrolment's transaction and with the course locked.
student_enrolled = Signal()


class CourseChanges(TypedDict, total=False):
    name: str
    time_zone: str
    joining_open: bool
    practice_enabled: bool
    explorer_access: str


@transaction.atomic
def create_course(
    *,
    instructor: User,
    name: str,
    time_zone: str = "UTC",
    practice_enabled: bool = True,
    explorer_access: str = ExplorerAccess.NEVER,
) -> Course:
    """Raises ValidationError, and RefusedError `not_instructor`."""
    if not instructor.is_instructor:
        raise RefusedError("not_instructor", _("Only an instructor can create a course."))
    course = Course(
        name=name.strip(),
        time_zone=time_zone,
        practice_enabled=practice_enabled,
        explorer_access=explorer_access,
        pool=Pool.objects.create(),
    )
    course.full_clean()
    course.save()
    Enrolment.objects.create(course=course, user=instructor, role=Role.INSTRUCTOR)
    return course


def update_course(*, course: Course, **changes: Unpack[CourseChanges]) -> Course:
    """Change the fields that are given. Raises ValidationError."""
    for field, value in changes.items():
        setattr(course, field, value)
    course.name = course.name.strip()
    course.full_clean()
    course.save(update_fields=list(changes))
    return course


def renew_join_code(*, course: Course) -> Course:
    """The old link stops working; those who joined stay."""
    course.join_code = new_join_code()
    course.save(update_fields=["join_code"])
    return course


@transaction.atomic
def join_course(*, course: Course, user: User, made_account: bool = False) -> Enrolment:
    """Enrol a student who has the join link, with problems for every set. A member keeps their role.

    Raises RefusedError `joining_closed` or `dropped`.
    """
    course = lock_course(course)
    enrolment = course.enrolments.filter(user=user).first()
    if enrolment and enrolment.dropped_at:
        raise RefusedError("dropped", _("You are no longer in this course. Only its instructor can add you."))
    if enrolment:
        return enrolment
    if not course.joining_open:
        raise RefusedError("joining_closed", _("This course is not taking new students."))
    enrolment = Enrolment.objects.create(
        course=course, user=user, role=Role.STUDENT, made_account=made_account
    )
    student_enrolled.send(Course, course=course, student=user)
    return enrolment


def lock_course(course: Course) -> Course:
    """The course as it is now, held until commit, so that a new student and a new set see each other."""
    return Course.objects.select_for_update(no_key=True).get(pk=course.pk)
