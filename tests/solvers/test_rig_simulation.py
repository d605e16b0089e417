import hashlib
from dataclasses import replace
from math import pi, radians

import numpy as np
import pytest
from scipy import signal, stats

from solvers.errors import MechanismError
from solvers.rig_flight import RESTITUTION
from solvers.rig_recording import Calibration, Design
from solvers.rig_simulation import FLYWHEEL, Run, _normal, _uniform, plan_run, simulate
from tests.support.plain_rig import LAWS, WORKED, cam, follow, jump_speed

CALIBRATION = Calibration(0.0194, 4.1, 0.804, 10.32, 0.005)
DESIGN = Design("cycloidal", 0.004, radians(70), 0.3698, 616, 0.013)
STEADY = 1e9  # a flywheel that leaves no ripple


def angle_and_lift(recording):
    angle = np.unwrap((recording.encoder - 0.0194) / (4.1 - 0.0194) * 2 * pi)
    return angle, (recording.lvdt - 0.804) / (10.32 - 0.804) * 0.005


def misses(recording, speed, law):
    """The recorded lift less that of a follower stepped through time, at the best shift between them."""
    angle = np.linspace(0, 4 * pi, 40_001)
    path = follow(cam(angle, law, 0.004, radians(70)), angle[1] / speed, WORKED, RESTITUTION)[20_000:]
    lift = angle_and_lift(recording)[1]

    def miss(shift):
        return lift - np.interp((speed * recording.time + shift) % (2 * pi), angle[:20_001], path)

    best = 0
    for reach in (pi, 0.1, 0.003):
        best = min(best + np.linspace(-reach, reach, 81), key=lambda shift: miss(shift).std())
    return miss(best)


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("over", [0.98, 1.1, 1.4])
def test_the_follower_keeps_to_the_cam_or_flies_as_a_stepped_one_does(law, over):
    speed = over * jump_speed(law=law)
    recording = simulate(Run(replace(DESIGN, law=law), speed, STEADY), CALIBRATION, 3, duration=0.4)
    assert np.abs(misses(recording, speed, law)).max() < (1e-5 if over < 1 else 3e-5)


@pytest.mark.parametrize(("flywheel", "deviation"), [(0, 2.06), (FLYWHEEL, 1.89)])
def test_the_ripple_is_that_of_the_real_rig(flywheel, deviation):
    recording = simulate(Run(DESIGN, 10 * pi, flywheel), CALIBRATION, 1)
    speed = np.gradient(angle_and_lift(recording)[0], recording.time)
    speed = signal.sosfiltfilt(signal.butter(4, 50, fs=5000, output="sos"), speed)[1000:-1000]
    assert speed.mean() == pytest.approx(10 * pi, rel=1e-4)
    assert speed.std() == pytest.approx(deviation, rel=3e-3)


def test_a_seed_always_gives_the_same_recording_and_another_starts_elsewhere():
    first, again, other = (simulate(Run(DESIGN, 30), CALIBRATION, seed) for seed in (5, 5, 6))
    assert np.array_equal([first.encoder, first.lvdt], [again.encoder, again.lvdt])
    assert abs(first.encoder[0] - other.encoder[0]) > 0.05
    assert np.array_equal(first.time, np.arange(15_000) / 5000)


def test_the_random_numbers_come_from_a_hash():
    word = int.from_bytes(hashlib.shake_256(b"cam-test-rig/7/lvdt").digest(8)[4:], "little")
    assert _uniform(7, "lvdt", 2)[1] == (word + 0.5) / 2**32


def test_the_noise_is_normal_and_white():
    noise = _normal(1, "lvdt", 50_000)
    assert stats.kstest(noise, "norm").pvalue > 0.01
    assert abs(np.corrcoef(noise[1:], noise[:-1])[0, 1]) < 0.02


def test_a_follower_that_never_settles_still_moves_without_a_break():
    lift = angle_and_lift(simulate(Run(DESIGN, 150), CALIBRATION, 1, duration=1))[1]
    assert lift.max() > 0.008
    assert np.abs(np.diff(lift)).max() < 5e-4


@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("over", [0.7, 0.999, 1.001, 1.5])
def test_a_student_s_run_is_on_the_design_s_side_of_the_jump_speed_and_no_close_call(law, over):
    for seed in range(3):
        run = plan_run(replace(DESIGN, law=law), over * jump_speed(law=law), seed)
        lift = angle_and_lift(simulate(run, CALIBRATION, seed, duration=0.5))[1]
        overshoot = lift.max() / run.built.lift - 1
        assert 0.024 < overshoot < 0.038 if over > 1 else overshoot < 0.003
        assert 0.08 <= abs(run.built.lift / DESIGN.lift - 1) <= 0.12
        assert 0.07 <= abs(run.built.rise_angle / DESIGN.rise_angle - 1) <= 0.10


def test_a_student_s_cam_fits_in_the_turn_and_in_the_lvdt_s_range():
    design = replace(DESIGN, lift=0.0048, rise_angle=pi)
    runs = [plan_run(design, 20, seed, most_lift=0.005) for seed in range(10)]
    assert all(run.built.lift < 0.0048 and run.built.rise_angle < pi for run in runs)
    assert {run.flywheel_inertia for run in runs} == {0, FLYWHEEL}


@pytest.mark.parametrize(
    ("run", "duration", "name"),
    [
        (Run(DESIGN, 0), 1, "cam_speed"),
        (Run(DESIGN, 30, -1), 1, "flywheel_inertia"),
        (Run(DESIGN, 30), 201, "duration"),
        (Run(DESIGN, 1e4), 3, "cam_speed"),
    ],
)
def test_an_impossible_run_is_refused(run, duration, name):
    with pytest.raises(MechanismError) as caught:
        simulate(run, CALIBRATION, 1, duration=duration)
    assert caught.value.parameters == (name,)
