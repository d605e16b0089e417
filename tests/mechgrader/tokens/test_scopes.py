import re
import uuid
from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import path
from django.utils import timezone

from mechgrader.accounts.models import Scope
from mechgrader.accounts.services import issue_token
from mechgrader.api import urls
from mechgrader.api.routes import ExerciseList

SUBMIT, GRADE, READ, MANAGE = "submit", "grade", "read-courses", "manage-courses"
# By the start of the address, as docs/api.md has it: the scopes for GET, and for other methods.
EXPECTED = {
    **dict.fromkeys(["problems", "my-sets"], ({SUBMIT}, {SUBMIT})),
    **dict.fromkeys(["solve", "grade", "curves", "recordings", "batches"], ({GRADE}, {GRADE})),
    **dict.fromkeys(
        ["courses", "sets", "items", "pools", "jobs", "own-exercises"], ({READ, MANAGE}, {MANAGE})
    ),
    "exercises": ({GRADE, READ, MANAGE}, set()),
    "uploads": ({SUBMIT, GRADE, MANAGE}, {SUBMIT, GRADE, MANAGE}),
    "analyses": ({SUBMIT, GRADE}, {SUBMIT, GRADE}),
    "account/actions": ({READ, MANAGE}, {MANAGE}),
    "account/data": (set(), set()),
}


def bearer(user, **options):
    return {"Authorization": f"Bearer {issue_token(user=user, **options)}"}


def code(response):
    return response.json().get("error", {}).get("code") if response.status_code >= 400 else None


def every_call():
    for pattern in urls.urlpatterns:
        if pattern.name not in ("schema", "docs"):
            route = re.sub(r"<uuid:\w+>", str(uuid.UUID(int=1)), str(pattern.pattern))
            for method in ("get", "post", "put", "patch", "delete"):
                if hasattr(pattern.callback.cls, method):
                    yield method, re.sub(r"<[^>]+>", "999999", route)


def test_each_route_opens_to_its_scopes_and_to_a_token_without_any(client, instructor):
    tokens = {scope.value: bearer(instructor, scopes=[scope]) for scope in Scope}
    tokens |= {"unlimited": bearer(instructor), "nothing": bearer(instructor, scopes=[])}
    found, expected = {}, {}
    for method, route in every_call():
        replies = {name: client.generic(method, f"/api/v1/{route}", headers=h) for name, h in tokens.items()}
        found[method, route] = {
            name for name, reply in replies.items() if code(reply) != "insufficient_scope"
        }
        [scopes] = [scopes for start, scopes in EXPECTED.items() if route.startswith(f"{start}/")]
        expected[method, route] = {"unlimited", *scopes[method != "get"]}
    assert len(found) > 90
    assert found == expected


urlpatterns = [path("api/v1/new/", ExerciseList.as_view(), name="new")]


@pytest.mark.urls(__name__)
def test_a_route_that_nobody_classified_is_closed_to_every_scope(client, instructor):
    assert (
        code(client.get("/api/v1/new/", headers=bearer(instructor, scopes=list(Scope))))
        == "insufficient_scope"
    )
    assert client.get("/api/v1/new/", headers=bearer(instructor)).status_code == 200


def test_a_refusal_names_the_scope_and_is_in_the_schema(api, student):
    response = api(None, "problems/", headers=bearer(student, scopes=[Scope.GRADE]))
    assert (response.status_code, code(response)) == (403, "insufficient_scope")
    assert "submit" in response.json()["error"]["message"]


def test_a_scope_gives_no_more_than_its_user_has(api, student, course):
    headers = bearer(student, scopes=list(Scope))
    assert code(api(None, "solve/", {"exercise": "screw-jack"}, headers=headers)) == "forbidden"
    assert code(api(None, f"courses/{course.pk}/gradebook/", headers=headers)) == "not_found"


def test_a_token_stops_when_it_expires(api, student):
    minute = timedelta(minutes=1)
    assert (
        api(None, "problems/", headers=bearer(student, expires_at=timezone.now() + minute)).status_code == 200
    )
    response = api(None, "problems/", headers=bearer(student, expires_at=timezone.now() - minute))
    assert (response.status_code, code(response)) == (401, "invalid_token")


def test_checking_a_token_takes_one_query_and_writes_nothing(client, student):
    headers = bearer(student, scopes=[Scope.GRADE], expires_at=timezone.now() + timedelta(days=1))
    with CaptureQueriesContext(connection) as queries:
        assert code(client.get("/api/v1/problems/", headers=headers)) == "insufficient_scope"
    assert [query["sql"].split()[0] for query in queries] == ["SELECT"]
