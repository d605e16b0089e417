import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solvers.cam_motion_law import curves, solve
from solvers.errors import MechanismError

seeded = settings(derandomize=True, deadline=None, database=None, max_examples=25)
WORKED = {
    "accel_end": 1 / 3,
    "decel_start": 1 / 3,
    "lift": 0.005,
    "rise_angle": 2,
    "cam_speed": 20,
    "mass": 1,
}
UNEVEN = WORKED | {"accel_end": 0.4, "decel_start": 0.85, "mass": 2.5}


def test_the_worked_variant():
    assert vars(solve(**WORKED)) == pytest.approx(
        {
            "rise_time": 0.1,
            "velocity_coefficient": 2,
            "acceleration_coefficient": 6,
            "deceleration_coefficient": 3,
            "torque_coefficient": 12,
            "peak_speed": 0.1,
            "peak_acceleration": 3,
            "peak_deceleration": 1.5,
            "peak_geometric_acceleration": 0.0075,
            "peak_power": 0.3,
            "peak_torque": 0.015,
        }
    )


def test_a_fast_cam():
    cam = solve(**WORKED | {"rise_angle": 1.0472, "cam_speed": 100})
    found = (cam.rise_time, cam.peak_speed, cam.peak_acceleration, cam.peak_deceleration)
    assert found == pytest.approx((0.010472, 0.9549274, 273.5659, 136.783), rel=1e-6)


@seeded
@given(st.floats(0.001, 0.999), st.floats(0.001, 0.999))
def test_the_peaks_carry_the_follower_through_its_lift_and_stop_it(one, other):
    accel_end, decel_start = sorted([one, other])
    cam = solve(**UNEVEN | {"accel_end": accel_end, "decel_start": decel_start})
    speeding, steady, slowing = 0.1 * np.diff([0, accel_end, decel_start, 1])
    assert cam.peak_acceleration * speeding == pytest.approx(cam.peak_speed)
    assert cam.peak_deceleration * slowing == pytest.approx(cam.peak_speed)
    assert cam.peak_speed * (speeding / 2 + steady + slowing / 2) == pytest.approx(0.005)
    assert cam.peak_power == pytest.approx(2.5 * cam.peak_acceleration * cam.peak_speed)


@pytest.mark.parametrize(
    ("along", "slope", "total"),
    [
        ("time", "speed", "position"),
        ("time", "acceleration", "speed"),
        ("cam_angle", "geometric_speed", "position"),
        ("cam_angle", "geometric_acceleration", "geometric_speed"),
        ("tau", "law_velocity", "law_position"),
    ],
)
def test_each_curve_integrates_to_the_one_before(along, slope, total):
    x, dy, y = (getattr(curves(**UNEVEN), name) for name in (along, slope, total))
    assert np.cumsum(np.diff(x) * (dy[1:] + dy[:-1]) / 2) == pytest.approx(y[1:], abs=1e-9 * y.max())


def test_the_camshafts_work_is_the_followers_kinetic_energy():
    rise = curves(**UNEVEN)
    work = np.cumsum(np.diff(rise.cam_angle) * (rise.torque[1:] + rise.torque[:-1]) / 2)
    assert work == pytest.approx(2.5 * rise.speed[1:] ** 2 / 2, abs=1e-12)


def test_the_peak_power_is_the_driving_one_even_when_braking_is_harder():
    power = curves(**UNEVEN).power
    assert solve(**UNEVEN).peak_power == pytest.approx(power.max())
    assert -power.min() == pytest.approx(power.max() * 0.4 / 0.15)


@pytest.mark.parametrize("solver", [solve, curves])
@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("accel_end", 0),
        ("accel_end", 0.5),
        ("decel_start", 1),
        ("lift", 0),
        ("rise_angle", 0),
        ("rise_angle", 7),
        ("cam_speed", float("nan")),
        ("mass", -1),
    ],
)
def test_an_impossible_cam_names_the_parameter(solver, name, value):
    with pytest.raises(MechanismError, match=name) as refusal:
        solver(**WORKED | {name: value})
    assert name in refusal.value.parameters


def test_an_overflow_is_refused():
    with pytest.raises(MechanismError, match="too large"):
        solve(**WORKED | {"cam_speed": 1e200})
