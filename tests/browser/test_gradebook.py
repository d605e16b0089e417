from django.urls import reverse
from playwright.sync_api import expect

from tests.support.coursework import solve_all

# Whether the focus is on the screen, and not under the column of names.
FOCUS_SHOWS = """() => {
  const { x, y, width, height } = document.activeElement.getBoundingClientRect();
  return document.activeElement.contains(document.elementFromPoint(x + width / 2, y + height / 2));
}"""


def test_the_gradebook_works_by_keyboard_on_a_phone(open_page, instructor, course, make_set):
    for week in range(1, 5):
        make_set(title=f"Week {week}", exercises=["screw-jack"] * 2, solve=False)
    solve_all()
    address = reverse("gradebook", args=[course.pk])
    page = open_page(instructor, address, viewport={"width": 375, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") == 375

    page.locator("#by-total").press("Enter")
    expect(page.locator("[aria-sort=descending]")).to_contain_text("Total")
    expect(page.locator("#by-total")).to_be_focused()
    expect(page.locator("#arrows-help")).to_be_visible()
    for name in ("classmate", "student"):
        page.keyboard.press("Tab")
        expect(page.get_by_role("link", name=name, exact=True)).to_be_focused()
    for key in ["ArrowRight"] * 8 + ["ArrowUp"] + ["ArrowLeft"] * 6:
        page.keyboard.press(key)
        assert page.evaluate(FOCUS_SHOWS)
    page.keyboard.press("Enter")

    expect(page).to_have_title("classmate · Week 1 · mechgrader")
    page.locator(":target").get_by_role("link", name="Override the mark").press("Enter")
    page.get_by_label("Points").fill("7,5")
    page.get_by_label("Reason").fill("Shown in class")
    page.keyboard.press("Enter")
    expect(page.locator("#problem-2")).to_contain_text("Set to 7.5 of 10")
