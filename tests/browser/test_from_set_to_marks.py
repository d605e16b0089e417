import math

from playwright.sync_api import expect

from tests.browser.sheet import button, field, given
from tests.support.coursework import PASSWORD


def test_from_the_instructors_new_set_to_the_students_marks(open_page, worker, instructor):
    teacher = open_page(timezone_id="Europe/Rome")
    teacher.get_by_label("Username").fill("instructor")
    teacher.get_by_label("Password").fill(PASSWORD)
    button(teacher, "Sign in").click()
    teacher.get_by_role("link", name="New course").click()
    teacher.get_by_label("Course name").fill("Machine mechanics")
    expect(teacher.get_by_label("Time zone")).to_have_value("Europe/Rome")
    button(teacher, "Create the course").click()

    student = open_page(path=teacher.locator("#join-link").input_value())
    account = {"First name": "Test", "Last name": "Student", "Username": "s1"}
    for label, text in {**account, "Password": PASSWORD, "Password, again": PASSWORD}.items():
        student.get_by_label(label, exact=True).fill(text)
    button(student, "Register and join").click()
    expect(student.get_by_text("Nothing is assigned yet")).to_be_visible()

    # With the worker stopped, both see the wait; once it starts, both pages move on by themselves.
    worker.stop()
    teacher.get_by_role("link", name="New problem set").click()
    teacher.get_by_label("Title").fill("Week 1")
    teacher.get_by_label("Screw jack").check()
    button(teacher, "Create the problem set").click()
    expect(teacher.get_by_role("progressbar")).to_be_visible()
    student.reload()
    student.get_by_role("link", name="Screw jack").click()
    expect(student.get_by_text("Your numbers are being prepared")).to_be_visible()
    worker.start()
    expect(teacher.get_by_text("Every student’s numbers are ready")).to_be_visible()

    # Worked from the numbers on the page, with the diameter taken for the radius.
    helix = math.atan(given(student, "lead") / (4 * math.pi * given(student, "mean_radius")))
    friction = math.atan(given(student, "friction"))
    field(student, "helix_angle").fill(f"{math.degrees(helix):.4f}")
    field(student, "friction_angle").fill(f"{friction:.5f} rad")
    field(student, "efficiency").fill(f"{100 * math.tan(helix) / math.tan(helix + friction):.2f}%")
    button(student, "Submit answers").dblclick()
    expect(student.locator("#verdict-helix_angle")).to_contain_text("Incorrect. Look at the circumference")
    expect(student.locator("#verdict-friction_angle")).to_contain_text("Correct.")
    expect(student.locator("#verdict-efficiency")).to_contain_text("Follow-through.")
    expect(student.get_by_text("Attempt 1: 25%")).to_be_visible()
    expect(student.get_by_text("2 attempts left")).to_be_visible()

    teacher.reload()
    expect(teacher.get_by_role("row", name="Test Student")).to_contain_text("2.5 (1)")
