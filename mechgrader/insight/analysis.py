"""How a class did on each question of a set, from the grades that count now. Overrides play no part."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import orjson

from exercises.definition.model import Exercise
from exercises.grading.verdicts import Verdict
from exercises.language import Text
from mechgrader.courses.queries import students_of
from mechgrader.coursework.models import Item, ProblemSet
from mechgrader.insight.outcomes import LETTERS, Attempt, attempts_at
from mechgrader.insight.statistics import Wrong, clusters, correlation
from mechgrader.insight.words import mistake_words, ratio_hint
from solvers.si import Array

FEWEST_TO_FLAG = 5  # students
FLAG_SHARE = 0.15
GROUP_SHARE = 0.01  # Of the students. In a large class a few meet by chance.
EXAMPLES = 3


class Mistake(NamedTuple):
    """The students who made it, in any attempt."""

    diagnosis: str | None  # None for the wrong answers that no single known mistake explains.
    words: str
    students: int
    share: float


class RatioGroup(NamedTuple):
    ratio: float
    hint: str
    students: int
    share: float
    examples: list[Wrong]


@dataclass(frozen=True)
class QuestionInsight:
    """Shares are of the students who submitted the problem."""

    name: str
    label: Text
    kind: str
    right_first: float
    right_last: float
    follow_through_last: float
    blank_last: float
    attempts_to_right: float | None  # The mean, over those who ever had it right.
    discrimination: float | None
    flagged: bool
    mistakes: list[Mistake]
    groups: list[RatioGroup]


@dataclass(frozen=True)
class ItemInsight:
    item: Item
    students: int  # Those who submitted.
    attempts: int
    questions: list[QuestionInsight]  # Empty without students.

    @property
    def mean_attempts(self) -> float | None:
        return self.attempts / self.students if self.students else None


@dataclass(frozen=True)
class Insight:
    students: int
    items: list[ItemInsight]


class _Table:
    """An item's verdicts: a row for each attempt, and a column for each question."""

    def __init__(self, item: Item, attempts: Sequence[Attempt], class_ids: Array) -> None:
        self.item, self.attempts = item, attempts
        letters = np.frombuffer("".join(verdicts for _, _, verdicts, _ in attempts).encode(), dtype="S1")
        self.letters = letters.reshape(len(attempts), len(item.exercise.asked))
        ids, self.first, self.counts = np.unique(
            np.array([student_id for student_id, _, _, _ in attempts], dtype=int),
            return_index=True,
            return_counts=True,
        )
        self.last = self.first + self.counts - 1
        self.places = np.searchsorted(class_ids, ids)  # Of its students, in the class.
        self.right_first = self.having(Verdict.CORRECT)[self.first].astype(float)

    def having(self, verdict: Verdict) -> Array:
        return np.asarray(self.letters == LETTERS[verdict].encode())

    def attempts_to_right(self) -> Array:
        """By student and question. Infinite for never."""
        numbers = np.arange(len(self.attempts)) - np.repeat(self.first, self.counts) + 1.0
        when_right = np.where(self.having(Verdict.CORRECT), numbers[:, None], np.inf)
        return np.asarray(np.minimum.reduceat(when_right, self.first))


def insight_into(problem_set: ProblemSet) -> Insight:
    """Two queries and one for each item, whatever the size of the class."""
    students = set(students_of(problem_set.course).order_by().values_list("pk", flat=True))
    class_ids = np.array(sorted(students))
    items = problem_set.items.select_related("version")
    tables = [_Table(item, attempts_at(item, students), class_ids) for item in items]
    right, faced = np.zeros(len(students)), np.zeros(len(students))
    for table in tables:
        right[table.places] += table.right_first.sum(axis=1)
        faced[table.places] += table.right_first.shape[1]
    return Insight(
        len(students),
        [
            ItemInsight(
                table.item,
                len(table.first),
                len(table.attempts),
                _questions(table, right[table.places], faced[table.places]) if table.attempts else [],
            )
            for table in tables
        ],
    )


def _questions(table: _Table, right: Array, faced: Array) -> list[QuestionInsight]:
    """`right` and `faced` count each student's questions in the whole set, at the first attempt."""
    exercise, students = table.item.exercise, len(table.first)
    correct, followed, blank = (
        table.having(verdict)[table.last].sum(axis=0)
        for verdict in (Verdict.CORRECT, Verdict.FOLLOW_THROUGH, Verdict.BLANK)
    )
    others = np.where(faced > 1, faced - 1, np.nan)
    needed, errors = table.attempts_to_right(), _Errors(exercise, table.attempts, students)
    insights = []
    for index, (name, question) in enumerate(exercise.asked.items()):
        first, tries = table.right_first[:, index], needed[np.isfinite(needed[:, index]), index]
        # Follow-through counts here, so that the flag stands at the faulty step and not at all after it.
        passing = (correct[index] + followed[index]) / students
        insights.append(
            QuestionInsight(
                name=name,
                label=question.label,
                kind=question.kind,
                right_first=float(first.mean()),
                right_last=float(correct[index] / students),
                follow_through_last=float(followed[index] / students),
                blank_last=float(blank[index] / students),
                attempts_to_right=float(tries.mean()) if len(tries) else None,
                discrimination=correlation(first, (right - first) / others),
                flagged=bool(students >= FEWEST_TO_FLAG and passing <= FLAG_SHARE),
                mistakes=errors.mistakes(index, name),
                groups=errors.groups(index),
            )
        )
    return insights


class _Errors:
    """An item's incorrect answers, by the question's index."""

    def __init__(self, exercise: Exercise, attempts: Sequence[Attempt], students: int) -> None:
        self.exercise, self.students = exercise, students
        self.made_by: list[defaultdict[str | None, set[int]]] = [defaultdict(set) for _name in exercise.asked]
        self.ratios: list[list[Wrong]] = [[] for _name in exercise.asked]
        for student_id, submission_id, _verdicts, errors in attempts:
            for index, diagnosis, ratio in orjson.loads(errors):
                self.made_by[index][diagnosis].add(student_id)
                if ratio is not None:
                    self.ratios[index].append(Wrong(ratio, student_id, submission_id))

    def mistakes(self, index: int, name: str) -> list[Mistake]:
        """The commonest first, and the unexplained last."""
        question = self.exercise.asked[name]
        found = [
            Mistake(
                diagnosis,
                mistake_words(self.exercise, question, diagnosis),
                len(ids),
                len(ids) / self.students,
            )
            for diagnosis, ids in self.made_by[index].items()
        ]
        return sorted(found, key=lambda each: (each.diagnosis is None, -each.students, each.diagnosis))

    def groups(self, index: int) -> list[RatioGroup]:
        return [
            RatioGroup(
                ratio, ratio_hint(ratio), len(members), len(members) / self.students, members[:EXAMPLES]
            )
            for ratio, members in clusters(self.ratios[index], max(math.ceil(GROUP_SHARE * self.students), 2))
        ]
