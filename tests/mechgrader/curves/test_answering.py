"""From a file or a paste to a mark, without scripts."""

import io
import json

import numpy as np
import openpyxl
import pytest
import scipy.io
from django.urls import reverse

from exercises.grading import curve_answer
from exercises.store.models import Upload
from exercises.tables.numbers import read_numbers
from mechgrader.coursework.item_rules import update_item
from mechgrader.coursework.models import Submission
from mechgrader.curves import drawing, tables
from mechgrader.curves.tables import LARGE_BYTES
from tests.mechgrader.curves.steps import (
    attach,
    chosen,
    leave,
    paste,
    press,
    route_of,
    sheet,
    speak,
    upload,
    url_of,
)
from tests.mechgrader.pages.reading import Page, read, send
from tests.support.coursework import PASSWORD, close, standing
from tests.support.curves import POSITION, SPEED, TORQUE, bare_table, right_curves, speed_file, table

ANSWER = f"answer-{SPEED}"


@pytest.fixture(params=["problem", "practice"])
def work(request):
    return request.getfixturevalue(request.param)


def verdicts(client, work):
    return send(client, work, {}, route=route_of(work)).verdicts


def test_a_file_is_shown_then_used_then_marked(client, work):
    preview = upload(client, work, speed_file(work))
    assert "speed.csv 400 rows 2 columns" in preview.text
    assert sheet(client, work).values[ANSWER] == ""
    page = press(client, work, preview)
    assert "speed.csv 400 points" in page.text
    assert json.loads(page.values[ANSWER]) == {
        "upload": str(Upload.objects.get().pk),
        **{"x_column": 1, "y_column": 2, "x_unit": "s", "y_unit": "deg/s", "name": "speed.csv", "rows": 400},
    }
    assert not Submission.objects.exists()
    assert verdicts(client, work)[SPEED] == "correct"


@pytest.mark.parametrize("ending", ["xlsx", "mat", "npy", "txt"])
def test_a_file_from_each_program_earns_the_marks(client, problem, ending):
    (time, curves), file = right_curves(problem), io.BytesIO()
    if ending == "xlsx":
        book = openpyxl.Workbook()
        for row in [("t [ms]", "v [rpm]"), *zip(1000 * time, curves[SPEED] / 6, strict=True)]:
            book.active.append(row)
        book.save(file)
    elif ending == "mat":
        scipy.io.savemat(file, {"v": curves[SPEED], "t": time})
    elif ending == "npy":
        np.save(file, np.array([time, curves[SPEED]]))
    else:
        text = table(time, curves[SPEED], header="tempo (s);velocità (°/s)", separator=";")
        file.write(text.replace(".", ",").encode("utf-16"))
    attach(client, problem, file.getvalue(), f"speed.{ending}")
    assert verdicts(client, problem)[SPEED] == "correct"


def test_a_changed_choice_is_shown_before_it_is_used(client, problem):
    first = Page(paste(client, problem, bare_table(problem, "\t")))
    changes = {"x_column": "2", "y_column": "3", "x_unit": "ms", "y_unit": "rad/s"}
    second = press(client, problem, first, **changes)
    assert "Check the plot" in second.text
    assert chosen(second).items() >= changes.items()
    assert sheet(client, problem).values[ANSWER] == ""
    press(client, problem, second)
    assert verdicts(client, problem)[SPEED] == "correct"
    assert chosen(leave(client, problem, "columns")).items() >= changes.items()


def test_a_unit_in_a_columns_name_is_offered(client, problem):
    time, curves = right_curves(problem)
    content = table(1000 * time, curves[SPEED] / 6, header="time_ms,speed_rpm").encode()
    assert chosen(upload(client, problem, content)).items() >= {"x_unit": "ms", "y_unit": "rpm"}.items()


def test_a_new_column_brings_its_own_unit_unless_one_is_typed(client, problem):
    time, curves = right_curves(problem)
    content = table(time, curves[SPEED], curves[SPEED] / 6, header="t (s),speed (deg/s),n (rpm)").encode()
    first = upload(client, problem, content)
    assert chosen(press(client, problem, first, "update", y_column="3"))["y_unit"] == "rpm"
    assert chosen(press(client, problem, first, "update", y_column="3", y_unit="rad/s"))["y_unit"] == "rad/s"


@pytest.mark.parametrize("changes", [{"y_unit": "kg"}, {"y_column": "1"}, {"x_unit": "\0<b>" * 99}])
def test_a_choice_that_makes_no_curve_cannot_be_used(client, problem, changes):
    page = press(client, problem, upload(client, problem, speed_file(problem)), "update", **changes)
    assert "No plot." in page.text
    assert "your answer was not changed" in press(client, problem, page).text
    assert sheet(client, problem).values[ANSWER] == ""


@pytest.mark.parametrize("column", ["0", "3", "-1", "x", "9" * 5000, "²"], ids=range(6))
def test_a_column_that_does_not_exist_gives_way_to_the_suggested_one(client, problem, column):
    page = press(client, problem, upload(client, problem, speed_file(problem)), y_column=column)
    assert json.loads(page.values[ANSWER])["y_column"] == 2


def test_what_was_typed_is_kept_on_the_way_to_a_file_and_on_removing_one(client, work):
    assert "Upload a file" in leave(client, work, "file", {TORQUE: "0.2 Nm"}).text
    assert attach(client, work, speed_file(work)).values[f"answer-{TORQUE}"] == "0.2 Nm"
    values = leave(client, work, "remove", {TORQUE: "0.3 Nm"}).values
    assert (values[f"answer-{TORQUE}"], values[ANSWER]) == ("0.3 Nm", "")


def test_what_was_typed_outlasts_the_end_of_the_session(client, problem):
    values = sheet(client, problem).values | {f"answer-{TORQUE}": "0.2 Nm", "curve": "file"}
    client.logout()
    sign_in = client.post(url_of(problem), values)["Location"]
    page = Page(client.post(sign_in, {"username": "student", "password": PASSWORD}, follow=True))
    assert "Upload a file" in page.text
    assert standing(problem).draft == {TORQUE: "0.2 Nm"}


def test_once_the_set_has_closed_the_curve_stays_and_typed_text_is_still_kept(client, problem):
    values = attach(client, problem, speed_file(problem)).values
    close(problem.problem_set)
    client.post(url_of(problem), values | {f"answer-{TORQUE}": "1", "curve": "remove"})
    assert standing(problem).draft == {SPEED: values[ANSWER], TORQUE: "1"}
    assert "cannot be changed now" in upload(client, problem, bare_table(problem).encode()).text
    assert Upload.objects.count() == 1


@pytest.mark.parametrize("content", [b"", b"only words\nin here\n", b"1\n2\n3\n4\n5\n6\n7\n8\n9\n10\n11\n"])
def test_an_unreadable_file_is_not_kept_and_leaves_the_answer(client, problem, content):
    before = attach(client, problem, speed_file(problem)).values[ANSWER]
    page = upload(client, problem, content)
    assert ". Nothing was saved, and no attempt was used." in page.text
    assert (Upload.objects.count(), standing(problem).attempts_used) == (1, 0)
    assert sheet(client, problem).values[ANSWER] == before


def test_an_unreadable_paste_comes_back_to_be_mended(client, problem):
    response = paste(client, problem, "a=b&c </textarea>")
    assert response.status_code == 422
    assert "a=b&amp;c &lt;/textarea&gt;</textarea>" in response.content.decode()


def test_a_long_paste_is_read_whole_and_needs_the_csrf_token(visit, student, problem):
    client = visit(student, enforce_csrf_checks=True)
    token = Page(client.get(url_of(problem))).values["csrfmiddlewaretoken"]
    text = speed_file(problem, 100_000).decode()
    assert len(text) > 2**20
    assert paste(client, problem, text, "x" * 64).status_code == 403
    assert client.post(url_of(problem), {"curve": "remove"}).status_code == 403
    assert "100000 rows" in Page(paste(client, problem, text, token)).text


def test_one_file_serves_several_questions(client, problem):
    time, curves = right_curves(problem)
    content = table(time, curves[POSITION], curves[SPEED], header="t (s),position (deg),speed (deg/s)")
    attach(client, problem, content.encode(), "cycle.csv")
    links = [
        attrs["href"] for tag, attrs in Page(client.get(url_of(problem, POSITION))).elements if tag == "a"
    ]
    [link] = [link for link in links if "?upload=" in link]
    press(client, problem, Page(client.get(link)), question=POSITION)
    marked = verdicts(client, problem)
    assert (marked[POSITION], marked[SPEED], Upload.objects.count()) == ("correct", "correct", 1)


def test_the_same_file_under_a_new_name_is_pointed_out(client, problem):
    upload(client, problem, speed_file(problem), "first.csv")
    assert "before, as first.csv" in upload(client, problem, speed_file(problem), "second.csv").text


@pytest.fixture
def comma_by_language(monkeypatch):
    """A reader to which a comma is the decimal mark in Italian, and groups thousands in English."""

    def read(content, *, language):
        is_text = not content.startswith(b"\x93NUMPY")
        return read_numbers(content.replace(b",", b"." if language == "it" else b"") if is_text else content)

    for module in (tables, curve_answer):
        monkeypatch.setattr(module, "read_numbers", read)


@pytest.mark.usefixtures("comma_by_language")
def test_what_was_shown_is_marked_after_a_change_of_language(client, work):
    time, curves = right_curves(work)
    content = table(time, curves[SPEED], separator="\t", form=".3f").replace(".", ",").encode()
    speak(client, "it")
    preview = upload(client, work, content)
    speak(client, "en")
    assert "speed.csv 400 points" in press(client, work, preview).text
    assert verdicts(client, work)[SPEED] == "correct"
    assert chosen(leave(client, work, "columns")).items() >= {"language": "it", "y_column": "2"}.items()


def test_a_large_file_is_parsed_once_and_downloads_as_it_was_sent(client, problem, practice, on_parsing):
    content, parsed = speed_file(problem, 80_000), []
    assert len(content) > LARGE_BYTES
    on_parsing(lambda read: parsed.append(read == content))
    attach(client, problem, content)
    attach(client, practice, content)
    assert verdicts(client, problem)[SPEED] == "correct"
    verdicts(client, practice)
    assert sum(parsed) == 1
    parsed.clear()
    assert sheet(client, problem).text.count("speed.csv 80000 points") == 2
    assert parsed == []
    download = client.get(reverse("submitted-curve", args=[Submission.objects.get().pk, SPEED]))
    assert download.content == content


def test_rows_that_are_left_out_are_named_before_an_attempt(client, problem):
    time, curves = right_curves(problem)
    speed = np.where(np.arange(400) == 2, np.nan, curves[SPEED])
    assert "line 4" in upload(client, problem, table(time, speed, header="t,v").encode()).text


def test_a_fault_in_drawing_leaves_the_sheet_usable(client, problem, monkeypatch):
    monkeypatch.setattr(drawing, "student_plot", lambda *arguments: 1 / 0)
    assert "could not be drawn" in attach(client, problem, speed_file(problem)).text


@pytest.mark.parametrize("text", ["{", "[]", "7", '{"upload": 7}', '{"upload": "x", "sent": {"upload": []}}'])
def test_any_text_in_the_field_leaves_the_sheet_usable(client, problem, text):
    assert send(client, problem, {SPEED: text}, action="save").values[ANSWER] == text
    assert "Upload a file" in leave(client, problem, "columns").text
    send(client, problem, {})
    assert standing(problem).attempts_used == 0
    assert "Not readable" in read(client, "problem", problem.pk).text


def test_both_pages_state_the_tolerance_that_the_instructor_chose(client, problem):
    update_item(problem.item, tolerances={SPEED: "7.5%"})
    for page in (sheet(client, problem), Page(client.get(url_of(problem)))):
        assert "Tolerance: 7.5% of the curve's height" in page.text
