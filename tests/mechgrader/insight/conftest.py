import pytest

from mechgrader.courses.services import join_course
from tests.mechgrader.api.conftest import api
from tests.mechgrader.pages.conftest import visit
from tests.support.coursework import make_user, solve_all
from tests.support.regrading import problem_of

__all__ = ["api", "visit"]


@pytest.fixture
def enrol(course):
    """Gives the first problem in a set of each of so many new students."""

    def enrol(count, problem_set):
        first = course.enrolments.count()
        users = [join_course(course=course, user=make_user(f"s{first + n}")).user for n in range(count)]
        solve_all()
        return [problem_of(user, problem_set) for user in users]

    return enrol
