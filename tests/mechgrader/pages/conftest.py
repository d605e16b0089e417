import pytest
from django.test import Client

from exercises.store.solving import solve_pending


@pytest.fixture
def visit(db):
    """Gives a client that is signed in as the user, or a visitor's for None."""

    def visit(user, **options):
        client = Client(**options)
        if user:
            client.force_login(user)
        return client

    return visit


@pytest.fixture
def solved_at_once(monkeypatch):
    """Stands in for the worker that a preview waits for."""
    monkeypatch.setattr("exercises.store.variants.queue_after_commit", solve_pending)
