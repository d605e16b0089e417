"""Asking the workers to analyse an uploaded recording."""

import hashlib
import json
from collections.abc import Mapping
from time import monotonic, sleep

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from exercises.definition.drawing import make_variant
from exercises.definition.errors import RequestError
from exercises.definition.measurement import measurements_only
from exercises.grading.families import NO_SUCH_UPLOAD
from exercises.language import Text
from exercises.store.models import OWED, Analysis, AssignedRecording, ExerciseVersion, Status, Upload
from exercises.store.queueing import queue_analysis
from exercises.store.solving import SOLVER_FAILED
from exercises.store.uploads import hold_uploads
from exercises.store.variants import LONGEST_POLL

# For one person.
MOST_OWED = 5
MOST_KEPT = 50

_TOO_MANY = Text(
    "You already have {most} analyses waiting. Try again when one has finished.",
    "Hai già {most} analisi in attesa. Riprova quando una è terminata.",
).fill(most=MOST_OWED)


def analyses_of(owner_id: int) -> QuerySet[Analysis]:
    """Newest first."""
    own = Analysis.objects.filter(upload__owner_id=owner_id).order_by("-requested_at")
    return own.select_related("upload", "version").defer("upload__content")


def request_analysis(
    *,
    upload: Upload,
    version: ExerciseVersion,
    seed: int | None = None,
    parameters: Mapping[str, object] | None = None,
    sample_rate: float | None = None,
) -> Analysis:
    """The same request gives the same row, which is tried again only if it failed through a fault of ours.

    Parameters left out come from the seed, or else from the worked values. Raises RequestError.
    """
    written = dict(
        make_variant(measurements_only(version.exercise), seed=seed, parameters=parameters).parameters
    )
    request = json.dumps([str(upload.pk), version.pk, written, sample_rate])
    fields = {"upload": upload, "version": version, "parameters": written, "sample_rate": sample_rate}
    own = analyses_of(upload.owner_id)
    with transaction.atomic():
        _hold(upload)
        analysis, is_new = Analysis.objects.update_or_create(
            request_digest=hashlib.sha256(request.encode()).hexdigest(),
            defaults={"requested_at": timezone.now()},
            create_defaults={"requested_at": timezone.now(), **fields},
        )
        retried = Analysis.objects.filter(pk=analysis.pk, error_code=SOLVER_FAILED).update(
            status=Status.PENDING, queued_at=None, tries=0, error_code="", error=None
        )
        if is_new or retried:
            if own.filter(status__in=OWED).count() > MOST_OWED:
                raise RequestError("too_many_analyses", _TOO_MANY)
            Analysis.objects.filter(pk__in=list(own.values_list("pk", flat=True)[MOST_KEPT:])).delete()
            transaction.on_commit(lambda: queue_analysis(analysis.pk, upload.size), robust=True)
        return own.get(pk=analysis.pk)


def wait_for(analysis: Analysis, seconds: float) -> Analysis:
    """The analysis once it is finished, or as it is when the time is up. Call it outside any transaction."""
    deadline = monotonic() + seconds
    pause = 0.01
    while Analysis.objects.filter(pk=analysis.pk, status__in=OWED).exists() and monotonic() < deadline:
        sleep(pause)
        pause = min(pause * 1.3, LONGEST_POLL)
    return analyses_of(analysis.upload.owner_id).filter(pk=analysis.pk).first() or analysis


def cause_of(analysis: Analysis) -> Text:
    """Why it failed."""
    return Text(**analysis.error)


@transaction.atomic
def keep_recording(analysis: Analysis) -> AssignedRecording:
    """A solved analysis and its file, for as long as a set needs them. Raises RequestError."""
    _hold(analysis.upload)
    return AssignedRecording.objects.create(
        upload_id=analysis.upload_id, parameters=analysis.parameters, report=analysis.report
    )


def _hold(upload: Upload) -> None:
    if not hold_uploads(upload.owner_id, [str(upload.pk)]):
        raise RequestError("unknown_upload", NO_SUCH_UPLOAD)
