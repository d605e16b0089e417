"""The audit of a draft, on a worker. The job carries the text, so the author may go on typing."""

import logging
import time
from typing import Any

from django.db import transaction

from exercises.definition.audit import Audit, Finding, Tally, report, try_next
from exercises.definition.budget import time_budget
from exercises.definition.loading import load_exercise
from exercises.definition.model import Exercise
from exercises.grading.rehearsal import rehearse
from exercises.language import Language, Text
from mechgrader.authoring.checking import DraftError, cannot_be_worked, load_draft, place_of
from mechgrader.authoring.drafts import lock
from mechgrader.authoring.models import OwnExercise
from mechgrader.jobs.models import Job
from mechgrader.jobs.running import SLICE, checkpoint, finish
from mechgrader.jobs.services import start_job
from mechgrader.refusals import RefusedError

logger = logging.getLogger(__name__)

VARIANTS = 1000
# In seconds of the processor. After MOST_SECONDS the audit reports on the variants that it has.
MOST_SECONDS = 60
SECONDS_TO_START = 10
SECONDS_A_VARIANT = 0.25
_MOST_SECONDS_FOR_ONE = 10

_ONE_VARIANT = Text("Trying one variant", "Provare una variante")
_TOO_SLOW = Text(
    "a variant takes {seconds:.2f} s on average, and a class needs {most} s at most",
    "una variante richiede in media {seconds:.2f} s, mentre per una classe il massimo è {most} s",
)


def start_audit(own: OwnExercise) -> Job:
    """Or give the one that this very text already has. Raises RefusedError."""
    with transaction.atomic():
        lock(own)
        require_loading(own)
        if (job := audit_of(own)) and not job.has_failed:
            return job
        if own.audit_id:
            Job.objects.filter(pk=own.audit_id).delete()
        own.audit = start_job(kind="audit", owner=own.owner, arguments={"source": own.draft}, total=VARIANTS)
        own.save(update_fields=["audit"])
        return own.audit


def audit_of(own: OwnExercise) -> Job | None:
    """Of the draft as it is now."""
    return own.audit if own.audit and own.audit.arguments["source"] == own.draft else None


def require_loading(own: OwnExercise) -> Exercise:
    try:
        return load_draft(own)
    except DraftError as error:
        raise RefusedError("bad_exercise", str(error)) from None


def audit_draft(job: Job) -> None:
    exercise = load_exercise(job.arguments["source"], origin="draft")
    tally, spent = Tally.from_stored(job.state.get("tally", {})), job.state.get("seconds", 0.0)
    until, is_over = time.monotonic() + SLICE, False
    while not is_over:
        spent += _try_one(exercise, tally)
        if spent > SECONDS_TO_START + SECONDS_A_VARIANT * tally.count and not tally.has_failed:
            slow = _TOO_SLOW.fill(seconds=spent / (tally.count + 1), most=SECONDS_A_VARIANT)
            tally.findings.append(Finding(slow, fatal=True))
        is_over = tally.has_failed or tally.count >= job.total or spent > MOST_SECONDS
        if time.monotonic() >= until:
            break
    with checkpoint(job):
        job.state, job.done = {} if is_over else {"tally": tally.to_stored(), "seconds": spent}, tally.count
        if is_over:
            finish(job, _described(exercise, report(exercise, tally)))


def _try_one(exercise: Exercise, tally: Tally) -> float:
    """The seconds that it took."""
    with time_budget(_MOST_SECONDS_FOR_ONE, _ONE_VARIANT) as budget:
        try:
            try_next(exercise, tally, rehearse=rehearse)
        except Exception:
            logger.exception("The audit of %s failed", exercise.slug)
            raise RefusedError("bad_exercise", cannot_be_worked()) from None
        return budget.spent


def _described(exercise: Exercise, audit: Audit) -> dict[str, Any]:
    return {
        "variants": audit.count,
        "distinct": audit.distinct,
        "possible": min(audit.possible, 10**15),  # What JSON's numbers hold exactly.
        "refused": audit.refusals.total(),
        "refusals": [{"reason": reason, "count": count} for reason, count in audit.refusals.most_common()],
        "outcomes": [{"question": name, "yes": share} for name, share in audit.yes_shares.items()],
        "faults": [
            {
                "message": {"en": finding.text.en, "it": finding.text.it},
                "line": place_of(exercise.source, finding.name)[1],
                "fatal": finding.fatal,
            }
            for finding in audit.findings
        ],
    }


def describe_audit(job: Job, language: Language) -> dict[str, Any]:
    """A finished audit's report, in one language."""
    faults = [{**fault, "message": fault["message"][language]} for fault in job.result["faults"]]
    return {**job.result, "faults": faults}
