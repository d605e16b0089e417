"""What a worker does with the ids that it is given. Any of it can run twice, or race with itself."""

import logging
import secrets
import time
import uuid
from collections.abc import Sequence
from dataclasses import replace

from django.db import IntegrityError, transaction
from django.db.models import F, QuerySet
from django.utils import timezone

from exercises.definition import variant as definition
from exercises.definition.drawing import draw_variant, make_variant
from exercises.definition.errors import RequestError
from exercises.definition.measurement import measurements_asked
from exercises.grading.families import with_references
from exercises.grading.measurement import reference_from
from exercises.store.models import AssignedRecording, Status, Variant, variants_among

logger = logging.getLogger(__name__)

MOST_DRAWS = 100
TIME_LIMIT = 50  # seconds a task
SOLVER_FAILED = "solver_failed"
POOL_EXHAUSTED = "pool_exhausted"


def new_seed() -> int:
    return secrets.randbits(63)


def solve_pending(ids: Sequence[int]) -> None:
    """Claim and solve those of the variants that are still pending."""
    claim = uuid.uuid4()
    claimed = variants_among(ids, Status.PENDING).update(
        status=Status.SOLVING, claim=claim, claimed_at=timezone.now(), tries=F("tries") + 1
    )
    if not claimed:
        return
    rows = list(Variant.objects.filter(pk__in=ids, claim=claim).prefetch_related("version", "recording"))
    for _draw in range(MOST_DRAWS):
        rows = _store([(row, variant) for row in rows if (variant := _timed_solve(row))])
        if not rows:
            return
        for row in rows:
            row.seed = new_seed()
    for row in rows:
        _fail(row, POOL_EXHAUSTED, f"{MOST_DRAWS} draws of {row.slug} all gave numbers already in use.")


def _timed_solve(row: Variant) -> definition.Variant | None:
    started = time.perf_counter()
    variant = _solve(row)
    row.solve_seconds = time.perf_counter() - started
    return variant


def _solve(row: Variant) -> definition.Variant | None:
    try:
        exercise = row.exercise
        if row.recording:
            return _recorded(row, row.recording)
        if row.pool_id is not None and row.seed is not None:
            return with_references(exercise, draw_variant(exercise, row.seed, row.ranges))
        made = make_variant(exercise, seed=row.seed, parameters=row.requested_parameters, ranges=row.ranges)
        return with_references(exercise, made)
    except RequestError as error:
        _fail(row, error.code, error.message)
    except Exception as error:
        logger.exception("Solving %s failed", row)
        _fail(row, SOLVER_FAILED, f"The solver of {row.slug} failed ({type(error).__name__}); see the log.")
    return None


def _recorded(row: Variant, recording: AssignedRecording) -> definition.Variant:
    exercise = row.exercise
    made = make_variant(exercise, parameters=recording.parameters)
    measured = {
        question.name: reference_from(recording.report, question, exercise, made)
        for question in measurements_asked(exercise)
    }
    # The whole class has these numbers by design, so each row's fingerprint is its own.
    return with_references(exercise, replace(made, fingerprint=f"recorded-{row.pk}", extras=measured))


def _store(solved: list[tuple[Variant, definition.Variant]]) -> list[Variant]:
    """Write the solutions in one commit, and return the rows whose numbers their pool already has."""
    for row, variant in solved:
        row.status, row.fingerprint, row.solution = Status.SOLVED, variant.fingerprint, variant.to_stored()
    # Every worker takes the unique index's entries in the same order, so that none deadlocks.
    rows = sorted((row for row, _ in solved), key=lambda row: (row.pool_id or 0, row.slug, row.fingerprint))
    if not rows:
        return []
    with transaction.atomic():
        ours = set(_still_claimed(*rows).select_for_update().order_by("pk").values_list("pk", flat=True))
        return _write([row for row in rows if row.pk in ours])


def _write(rows: list[Variant]) -> list[Variant]:
    """One statement for all, since one for each costs more than solving. Halving finds those that clash."""
    try:
        with transaction.atomic():
            # The rows exist and are locked, so this only updates: bulk_update is many times slower.
            Variant.objects.bulk_create(
                rows,
                update_conflicts=True,
                unique_fields=["pk"],
                update_fields=["status", "seed", "fingerprint", "solution", "solve_seconds"],
            )
    except IntegrityError:
        half = len(rows) // 2
        return _write(rows[:half]) + _write(rows[half:]) if half else rows
    return []


def _fail(row: Variant, code: str, message: str) -> None:
    # The message can quote a request, and PostgreSQL stores neither NUL nor a lone surrogate.
    storable = message.encode(errors="backslashreplace").decode().replace("\0", r"\x00")
    # A retry must not meet the same unlucky draw.
    seed = row.seed if row.pool_id is None else new_seed()
    _still_claimed(row).update(status=Status.FAILED, error_code=code, error=storable, seed=seed)


def _still_claimed(*rows: Variant) -> QuerySet[Variant]:
    """The rows are of one claim."""
    return variants_among([row.pk for row in rows], Status.SOLVING).filter(claim=rows[0].claim)
