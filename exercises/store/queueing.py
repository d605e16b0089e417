"""Waking the workers. The rows say what is owed, so a message that is lost only costs time."""

import logging
import threading
from collections.abc import Sequence

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from exercises.store.models import Status, Variant, variants_among
from exercises.store.tasks import solve_variants

logger = logging.getLogger(__name__)

CHUNK = 25
IMPATIENT = {"max_retries": 0, "socket_connect_timeout": 1, "socket_timeout": 1}

# A queue in memory reaches only a worker in this process. Without one, rows are left for a sweeper to find.
worker_in_process = threading.Event()


def queue_after_commit(ids: Sequence[int]) -> None:
    transaction.on_commit(lambda: queue(ids), robust=True)


def queue(ids: Sequence[int], *, chunk: int = CHUNK) -> None:
    """Send the ids to the workers. If the broker is down, give up at once and leave them to the sweeper."""
    if not ids or (settings.EMBEDDED_WORKER and not worker_in_process.is_set()):
        return
    lane = "interactive" if len(ids) <= CHUNK else "bulk"
    app = solve_variants.app
    try:
        with app.connection_for_write(connect_timeout=1, transport_options=IMPATIENT) as broker:
            for start in range(0, len(ids), chunk):
                part = list(ids[start : start + chunk])
                # The type stubs lack `connection`, which Celery documents.
                solve_variants.apply_async((part,), queue=lane, connection=broker, retry=False)  # type: ignore[call-arg]
    except Exception as error:  # Each transport has errors of its own, and none may fail a request.
        logger.warning("The broker did not take %d variants; they will be queued again: %s", len(ids), error)
        return
    _note_queued(ids)


def _note_queued(ids: Sequence[int]) -> None:
    for start in range(0, len(ids), 500):
        with transaction.atomic():
            # A row that a worker has locked needs no note, and waiting for it could deadlock.
            waiting = variants_among(ids[start : start + 500], Status.PENDING)
            free = list(waiting.select_for_update(skip_locked=True).values_list("pk", flat=True))
            Variant.objects.filter(pk__in=free).update(queued_at=timezone.now())
