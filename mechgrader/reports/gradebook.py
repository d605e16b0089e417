"""Students by problems, over one set or several, with searching and sorting."""

import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import F, QuerySet
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from mechgrader.accounts.models import User
from mechgrader.courses.models import Course, Enrolment, Role
from mechgrader.coursework.models import ProblemSet
from mechgrader.coursework.scores import Cell, Row, ScoreTable, score_tables

LONGEST_SEARCH = 200
# Letters that Unicode does not take apart, and apostrophes, which people type in many ways or not at all.
_PLAINER = str.maketrans(
    {"ø": "o", "ł": "l", "đ": "d", "ð": "d", "ħ": "h", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"}
    | dict.fromkeys("'’‘ʼ`")
)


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
    details = {pk: rest for pk, *rest in enrolled.values_list("user_id", "student_id", "section")}
    lines = zip(*(table.rows for table in tables), strict=True)
    entries = []
    for rows in sorted(lines, key=lambda rows: by_name(rows[0].student)):
        student = rows[0].student
        number, section = details.get(student.pk, ("", ""))
        entries.append(Entry(student, number, section, rows))
    return Gradebook(course, tables, entries)


def sets_of(course: Course) -> QuerySet[ProblemSet]:
    return course.problem_sets.order_by(F("due_at").asc(nulls_last=True), "pk")


def enrolments_of(course: Course) -> QuerySet[Enrolment]:
    """Of students, the dropped ones too."""
    return Enrolment.objects.filter(course=course, role=Role.STUDENT).select_related("user")


def dropped_from(course: Course) -> list[Enrolment]:
    return sorted(enrolments_of(course).exclude(dropped_at=None), key=lambda each: by_name(each.user))


def flags_of(cell: Cell) -> list[Flag]:
    return [flag for flag in FLAGS if getattr(cell, flag.name)]


def folded(text: str) -> str:
    """
    >>> folded("Niccolò D’ESEMPIO Łøß")
    'niccolo desempio loss'
    """
    text = text.casefold()
    if not text.isascii():
        parts = unicodedata.normalize("NFKD", text).casefold()
        text = "".join(part for part in parts if unicodedata.category(part) not in ("Mn", "Cf"))
    return text.translate(_PLAINER)


def _matches(entry: Entry, words: Sequence[str]) -> bool:
    student = entry.student
    known = folded(f"{student.first_name} {student.last_name} {student.username} {entry.student_number}")
    return all(word in known for word in words)


def by_name(student: User) -> tuple[str, str, str]:
    return folded(student.last_name or student.display_name), folded(student.first_name), student.username


def _by_set(place: int) -> Callable[[Entry], float]:
    return lambda entry: round(entry.rows[place].points, 6)


def _by_cell(place: int, at: int) -> Callable[[Entry], float]:
    def key(entry: Entry) -> float:
        cell = entry.rows[place].cells[at]
        if cell.score is None:  # Below a zero: first those who did not draw it, then those who sent nothing.
            return -1 if cell.problem_id else -2
        return round(cell.score, 9)

    return key
