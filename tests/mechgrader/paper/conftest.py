import pytest

from mechgrader.accounts.models import User
from tests.mechgrader.api.conftest import api  # noqa: F401


@pytest.fixture
def staff(client, assistant):
    client.force_login(assistant)
    return client


@pytest.fixture
def exam(course, student, classmate, make_set):
    """The screw jack, with eight questions, and the brake. By surname the classmate comes first."""
    for user, first, last, number in (
        (student, "Ζωή", "Placeholder", "001234"),
        (classmate, "A", "Example", "77"),
    ):
        User.objects.filter(pk=user.pk).update(first_name=first, last_name=last)
        course.enrolments.filter(user=user).update(student_id=number)
    return make_set(exercises=["screw-jack", "geared-brake"])
