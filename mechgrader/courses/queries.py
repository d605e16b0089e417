"""Courses as one user may reach them. Pass these to `get_object_or_404`."""

from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.db.models import Count, Q, QuerySet

from exercises.store.models import Status
from mechgrader.accounts.models import User, fold_username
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


def awaited_students(course: Course, known_as: str | None = None) -> QuerySet[User]:
    """Those on its list who have not chosen a password yet; only those `known_as` that, if it is given."""
    students = students_of(course).filter(password__startswith=UNUSABLE_PASSWORD_PREFIX)
    if known_as is None:
        return students
    numbered = course.enrolments.filter(student_id__iexact=known_as).values("user")
    return students.filter(
        Q(folded_username=fold_username(known_as)) | Q(email__iexact=known_as) | Q(pk__in=numbered)
    )


def _courses(user: User, *roles: Role) -> QuerySet[Course]:
    courses = Course.objects.filter(
        enrolments__user=user, enrolments__role__in=roles, enrolments__dropped_at=None
    )
    return courses.order_by("-created_at", "-pk")


def sets_with_failures(course: Course) -> list[dict[str, object]]:
    """The `pk` and `title` of each set that has unprepared problems, and how many `failed`."""
    sets = course.problem_sets.filter(items__problems__variant__status=Status.FAILED)
    return list(sets.values("pk", "title").annotate(failed=Count("pk")).order_by("pk"))
