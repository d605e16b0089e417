import pytest

from mechgrader.accounts.models import User
from mechgrader.courses.models import Enrolment
from mechgrader.coursework.problem_sets import assign_to_newcomers
from tests.mechgrader.api.conftest import api  # noqa: F401
from tests.mechgrader.pages.conftest import visit  # noqa: F401


@pytest.fixture
def teacher(visit, instructor):  # noqa: F811
    return visit(instructor)


@pytest.fixture
def enrol(course):
    """Adds so many students at once, as a roster does, and gives their ids."""

    def enrol(count):
        first = User.objects.count()
        names = [f"student{first + number}" for number in range(count)]
        users = User.objects.bulk_create(User(username=name, folded_username=name) for name in names)
        Enrolment.objects.bulk_create(Enrolment(course=course, user=user) for user in users)
        assign_to_newcomers(course, ids := [user.pk for user in users])
        return ids

    return enrol
