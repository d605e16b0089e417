import pytest

from mechgrader.coursework.models import Override
from mechgrader.coursework.submitting import submit
from mechgrader.reports.exports import MEDIA_TYPES
from tests.mechgrader.api.replies import failure
from tests.mechgrader.reports.steps import csv_rows, drop
from tests.support.coursework import right_answers


def overrides(problem):
    return f"sets/{problem.problem_set.pk}/problems/{problem.pk}/overrides/"


def test_the_gradebook_is_paged_sorted_and_searched(api, assistant, course, term):
    route = f"courses/{course.pk}/gradebook/"
    book = api(assistant, f"{route}?sort=total&page_size=1").json()
    assert (book["count"], book["points_possible"]) == (2, 34)
    assert [each["points_possible"] for each in book["sets"]] == [14, 20]
    (row,) = book["results"]
    assert (row["student"]["student_number"], row["points"]) == ("001234", 11)
    assert [[cell["score"] for cell in each["cells"]] for each in row["sets"]] == [[1, 0.25], [None]]
    found = api(assistant, f"sets/{term.second.pk}/gradebook/?search=ZOE").json()["results"]
    assert [row["points"] for row in found] == [17.5]
    assert api(assistant, f"{route}?flag=late").json()["count"] == 0
    for query in ("sort=item-0", "flag=score"):
        assert failure(api(assistant, f"{route}?{query}")) == (400, "bad_request")


def test_a_dropped_students_work_comes_back_as_typed(api, instructor, course, student, problem):
    answers = {"power": f"  {right_answers(problem)['power']}\u00a0"}
    submit(problem=problem, answers=answers)
    drop(course, student)
    (dropped,) = api(instructor, f"courses/{course.pk}/gradebook/dropped/").json()["results"]
    work = api(instructor, f"sets/{problem.problem_set.pk}/students/{dropped['id']}/").json()
    (sent,) = work["problems"][0]["submissions"]
    assert (sent["answers"], sent["source"], sent["counts"]) == (answers, "student", True)
    assert sent["grade"]["results"]["power"]["verdict"] == "correct"
    assert work["points"] == 1.25


def test_overriding_and_lifting(api, assistant, course, student, problem):
    made = api(assistant, overrides(problem), {"points": 4, "reason": "Agreed"})
    assert (made.status_code, made.json()["score"], made.json()["author"]) == (201, 0.4, "assistant")
    assert api(assistant, f"sets/{problem.problem_set.pk}/students/{student.pk}/").json()["points"] == 4
    assert api(assistant, overrides(problem), {"points": None, "reason": "Mistake"}).status_code == 201
    again = api(assistant, overrides(problem), {"points": None, "reason": "Again"})
    assert failure(again) == (409, "not_overridden")
    log = api(assistant, f"courses/{course.pk}/overrides/").json()["results"]
    assert [(each["points"], each["reason"]) for each in log] == [(None, "Mistake"), (4, "Agreed")]


def test_a_bad_override_is_refused(api, instructor, problem):
    bodies = [[], {"reason": "Agreed"}, {"points": 1}]
    bodies += [{"points": points, "reason": "Agreed"} for points in (True, "5", 11, -1, 10**400)]
    bodies += [{"points": 1, "reason": reason} for reason in ("", None, "a\0", "\ud800", "x" * 501)]
    for body in bodies:
        assert failure(api(instructor, overrides(problem), body)) == (400, "bad_request"), body
    assert not Override.objects.exists()


def test_every_export_is_listed_with_its_warnings(api, instructor, course, term):
    for scope in (f"courses/{course.pk}", f"sets/{term.first.pk}"):
        forms = {form["name"]: form for form in api(instructor, f"{scope}/exports/").json()["forms"]}
        assert [each["code"] for each in forms["canvas"]["warnings"]] == ["no_roster", "unknown_column"]
        for name, media_type in MEDIA_TYPES.items():
            assert api(instructor, forms[name]["url"].removeprefix("/api/v1/"))["Content-Type"] == media_type
        assert failure(api(instructor, f"{scope}/exports/pdf/")) == (404, "not_found")
    italian = api(instructor, f"courses/{course.pk}/exports/csv-it/?language=it").content
    assert csv_rows(italian, ";")[0][:2] == ["Cognome", "Nome"]


@pytest.mark.parametrize("who", ["student", "other_instructor"])
def test_only_the_courses_staff_get_in(api, request, course, student, problem, who):
    user, in_set = request.getfixturevalue(who), f"sets/{problem.problem_set.pk}"
    shared = ["gradebook/", "exports/", "exports/csv/"]
    routes = [f"courses/{course.pk}/{end}" for end in [*shared, "gradebook/dropped/", "overrides/"]]
    routes += [f"{in_set}/{end}" for end in [*shared, f"students/{student.pk}/"]]
    for route in routes:
        assert failure(api(user, route)) == (404, "not_found"), route
    assert failure(api(user, overrides(problem), {"points": 10, "reason": "Mine"})) == (404, "not_found")


def test_a_set_reaches_only_its_own_problems_and_students(api, instructor, outsider, problem, make_set):
    other = f"sets/{make_set(title='Other', solve=False).pk}"
    body = {"points": 1, "reason": "Agreed"}
    assert api(instructor, f"{other}/problems/{problem.pk}/overrides/", body).status_code == 404
    for student in (outsider.pk, 10**30):
        assert api(instructor, f"{other}/students/{student}/").status_code == 404
