"""The scores of a course, or of one of its sets, as a file."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from django.http import Http404, HttpResponse
from django.utils import timezone
from django.utils.text import slugify
from django.utils.translation import gettext as _

from exercises.definition.downloads import Download
from mechgrader.courses.models import Course
from mechgrader.coursework.models import Extension, Item, ProblemSet
from mechgrader.coursework.scores import Row, points_possible
from mechgrader.coursework.terms import terms_of
from mechgrader.pages.access import page_language
from mechgrader.pages.templatetags.pages import to_hundredths
from mechgrader.reports.gradebook import Entry, Gradebook, flags_of, gradebook_of, sets_of
from mechgrader.reports.matching import Caution, match_columns, match_students
from mechgrader.reports.platforms import PLATFORMS, Column, Person
from mechgrader.reports.spreadsheets import CSV_TYPE, XLSX_TYPE, Value, csv_file, plain_number, xlsx_file
from mechgrader.reports.students import enrolments_of, listed
from mechgrader.rosters.models import GradebookColumns

MEDIA_TYPES = {"csv": CSV_TYPE, "csv-it": CSV_TYPE, "xlsx": XLSX_TYPE}
MEDIA_TYPES |= {name: platform.media_type for name, platform in PLATFORMS.items()}


def download(course: Course, problem_set: ProblemSet | None, kind: str) -> HttpResponse:
    """`kind` is one of MEDIA_TYPES."""
    if kind not in MEDIA_TYPES:
        raise Http404
    book, title = gradebook_of(course, problem_set), problem_set.title if problem_set else course.name
    if kind in PLATFORMS:
        ending, content = f"-{kind}.{PLATFORMS[kind].extension}", _platform_file(book, kind)
    elif kind == "xlsx":
        ending, content = ".xlsx", xlsx_file(_sheet(book), title=title)
    else:
        ending, content = ".csv", csv_file(_sheet(book), "it" if kind == "csv-it" else "en")
    name = f"{slugify(title)[:60] or 'scores'}-{timezone.localdate(timezone=course.zone)}{ending}"
    headers = Download(name, MEDIA_TYPES[kind], content).headers
    return HttpResponse(content, headers={**headers, "Cache-Control": "private, no-store"})


def cautions_of(course: Course, problem_set: ProblemSet | None) -> dict[str, list[Caution]]:
    """By platform, what to know before downloading its file."""
    matcher = _Matcher(course, [problem_set] if problem_set else list(sets_of(course)))
    return {name: matcher.match(name)[2] for name in PLATFORMS}


class _Matcher:
    def __init__(self, course: Course, problem_sets: Sequence[ProblemSet]) -> None:
        self.wanted = [each.pk for each in problem_sets]
        self.enrolments = listed(enrolments_of(course).filter(dropped_at=None))
        self.imported = dict(
            GradebookColumns.objects.filter(course=course).values_list("platform", "headers")
        )
        items = defaultdict(list)
        for item in Item.objects.filter(problem_set__course=course).select_related("item_pool"):
            items[item.problem_set_id].append(item)
        self.sets = {each.pk: Column(each.title, points_possible(items[each.pk])) for each in sets_of(course)}

    def match(self, name: str) -> tuple[list[Person], list[Column], list[Caution]]:
        people, on_students = match_students(name, self.enrolments)
        columns, on_columns = match_columns(name, self.sets, self.imported.get(name, []), self.wanted)
        return people, columns, on_students + on_columns


def _platform_file(book: Gradebook, name: str) -> bytes:
    sets, now = [table.problem_set for table in book.tables], timezone.now()
    people, columns, _cautions = _Matcher(book.course, sets).match(name)
    extensions = {(e.problem_set_id, e.student_id): e for e in Extension.objects.filter(problem_set__in=sets)}

    def grade(problem_set: ProblemSet, row: Row) -> float | None:
        if any(cell.score is not None for cell in row.cells):
            return to_hundredths(row.points)
        # The platforms leave a missing grade out of their totals, so work that is never sent must be a zero.
        closed = terms_of(problem_set, extensions.get((problem_set.pk, row.student.pk))).has_closed(now)
        our_fault = any(cell.grading_failed or cell.not_prepared for cell in row.cells)
        return 0 if closed and not our_fault else None

    grades = {entry.student.pk: list(map(grade, sets, entry.rows)) for entry in book.entries}
    lines = [(each, grades[each.enrolment.user_id]) for each in people if each.enrolment.user_id in grades]
    return PLATFORMS[name].file(columns, lines)


def _sheet(book: Gradebook) -> list[list[Value]]:
    return [list(_headers(book)), *(list(_cells(book, entry)) for entry in book.entries)]


def _headers(book: Gradebook) -> Iterator[Value]:
    def out_of(label: str, points: float) -> str:
        return f"{label} /{plain_number(to_hundredths(points))}"

    yield from (_("Last name"), _("First name"), _("Username"), _("Student number"), _("Email"), _("Section"))
    for table in book.tables:
        title = table.problem_set.title
        for item in table.items:
            label = f"{title}: {item.position}. {item.exercise.title[page_language()]}"
            yield out_of(label, float(item.points))
        if len(book.tables) > 1:
            yield out_of(title, table.points_possible)
    yield from (out_of(_("Total"), book.points_possible), _("Notes"))


def _cells(book: Gradebook, entry: Entry) -> Iterator[Value]:
    student, notes = entry.student, []
    yield from (student.last_name, student.first_name, student.username)
    yield from (entry.student_number, student.email, entry.section)
    for table, row in zip(book.tables, entry.rows, strict=True):
        for item, cell in zip(table.items, row.cells, strict=True):
            yield None if cell.score is None else to_hundredths(cell.points)
            notes += [f"{table.problem_set.title}: {item.position}. {flag.label}" for flag in flags_of(cell)]
        if len(book.tables) > 1:
            yield to_hundredths(row.points)
    yield from (to_hundredths(entry.points), " · ".join(notes))
