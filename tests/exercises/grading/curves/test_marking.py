"""Samplings, slips and feedback, on curves that can be written down."""

from math import pi

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from exercises.catalog import builtin_exercise
from exercises.figures.plot import plot_svg
from exercises.grading.curve_overlay import overlay_plot, student_plot
from exercises.grading.curve_reading import ReadCurve
from exercises.grading.rules import Rules
from exercises.grading.tolerance import Tolerance
from tests.exercises.grading.curves.students import figures, sitting


def student_of(slug, name, seed=None, **parameters):
    return sitting(builtin_exercise(slug), name, seed, **parameters)


def curve_of(student, count=400):
    x = student.worked().grid(count)
    return x, student.worked().at(x)


@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize("dwell_points", [2, 30])
def test_x_may_be_repeated_at_jumps_and_a_dwell_may_be_one_step(way, dwell_points):
    tau = np.linspace(0, 1, 30)
    phases = [
        (tau, 300 * pi * np.sin(2 * pi * tau)),
        (np.linspace(1, 3, dwell_points), np.zeros(dwell_points)),
        (3 + tau / 2, np.full(30, 840)),
        (3.5 + tau / 2, np.full(30, -840)),
    ]
    student = student_of("drive-torque", "acceleration_curve")
    assert student.send(np.hstack(phases).T[::way].tolist()).verdict == "correct"
    assert student.send(np.hstack(phases[:1] + phases[2:]).T.tolist()).diagnosis == "too-few-points"


@pytest.mark.parametrize("seed", range(10))
def test_an_integrators_own_steps_pass(seed):
    student = student_of("follower-vibration", "step_curve", seed)
    v = student.variant.values
    mass, damping = v["mass"], v["internal_damping"] + v["guide_damping"]
    run = solve_ivp(
        lambda _, state: (state[1], (v["stiffness"] * (1 - state[0]) - damping * state[1]) / mass),
        (0, 0.3),
        (0, v["internal_damping"] / mass),
        rtol=1e-5,
    )
    assert student.hand_in(run.t, run.y[0]).verdict == "correct"


@pytest.mark.parametrize("seed", range(10))
def test_coarse_differences_are_forgiven_at_jumps_and_corners(seed):
    speed, acceleration = (
        student_of("cam-motion-law", f"{name}_curve", seed) for name in ("speed", "acceleration")
    )
    t = speed.worked().grid(50)
    slope = np.gradient(speed.worked().integrals[0](t), t)
    assert speed.hand_in(t, slope).verdict == "correct"
    assert acceleration.hand_in(t, np.gradient(slope, t)).verdict == "correct"
    assert acceleration.hand_in(t, 0.9 * np.gradient(slope, t)).verdict == "incorrect"


@pytest.mark.parametrize("seed", range(10))
def test_a_rise_time_carried_to_three_figures_passes(seed):
    for name in ("speed_curve", "acceleration_curve"):
        student = student_of("cam-motion-law", name, seed)
        v = student.variant.values
        worked = student.worked(cam_speed=v["rise_angle"] / figures(3)(v["rise_time"]))
        assert student.hand_in(worked.grid(1000), worked.at(worked.grid(1000))).verdict == "correct"


@pytest.mark.parametrize("seed", range(6))
def test_a_fixed_number_of_decimals_passes(seed):
    student = student_of("follower-vibration", "deflection_curve", seed)
    assert student.hand_in(*curve_of(student), lambda value: round(value, 3)).verdict == "correct"


def test_a_million_points_are_marked():
    student = student_of("drive-torque", "acceleration_curve")
    x, y = curve_of(student, 1_000_000)
    assert student.hand_in(x, y).verdict == "correct"
    assert student.hand_in(x, -y).diagnosis == "sign"


@pytest.mark.parametrize("count", [50, 500])
@pytest.mark.parametrize("factor", [0, 0.9, 1.1])
def test_a_small_move_beside_a_large_one_must_be_right_too(factor, count):
    moves = {
        "first_angle": "270 deg",
        "first_time": "0.5 s",
        "second_angle": "90 deg",
        "second_time": "1.5 s",
    }
    student = student_of("drive-torque", "acceleration_curve", **moves)
    x, y = curve_of(student, count)
    assert student.hand_in(x, np.where(x > 2, factor * y, y)).verdict == "incorrect"


def test_the_band_is_two_percent_of_the_height_unless_the_set_says_otherwise():
    student = student_of("cam-motion-law", "acceleration_curve")
    x, y = curve_of(student)
    # From 3 m/s² down to −1.5 m/s².
    near, far = ({"x": x.tolist(), "y": (y + error * (x < 0.02)).tolist()} for error in (0.089, 0.091))
    assert (student.send(near).verdict, student.send(far).verdict) == ("correct", "incorrect")
    looser = Rules(tolerances={student.name: Tolerance("relative", 0.03)})
    assert student.send(far, rules=looser).verdict == "correct"


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize(
    ("slug", "names"),
    [
        ("drive-torque", ("position_curve", "speed_curve", "acceleration_curve")),
        ("slider-crank", ("displacement_curve", "speed_curve", "acceleration_curve")),
        ("cam-motion-law", ("speed_curve", "acceleration_curve")),
    ],
)
def test_the_wrong_derivative_is_named(slug, names, seed):
    for asked in names:
        student = student_of(slug, asked, seed)
        for given in set(names) - {asked}:
            result = student.hand_in(*curve_of(student_of(slug, given, seed)))
            assert result.diagnosis == "wrong-derivative", (asked, given)
            assert ("a derivative" in result.message.en) == (names.index(given) > names.index(asked))


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    ("name", "slip", "diagnosis", "words"),
    [
        ("speed_curve", lambda f, x: (x, f(x + pi / 2)), "shift", "sideways"),
        ("speed_curve", lambda f, x: (x, f(x - 0.2)), "shift", "sideways"),
        ("speed_curve", lambda f, x: (x, -f(-x)), "sign", "backwards"),
        ("speed_curve", lambda f, x: (np.radians(f(x)), np.degrees(x)), "columns-swapped", "swapped"),
        ("displacement_curve", lambda f, x: (x, 0.6 - f(x)), "sign", "measured from"),
        ("displacement_curve", lambda f, x: (np.radians(x), 1000 * f(x)), "degrees-radians", "millimetres"),
        ("acceleration_curve", lambda f, x: (x, f(x) * (30 / pi) ** 2), "rpm-radians", "per minute"),
        ("acceleration_curve", lambda f, x: (x, f(x) / (2 * pi)), "two-pi", "turns"),
    ],
)
def test_slips_are_named(name, slip, diagnosis, words, seed):
    student = student_of("slider-crank", name, seed)
    result = student.hand_in(*slip(student.worked().at, student.worked().grid(361)))
    assert (result.diagnosis, words in result.message.en) == (diagnosis, True)


def test_a_delay_is_named_where_the_curve_is_no_cycle():
    student = student_of("follower-vibration", "step_curve")
    x = student.worked().grid(400)
    assert student.hand_in(x, student.worked().at(x - 0.02)).diagnosis == "shift"


def test_a_gain_is_right_as_a_ratio_only_when_it_says_so():
    student = student_of("follower-vibration", "gain_curve")
    x, decibels = curve_of(student)
    ratio = {"x": x.tolist(), "y": (10 ** (decibels / 20)).tolist()}
    assert student.send(ratio).diagnosis == "decibels"
    assert student.send(ratio | {"y_unit": "-"}).verdict == "correct"
    hertz = {"x": (x / (2 * pi)).tolist(), "y": decibels.tolist()}
    assert student.send(hertz).diagnosis == "two-pi"
    assert student.send(hertz | {"x_unit": "Hz"}).verdict == "correct"


def test_feedback_says_where_in_shares_of_the_range():
    student = student_of("rocker-cam", "acceleration_curve")
    x, y = curve_of(student)
    bumps = (np.abs(x - 0.25) < 0.04) | (np.abs(x - 0.72) < 0.01)
    result = student.hand_in(x, y + bumps)
    assert result.diagnosis is None
    assert result.message.en == "The curve strays between 20% and 30% and between 70% and 75% of the range."
    assert result.message.it == "La curva si discosta tra 20% e 30% e tra 70% e 75% dell'intervallo."
    assert "no points between 45% and 100%" in student.hand_in(x[:200], y[:200]).message.en


def test_one_stray_point_on_a_symmetric_curve_is_not_taken_for_a_slip():
    student = student_of("rocker-cam", "jerk_curve")
    x, y = curve_of(student)
    y[190] = 500
    result = student.hand_in(x, y)
    assert (result.verdict, result.diagnosis) == ("incorrect", None)


def test_the_overlay_is_light_and_keeps_a_spike():
    student = student_of("drive-torque", "speed_curve")
    x, y = curve_of(student, 200_000)
    y[123_457] = pi * 10
    curve = ReadCurve(x, y, ())
    plot = overlay_plot(student.question, student.variant.extras[student.name], curve, "en")
    theirs, reference = plot.series
    assert (theirs.y.max(), reference.y.max()) == pytest.approx((1800, 420))
    assert (plot.x_label, plot.y_label, len(plot_svg(plot, "en")) < 30_000) == (
        "Time (s)",
        "Speed (°/s)",
        True,
    )
    assert len(student_plot(student.question, curve, "it").series) == 1
