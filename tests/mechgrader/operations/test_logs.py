import json
import logging
import re

import pytest
from django.db import IntegrityError, OperationalError
from django.urls import get_resolver

from mechgrader.operations.logs import JSONFormatter, PlainFormatter

SECRET = "s3cret-8765"


def logged(formatter, message, *args, error=None):
    info = error and (type(error), error, error.__traceback__)
    return formatter().format(logging.LogRecord("test", logging.ERROR, "", 0, message, args, info))


@pytest.mark.parametrize("formatter", [JSONFormatter, PlainFormatter])
@pytest.mark.parametrize(
    "message",
    [
        f"Internal Server Error: /password/{SECRET}/",
        f"Forbidden: /join/{SECRET}",
        f"Error handling request GET /sign-in/?next=%2Fjoin%2F{SECRET}%2F",
        f"Cannot connect to redis://:{SECRET}@redis:6379/0",
        f"Authorization: Bearer {SECRET}",
        f"Invalid HTTP Header: 'Cookie sessionid={SECRET}'",
    ],
)
def test_a_secret_is_known_by_its_place(formatter, message):
    line = logged(formatter, "%s", message)
    assert message[:10] in line
    assert SECRET not in line


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("MECHGRADER_SECRET_KEY", SECRET),
        ("DATABASE_URL", "postgresql://user:s3cret%2D8765@host/name"),
        ("REDIS_URL", f"redis+socket:///run/redis?password={SECRET}"),
    ],
)
def test_a_configured_secret_is_hidden_anywhere(monkeypatch, name, value):
    monkeypatch.setenv(name, value)
    assert json.loads(logged(JSONFormatter, f"It was {SECRET}."))["message"] == "It was [hidden]."


def routes(patterns, prefix="/"):
    for entry in patterns:
        route = f"{prefix}{entry.pattern}"
        yield from routes(entry.url_patterns, route) if hasattr(entry, "url_patterns") else [route]


def test_every_route_with_a_secret_in_its_path_is_known():
    every = routes(get_resolver().url_patterns)
    paths = [re.sub(r"<(str:)?\w*(token|code|key|secret)>", SECRET, route) for route in every]
    lines = [logged(JSONFormatter, "Forbidden: %s", path) for path in paths if SECRET in path]
    assert len(lines) >= 3
    assert [line for line in lines if SECRET in line] == []


def test_an_error_keeps_its_type_and_stack_but_not_what_it_quotes():
    def mark():
        try:
            float(SECRET)
        except ValueError as error:
            raise IntegrityError(f"Failing row contains ({SECRET})") from error

    with pytest.raises(IntegrityError) as caught:
        mark()
    line = logged(JSONFormatter, "Marking failed: %r", caught.value, error=caught.value)
    errors = json.loads(line)["errors"]
    assert [entry["error"] for entry in errors] == ["IntegrityError", "ValueError"]
    assert errors[0]["stack"][-1].endswith(" in mark")
    assert SECRET not in line


def test_celerys_report_does_not_quote_the_error():
    line = logged(JSONFormatter, "Task %(name)s raised: %(exc)s", {"name": "solve", "exc": SECRET})
    assert json.loads(line)["message"] == "Task solve raised: [hidden]"


def test_a_connection_error_keeps_its_first_line():
    line = logged(JSONFormatter, "%s", OperationalError(f"connection refused\nDETAIL: {SECRET}"))
    assert json.loads(line)["message"] == "OperationalError: connection refused"


def test_a_request_line_costs_no_query(client, student, settings, caplog, django_assert_num_queries):
    settings.JSON_LOGS = True
    client.force_login(student)
    with django_assert_num_queries(0):
        response = client.put("/readyz", headers={"X-Request-ID": "a" * 32})
    [line] = [record.fields for record in caplog.records if record.name == "mechgrader.requests"]
    assert (line["route"], line["status"], line["user"]) == ("/readyz", 405, None)
    assert response["X-Request-ID"] != "a" * 32  # No proxy vouches for it.
