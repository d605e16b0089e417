"""What holds for each free-body diagram of the catalog."""

import json
import math
from xml.etree.ElementTree import fromstring

import pytest

from exercises.catalog import builtin_exercise, builtin_slugs
from exercises.definition.drawing import draw_variant, make_variant
from exercises.definition.solution import worked_solution
from exercises.definition.statement import describe_questions
from exercises.grading.exchange import solve_reply
from exercises.grading.families import with_references
from exercises.grading.marking import mark
from tests.support.diagrams import AT_SAG, BRAKING, DRIVEN_DOWN, HELD_BACK, RAISING, arrow

DIAGRAMS = [
    (slug, name)
    for slug in builtin_slugs()
    for name, question in builtin_exercise(slug).extras.items()
    if question.family == "diagram"
]
SEEDS = {"screw-jack": 300, "geared-brake": 100}  # The others run solvers, and get 25.


def helix(values):
    return math.atan2(values["lead"], 2 * math.pi * values["mean_radius"])


def by_hand(name, values):
    if name == "lowering_diagram":
        return DRIVEN_DOWN if math.tan(helix(values)) < values["friction"] else HELD_BACK
    if name == "follower_diagram":
        contact = [arrow("contact", "follower.roller", "up")] if values["min_contact_force"] > 0 else []
        return [arrow("spring", "follower.seat", "down"), arrow("inertia", "follower.centre", "up"), *contact]
    return {"raising_diagram": RAISING, "braking_diagram": BRAKING, "sag_diagram": AT_SAG}[name]


def unit_vector(direction, values):
    slope = helix(values) if "lead" in values else 0
    cosine, sine = math.cos(slope), math.sin(slope)
    forward = {"right": 1, "up": 1j, "up-slope": cosine + 1j * sine, "normal-up": -sine + 1j * cosine}
    backward = dict(zip(("left", "down", "down-slope", "normal-down"), forward.values(), strict=True))
    return forward[direction] if direction in forward else -backward[direction]


@pytest.fixture(scope="module", params=DIAGRAMS, ids="/".join)
def case(request):
    slug, name = request.param
    exercise = builtin_exercise(slug).asking([name])
    variants = [make_variant(exercise), *(draw_variant(exercise, n) for n in range(SEEDS.get(slug, 25)))]
    return exercise, name, [with_references(exercise, variant) for variant in variants]


def test_the_exam_and_suspension_diagrams_are_offered_and_not_asked_unless_chosen():
    names = {"raising_diagram", "lowering_diagram", "braking_diagram", "sag_diagram"}
    assert names <= {name for _, name in DIAGRAMS}
    assert not any(name in builtin_exercise(slug).asked for slug, name in DIAGRAMS)


def test_every_body_is_in_equilibrium_at_every_point_that_is_accepted(case):
    exercise, name, variants = case
    for variant in variants:
        for body in exercise.extras[name].describe("en")["bodies"]:
            places = {point["name"]: complex(point["x"], point["y"]) for point in body["points"]}
            rows = [row for row in variant.extras[name]["arrows"] if row["body"] == body["name"]]
            force, moment = 0, 0
            for row in rows:
                if row["direction"].endswith("clockwise"):
                    moment += row["size"] * (-1 if row["direction"] == "clockwise" else 1)
                    continue
                vector = row["size"] * unit_vector(row["direction"], variant.values)
                moments = [(places[point].conjugate() * vector).imag for point in row["points"]]
                assert moments == pytest.approx([moments[0]] * len(moments))
                force, moment = force + vector, moment + moments[0]
            scale = max(row["size"] for row in rows)
            assert len(rows) >= 2
            assert abs(force) < 1e-9 * scale, variant.seed
            assert abs(moment) < 1e-7 * scale, variant.seed


def test_it_is_the_diagram_of_the_textbook(case):
    exercise, name, variants = case
    drawn = set()
    for variant in variants:
        arrows = by_hand(name, variant.values)
        drawn.add(json.dumps(arrows))
        assert mark(exercise, variant, {name: arrows}).score == 1
        model = solve_reply(exercise, variant)["answers"][name]["value"]
        assert sorted(model, key=json.dumps) == sorted(arrows, key=json.dumps)
    assert len(drawn) == (2 if name in ("lowering_diagram", "follower_diagram") else 1)


def test_drawing_everything_earns_nothing(case):
    exercise, name, [variant, *_] = case
    details, right = exercise.extras[name].describe("en"), by_hand(name, variant.values)
    opposites = {way["name"]: way["opposite"] for way in details["directions"] + details["senses"]}
    used = {(one["label"], one["body"]) for one in right}
    others = [
        arrow(
            label["name"],
            f"{body['name']}.{body['points'][0]['name']}",
            "up" if label["kind"] == "force" else "clockwise",
        )
        for label in details["labels"]
        for body in details["bodies"]
        if (label["name"], body["name"]) not in used
    ]
    both_ways = [one | {"direction": opposites[one["direction"]]} for one in right]
    for more in (others, both_ways, right):
        result = mark(exercise, variant, {name: right + more}).results[name]
        assert (result.verdict, result.credit) == ("incorrect", 0)


@pytest.mark.parametrize("language", ["en", "it"])
def test_what_a_student_sees_lists_the_labels_alphabetically(case, language):
    exercise, _, _ = case
    [question] = describe_questions(exercise, language)
    labels = [label["label"] for label in question["details"]["labels"]]
    assert labels == sorted(labels, key=str.casefold)


@pytest.mark.parametrize("language", ["en", "it"])
def test_the_solution_draws_it_and_says_it_in_words(case, language):
    exercise, name, [variant, *_] = case
    figure = next(plot for plot in worked_solution(exercise, variant, language).plots if plot.name == name)
    words = fromstring(figure.svg).find("{*}desc").text
    assert words.count("): ") == len(by_hand(name, variant.values))


@pytest.mark.parametrize("name", ["raising_diagram", "lowering_diagram"])
def test_the_threads_forces_obey_coulomb_and_the_motor_gives_the_asked_torque(name):
    exercise = builtin_exercise("screw-jack").asking([name])
    for seed in range(50):
        variant = with_references(exercise, draw_variant(exercise, seed))
        values, sizes = variant.values, {row["label"]: row["size"] for row in variant.extras[name]["arrows"]}
        torque = values["raise_torque" if name == "raising_diagram" else "lower_torque"]
        assert sizes["friction"] == pytest.approx(values["friction"] * sizes["normal"])
        assert sizes["motor"] * values["mean_radius"] == pytest.approx(abs(torque))


def test_the_brakes_labels_leave_one_name_for_the_torque_that_slows_the_flywheel():
    diagram = builtin_exercise("geared-brake").extras["braking_diagram"]
    assert "disc brake" in diagram.board.labels["brake"].words.en
    assert "reaction have the same label" in diagram.instructions("en")
