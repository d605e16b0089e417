"""What a worker does with the ids that it is given. Any of it can run twice, or race with itself."""

import logging
import secrets
import time
import uuid
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from django.conf import settings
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
from exercises.store.watching import ends_within

logger = logging.getLogger(__name__)

MOST_DRAWS = 100
TIME_LIMIT: int = settings.SOLVE_LIMIT  # seconds a task
CUT_OFF = 0.8 * TIME_LIMIT  # It leaves time to save the rest.
TURN = 0.5  # seconds; whoever is waiting goes next
MOST_HANGS = 3
SOLVER_FAILED = "solver_failed"
POOL_EXHAUSTED = "pool_exhausted"


class _Failure(NamedTuple):
    code: str
    message: str


_Outcome = definition.Variant | _Failure


def new_seed() -> int:
    return secrets.randbits(63)


def crash_message(slug: str, error: Exception) -> str:
    return f"The solver of {slug} failed ({type(error).__name__}); see the log."


def solve_pending(ids: Sequence[int], *, one_turn: bool = False) -> list[int]:
    """Claim and solve those of the variants that are still pending.

    With `one_turn`, a solver that hangs is cut off, and no variant is begun after TURN seconds.
    Those that were not begun are pending again, and their ids are returned.
    """
    claim, began = uuid.uuid4(), time.monotonic()
    claimed = variants_among(ids, Status.PENDING).update(
        status=Status.SOLVING, claim=claim, claimed_at=timezone.now(), tries=F("tries") + 1
    )
    if not claimed:
        return []
    ours = Variant.objects.filter(pk__in=ids, claim=claim).order_by("pk")
    rows = list(ours.prefetch_related("version", "recording"))
    rest: list[int] = []
    for _draw in range(MOST_DRAWS):
        outcomes, hung = _one_turn(rows, began) if one_turn else ([_solve(row) for row in rows], None)
        rest += _hand_back([row for row in rows[len(outcomes) :] if row is not hung])
        rows = _settle(list(zip(rows, outcomes, strict=False)))
        if hung:
            _blame(hung)
        if not rows:
            return rest
        for row in rows:
            row.seed = new_seed()
        if hung:
            return rest + _hand_back(rows)
    for row in rows:
        _fail(row, POOL_EXHAUSTED, f"{MOST_DRAWS} draws of {row.slug} all gave numbers already in use.")
    return rest


def _one_turn(rows: list[Variant], began: float) -> tuple[list[_Outcome], Variant | None]:
    """The outcomes of the first rows, and the row after them if its solver was cut off."""
    outcomes: list[_Outcome] = []

    def work() -> None:
        until = time.monotonic() + TURN
        for row in rows:
            outcomes.append(_solve(row))
            if time.monotonic() > until:
                break

    ended = ends_within(began + CUT_OFF - time.monotonic(), work)
    reached = list(outcomes)
    return reached, None if ended or len(reached) == len(rows) else rows[len(reached)]


def _solve(row: Variant) -> _Outcome:
    """It leaves the database alone, so that it can be cut off at any point."""
    started = time.perf_counter()
    try:
        exercise = row.exercise
        if row.recording:
            return _recorded(row, row.recording)
        if row.pool_id is not None and row.seed is not None:
            return with_references(exercise, draw_variant(exercise, row.seed, row.ranges))
        made = make_variant(exercise, seed=row.seed, parameters=row.requested_parameters, ranges=row.ranges)
        return with_references(exercise, made)
    except RequestError as error:
        return _Failure(error.code, error.message)
    except Exception as error:
        logger.exception("Solving %s failed", row)
        return _Failure(SOLVER_FAILED, crash_message(row.slug, error))
    finally:
        row.solve_seconds = time.perf_counter() - started


def _settle(outcomes: list[tuple[Variant, _Outcome]]) -> list[Variant]:
    """Returns the rows that need another draw."""
    for row, outcome in outcomes:
        if isinstance(outcome, _Failure):
            _fail(row, *outcome)
    return _store([(row, outcome) for row, outcome in outcomes if not isinstance(outcome, _Failure)])


def _hand_back(rows: list[Variant]) -> list[int]:
    if rows:
        _still_claimed(*rows).update(status=Status.PENDING, claim=None, queued_at=None, tries=F("tries") - 1)
    return [row.pk for row in rows]


def _blame(row: Variant) -> None:
    """One more try, alone, since the first may have had to compile the solver on a busy machine."""
    logger.error("Solving %s was cut off after %g s", row, CUT_OFF)
    message = f"The solver of {row.slug} did not finish in time, and was cut off."
    if row.tries > 1:
        _fail(row, SOLVER_FAILED, message)
    else:
        _still_claimed(row).update(status=Status.PENDING, claim=None, queued_at=None)
    if row.pool_id is not None:
        _spare_the_workers(row, message)


def _spare_the_workers(row: Variant, cut_off: str) -> None:
    """A solver that hangs on everything would take minutes for each student of a class."""
    alike = Variant.objects.filter(pool=row.pool_id, version=row.version_id)
    hangs = alike.filter(status=Status.FAILED, error=cut_off).order_by("-claimed_at")
    times = list(hangs.values_list("claimed_at", flat=True)[:MOST_HANGS])
    if len(times) < MOST_HANGS or alike.filter(status=Status.SOLVED, claimed_at__gte=times[-1]).exists():
        return
    message = f"The solver of {row.slug} hung on {MOST_HANGS} problems in a row, so the rest were not tried."
    with transaction.atomic():
        waiting = alike.filter(status=Status.PENDING).select_for_update(skip_locked=True)
        Variant.objects.filter(pk__in=waiting.values("pk")).update(
            status=Status.FAILED, error_code=SOLVER_FAILED, error=message
        )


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
