from playwright.sync_api import expect

from mechgrader.coursework.models import Submission
from tests.mechgrader.paper.steps import code_of, problem_of
from tests.support.coursework import right_answers
from tests.support.jobs import run_jobs
from tests.support.pdfs import text_of


def test_sheets_are_printed_and_one_is_typed_in_without_the_mouse(
    open_page, instructor, student, problem_set
):
    page = open_page(instructor, f"/sets/{problem_set.pk}/paper/")
    page.get_by_role("button", name="Make the file").click()
    expect(page.get_by_role("progressbar")).to_be_visible()
    run_jobs()
    with page.expect_download() as download:
        page.get_by_role("link", name="Sheets to hand out (PDF)").click()
    code = code_of(problem_set, student)
    assert code in text_of(download.value.path().read_bytes())

    page.get_by_label("Code, username or student number").fill(code)
    page.keyboard.press("Enter")
    expect(page.get_by_label("Helix angle")).to_be_focused()
    answers = right_answers(problem_of(problem_set, student))
    for text in (answers | {"power": "3 kg"}).values():
        page.keyboard.type(text)
        page.keyboard.press("Enter")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("cannot be read")
    expect(page.get_by_label("Motor power when raising")).to_be_focused()
    page.keyboard.type(answers["power"])
    page.keyboard.press("Control+Enter")
    expect(page.get_by_role("status")).to_contain_text("exercise 1, 100%")
    expect(page.get_by_label("Code, username or student number")).to_be_focused()
    assert Submission.objects.get().answers == answers
