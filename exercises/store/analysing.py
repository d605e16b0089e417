"""What a worker does with an analysis. It can run twice, or race with itself."""

import logging
import time
import uuid
from typing import Any

from django.conf import settings
from django.db.models import F
from django.utils import timezone

from exercises.definition.drawing import make_variant
from exercises.definition.errors import RequestError
from exercises.definition.measurement import rig_values
from exercises.language import LANGUAGES, Text
from exercises.store.models import Analysis, Status
from exercises.store.solving import SOLVER_FAILED

logger = logging.getLogger(__name__)

TIME_LIMIT: int = settings.JOB_LIMIT  # seconds; the largest workbook is slow to read

OUR_FAULT = Text(
    "The analysis failed through a fault of ours. Try again; the server's log has the cause.",
    "L'analisi non è riuscita per un nostro errore. Riprova; la causa è nel log del server.",
)


def analyse_pending(analysis_id: uuid.UUID | str) -> None:
    """Claim and make the analysis, if it is still pending."""
    claim = uuid.uuid4()
    Analysis.objects.filter(pk=analysis_id, status=Status.PENDING).update(
        status=Status.SOLVING, claim=claim, claimed_at=timezone.now(), tries=F("tries") + 1
    )
    ours = Analysis.objects.filter(pk=analysis_id, status=Status.SOLVING, claim=claim)
    if row := ours.select_related("upload", "version").first():
        ours.update(**_outcome(row))


def failure(code: str, cause: Text) -> dict[str, Any]:
    """The fields of a failed analysis."""
    error = {language: cause[language] for language in LANGUAGES}
    return {"status": Status.FAILED, "error_code": code, "error": error}


def _outcome(row: Analysis) -> dict[str, Any]:
    from exercises.grading.measurement_recording import report_to_stored
    from exercises.recordings.report import analyse_file

    started = time.perf_counter()
    try:
        exercise = row.version.exercise
        rig = rig_values(exercise, make_variant(exercise, parameters=row.parameters).values)
        report = analyse_file(bytes(row.upload.content), rig, sample_rate=row.sample_rate)
        seconds = time.perf_counter() - started
        return {"status": Status.SOLVED, "report": report_to_stored(report), "solve_seconds": seconds}
    except RequestError as error:
        return failure(error.code, error.text)
    except Exception:
        logger.exception("The %s failed", row)
        return failure(SOLVER_FAILED, OUR_FAULT)
