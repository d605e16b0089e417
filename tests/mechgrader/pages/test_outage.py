"""What a visitor gets when every query fails. tests/faults stops a real database."""

import re
from contextlib import contextmanager
from html import unescape

import pytest
from django.db import OperationalError, connection
from django.test import Client

from mechgrader.coursework.models import Submission


@contextmanager
def outage():
    def refuse(*_query):
        raise OperationalError("the connection is closed")

    with connection.execute_wrapper(refuse):
        yield


def hidden_fields(response):
    found = re.findall(r'<input type="hidden" name="([^"]*)" value="([^"]*)">', response.text)
    return {unescape(name): unescape(value) for name, value in found}


@pytest.fixture
def browser(student):
    browser = Client(enforce_csrf_checks=True, raise_request_exception=False)
    browser.force_login(student)
    browser.get("/")
    return browser


@pytest.mark.parametrize("path", ["/", "/account/", "/no-such-page/"])
def test_a_page_says_so_even_if_it_is_an_error_page(browser, path):
    with outage():
        response = browser.get(path, headers={"Accept-Language": "it"})
    assert (response.status_code, response["Retry-After"]) == (503, "5")
    assert "no-store" in response["Cache-Control"]
    assert "Il sito non è disponibile" in response.text


def test_the_answers_come_back_exactly_as_they_were_sent(browser, problem):
    form = {
        "csrfmiddlewaretoken": browser.cookies["csrftoken"].value,
        "attempt": "1",
        "action": "submit",
        "answer-raise_torque": '"><b>2 & 3',
    }
    with outage():
        response = browser.post(f"/problems/{problem.pk}/", form)
    assert (response.status_code, hidden_fields(response)) == (503, form)
    assert "<b>" not in response.text


def test_a_form_without_its_token_does_not_gain_one(browser, problem):
    route = f"/problems/{problem.pk}/"
    with outage():
        response = browser.post(route, {"action": "submit", "attempt": "1", "answer-raise_torque": "2 N*m"})
    assert browser.post(route, hidden_fields(response)).status_code == 403
    assert not Submission.objects.exists()


def test_a_password_is_not_echoed(client, student):
    with outage():
        response = client.post("/sign-in/", {"username": "student", "password": "placeholder-secret"})
    assert response.status_code == 503
    assert "placeholder-secret" not in response.text
