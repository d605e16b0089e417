import pytest
import schemathesis
from django.core.handlers.wsgi import WSGIHandler
from django.core.signals import request_finished, request_started
from django.db import close_old_connections

from exercises.store.solving import solve_pending
from tests.mechgrader.api.conftest import schema as closed_schema


@pytest.fixture
def schema(db, settings, monkeypatch):
    """The API's schema, whose requests go to the application in this process."""
    settings.ALLOWED_HOSTS = ["localhost"]
    settings.LIMITS = dict.fromkeys(settings.LIMITS, 0)
    settings.MAIL_IS_SET_UP = True
    # No worker can see into the test's transaction.
    monkeypatch.setattr("exercises.store.variants.queue_after_commit", solve_pending)
    monkeypatch.setattr("mechgrader.rig.access.WAIT", 0)
    schema = schemathesis.openapi.from_dict(closed_schema())
    schema.app = WSGIHandler()
    schema.config.generation.update(with_security_parameters=False)  # Or it spoils the token.
    for signal in (request_started, request_finished):
        signal.disconnect(close_old_connections)
    yield schema
    for signal in (request_started, request_finished):
        signal.connect(close_old_connections)
