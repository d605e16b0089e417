"""Students by problems, over one set or several, with searching and sorting."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import F, QuerySet
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from mechgrader.accounts.models import User
from mechgrader.courses.models import Course
from mechgrader.coursework.models import ProblemSet
from mechgrader.coursework.scores import Cell, Row, ScoreTable, score_tables
from mechgrader.reports.students import as_listed, by_name, enrolments_of, folded

LONGEST_SEARCH = 200


@dataclass(frozen=True)
class Flag:
    name: str  # The field of Cell that raises it.
    letter: Any
    label: Any


FLAGS = (
    Flag("late", pgettext_lazy("short for Late", "L"), _("Late")),
    Flag("overridden", pgettext_lazy("short for Overridden", "O"), _("Overridden")),
    Flag("grading_failed", pgettext_lazy("short for Marking failed", "F"), _("Marking failed")),
    Flag("invalid_answer", pgettext_lazy("short for Unreadable answer", "U"), _("Unreadable answer")),
    Flag("not_prepared", pgettext_lazy("short for Not prepared", "N"), _("Not prepared")),
)


@dataclass(frozen=True, slots=True)
class Entry:
    """One student's line."""

    student: User
    student_number: str
    section: str
    rows: tuple[Row, ...]  # One for each set.

    @property
    def points(self) -> float:
        return sum(row.points for row in self.rows)


@dataclass(frozen=True)
class Gradebook:
    course: Course
    tables: Sequence[ScoreTable]
    entries: Sequence[Entry]  # By surname.

    @property
    def points_possible(self) -> float:
        return sum(table.points_possible for table in self.tables)

    @property
    def orders(self) -> dict[str, Callable[[Entry], Any]]:
        """What the entries can be sorted by."""
        orders: dict[str, Callable[[Entry], Any]] = {
            "name": lambda entry: by_name(entry.student),
            "student_number": lambda entry: (len(entry.student_number), entry.student_number),
            "total": lambda entry: round(entry.points, 6),
        }
        for place, table in enumerate(self.tables):
            orders[f"set-{table.problem_set.pk}"] = _by_set(place)
            orders |= {f"item-{item.pk}": _by_cell(place, at) for at, item in enumerate(table.items)}
        return orders

    def select(self, *, search: str = "", flag: str = "", sort: str = "name") -> list[Entry]:
        """`sort` is one of `orders`, with a minus for descending. Ties stay by surname."""
        entries: Iterable[Entry] = self.entries
        if words := folded(search[:LONGEST_SEARCH]).replace(",", " ").split():
            entries = (entry for entry in entries if _matches(entry, words))
        if flag:
            entries = (e for e in entries if any(getattr(cell, flag) for row in e.rows for cell in row.cells))
        return sorted(entries, key=self.orders[sort.removeprefix("-")], reverse=sort.startswith("-"))


def gradebook_of(course: Course, problem_set: ProblemSet | None = None) -> Gradebook:
    """Of one set, or of them all, in the same number of queries for any class."""
    tables = score_tables([problem_set] if problem_set else sets_of(course))
    enrolled = enrolments_of(course).filter(dropped_at=None)
    details = {row[0]: row[1:] for row in enrolled.values_list("user_id", "student_id", "section", "listed")}
    entries = []
    for rows in zip(*(table.rows for table in tables), strict=True):
        number, section, listing = details.get(rows[0].student.pk, ("", "", {}))
        entries.append(Entry(as_listed(rows[0].student, listing), number, section, rows))
    entries.sort(key=lambda entry: by_name(entry.student))
    return Gradebook(course, tables, entries)


def sets_of(course: Course) -> QuerySet[ProblemSet]:
    return course.problem_sets.order_by(F("due_at").asc(nulls_last=True), "pk")


def flags_of(cell: Cell) -> list[Flag]:
    return [flag for flag in FLAGS if getattr(cell, flag.name)]


def _matches(entry: Entry, words: Sequence[str]) -> bool:
    student = entry.student
    known = folded(f"{student.first_name} {student.last_name} {student.username} {entry.student_number}")
    return all(word in known for word in words)


def _by_set(place: int) -> Callable[[Entry], float]:
    return lambda entry: round(entry.rows[place].points, 6)


def _by_cell(place: int, at: int) -> Callable[[Entry], float]:
    def key(entry: Entry) -> float:
        cell = entry.rows[place].cells[at]
        if cell.score is None:  # Below a zero: first those who did not draw it, then those who sent nothing.
            return -1 if cell.problem_id else -2
        return round(cell.score, 9)

    return key
