import pytest
from django.db import OperationalError

from mechgrader.accounts.services import issue_token
from tests.mechgrader.api.conftest import filled, schema
from tests.mechgrader.api.replies import failure


def test_every_route_needs_a_token(api):
    for path, operations in schema()["paths"].items():
        route = filled(path)
        for method in operations:
            response = api(None, route, method=method)
            assert failure(response) == (401, "not_authenticated")
            assert response["WWW-Authenticate"] == "Bearer"


@pytest.mark.parametrize("method", ["get", "post", "put", "patch", "delete", "options"])
def test_a_method_that_a_route_lacks_is_refused(api, instructor, method):
    lacking = [path for path, operations in schema()["paths"].items() if method not in operations]
    assert lacking
    for path in lacking:
        route = filled(path)
        assert failure(api(instructor, route, method=method)) == (405, "method_not_allowed")


@pytest.mark.parametrize("header", ["Bearer", "Bearer mg_unknown", "Bearer é x"])
def test_a_bad_token_is_refused(api, header):
    assert failure(api(None, "problems/", headers={"Authorization": header})) == (401, "invalid_token")


def test_a_session_is_not_a_token(client, student):
    client.force_login(student)
    assert client.get("/api/v1/problems/").status_code == 401


@pytest.mark.parametrize("route", ["exercises/", "exercises/screw-jack/", "solve/", "grade/"])
def test_students_are_kept_from_the_answers(api, student, route):
    body = None if "exercises" in route else {"exercise": "screw-jack", "answers": {}}
    assert failure(api(student, route, body)) == (403, "forbidden")


@pytest.mark.parametrize("route", ["", "nothing/", "solve", "problems/x/submissions", "../v2/solve/"])
def test_an_unknown_route_is_a_json_404(api, instructor, route):
    assert failure(api(instructor, route, {})) == (404, "not_found")


def test_a_huge_id_is_not_found(api, student):
    assert failure(api(student, f"problems/{10**30}/")) == (404, "not_found")


@pytest.mark.parametrize("route", ["solve/", "schema/", "docs/"])
def test_a_wrong_method_is_a_405(api, instructor, route):
    assert failure(api(instructor, route, method="delete")) == (405, "method_not_allowed")


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        pytest.param(b"{", (400, "bad_json"), id="cut short"),
        pytest.param(b'{"exercise": "\xff"}', (400, "bad_json"), id="not UTF-8"),
        pytest.param(b'{"seed": NaN}', (400, "bad_json"), id="NaN"),
        pytest.param(b"9" * 5000, (400, "bad_json"), id="a long number"),
        pytest.param(b"[" * 100 + b"]" * 100, (400, "bad_json"), id="deep"),
        pytest.param(b"[" * 200_000, (400, "bad_json"), id="very deep"),
        pytest.param(b" " * (2**20 + 1), (413, "too_large"), id="oversize"),
        pytest.param(b"", (400, "bad_request"), id="empty"),
        pytest.param(b"null", (400, "bad_request"), id="null"),
        pytest.param(b'{"exercise": "screw-jack", "seed": -1}', (400, "bad_request"), id="bad seed"),
    ],
)
def test_a_bad_body_gets_a_clear_error(api, instructor, body, expected):
    assert failure(api(instructor, "solve/", body)) == expected


def test_json_is_read_under_the_content_type_that_curl_gives_it(client, instructor):
    response = client.post(
        "/api/v1/solve/",
        '{"exercise": "lever"}',
        content_type="application/x-www-form-urlencoded",
        headers={"Authorization": f"Bearer {issue_token(user=instructor)}", "Accept": "text/html"},
    )
    assert failure(response) == (400, "unknown_exercise")


@pytest.mark.parametrize(
    ("error", "expected"),
    [(OperationalError, (503, "database_unavailable")), (KeyError, (500, "server_error"))],
)
def test_a_failure_of_ours_has_the_same_shape_and_no_detail(api, student, monkeypatch, error, expected):
    def fail(user):
        raise error("private detail")

    monkeypatch.setattr("mechgrader.coursework.api.open_problems", fail)
    response = api(student, "problems/")
    assert failure(response) == expected
    assert b"private detail" not in response.content
