import io
import re
from datetime import date, time, timedelta

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from mechgrader.accounts.models import User
from mechgrader.coursework.items import move_item
from mechgrader.coursework.models import Submission
from mechgrader.paper import tables
from tests.mechgrader.paper.steps import cell_of, code_of, printed, problem_of
from tests.support.coursework import right_answers


@pytest.fixture
def send(api, assistant, exam):
    def send(table, options=""):
        content = table.encode() if isinstance(table, str) else table
        return api(assistant, f"sets/{exam.pk}/paper/imports/?{options}", content)

    return send


def faults_of(response):
    assert (response.status_code, Submission.objects.count()) == (422, 0)
    return [(fault["line"], fault["message"]) for fault in response.json()["faults"]]


@pytest.mark.parametrize("language", ["en", "it"])
def test_the_filled_template_is_marked_once(api, assistant, send, exam, student, classmate, language):
    printed(exam)
    template = api(assistant, f"sets/{exam.pk}/paper/template/xlsx/?language={language}").content
    book = openpyxl.load_workbook(io.BytesIO(template))
    _header, _absent, row = book.active.rows
    assert [cell.value for cell in row[:3]] == [code_of(exam, student), "student", "001234"]
    answers = [
        text for number in (1, 2) for text in right_answers(problem_of(exam, student, number)).values()
    ]
    for cell, text in zip(row[4:], answers, strict=True):
        cell.value = text
    book.save(file := io.BytesIO())
    assert send(file.getvalue(), "preview=true").json()["counts"]["new"] == 2
    assert not Submission.objects.exists()
    assert [send(file.getvalue()).json()["recorded"] for _twice in range(2)] == [2, 0]
    assert [cell_of(exam, student, number).score for number in (1, 2)] == [1, 1]
    assert cell_of(exam, classmate).score is None


@pytest.mark.parametrize(
    "table",
    [
        "Exam of June\n\n1b;Matricola;1A;Notes\n5,711;1234;4,55;late\n",
        "HELIX ANGLE (deg)\tusername\t1.friction_angle\n4,55\tSTUDENT\t5,711\n",
        'Student number,1a helix_angle [°],1b friction_angle [°]\n001234,"4,55","5,711"\n77,,\n',
    ],
)
def test_any_order_any_header_and_decimal_commas(send, student, table):
    assert send(table).status_code == 201
    submission = Submission.objects.get(problem__student=student)
    assert (submission.answers, submission.language) == (
        {"helix_angle": "4,55", "friction_angle": "5,711"},
        "it",
    )


def test_every_bad_row_is_listed_and_nothing_is_recorded(send, exam, student, classmate):
    printed(exam)
    own, others = code_of(exam, student), code_of(exam, classmate)
    rows = [
        f"{own},student,1",
        f"{others},student,1",
        f"{own[:-1]},,1",
        ",nobody,1",
        ",,1",
        ",student,2",
        ",classmate,4,5",
    ]
    causes = ["is on the sheet of A Example", "mistyped", "nobody", "Give a code", "on line 2", "no header"]
    faults = faults_of(send("\n".join(["code,username,1a", *rows])))
    assert [line for line, _message in faults] == [3, 4, 5, 6, 7, 8]
    assert all(cause in message for cause, (_line, message) in zip(causes, faults, strict=True))


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("username,1a,helix_angel\nstudent,1,2", "no such question"),
        ("username,1a,3a\nstudent,1,2", "no such question"),
        ("username,1a,helix_angle\nstudent,1,2", "same meaning"),
        ("username,raise_torque [N·mm]\nstudent,1", "unit is “N·m”"),
        ("name,1a\nstudent,1", "No column is headed Code"),
        ("username,remark\nstudent,1", "headed with a question"),
        ("username,1a\nstudent,", "No row has an answer"),
        ("%PDF-1.7\n", "PDF"),
    ],
)
def test_a_table_that_could_be_misread_is_refused(send, table, cause):
    [(_line, message)] = faults_of(send(table))
    assert cause in message


def test_dates_times_and_errors_are_never_marked_as_arithmetic(send):
    rewritten = ["2024-05-04", "04/05/2024", "4/5/24", "04/05/2024 00:00", "04.05.24", "04/05", "04-mag"]
    for cell in [*rewritten, "May-55", "04:55", "4:55:00 AM", "04.55.00", "#NOME?", "#DIV/0!", "####"]:
        table = f"username;1a;1f\nclassmate;4;0,5\nstudent;4;{cell}\n"
        [(line, message)] = faults_of(send(table, "accept_unreadable=true"))
        assert (line, f"1f “{cell}”" in message) == (3, True)


@pytest.mark.parametrize("value", [date(2024, 5, 4), time(4, 55), timedelta(hours=31, minutes=20)])
def test_a_workbooks_date_is_refused(send, value):
    book = openpyxl.Workbook()
    for row in (["username", "1f"], ["student", value]):
        book.active.append(row)
    book.save(file := io.BytesIO())
    assert "into a date" in faults_of(send(file.getvalue(), "accept_unreadable=true"))[0][1]


def test_fractions_ratios_and_a_spreadsheets_numbers_are_answers(send):
    for cell in ("4/5", "1:40", "45%", "4,55E-01", "04.55", "1-0.2", "100/20/10"):
        assert send(f"username;1f\nstudent;{cell}\n").status_code == 201, cell


def test_a_number_that_may_have_lost_its_zeros_never_picks_one_of_two_students(send, course, student):
    course.enrolments.filter(user=student).update(student_id="0077")
    assert "more than one student" in faults_of(send("matricola,1a\n77,4\n"))[0][1]
    tables = ("matricola,1a\n0077,4\n", "matricola,username,1a\n77,student,5\n")
    assert [send(table).json()["rows"][0]["username"] for table in tables] == ["student", "student"]


def test_a_username_of_digits_is_found_without_its_zeros(send, exam, student):
    student = User.objects.get(pk=student.pk)
    student.username = "001234"
    student.save()
    printed(exam)
    assert send(f"code,username,student number,1a\n{code_of(exam, student)},1234,1234,4\n").status_code == 201
    assert Submission.objects.get().problem.student == student


def test_after_a_move_a_bare_letter_is_refused_and_a_name_is_not(send, exam, student):
    printed(exam)
    move_item(exam.items.get(position=2), position=1)
    assert "were moved" in faults_of(send("username,1a\nstudent,4\n"))[0][1]
    assert send("username,2a helix_angle [°]\nstudent,4\n").status_code == 201
    assert Submission.objects.get().answers == {"helix_angle": "4"}


def test_the_preview_says_that_an_empty_cell_erases(send):
    assert send("username,1a,1b,1d\nstudent,4,5,6\n").json()["notes"] == []
    [note] = send("username,1a,1b,1d\nstudent,,7,\n", "preview=true").json()["notes"]
    assert note.endswith("erased: 2.")


def test_past_the_limit_nothing_is_recorded(send, monkeypatch):
    monkeypatch.setattr(tables, "MOST_ENTRIES", 1)
    assert "at most 1 problems" in faults_of(send("username,1a\nstudent,1\nclassmate,2"))[0][1]


def test_an_unreadable_answer_must_be_accepted(send, exam, student):
    table = "username,1a\nstudent,3 kg\n"
    assert send(table).json()["error"]["code"] == "invalid_answers"
    assert send(table, "previw=true&accept_unreadable=true").status_code == 400
    assert send(table, "accept_unreadable=true").status_code == 201
    assert (cell_of(exam, student).score, cell_of(exam, student).invalid_answer) == (0, True)


def test_a_later_table_corrects_and_an_earlier_one_does_not_undo_it(send):
    first = "username,1a,1b\nstudent,4,5\n"
    changes = [
        send(table).json()["rows"][0]["entries"][0]["change"]
        for table in (first, "username,1b\nstudent,6\n", first)
    ]
    assert changes == ["new", "correction", "superseded"]
    assert Submission.objects.order_by("pk").last().answers == {"helix_angle": "4", "friction_angle": "6"}


def test_the_page_previews_and_then_records_once(staff, exam):
    file = SimpleUploadedFile("answers.csv", b"username;1a;1b\nstudent;4,5;<b>x\n")
    preview = staff.post(f"/sets/{exam.pk}/paper/import/", {"table": file}, follow=True)
    assert "1 answer cannot be read" in preview.text
    assert "&lt;b&gt;x" in preview.text
    assert not Submission.objects.exists()
    address, shown = preview.redirect_chain[0][0], re.search(r'name="shown" value="(.*?)"', preview.text)[1]
    assert "1 problem was recorded" in staff.post(address, {"shown": shown}, follow=True).text
    assert "already recorded" in staff.post(address, {"shown": shown}, follow=True).text
    assert Submission.objects.count() == 1


def test_a_workbooks_numbers_keep_their_decimal_point_and_the_unit_that_they_show(send, student):
    book = openpyxl.Workbook()
    book.active.append(["username", "raise_torque", "lower_torque"])
    book.active.append(["student", 1776.5, 1.776])
    book.active["B2"].number_format = '0.0" N*mm"'
    book.save(file := io.BytesIO())
    assert send(file.getvalue(), "language=it").status_code == 201
    answers = Submission.objects.get(problem__student=student).answers
    assert answers == {"raise_torque": "1776.5 N*mm", "lower_torque": "1.7760"}


def test_a_split_decimal_comma_is_noticed_behind_an_empty_cell(send):
    [(line, message)] = faults_of(send("username,1a,1b\nclassmate,4,5\nstudent,4,55,\n"))
    assert (line, "decimal comma" in message) == (3, True)
