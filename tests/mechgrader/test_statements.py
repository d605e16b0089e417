"""Submitting through prepared statements while PostgreSQL changes or fails under them."""

import itertools
from functools import partial

import pytest
from django.db import connection
from django.urls import reverse

from mechgrader.accounts.services import issue_token
from mechgrader.coursework.models import Draft, Grade, Submission
from mechgrader.insight.models import Outcome
from tests.support.coursework import change
from tests.support.waiting import race

pytestmark = [
    pytest.mark.skipif(connection.vendor != "postgresql", reason="Only PostgreSQL prepares statements."),
    pytest.mark.usefixtures("transactional_db"),
]


def elsewhere(sql):
    def run():
        with connection.cursor() as cursor:
            cursor.execute(sql)

    race(run)


@pytest.fixture(params=["api", "page"])
def send(request, client, problem, student):
    """Sends the answer for an attempt, always with the same key, and gives the status."""
    client.raise_request_exception = False
    if request.param == "page":
        client.force_login(student)
    token = issue_token(user=student)

    def send(attempt):
        if request.param == "page":
            form = {"action": "submit", "attempt": attempt, "answer-raise_torque": attempt}
            return client.post(reverse("problem", args=[problem.pk]), form).status_code
        headers = {"Authorization": f"Bearer {token}", "Idempotency-Key": str(attempt)}
        path, body = (
            f"/api/v1/problems/{problem.pk}/submissions/",
            {"answers": {"raise_torque": str(attempt)}},
        )
        return client.post(path, body, "application/json", headers=headers).status_code

    return send


def stored():
    rows = Submission.objects.order_by("pk").values_list("attempt", "answers")
    assert Grade.objects.count() == Outcome.objects.count() == len(rows)
    assert Draft.objects.get().answers == rows.last()[1]
    return [(attempt, int(answers["raise_torque"])) for attempt, answers in rows]


def test_a_connection_lost_at_any_statement_gives_a_503_and_the_retry_counts_once(problem_set, send):
    change(problem_set, attempts_allowed=100)
    assert send(1) in (201, 302)

    def lose_connection(place, counter, execute, *query):
        """Before the statement for an even place, and after it for an odd one."""
        end = partial(
            elsewhere, f"SELECT pg_terminate_backend({connection.connection.info.backend_pid}, 9000)"
        )
        if next(counter) == place:
            end()
        result = execute(*query)
        if next(counter) == place:
            end()
        return result

    for place in itertools.count():
        counter, attempt = itertools.count(), place + 2
        with connection.execute_wrapper(partial(lose_connection, place, counter)):
            status = send(attempt)
        if next(counter) <= place:
            break
        assert status == 503
        connection.close()  # As the server does after a request that failed.
        assert send(attempt) in (201, 302)
    assert place >= 10
    assert stored() == [(number, number) for number in range(1, attempt + 1)]


def test_a_column_that_a_migration_widens_costs_at_most_one_retry(send):
    widen = "ALTER TABLE coursework_problemset ALTER COLUMN title TYPE varchar({})"
    assert send(1) in (201, 302)
    elsewhere(widen.format(300))
    try:
        assert send(2) in (201, 302, 503)
        assert send(2) in (201, 302)
    finally:
        elsewhere(widen.format(200))
        connection.close()
    assert stored() == [(1, 1), (2, 2)]
