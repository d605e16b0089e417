"""Saving and marking a student's answers. Whatever the outcome, the typed text is kept."""

import hashlib
import logging
from collections.abc import Collection
from dataclasses import dataclass
from datetime import datetime
from uuid import UUID

from django.db import transaction
from django.db.models import Model
from django.dispatch import Signal
from django.utils import timezone
from django.utils.translation import gettext as _

from exercises.grading.marking import mark
from exercises.grading.verdicts import Marks, Verdict
from exercises.language import Language
from exercises.store.uploads import files_of, hold_uploads
from mechgrader.accounts.models import User
from mechgrader.coursework.drafts import draft_with
from mechgrader.coursework.loading import hold_own_problem, hold_problem
from mechgrader.coursework.long_answers import in_full, is_stand_in
from mechgrader.coursework.models import Grade, Problem, Source, Submission
from mechgrader.coursework.standing import Attempt, attempt_of, standing_of
from mechgrader.coursework.typed import Answers, all_blank, asked_only, same_answers, same_texts
from mechgrader.refusals import RefusedError
from mechgrader.statements import store
from mechgrader.timing.expiry import clock_needs_minding, mind_the_clock

logger = logging.getLogger(__name__)

# In the place of `post_save`, for a `grade` that is about to be stored in one statement with its submission.
# A receiver may return a new row that points to it, to be stored with them.
storing_grade = Signal()


class InvalidAnswersError(RefusedError):
    """`results` has the unreadable answers' Results by question, and no other verdict."""

    def __init__(self, marks: Marks) -> None:
        super().__init__("invalid_answers", _("Some answers could not be read. No attempt was used."))
        self.results = marks.invalid


@dataclass(frozen=True)
class _Sent:
    answers: Answers
    language: Language
    key: str
    at: datetime

    @property
    def key_digest(self) -> str:
        return _digest(self.key) if self.key else ""


@dataclass(frozen=True)
class _Marking:
    basis: object  # All that it took from the problem.
    uploads: set[str]  # Those that it read.
    marks: Marks | None  # None if the grader failed.


def submit(
    *,
    problem: Problem,
    answers: Answers,
    language: Language = "en",
    key: str = "",
    edited: Collection[str] | None = None,
    now: datetime | None = None,
) -> Attempt:
    """Mark the answers and commit them as the next attempt. Call it outside any transaction.

    A `key` (an Idempotency-Key, or a token in the form) that already made an attempt at this problem gives
    that attempt again. A refusal uses neither an attempt nor the key, and keeps the answers in the draft.
    With `edited`, only those answers go in the draft: the other fields may have newer text from elsewhere.
    `now` is the time of arrival, which counts however long the lock takes.

    Raises InvalidAnswersError, or RefusedError with one of: `key_reused`, `not_open`, `closed`, `not_ready`,
    `not_started`, `time_up`, `no_attempts_left`, `solution_seen`, `unknown_question`, `blank_answers`,
    `grading_failed`, `not_found`.
    """
    now = now or timezone.now()
    mind_the_clock(problem, language, now)
    answers = in_full(answers, problem)
    early = _mark_early(problem, answers, language, now)
    with transaction.atomic():
        held = hold_problem(problem)
        if held is None:
            raise RefusedError("not_found", _("This problem set has been deleted."))
        outcome = _take(held, _Sent(answers, language, key, now), edited, early)
    if isinstance(outcome, RefusedError):
        raise outcome
    return outcome


def submit_directly(
    *, student: User, problem_id: int, answers: Answers, language: Language, key: str, now: datetime
) -> Attempt | None:
    """As `submit`, for a caller who has not loaded the problem: it is loaded once, under the lock.

    None, with nothing done, if it is not one of `own_problems` or if `submit` has work to do before the lock.
    """
    if any(map(is_stand_in, answers.values())):
        return None
    with transaction.atomic():
        held = hold_own_problem(student.pk, problem_id, now)
        if held is None or _has_curve(held, answers) or clock_needs_minding(held, language, now):
            return None
        outcome = _take(held, _Sent(answers, language, key, now), None, None)
    if isinstance(outcome, RefusedError):
        raise outcome
    return outcome


def form_key(problem: Problem, attempt: str) -> str:
    """The `key` of a form that was made for this attempt.

    Undoing a regrade can move attempts down. The number that one of them leaves needs a new key.
    """
    key = f"page form, attempt {attempt}"
    meant = int(attempt) if attempt.isdecimal() and len(attempt) < 9 else 0
    earlier = {sent.key_digest for sent in problem.submissions.all() if (sent.attempt or 0) < meant}
    while _digest(key) in earlier:
        key += ", again"
    return key


def _digest(key: str) -> str:
    return hashlib.sha256(key.encode(errors="surrogatepass")).hexdigest()


def _take(
    problem: Problem, sent: _Sent, edited: Collection[str] | None, early: _Marking | None
) -> Attempt | RefusedError:
    """Under the problem's lock. A refusal is returned, to be raised once the draft is committed."""
    answers, digest = sent.answers, sent.key_digest
    earlier = next((s for s in problem.submissions.all() if s.key_digest == digest), None) if digest else None
    if earlier and same_answers(earlier.answers, answers):
        return _first_reply(earlier)
    rows: list[Model] = []
    if not all_blank(asked_only(problem.exercise, answers)):
        kept = {name: answers[name] for name in answers if edited is None or name in edited}
        rows.append(draft_with(problem, kept))
    try:
        if earlier:
            raise RefusedError("key_reused", _("Other answers were already submitted with this key."))
        return _record(problem, sent, early, rows)
    except RefusedError as error:
        _save(problem, answers, rows)
        return error


def _save(problem: Problem, answers: Answers, rows: list[Model]) -> None:
    if _has_curve(problem, answers):  # `post_save` keeps the uploads that it names.
        for row in rows:
            row.save()
    elif rows:
        grades = [row for row in rows if isinstance(row, Grade)]
        derived: list[object] = [row for one in grades for _by, row in storing_grade.send(Grade, grade=one)]
        store(*rows, *(row for row in derived if isinstance(row, Model)))


def _has_curve(problem: Problem, answers: Answers) -> bool:
    asked = problem.exercise.asked
    return any(name in asked and asked[name].kind == "curve" for name in answers)


def _check_names(answers: Answers, questions: Answers) -> None:
    unknown = [name for name in answers if name not in questions]
    if unknown:
        raise RefusedError(
            "unknown_question",
            _("There is no question called %(name)s. The questions are: %(questions)s.")
            % {"name": ascii(unknown[0][:60]), "questions": ", ".join(questions)},
        )


def _basis(problem: Problem) -> object:
    item = problem.item
    return item.version_id, item.questions, item.stored_rules, problem.variant.solution


def _mark(problem: Problem, answers: Answers, language: Language) -> _Marking:
    own_files, read = files_of(problem.student_id), set()

    def files(upload_id: str) -> bytes:
        content = own_files(upload_id)
        read.add(upload_id)
        return content

    try:
        variant, rules = problem.variant.solved(), problem.item.rules
        marks = mark(problem.exercise, variant, answers, language=language, rules=rules, files=files)
    except Exception:
        logger.exception("Marking %s failed", problem)
        marks = None
    return _Marking(_basis(problem), read, marks)


def _mark_early(problem: Problem, answers: Answers, language: Language, now: datetime) -> _Marking | None:
    """Reading a curve's file can take seconds, and on SQLite everyone would wait for the lock meanwhile."""
    if not answers.keys() <= problem.exercise.asked.keys() or not _has_curve(problem, answers):
        return None
    return _mark(problem, answers, language) if standing_of(problem, now).can_submit else None


def _still_holds(marking: _Marking, problem: Problem) -> bool:
    """Whether the problem is as it was, and the files are still there. They then stay until the commit."""
    held = hold_uploads(problem.student_id, marking.uploads)
    return marking.basis == _basis(problem) and held == set(map(UUID, marking.uploads))


def _record(problem: Problem, sent: _Sent, early: _Marking | None, rows: list[Model]) -> Attempt:
    """Saves `rows` with the attempt. If it raises a refusal, they are left for the caller to save."""
    answers, language = sent.answers, sent.language
    standing = standing_of(problem, sent.at)
    last = standing.attempts[-1] if standing.attempts else None
    overtaken = last and last.source == Source.TIME_UP and last.submitted_at == standing.schedule.counts_as
    if last and overtaken and standing.schedule.running and same_texts(last.answers, answers):
        _save(problem, answers, rows)
        return last  # The clock submitted the same draft while this request waited for the lock.
    if standing.refusal:
        raise standing.refusal
    _check_names(answers, problem.exercise.asked)
    submitted_at = standing.schedule.counts_as
    submission = Submission(
        problem=problem, answers=dict(answers), language=language, submitted_at=submitted_at
    )
    marks = (early if early and _still_holds(early, problem) else _mark(problem, answers, language)).marks
    if marks is None:
        if not any(same_answers(other.answers, answers) for other in problem.submissions.all()):
            rows.append(submission)
        raise RefusedError(
            "grading_failed",
            _("Marking failed through a fault of ours. Your answers are saved, and no attempt was used."),
        )
    if marks.invalid:
        raise InvalidAnswersError(marks)
    if all(result.verdict is Verdict.BLANK for result in marks.results.values()):
        raise RefusedError("blank_answers", _("Answer at least one question. No attempt was used."))
    submission.attempt = standing.attempts_used + 1
    submission.key_digest = sent.key_digest
    submission.feedback_withheld = not standing.feedback_visible
    grade = Grade(
        submission=submission,
        score=marks.score,
        marks=marks.to_stored(),
        rules=problem.item.stored_rules,
    )
    _save(problem, answers, [*rows, submission, grade])
    return attempt_of(submission, None if submission.feedback_withheld else grade, standing.schedule.terms)


def _first_reply(submission: Submission) -> Attempt:
    first_grade = min(submission.grades.all(), key=lambda grade: grade.pk)
    return attempt_of(submission, None if submission.feedback_withheld else first_grade)
