import pytest

from mechgrader.accounts.services import issue_token
from mechgrader.coursework.drafts import save_draft
from mechgrader.coursework.item_pools import Pooling
from mechgrader.coursework.models import ProblemSet
from mechgrader.coursework.problem_sets import Choice
from mechgrader.coursework.submitting import submit
from tests.mechgrader.planning.steps import THREE, numbers, slugs
from tests.support.coursework import as_typed, right_answers, solve_all

JACK = {"exercise": "screw-jack"}
SET = {"title": "Week 1", "opens_at": "2090-01-10T09:00", "due_at": "2090-07-10T23:59", "items": [JACK]}


@pytest.fixture
def delete(client, instructor):
    """For the replies that have no body to check against the schema."""
    headers = {"Authorization": f"Bearer {issue_token(user=instructor)}"}
    return lambda route: client.delete(f"/api/v1/{route}", headers=headers).status_code


def refusal(response):
    return response.status_code, response.json()["error"]["code"]


def test_a_set_is_made_read_changed_and_deleted(api, delete, instructor, course, student):
    jack = JACK | {
        "points": 2.5,
        "questions": ["power"],
        "tolerances": {"power": "1%"},
        "ranges": {"mass": {"to": 200}},
    }
    items = [jack, {"exercise": "geared-brake"}, {"exercise": "rocker-cam"}]
    body = SET | {
        "items": items,
        "pools": [{"draw": 1, "positions": [2, 3]}],
        "late_until": "2090-07-12T00:00Z",
    }
    made = api(instructor, f"courses/{course.pk}/sets/", body).json()
    assert [made[name] for name in ("opens_at", "due_at", "late_until")] == [
        "2090-01-10T09:00:00+01:00",
        "2090-07-10T23:59:00+02:00",
        "2090-07-12T02:00:00+02:00",
    ]
    first = made["items"][0]
    assert (first["points"], first["tolerances"]) == (2.5, {"power": {"relative": "1%"}})
    assert first["ranges"] == {"mass": [100, 150, 200]}
    assert (made["pools"][0]["positions"], made["progress"]["pending"]) == ([2, 3], 2)
    solve_all()
    route = f"sets/{made['id']}/"
    changed = api(instructor, route, {"time_limit": 20, "late_until": None}, method="patch").json()
    assert (changed["time_limit"], changed["late_until"], changed["due_at"]) == (20, None, made["due_at"])
    assert api(instructor, route).json()["progress"]["solved"] == 2
    assert [row["id"] for row in api(instructor, f"courses/{course.pk}/sets/").json()["results"]] == [
        made["id"]
    ]
    assert delete(route) == 204
    assert not ProblemSet.objects.exists()


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"due": "2090-01-01"}, "'due': Use title"),
        ({"due_at": "2089-01-01T00:00"}, "due_at: The due date must come after"),
        ({"due_at": "2090-03-26T02:30"}, "due_at: The clocks change"),
        ({"due_at": "9999-12-31T23:59-12:00"}, "due_at: Check the year"),
        ({"due_at": ["soon"]}, "due_at: Enter a valid"),
        ({"late_penalty": "nan"}, "late_penalty"),
        ({"attempts_allowed": 10**30}, "attempts_allowed"),
        ({"title": "a\0b"}, "title"),
        ({"title": "\ud800"}, "title"),
        ({"items": []}, "items: Choose from 1 to 50"),
        ({"items": [JACK] * 51}, "no more than 50"),
        ({"items": [{"exercise": "screw-jak"}]}, "screw-jack"),
        ({"items": [JACK | {"point": 1}]}, "items.0.'point'"),
        ({"items": [JACK | {"points": 1e9}]}, "items.0.points"),
        ({"items": [JACK | {"questions": ["powr"]}]}, "power"),
        ({"items": [JACK | {"questions": []}]}, "at least one of its questions"),
        ({"items": [JACK | {"tolerances": {"power": None}}]}, "Motor power"),
        ({"items": [JACK | {"weights": {"power": 10**400}}]}, "weights.power"),
        ({"items": [JACK | {"ranges": {"mass": {"from": 10**400}}}]}, "None of the values"),
        ({"items": [JACK | {"ranges": {"mass": [[1]]}}]}, "not a plain number"),
        ({"items": [JACK | {"analysis": "0" * 32}]}, "no analysis"),
        ({"pools": [{"draw": 1, "positions": [1]}]}, "pools: A pool needs at least two"),
    ],
)
def test_a_bad_request_names_its_cause_and_makes_nothing(api, instructor, course, change, cause):
    response = api(instructor, f"courses/{course.pk}/sets/", SET | change)
    assert response.status_code == 400
    assert cause in response.json()["error"]["message"]
    assert not ProblemSet.objects.exists()


@pytest.mark.parametrize("body", [[], b"null", b'"text"'])
def test_a_body_must_be_an_object(api, instructor, problem_set, body):
    assert refusal(api(instructor, f"sets/{problem_set.pk}/", body, method="patch")) == (400, "bad_request")


def test_items_and_pools_are_changed(api, delete, instructor, problem_set):
    route = f"sets/{problem_set.pk}/"
    added = api(instructor, f"{route}items/", {"exercise": "geared-brake"}).json()
    jack = f"items/{problem_set.items.first().pk}/"
    changed = api(instructor, jack, {"position": 2, "tolerances": {"power": {"figures": 5}}}, method="patch")
    assert "rounds each step" in changed.json()["warnings"][0]
    assert slugs(problem_set) == [(1, "geared-brake"), (2, "screw-jack")]
    assert api(instructor, jack, {"points": 1, "position": 3}, method="patch").status_code == 400
    assert api(instructor, jack).json()["points"] == 10
    [pool] = api(instructor, f"{route}pools/", {"draw": 1, "positions": [1, 2]}).json()["pools"]
    assert len(numbers()) == 2
    assert (delete(f"pools/{pool['id']}/"), delete(f"items/{added['id']}/")) == (204, 204)
    before = numbers()
    assert api(instructor, f"{jack}redraw/", b"").status_code == 200
    assert (len(numbers()), numbers() & before) == (2, set())


def test_drafts_and_submissions_are_conflicts(api, delete, instructor, make_set, student):
    route = f"sets/{make_set(exercises=THREE).pk}/"
    drafted, submitted, _other = student.problems.order_by("item__position")
    save_draft(problem=drafted, answers={"power": "1"})
    assert refusal(api(instructor, route, method="delete")) == (409, "has_drafts")
    submit(problem=submitted, answers=right_answers(submitted))
    for address in (route, f"items/{submitted.item_id}/"):
        assert refusal(api(instructor, f"{address}?discard_drafts=true", method="delete")) == (
            409,
            "has_submissions",
        )
    assert delete(f"items/{drafted.item_id}/?discard_drafts=true") == 204


def test_a_set_and_a_course_are_copied(api, instructor, course):
    made = api(instructor, f"courses/{course.pk}/sets/", SET).json()
    term = api(instructor, f"courses/{course.pk}/copy/", {"name": "Next", "days": 182}).json()
    assert term["sets"][0]["due_at"] == "2091-01-08T23:59:00+01:00"
    copied = api(instructor, f"sets/{made['id']}/copy/", {"course": term["id"], "days": 7}).json()
    assert (copied["course"], copied["opens_at"]) == (term["id"], "2090-01-17T09:00:00+01:00")
    assert api(instructor, f"sets/{made['id']}/copy/", {"course": 10**30, "days": 7}).status_code == 404


def test_an_item_is_previewed(api, assistant, make_set):
    choice = Choice("cam-test-rig", questions=["lvdt_gain", "mean_speed"], tolerances={"lvdt_gain": "3 s.f."})
    route = f"items/{make_set(exercises=[choice]).items.get().pk}/preview/"
    assert not api(assistant, route).json()["ready"]
    assert refusal(api(assistant, f"{route}marks/", {"answers": {}})) == (409, "not_ready")
    solve_all()
    preview = api(assistant, route).json()
    assert preview["questions"][0]["tolerance"] == "3 significant figures"
    assert api(assistant, preview["recording"].removeprefix("/api/v1/")).status_code == 200
    assert api(assistant, f"{route}marks/", {"answers": as_typed(preview["answers"])}).json()["score"] == 1
    assert api(assistant, f"{route}marks/", {"answers": {"other": "1"}}).status_code == 400
    assert api(assistant, route, b"").json()["id"] != preview["id"]


def test_assistants_only_look_and_others_find_nothing(
    api, make_set, course, assistant, student, other_instructor
):
    problem_set = make_set(exercises=THREE, pools=[Pooling(1, [2, 3])])
    sets, one, item = (
        f"courses/{course.pk}/sets/",
        f"sets/{problem_set.pk}/",
        f"items/{problem_set.items.first().pk}/",
    )
    looking = [("get", route) for route in (sets, one, item, f"{item}preview/")]
    trying = [
        ("post", f"{item}preview/"),
        ("post", f"{item}preview/marks/"),
        ("get", f"{item}preview/recording/"),
    ]
    changing = [
        *(("post", f"{one}{name}/") for name in ("retry", "copy", "items", "pools")),
        *(("post", route) for route in (sets, f"{item}redraw/", f"courses/{course.pk}/copy/")),
        *((method, route) for method in ("patch", "delete") for route in (one, item)),
        ("delete", f"pools/{problem_set.item_pools.get().pk}/"),
    ]

    def statuses(user, calls):
        return {api(user, route, {}, method=method).status_code for method, route in calls}

    assert (statuses(assistant, looking), statuses(assistant, changing)) == ({200}, {404})
    for user in (student, other_instructor):
        assert statuses(user, looking + trying + changing) == {404}


@pytest.mark.parametrize("day", ["2090-05-03", "03/05/2090 10:00", "20900503"])
def test_a_date_is_never_guessed(api, instructor, course, student, problem_set, day):
    replies = [
        api(instructor, f"courses/{course.pk}/sets/", SET | {"due_at": day}),
        api(instructor, f"sets/{problem_set.pk}/extensions/", {"students": [student.pk], "due_at": day}),
    ]
    for reply in replies:
        assert refusal(reply) == (400, "bad_request")
        assert reply.json()["error"]["message"].startswith("due_at: Give the day and the time")
