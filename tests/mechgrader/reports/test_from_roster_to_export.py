"""A platform's own file goes in as the roster, and must come out again with the scores in it."""

import pytest
from django.urls import reverse

from mechgrader.courses.queries import students_of
from mechgrader.coursework.problem_sets import create_problem_set
from mechgrader.reports.exports import cautions_of
from mechgrader.rosters.importing import import_roster
from mechgrader.rosters.reading.roster import read_roster
from tests.mechgrader.pages.reading import read
from tests.mechgrader.reports.steps import answer, csv_rows, table_at
from tests.support.coursework import solve_all

# The encoding, the separator, and the file with a place for the grade.
FILES = {
    "moodle": (
        "utf-8-sig",
        ",",
        "First name,Last name,ID number,Email address,Assignment: Week 1 (Real)\n"
        "Zoë,Di Prova,007,s007@example.org,{}\n",
    ),
    "canvas": (
        "utf-8",
        ",",
        "Student,ID,SIS User ID,SIS Login ID,Section,Week 1 (501)\n"
        "    Points Possible,,,,,10\n"
        '"Di Prova, Zoë",11,007,S007,Mechanics,{}\n',
    ),
    "blackboard": (
        "utf-16",
        "\t",
        "Last Name\tFirst Name\tUsername\tStudent ID\tLast Access\tAvailability\t"
        "Week 1 [Total Pts: 10 Score] |81\n"
        "Di Prova\tZoë\tS007\t007\t\tYes\t{}\n",
    ),
}


@pytest.mark.parametrize("platform", FILES)
def test_the_export_is_the_imported_file_with_its_grades(teacher, instructor, course, platform):
    encoding, separator, text = FILES[platform]
    import_roster(course=course, instructor=instructor, roster=read_roster(text.format("").encode(encoding)))
    problem_set = create_problem_set(course=course, title="Week 1", exercises=["screw-jack"])
    solve_all()
    answer(students_of(course).get(), problem_set, 1, right=3)
    exported = teacher.get(reverse("course-export-file", args=[course.pk, platform])).content
    assert csv_rows(exported, separator, encoding) == csv_rows(text.format(3.75).encode(), separator)
    assert not cautions_of(course, None)[platform]


def test_the_lists_name_goes_before_the_accounts_own(teacher, course, student, term):
    listing = {"first_name": "Ugo", "last_name": "Aa", "email": "u@example.org", "username": "u7"}
    course.enrolments.filter(user=student).update(listed=listing)
    assert table_at(teacher, "gradebook", course.pk)[0][0] == "Ugo Aa student 001234"
    assert "Ugo Aa" in read(teacher, "student-work", term.first.pk, student.pk).text
    moodle, canvas = (
        read(teacher, "course-export-file", course.pk, kind).html for kind in ("moodle", "canvas")
    )
    assert "Ugo,Aa,001234,u@example.org,11," in moodle
    assert '"Aa, Ugo",,001234,u7,,11,' in canvas
