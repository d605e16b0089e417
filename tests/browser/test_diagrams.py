"""Drawing free-body diagrams by mouse, by touch, by keyboard and in the plain form."""

import json
import math

import pytest
from playwright.sync_api import expect

from mechgrader.coursework.problem_sets import Choice
from mechgrader.coursework.queries import own_problems
from tests.browser.sheet import button, field, path_of
from tests.support.coursework import standing
from tests.support.diagrams import BRAKING, RAISING, crate

PHONE = {"viewport": {"width": 375, "height": 667}, "has_touch": True, "is_mobile": True}
# A label, a dot, the angle on the drawing, and that direction's name in the form.
WEDGES = [
    ("Weight", "Nut, centre of mass", 270, "Straight down"),
    ("Thread normal force", "Nut, thread", 115, "Normal to the slope, upward"),
    ("Thread friction", "Nut, thread", 205, "Down the slope"),
    ("Guide reaction", "Nut, side", 0, "To the right"),
    ("Thread normal force", "Screw, thread", 295, "Normal to the slope, downward"),
    ("Thread friction", "Screw, thread", 25, "Up the slope"),
    ("Support reaction", "Screw, base", 90, "Straight up"),
    ("Motor force", "Screw, side", 180, "To the left"),
]
TORQUES = [
    ("Torque in the flywheel’s shaft", "Flywheel, shaft", 0),
    ("Inertia torque", "Flywheel, shaft", 180),
    ("Torque in the flywheel’s shaft", "Gearbox, wheel’s shaft", 180),
    ("Torque of the disc brake", "Gearbox, pinion’s shaft", 180),
    ("Frame reaction", "Gearbox, base", 0),
]


@pytest.fixture
def assign(transactional_db, make_set, student):
    def assign(slug="screw-jack", questions=("efficiency", "raising_diagram")):
        problem_set = make_set(exercises=[Choice(slug, questions=questions)])
        return own_problems(student).get(item__problem_set=problem_set)

    return assign


def choose(page, label):
    page.get_by_role("radio", name=label, exact=True).check()


def stroke(page, dot, angle, length=45):
    """From the middle of a dot, in pixels."""
    button(page, dot).evaluate("dot => dot.scrollIntoView({ block: 'center' })")
    box = button(page, dot).bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    return (x, y), (x + length * math.cos(math.radians(angle)), y - length * math.sin(math.radians(angle)))


def drag(page, label, dot, angle):
    choose(page, label)
    start, end = stroke(page, dot, angle)
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=3)
    page.mouse.up()


def swipe(page, start, end):
    touch = page.context.new_cdp_session(page)
    for step in range(7):
        x, y = (a + (b - a) * step / 6 for a, b in zip(start, end, strict=True))
        kind = "touchMove" if step else "touchStart"
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    page.wait_for_timeout(150)  # A finger that lifts while it moves flings, and the next tap only stops that.
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def listed(page):
    return page.get_by_role("list", name="Your arrows").locator("li span")


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)


def submitted(page, problem, name="raising_diagram"):
    button(page, "Submit answers").click()
    expect(page.locator(f"#verdict-{name}")).to_contain_text("Correct.")
    return json.loads(standing(problem).attempts[-1].answers[name])


def test_by_mouse_a_rough_drag_snaps_and_the_draft_is_saved(open_page, assign):
    problem = assign()
    page = open_page(problem.student, path_of(problem))
    button(page, "Nut, side").click()
    expect(page.get_by_text("First choose a label")).to_be_visible()
    drag(page, "Weight", "Nut, side", 90)  # Drawing it again moves it.
    for label, dot, angle, _ in WEDGES:
        drag(page, label, dot, angle + 9)
    expect(page.get_by_text("Draft saved.")).to_be_visible()
    page.reload()
    expect(page.locator(".diagram-layer .arrow")).to_have_count(8)
    assert submitted(page, problem) == RAISING

    reverse = page.get_by_role("button", name="Reverse: Weight")
    reverse.click()
    expect(listed(page).first).to_have_text("Weight (Nut, centre of mass): straight up")
    expect(page.locator("#verdict-raising_diagram")).to_be_hidden()
    page.locator("#attempts summary").click()
    expect(page.locator("#attempts")).to_contain_text("Weight (Nut, centre of mass): straight down")
    reverse.click()
    expect(page.locator("#verdict-raising_diagram")).to_be_visible()


def test_by_two_clicks_torques_are_drawn_and_a_far_click_cancels(open_page, assign):
    problem = assign("geared-brake", ["braking_diagram"])
    page = open_page(problem.student, path_of(problem))
    for label, dot, angle, length in [(*torque, 55) for torque in TORQUES] + [
        ("Motor torque", "Flywheel, shaft", 90, 140)
    ]:
        choose(page, label)
        for place in stroke(page, dot, angle, length):
            page.mouse.click(*place)
    expect(page.get_by_text("Nothing was drawn.")).to_be_visible()
    assert submitted(page, problem, "braking_diagram") == BRAKING


@pytest.mark.parametrize("gesture", ["drag", "taps"])
def test_by_touch_on_a_phone(open_page, assign, gesture):
    problem = assign()
    page = open_page(problem.student, path_of(problem), **PHONE)
    for count, (label, dot, angle, _) in enumerate(WEDGES, 1):
        page.get_by_role("radio", name=label, exact=True).tap()
        start, end = stroke(page, dot, angle - 8)
        if gesture == "drag":
            swipe(page, start, end)
        else:
            page.touchscreen.tap(*start)
            expect(page.locator(".compass")).to_be_visible()
            page.touchscreen.tap(*end)
        expect(listed(page)).to_have_count(count)
    assert page.evaluate("document.documentElement.scrollWidth") <= 375

    _, off_the_dots = stroke(page, "Nut, thread", 0, 120)
    before = page.evaluate("scrollY")
    swipe(page, off_the_dots, (off_the_dots[0], off_the_dots[1] - 100))
    assert page.evaluate("scrollY") > before
    assert submitted(page, problem) == RAISING


def test_by_keyboard_alone(open_page, assign):
    problem = assign()
    page = open_page(problem.student, path_of(problem))
    labels = page.locator(".diagram-labels label").all_inner_texts()
    dots = [dot.get_attribute("aria-label") for dot in page.locator(".diagram-dot").all()]
    round_from_the_left = [180, 205, 270, 295, 0, 25, 90, 115]
    field(page, "efficiency").press("Enter")
    at = 0
    for label, dot, angle, _ in WEDGES:
        wanted = next(index for index, words in enumerate(labels) if words.endswith(label))
        tabs = dots.index(dot)
        press(page, *["ArrowDown"] * ((wanted - at) % len(labels)), "Enter", *["Tab"] * tabs)
        press(page, "Enter", "ArrowRight", "Escape")
        press(page, "Enter", *["ArrowLeft"] * round_from_the_left.index(angle), "Enter")
        expect(page.locator(".diagram-status")).to_contain_text(f"{label} ({dot})")
        press(page, *["Shift+Tab"] * (tabs + 1))
        at = wanted
    assert submitted(page, problem) == RAISING

    page.get_by_role("button", name="Remove: Weight").press("Enter")
    expect(page.get_by_role("button", name="Remove: Thread normal force (Nut")).to_be_focused()
    press(page, *["Enter"] * 7)
    expect(page.get_by_text("Draft saved.")).to_be_visible()
    assert standing(problem).draft["raising_diagram"] == ""


@pytest.mark.parametrize("scripts", [True, False])
def test_in_the_plain_form(open_page, assign, scripts):
    problem = assign()
    page = open_page(problem.student, path_of(problem), java_script_enabled=scripts)
    page.get_by_text("Enter the arrows in a form").click()
    for number, (label, dot, _, direction) in enumerate(WEDGES, 1):
        row = page.get_by_role("group", name=f"Arrow {number}", exact=True)
        for column, words in (("Label", label), ("Acts on", dot), ("Direction", direction)):
            row.get_by_role("combobox", name=column).select_option(label=words)
    expect(page.locator(".diagram-layer .arrow")).to_have_count(8 if scripts else 0)
    assert submitted(page, problem) == RAISING


def test_a_drawing_from_another_tab_appears(open_page, assign):
    problem = assign()
    first, second = (open_page(problem.student, path_of(problem)) for _ in range(2))
    drag(first, "Weight", "Nut, centre of mass", 270)
    expect(first.get_by_text("Draft saved.")).to_be_visible()
    second.evaluate("dispatchEvent(new Event('focus'))")
    expect(listed(second)).to_have_text(["Weight (Nut, centre of mass): straight down"])


def test_an_angle_in_radians_is_drawn(open_page, assign, monkeypatch):
    exercise = crate()
    monkeypatch.setattr("exercises.store.versions.builtin_exercise", lambda _slug: exercise)
    problem = assign("screw-jack", ["crate_diagram"])
    page = open_page(problem.student, path_of(problem))
    drag(page, "Rope", "Crate, hook", 60)
    page.get_by_text("Enter the arrows in a form").click()
    angle = page.get_by_role("group", name="Arrow 1", exact=True).get_by_label("Or its angle, in degrees")
    angle.fill("1.65 rad")
    expect(listed(page)).to_have_text(["Rope (Crate, hook): 94.54°"])
    angle.fill("pi/6 rad")
    expect(page.get_by_text("Draft saved.")).to_be_visible()
    page.reload()
    expect(listed(page)).to_have_text(["Rope (Crate, hook): 30°"])
    page.get_by_role("button", name="Reverse: Rope").click()
    expect(listed(page)).to_have_text(["Rope (Crate, hook): 210°"])


def test_an_authors_diagram_takes_any_angle(open_page, assign, monkeypatch):
    exercise = crate(("draw = [20, 30, 40, 50, 130, 140, 150, 160]", "draw = [130]"))
    monkeypatch.setattr("exercises.store.versions.builtin_exercise", lambda _slug: exercise)
    problem = assign("screw-jack", ["crate_diagram"])
    page = open_page(problem.student, path_of(problem))
    drag(page, "Weight", "Crate, centre of mass", 273)
    drag(page, "Normal force", "Crate, base", 90)
    drag(page, "Friction", "Crate, base", 0)
    drag(page, "Rope", "Crate, hook", 60)
    expect(listed(page).last).to_contain_text("60°")
    button(page, "Crate, hook").focus()
    press(page, "Enter", *["ArrowRight"] * 9, "Enter")
    weight, _, _, rope = submitted(page, problem, "crate_diagram")
    assert (weight["direction"], rope["angle"]) == ("down", 130)
