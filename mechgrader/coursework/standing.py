"""What a student may see of a problem, and do with it, now. Pages and API both ask here."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from exercises.definition.solution import Solution, worked_solution
from exercises.definition.statement import Statement, present
from exercises.grading.verdicts import Marks
from exercises.language import Language
from mechgrader.coursework.models import FeedbackRelease, Grade, Problem, SolutionRelease, Submission
from mechgrader.coursework.queries import with_standing
from mechgrader.coursework.typed import Answers, for_fields
from mechgrader.refusals import RefusedError

FULL_MARKS = 1 - 1e-9


@dataclass(frozen=True)
class Attempt:
    """A submission that counted. `marks` is None while feedback is withheld."""

    id: int
    number: int
    submitted_at: datetime
    language: str
    answers: Answers
    marks: Marks | None

    @property
    def typed(self) -> dict[str, str]:
        """The answers as text, for a page."""
        return for_fields(self.answers)


@dataclass(frozen=True)
class Standing:
    """Everything here but `problem` may be shown to the student."""

    problem: Problem
    ready: bool  # The set has opened and the variant is solved.
    closed: bool
    attempts: tuple[Attempt, ...]  # Oldest first.
    attempts_allowed: int
    refusal: RefusedError | None  # Why a submission would be refused now.
    feedback_visible: bool
    solution_visible: bool
    best_score: float | None  # From 0 to 1. None with no attempt, or while feedback is withheld.
    draft: dict[str, str]  # What the fields hold: the last text saved or submitted.

    @property
    def can_submit(self) -> bool:
        return self.refusal is None

    @property
    def attempts_used(self) -> int:
        return len(self.attempts)

    @property
    def attempts_left(self) -> int:
        return max(self.attempts_allowed - self.attempts_used, 0)

    @property
    def has_unsubmitted_changes(self) -> bool:
        """Whether a field holds text that is not what the last attempt had."""
        last = self.attempts[-1].typed if self.attempts else {}
        return any(text.strip() and text != last.get(name) for name, text in self.draft.items())

    @property
    def points_earned(self) -> float | None:
        return None if self.best_score is None else self.best_score * float(self.problem.item.points)

    def statement(self, language: Language) -> Statement | None:
        """None until `ready`; `refusal` then says why."""
        if not self.ready:
            return None
        return present(self.problem.exercise, self.problem.variant.solved(), language)


def standing_of(problem: Problem, now: datetime | None = None) -> Standing:
    """Takes the problem as it was loaded: after a change, fetch it again (`queries.own_problems`)."""
    now = now or timezone.now()
    problem_set = problem.problem_set
    closed = problem_set.has_closed(now)
    ready = problem_set.has_opened(now) and problem.variant.is_solved
    graded = sorted(
        (
            (submission, grade)
            for submission in problem.submissions.all()
            for grade in submission.grades.all()
            if grade.is_current
        ),
        key=lambda pair: pair[0].attempt or 0,
    )
    best = max((grade.score for _submission, grade in graded), default=None)
    full_marks = best is not None and best >= FULL_MARKS
    refusal = _refusal(problem, now, attempts_used=len(graded), full_marks=full_marks)
    feedback_visible = closed or problem_set.feedback_release == FeedbackRelease.AT_ONCE
    released = {
        SolutionRelease.AFTER_DUE: closed,
        SolutionRelease.WHEN_FINISHED: full_marks or refusal is not None,
        SolutionRelease.NEVER: False,
    }[SolutionRelease(problem_set.solution_release)]
    return Standing(
        problem=problem,
        ready=ready,
        closed=closed,
        attempts=tuple(
            attempt_of(submission, grade if feedback_visible else None) for submission, grade in graded
        ),
        attempts_allowed=problem_set.attempts_allowed,
        refusal=refusal,
        feedback_visible=feedback_visible,
        solution_visible=ready and feedback_visible and released,
        best_score=best if feedback_visible else None,
        draft=for_fields(problem.draft.answers) if hasattr(problem, "draft") else {},
    )


def open_solution(*, problem: Problem, language: Language) -> Solution | None:
    """The worked solution if the student may see it now. See `note_solutions_seen`."""
    if not note_solutions_seen([problem]):
        return None
    problem = with_standing(Problem.objects.all()).get(pk=problem.pk)
    return worked_solution(problem.exercise, problem.variant.solved(), language)


@transaction.atomic
def note_solutions_seen(problems: Iterable[Problem]) -> bool:
    """Whether the student may see the solutions of all these now.

    If so it notes that they have, after which a new due date or more attempts cannot raise those scores.
    So call it when they ask for a solution, and not on every view of a problem.
    """
    locked = [lock_problem(problem) for problem in problems]
    if not all(standing_of(problem).solution_visible for problem in locked):
        return False
    unseen = Problem.objects.filter(pk__in=[problem.pk for problem in locked], solution_seen_at=None)
    unseen.update(solution_seen_at=timezone.now())
    return True


def lock_problem(problem: Problem) -> Problem:
    """The problem as it is now, held until commit. Its submissions are read once the lock is ours."""
    locked = with_standing(Problem.objects.select_for_update(of=["self"])).filter(pk=problem.pk).first()
    if locked is None:
        raise RefusedError("not_found", _("This problem set has been deleted."))
    return locked


def attempt_of(submission: Submission, grade: Grade | None) -> Attempt:
    return Attempt(
        id=submission.pk,
        number=submission.attempt or 0,
        submitted_at=submission.submitted_at,
        language=submission.language,
        answers=submission.answers,
        marks=Marks.from_stored(grade.marks) if grade else None,
    )


def _refusal(problem: Problem, now: datetime, *, attempts_used: int, full_marks: bool) -> RefusedError | None:
    problem_set = problem.problem_set
    if not problem_set.has_opened(now):
        return RefusedError("not_open", _("This problem set has not opened yet."))
    if problem_set.has_closed(now):
        return RefusedError("closed", _("This problem set is closed."))
    if problem.variant.has_failed:
        return RefusedError(
            "not_ready", _("Your numbers could not be prepared. Tell your instructor, who can try again.")
        )
    if not problem.variant.is_solved:
        return RefusedError("not_ready", _("Your numbers are being prepared. Try again in a moment."))
    if attempts_used >= problem_set.attempts_allowed:
        return RefusedError("no_attempts_left", _("You have no attempts left."))
    if problem.solution_seen_at and not full_marks:
        return RefusedError("solution_seen", _("You have seen the solution, so you cannot submit again."))
    return None
