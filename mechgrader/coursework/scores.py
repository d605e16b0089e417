"""The staff's tables of scores. Every score in them comes from `scoring.final_score`."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from django.db.models import F, Q

from exercises.store.models import OWED, Status, Variant
from mechgrader.accounts.models import User
from mechgrader.courses.queries import students_of
from mechgrader.coursework.models import (
    Extension,
    Grade,
    Item,
    Override,
    Problem,
    ProblemSet,
    Source,
    Submission,
)
from mechgrader.coursework.scoring import Marked, final_score
from mechgrader.coursework.terms import Terms, terms_of
from mechgrader.paper.corrections import uncorrected
from mechgrader.timing.expiry import submit_expired_in

# As ExactJSONField writes it. Within a message the quotes would be escaped.
_INVALID = '"verdict":"invalid"'


class Cell(NamedTuple):
    attempts_used: int = 0
    score: float | None = None  # Final, from 0 to 1. None with neither an attempt nor an override.
    points: float = 0.0
    grading_failed: bool = False  # The student sent answers that the grader failed on.
    problem_id: int | None = None  # None if the student did not draw this item.
    late: bool = False  # The attempt that counts was.
    overridden: bool = False
    invalid_answer: bool = False  # One could not be read, on paper or in a draft when time ran out.
    penalty: float = 0.0  # The share that the attempt that counts lost.
    earned: float | None = None  # What the attempts give, whether or not it is overridden.
    submission_id: int | None = None  # The attempt that counts.
    not_prepared: bool = False  # The student has no numbers, so could not answer.


_NOT_DRAWN = Cell()


@dataclass(frozen=True, slots=True)
class Row:
    student: User
    cells: tuple[Cell, ...]  # One for each item.

    @property
    def points(self) -> float:
        return sum(cell.points for cell in self.cells)


@dataclass(frozen=True, slots=True)
class ScoreTable:
    items: tuple[Item, ...]
    rows: tuple[Row, ...]  # By surname.
    problem_set: ProblemSet

    @property
    def points_possible(self) -> float:
        return points_possible(self.items)


def points_possible(items: Iterable[Item]) -> float:
    """What one student can earn in a set. Load the items with their `item_pool`."""
    taken: Counter[int] = Counter()
    points = []
    for item in items:
        if item.item_pool:
            taken[item.item_pool.pk] += 1
        if not item.item_pool or taken[item.item_pool.pk] <= item.item_pool.draw:
            points.append(item.points)
    return float(sum(points))


def score_table(problem_set: ProblemSet, *, rescored: Mapping[int, float] | None = None) -> ScoreTable:
    return score_tables([problem_set], rescored=rescored)[0]


def score_tables(
    problem_sets: Iterable[ProblemSet], *, rescored: Mapping[int, float] | None = None
) -> list[ScoreTable]:
    """One for each set, in order. For one course, eight queries and two for each timed set.

    `rescored` has scores, by submission, to take in the place of their grades': a regrade's preview.
    """
    sets = list(problem_sets)
    submit_expired_in(sets)  # An export must not lack drafts that the sweeper has yet to reach.
    items = defaultdict(list)
    for item in Item.objects.filter(problem_set__in=sets).select_related("version", "item_pool"):
        items[item.problem_set_id].append(item)
    work = _Work([item.pk for in_set in items.values() for item in in_set], rescored or {})
    extensions = {(e.problem_set_id, e.student_id): e for e in Extension.objects.filter(problem_set__in=sets)}
    students = {course.pk: list(students_of(course)) for course in {each.course for each in sets}}
    tables = []
    for problem_set in sets:
        usual, rows = terms_of(problem_set), []
        worth = [(item.pk, float(item.points)) for item in items[problem_set.pk]]
        for item in items[problem_set.pk]:
            item.problem_set = problem_set
        for student in students[problem_set.course_id]:
            extension = extensions.get((problem_set.pk, student.pk))
            terms = terms_of(problem_set, extension) if extension else usual
            rows.append(Row(student, work.cells(student.pk, worth, terms)))
        tables.append(ScoreTable(tuple(items[problem_set.pk]), tuple(rows), problem_set))
    return tables


class _Work:
    """All that was sent for some items, as plain values: model instances would take ten times as long."""

    def __init__(self, item_ids: Sequence[int], rescored: Mapping[int, float]) -> None:
        # Few variants are unsolved, so looking among those is quicker than a join.
        unsolved = Q(variant__in=Variant.objects.filter(status__in=[*OWED, Status.FAILED]))
        problems = Problem.objects.filter(item__in=item_ids).annotate(unsolved=unsolved)
        rows = list(problems.values_list("student_id", "item_id", "pk", "unsolved"))
        self.problem_ids = {(student_id, item_id): pk for student_id, item_id, pk, _unsolved in rows}
        self.unsolved = {pk for _student_id, _item_id, pk, is_unsolved in rows if is_unsolved}
        overrides = Override.objects.filter(problem__item__in=item_ids).order_by("pk")
        self.overrides = dict(overrides.values_list("problem_id", "score"))
        grades = Grade.objects.filter(is_current=True, submission__problem__item__in=item_ids)
        final = grades.filter(submission__source__in=[Source.PAPER, Source.TIME_UP], marks__contains=_INVALID)
        self.invalid = set(final.values_list("submission_id", flat=True))
        # Before the submissions, so that none that arrives meanwhile is taken to be in time.
        scores = list(grades.values_list("submission_id", "submission__problem_id", "score"))
        # Dates are slow to read, and most attempts are the student's own and in time.
        unusual = Submission.objects.filter(
            Q(attempt=None)
            | ~Q(source=Source.STUDENT)
            | Q(submitted_at__gt=F("problem__item__problem_set__due_at")),
            problem__item__in=item_ids,
        ).values_list("pk", "problem_id", "attempt", "submitted_at", "source")
        self.failed = set()
        circumstances = {}
        for pk, problem_id, attempt, submitted_at, source in unusual:
            circumstances[pk] = (submitted_at, source)
            if attempt is None:
                self.failed.add(problem_id)
        self.attempts: defaultdict[int, list[Marked]] = defaultdict(list)
        # A problem's attempts are made under its lock, so their ids are in their order.
        for pk, problem_id, score in sorted(scores):
            self.attempts[problem_id].append(Marked(pk, rescored.get(pk, score), *circumstances.get(pk, ())))

    def cells(self, student_id: int, worth: Sequence[tuple[int, float]], terms: Terms) -> tuple[Cell, ...]:
        return tuple(
            self._cell(self.problem_ids.get((student_id, pk)), points, terms) for pk, points in worth
        )

    def _cell(self, problem_id: int | None, points: float, terms: Terms) -> Cell:
        if problem_id is None:
            return _NOT_DRAWN
        attempts = self.attempts.get(problem_id, [])
        final = final_score(attempts, terms, self.overrides.get(problem_id))
        return Cell(
            attempts_used=len(attempts),
            score=final.score,
            points=(final.score or 0) * points,
            grading_failed=problem_id in self.failed,
            problem_id=problem_id,
            late=final.late,
            overridden=final.overridden,
            invalid_answer=bool(
                self.invalid and self.invalid & {a.submission_id for a in uncorrected(attempts)}
            ),
            penalty=final.penalty,
            earned=final.earned,
            submission_id=final.counted.submission_id if final.counted else None,
            not_prepared=problem_id in self.unsolved and not final.overridden,
        )
