"""Storing answers that have no second try: a draft when time runs out, or a sheet of paper."""

import logging
from datetime import datetime

from exercises.grading.marking import mark
from exercises.language import Language
from exercises.store.uploads import files_of
from mechgrader.accounts.models import User
from mechgrader.coursework.models import Grade, Problem, Source, Submission
from mechgrader.coursework.typed import Answers

logger = logging.getLogger(__name__)


def record_final(
    *,
    problem: Problem,
    answers: Answers,
    language: Language,
    source: Source,
    submitted_at: datetime,
    entered_by: User | None = None,
) -> Submission:
    """The next attempt, whatever the dates and limits. An invalid answer earns nothing; the rest is marked.

    The problem is solved, and locked by `standing.lock_problem`. If the grader fails, the submission is kept
    with no attempt number and no grade.
    """
    submission = Submission(
        problem=problem,
        answers=dict(answers),
        language=language,
        submitted_at=submitted_at,
        source=source,
        entered_by=entered_by,
    )
    try:
        variant, files = problem.variant.solved(), files_of(problem.student_id)
        marks = mark(
            problem.exercise, variant, answers, language=language, rules=problem.item.rules, files=files
        )
    except Exception:
        logger.exception("Marking %s failed", problem)
        submission.save()
        return submission
    submission.attempt = 1 + max((other.attempt or 0 for other in problem.submissions.all()), default=0)
    submission.save()
    Grade.objects.create(
        submission=submission, score=marks.score, marks=marks.to_stored(), rules=problem.item.stored_rules
    )
    return submission
