"""Waking the workers. The rows say what is owed, so a message that is lost only costs time."""

import logging
import threading
from collections.abc import Sequence
from typing import Any
from uuid import UUID

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from exercises.store.lanes import BULK, INTERACTIVE, PRIORITIES
from exercises.store.models import Analysis, Status, Variant, variants_among
from exercises.store.tasks import analyse_recording, solve_variants

logger = logging.getLogger(__name__)

CHUNK = 25
SMALL_FILE = 2_000_000
IMPATIENT = {"max_retries": 0, "socket_connect_timeout": 1, "socket_timeout": 1}

# A queue in memory reaches only a worker in this process. Without one, rows are left for a sweeper to find.
worker_in_process = threading.Event()


def queue_after_commit(ids: Sequence[int]) -> None:
    transaction.on_commit(lambda: queue(ids), robust=True)


def queue(ids: Sequence[int], *, chunk: int = CHUNK, lane: str = "") -> None:
    """Send the variants' ids to the workers."""
    parts = [list(ids[start : start + chunk]) for start in range(0, len(ids), chunk)]
    if send(solve_variants, parts, lane or (INTERACTIVE if len(ids) <= CHUNK else BULK)):
        _note_queued(ids)


def queue_analysis(analysis_id: UUID, size: int) -> None:
    """`size` is the file's, in bytes."""
    if send(analyse_recording, [str(analysis_id)], INTERACTIVE if size <= SMALL_FILE else BULK):
        Analysis.objects.filter(pk=analysis_id, status=Status.PENDING).update(queued_at=timezone.now())


def impatient_connection(app: Any) -> Any:
    """To the broker. It gives up within a second or so, and does not try again."""
    return app.connection_for_write(connect_timeout=1, transport_options=IMPATIENT)


def send(task: Any, arguments: Sequence[object], lane: str) -> bool:
    """A message for each argument. If the broker is down, give up at once and leave them to the sweeper."""
    if not arguments or (settings.EMBEDDED_WORKER and not worker_in_process.is_set()):
        return False
    try:
        with impatient_connection(task.app) as broker:
            for argument in arguments:
                task.apply_async(
                    (argument,), queue=lane, priority=PRIORITIES[lane], connection=broker, retry=False
                )
    except Exception as error:  # Each transport has errors of its own, and none may fail a request.
        logger.warning("The broker did not take %s; it will be queued again: %s", task.name, error)
        return False
    return True


def _note_queued(ids: Sequence[int]) -> None:
    for start in range(0, len(ids), 500):
        with transaction.atomic():
            # A row that a worker has locked needs no note, and waiting for it could deadlock.
            waiting = variants_among(ids[start : start + 500], Status.PENDING)
            free = list(waiting.select_for_update(skip_locked=True).values_list("pk", flat=True))
            Variant.objects.filter(pk__in=free).update(queued_at=timezone.now())
