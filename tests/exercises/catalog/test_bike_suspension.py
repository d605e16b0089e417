"""A student who sweeps the linkage over 200 points, and leaves solve_ivp at its default tolerances."""

import re
from math import atan, degrees, pi, radians

import numpy as np
import pytest
from scipy.integrate import solve_ivp

from exercises.catalog import builtin_exercise
from exercises.definition.curves import variant_plots
from exercises.definition.drawing import draw_variant, make_variant
from exercises.definition.statement import present
from exercises.grading.marking import mark

EXERCISE = builtin_exercise("bike-suspension")


def reader(variant):
    text = " ".join(present(EXERCISE, variant, "en").text.split())
    return lambda words: float(re.search(re.escape(words).replace(r"\#", r"(\d+(?:\.\d+)?)"), text)[1])


def sweep(read, mistake):
    """h and w, in metres."""
    chainstay, rocker, seatstay = read("OB is # mm"), read("PA is # mm"), read("AB is # mm")
    overhang = 0 if mistake == "overhang-omitted" else read("# mm beyond B")
    h = np.linspace(0, read("travel of the hub is # mm"), 200)
    pb = chainstay * np.exp(1j * np.arcsin(h / (chainstay + overhang))) - 1j * read("# mm straight above O")
    angle = np.angle(pb) + np.arccos((rocker**2 + abs(pb) ** 2 - seatstay**2) / (2 * rocker * abs(pb)))
    pc = read("PC is # mm") * np.exp(1j * (angle + radians(read("PA plus #°"))))
    length = abs(pc - read("# mm from P") * np.exp(1j * radians(read("at an angle of #°"))))
    return h / 1000, (length[0] - length) / 1000


def work(read, mistake=None):
    h, w = sweep(read, mistake)
    ratios = np.gradient(w, h)
    mass, sag = read("mass of # kg"), read("shortened by # mm") / 1000
    omega, zeta = read("natural frequency of # rad/s"), read("damping ratio of #")
    wheel_sag = np.interp(sag, w, h)
    i, slope = np.interp(wheel_sag, h, ratios), np.interp(wheel_sag, h, np.gradient(ratios, h))
    force = mass * 9.81 * (i if mistake == "motion-ratio-inverted" else 1 / i)
    leverage = i if mistake == "motion-ratio-not-squared" else i**2
    k = (mass * omega**2 - (0 if mistake == "geometric-stiffness-omitted" else force * slope)) / leverage
    preload = force if mistake == "sag-compression-omitted" else force - k * sag
    beta = 2 * zeta * omega * mass / leverage
    height, duration = read("z_b = # mm") / 1000, read("t_b = # s")

    def motion(t, state):
        phase = 2 * pi * min(t / duration, 1)
        rise = wheel_sag + height * (phase - np.sin(phase)) / (2 * pi) - state[0]
        rate, ratio = height * (1 - np.cos(phase)) / duration - state[1], np.interp(rise, h, ratios)
        return state[1], (preload + k * np.interp(rise, h, w) + beta * ratio * rate) * ratio / mass - 9.81

    saddle = solve_ivp(motion, (0, 1.5), [0, 0], t_eval=np.linspace(0, 1.5, 300)).y[0]
    r = read("sine, at # rad/s") / omega
    numerator = 1 if mistake == "damper-input-omitted" else 1 + 2j * zeta * r
    response = numerator / (1 - r**2 + 2j * zeta * r)
    lag = -np.angle(response)
    if mistake == "arctangent-quadrant":
        lag = atan(2 * zeta * r / (1 - r**2)) - atan(2 * zeta * r)
    return {
        "shock_travel": 1000 * w[-1],
        "wheel_sag": 1000 * wheel_sag,
        "motion_ratio": i,
        "sag_force": force,
        "spring_stiffness": k,
        "preload_force": preload,
        "damping_coefficient": beta,
        "saddle_peak": 1000 * saddle.max(),
        "transmissibility": abs(response),
        "phase_lag": degrees(lag),
    }


def marked(seed, mistake=None):
    variant = draw_variant(EXERCISE, seed)
    typed = {name: f"{value:.2e}" for name, value in work(reader(variant), mistake).items()}
    return mark(EXERCISE, variant, typed).results


@pytest.mark.parametrize("seed", range(12))
def test_a_student_who_works_from_the_statement_is_right(seed):
    assert {result.verdict for result in marked(seed).values()} == {"correct"}


@pytest.mark.parametrize(
    ("mistake", "questions"),
    [
        ("overhang-omitted", ["shock_travel", "wheel_sag", "motion_ratio"]),
        ("motion-ratio-inverted", ["sag_force"]),
        ("geometric-stiffness-omitted", ["spring_stiffness"]),
        ("motion-ratio-not-squared", ["spring_stiffness", "damping_coefficient", "saddle_peak"]),
        ("sag-compression-omitted", ["preload_force"]),
        ("damper-input-omitted", ["transmissibility", "phase_lag"]),
        ("arctangent-quadrant", ["phase_lag"]),
    ],
)
def test_a_mistake_is_diagnosed(mistake, questions):
    results = marked(3, mistake)
    assert {(results[name].verdict, results[name].diagnosis) for name in questions} == {
        ("incorrect", mistake)
    }


def test_a_wrong_stiffness_follows_through_to_the_preload():
    assert marked(3, "motion-ratio-not-squared")["preload_force"].verdict == "follow_through"


def test_every_study_of_the_worked_variant_can_be_plotted():
    for name, study in EXERCISE.studies.items():
        for option in study.options:
            variant = make_variant(EXERCISE, parameters={name: option.written})
            saddle, wheel = variant_plots(EXERCISE, variant.values, "en", ["bump"])["bump"].series
            assert saddle.y.max() == pytest.approx(1000 * variant.values["saddle_peak"], rel=1e-3)
            assert wheel.y[-1] == pytest.approx(1000 * variant.values["bump_height"])
