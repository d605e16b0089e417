import pytest
from django.urls import reverse

from mechgrader.accounts.models import User
from mechgrader.courses.services import create_course
from mechgrader.coursework.problem_sets import create_problem_set
from mechgrader.regrading import views
from mechgrader.regrading.models import Regrade
from tests.mechgrader.pages.reading import Page, read
from tests.mechgrader.regrading.steps import allow, points
from tests.support.jobs import run_jobs
from tests.support.regrading import apply, edited, preview, problem_of, send


@pytest.fixture
def changed(problem_set, problem, classmate):
    send(problem, power=1.04)
    send(problem_of(classmate, problem_set), energy=1.015)
    allow(problem_set, power=5, energy=1)
    return problem_set


def press(client, route, *arguments, **values):
    return Page(client.post(reverse(route, args=arguments), values, follow=True))


def test_an_instructor_previews_applies_and_undoes(visit, instructor, changed):
    client = visit(instructor)
    tab = read(client, "set-regrade", changed.pk)
    assert "2 grades of 2 were made under other rules" in tab.text
    assert "Working: 0 of 2" in press(client, "set-regrade", changed.pk, item=tab.values["item"]).text
    run_jobs()
    ids = (changed.pk, Regrade.objects.get().pk)
    text = read(client, "regrade", *ids).text
    assert text.index("classmate 10 8.75 −1.25 10") < text.index("student 8.75 10 +1.25 10")
    assert "attempt 1: 87.5% → 100%. Motor power when raising: incorrect → correct." in text
    press(client, "apply-regrade", *ids, never_lower="on")
    run_jobs()
    assert points(changed) == {"student": 10, "classmate": 10}
    assert "1 submission: The new score is lower" in read(client, "regrade", *ids).text
    assert "already been applied" in press(client, "apply-regrade", *ids).text
    press(client, "undo-regrade", *ids)
    run_jobs()
    assert points(changed) == {"student": 8.75, "classmate": 10}
    history = read(client, "set-regrade", changed.pk).text
    assert "Applied by instructor on" in history
    assert "Undone by instructor on" in history


def test_a_version_is_chosen_on_the_tab(visit, instructor, faulty_set, corrected):
    client, item = visit(instructor), faulty_set.items.get()
    tab = read(client, "set-regrade", faulty_set.pk)
    assert "Move to jack by instructor, version 2" in tab.text
    press(client, "set-regrade", faulty_set.pk, **{f"version-{item.pk}": "jack"})
    assert Regrade.objects.get().parts.get().new_version == corrected


@pytest.mark.parametrize(
    ("key", "cause"),
    [("", "Choose at least one"), ("gone", "no longer on offer"), ("geared-brake", "It lacks")],
)
def test_the_tab_names_what_is_wrong_with_a_choice(visit, instructor, problem_set, key, cause):
    values = {f"version-{problem_set.items.get().pk}": key}
    assert cause in press(visit(instructor), "set-regrade", problem_set.pk, **values).text
    assert not Regrade.objects.exists()


def test_an_outdated_preview_says_so_and_offers_no_button(visit, instructor, changed):
    regrade = preview(changed, instructor)
    allow(changed, power=3)
    text = read(visit(instructor), "regrade", changed.pk, regrade.pk).text
    assert "have changed since the preview" in text
    assert "Apply the regrade" not in text
    assert "is discarded" in press(visit(instructor), "discard-regrade", changed.pk, regrade.pk).text


def test_students_come_in_pages_and_their_names_stay_text(visit, instructor, changed, student, monkeypatch):
    monkeypatch.setattr(views, "STUDENTS_A_PAGE", 1)
    User.objects.filter(pk=student.pk).update(first_name="<b>Placeholder")
    url = reverse("regrade", args=[changed.pk, preview(changed, instructor).pk])
    first, second = (Page(visit(instructor).get(url, {"page": number})) for number in (1, 2))
    assert ("<b>Placeholder" in first.text, "<b>Placeholder" in second.text) == (False, True)


def test_students_have_the_names_of_the_roster(visit, instructor, changed, course, student):
    course.enrolments.filter(user=student).update(listed={"first_name": "Listed", "last_name": "Name"})
    text = read(visit(instructor), "regrade", changed.pk, preview(changed, instructor).pk).text
    assert "Listed Name student 8.75 10" in text


@pytest.mark.parametrize("moves", [False, True])
def test_the_page_says_what_an_undo_would_do(visit, instructor, faulty_set, corrected, moves):
    regrade = apply(preview(faulty_set, instructor, corrected if moves else None))
    text = read(visit(instructor), "regrade", faulty_set.pk, regrade.pk).text
    assert "Tolerances and weights stay" in text
    assert ("can lower those scores" in text) == moves


def test_all_of_it_is_in_the_api(api, instructor, changed, student):
    item, base = changed.items.get(), f"sets/{changed.pk}/regrades/"
    [need] = api(instructor, f"sets/{changed.pk}/regrade-needs/").json()["results"]
    assert (need["id"], need["outdated"], need["other_versions"]) == (item.pk, 2, [])
    started = api(instructor, base, {})
    own = f"{base}{started.json()['id']}/"
    assert (started.status_code, started.json()["running"]) == (202, True)
    assert api(instructor, own).json()["effect"] is None
    assert api(instructor, f"{own}apply/", {}).json()["error"]["code"] == "preview_not_ready"
    run_jobs()
    effect = api(instructor, own).json()["effect"]
    assert (effect["gain"], effect["lose"], len(effect["verdicts"])) == (1, 1, 2)
    loser, winner = api(instructor, f"{own}students/").json()["results"]
    assert (loser["before"], loser["after"], loser["after_never_lower"]) == (10, 8.75, 10)
    assert (winner["id"], winner["problems"][0]["submissions"][0]["verdicts"]) == (
        student.pk,
        [{"question": "power", "before": "incorrect", "after": "correct"}],
    )
    assert api(instructor, f"{own}apply/", {"never_lower": True}).status_code == 202
    run_jobs()
    assert points(changed) == {"student": 10, "classmate": 10}
    assert api(instructor, own, method="delete").status_code == 409
    assert api(instructor, f"{own}undo/", method="post").status_code == 202
    run_jobs()
    [listed] = api(instructor, base).json()["results"]
    assert (listed["phase"], listed["undone"]["by"], listed["never_lower"]) == ("undone", "instructor", True)


def test_the_api_moves_an_item_to_a_corrected_copy(api, instructor, problem_set):
    item, base = problem_set.items.get(), f"sets/{problem_set.pk}/regrades/"
    edited(item.version, instructor)
    [need] = api(instructor, f"sets/{problem_set.pk}/regrade-needs/").json()["results"]
    assert need["other_versions"] == [{"exercise": "jack", "slug": "jack", "number": 1}]
    started = api(instructor, base, {"items": [{"id": item.pk, "exercise": "jack"}]}).json()
    assert started["items"][0]["new_version"] == {"slug": "jack", "number": 1}
    assert api(instructor, f"{base}{started['id']}/", method="delete").json()["phase"] == "discarded"


@pytest.mark.parametrize(
    ("body", "status", "cause"),
    [
        ([], 400, "Expected a dictionary"),
        (b"null", 400, "No data"),
        ({"item": []}, 400, "Unknown field 'item'"),
        ({"items": 3}, 400, "items: Expected a list"),
        ({"items": [{"id": 1}, {"id": "x"}]}, 400, "id: A valid integer"),
        ({"items": [{"id": 1, "version": 2}]}, 400, "Unknown field 'version'"),
        ({"items": [{"id": 1, "exercise": "gone"}]}, 400, "no exercise 'gone'"),
        ({"items": [{"id": 10**30}]}, 404, "not in the set"),
        ({"items": []}, 409, "at least one"),
    ],
)
def test_a_bad_request_is_refused_with_its_cause(api, instructor, problem_set, body, status, cause):
    response = api(instructor, f"sets/{problem_set.pk}/regrades/", body)
    assert response.status_code == status
    assert cause in response.json()["error"]["message"]


def test_a_misspelt_protection_applies_nothing(api, instructor, changed):
    own = f"sets/{changed.pk}/regrades/{preview(changed, instructor).pk}/"
    assert api(instructor, f"{own}apply/", {"neverLower": True}).status_code == 400
    assert Regrade.objects.get().phase == "previewed"


def test_only_the_courses_instructors_get_in(api, instructor, other_instructor, assistant, student, changed):
    regrade = preview(changed, instructor)
    elsewhere = create_problem_set(
        course=create_course(instructor=other_instructor, name="Other"), title="Own", exercises=["screw-jack"]
    )
    own = f"regrades/{regrade.pk}/"
    routes = [("get", own), ("delete", own), ("get", f"{own}students/")]
    routes += [("post", f"{own}apply/"), ("post", f"{own}undo/")]
    for method, route in routes:
        assert api(other_instructor, f"sets/{elsewhere.pk}/{route}", method=method).status_code == 404
    for user in (other_instructor, assistant, student):
        for method, route in [
            *routes,
            ("get", "regrades/"),
            ("post", "regrades/"),
            ("get", "regrade-needs/"),
        ]:
            assert api(user, f"sets/{changed.pk}/{route}", method=method).status_code == 404
