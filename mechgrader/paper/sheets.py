"""Giving sheets their codes, and finding whose a sheet is."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from exercises.quantities.errors import excerpt
from mechgrader.accounts.models import fold_username
from mechgrader.courses.models import Enrolment, Role
from mechgrader.coursework.models import Problem, ProblemSet
from mechgrader.paper.codes import ALPHABET, LENGTH, as_printed, as_stored, is_code, new_code
from mechgrader.paper.models import Sheet
from mechgrader.refusals import RefusedError

Key = TypeVar("Key")
Value = TypeVar("Value")


def class_list(problem_set: ProblemSet) -> QuerySet[Enrolment]:
    enrolled = Enrolment.objects.filter(course=problem_set.course_id, role=Role.STUDENT, dropped_at=None)
    return enrolled.select_related("user").order_by("user__last_name", "user__first_name", "user__username")


def codes_for(problem_set: ProblemSet, problems: Mapping[int, list[list[int]]]) -> dict[int, str]:
    """By student, as printed. The same problems get the same code again."""
    printed = Sheet.objects.filter(problem_set=problem_set, student__in=problems)
    codes = {s.student_id: s.code for s in printed if s.problems == problems[s.student_id]}
    while lacking := problems.keys() - codes.keys():
        Sheet.objects.bulk_create(
            (
                Sheet(problem_set=problem_set, student_id=pk, code=new_code(), problems=problems[pk])
                for pk in lacking
            ),
            ignore_conflicts=True,  # A code that is taken is drawn again.
        )
        codes |= {s.student_id: s.code for s in printed.all() if s.problems == problems[s.student_id]}
    return {student_id: as_printed(code) for student_id, code in codes.items()}


@dataclass(frozen=True)
class Holder:
    """A student, and those of their problems that are on the sheet in hand."""

    enrolment: Enrolment
    code: str  # As printed. Empty if nothing was.
    problem_ids: Sequence[int]
    printed_numbers: Mapping[int, int]  # By problem. Exercises may have been moved or withdrawn since.

    @property
    def has_withdrawn(self) -> bool:
        return len(self.printed_numbers) > len(self.problem_ids)

    def number_of(self, problem_id: int, number_now: int) -> int:
        return self.printed_numbers.get(problem_id, number_now)


class _Identifiers:
    """Students' numbers or usernames, from which a spreadsheet may have dropped the leading zeros."""

    def __init__(self, by_student: Mapping[int, str]) -> None:
        self._own = by_student
        self._unpadded = _grouped((text.lstrip("0"), pk) for pk, text in by_student.items() if text)

    def fitting(self, text: str) -> set[int]:
        """77 may once have been 0077. Only digits lose their zeros, and then all of them."""
        alike = set(self._unpadded.get(text.lstrip("0"), ())) if text else set()
        exact = {pk for pk in alike if self._own[pk] == text}
        if not text.isdecimal():
            return exact
        return exact if exact and text.startswith("0") else alike


class Directory:
    """A set's students and sheets, read once. Its searches raise RefusedError."""

    def __init__(self, problem_set: ProblemSet) -> None:
        self.students = {enrolment.user_id: enrolment for enrolment in class_list(problem_set)}
        self._usernames = _Identifiers({pk: each.user.folded_username for pk, each in self.students.items()})
        self._numbers = _Identifiers({pk: each.student_id.casefold() for pk, each in self.students.items()})
        self._codes = {sheet.code: sheet for sheet in problem_set.paper_sheets.all()}
        self._sheets = _grouped((sheet.student_id, sheet) for sheet in self._codes.values())
        problems = Problem.objects.filter(item__problem_set=problem_set).order_by("item__position")
        self._problem_ids = _grouped(problems.values_list("student_id", "pk"))

    def search(self, text: str) -> Holder:
        """By whichever of a code, a username and a student number the text is."""
        code = as_stored(text)
        looks_like_code = len(code) == LENGTH and code[0].isalpha() and sum(map(ALPHABET.count, code)) >= 5
        if code in self._codes or (looks_like_code and not self._fitting(text)):
            return self.find(code=text)
        return self.holder(self.student(text).user_id)

    def student(self, text: str) -> Enrolment:
        """By a username or a student number."""
        found = self._fitting(text)
        if len(found) > 1:
            raise _several(text)
        if not found:
            message = _("No student of this course has the username or the number “%(text)s”.")
            raise RefusedError("unknown_student", message % {"text": excerpt(text)})
        return self.students[found.pop()]

    def find(self, *, code: str = "", username: str = "", student_id: str = "") -> Holder:
        """All that are given must be one student's."""
        sheet = self._sheet(code) if code else None
        named = self._named(username, student_id)
        if sheet and named and sheet.student_id not in named:
            message = _("The code %(code)s is on the sheet of %(owner)s, and not of %(name)s.")
            names = {"code": sheet, "owner": self._name(sheet.student_id), "name": self._name(min(named))}
            raise RefusedError("other_students_code", message % names)
        if sheet:
            return self.holder(sheet.student_id, sheet)
        if len(named) > 1:
            raise _several(student_id or username)
        if not named:
            raise RefusedError("unknown_student", _("Give a code, a username or a student number."))
        return self.holder(named.pop())

    def holder(self, student_id: int, sheet: Sheet | None = None) -> Holder:
        own = self._problem_ids.get(student_id, [])
        if sheet is None and self.needs_code(student_id):
            message = _("%(name)s has had sheets with different numbers. Give the code that is on this one.")
            raise RefusedError("code_needed", message % {"name": self._name(student_id)})
        sheet = sheet or self.last_sheet(student_id)
        if sheet is None:
            return Holder(self.students[student_id], "", own, {})
        kept = [pk for pk in own if pk in sheet.numbers]
        if not kept:
            message = _("The sheet %(code)s has numbers that were since drawn anew, so it cannot be marked.")
            raise RefusedError("outdated_sheet", message % {"code": sheet})
        return Holder(self.students[student_id], str(sheet), kept, sheet.numbers)

    def last_sheet(self, student_id: int) -> Sheet | None:
        return self._sheets[student_id][-1] if student_id in self._sheets else None

    def needs_code(self, student_id: int) -> bool:
        sheets, own = self._sheets.get(student_id, []), set(self._problem_ids.get(student_id, ()))
        return len(sheets) > 1 and not all(own.issuperset(sheet.numbers) for sheet in sheets)

    def _sheet(self, typed: str) -> Sheet:
        code, shown = as_stored(typed), {"code": excerpt(typed)}
        if not is_code(code):
            message = _("The code “%(code)s” is mistyped. Look at the sheet again.")
            raise RefusedError("mistyped_code", message % shown)
        if code not in self._codes:
            raise RefusedError("unknown_code", _("No sheet of this set has the code “%(code)s”.") % shown)
        if self._codes[code].student_id not in self.students:
            message = _("The student with the code “%(code)s” is no longer in the course.")
            raise RefusedError("unknown_student", message % shown)
        return self._codes[code]

    def _named(self, username: str, number: str) -> set[int]:
        by_name, by_number = self._with_username(username), self._with_number(number)
        if username and not by_name:
            message = _("No student of this course has the username “%(text)s”.")
            raise RefusedError("unknown_student", message % {"text": excerpt(username)})
        if number and not by_number:
            message = _("No student of this course has the number “%(text)s”.")
            raise RefusedError("unknown_student", message % {"text": excerpt(number)})
        if by_name and by_number and not by_name & by_number:
            message = _("The username is that of %(name)s, but the student number is that of %(other)s.")
            names = {"name": self._name(min(by_name)), "other": self._name(min(by_number))}
            raise RefusedError("unknown_student", message % names)
        return by_name & by_number or by_name or by_number

    def _fitting(self, text: str) -> set[int]:
        return self._with_number(text) | self._with_username(text)

    def _with_username(self, text: str) -> set[int]:
        # Our CSV files put an apostrophe before a name such as @x.
        return self._usernames.fitting(fold_username(text.removeprefix("'")))

    def _with_number(self, text: str) -> set[int]:
        return self._numbers.fitting(text.removeprefix("'").casefold())

    def _name(self, student_id: int) -> str:
        return self.students[student_id].user.display_name


def _several(text: str) -> RefusedError:
    message = _("“%(text)s” fits more than one student. Give the sheet’s code.")
    return RefusedError("code_needed", message % {"text": excerpt(text)})


def _grouped(pairs: Iterable[tuple[Key, Value]]) -> dict[Key, list[Value]]:
    groups = defaultdict(list)
    for key, value in pairs:
        groups[key].append(value)
    return dict(groups)
