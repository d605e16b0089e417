"""Finding the analyses that the queue has lost."""

import logging
from datetime import timedelta

from django.conf import settings
from django.db import close_old_connections, connection
from django.db.models import Q
from django.utils import timezone

from exercises.store.analysing import OUR_FAULT, TIME_LIMIT, failure
from exercises.store.models import Analysis, Status
from exercises.store.queueing import queue_analysis
from exercises.store.solving import SOLVER_FAILED
from exercises.store.sweeping import BATCH, INTERVAL, MOST_TRIES, QUEUE_PATIENCE, Sweeper

logger = logging.getLogger(__name__)

# A worker in a thread has no time limit, and taking back what it is still doing would waste its work.
CLAIM_PATIENCE = timedelta(seconds=6 * TIME_LIMIT if settings.EMBEDDED_WORKER else TIME_LIMIT + 10)


def sweep_analyses(
    *, queue_patience: timedelta = QUEUE_PATIENCE, claim_patience: timedelta = CLAIM_PATIENCE
) -> None:
    """Take back overdue claims, and queue what is overdue or was never queued."""
    now = timezone.now()
    abandoned = Analysis.objects.filter(status=Status.SOLVING, claimed_at__lte=now - claim_patience)
    if abandoned.exists():
        abandoned.filter(tries__gte=MOST_TRIES).update(**failure(SOLVER_FAILED, OUR_FAULT))
        abandoned.update(status=Status.PENDING, claim=None, queued_at=None)
    overdue = Q(queued_at=None) | Q(queued_at__lte=now - queue_patience)
    owed = Analysis.objects.filter(overdue, status=Status.PENDING).order_by("requested_at")
    for analysis_id, size in list(owed.values_list("pk", "upload__size")[:BATCH]):
        queue_analysis(analysis_id, size)


class AnalysisSweeper(Sweeper):
    def _run(self) -> None:
        # A queue in memory died with the last process, so nothing is worth waiting for.
        restarted = settings.EMBEDDED_WORKER
        failing = False
        while not self._stopping.is_set():
            try:
                close_old_connections()
                if restarted:
                    sweep_analyses(queue_patience=timedelta(0), claim_patience=timedelta(0))
                else:
                    sweep_analyses()
                restarted = failing = False
            except Exception as error:  # The database may be away, or not migrated yet.
                if not failing:
                    logger.warning("Sweeping the analyses failed, and will be tried again: %r", error)
                failing = True
            self._stopping.wait(INTERVAL)
        connection.close()
