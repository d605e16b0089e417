"""Courses as one user may reach them. Pass these to `get_object_or_404`."""

from django.db.models import QuerySet

from mechgrader.accounts.models import User
from mechgrader.courses.models import Course, Role


def courses_taught(user: User) -> QuerySet[Course]:
    return _courses(user, Role.INSTRUCTOR)


def courses_taken(user: User) -> QuerySet[Course]:
    return _courses(user, Role.STUDENT)


def course_to_join(code: str) -> Course | None:
    """The course of a join code in any case, whether or not `joining_open`."""
    if not code.isprintable():
        return None
    return Course.objects.filter(join_code=code.strip().lower()).first()


def students_of(course: Course) -> QuerySet[User]:
    return User.objects.filter(enrolments__course=course, enrolments__role=Role.STUDENT).order_by(
        "last_name", "first_name", "folded_username"
    )


def _courses(user: User, role: Role) -> QuerySet[Course]:
    return Course.objects.filter(enrolments__user=user, enrolments__role=role).order_by("-created_at", "-pk")
