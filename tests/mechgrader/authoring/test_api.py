import pytest

from mechgrader.coursework.problem_sets import Choice
from tests.exercises.definition.hoist import HOIST
from tests.mechgrader.api.replies import failure
from tests.support.authoring import published
from tests.support.jobs import run_jobs


def test_an_exercise_from_its_file_to_its_deletion(api, instructor):
    made = api(instructor, "own-exercises/imports/", HOIST.replace("mass * g", "mass * G").encode("utf-16"))
    route = f"own-exercises/{made.json()['id']}/"
    assert (made.status_code, made.json()["fault"]["line"]) == (201, 11)
    assert api(instructor, f"{route}preview/").json()["fault"]["key"] == "steps.tension.formula"
    assert failure(api(instructor, f"{route}audit/", {})) == (409, "bad_exercise")

    saved = api(instructor, route, {"draft": HOIST, "revision": 1, "shared": True}, method="patch").json()
    assert (saved["fault"], saved["revision"], saved["shared"], saved["earlier_drafts"]) == (
        None,
        2,
        True,
        [],
    )
    preview = api(instructor, f"{route}preview/?language=it").json()["preview"]
    assert preview["answers"]["power"]["value"] == pytest.approx(200 * 9.81 * 0.5)
    assert "0,5" in preview["statement"]

    assert failure(api(instructor, f"{route}versions/", {})) == (409, "audit_needed")
    assert api(instructor, f"{route}audit/").json() == {"job": None, "report": None}
    assert api(instructor, f"{route}audit/", {}).status_code == 202
    run_jobs()
    report = api(instructor, f"{route}audit/").json()["report"]
    assert (report["variants"], report["faults"]) == (1000, [])
    assert api(instructor, f"{route}versions/", {"revision": 2}).json()["number"] == 1
    assert api(instructor, "own-exercises/").json()["results"][0]["slug"] == "hoist"

    [kept] = api(instructor, f"{route}file/", b"# Anew", method="put").json()["earlier_drafts"]
    files = [
        api(instructor, f"{route}file/{query}").content for query in ("", "?version=1", f"?kept={kept['id']}")
    ]
    assert files == [b"# Anew", HOIST.encode(), HOIST.encode()]
    assert api(instructor, route, method="delete").status_code == 200
    assert failure(api(instructor, route)) == (404, "not_found")


def test_a_version_in_a_set(api, instructor, other_instructor, assistant, student, make_set, solved_at_once):
    exercise = published(instructor, HOIST)
    problem_set = make_set(exercises=[Choice("hoist", version=exercise.versions.get())])
    [version] = api(instructor, f"own-exercises/{exercise.pk}/versions/").json()["results"]
    assert [each["id"] for each in version["sets"]] == [problem_set.pk]
    assert failure(api(instructor, f"own-exercises/{exercise.pk}/", method="delete")) == (409, "in_use")
    route = f"items/{problem_set.items.get().pk}/exercise/?seed=3"
    assert [api(user, route).status_code for user in (assistant, other_instructor, student)] == [
        200,
        404,
        404,
    ]


@pytest.mark.parametrize(
    ("method", "ending"),
    [
        *((method, "") for method in ("get", "patch", "delete")),
        *(("get", ending) for ending in ("file/", "preview/", "audit/", "versions/")),
        *(("put", "file/"), ("post", "audit/"), ("post", "versions/")),
    ],
)
def test_nobody_else_reaches_even_a_shared_ones_draft(
    api, instructor, other_instructor, student, method, ending
):
    route = f"own-exercises/{published(instructor, shared=True).pk}/{ending}"
    assert [api(user, route, {}, method=method).status_code for user in (other_instructor, student)] == [
        404,
        403,
    ]


@pytest.mark.parametrize(
    ("route", "body", "expected"),
    [
        ("own-exercises/", [], (400, "bad_request")),
        ("own-exercises/", {"source": "x"}, (400, "bad_request")),
        ("own-exercises/", {"draft": []}, (400, "bad_request")),
        ("own-exercises/", {"draft": "x", "copy": "screw-jack"}, (400, "bad_request")),
        pytest.param("own-exercises/", {"draft": "#" * 200_001}, (409, "bad_file"), id="long"),
        pytest.param("own-exercises/imports/", b"#" * 900_000, (413, "too_large"), id="huge"),
        ("own-exercises/imports/", b"", (400, "no_file")),
        ("own-exercises/{}/preview/?seed=x", None, (400, "bad_request")),
        ("own-exercises/{}/file/?version=²", None, (404, "not_found")),
    ],
)
def test_a_bad_request_gets_a_clear_error(api, instructor, hoist, route, body, expected):
    assert failure(api(instructor, route.format(hoist.pk), body)) == expected
