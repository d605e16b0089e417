"""What holds for every page. `tests.mechgrader.security.test_walk` checks who may use each."""

import pkgutil
from functools import cache
from importlib import import_module
from types import SimpleNamespace

import pytest
from django.template.loader import render_to_string
from django.urls import reverse

from mechgrader.accounts.models import User
from mechgrader.courses.services import create_course, update_course
from mechgrader.coursework.practice import save_practice, start_practice
from mechgrader.coursework.problem_sets import create_problem_set
from mechgrader.coursework.submitting import submit
from tests.mechgrader.pages import routes
from tests.mechgrader.pages.reading import Page
from tests.support.coursework import change, right_answers, solve_all

pytestmark = pytest.mark.usefixtures("solved_at_once")

ROUTES = {
    name: rule
    for module in pkgutil.iter_modules(routes.__path__)
    for name, rule in import_module(f"{routes.__name__}.{module.name}").ROUTES.items()
}
PAGES = [route for route, (method, *_rest) in ROUTES.items() if method == "get"]
MARKUP = """"'><script>alert(1)</script>"""


@pytest.fixture
def users(request):
    return {"visitor": None, **{name: request.getfixturevalue(name) for name in sorted(routes.SIGNED_IN)}}


@pytest.fixture
def practice(course, student, problem):
    practice = start_practice(course=course, student=student, slug="screw-jack")
    solve_all()
    return practice


@pytest.fixture
def known(instructor, course, student, problem, practice):
    submit(problem=problem, answers=right_answers(problem))
    known = {"code": course.join_code, "slug": "screw-jack", "course": course.pk, "student": student.pk}
    known |= {"set": problem.problem_set.pk, "problem": problem.pk, "practice": practice.pk}
    known |= {"plot": "torques", "format": "csv"}
    objects = SimpleNamespace(instructor=instructor, course=course, student=student, problem=problem)
    return known | {"objects": objects}


@pytest.fixture
def url_of(known):
    @cache
    def url(route):
        return reverse(
            route, args=[made(known) if callable(made) else known[made] for made in ROUTES[route][1]]
        )

    return url


def test_a_set_gives_no_way_into_another_course(visit, other_instructor, student, problem):
    own_course = create_course(instructor=other_instructor, name="Another course")
    own = create_problem_set(course=own_course, title="Own", exercises=["screw-jack"])
    client = visit(other_instructor)
    assert client.get(reverse("student-work", args=[own.pk, student.pk])).status_code == 404
    assert client.get(reverse("student-solution", args=[own.pk, problem.pk])).status_code == 404


def test_users_text_stays_text_and_nothing_is_inline_or_from_elsewhere(
    visit, users, url_of, course, problem, practice
):
    update_course(course=course, name=MARKUP)
    change(problem.problem_set, title=MARKUP)
    User.objects.update(first_name=MARKUP)
    save_practice(practice=practice, answers={"power": MARKUP})
    visit(users["student"]).post(url_of("problem"), {"answer-power": MARKUP})
    problem.submissions.update(answers={"power": MARKUP})
    showing = set()
    for route in PAGES:
        for name in ROUTES[route][2]:
            response = visit(users[name]).get(url_of(route) + "?checked", follow=True)
            if response.streaming:  # A file, which no browser shows as a page.
                assert response["Content-Disposition"].startswith("attachment"), route
                continue
            page = Page(response)
            assert "<script>" not in page.html, route
            if MARKUP in page.text or MARKUP in page.values.values():
                showing.add(route)
            for tag, attrs in page.elements:
                assert tag != "style", route
                assert not [name for name in attrs if name == "style" or name.startswith("on")], route
                if tag in {"script", "link", "img"}:
                    assert (attrs.get("src") or attrs["href"]).startswith("/static/"), route
    assert showing >= {"home", "join", "course", "set", "edit-set", "student-work", "problem", "practice"}


def test_the_page_for_a_crash_needs_no_request():
    assert "Something went wrong on our side" in render_to_string("500.html")
