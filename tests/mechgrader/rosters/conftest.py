import pytest

from mechgrader.courses.services import create_course
from tests.mechgrader.api.conftest import api
from tests.mechgrader.pages.conftest import visit

__all__ = ["api", "visit"]


@pytest.fixture
def other_course(other_instructor):
    return create_course(instructor=other_instructor, name="Another office")


@pytest.fixture
def with_mail(settings):
    """Django's tests keep what is sent in `mailoutbox`."""
    settings.MAIL_IS_SET_UP = True
    settings.SITE_URL = "https://mechgrader.example.edu"
    settings.DEFAULT_FROM_EMAIL = "course@example.edu"
