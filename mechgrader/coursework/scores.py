"""The instructor's table of scores. The best attempt counts."""

from dataclasses import dataclass

from django.db.models import Count, Max

from mechgrader.accounts.models import User
from mechgrader.courses.queries import students_of
from mechgrader.coursework.models import Grade, Item, ProblemSet, Submission


@dataclass(frozen=True, slots=True)
class Cell:
    attempts_used: int = 0
    score: float | None = None  # From 0 to 1; None with no attempt.
    points: float = 0.0
    grading_failed: bool = False  # The student sent answers that the grader failed on.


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

    @property
    def points_possible(self) -> float:
        return float(sum(item.points for item in self.items))


def score_table(problem_set: ProblemSet) -> ScoreTable:
    """Four queries, whatever the size of the class."""
    items = tuple(problem_set.items.select_related("version"))
    grades = (
        Grade.objects.filter(is_current=True, submission__problem__item__problem_set=problem_set)
        .values_list("submission__problem__student_id", "submission__problem__item_id")
        .annotate(attempts=Count("pk"), best=Max("score"))
    )
    results = {(student_id, item_id): (attempts, best) for student_id, item_id, attempts, best in grades}
    unmarked = set(
        Submission.objects.filter(attempt=None, problem__item__problem_set=problem_set).values_list(
            "problem__student_id", "problem__item_id"
        )
    )

    def cell(student: User, item: Item) -> Cell:
        attempts, best = results.get((student.pk, item.pk), (0, None))
        return Cell(attempts, best, (best or 0) * float(item.points), (student.pk, item.pk) in unmarked)

    rows = tuple(
        Row(student, tuple(cell(student, item) for item in items))
        for student in students_of(problem_set.course)
    )
    return ScoreTable(items, rows)
