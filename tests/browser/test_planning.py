"""An instructor changes a set and tries it."""

import math

from playwright.sync_api import expect

from mechgrader.coursework.models import Draft, Submission


def test_a_set_is_reordered_narrowed_and_previewed(worker, open_page, instructor, make_set):
    problem_set = make_set(exercises=["geared-brake", "screw-jack"])
    page = open_page(instructor, f"/sets/{problem_set.pk}/edit/")
    page.get_by_role("button", name="Move up: Screw jack").press("Enter")
    expect(page.locator(".items > li").first).to_contain_text("1.Screw jack")

    page.get_by_role("link", name="Screw jack").click()
    page.get_by_role("textbox", name="Tolerance Helix angle").fill("0.1 %")
    page.get_by_text("Narrow the ranges").click()
    page.get_by_role("textbox", name="To Lead").fill("4")
    page.get_by_role("textbox", name="From Mean radius").fill("2 cm")
    page.get_by_role("button", name="Save changes").click()
    expect(page.get_by_text("Your ranges give about")).to_be_visible()

    page.get_by_role("link", name="Preview as a student").click()
    expect(page.locator("#tolerance-helix_angle")).to_contain_text("±0.1%")
    page.get_by_role("textbox", name="Helix angle").fill(f"{math.atan(4 / (2 * math.pi * 20)):.6f} rad")
    expect(page.locator("#reading-helix_angle")).to_contain_text("= 1.823")
    page.get_by_role("button", name="Check answers").click()
    expect(page.locator("#verdict-helix_angle")).to_contain_text("Correct.")
    assert (Submission.objects.count(), Draft.objects.count()) == (0, 0)
