"""Finding the work that the queue has lost."""

import logging
import threading
import time
from datetime import timedelta

from django.conf import settings
from django.db import close_old_connections, connection
from django.db.models import F, Q
from django.utils import timezone

from exercises.store.models import Status, Variant
from exercises.store.queueing import queue, worker_in_process
from exercises.store.solving import SOLVER_FAILED
from exercises.store.uploads import drop_old_uploads

logger = logging.getLogger(__name__)

INTERVAL = 1.0
UPLOADS_INTERVAL = 3600.0
QUEUE_PATIENCE = timedelta(seconds=30)
CLAIM_PATIENCE = timedelta(seconds=60)
KEEP_UNPOOLED = timedelta(days=1)
MOST_TRIES = 3
BATCH = 500


def sweep(*, queue_patience: timedelta = QUEUE_PATIENCE, claim_patience: timedelta = CLAIM_PATIENCE) -> None:
    """Take back overdue claims, queue what is overdue or was never queued, and prune old requests."""
    now = timezone.now()
    abandoned = Variant.objects.filter(status=Status.SOLVING, claimed_at__lte=now - claim_patience)
    if abandoned.exists():
        abandoned.filter(tries__gte=MOST_TRIES).update(
            status=Status.FAILED,
            error_code=SOLVER_FAILED,
            error=f"A worker took this variant {MOST_TRIES} times and never finished it.",
        )
        abandoned.update(status=Status.PENDING, claim=None, queued_at=None)

    overdue = Q(queued_at__lte=now - queue_patience)
    in_hand = Variant.objects.filter(status=Status.SOLVING, claimed_at__gt=now - queue_patience)
    if reached := min(in_hand.exclude(pool=None).values_list("pk", flat=True), default=None):
        # A class is queued in order, so what the workers have not reached yet is in line, and not lost.
        overdue &= Q(pk__lt=reached) | Q(pool=None)
    owed = Variant.objects.filter(Q(queued_at=None) | overdue, status=Status.PENDING)
    rows = list(owed.order_by(F("queued_at").asc(nulls_first=True), "pk").values_list("pk", "tries")[:BATCH])
    queue([pk for pk, tries in rows if not tries])
    # One by one, so that a variant that kills its worker does not take others with it again.
    queue([pk for pk, tries in rows if tries], chunk=1)

    old = Variant.objects.filter(pool=None, created_at__lt=now - KEEP_UNPOOLED)
    if ids := list(old.values_list("pk", flat=True)[:BATCH]):
        Variant.objects.filter(pk__in=ids).delete()


class Sweeper:
    """Sweeps in a thread for as long as its worker runs."""

    def __init__(self) -> None:
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, name="sweeper", daemon=True)

    def start(self) -> None:
        worker_in_process.set()
        self._thread.start()

    def stop(self) -> None:
        worker_in_process.clear()
        self._stopping.set()
        if self._thread.is_alive():
            self._thread.join(timeout=5)

    terminate = stop

    def _run(self) -> None:
        # A queue in memory died with the last process, so nothing is worth waiting for.
        restarted = settings.EMBEDDED_WORKER
        last_failure = ""
        uploads_due = time.monotonic()
        while not self._stopping.is_set():
            try:
                close_old_connections()
                if restarted:
                    Variant.objects.filter(status=Status.PENDING).update(queued_at=None)
                    sweep(claim_patience=timedelta(0))
                else:
                    sweep()
                restarted = False
                if time.monotonic() >= uploads_due:
                    uploads_due = time.monotonic() + UPLOADS_INTERVAL
                    drop_old_uploads()
                last_failure = ""
            except Exception as error:  # The database may be away, or not migrated yet.
                if repr(error) != last_failure:
                    logger.warning("Sweeping failed, and will be tried again: %r", error)
                last_failure = repr(error)
            self._stopping.wait(INTERVAL)
        connection.close()
