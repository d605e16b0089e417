import json
import math

import pytest
from django.urls import reverse

from exercises.grading.exchange import solve_reply
from exercises.store.models import Variant
from mechgrader.authoring.library import find_version
from mechgrader.coursework.items import change_item
from mechgrader.coursework.models import Draft, Practice, Problem, Submission
from mechgrader.coursework.problem_sets import Choice, delete_problem_set
from mechgrader.planning.models import Preview
from tests.exercises.definition.hoist import HOIST
from tests.mechgrader.pages.reading import read
from tests.mechgrader.planning.steps import fill, press
from tests.mechgrader.rig.files import as_file
from tests.support.authoring import published
from tests.support.coursework import solve_all
from tests.support.curves import ACCELERATION, POSITION, SPEED, speed_file

JACK = Choice(
    "screw-jack",
    questions=["helix_angle", "friction_angle"],
    tolerances={"helix_angle": "10%"},
    weights={"helix_angle": 3},
    ranges={"lead": [5], "mean_radius": [10]},
)
HELIX = math.degrees(math.atan(5 / (2 * math.pi * 10)))


@pytest.fixture
def open_preview(teacher, make_set):
    def open_preview(choice, **options):
        problem_set = make_set(exercises=[choice], **options)
        assert "being prepared" in read(teacher, "set-preview", problem_set.pk).text
        solve_all()
        return Preview.objects.get()

    return open_preview


def test_answers_are_marked_by_the_item_s_rules_and_nothing_is_recorded(teacher, open_preview):
    preview = open_preview(JACK, units_required=True, feedback_release="after_due")
    typed = {"answer-helix_angle": f"{1.08 * HELIX:.2f}°", "answer-friction_angle": "5"}
    page = fill(teacher, "item-preview", preview.item_id, typed)
    assert "±10%" in page.text
    assert page.verdicts == {"helix_angle": "correct"}
    assert "75%, 7.5 of 10 points" in page.text
    assert page.html.count('aria-invalid="true"') == 1
    assert not any(model.objects.exists() for model in (Submission, Draft, Practice))
    assert Problem.objects.count() == 2
    assert read(teacher, "item-preview", preview.item_id).values["answer-helix_angle"] == ""


def test_the_numbers_are_nobody_s_and_are_given_back(teacher, open_preview, course):
    preview = open_preview(JACK)
    assert preview.variant.pool == course.pool
    assert not Problem.objects.filter(variant=preview.variant).exists()
    press(teacher, "item-preview", preview.item_id, {"new": ""})
    assert Preview.objects.get().variant_id != preview.variant_id
    assert Variant.objects.count() == 3
    delete_problem_set(problem_set=preview.item.problem_set)
    assert not Variant.objects.exists()


def test_the_preview_follows_the_item_and_marks_no_answer_to_older_numbers(teacher, open_preview):
    preview = open_preview(JACK)
    stale = read(teacher, "item-preview", preview.item_id).values | {"answer-helix_angle": "4.55"}
    change_item(preview.item, ranges={"lead": [8]})
    read(teacher, "item-preview", preview.item_id)
    solve_all()
    page = press(teacher, "item-preview", preview.item_id, stale)
    assert "nothing was marked" in page.text
    assert "lead 8 mm" in page.text


def test_a_diagram_is_marked(teacher, open_preview):
    preview = open_preview(Choice("screw-jack", questions=["raising_diagram"]))
    arrows = solve_reply(preview.exercise, preview.variant.solved())["answers"]["raising_diagram"]["value"]
    page = fill(teacher, "item-preview", preview.item_id, {"answer-raising_diagram": json.dumps(arrows)})
    assert page.verdicts == {"raising_diagram": "correct"}


def test_a_curve_is_uploaded_marked_and_kept_in_the_page(teacher, open_preview):
    preview = open_preview(
        Choice("drive-torque", questions=[POSITION, SPEED, ACCELERATION], tolerances={SPEED: "5%"})
    )
    page = fill(teacher, "item-preview", preview.item_id, {f"curve-{SPEED}": as_file(speed_file(preview))})
    assert "Tolerance: 5% of the curve" in page.text
    assert "400 points" in page.text
    assert page.verdicts[SPEED] == "correct"
    again = press(
        teacher, "item-preview", preview.item_id, page.values | {f"curve-{SPEED}": as_file(b"words")}
    )
    assert "notice error" in again.html
    assert again.verdicts[SPEED] == "correct"


def test_the_recording_and_the_solution_are_there(teacher, open_preview):
    preview = open_preview(Choice("cam-test-rig", questions=["mean_speed"]))
    address = reverse("item-preview-recording", args=[preview.item_id])
    assert f"{address}?decimal=comma" in read(teacher, "item-preview", preview.item_id).html
    assert teacher.get(address).content.count(b"\n") > 1000
    assert "Worked solution" in read(teacher, "item-preview-solution", preview.item_id).text


def test_a_sets_page_leads_all_its_staff_to_each_preview(visit, make_set, instructor, assistant):
    published(instructor, HOIST)
    own = find_version(instructor, "hoist")
    problem_set = make_set(exercises=["screw-jack", Choice(own.slug, version=own)])
    for client in (visit(instructor), visit(assistant)):
        for item in problem_set.items.all():
            assert reverse("item-preview", args=[item.pk]) in read(client, "set", problem_set.pk).html
            assert item.exercise.title["en"] in read(client, "item-preview", item.pk).text
