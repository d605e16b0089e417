"""Storing answers that have no second try: a draft when time runs out, or a sheet of paper."""

import logging
from datetime import datetime

from exercises.grading.marking import mark
from exercises.grading.verdicts import Marks, Verdict
from exercises.language import Language
from exercises.store.uploads import files_of
from mechgrader.accounts.models import User
from mechgrader.coursework.long_answers import in_full
from mechgrader.coursework.models import Grade, Problem, Source, Submission
from mechgrader.coursework.typed import Answers, all_blank, asked_only, same_texts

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
    return _store(submission, _marks(problem, answers, language))


def record_draft(*, problem: Problem, language: Language, submitted_at: datetime) -> Submission | None:
    """As `record_final`, when time runs out. A draft that is blank, or is the last attempt, uses none."""
    if not hasattr(problem, "draft"):
        return None
    answers = in_full(asked_only(problem.exercise, problem.draft.answers), problem)
    sent = [other for other in problem.submissions.all() if other.attempt and other.source != Source.PAPER]
    if all_blank(answers) or (sent and same_texts(max(sent, key=lambda other: other.pk).answers, answers)):
        return None
    marks = _marks(problem, answers, language)
    if marks and all(result.verdict is Verdict.BLANK for result in marks.results.values()):
        return None
    submission = Submission(
        problem=problem,
        answers=dict(answers),
        language=language,
        submitted_at=submitted_at,
        source=Source.TIME_UP,
    )
    return _store(submission, marks)


def _marks(problem: Problem, answers: Answers, language: Language) -> Marks | None:
    try:
        variant, files = problem.variant.solved(), files_of(problem.student_id)
        return mark(
            problem.exercise, variant, answers, language=language, rules=problem.item.rules, files=files
        )
    except Exception:
        logger.exception("Marking %s failed", problem)
        return None


def _store(submission: Submission, marks: Marks | None) -> Submission:
    if marks is None:
        submission.save()
        return submission
    problem = submission.problem
    submission.attempt = 1 + max((other.attempt or 0 for other in problem.submissions.all()), default=0)
    submission.save()
    Grade.objects.create(
        submission=submission, score=marks.score, marks=marks.to_stored(), rules=problem.item.stored_rules
    )
    return submission
