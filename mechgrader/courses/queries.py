"""Courses as one user may reach them. Pass these to `get_object_or_404`."""

from django.db.models import QuerySet

from mechgrader.accounts.models import User
from mechgrader.courses.models import Course, Role


def courses_taught(user: User) -> QuerySet[Course]:
    return _courses(user, Role.INSTRUCTOR)


def courses_staffed(user: User) -> QuerySet[Course]:
    """As an instructor or an assistant."""
    return _courses(user, Role.INSTRUCTOR, Role.ASSISTANT)


def courses_taken(user: User) -> QuerySet[Course]:
    return _courses(user, Role.STUDENT)


def course_to_join(code: str) -> Course | None:
    """The course of a join code in any case, whether or not `joining_open`."""
    if not code.isprintable():
        return None
    return Course.objects.filter(join_code=code.strip().lower()).first()


def students_of(course: Course) -> QuerySet[User]:
    students = User.objects.filter(
        enrolments__course=course, enrolments__role=Role.STUDENT, enrolments__dropped_at=None
    )
    return students.order_by("last_name", "first_name", "folded_username")


def _courses(user: User, *roles: Role) -> QuerySet[Course]:
    courses = Course.objects.filter(
        enrolments__user=user, enrolments__role__in=roles, enrolments__dropped_at=None
    )
    return courses.order_by("-created_at", "-pk")
