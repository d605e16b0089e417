"""The files that Moodle, Canvas and Blackboard import, and how each finds a student and a column."""

import csv
import io
import re
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

from django.utils.translation import gettext_lazy as _

from mechgrader.accounts.models import User
from mechgrader.courses.models import Enrolment
from mechgrader.reports.spreadsheets import CSV_TYPE, Value, csv_file, csv_text, plain_number


@dataclass(frozen=True)
class Column:
    header: str
    points_possible: float


@dataclass(frozen=True)
class Person:
    enrolment: Enrolment
    ids: Mapping[str, str]  # By the platform's column; empty where none is known.


Line = tuple[Person, Sequence[float | None]]


class Platform(ABC):
    title: ClassVar[str]
    instructions: ClassVar[Any]
    unknown_student: ClassVar[Any]  # What the platform does with one.
    unknown_column: ClassVar[Any]
    # Of a grade item's header in the platform's own export: its `title`, and its `points` if it has them.
    header_pattern: ClassVar[re.Pattern[str]]
    keys: ClassVar[tuple[str, ...]]  # The columns that it finds a student by.
    extension = "csv"
    media_type = CSV_TYPE

    @abstractmethod
    def guessed_ids(self, enrolment: Enrolment) -> dict[str, str]:
        """From the course's list or the account, for one who was not in a file of this platform."""

    @abstractmethod
    def file(self, columns: Sequence[Column], lines: Sequence[Line]) -> bytes: ...


class Moodle(Platform):
    title = "Moodle"
    instructions = _(
        "In Grades, choose Import and CSV file. Identify users by email address or ID number, "
        "and map each column to a grade item."
    )
    unknown_student = _("One student whom Moodle does not know stops the whole import.")
    unknown_column = _("Map them to existing items, or to “New grade item”, which is out of 100.")
    header_pattern = re.compile(r"(?P<title>.*) \((Real|Reale|Valore)\)")
    keys = ("Email address", "ID number", "Username")
    MOST_POINTS = 100
    # Moodle gives the grades of a row without an identifier to the student above. This stops it instead.
    MISSING = "(none)"

    def guessed_ids(self, enrolment: Enrolment) -> dict[str, str]:
        return {"ID number": enrolment.student_id, "Email address": enrolment.user.email}

    def file(self, columns: Sequence[Column], lines: Sequence[Line]) -> bytes:
        keys = ["ID number", "Email address"]
        keys += ["Username"] if any(person.ids.get("Username") for person, _points in lines) else []
        rows: list[list[Value]] = [["First name", "Last name", *keys, *(each.header for each in columns)]]
        for person, points in lines:
            user, ids = person.enrolment.user, [person.ids.get(key) or self.MISSING for key in keys]
            # In a new item, an empty cell would not be left without a grade.
            grades = ["-" if each is None else each for each in points]
            rows.append([one_line(user.first_name), one_line(user.last_name), *ids, *grades])
        return csv_file(rows)


class Canvas(Platform):
    title = "Canvas"
    instructions = _("In Grades, choose Import.")
    unknown_student = _("Canvas will ask about each student whom it does not know.")
    unknown_column = _("Canvas will ask whether each is a new assignment.")
    header_pattern = re.compile(r"(?P<title>.*) \(\d+\)")
    keys = ("ID", "SIS User ID", "SIS Login ID")
    # Canvas takes a column or a row with these words for one of its own, but only in this case of letters.
    RESERVED = re.compile(r"(Current|Final|Override) (Score|Points|Grade)|Points Possible")

    def guessed_ids(self, enrolment: Enrolment) -> dict[str, str]:
        return {"SIS User ID": enrolment.student_id, "SIS Login ID": _username(enrolment)}

    def file(self, columns: Sequence[Column], lines: Sequence[Line]) -> bytes:
        rows: list[list[Value]] = [
            ["Student", *self.keys, "Section", *(self._unreserved(each.header) for each in columns)],
            ["    Points Possible", "", "", "", "", *(each.points_possible for each in columns)],
        ]
        namesakes = Counter(_surname_first(person.enrolment.user) for person, _points in lines)
        for person, points in lines:
            user = person.enrolment.user
            name = _surname_first(user)
            # Where the identifiers fail, Canvas goes by the name, and would take this student for the other.
            if namesakes[name] > 1 and not person.ids.get("ID"):
                name = f"{name} ({user.username})"
            ids = [person.ids.get(key, "") for key in self.keys]
            section = one_line(person.ids.get("Section") or person.enrolment.section)
            rows.append([self._unreserved(name), *ids, section, *points])
        return csv_file(rows, bom=False)

    def _unreserved(self, text: str) -> str:
        return self.RESERVED.sub(lambda words: words[0].capitalize(), text)


class Blackboard(Platform):
    title = "Blackboard"
    instructions = _("In the Grade Center, choose Work Offline and Upload.")
    unknown_student = _("Blackboard finds students by their username alone.")
    unknown_column = _("Blackboard will add each as a text column worth no points.")
    header_pattern = re.compile(r"(?P<title>.*?)( \[[^\[\]\d]*(?P<points>\d[\d.,]*)?[^\[\]]*\])? ?\|\s*\d+")
    keys = ("Username",)
    # Its own name for UTF-16 text with tabs.
    extension = "xls"
    media_type = "text/tab-separated-values; charset=utf-16"

    def guessed_ids(self, enrolment: Enrolment) -> dict[str, str]:
        return {"Username": _username(enrolment), "Student ID": enrolment.student_id}

    def file(self, columns: Sequence[Column], lines: Sequence[Line]) -> bytes:
        file = io.StringIO()
        writer = csv.writer(file, delimiter="\t", quoting=csv.QUOTE_ALL)
        own = ["Last Name", "First Name", "Username", "Student ID", "Last Access", "Availability"]
        writer.writerow([*own, *(csv_text(each.header) for each in columns)])
        for person, points in lines:
            user, ids = person.enrolment.user, person.ids
            texts = [user.last_name, user.first_name, ids["Username"], ids.get("Student ID", ""), "", "Yes"]
            grades = ["" if each is None else plain_number(each) for each in points]
            writer.writerow([*(csv_text(one_line(text)) for text in texts), *grades])
        return f"\ufeff{file.getvalue()}".encode("utf-16-le")


PLATFORMS: dict[str, Platform] = {"moodle": Moodle(), "canvas": Canvas(), "blackboard": Blackboard()}


def one_line(text: str) -> str:
    """The platforms read their files a line at a time."""
    return re.sub(r"[\t\r\n]+", " ", text)


def _username(enrolment: Enrolment) -> str:
    return enrolment.listed.get("username") or enrolment.user.username


def _surname_first(user: User) -> str:
    return one_line(", ".join(filter(None, (user.last_name, user.first_name))) or user.username)
