import pytest
from playwright.sync_api import expect

from tests.browser.sheet import button, field, path_of
from tests.support.coursework import PASSWORD, standing
from tests.support.waiting import wait_until

DRAFTS = "**/draft/"


@pytest.fixture
def page(open_page, student, problem):
    return open_page(student, path_of(problem))


def shown(page, text):
    expect(page.get_by_text(text)).to_be_visible()


def test_text_is_read_back_as_it_is_typed(page):
    torque, reading = field(page, "raise_torque"), page.locator("#reading-raise_torque")
    torque.press_sequentially("1780 Nmm")
    expect(reading).to_have_text("Read as 1780 N·mm = 1.78 N·m")
    torque.fill("3 kg")
    expect(reading).to_contain_text("is a mass")
    expect(torque).to_have_attribute("aria-invalid", "true")


def test_enter_moves_on_and_uses_no_attempt(page, problem):
    field(page, "power").fill("12")
    page.keyboard.press("Enter")
    page.keyboard.type("34")
    for _press in range(3):
        page.keyboard.press("Enter")
    shown(page, "Draft saved.")
    expect(field(page, "energy")).to_be_focused()
    assert (standing(problem).draft, standing(problem).attempts_used) == ({"power": "12", "energy": "34"}, 0)


def test_the_sheet_works_without_scripts(open_page, student, problem):
    page = open_page(student, path_of(problem), java_script_enabled=False)
    field(page, "power").fill("1e-9")
    page.keyboard.press("Enter")
    shown(page, "Your draft is saved")
    assert standing(problem).attempts_used == 0
    button(page, "Submit answers").click()
    expect(page.locator("#verdict-power")).to_contain_text("Incorrect.")


def test_a_verdict_shows_only_beside_the_text_that_it_is_about(page):
    field(page, "power").fill("1e-9")
    button(page, "Submit answers").click()
    verdict = page.locator("#verdict-power")
    expect(verdict).to_be_visible()
    field(page, "power").fill("2")
    expect(verdict).to_be_hidden()
    field(page, "power").fill("1e-9")
    expect(verdict).to_be_visible()


def test_a_draft_follows_the_student_to_another_browser(page, open_page, student, problem):
    field(page, "power").fill("12 kW")
    page.get_by_label("No", exact=True).check()
    shown(page, "Draft saved.")
    other = open_page(student, path_of(problem))
    expect(field(other, "power")).to_have_value("12 kW")
    expect(other.get_by_label("No", exact=True)).to_be_checked()


def test_leaving_at_once_saves_the_draft(page, problem):
    field(page, "power").fill("12")
    page.goto("about:blank")
    wait_until(lambda: standing(problem).draft == {"power": "12"})


def test_text_typed_offline_outlives_the_tab(page, problem):
    context = page.context
    context.set_offline(True)
    field(page, "power").fill("12")
    shown(page, "the server cannot be reached")
    page.close()
    context.set_offline(False)
    page = context.new_page()
    page.goto(path_of(problem))
    expect(field(page, "power")).to_have_value("12")
    wait_until(lambda: standing(problem).draft == {"power": "12"})


def test_a_slow_request_does_not_undo_later_typing(page, problem):
    held = []
    page.route(DRAFTS, lambda route: held.append(route) if not held else route.continue_())
    with page.expect_request(DRAFTS):
        field(page, "power").fill("1")
    field(page, "power").fill("123")
    shown(page, "Draft saved.")
    with page.expect_response(DRAFTS):
        held[0].continue_()
    assert standing(problem).draft == {"power": "123"}
    expect(field(page, "power")).to_have_value("123")


def test_two_tabs_keep_each_others_text(page, problem):
    other = page.context.new_page()
    other.goto(path_of(problem))
    field(page, "power").fill("12")
    shown(page, "Draft saved.")
    field(other, "energy").fill("34")
    shown(other, "Draft saved.")
    expect(field(other, "power")).to_have_value("12")
    page.evaluate("dispatchEvent(new Event('focus'))")  # Headless tabs all have the focus all the time.
    expect(field(page, "energy")).to_have_value("34")
    assert standing(problem).draft == {"power": "12", "energy": "34"}


def test_text_typed_after_the_sign_in_ended_comes_back(page, problem):
    page.context.clear_cookies(name="sessionid")
    field(page, "power").fill("12")
    page.get_by_role("link", name="Sign in again").click()
    page.get_by_label("Username").fill("student")
    page.get_by_label("Password").fill(PASSWORD)
    button(page, "Sign in").click()
    expect(field(page, "power")).to_have_value("12")
    wait_until(lambda: standing(problem).draft == {"power": "12"})


def test_one_long_paste_does_not_stop_the_draft_from_saving(page, problem):
    field(page, "energy").fill("é" * 12_000)
    field(page, "power").fill("42")
    wait_until(lambda: standing(problem).draft == {"energy": "é" * 12_000, "power": "42"})
