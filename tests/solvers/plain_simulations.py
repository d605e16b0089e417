"""The follower and the indexing table as a student would give them to solve_ivp, with none of our solvers.

A law is a function of τ that gives Y, Y′ and Y″.
"""

from itertools import count
from math import cos, nan, pi, sin

import numpy as np
from scipy.integrate import solve_ivp

# A run at too loose a tolerance can chatter, or never settle. It then gives NaN.
MOST_RESTARTS = 100
MOTOR_SPEEDS = np.array([0, 0.6, 0.7, 0.8, 0.9, 0.95, 1, 1.05])
MOTOR_TORQUES = np.array([1, 1, 1.05, 1.1, 1.05, 1, 0, -1])


def cycloidal(tau):
    return tau - sin(2 * pi * tau) / (2 * pi), 1 - cos(2 * pi * tau), 2 * pi * sin(2 * pi * tau)


def event(function, direction=0, terminal=False):
    function.direction, function.terminal = direction, terminal
    return function


def follower(
    method, rtol, *, law, mass, stiffness, internal_damping, guide_damping, friction_force, lift, rise_time
):
    """The greatest deflection and the residual vibration. Events find each stop and each extreme."""

    def cam(t):
        if t >= rise_time:
            return lift, 0.0
        y, slope, _ = law(t / rise_time)
        return lift * y, lift * slope / rise_time

    def push(t, x):
        y, speed = cam(t)
        return stiffness * (y - x) + internal_damping * speed

    def sliding(t, state):
        x, v = state
        return v, (push(t, x) - (internal_damping + guide_damping) * v - sense * friction_force) / mass

    t, x, v, seen = 0.0, 0.0, 0.0, []
    sense, restarts = 0 if friction_force else 1, count()
    for end in (rise_time, 2 * rise_time):
        while t < end:
            if next(restarts) > MOST_RESTARTS:
                return nan, nan
            if sense == 0:
                t, sense = break_away(lambda t, x=x: push(t, x), friction_force, t, end, rise_time)
            else:
                events = [lambda t, state: cam(t)[1] - state[1]]
                if friction_force:
                    # The offset keeps a slip that starts from rest from counting as a stop.
                    events.append(event(lambda t, state, s=sense: s * state[1] + 1e-14, -1, terminal=True))
                atol = [1e-2 * rtol * lift, 1e-2 * rtol * lift / rise_time]
                run = solve_ivp(sliding, (t, end), (x, v), method, events=events, rtol=rtol, atol=atol)
                seen += [(at, state[0]) for at, state in zip(run.t_events[0], run.y_events[0], strict=True)]
                t, (x, v) = run.t[-1], run.y[:, -1]
                if run.status == 1:
                    v, sense = 0.0, np.sign(push(t, x)) * (abs(push(t, x)) > friction_force)
            seen.append((t, x))
    gaps = [(at, abs(cam(at)[0] - x)) for at, x in seen]
    return max(gap for _, gap in gaps), max(gap for at, gap in gaps if at >= rise_time)


def break_away(push, friction, t, end, rise_time):
    """When a stuck follower starts to move, and which way."""
    while t < end <= rise_time:
        late = min(end, t + rise_time / 200)
        if abs(push(late)) > friction:
            for _ in range(40):
                middle = (t + late) / 2
                t, late = (t, middle) if abs(push(middle)) > friction else (middle, late)
            return late, np.sign(push(late))
        t = late
    return end, 0


def indexing_table(
    method,
    rtol,
    *,
    law,
    stations,
    index_angle,
    table_inertia,
    flywheel_inertia,
    motor_inertia,
    speed_ratio,
    table_damping,
    synchronous_speed,
    rated_torque,
    samples=300,
):
    """Start-up time, cycle time, irregularity and both peak torques: turn after turn, until they repeat."""
    step, tau = 2 * pi / stations, speed_ratio

    def slopes(alpha):
        if alpha >= index_angle:
            return 0.0, 0.0
        _, first, second = law(alpha / index_angle)
        return step * first / index_angle, step * second / index_angle**2

    def motor(omega):
        return rated_torque * np.interp(omega / synchronous_speed, MOTOR_SPEEDS, MOTOR_TORQUES)

    def rates(t, state):
        alpha, omega = state
        b1, b2 = slopes(alpha)
        load = tau * b1 * (table_damping * b1 * tau * omega + table_inertia * b2 * (tau * omega) ** 2)
        inertia = motor_inertia + flywheel_inertia + table_inertia * (tau * b1) ** 2
        return tau * omega, (motor(omega) - load) / inertia

    def table_torque(alpha, omega):
        b1, b2 = slopes(alpha)
        acceleration = b2 * (tau * omega) ** 2 + b1 * tau * rates(0, (alpha, omega))[1]
        return abs(table_damping * b1 * tau * omega + table_inertia * acceleration)

    events = [
        event(lambda t, state: state[0] - 2 * pi, terminal=True),
        lambda t, state: state[1] - 0.95 * synchronous_speed,
    ]
    t, omega, started = 0.0, 0.0, []
    for _ in range(MOST_RESTARTS):
        run = solve_ivp(
            rates, (t, t + 1e6), (0, omega), method, events=events, dense_output=True, rtol=rtol, atol=rtol
        )
        started += list(run.t_events[1])
        settled = abs(run.y[1, -1] - omega) <= max(rtol * omega, min(1e-5, 1e3 * rtol) * np.ptp(run.y[1]))
        if settled:
            break
        t, omega = run.t[-1], run.y[1, -1]
    if not (settled and started):
        return (nan,) * 5
    cycle_time, index_end = run.t[-1] - t, np.interp(1.02 * index_angle, run.y[0], run.t)
    angles, speeds = run.sol(np.linspace(t, index_end, samples))
    irregularity = np.ptp(speeds) * tau * cycle_time / (2 * pi)
    return started[0], cycle_time, irregularity, motor(speeds).max(), max(map(table_torque, angles, speeds))
