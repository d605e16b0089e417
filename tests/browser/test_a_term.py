"""From the class list to the export, with nothing but the pages."""

import csv
import io
import math
from datetime import datetime, timedelta
from zoneinfo import ZoneInfo

from playwright.sync_api import expect

from tests.browser.sheet import button, field, given
from tests.support.coursework import PASSWORD

CLASS_LIST = (
    "Matricola;Cognome;Nome;E-mail\r\n"
    "000101;Università;Primo;first@example.edu\r\n"
    "000102;=Prova;Secondo;second@example.edu\r\n"
).encode("cp1252")


def link(page, name):
    return page.get_by_role("link", name=name, exact=True)


def in_rome(**offset):
    return f"{datetime.now(ZoneInfo('Europe/Rome')) + timedelta(**offset):%Y-%m-%dT%H:%M}"


def sign_up(open_page, address):
    page = open_page(path=address)
    for password in page.locator("input[type=password]").all():
        password.fill(PASSWORD)
    button(page, "Save and sign in").click()
    return page


def answer_helix(page, *, times):
    helix = math.atan(given(page, "lead") / (2 * math.pi * given(page, "mean_radius")))
    field(page, "helix_angle").fill(f"{times * helix:.6f} rad")
    button(page, "Submit answers").click()
    return page.locator("#verdict-helix_angle")


def test_a_term_with_an_extension_and_a_regrade(open_page, worker, instructor, course):
    teacher = open_page(instructor, f"/courses/{course.pk}/")
    link(teacher, "Roster").click()
    link(teacher, "Import a class list").click()
    file = {"name": "iscritti.csv", "mimeType": "text/csv", "buffer": CLASS_LIST}
    teacher.locator("input[type=file]").set_input_files(file)
    button(teacher, "Show the preview").click()
    button(teacher, "Import").click()
    button(teacher, "Make 2 links to print").click()
    first, second = (
        sign_up(open_page, teacher.locator(".slips li", has_text=name).locator("code").inner_text())
        for name in ("Primo", "Secondo")
    )

    teacher.goto(f"/courses/{course.pk}/")
    link(teacher, "New problem set").click()
    teacher.get_by_label("Title").fill("Week 1")
    teacher.locator("#id_opens_at").fill(in_rome(days=-3))
    teacher.get_by_label("Screw jack").check()
    button(teacher, "Create the problem set").click()
    expect(teacher.get_by_text("Every student’s numbers are ready")).to_be_visible()

    first.reload()
    first.get_by_role("link", name="Screw jack").click()
    expect(answer_helix(first, times=1.04)).to_contain_text("Incorrect")

    link(teacher, "Edit").click()
    teacher.locator("#id_due_at").fill(in_rome(days=-1))
    button(teacher, "Save changes").click()
    second.reload()
    second.get_by_role("link", name="Screw jack").click()
    expect(second.locator("[data-given=lead]")).to_be_visible()
    expect(button(second, "Submit answers")).to_have_count(0)

    link(teacher, "Extensions").click()
    teacher.get_by_label("Secondo").check()
    teacher.locator("#id_due_at").fill(in_rome(days=2))
    button(teacher, "Grant the extension").click()
    expect(teacher.locator(".extensions")).to_contain_text("Secondo")
    second.reload()
    expect(answer_helix(second, times=1.1)).to_contain_text("Incorrect")

    link(teacher, "Edit").click()
    teacher.get_by_role("link", name="Screw jack").click()
    teacher.get_by_role("textbox", name="Tolerance Helix angle").fill("5%")
    button(teacher, "Save changes").click()
    teacher.goto(f"/sets/{course.problem_sets.get().pk}/")
    link(teacher, "Regrade").click()
    button(teacher, "Preview the regrade").click()
    expect(teacher.locator(".tally dd")).to_have_text(["1", "0", "1"])  # gain, lose, the same
    button(teacher, "Apply the regrade").click()
    expect(button(teacher, "Undo the regrade")).to_be_visible()
    first.reload()
    expect(first.locator("#verdict-helix_angle")).to_contain_text("Correct.")

    teacher.goto(f"/courses/{course.pk}/")
    link(teacher, "Gradebook").click()
    link(teacher, "Export").click()
    with teacher.expect_download() as download:
        link(teacher, "CSV with commas").click()
    rows = csv.DictReader(io.StringIO(download.value.path().read_text("utf-8-sig")))
    # The helix angle is one of eight questions of equal weight, in a problem of 10 points.
    assert {(row["Student number"], row["Last name"], float(row["Total /10"])) for row in rows} == {
        ("000101", "Università", 1.25),
        ("000102", "'=Prova", 0),
    }
