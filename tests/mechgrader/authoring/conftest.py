import pytest

from mechgrader.authoring.drafts import create_exercise
from tests.exercises.definition.hoist import HOIST
from tests.mechgrader.api.conftest import api
from tests.mechgrader.pages.conftest import solved_at_once, visit

__all__ = ["api", "solved_at_once", "visit"]


@pytest.fixture
def hoist(instructor):
    """A draft."""
    return create_exercise(owner=instructor, source=HOIST)
