"""Limits on what a request can carry, and the policy on what a reply can load."""

import json

import pytest
from django.urls import reverse

from mechgrader.accounts.services import issue_token
from mechgrader.coursework.problem_sets import Choice
from mechgrader.coursework.queries import own_problems
from tests.mechgrader.api.replies import failure
from tests.mechgrader.pages.routes.files import CURVE, RIG
from tests.support.coursework import standing

MIB = 1024 * 1024
FORM = "application/x-www-form-urlencoded"
DEEP = ["[" * 20_000, '{"a":' * 20_000, "[" * 900 + "]" * 900, '{"upload":' * 900 + "1" + "}" * 900]


@pytest.mark.parametrize("path", ["/sign-in/", "/nowhere/", "/api/v1/docs/", "/static/pages/icon.svg"])
def test_the_policy_allows_nothing_inline_or_from_elsewhere(visit, path):
    policy = visit(None).get(path)["Content-Security-Policy"]
    directives = {name: sources for name, *sources in map(str.split, policy.split(";"))}
    for name in ("default-src", "base-uri", "frame-ancestors"):
        assert directives.pop(name) == ["'none'"]
    assert directives.pop("img-src") == ["'self'"] + ["data:"] * ("docs" in path)
    assert "form-action" in directives
    assert all(sources == ["'self'"] for sources in directives.values())


def test_a_drawing_is_downloaded_into_a_sandbox(visit, instructor):
    reply = visit(instructor).get(reverse("explorer-download", args=["screw-jack", "torques", "svg"]))
    assert reply["Content-Type"].startswith("image/svg")
    assert {"sandbox", "default-src 'none'"} <= set(reply["Content-Security-Policy"].split("; "))


def test_a_body_in_chunks_is_not_taken_for_an_empty_one(visit, instructor, course):
    """As gunicorn hands it over. With no body, this route makes links for the whole class."""
    headers = {"Authorization": f"Bearer {issue_token(user=instructor)}", "Transfer-Encoding": "chunked"}
    url = reverse("api:password-links", args=[course.pk])
    reply = visit(None).post(url, {"users": [1]}, "application/json", headers=headers, CONTENT_LENGTH="")
    assert failure(reply) == (400, "length_required")


@pytest.mark.parametrize("route", ["sign-in", "problem", "problem-draft", "problem-reading"])
@pytest.mark.parametrize("excess", ["long field", "long part", "fields", "files", "broken parts", "length"])
def test_a_page_refuses_an_excessive_form(visit, student, problem, route, excess):
    url = reverse(route, args=[] if route == "sign-in" else [problem.pk])
    part = '--b\r\nContent-Disposition: form-data; name="f"; filename="f"\r\n\r\n1\r\n'
    sent = {
        "long field": {"data": "action=submit&answer-power=" + "1" * MIB, "content_type": FORM},
        "long part": {"data": {"action": "submit", "answer-power": "1" * (MIB + 1)}},
        "fields": {"data": "a=1&" * 100_000, "content_type": FORM},
        "files": {"data": part * 101 + "--b--", "content_type": "multipart/form-data; boundary=b"},
        "broken parts": {"data": "1", "content_type": "multipart/form-data"},
        "length": {"data": "a=1", "content_type": FORM, "CONTENT_LENGTH": str(60 * MIB)},
    }[excess]
    assert visit(student).post(url, **sent).status_code == (413 if excess == "length" else 400)
    assert standing(problem).attempts_used == 0


def test_nested_json_in_a_forms_field_is_only_an_unreadable_answer(visit, student, make_set):
    make_set(
        exercises=[Choice(RIG, questions=[CURVE]), Choice("geared-brake", questions=["braking_diagram"])]
    )
    browser, kinds = visit(student), set()
    for problem in own_problems(student):
        asked = {name: q.kind for name, q in problem.exercise.asked.items() if q.kind in {"curve", "diagram"}}
        kinds |= set(asked.values())
        for name in asked:
            for text in DEEP:
                form = {"action": "submit", f"answer-{name}": text, "question": name, "text": text}
                for route in ("problem", "problem-reading"):
                    assert (
                        browser.post(reverse(route, args=[problem.pk]), form, follow=True).status_code == 200
                    )
        assert standing(problem).attempts_used == 0
    assert kinds == {"curve", "diagram"}


@pytest.mark.parametrize("route", ["solve/", "grade/", "courses/", "own-exercises/", "analyses/"])
def test_the_api_refuses_deep_or_long_json(api, instructor, route):
    for text in DEEP:
        assert failure(api(instructor, route, text.encode())) == (400, "bad_json")
    assert failure(api(instructor, route, json.dumps("1" * 4 * MIB).encode())) == (413, "too_large")
