import json
import re

import pytest
from playwright.sync_api import expect

from exercises.catalog import builtin_slugs
from tests.exercises.figures.frames import film_of
from tests.exercises.figures.markup import of_class, parse

JACK = "/explorer/screw-jack/"
FRAMES_PASS = """async () => {
  for (let frame = 0; frame < 20; frame++) await new Promise(requestAnimationFrame);
}"""


@pytest.fixture
def explore(open_page, instructor):
    return lambda path=JACK, **options: open_page(instructor, path, **{"reduced_motion": "reduce", **options})


def answer(page, name):
    return page.locator(f"[data-answer={name}] .number")


def enter(page, name, text):
    page.fill(f"[name={name}]", text)
    page.press(f"[name={name}]", "Enter")


def test_a_slider_by_keyboard_changes_the_answers_curves_links_and_address(explore):
    page = explore()
    curves = page.inner_html("#plots svg")
    slider = page.get_by_role("slider", name="Lead")
    slider.press("ArrowRight")
    expect(answer(page, "helix_angle")).to_have_text("5.455°")  # atan(6 / 20π)
    expect(slider).to_be_focused()
    expect(slider).to_have_attribute("aria-valuetext", "6 mm")
    assert page.inner_html("#plots svg") != curves
    expect(page.get_by_role("link", name="CSV").first).to_have_attribute(
        "href", f"{JACK}efficiency.csv?lead=6"
    )
    expect(page).to_have_url(f"{JACK}?lead=6")
    page.get_by_role("button", name="Italiano").click()
    expect(answer(page, "helix_angle")).to_have_text("5,455°")


def test_plots_out_of_sight_catch_up_with_the_last_good_numbers(explore):
    fresh = explore("/explorer/slider-crank/?crank=0.2")
    page = explore("/explorer/slider-crank/")
    slider = page.get_by_role("slider", name="Crank length")
    stops = [stop for stop, _ in json.loads(slider.get_attribute("data-stops"))]
    with page.expect_response("**/update/*skip-plot*"):
        slider.fill(str(stops.index(0.2)))
    enter(page, "rod", "0.1")
    last = fresh.get_by_role("link", name="CSV").last.get_attribute("href")
    expect(page.get_by_role("link", name="CSV").last).to_have_attribute("href", last)
    for shown in (page, fresh):
        shown.get_by_role("slider", name="Position in the animation").fill("100")
    assert page.inner_html("#plots") == fresh.inner_html("#plots")
    expect(page.locator("#problem .notice")).to_have_count(1)


def test_impossible_numbers_leave_the_last_good_view(explore):
    page = explore()
    enter(page, "lead", "1 cm")
    expect(answer(page, "helix_angle")).to_have_text("9.043°")
    enter(page, "mean_radius", "0")
    expect(page.get_by_role("alert")).to_contain_text("Mean radius of the thread")
    expect(page.locator("[aria-invalid]")).to_have_attribute("name", "mean_radius")
    expect(answer(page, "helix_angle")).to_have_text("9.043°")
    enter(page, "mean_radius", "20")
    expect(answer(page, "helix_angle")).to_have_text("4.55°")
    expect(page.get_by_role("alert")).to_be_empty()


def test_a_slow_reply_never_overwrites_a_newer_one(explore):
    page, held = explore(), []
    page.route("**/update/*", lambda route: route.continue_() if held else held.append(route))
    with page.expect_request("**/update/*"):
        enter(page, "lead", "6")
    enter(page, "lead", "8")
    enter(page, "lead", "10")
    page.evaluate(FRAMES_PASS)
    held[0].continue_()
    expect(page.locator("#explorer")).not_to_have_attribute("aria-busy", "true")
    assert answer(page, "helix_angle").inner_text() == "9.043°"
    assert page.input_value("[name=lead]") == "10"


def test_a_lost_connection_or_sign_in_is_said(explore):
    page = explore()
    page.context.set_offline(True)
    enter(page, "lead", "6")
    expect(page.get_by_role("alert")).to_contain_text("The server did not answer")
    page.context.set_offline(False)
    page.get_by_role("button", name="Update").click()
    expect(answer(page, "helix_angle")).to_have_text("5.455°")
    page.context.clear_cookies()
    enter(page, "lead", "7")
    expect(page.get_by_role("alert")).to_contain_text("your sign-in has ended")


def test_a_study_is_offered_edited_and_kept_in_the_address(explore):
    page = explore("/explorer/drive-torque/")
    legend = page.locator("#plots .legend").first.locator("text")
    page.select_option("[name=study-of]", "first_law")
    expect(legend).to_have_count(8)
    page.get_by_role("checkbox", name="cycloidal").uncheck()
    expect(legend).to_have_count(7)
    page.select_option("[name=study-of]", "first_time")
    expect(page.get_by_label("Values (s)")).to_have_value("0.5; 1; 1.5")
    enter(page, "study-values", "2; 0; 300 ms")
    expect(page.locator("#left_out")).to_contain_text("0: It must be greater than 0 s.")
    expect(page).to_have_url(re.compile("study-values=2"))
    page.reload()
    expect(legend).to_have_text(["T1 = 2 s", "T1 = 0.3 s"])


@pytest.mark.parametrize("preference", ["reduce", "no-preference"])
def test_it_plays_at_first_only_if_motion_is_welcome(explore, preference):
    page = explore(reduced_motion=preference)

    def moves():
        before = page.inner_html("#scene")
        page.evaluate(FRAMES_PASS)
        return page.inner_html("#scene") != before

    assert moves() == (preference != "reduce")
    page.get_by_role("button", name="Play" if preference == "reduce" else "Pause").press("Space")
    assert moves() == (preference == "reduce")


def test_scrubbing_moves_the_cursor_along_the_time_axis(explore):
    page = explore("/explorer/geared-brake/")
    page.get_by_role("slider", name="Position in the animation").fill("200")
    expect(page.locator(".readout")).to_have_text("Time: 2.000 s")
    plot = page.locator("#plots svg").first
    tick, dot = (part.bounding_box() for part in (plot.get_by_text("2.0"), plot.locator(".moving").last))
    assert dot["x"] + dot["width"] / 2 == pytest.approx(tick["x"] + tick["width"] / 2, abs=1)


def test_the_browser_draws_each_scenes_frame_as_the_server_does(explore):
    def numbers(svg):
        shown = (group for group in of_class(parse(svg), "moving") if group.get("display") != "none")
        written = " ".join(f"{group.get('transform', '')} {group[0].get('points', '')}" for group in shown)
        return [float(number) for number in re.findall(r"-?[\d.]+", written)]

    page = explore()
    for slug in builtin_slugs():
        film = film_of(slug)
        page.goto(f"/explorer/{slug}/")
        page.get_by_role("slider", name="Position in the animation").fill(str(film.frames // 3))
        drawn = numbers(page.inner_html("#scene"))
        assert drawn == pytest.approx(numbers(film.svg(film.frames // 3)), abs=0.011), slug


def test_it_is_a_plain_form_without_scripts(explore):
    page = explore(java_script_enabled=False)
    expect(page.get_by_role("slider")).to_have_count(0)
    page.select_option("[name=study-of]", "friction")
    enter(page, "lead", "6")
    expect(answer(page, "helix_angle")).to_have_text("5.455°")
    expect(page.locator("#plots .legend").first.locator("text")).to_have_count(4)
