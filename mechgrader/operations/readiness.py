"""Whether the database and the broker can be used."""

from functools import cache
from pathlib import Path

from django.conf import settings
from django.db import Error, connection
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder

from exercises.store.queueing import impatient_connection
from mechgrader.celery import app


def database_state() -> str:
    """`ok`, `unmigrated` or `down`. A database that a newer release has migrated is `ok`."""
    try:
        applied = MigrationRecorder(connection).applied_migrations()
    except Error:
        return "down"
    return "ok" if _needed_migrations() <= applied.keys() else "unmigrated"


def broker_state() -> str:
    """`ok`, `embedded` or `down`."""
    if settings.EMBEDDED_WORKER:
        return "embedded"
    try:
        with impatient_connection(app) as broker:
            broker.ensure_connection(max_retries=0)
    except Exception:  # Each transport has errors of its own.
        return "down"
    return "ok"


def beat(_restarted: bool) -> None:
    """A sweep that shows a health check that sweeping goes on, and reaches the database."""
    if settings.HEARTBEAT_FILE:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
        Path(settings.HEARTBEAT_FILE).touch()


@cache
def _needed_migrations() -> frozenset[tuple[str, str]]:
    return frozenset(MigrationLoader(None).graph.leaf_nodes())
