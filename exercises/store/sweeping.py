"""Finding the work that the queue has lost."""

from collections.abc import Mapping
from datetime import timedelta
from typing import Any, TypeVar

from django.conf import settings
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from exercises.store import analysing
from exercises.store.models import Analysis, Status, Variant, Work
from exercises.store.queueing import queue, queue_analysis
from exercises.store.solving import SOLVER_FAILED, TIME_LIMIT
from exercises.store.uploads import drop_old_uploads

W = TypeVar("W", bound=Work)


def _claim_patience(time_limit: float) -> timedelta:
    """A worker that still lives has given up by then."""
    return timedelta(seconds=time_limit + min(time_limit / 5, 10))


QUEUE_PATIENCE = timedelta(seconds=settings.QUEUE_PATIENCE)
CLAIM_PATIENCE = _claim_patience(TIME_LIMIT)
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


def sweep_variants(restarted: bool) -> None:
    if restarted:
        Variant.objects.filter(status=Status.PENDING).update(queued_at=None)
    sweep(claim_patience=timedelta(0) if restarted else CLAIM_PATIENCE)


def lost_work(
    rows: QuerySet[W], *, time_limit: float, given_up: Mapping[str, Any], restarted: bool
) -> QuerySet[W]:
    """Take back overdue claims, and return what is overdue or was never queued.

    A row that has been claimed too often gets the fields in `given_up`.
    """
    now = timezone.now()
    patience = _claim_patience(time_limit)
    abandoned = rows.filter(status=Status.SOLVING, claimed_at__lte=now if restarted else now - patience)
    if abandoned.exists():
        abandoned.filter(tries__gte=MOST_TRIES).update(**given_up)
        abandoned.update(status=Status.PENDING, claim=None, queued_at=None)
    overdue = Q(queued_at=None) | Q(queued_at__lte=now if restarted else now - QUEUE_PATIENCE)
    return rows.filter(overdue, status=Status.PENDING)


def sweep_analyses(restarted: bool = False) -> None:
    given_up = analysing.failure(SOLVER_FAILED, analysing.OUR_FAULT)
    owed = lost_work(
        Analysis.objects.all(), time_limit=analysing.TIME_LIMIT, given_up=given_up, restarted=restarted
    )
    for analysis_id, size in list(owed.order_by("requested_at").values_list("pk", "upload__size")[:BATCH]):
        queue_analysis(analysis_id, size)


def sweep_uploads(_restarted: bool) -> None:
    drop_old_uploads()
