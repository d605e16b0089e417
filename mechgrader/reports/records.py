"""All that is known of one student's work, for staff: nothing is withheld, and they may have been dropped."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.db.models import QuerySet

from mechgrader.accounts.models import User
from mechgrader.coursework.models import Extension, Grade, Item, Override, Problem, ProblemSet, Submission
from mechgrader.coursework.scores import points_possible
from mechgrader.coursework.scoring import Final, Marked, final_score
from mechgrader.coursework.standing import Attempt, attempt_of
from mechgrader.coursework.terms import Terms, terms_of
from mechgrader.reports.students import enrolments_of


@dataclass(frozen=True)
class Sent:
    submission: Submission
    attempt: Attempt  # Without a number or marks if the grader failed.
    grade: Grade | None
    replaced: list[Grade]  # Newest first.
    days_late: int
    counts: bool  # It gives the problem's score, unless that is overridden.


@dataclass(frozen=True)
class ProblemRecord:
    problem: Problem
    final: Final
    sent: list[Sent]  # Oldest first.
    overrides: list[Override]  # Oldest first.

    @property
    def points(self) -> float:
        return (self.final.score or 0) * float(self.problem.item.points)

    @property
    def points_earned(self) -> float:
        return (self.final.earned or 0) * float(self.problem.item.points)


@dataclass(frozen=True)
class SetRecord:
    problem_set: ProblemSet
    extension: Extension | None
    terms: Terms
    points_possible: float
    problems: list[ProblemRecord]

    @property
    def points(self) -> float:
        return sum(record.points for record in self.problems)


def records_of(student: User, problem_sets: Iterable[ProblemSet]) -> list[SetRecord]:
    sets = list(problem_sets)
    items = list(Item.objects.filter(problem_set__in=sets).select_related("item_pool"))
    extensions = {each.problem_set_id: each for each in student.extensions.filter(problem_set__in=sets)}
    problems = list(
        student.problems.filter(item__problem_set__in=sets)
        .select_related("item__version", "item__problem_set__course", "variant")
        .prefetch_related("submissions__grades", "submissions__entered_by", "overrides__author")
        .order_by("item__position")
    )
    records = []
    for problem_set in sets:
        extension = extensions.get(problem_set.pk)
        terms = terms_of(problem_set, extension)
        possible = points_possible(item for item in items if item.problem_set_id == problem_set.pk)
        own = [_record(each, terms) for each in problems if each.item.problem_set_id == problem_set.pk]
        records.append(SetRecord(problem_set, extension, terms, possible, own))
    return records


def record_of(problem: Problem) -> ProblemRecord:
    (in_set,) = records_of(problem.student, [problem.problem_set])
    return next(record for record in in_set.problems if record.problem.pk == problem.pk)


def problems_of(problem_set: ProblemSet) -> QuerySet[Problem]:
    """Of students, the dropped ones too, but not of someone who has since joined the staff."""
    students = enrolments_of(problem_set.course).values("user_id")
    return Problem.objects.filter(item__problem_set=problem_set, student__in=students)


def _record(problem: Problem, terms: Terms) -> ProblemRecord:
    submissions = sorted(problem.submissions.all(), key=lambda submission: submission.pk)
    overrides = list(problem.overrides.all())
    marked = [
        Marked(each.pk, grade.score, each.submitted_at, each.source)
        for each in submissions
        if (grade := _current(each.grades.all()))
    ]
    final = final_score(marked, terms, overrides[-1].score if overrides else None)
    return ProblemRecord(problem, final, [_sent(each, final, terms) for each in submissions], overrides)


def _sent(submission: Submission, final: Final, terms: Terms) -> Sent:
    grades = sorted(submission.grades.all(), key=lambda grade: -grade.pk)
    attempt = attempt_of(submission, _current(grades), terms)
    return Sent(
        submission=submission,
        attempt=attempt,
        grade=_current(grades),
        replaced=[grade for grade in grades if not grade.is_current],
        days_late=terms.days_late(submission.submitted_at) if attempt.late else 0,
        counts=final.counted is not None and final.counted.submission_id == submission.pk,
    )


def _current(grades: Iterable[Grade]) -> Grade | None:
    return next((grade for grade in grades if grade.is_current), None)
