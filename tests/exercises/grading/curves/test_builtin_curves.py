"""Simulated students hand in every built-in curve, rightly and wrongly."""

import json

import numpy as np
import pytest

from exercises.catalog import builtin_exercise, builtin_slugs
from exercises.definition.curve_question import CurveQuestion
from exercises.definition.downloads import download
from exercises.definition.statement import present
from exercises.grading.exchange import solve_reply
from tests.exercises.catalog.simulating_student import LAWS
from tests.exercises.grading.curves.students import right_curves, sitting, wrong_curves

QUESTIONS = [
    (slug, name)
    for slug in builtin_slugs()
    for name, question in builtin_exercise(slug).extras.items()
    if isinstance(question, CurveQuestion)
]
# In order of exercise and seed, so that each student's simulation is run once.
SITTINGS = sorted((slug, seed, name) for slug, name in QUESTIONS for seed in range(4))


@pytest.mark.parametrize(("slug", "seed", "name"), SITTINGS)
def test_right_curves_pass_and_wrong_ones_fail_with_their_slip_named(slug, seed, name):
    student, random = sitting(builtin_exercise(slug), name, seed), np.random.default_rng(seed)
    for way, curve, written in right_curves(student.worked(), random):
        result = student.hand_in(*curve, written)
        assert result.verdict == "correct", (way, result.message.en)
    for way, curve, diagnoses in wrong_curves(student.worked(), random):
        result = student.hand_in(*curve)
        assert (result.verdict, result.credit) == ("invalid" if way == "a handful" else "incorrect", 0), way
        assert diagnoses is None or result.diagnosis in diagnoses, (way, result.message.en)


@pytest.mark.parametrize(("slug", "name"), QUESTIONS)
def test_a_curve_is_optional_and_its_small_model_answer_earns_full_marks(slug, name):
    assert name not in builtin_exercise(slug).asked
    for seed in (None, *range(8)):
        student = sitting(builtin_exercise(slug), name, seed)
        assert len(json.dumps(student.variant.extras)) < 12_000
        answer = solve_reply(student.exercise, student.variant)["answers"][name]["value"]
        assert student.send(answer).verdict == student.send(json.dumps(answer)).verdict == "correct"


@pytest.mark.parametrize(
    ("slug", "name", "parameter"),
    [
        *(
            ("drive-torque", name, parameter)
            for name in ("position_curve", "speed_curve", "acceleration_curve")
            for parameter in ("first_law", "second_law")
        ),
        ("cam-synthesis", "pressure_angle_curve", "law"),
        ("cam-synthesis", "curvature_curve", "law"),
    ],
)
def test_another_motion_law_fails(slug, name, parameter):
    for seed in range(6):
        student = sitting(builtin_exercise(slug), name, seed)
        for law in LAWS.keys() - {student.variant.values[parameter]}:
            other = student.worked(**{parameter: law})
            x = other.grid(300)
            assert student.hand_in(x, other.at(x)).verdict == "incorrect", (seed, law)


@pytest.mark.parametrize(
    ("slug", "name", "misread"),
    [
        ("slider-crank", "displacement_curve", {"offset": 0}),
        ("slider-crank", "acceleration_curve", {"offset": -0.08}),
        ("cam-motion-law", "acceleration_curve", {"accel_end": 0.35, "decel_start": 0.35}),
        ("rocker-cam", "acceleration_curve", {"sine_fraction": 0.3, "cosine_fraction": 0.2}),
        ("cam-synthesis", "pressure_angle_curve", {"prime_radius": 0.08}),
        ("follower-vibration", "gain_curve", {"guide_damping": 0}),
        ("follower-vibration", "step_curve", {"guide_damping": 0}),
        ("follower-vibration", "deflection_curve", {"friction_force": 0.3}),
        ("roberts-linkage", "path_curve", {"stem": 0.105}),
    ],
)
def test_a_curve_worked_from_other_data_fails(slug, name, misread):
    student = sitting(builtin_exercise(slug), name)
    other = student.worked(**misread)
    assert student.hand_in(other.grid(200), other.at(other.grid(200))).verdict == "incorrect"


@pytest.mark.parametrize("seed", range(12))
def test_a_straight_line_to_the_end_of_the_start_up_fails(seed):
    student = sitting(builtin_exercise("indexing-table"), "startup_curve", seed)
    values = student.variant.values
    share = np.linspace(0, 1, 200)
    line = values["startup_time"] * share, 0.95 * values["synchronous_speed"] * share
    assert student.hand_in(*line).verdict == "incorrect"


@pytest.mark.parametrize("seed", range(4))
def test_a_few_points_at_each_end_do_not_draw_the_start_up(seed):
    student = sitting(builtin_exercise("indexing-table"), "startup_curve", seed)
    x = np.delete(student.worked().grid(400), np.s_[12:-12])
    assert student.hand_in(x, student.worked().at(x)).diagnosis == "too-few-points"


@pytest.mark.parametrize("language", ["en", "it"])
def test_the_drives_statement_defines_the_laws_that_its_curves_follow(language):
    laws = {"first_law": "polynomial-345", "second_law": "modified-trapezoid"}
    student = sitting(builtin_exercise("drive-torque"), "speed_curve", **laws)
    text = present(student.exercise, student.variant, language).text
    assert "10τ³ - 15τ⁴ + 6τ⁵" in text
    assert "A = 8π/(π + 2)" in text


@pytest.mark.parametrize("language", ["en", "it"])
@pytest.mark.parametrize(
    ("slug", "plot", "name"),
    [
        ("drive-torque", "acceleration", "acceleration_curve"),
        ("roberts-linkage", "tip_path", "path_curve"),
        ("follower-vibration", "gain", "gain_curve"),
        ("rocker-cam", "law_jerk", "jerk_curve"),
    ],
)
def test_the_explorers_download_is_an_answer(slug, plot, name, language):
    student = sitting(builtin_exercise(slug), name, 3)
    content = download(student.exercise, student.variant.values, plot, "csv", language).content
    assert student.send(content.decode("utf-8-sig"), language=language).verdict == "correct"
