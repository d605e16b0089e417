import pytest

from mechgrader.rosters.links import find_link
from tests.mechgrader.api.replies import failure
from tests.mechgrader.rosters.lists import HEADER, ONE, TWO, imported, token_in, user
from tests.support.jobs import run_jobs

LIST = (HEADER + ONE + TWO).encode()


def test_a_course_is_made_changed_and_listed(api, instructor):
    made = api(instructor, "courses/", {"name": "Meccanica", "time_zone": "Europe/Rome"}).json()
    route = f"courses/{made['id']}/"
    changed = api(instructor, route, {"joining_open": False}, method="patch").json()
    assert changed == made | {"joining_open": False} == api(instructor, route).json()
    assert api(instructor, "courses/").json()["results"] == [changed]
    assert api(instructor, f"{route}join-link/", {}).json()["join_link"] != made["join_link"]


@pytest.mark.parametrize(
    "body",
    [
        {},
        [],
        {"name": "\0"},
        {"name": "\ud800"},
        {"name": "A", "time_zone": "Mars"},
        {"name": "A", "zone": 1},
    ],
)
def test_a_bad_course_is_refused(api, instructor, body):
    assert failure(api(instructor, "courses/", body)) == (400, "bad_request")


def test_only_its_instructors_change_a_course(api, course, student, assistant, other_instructor):
    route = f"courses/{course.pk}/"
    member = f"roster/{student.pk}/"
    posts = ["join-link/", "roster/", "roster/preview/", "roster/import/", "invitations/", "password-links/"]
    for caller in (student, assistant, other_instructor):
        for end, method in [("", "patch"), (member, "patch"), *((end, "post") for end in posts)]:
            assert failure(api(caller, route + end, {}, method=method)) == (404, "not_found")
        for end in ("", "roster/", member):
            assert api(caller, route + end).status_code == (200 if caller == assistant else 404)
    assert api(assistant, route).json()["join_link"] is None
    assert failure(api(assistant, "courses/", {"name": "Own"})) == (403, "forbidden")


def test_a_list_is_previewed_and_imported_with_corrections(api, course, instructor, student):
    route, options = f"courses/{course.pk}/roster/", "?username=5&drop_missing=true"
    shown = api(instructor, f"{route}preview/?username=5", LIST).json()
    assert [row["username"] for row in shown["rows"]] == ["0011", "0022"]
    assert [member["id"] for member in shown["missing"]] == [student.pk]
    assert failure(api(instructor, f"{route}import/?expected={shown['digest']}", LIST)) == (
        409,
        "plan_changed",
    )
    assert (
        api(instructor, f"{route}import/{options}&expected={shown['digest']}", LIST).json()["rows"]
        == shown["rows"]
    )
    members = {member["username"]: member["dropped"] for member in api(instructor, route).json()["results"]}
    assert members == {"instructor": False, "student": True, "0011": False, "0022": False}


@pytest.mark.parametrize(
    ("query", "body", "expected"),
    [
        ("", b"", (400, "no_file")),
        ("?email=x", LIST, (400, "bad_request")),
        ("?dry_run=1", LIST, (400, "bad_request")),
        ("?email=9", LIST, (422, "unreadable_file")),
        ("?email=1", LIST, (422, "bad_rows")),
        pytest.param("", b"x" * 10_000_001, (413, "too_large"), id="large"),
    ],
)
def test_a_bad_import_is_refused(api, course, instructor, query, body, expected):
    assert failure(api(instructor, f"courses/{course.pk}/roster/import/{query}", body)) == expected
    assert course.enrolments.count() == 1


def test_a_member_is_added_corrected_and_dropped(api, course, instructor):
    route, details = f"courses/{course.pk}/roster/", {"last_name": "Prova", "student_id": "007"}
    added = api(instructor, route, details).json()
    assert failure(api(instructor, route, details)) == (409, "already_member")
    assert failure(api(instructor, route, {"email": "nothing"})) == (400, "bad_request")
    change = {"email": "p@example.edu", "dropped": True}
    assert api(instructor, f"{route}{added['id']}/", change, method="patch").json() == added | change
    assert user("007").email == "p@example.edu"
    assert failure(api(instructor, f"{route}{10**30}/")) == (404, "not_found")


def test_links_are_printed_where_there_is_no_mail(api, course, instructor):
    imported(course, HEADER + ONE)
    assert failure(api(instructor, f"courses/{course.pk}/invitations/", {})) == (409, "no_mail")
    route = f"courses/{course.pk}/password-links/"
    [link] = api(instructor, route, {}).json()["links"]
    assert find_link(token_in(link["url"])).user == user("one")
    assert failure(api(instructor, route, {"users": [instructor.pk]})) == (409, "not_managed")


def test_invitations_are_a_job_in_the_chosen_language(with_mail, api, course, instructor, mailoutbox):
    imported(course, HEADER + ONE)
    job = api(instructor, f"courses/{course.pk}/invitations/", {"language": "it"}).json()
    run_jobs()
    assert api(instructor, f"jobs/{job['id']}/").json()["result"] == {"sent": 1, "refused": []}
    assert mailoutbox[0].subject == "Il tuo account per Machine mechanics"
