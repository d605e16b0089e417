"""Recordings of a simulated cam test rig. The same seed always gives the same recording."""

import hashlib
from dataclasses import dataclass, replace
from math import ceil, inf, pi, sqrt
from math import tau as TURN

import numpy as np

from solvers.cam_test_rig import jump_point
from solvers.errors import MechanismError, require_not_negative, require_positive
from solvers.rig_flight import gap_over
from solvers.rig_recording import SAMPLE_RATE, Calibration, Design, Recording
from solvers.si import Angles, AngularSpeed, Array, Inertia, Length, Lengths, Time, Times

FLYWHEEL = 1.28e-3  # kg·m²
# At 300 rpm the real rig's speed deviates by 2.06 rad/s, and by 1.89 with its flywheel. A given swing of
# energy makes a ripple that goes as 1/(inertia × speed), which settles the shaft's own inertia.
_SHAFT_INERTIA = FLYWHEEL * 1.89 / (2.06 - 1.89)
_ENERGY_SWING = 2.06 * _SHAFT_INERTIA * 10 * pi
_MOST_RIPPLE = 0.1  # of the mean speed
# Slow waves pass through any sound filter alike.
_SECOND_HARMONIC = 0.4

ENCODER_NOISE = 0.001  # V
LVDT_NOISE = 0.004  # V
_DECIMALS = 4
_STEPS = 7200  # in a turn
_MOST_SAMPLES = 1_000_000
_MOST_UNSETTLED_TURNS = 200

# A student's run stays under this share of the jump speed, or else overshoots by these shares of the lift.
CLEARLY_BELOW = 0.85
OVERSHOOTS = (0.025, 0.035)
# The cam is further from its design than any sound analysis is from the cam.
_LIFT_ERRORS = (0.08, 0.12)
_ANGLE_ERRORS = (0.07, 0.10)


@dataclass(frozen=True)
class Run:
    """What is really on the rig."""

    built: Design
    cam_speed: AngularSpeed
    flywheel_inertia: Inertia = 0.0


def plan_run(design: Design, cam_speed: AngularSpeed, seed: int, *, most_lift: Length = inf) -> Run:
    """A student's run: a cam that is off its design in lift and in rise angle, with or without the flywheel.

    The speed is on the side of the jump speed that `cam_speed` is for the design, but never a close call.
    `most_lift` is the LVDT's range: a cam that would pass it is made too low instead.
    """
    require_positive(cam_speed=cam_speed)
    lift, angle, flywheel, pace = _uniform(seed, "run", 4).tolist()
    built = replace(
        design,
        lift=_off(design.lift, _LIFT_ERRORS, lift, most_lift / (1 + OVERSHOOTS[1])),
        rise_angle=_off(design.rise_angle, _ANGLE_ERRORS, angle, pi),
    )
    run = Run(built, cam_speed, FLYWHEEL if flywheel < 0.5 else 0.0)
    jump = jump_speed(built)
    if cam_speed <= jump_speed(design):
        return replace(run, cam_speed=min(0.96 * cam_speed, CLEARLY_BELOW * jump) * (1 - 0.08 * pace))
    wanted = built.lift * (1 + float(np.interp(pace, [0, 1], OVERSHOOTS)))
    slow, fast = CLEARLY_BELOW * jump, 2.5 * jump
    for _ in range(12):
        run = replace(run, cam_speed=(slow + fast) / 2)
        _, _, cam, gap = _turns(run, seed, 1, _STEPS // 4)
        slow, fast = (run.cam_speed, fast) if (cam + gap).max() < wanted else (slow, run.cam_speed)
    return replace(run, cam_speed=fast)


def jump_speed(design: Design) -> AngularSpeed:
    point = jump_point(design.law, design.lift, design.rise_angle, design.preload)
    return sqrt(design.spring_stiffness * (design.preload + point.lift) / (design.mass * point.deceleration))


def speed_deviation(cam_speed: AngularSpeed, flywheel_inertia: Inertia = 0.0) -> AngularSpeed:
    """The standard deviation of the simulated speed.

    >>> round(speed_deviation(10 * pi), 2), round(speed_deviation(10 * pi, FLYWHEEL), 2)
    (2.06, 1.89)
    """
    bare = min(_ENERGY_SWING / (_SHAFT_INERTIA * cam_speed), _MOST_RIPPLE * cam_speed)
    return bare * _SHAFT_INERTIA / (_SHAFT_INERTIA + flywheel_inertia)


def simulate(run: Run, calibration: Calibration, seed: int, *, duration: Time = 3.0) -> Recording:
    """The rig in steady running, from a random cam angle, with the encoder's zero at another."""
    require_positive(cam_speed=run.cam_speed, duration=duration)
    require_not_negative(flywheel_inertia=run.flywheel_inertia)
    if not 1 <= duration * SAMPLE_RATE <= _MOST_SAMPLES:
        raise MechanismError(f"duration must give from 1 to {_MOST_SAMPLES:,} samples", "duration")
    time = np.arange(round(duration * SAMPLE_RATE)) / SAMPLE_RATE
    start, encoder_zero = _uniform(seed, "start", 2).tolist()
    period = TURN / run.cam_speed
    clock = time + start * period
    times, angles, cam, gap = _turns(run, seed, 1, _STEPS)
    if gap[-1] > 0:  # still in the air after a turn, so the turns do not repeat
        turns = ceil(clock[-1] / period)
        if turns > _MOST_UNSETTLED_TURNS:
            raise MechanismError("cam_speed is so high that the follower never settles", "cam_speed")
        times, angles, cam, gap = _turns(run, seed, turns, _STEPS // 2)
    clock %= times[-1]
    angle = (np.interp(clock, times, angles) - TURN * encoder_zero) % TURN
    encoder = calibration.encoder_min_voltage + calibration.encoder_gain * angle
    lvdt = calibration.lvdt_min_voltage + calibration.lvdt_gain * np.interp(clock, times, cam + gap)
    encoder += ENCODER_NOISE * _normal(seed, "encoder", time.size)
    lvdt += LVDT_NOISE * _normal(seed, "lvdt", time.size)
    return Recording(time, encoder.round(_DECIMALS), lvdt.round(_DECIMALS))


def _turns(run: Run, seed: int, turns: int, steps: int) -> tuple[Times, Angles, Lengths, Lengths]:
    """Time, cam angle, the cam's lift and the follower's gap, from the start of a rise."""
    mean, cycle = run.cam_speed, run.built.cycle
    steady = np.linspace(0, turns * TURN, turns * steps + 1)
    first = speed_deviation(mean, run.flywheel_inertia) / mean * sqrt(2 / (1 + _SECOND_HARMONIC**2))
    # The shaft is slowest while the spring is compressed. The second wave stands for the drive's own errors.
    waves = (
        (1, first, (pi - cycle.rise_angle) / 2),
        (2, _SECOND_HARMONIC * first, TURN * _uniform(seed, "ripple", 1)[0]),
    )
    angle, speed, acceleration = steady.copy(), np.full_like(steady, mean), np.zeros_like(steady)
    for order, size, phase in waves:
        angle += size / order * (np.sin(order * steady + phase) - np.sin(phase))
        speed += size * mean * np.cos(order * steady + phase)
        acceleration -= size * order * mean**2 * np.sin(order * steady + phase)
    time, lift, slope = steady / mean, cycle.position(angle), cycle.velocity(angle)
    push = speed**2 * cycle.acceleration(angle) + acceleration * slope
    return time, angle, lift, gap_over(time, lift, speed * slope, push, run.built)


def _off(value: float, errors: tuple[float, float], draw: float, most: float) -> float:
    """The value with an error of either sign, whose share of it is within `errors`."""
    error = value * float(np.interp(2 * draw % 1, [0, 1], errors))
    return value + error if draw > 0.5 and value + error <= most else value - error


def _uniform(seed: int, stream: str, count: int) -> Array:
    """Within (0, 1). From a hash, because no library promises its random stream for ever."""
    digest = hashlib.shake_256(f"cam-test-rig/{seed}/{stream}".encode()).digest(4 * count)
    return (np.frombuffer(digest, dtype="<u4").astype(np.float64) + 0.5) / 2**32


def _normal(seed: int, stream: str, count: int) -> Array:
    """By the Box–Muller transform."""
    radius, direction = _uniform(seed, stream, 2 * count).reshape(count, 2).T
    return np.asarray(np.sqrt(-2 * np.log(radius)) * np.cos(TURN * direction))
