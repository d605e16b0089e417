import pytest

from mechgrader.accounts.models import User
from mechgrader.courses.services import update_course
from tests.browser.course_tour import course_tour
from tests.browser.tour import tour

WIDTH = 375


@pytest.mark.parametrize("language", ["en", "it"])
@pytest.mark.parametrize("pages", [tour, course_tour])
def test_no_page_scrolls_sideways(open_page, worker, course, instructor, student, make_set, language, pages):
    update_course(course=course, name="W" * 200)
    User.objects.update(last_name="W" * 150)
    widths, missing = {}, []
    for user, paths in pages(
        course=course, instructor=instructor, student=student, make_set=make_set
    ).items():
        page = open_page(user, locale=language, viewport={"width": WIDTH, "height": 700})
        page.on(
            "response", lambda r: missing.append(r.url) if "/static/" in r.url and r.status >= 400 else None
        )
        for name, path in paths.items():
            assert page.goto(path).status == (404 if name in {"bad-link", "not-found"} else 200), name
            page.evaluate("document.querySelectorAll('details').forEach((part) => (part.open = true))")
            widths[name] = page.evaluate(
                "document.fonts.ready.then(() => document.documentElement.scrollWidth)"
            )
    assert {name: width for name, width in widths.items() if width > WIDTH} == {}
    assert not missing
