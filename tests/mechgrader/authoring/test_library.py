"""Where an instructor's exercises appear, and for whom."""

import re

import pytest
from django.urls import reverse

from exercises.catalog import builtin_exercise
from exercises.store.models import ExerciseVersion
from exercises.store.versions import builtin_version
from mechgrader.authoring.drafts import copy_exercise, save_draft
from mechgrader.authoring.kinship import slugs_solving
from mechgrader.courses.services import update_course
from mechgrader.coursework.problem_sets import Choice
from mechgrader.coursework.queries import own_problems
from tests.exercises.definition.hoist import HOIST
from tests.mechgrader.pages.reading import Page, read
from tests.support.authoring import publish_as, published
from tests.support.careless_files import MARKUP, with_figure, with_markup_everywhere, with_plots

pytestmark = pytest.mark.usefixtures("solved_at_once")

PLOTTED = with_plots()


def statuses(visit, api, user, key):
    client, asked = visit(user), {"exercise": key}
    pages = [f"/catalog/{key}/", f"/explorer/{key}/", f"/explorer/{key}/update/", f"/explorer/{key}/p0.csv"]
    replies = [
        *(client.get(path) for path in pages),
        api(user, f"exercises/{key}/"),
        api(user, "solve/", asked),
        api(user, "grade/", {**asked, "answers": {}}),
        api(user, "curves/", {**asked, "curve": "p0"}),
        api(user, "own-exercises/", {"copy": key}),
    ]
    return [reply.status_code for reply in replies]


def listed(visit, api, user):
    client = visit(user)
    pages = [read(client, route).html for route in ("catalog", "explorers")]
    keys = [set(re.findall(r'href="/\w+/(hoist[^/]*)/"', page)) for page in pages]
    keys.append({each["slug"] for each in api(user, "exercises/").json()["results"][12:]})
    assert keys[0] == keys[1] == keys[2]
    return keys[0]


def test_a_private_exercise_is_its_owners_alone(visit, api, instructor, other_instructor):
    published(instructor, PLOTTED)
    assert statuses(visit, api, instructor, "hoist") == [200] * 8 + [201]
    assert (listed(visit, api, instructor), listed(visit, api, other_instructor)) == ({"hoist"}, set())
    for key in ("hoist", f"hoist--{instructor.pk}"):
        assert statuses(visit, api, other_instructor, key) == [404] * 5 + [400] * 4


def test_a_shared_one_has_a_key_beside_ones_own(visit, api, instructor, other_instructor, student, course):
    published(instructor, PLOTTED, shared=True)
    published(other_instructor, HOIST.replace("200 kg", "100 kg"))
    key = f"hoist--{instructor.pk}"
    assert listed(visit, api, other_instructor) == {"hoist", key}
    assert statuses(visit, api, other_instructor, key) == [200] * 8 + [201]
    for asked, torque in ((key, 294.3), ("hoist", 147.15)):
        reply = api(other_instructor, "solve/", {"exercise": asked}).json()
        assert (reply["exercise"], reply["answers"]["torque"]["value"]) == (asked, pytest.approx(torque))
    assert f"/explorer/{key}/p0.csv" in read(visit(other_instructor), "explorer", key).html
    update_course(course=course, explorer_access="always")
    assert 200 not in statuses(visit, api, student, key)
    assert "Hoist" not in read(visit(student), "explorers").text


@pytest.mark.parametrize("key", ["hoist--", "hoist--x", "hoist--" + "9" * 40, "\0", "\ud800", ""])
def test_a_malformed_key_is_unknown(api, instructor, key):
    published(instructor, HOIST, shared=True)
    assert api(instructor, "solve/", {"exercise": key}).json()["error"]["code"] == "unknown_exercise"


def test_the_explorer_shows_an_authors_figure_with_the_numbers_tried(visit, instructor):
    published(instructor, with_figure("<text>{{mass}}</text>"))
    assert (
        "<text>350 kg</text>"
        in visit(instructor).get("/explorer/hoist/update/?mass=350").json()["parts"]["scene"]
    )


def test_a_copy_of_the_rig_has_its_recording(visit, instructor):
    copy = copy_exercise(owner=instructor, version=builtin_version("cam-test-rig"))
    publish_as(copy, copy.draft)
    page = read(visit(instructor), "exercise", "my-cam-test-rig")
    address = next(attrs["href"] for _, attrs in page.elements if "download" in attrs)
    lines = visit(instructor).get(f"/catalog/my-cam-test-rig/{address}").content.splitlines()
    assert len(lines) == 1 + 3 * 5000


def test_a_copy_is_known_by_its_record_or_by_its_formulas(instructor):
    rewritten = copy_exercise(owner=instructor, version=builtin_version("geared-brake"))
    save_draft(exercise=rewritten, source=HOIST, revision=1)
    assert slugs_solving(publish_as(rewritten, HOIST)) == {"hoist", "geared-brake"}
    second_hand = copy_exercise(owner=instructor, version=rewritten.versions.get())
    assert slugs_solving(publish_as(second_hand, second_hand.draft)) == {"my-hoist", "geared-brake"}
    source = builtin_exercise("screw-jack").source.replace('slug = "screw-jack"', 'slug = "jack"')
    imported = published(instructor, re.sub(r'.*schematic = "screw-jack".*', "", source))
    assert slugs_solving(imported.versions.get()) == {"jack", "screw-jack"}
    assert slugs_solving(published(instructor).versions.get()) == {"new-exercise"}


def test_an_assigned_copy_keeps_the_originals_explorer_shut(visit, instructor, course, student, make_set):
    update_course(course=course, explorer_access="outside_sets")
    copy = copy_exercise(owner=instructor, version=builtin_version("screw-jack"))
    make_set(exercises=[Choice("my-screw-jack", version=publish_as(copy, copy.draft))])
    found = [visit(student).get(f"/explorer/{key}/").status_code for key in ("screw-jack", "my-screw-jack")]
    assert found == [403, 404]


@pytest.mark.parametrize("slug", ["screw-jack", "drive-torque", "cam-test-rig"])
def test_an_authors_markup_stays_text(visit, instructor, student, make_set, slug):
    exercise = published(instructor, with_markup_everywhere(slug), accept_faults=True)
    version, client = ExerciseVersion.objects.get(owner=instructor), visit(instructor)
    make_set(exercises=[Choice(version.slug, version=version, questions=list(version.exercise.offered))])
    pages = [read(client, route) for route in ("catalog", "explorers", "own-exercises")]
    pages += [read(client, route, version.slug) for route in ("exercise", "explorer")]
    pages += [read(client, "edit-exercise", exercise.pk)]
    pages += [read(visit(student), "problem", own_problems(student).get().pk)]
    plot = reverse("explorer-download", args=[version.slug, next(iter(version.exercise.plots)), "svg"])
    for page in [*pages, Page(client.get(plot))]:
        assert MARKUP[:20] in page.text
        for tag, attrs in page.elements:
            if tag in {"script", "img"} and attrs.get("type") != "application/json":
                assert attrs["src"].startswith("/static/")
            assert not any(name.startswith("on") for name in attrs)
            assert not attrs.get("href", "").startswith("javascript")
