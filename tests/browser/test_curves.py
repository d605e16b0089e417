import pytest
from playwright.sync_api import expect

from exercises.store.models import Upload
from tests.browser.sheet import button, field, path_of
from tests.support.coursework import standing
from tests.support.curves import SPEED, TORQUE, bare_table, curve_problem, speed_file


@pytest.fixture
def problem(make_set, student):
    return curve_problem(make_set, student, attempts_allowed=1)


def speed(page):
    return page.get_by_role("group", name="Speed of the load over the cycle")


def send_file(page, problem):
    file = {"name": "speed.csv", "mimeType": "text/csv", "buffer": speed_file(problem)}
    page.get_by_label("Upload a file").set_input_files(file)
    button(page, "Read the file").click()


def choose(page, axis, column, unit):
    group = page.get_by_role("group", name=axis, exact=True)
    group.get_by_label("Column").select_option(column)
    group.get_by_label("Unit").fill(unit)


@pytest.mark.parametrize("scripts", [True, False])
def test_from_a_file_to_the_overlay(open_page, student, instructor, problem, scripts):
    page = open_page(student, path_of(problem), java_script_enabled=scripts)
    field(page, TORQUE).fill("0.25 Nm")
    button(speed(page), "Upload or paste").click()
    send_file(page, problem)
    expect(page.locator("#curve-table")).to_contain_text("400 rows")
    expect(page.locator("#curve-plot svg")).to_be_visible()
    button(page, "Use this curve").click()
    expect(field(page, TORQUE)).to_have_value("0.25 Nm")
    expect(speed(page)).to_contain_text("speed.csv")
    assert standing(problem).attempts_used == 0

    button(page, "Submit answers").click()
    expect(page.locator(f"#verdict-{SPEED}")).to_contain_text("Correct.")
    page.get_by_role("link", name="See the worked solution").click()
    expect(page.locator("#overlays svg")).to_contain_text("Reference")

    teacher = open_page(instructor, f"/sets/{problem.problem_set.pk}/students/{student.pk}/")
    expect(teacher.locator(".curve svg")).to_be_visible()
    with teacher.expect_download() as download:
        teacher.get_by_role("link", name="Download as sent").click()
    assert download.value.suggested_filename == "speed.csv"
    assert download.value.path().read_bytes() == speed_file(problem)


@pytest.mark.parametrize("scripts", [True, False])
def test_a_paste_gets_its_columns_and_units_put_right(open_page, student, problem, scripts):
    page = open_page(
        student, path_of(problem), java_script_enabled=scripts, viewport={"width": 375, "height": 700}
    )
    button(speed(page), "Upload or paste").click()
    page.get_by_label("Or paste the columns").fill(bare_table(problem, "\t"))
    button(page, "Read the text").click()
    choose(page, "Time", "2", "ms")
    choose(page, "Speed", "3", "kg")
    if not scripts:
        button(page, "Update the plot").click()
    expect(page.locator("#curve-notes")).to_contain_text("No plot. Speed:")
    choose(page, "Speed", "3", "rad/s")
    if not scripts:
        page.keyboard.press("Enter")
    expect(page.locator("#curve-plot svg")).to_be_visible()
    assert page.locator("html").evaluate("html => html.scrollWidth") <= 375
    page.reload()
    button(page, "Use this curve").click()
    button(page, "Submit answers").click()
    expect(page.locator(f"#verdict-{SPEED}")).to_contain_text("Correct.")
    assert bytes(Upload.objects.get().content).decode() == bare_table(problem, "\t").replace("\n", "\r\n")


def test_enter_in_a_field_saves_without_scripts_and_moves_on_with_them(open_page, student, problem):
    plain = open_page(student, path_of(problem), java_script_enabled=False)
    field(plain, TORQUE).press("Enter")
    expect(plain.get_by_text("Your draft is saved")).to_be_visible()
    page = open_page(student, path_of(problem))
    field(page, TORQUE).press("Enter")
    expect(button(page, "Upload or paste").first).to_be_focused()


def test_a_sheet_left_open_takes_the_curve_from_another_tab(open_page, student, problem):
    left_open, page = open_page(student, path_of(problem)), open_page(student, path_of(problem))
    button(speed(page), "Upload or paste").click()
    send_file(page, problem)
    button(page, "Use this curve").click()
    expect(speed(page)).to_contain_text("speed.csv")
    left_open.evaluate("dispatchEvent(new Event('focus'))")
    expect(speed(left_open).get_by_text("speed.csv")).to_be_visible()
    button(left_open, "Submit answers").click()
    expect(left_open.locator(f"#verdict-{SPEED}")).to_contain_text("Correct.")


def test_a_file_that_is_too_large_is_refused_before_it_is_sent(open_page, student, problem, tmp_path):
    path = tmp_path / "large.csv"
    with path.open("wb") as file:
        file.truncate(50_000_001)
    page = open_page(student, f"{path_of(problem)}curves/{SPEED}/")
    page.get_by_label("Upload a file").set_input_files(path)
    expect(page.get_by_role("alert")).to_contain_text("larger than 50 MB")
    assert not page.locator("#file").evaluate("input => input.form.checkValidity()")
    send_file(page, problem)
    expect(page.locator("#curve-table")).to_contain_text("speed.csv")
