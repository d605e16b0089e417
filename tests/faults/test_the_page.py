"""A student's page while PostgreSQL restarts."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.faults.load import Load
from tests.support.chromium import launch_options
from tests.support.waiting import wait_until

PATIENCE_MS = 60_000
TYPED = "1,5 N*m"


@pytest.fixture
def open_problem(production):
    """Takes a student, and the options of Playwright's `new_context`."""
    options = launch_options()
    with sync_playwright() as playwright, playwright.chromium.launch(**options) as browser:

        def open_problem(student, **options):
            context = browser.new_context(base_url=production.web.url, **options)
            context.set_default_timeout(PATIENCE_MS)
            context.add_cookies(
                [{"name": "sessionid", "value": student["session"], "url": production.web.url}]
            )
            page = context.new_page()
            page.goto(f"/problems/{student['problem']}/")
            return page

        yield open_problem


def shows(page, text):
    expect(page.get_by_text(text)).to_be_visible(timeout=PATIENCE_MS)


def press(page, name):
    """Gives the status of the page that it leads to."""
    with page.expect_navigation() as navigation:
        page.get_by_role("button", name=name).click()
    return navigation.value.status


def typed_by(site, table, student):
    rows = site.sql(f"SELECT answers FROM coursework_{table} WHERE problem_id = {student['problem']}")
    return [json.loads(answers)["raise_torque"] for (answers,) in rows]


def test_typed_answers_are_kept_and_autosave_recovers(production, open_problem):
    site = production
    plain, scripted, *others = site.people["students"]
    site.start_web()
    without_scripts = open_problem(plain, locale="it-IT", java_script_enabled=False)
    with_scripts = open_problem(scripted, locale="en-GB")
    with Load(site, others):
        site.postgres.crash()
        with_scripts.fill("#answer-raise_torque", "2.5 N*m")
        shows(with_scripts, "Not saved: the server cannot be reached.")
        without_scripts.fill("#answer-raise_torque", TYPED)
        assert press(without_scripts, "Consegna") == 503
        assert press(without_scripts, "Invia di nuovo le mie risposte") == 503
        shows(without_scripts, "Il sito non è disponibile per un momento")
        shows(without_scripts, TYPED)

        site.postgres.start()
        shows(with_scripts, "Draft saved.")
        wait_until(lambda: press(without_scripts, "Invia di nuovo le mie risposte") == 200)
        expect(without_scripts.locator("#answer-raise_torque")).to_have_value(TYPED)
    assert (typed_by(site, "draft", scripted), typed_by(site, "submission", scripted)) == (["2.5 N*m"], [])
    assert typed_by(site, "submission", plain) == [TYPED]


def test_a_commit_whose_reply_was_lost_counts_once(production, open_problem):
    site, postgres = production, production.postgres
    student = site.people["students"][0]
    site.start_web()
    page = open_problem(student, locale="en-GB")
    page.fill("#answer-raise_torque", "2.5 N*m")
    shows(page, "Draft saved.")

    def crash_after_the_commit():
        try:
            wait_until(postgres.unconfirmed)
        finally:
            postgres.crash()

    with postgres.withholding_replies(), ThreadPoolExecutor(1) as pool:
        crash = pool.submit(crash_after_the_commit)
        assert press(page, "Submit answers") == 503
        crash.result()
        shows(page, "However often you send them, they count as one attempt.")
    assert typed_by(site, "submission", student) == ["2.5 N*m"]
    wait_until(lambda: press(page, "Send my answers again") == 200)
    shows(page, "Attempt 1 is submitted.")
    assert typed_by(site, "submission", student) == ["2.5 N*m"]
