import numpy as np
import pytest
from numpy import pi, radians, sqrt

from exercises.catalog import builtin_exercise
from exercises.grading.verdicts import Verdict
from tests.exercises.catalog.disc_cam_student import Sitting
from tests.exercises.figures.frames import film_of


def work_out(sitting, mistake=None):
    rpm, k, m = sitting.read(
        "a steady # rpm. A spring of stiffness # N/m holds a translating follower of mass # kg"
    )
    (preload,) = sitting.read("compressed by # mm")
    h, rise = sitting.read("rises by # mm while the cam turns by #°")
    sensors = [
        (*sitting.read("climbs from # V to # V"), 2 * pi),
        sitting.read("linearly from # V to # V over # mm"),
    ]
    gains = [(high - (0 if mistake == "offset-ignored" else low)) / span for low, high, span in sensors]
    encoder_gain, lvdt_gain = (1 / gain if mistake == "gain-inverted" else gain for gain in gains)
    y, bend = h * sitting.law[0] / 1000, h * sitting.law[2] / 1000 / radians(rise) ** 2
    spring = k * (preload / 1000 + y * (mistake != "lift-left-out"))
    speed = rpm if mistake == "speed-in-rpm" else rpm * pi / 30
    force = min((spring + m * speed**2 * bend).min(), k * preload / 1000)
    return {
        "encoder_gain": encoder_gain,
        "lvdt_gain": lvdt_gain,
        "jump_speed": sqrt(spring[bend < 0] / (-m * bend[bend < 0])).min() * 30 / pi,
        "min_contact_force": force,
        "separates": np.less(force, 0),
    }


@pytest.mark.parametrize("seed", range(24))
def test_a_student_who_follows_the_statement_is_marked_correct(seed):
    sitting = Sitting("cam-test-rig", seed)
    assert {result.verdict for result in sitting.hand_in(work_out(sitting)).values()} == {Verdict.CORRECT}


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(
    ("mistake", "question"),
    [
        ("offset-ignored", "encoder_gain"),
        ("offset-ignored", "lvdt_gain"),
        ("gain-inverted", "encoder_gain"),
        ("gain-inverted", "lvdt_gain"),
        ("lift-left-out", "jump_speed"),
        ("lift-left-out", "min_contact_force"),
        ("speed-in-rpm", "min_contact_force"),
    ],
)
def test_each_mistake_is_diagnosed(mistake, question, seed):
    sitting = Sitting("cam-test-rig", seed)
    result = sitting.hand_in(work_out(sitting, mistake))[question]
    assert (result.verdict, result.diagnosis) == (Verdict.INCORRECT, mistake)


@pytest.mark.parametrize(("speed", "warned"), [("380 rpm", False), ("400 rpm", True)])
def test_the_scene_warns_of_lost_contact_only_above_the_jump_speed(speed, warned):
    assert ("contact lost" in film_of("cam-test-rig", changes=[("cam_speed", speed)]).svg()) == warned


def test_the_speeds_deviation_says_which_filters_will_do():
    """One of first order lets through enough of the encoder's noise to miss the tolerance."""
    question = builtin_exercise("cam-test-rig").extras["speed_deviation"]
    assert "second order" in question.instructions("en")
    assert "secondo ordine" in question.instructions("it")
