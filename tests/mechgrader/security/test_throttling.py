from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.db import connection
from django.db.models import F
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from mechgrader.accounts.models import User
from mechgrader.throttling import allowances
from mechgrader.throttling.counting import drop_ended
from mechgrader.throttling.limits import read_limits
from mechgrader.throttling.models import Counter
from tests.mechgrader.api.replies import failure
from tests.mechgrader.pages.reading import Page, read
from tests.support.coursework import PASSWORD, standing, wrong_answers

HALL = "192.0.2.1"


@pytest.fixture
def limit(settings):
    def limit(**limits):
        settings.LIMITS = settings.LIMITS | limits

    return limit


@pytest.fixture
def sign_in(visit, student):
    def sign_in(password=PASSWORD, username="student", address=HALL, browser=None):
        form = {"username": username, "password": password}
        return (browser or visit(None)).post(reverse("sign-in"), form, REMOTE_ADDR=address)

    return sign_in


def statuses(send, times):
    return [send().status_code for _time in range(times)]


def pass_minutes(minutes):
    Counter.objects.update(ends_at=F("ends_at") - timedelta(minutes=minutes))


@pytest.mark.parametrize("username", ["STUDENT", "nobody"])
def test_ten_wrong_passwords_stop_an_address_for_five_minutes(sign_in, username):
    assert statuses(lambda: sign_in("wrong", username.lower()), 11) == [200] * 10 + [429]
    refused = sign_in(username=username)
    assert refused.status_code == 429
    assert 200 < int(refused["Retry-After"]) <= 300
    assert sign_in(address="192.0.2.2").status_code == 302
    pass_minutes(5)
    assert sign_in().status_code == 302


def test_going_on_at_one_address_does_not_lock_the_account_elsewhere(sign_in):
    statuses(lambda: sign_in("wrong"), 40)
    assert sign_in(address="192.0.2.2").status_code == 302


def test_many_addresses_get_thirty_guesses_between_them(sign_in):
    replies = [sign_in("wrong", address=f"192.0.2.{number}").status_code for number in range(31)]
    assert replies == [200] * 30 + [429]


def test_guesses_sent_together_get_no_more_tries(transactional_db, sign_in):
    def guess(_number):
        try:
            return sign_in("wrong").status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(8) as pool:
        assert sorted(pool.map(guess, range(24))) == [200] * 10 + [429] * 14


def test_an_ipv6_network_is_one_address(sign_in):
    replies = [sign_in("wrong", address=f"2001:db8::{number}").status_code for number in range(11)]
    assert replies == [200] * 10 + [429]


def test_right_passwords_are_not_counted(sign_in):
    assert statuses(sign_in, 35) == [302] * 35


def test_a_hall_that_mistypes_does_not_stop_the_next_student(sign_in, visit, limit):
    limit(passwords=1, crowd=1)
    browser = visit(None)
    assert {sign_in("wrong", f"student{number}", browser=browser).status_code for number in range(100)} == {
        200
    }
    assert sign_in().status_code == 302


def test_only_the_owners_browser_gets_past_a_lock_and_not_for_ever(sign_in, visit, classmate):
    own, theirs, forged = visit(None), visit(None), visit(None)
    for browser, username in ((own, "student"), (theirs, "classmate")):
        sign_in(username=username, browser=browser)
        browser.post(reverse("sign-out"))
    forged.cookies["known_browser"] = own.cookies["known_browser"].value.split(":")[0]
    statuses(lambda: sign_in("wrong", browser=theirs), 25)
    assert [sign_in(browser=each).status_code for each in (theirs, forged, own)] == [429, 429, 302]
    assert statuses(lambda: sign_in("wrong", browser=own), 11) == [200] * 10 + [429]


def test_counters_hold_no_name_and_are_dropped(sign_in):
    sign_in("wrong")
    drop_ended()
    keys = list(Counter.objects.values_list("key", flat=True))
    assert len(keys) == 2
    assert not [key for key in keys if "student" in key or HALL in key]
    pass_minutes(6)
    drop_ended()
    assert not Counter.objects.exists()


@pytest.mark.parametrize(("route", "field"), [("account", "old_password"), ("own-address", "password")])
def test_a_browser_left_signed_in_cannot_guess_the_password(visit, student, route, field):
    browser = visit(student)
    assert statuses(lambda: browser.post(reverse(route), {field: "wrong"}), 11) == [200] * 10 + [429]


def test_a_join_link_makes_only_so_many_accounts_and_slips_do_not_count(visit, course, limit, outsider):
    limit(crowd=2)
    url = reverse("join", args=[course.join_code])

    def register(username, again=PASSWORD):
        form = {"first_name": "A", "last_name": "B", "password": PASSWORD, "password_again": again}
        return visit(None).post(url, {**form, "username": username})

    assert statuses(lambda: register("one", again="slip"), 3) == [200] * 3
    replies = [register(name) for name in ("one", "two", "three")]
    assert [reply.status_code for reply in replies] == [302, 302, 429]
    assert "known_browser" in replies[0].cookies
    assert not User.objects.named("three").exists()
    assert visit(outsider).post(url).status_code == 302


@pytest.mark.parametrize("route", ["join", "choose-password"])
def test_wrong_links_never_shut_a_right_one(visit, course, limit, route):
    limit(crowd=2)
    assert statuses(lambda: visit(None).get(reverse(route, args=["wrong"])), 3) == [404, 404, 429]
    assert visit(None).get(reverse("join", args=[course.join_code])).status_code == 200


def test_requests_for_a_reset_are_limited_by_name_and_by_address(visit, with_mail, limit):
    limit(passwords=1, crowd=2)
    replies = [visit(None).post(reverse("forgotten-password"), {"name": name}) for name in "aAbc"]
    assert [reply.status_code for reply in replies] == [302, 429, 302, 429]


def test_a_throttled_page_keeps_the_answers_and_the_attempt(visit, student, problem, limit):
    limit(submissions=1)
    browser, url = visit(student), reverse("problem", args=[problem.pk])
    browser.post(url, {"action": "submit", "attempt": 1, "answer-power": "1 W"})
    refused = browser.post(url, {"action": "submit", "attempt": 2, "answer-power": "271 W"})
    assert (refused.status_code, standing(problem).attempts_used) == (429, 1)
    assert 0 < int(refused["Retry-After"]) <= 60
    assert "271 W" in Page(refused).text
    assert read(browser, "problem", problem.pk).values["answer-power"] == "271 W"
    assert browser.post(url, {"action": "save", "answer-power": "272 W"}).status_code == 302


def test_the_api_counts_by_user_and_submissions_apart(api, student, classmate, problem, limit):
    limit(api=2, submissions=1)
    assert statuses(lambda: api(student, "problems/"), 3) == [200, 200, 429]
    assert api(classmate, "problems/").status_code == 200
    route, body = f"problems/{problem.pk}/submissions/", {"answers": wrong_answers(problem)}
    assert api(student, route, body).status_code == 201
    refused = api(student, route, body)
    assert (failure(refused), standing(problem).attempts_used) == ((429, "throttled"), 1)
    assert 0 < int(refused["Retry-After"]) <= 60


def test_an_allowance_comes_back_evenly_without_a_query(db, monkeypatch, limit):
    now = [1000.0]
    monkeypatch.setattr(allowances, "time", type("Clock", (), {"monotonic": lambda: now[0]}))
    allowance = allowances.Allowance("api")
    limit(api=6)
    with CaptureQueriesContext(connection) as queries:
        assert [allowance.spend(1) for _time in range(8)] == [0] * 6 + [10, 10]
        now[0] += 10
        assert [allowance.spend(1) for _time in range(2)] == [0, 10]
        now[0] += 3600
        assert [allowance.spend(1) for _time in range(7)] == [0] * 6 + [10]
    assert not queries
    limit(api=0)
    assert allowance.spend(1) == 0


@pytest.mark.parametrize("text", ["api", "api=-1", "api=many", "apis=1"])
def test_a_bad_limit_is_named(text):
    with pytest.raises(ImproperlyConfigured, match="MECHGRADER_LIMITS"):
        read_limits(text)
