from pathlib import Path

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from mechgrader.coursework.problem_sets import Choice
from mechgrader.coursework.queries import own_problems
from tests.browser.sheet import button, field
from tests.mechgrader.rig.files import real_run
from tests.support.coursework import solve_all
from tests.support.rig_student import MEASUREMENTS, measure, typed

PHONE = {"viewport": {"width": 375, "height": 800}}


def choose(page, content):
    page.get_by_label("Recording", exact=True).set_input_files(
        {"name": "run.csv", "mimeType": "text/csv", "buffer": content}
    )


def download(page):
    with page.expect_download() as started:
        page.get_by_role("link", name="Download the recording").press("Enter")
    return Path(started.value.path()).read_bytes()


def fits(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_a_student_downloads_measures_and_answers(open_page, make_set, student):
    make_set(exercises=[Choice("cam-test-rig", questions=MEASUREMENTS)])
    problem = own_problems(student).get()
    page = open_page(student, reverse("problem", args=[problem.pk]), **PHONE)
    answers = typed(measure(download(page), problem.variant.solved().parameters))
    page.get_by_role("radio", name=answers.pop("separation_seen").title(), exact=True).check()
    for name, text in answers.items():
        field(page, name).fill(text)
    expect(page.locator("#reading-measured_lift")).to_contain_text("mm")
    button(page, "Submit answers").click()
    expect(page.get_by_text("Attempt 1: 100%")).to_be_visible()
    assert fits(page)
    page.get_by_role("link", name="See the worked solution").click()
    expect(page.locator("figcaption", has_text="Measured lift: ")).to_be_visible()


def test_the_analysis_page_moves_on_when_the_worker_is_done(monkeypatch, open_page, worker, instructor):
    monkeypatch.setattr("mechgrader.rig.access.WAIT", 0)
    worker.stop()
    page = open_page(instructor, **PHONE)
    page.get_by_role("link", name="Test rig").click()
    choose(page, real_run())
    button(page, "Analyse").click()
    expect(page.get_by_text("The recording is being analysed")).to_be_visible()
    worker.start()
    lift = page.locator("[data-answer=measured_lift] td")
    assert float(lift.inner_text().split()[0]) == pytest.approx(4.3, rel=0.005)
    expect(page.locator("figcaption", has_text="Lift, turn by turn")).to_be_visible()
    assert fits(page)

    page.get_by_label("Range of the LVDT").fill("10")
    button(page, "Analyse").click()
    expect(lift).to_contain_text("8.")


def test_an_instructor_assigns_a_recording(open_page, worker, instructor, course, student):
    page = open_page(instructor, reverse("new-set", args=[course.pk]), **PHONE)
    page.get_by_label("Title").fill("Laboratory")
    page.get_by_label("Cam test rig").check()
    page.get_by_text("Assign a recording of your own").click()
    choose(page, real_run())
    button(page, "Create the problem set").click()
    expect(page.get_by_text("No question on the recording is chosen")).to_be_visible()
    assert fits(page)
    page.get_by_label("Measured lift").check()
    button(page, "Create the problem set").click()
    expect(page.get_by_text("Every student’s numbers are ready")).to_be_visible()

    solve_all()
    sheet = open_page(student, reverse("problem", args=[own_problems(student).get().pk]))
    assert download(sheet) == real_run()
    field(sheet, "measured_lift").fill("4.3")
    button(sheet, "Submit answers").click()
    expect(sheet.locator("#verdict-measured_lift")).to_contain_text("Correct.")
