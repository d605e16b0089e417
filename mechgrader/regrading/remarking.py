"""Marking one stored submission again, and choosing which of a problem's new marks count."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NotRequired, TypedDict

from django.db import InterfaceError, OperationalError, models
from django.utils.translation import gettext_lazy as _

from exercises.definition.model import Exercise
from exercises.definition.variant import Variant
from exercises.grading.exchange import parse_language
from exercises.grading.families import Files
from exercises.grading.marking import mark
from exercises.grading.rules import Rules
from exercises.grading.verdicts import Marks, Verdict
from mechgrader.coursework.models import Grade, Source, Submission
from mechgrader.coursework.typed import asked_only
from mechgrader.regrading.models import ProblemChange
from mechgrader.regrading.work import Work

logger = logging.getLogger(__name__)

SAME = 1e-9  # Scores or points that differ by less are equal.


class Note(models.TextChoices):
    BARE_NUMBERS = "bare_numbers", _("Sent before units were demanded, and read as it was then.")
    UNREADABLE = "unreadable", _("An answer can no longer be read, so the old grade stays.")
    GRADER_FAILED = "grader_failed", _("Marking failed through a fault of ours, so it stays as it is.")
    RECOVERED = "recovered", _("Marking once failed on it. It gets its mark, and counts as an attempt.")
    PASSED_OVER = (
        "passed_over",
        _("Marking once failed on it. It would raise no score, so it uses no attempt."),
    )
    PROTECTED = "protected", _("The new score is lower, so the old grade stays.")


class Remark(TypedDict):
    """What becomes of one submission. There is none for a grade that would be the same in every way."""

    submission: int
    attempt: int | None
    old_grade: int | None
    before: float | None
    after: float | None  # None if there are no new marks.
    verdicts: list[tuple[str, str, str]]  # The question, the old verdict and the new.
    note: str
    new_grade: NotRequired[int]  # Once it is applied.


@dataclass(frozen=True)
class Marker:
    """What an item's submissions are to be marked by."""

    exercise: Exercise
    rules: Rules
    stored_rules: dict[str, Any]

    def remark(
        self, submission: Submission, grade: Grade | None, variant: Variant, files: Files
    ) -> tuple[Remark, dict[str, Any] | None] | None:
        """With the new marks as they are stored, if there are any."""
        old = {row["question"]: row["verdict"] for row in grade.marks["results"]} if grade else {}
        remark = Remark(
            submission=submission.pk,
            attempt=submission.attempt,
            old_grade=grade.pk if grade else None,
            before=grade.score if grade else None,
            after=None,
            verdicts=[],
            note="",
        )
        try:
            marks, remark["note"] = self._mark(submission, old, variant, files)
        except (InterfaceError, OperationalError):
            raise
        except Exception:
            logger.exception("Marking %s again failed", submission)
            marks, remark["note"] = None, Note.GRADER_FAILED
        if marks is None:
            return remark, None
        stored = marks.to_stored()
        if grade and stored == grade.marks and self.stored_rules == grade.rules:
            return None
        remark["after"] = marks.score
        remark["verdicts"] = [
            (name, old[name], result.verdict.value)
            for name, result in marks.results.items()
            if old.get(name, result.verdict) != result.verdict
        ]
        return remark, stored

    def _mark(
        self, submission: Submission, old: dict[str, str], variant: Variant, files: Files
    ) -> tuple[Marks | None, str]:
        answers, language = asked_only(self.exercise, submission.answers), parse_language(submission.language)
        marked = partial(mark, self.exercise, variant, answers, language=language, files=files)

        def loses_an_answer(marks: Marks) -> bool:
            return any(old.get(name, Verdict.INVALID) != Verdict.INVALID for name in marks.invalid)

        marks = marked(rules=self.rules)
        if not old and marks.invalid and not marks.score and submission.source == Source.STUDENT:
            return None, Note.PASSED_OVER
        if not loses_an_answer(marks):
            return marks, ""
        # Told at the time, the student would have mended it at no cost.
        if self.rules.units_required:
            marks = marked(rules=replace(self.rules, units_required=False))
            if not loses_an_answer(marks):
                return marks, Note.BARE_NUMBERS
        return None, Note.UNREADABLE


def new_scores(work: Work, remarks: Sequence[Remark], *, never_lower: bool) -> dict[int, float]:
    """By submission, for those that get a new grade."""
    scores, unmarked = {}, {}
    for remark in remarks:
        before, after = remark["before"], remark["after"]
        if after is None:
            continue
        if before is None:
            unmarked[remark["submission"]] = after
        elif not (never_lower and after < before - SAME):
            scores[remark["submission"]] = after
    if not unmarked:
        return scores
    # Our failure must cost nothing, and a mark takes an attempt. So only the best gets one, and only if
    # the student is the better for it: most often they have sent the same answers again.
    without = work.final(scores).earned
    earned, best = max((work.final({**scores, pk: score}).earned or 0, pk) for pk, score in unmarked.items())
    return {**scores, best: unmarked[best]} if without is None or earned > without + SAME else scores


def settle(change: ProblemChange, work: Work, points: float, *, never_lower: bool) -> dict[int, float]:
    """Fill in the change's points and notes, and give its `new_scores`."""
    scores = new_scores(work, change.remarks, never_lower=never_lower)
    protected = new_scores(work, change.remarks, never_lower=True)
    change.before, change.after, change.protected = (
        points * (work.final(rescored).score or 0) for rescored in ({}, scores, protected)
    )
    change.overridden = work.override is not None
    for remark in change.remarks:
        counts = remark["submission"] in scores
        if remark["after"] is not None and remark["before"] is None:
            remark["note"] = Note.RECOVERED if counts else Note.PASSED_OVER
        elif remark["after"] is not None and not counts:
            remark["note"], remark["after"], remark["verdicts"] = Note.PROTECTED, None, []
    change.notable = any(map(is_notable, change.remarks))
    return scores


def is_notable(remark: Remark) -> bool:
    return bool(remark["note"] or remark["verdicts"]) or (
        abs((remark["after"] or 0) - (remark["before"] or 0)) > SAME
    )
