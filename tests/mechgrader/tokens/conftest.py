from tests.mechgrader.api.conftest import api  # noqa: F401
