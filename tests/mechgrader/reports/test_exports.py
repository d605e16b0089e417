import re
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from exercises.store.models import Status, Variant
from mechgrader.accounts.models import User
from mechgrader.reports.exports import cautions_of
from mechgrader.reports.overrides import override_mark
from mechgrader.rosters.models import GradebookColumns
from tests.mechgrader.pages.reading import read
from tests.mechgrader.reports.steps import csv_rows, drop, problem_of, xlsx_rows
from tests.support.coursework import change, close

PEOPLE = ["Last name", "First name", "Username", "Student number", "Email", "Section"]
STUDENT = ["D’Esempio", "Niccolò", "student", "001234", "student@example.org", ""]
CLASSMATE = ["Åprova", "Zoë", "classmate", "000987", "classmate@example.org", ""]
READERS = {
    "csv": csv_rows,
    "csv-it": lambda content: csv_rows(content, ";"),
    "xlsx": xlsx_rows,
    "moodle": csv_rows,
    "canvas": lambda content: csv_rows(content, encoding="utf-8"),
    "blackboard": lambda content: csv_rows(content, "\t", "utf-16"),
}


@pytest.fixture
def export(teacher, course):
    def export(kind, problem_set=None):
        route, pk = ("set", problem_set.pk) if problem_set else ("course", course.pk)
        response = teacher.get(reverse(f"{route}-export-file", args=[pk, kind]))
        assert re.fullmatch(r'attachment; filename="[\w-]+\.(csv|xlsx?)"', response["Content-Disposition"])
        return READERS[kind](response.content)

    return export


def imported(course, platform, headers, ids):
    GradebookColumns.objects.create(course=course, platform=platform, headers=headers)
    for user, own in ids.items():
        course.enrolments.filter(user=user).update(platform_ids={platform: own})


def cautions(course, platform):
    return {caution.code: list(caution.names) for caution in cautions_of(course, None)[platform]}


def test_a_course_as_csv_in_both_languages(export, term):
    first, second = ["Week 1: 1. Screw jack /10", "Week 1: 2. Screw jack /4"], "Week 2: 1. Screw jack /20"
    assert export("csv") == [
        [*PEOPLE, *first, "Week 1 /14", second, "Week 2 /20", "Total /34", "Notes"],
        [*CLASSMATE, "3.75", "", "3.75", "17.5", "17.5", "21.25", ""],
        [*STUDENT, "10", "1", "11", "", "0", "11", ""],
    ]
    assert export("csv-it")[1] == [*CLASSMATE, "3,75", "", "3,75", "17,5", "17,5", "21,25", ""]


def test_a_set_as_a_workbook_has_final_scores_and_nobody_dropped(export, instructor, course, classmate, term):
    override_mark(problem=problem_of(classmate, term.first), points=9.5, reason="Agreed", author=instructor)
    overridden = [*CLASSMATE, 9.5, None, 9.5, "Week 1: 1. Overridden"]
    assert export("xlsx", term.first)[1:] == [overridden, [*STUDENT, 10, 1, 11, ""]]
    drop(course, classmate)
    assert export("xlsx", term.first)[1:] == [[*STUDENT, 10, 1, 11, ""]]


@pytest.mark.parametrize("kind", READERS)
@pytest.mark.parametrize("start", "=+-@")
def test_names_and_titles_stay_text(export, course, student, term, kind, start):
    User.objects.filter(pk=student.pk).update(first_name="a\x1b\tb\r\nc", last_name=f"{start}SUM(1)")
    change(term.first, title=f'{start}1+1"\n')
    cells = [cell for row in export(kind, term.first) for cell in row if isinstance(cell, str)]
    guard = "" if kind == "xlsx" else "'"
    assert [cell for cell in cells if cell.startswith(f"{guard}{start}SUM(1)")]
    assert [cell for cell in cells if cell.startswith(f'{guard}{start}1+1"')]
    assert [cell for cell in cells if "a␛" in cell]
    assert kind == "xlsx" or not [cell for cell in cells if cell.startswith(start)]


def test_canvas_gets_its_own_identifiers_and_columns_back(export, course, student, classmate, term):
    own = {"ID": "11", "SIS User ID": "007", "SIS Login ID": "s007", "Section": "A, B"}
    ids = {student: own, classmate: {**own, "ID": "12", "SIS User ID": "", "SIS Login ID": "s008"}}
    imported(course, "canvas", ["week 1 (501)", "Week 10 (502)"], ids)
    assert export("canvas") == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "week 1 (501)", "Week 2"],
        ["    Points Possible", "", "", "", "", "14", "20"],
        ["Åprova, Zoë", "12", "", "s008", "A, B", "3.75", "17.5"],
        ["D’Esempio, Niccolò", "11", "007", "s007", "A, B", "11", ""],
    ]
    assert cautions(course, "canvas") == {"unknown_column": ["Week 2"]}


def test_canvas_neither_drops_nor_confuses_columns_or_namesakes(export, course, student, term):
    course.problem_sets.update(title="Final Score")
    User.objects.update(first_name="Same", last_name="Name")
    imported(course, "canvas", [], {student: {"ID": "11"}})
    header, _points, *rows = export("canvas")
    assert header[5:] == ["Final score", "Final score #2"]
    assert export("canvas", term.second)[0][5:] == ["Final score #2"]
    assert [row[0] for row in rows] == ["Name, Same (classmate)", "Name, Same"]
    assert cautions(course, "canvas")["not_in_roster"] == ["Same Name (classmate)"]


def test_blackboard_gets_utf16_with_its_column_ids(export, course, student, classmate, term):
    headers = ["Week 1 [Total Pts: 14 Score] |81", "Week 2 [Total Pts: 100 Score] |82"]
    ids = {student: {"Username": "s007", "Student ID": "007"}, classmate: {"Username": "s008"}}
    imported(course, "blackboard", headers, ids)
    assert export("blackboard") == [
        ["Last Name", "First Name", "Username", "Student ID", "Last Access", "Availability", *headers],
        ["Åprova", "Zoë", "s008", "", "", "Yes", "3.75", "17.5"],
        ["D’Esempio", "Niccolò", "s007", "007", "", "Yes", "11", ""],
    ]
    assert cautions(course, "blackboard") == {"other_points": ["Week 2: 20 ≠ 100"]}


def test_moodle_never_gets_an_empty_identifier(export, course, student, classmate, term):
    ids = {student: {"ID number": "007", "Email address": "s007@example.org"}}
    ids[classmate] = {"ID number": "", "Email address": "s008@example.org"}
    imported(course, "moodle", ["Assignment: Week 1 (Real)", "Quiz: Week 2 (Percentage)"], ids)
    assert export("moodle") == [
        ["First name", "Last name", "ID number", "Email address", "Assignment: Week 1 (Real)", "Week 2"],
        ["Zoë", "Åprova", "(none)", "s008@example.org", "3.75", "17.5"],
        ["Niccolò", "D’Esempio", "007", "s007@example.org", "11", "-"],
    ]
    term.second.items.update(points=120)
    expected = {"choose_identifier": [], "unknown_column": ["Week 2"], "too_many_points": ["Week 2"]}
    assert cautions(course, "moodle") == expected


def test_a_student_with_a_classmates_identifier_is_left_out(export, teacher, course, student, term):
    imported(course, "blackboard", [], {student: {"Username": "Classmate"}})
    assert [row[:3] for row in export("blackboard")[1:]] == [["D’Esempio", "Niccolò", "Classmate"]]
    page = read(teacher, "course-export", course.pk).text
    assert "left out of the file: they have no usable Username. Zoë Åprova (classmate)" in page
    assert "No roster from Canvas was imported" in page


def test_missing_work_is_a_zero_once_the_set_has_closed_for_the_student(export, student, term):
    close(term.second)
    assert export("canvas", term.second)[-1][-1] == "0"
    term.second.extensions.create(student=student, due_at=timezone.now() + timedelta(days=1))
    assert export("canvas", term.second)[-1][-1] == ""


def test_a_problem_that_could_not_be_prepared_is_no_zero(export, student, term):
    close(term.second)
    own = Variant.objects.filter(problem__student=student, problem__item__problem_set=term.second)
    own.update(status=Status.FAILED)
    assert export("canvas", term.second)[-1][-1] == ""
    assert "Not prepared" in next(row for row in export("csv", term.second) if "student" in row)[-1]


@pytest.mark.parametrize("kind", READERS)
def test_an_empty_course_has_only_headers(export, kind):
    assert len(export(kind)) == (2 if kind == "canvas" else 1)
