"""Asking the workers for variants."""

import hashlib
import itertools
import json
import threading
import time
from collections.abc import Generator, Iterable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from exercises.definition import variant as definition
from exercises.definition.drawing import check_seed
from exercises.definition.errors import RequestError
from exercises.store.copies import insert_copies
from exercises.store.models import ExerciseVersion, Pool, Status, Variant
from exercises.store.queueing import queue_after_commit
from exercises.store.solving import SOLVER_FAILED, TIME_LIMIT, new_seed

LONGEST_POLL = 0.1
# A request that waits holds a thread of the site. Half of the usual 16 stay free for students.
SHORT_WAIT = 2.0
MOST_LONG_WAITS = 8
_long_waits = threading.Semaphore(MOST_LONG_WAITS)


class NotSolvedError(Exception):
    """No references, through no fault of the request. `code` is `worker_unavailable` or `solver_failed`."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code
        self.message = message


@dataclass(frozen=True)
class Order:
    """A version, with the fields of Variant that say what is asked of it."""

    version: ExerciseVersion
    questions: list[str] | None = None
    recording_id: int | None = None
    ranges: Mapping[str, object] = field(default_factory=dict)


def order_variants(*, pool: Pool, versions: Sequence[ExerciseVersion | Order]) -> list[Variant]:
    """One new variant for each entry of `versions`, unlike any other in the pool, solved after commit."""
    orders = (entry if isinstance(entry, Order) else Order(entry) for entry in versions)
    variants = Variant.objects.bulk_create(
        (Variant(**vars(order), slug=order.version.slug, pool=pool, seed=new_seed()) for order in orders),
        batch_size=1000,
    )
    queue_after_commit([variant.pk for variant in variants])
    return variants


def order_in_bulk(*, pool: Pool, orders: Sequence[tuple[Order, int]]) -> list[list[int]]:
    """As `order_variants`, for a class: so many variants of each order, and their ids."""
    ids = [
        insert_copies(
            Variant(**vars(order), slug=order.version.slug, pool=pool),
            ["seed"],
            [(new_seed(),) for _copy in range(count)],
        )
        for order, count in orders
    ]
    queue_after_commit(sorted(itertools.chain.from_iterable(ids)))
    return ids


def retry_failed(variants: QuerySet[Variant]) -> int:
    """Give the failed ones among `variants` to the workers again, and count them."""
    failed = variants.filter(status=Status.FAILED)
    with transaction.atomic():
        ids = list(failed.values_list("pk", flat=True))
        count = failed.update(status=Status.PENDING, queued_at=None, tries=0, error_code="", error="")
        queue_after_commit(ids)
    return count


def requested_variant(
    *,
    version: ExerciseVersion,
    seed: int | None = None,
    parameters: Mapping[str, object] | None = None,
    questions: Iterable[str] | None = None,
) -> definition.Variant:
    """The variant for a solve or grade request, or for a preview. Call it outside any transaction.

    A request seen before is answered from the store; a new one waits for a worker, and for longer while
    one is at work, since a solver's first run may have to compile it.
    Raises RequestError for a bad seed or parameter, and NotSolvedError.
    """
    seed = None if seed is None else check_seed(seed)
    wanted = dict(parameters or {})
    names = None if questions is None else sorted(questions)
    request = json.dumps([version.pk, seed, wanted, *(names or ())], sort_keys=True)
    digest = hashlib.sha256(request.encode()).hexdigest()
    fields = {"slug": version.slug, "seed": seed, "requested_parameters": wanted, "questions": names}
    with closing(_turns()) as turns:
        for turn in turns:
            # Made anew on any turn, in case an old row is pruned under us.
            variant, created = Variant.objects.get_or_create(
                pool=None,
                request_digest=digest,
                defaults={"version": version, **fields},
            )
            if created:
                queue_after_commit([variant.pk])
            elif variant.is_solved:
                return variant.solved()
            elif variant.has_failed:
                if variant.error_code != SOLVER_FAILED:
                    raise RequestError(variant.error_code, variant.error)
                if turn:
                    raise NotSolvedError(SOLVER_FAILED, variant.error)
                retry_failed(Variant.objects.filter(pk=variant.pk))
    raise NotSolvedError(
        "worker_unavailable",
        "No worker solved the variant in time. It is still queued: "
        "try again shortly, and check that a worker is running.",
    )


def _turns() -> Generator[int, None, None]:
    """Count from 0, with a pause between, for as long as a request may wait."""
    started = time.monotonic()
    deadline = started + settings.SOLVE_WAIT
    last_deadline = deadline + TIME_LIMIT
    pause, has_place = 0.005, False
    try:
        for turn in itertools.count():
            yield turn
            if deadline - time.monotonic() < settings.SOLVE_WAIT / 2 and _a_worker_is_busy():
                deadline = min(time.monotonic() + settings.SOLVE_WAIT, last_deadline)
            if time.monotonic() >= deadline:
                return
            if not has_place and time.monotonic() - started > SHORT_WAIT:
                has_place = _long_waits.acquire(blocking=False)
                if not has_place:
                    return
            time.sleep(pause)
            pause = min(pause * 1.3, LONGEST_POLL)
    finally:
        if has_place:
            _long_waits.release()


def _a_worker_is_busy() -> bool:
    recently = timezone.now() - timedelta(seconds=TIME_LIMIT)
    return Variant.objects.filter(status=Status.SOLVING, claimed_at__gt=recently).exists()
