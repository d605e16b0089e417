"""What a student may see of a problem, and do with it, now. Pages and API both ask here."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from exercises.definition.solution import Solution, worked_solution
from exercises.definition.statement import Statement, present
from exercises.grading.verdicts import Marks
from exercises.language import Language
from mechgrader.coursework.models import FeedbackRelease, Grade, Problem, SolutionRelease, Source, Submission
from mechgrader.coursework.queries import with_standing
from mechgrader.coursework.scoring import Final, Marked, final_score, lateness
from mechgrader.coursework.terms import Terms
from mechgrader.coursework.typed import Answers, for_fields
from mechgrader.paper.corrections import uncorrected
from mechgrader.refusals import RefusedError
from mechgrader.timing.schedule import Schedule, schedule_of, solutions_wait_until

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
    source: str = Source.STUDENT
    late: bool = False
    penalty: float = 0.0  # The share of `marks.score` that it loses.

    @property
    def typed(self) -> dict[str, str]:
        """The answers as text, for a page."""
        return for_fields(self.answers)


@dataclass(frozen=True)
class Standing:
    """Everything here but `problem` may be shown to the student."""

    problem: Problem
    schedule: Schedule
    ready: bool  # The set has opened, the variant is solved, and any clock has been started.
    attempts: tuple[Attempt, ...]  # Oldest first.
    refusal: RefusedError | None  # Why a submission would be refused now.
    feedback_visible: bool
    final: Final | None  # None while feedback is withheld, like all that follows from the marks.
    best_score: float | None  # From 0 to 1, before any penalty or override. None with no attempt.
    full_marks: bool
    draft: dict[str, str]  # What the fields hold: the last text saved or submitted.

    @property
    def can_submit(self) -> bool:
        return self.refusal is None

    @property
    def closed(self) -> bool:
        return self.schedule.closed

    @property
    def score(self) -> float | None:
        return self.final.score if self.final else None

    @property
    def counted(self) -> Attempt | None:
        """The attempt that gives the score, unless that is overridden."""
        counted = self.final and self.final.counted
        return next((a for a in self.attempts if counted and a.id == counted.submission_id), None)

    @property
    def attempts_allowed(self) -> int:
        return self.schedule.terms.attempts_allowed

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
        return None if self.score is None else self.score * float(self.problem.item.points)

    @cached_property
    def solution_date(self) -> datetime | None:
        return solutions_wait_until(self.problem.problem_set)

    @property
    def solution_visible(self) -> bool:
        release = self.problem.problem_set.solution_release
        if release == SolutionRelease.NEVER or not self.ready or not self.feedback_visible:
            return False
        if self.solution_date or release == SolutionRelease.AFTER_DUE:
            return self.closed and self.solution_date is not None and self.solution_date < self.schedule.now
        out_of_time = self.closed or (self.schedule.time_up and not self.schedule.overdue)
        return self.full_marks or out_of_time or not self.attempts_left or bool(self.problem.solution_seen_at)

    def statement(self, language: Language) -> Statement | None:
        """None until `ready`; `refusal` then says why."""
        if not self.ready:
            return None
        tolerances = self.problem.item.rules.tolerances
        return present(self.problem.exercise, self.problem.variant.solved(), language, tolerances=tolerances)


def standing_of(problem: Problem, now: datetime | None = None) -> Standing:
    """Takes the problem as it was loaded: after a change, fetch it again (`queries.own_problems`)."""
    schedule = schedule_of(problem.problem_set, problem.student, now)
    terms = schedule.terms
    graded = sorted(
        (
            (submission, grade)
            for submission in problem.submissions.all()
            for grade in submission.grades.all()
            if grade.is_current
        ),
        key=lambda pair: pair[0].pk,
    )
    overrides = list(problem.overrides.all())
    marked = [Marked(sent.pk, grade.score, sent.submitted_at, sent.source) for sent, grade in graded]
    final = final_score(marked, terms, overrides[-1].score if overrides else None)
    best = max((attempt.score for attempt in uncorrected(marked)), default=None)
    held = final.counted.score if terms.last_counts and final.counted else best
    full_marks = held is not None and held >= FULL_MARKS
    hidden = not schedule.opened or (schedule.unstarted and not problem.submissions.all())
    visible = schedule.closed or problem.problem_set.feedback_release == FeedbackRelease.AT_ONCE
    return Standing(
        problem=problem,
        schedule=schedule,
        ready=problem.variant.is_solved and not hidden,
        attempts=tuple(attempt_of(sent, grade if visible else None, terms) for sent, grade in graded),
        refusal=schedule.refusal or _refusal(problem, terms.attempts_allowed - len(graded), full_marks),
        feedback_visible=visible,
        final=final if visible else None,
        best_score=best if visible else None,
        full_marks=full_marks and visible,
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
    # Apart, because PostgreSQL would join the item and the variant as they were before a regrade's commit.
    list(Problem.objects.filter(pk=problem.pk).select_for_update().values_list("pk"))
    locked = with_standing(Problem.objects.filter(pk=problem.pk)).first()
    if locked is None:
        raise RefusedError("not_found", _("This problem set has been deleted."))
    return locked


def lock_problems_in(problem_set_id: int, student_id: int) -> list[Problem]:
    """As `lock_problem`, for all of one student's in a set. These locks guard their clock too."""
    problems = Problem.objects.filter(item__problem_set=problem_set_id, student=student_id).order_by("pk")
    # Apart, because PostgreSQL would join the drafts as they were before the wait for the locks.
    list(problems.select_for_update(of=["self"]).values_list("pk"))
    return list(with_standing(problems))


def attempt_of(submission: Submission, grade: Grade | None, terms: Terms | None = None) -> Attempt:
    """Without the student's `terms` it is not known to be late."""
    late, penalty = lateness(submission.submitted_at, submission.source, terms) if terms else (False, 0.0)
    return Attempt(
        id=submission.pk,
        number=submission.attempt or 0,
        submitted_at=submission.submitted_at,
        language=submission.language,
        answers=submission.answers,
        marks=Marks.from_stored(grade.marks) if grade else None,
        source=submission.source,
        late=late,
        penalty=penalty,
    )


def _refusal(problem: Problem, attempts_left: int, full_marks: bool) -> RefusedError | None:
    if problem.variant.has_failed:
        return RefusedError(
            "not_ready", _("Your numbers could not be prepared. Tell your instructor, who can try again.")
        )
    if not problem.variant.is_solved:
        return RefusedError("not_ready", _("Your numbers are being prepared. Try again in a moment."))
    if attempts_left <= 0:
        return RefusedError("no_attempts_left", _("You have no attempts left."))
    if problem.solution_seen_at and not full_marks:
        return RefusedError("solution_seen", _("You have seen the solution, so you cannot submit again."))
    return None
