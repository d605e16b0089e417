"""Each built-in curve as a student works it out, with none of our solvers. Everything is in SI."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from math import pi, sqrt

import numpy as np
from scipy import signal
from scipy.integrate import cumulative_trapezoid, solve_ivp
from scipy.interpolate import CubicSpline

from tests.exercises.catalog.simulating_student import LAWS
from tests.solvers.plain_simulations import MOTOR_SPEEDS, MOTOR_TORQUES, event
from tests.solvers.test_roberts_linkage import integrated as roberts_motion

FINE = np.linspace(0, 1, 20_001)


@dataclass(frozen=True)
class Worked:
    at: Callable
    end: float
    start: float = 0.0
    log: bool = False
    # What it is the derivative of, once and twice, by its own x.
    integrals: tuple[Callable, ...] = ()

    def grid(self, count):
        return (np.geomspace if self.log else np.linspace)(self.start, self.end, count)


@cache
def _tabulated(law):
    return np.array([LAWS[law](tau) for tau in FINE], dtype=float).T


def _move(law, order, size, start, duration, x):
    table = _tabulated(law) if isinstance(law, str) else law
    outside = {"left": 0, "right": float(order == 0)}
    return size / duration**order * np.interp((x - start) / duration, FINE, table[order], **outside)


def _from_acceleration(shape):
    speed = cumulative_trapezoid(shape, FINE, initial=0)
    position = cumulative_trapezoid(speed, FINE, initial=0)
    return np.array([position, speed, shape]) / position[-1]


def _derivatives(motion, end, orders, rate=1.0):
    """`motion(order, x)` is a derivative by x, which grows at this rate."""

    def scaled(order, power):
        return lambda x: rate**power * motion(order, x)

    return {
        name: Worked(
            scaled(order, order), end, integrals=tuple(scaled(n, order) for n in range(order))[::-1][:2]
        )
        for name, order in orders.items()
    }


def drive_torque(v):
    second = v.first_time + v.dwell_time

    def motion(order, t):
        first = _move(v.first_law, order, v.first_angle, 0, v.first_time, t)
        return first + _move(v.second_law, order, v.second_angle, second, v.second_time, t)

    orders = {"position_curve": 0, "speed_curve": 1, "acceleration_curve": 2}
    return _derivatives(motion, second + v.second_time, orders)


def slider_crank(v):
    def y(alpha):
        reach = v.crank * np.cos(alpha) + np.sqrt(v.rod**2 - (v.crank * np.sin(alpha) + v.offset) ** 2)
        return sqrt((v.crank + v.rod) ** 2 - v.offset**2) - reach

    spline = CubicSpline(2 * pi * FINE[::10], y(2 * pi * FINE[::10]), extrapolate="periodic")
    orders = {"displacement_curve": 0, "speed_curve": 1, "acceleration_curve": 2}
    return _derivatives(lambda order, alpha: spline(alpha, order), 2 * pi, orders, v.speed)


def cam_motion_law(v):
    law = _from_acceleration(
        np.select([v.accel_end > FINE, v.decel_start <= FINE], [1 / v.accel_end, -1 / (1 - v.decel_start)])
    )
    duration = v.rise_angle / v.cam_speed

    def motion(order, t):
        return _move(law, order, v.lift, 0, duration, t)

    def torque(alpha):
        return v.mass * motion(1, alpha / v.cam_speed) * motion(2, alpha / v.cam_speed) / v.cam_speed

    curves = _derivatives(motion, duration, {"speed_curve": 1, "acceleration_curve": 2})
    return curves | {"torque_curve": Worked(torque, v.rise_angle)}


def rocker_cam(v):
    half = np.minimum(FINE, 1 - FINE)
    rounded = np.minimum(half / v.sine_fraction, (0.5 - half) / v.cosine_fraction).clip(max=0.5)
    law = _from_acceleration(np.sign(0.5 - FINE) * np.sin(pi * rounded))
    law = np.vstack([law, np.gradient(law[2], FINE)])

    def motion(order, tau):
        return _move(law, order, 1, 0, 1, tau)

    power = Worked(lambda tau: motion(1, tau) * motion(2, tau), 1)
    return _derivatives(motion, 1, {"acceleration_curve": 2, "jerk_curve": 3}) | {"power_curve": power}


def _cam(law, lift, rise, return_start, return_angle):
    def motion(order, alpha):
        alpha = alpha % (2 * pi)
        back = _move(law, order, lift, return_start + return_angle, -return_angle, alpha)
        return _move(law, order, lift, 0, rise, alpha) + back - lift * (order == 0)

    return motion


def cam_synthesis(v):
    speed = 2 * pi / (v.rise_time + v.top_dwell_time + v.return_time + v.rest_time)
    y = _cam(
        v.law, v.lift, speed * v.rise_time, speed * (v.rise_time + v.top_dwell_time), speed * v.return_time
    )

    def curvature(alpha):
        """From the velocity and the acceleration of the roller's centre, as the cam sees them."""
        radius = v.prime_radius + y(0, alpha)
        first, second = y(1, alpha) + 1j * radius, y(2, alpha) - radius + 2j * y(1, alpha)
        return (first.conj() * second).imag / np.abs(first) ** 3

    return {
        "pressure_angle_curve": Worked(lambda a: np.arctan(y(1, a) / (v.prime_radius + y(0, a))), 2 * pi),
        "curvature_curve": Worked(curvature, 2 * pi),
    }


def cam_test_rig(v):
    y = _cam(v.law, v.lift, v.rise_angle, pi, v.rise_angle)
    inertia = _derivatives(y, 2 * pi, {"inertia_force_curve": 2}, v.cam_speed * sqrt(v.mass))

    def contact(alpha):
        return v.spring_stiffness * (v.preload + y(0, alpha)) + v.mass * v.cam_speed**2 * y(2, alpha)

    return inertia | {"contact_force_curve": Worked(contact, 2 * pi)}


def _through(x, y):
    return lambda at: np.interp(at, x, y)


def follower_vibration(v):
    damping, natural = v.internal_damping + v.guide_damping, sqrt(v.stiffness / v.mass)
    system = signal.lti([v.internal_damping, v.stiffness], [v.mass, damping, v.stiffness])
    # Small explicit steps, in which friction takes away speed but cannot reverse it.
    t, x, speed, gaps = 2 * v.rise_time * FINE, 0.0, 0.0, []
    step = float(t[1])
    for y, rate in zip(*(_move(v.law, n, v.lift, 0, v.rise_time, t).tolist() for n in (0, 1)), strict=True):
        gaps.append(y - x)
        speed += step * (v.stiffness * (y - x) + v.internal_damping * rate - damping * speed) / v.mass
        speed -= max(-(drag := step * v.friction_force / v.mass), min(speed, drag))
        x += step * speed
    return {
        "step_curve": Worked(_through(*system.step(T=8 * pi / natural * FINE[::20])), 6 * pi / natural),
        "gain_curve": Worked(lambda w: system.bode(w)[1], 10 * natural, natural / 10, log=True),
        "deflection_curve": Worked(_through(t, gaps), 2 * v.rise_time),
    }


def indexing_table(v):
    tau, drive = v.speed_ratio, v.motor_inertia + v.flywheel_inertia

    def forces(alpha, omega):
        b1, b2 = (_move(v.law, n, 2 * pi / v.stations, 0, v.index_angle, alpha % (2 * pi)) for n in (1, 2))
        motor = v.rated_torque * np.interp(omega / v.synchronous_speed, MOTOR_SPEEDS, MOTOR_TORQUES)
        steady = v.table_damping * b1 * tau * omega + v.table_inertia * b2 * (tau * omega) ** 2
        rate = (motor - tau * b1 * steady) / (drive + v.table_inertia * (tau * b1) ** 2)
        return rate, motor, steady + v.table_inertia * b1 * tau * rate

    def rates(_, state):
        return tau * state[1], forces(*state)[0]

    turn = 2 * pi / (tau * v.synchronous_speed)
    started = event(lambda _, state: state[1] - 0.95 * v.synchronous_speed)
    options = {"rtol": 1e-6, "max_step": turn / 20, "dense_output": True, "events": started}
    settling = 12 * drive * 0.05 * v.synchronous_speed / v.rated_torque
    run = solve_ivp(rates, (0, v.startup_time + settling + 3 * turn), (0, 0), **options)
    t = run.t[-1] * FINE
    alpha, omega = run.sol(t)
    last_turn = 2 * pi * (alpha[-1] // (2 * pi) - 1)

    def steady(which):
        return Worked(lambda a: forces(a, np.interp(last_turn + a % (2 * pi), alpha, omega))[which], 2 * pi)

    startup = Worked(_through(t, omega), run.t_events[0][0])
    return {"startup_curve": startup, "motor_torque_curve": steady(1), "table_torque_curve": steady(2)}


def roberts_linkage(v):
    x, y, _ = roberts_motion(v.rocker, v.coupler, v.stem, v.pivot_spacing, v.crank, v.rod)[:, ::20]
    angle = np.arccos(-v.crank / (2 * v.rod)) + 2 * pi * FINE[::20]
    height = CubicSpline(angle, y - y[0], extrapolate="periodic")
    orders = {"vertical_speed_curve": 1, "vertical_acceleration_curve": 2}
    path = Worked(_through(np.sort(x), y[x.argsort()] - y[0]), x.max(), x.min())
    return _derivatives(lambda order, t: height(t, order), 2 * pi, orders) | {"path_curve": path}


def bike_suspension(v):
    h = v.travel * np.linspace(-0.2, 1.2, 281)
    pb = v.chainstay * np.exp(1j * np.arcsin(h / (v.chainstay + v.hub_overhang))) - 1j * v.pivot_spacing
    angle = np.angle(pb) + np.arccos((v.rocker**2 + abs(pb) ** 2 - v.seatstay**2) / (2 * v.rocker * abs(pb)))
    length = abs(
        v.shock_arm * np.exp(1j * (angle + v.rocker_bend)) - v.shock_mount * np.exp(1j * v.shock_mount_angle)
    )
    w = CubicSpline(h, np.interp(0, h, length) - length)
    natural, zeta = v.natural_frequency, v.damping_ratio
    # As the student carries them from the numeric questions.
    k, beta, sag = (
        float(f"{value:.4g}") for value in (v.spring_stiffness, v.damping_coefficient, v.wheel_sag)
    )

    def motion(t, state):
        rise = sag + _move("cycloidal", 0, v.bump_height, 0, v.bump_time, t) - state[0]
        rate, i = _move("cycloidal", 1, v.bump_height, 0, v.bump_time, t) - state[1], w(rise, 1)
        force = v.mass * 9.81 / w(sag, 1) + k * (w(rise) - w(sag)) + beta * i * rate
        return state[1], force * i / v.mass - 9.81

    run = solve_ivp(
        motion, (0, 8 / natural), [0, 0], rtol=1e-6, atol=1e-9, dense_output=True, first_step=1e-3
    )
    system = signal.lti([2 * zeta * natural, natural**2], [1, 2 * zeta * natural, natural**2])
    return {
        "motion_ratio_curve": Worked(lambda at: w(at, 1), v.travel, integrals=(w,)),
        "bump_curve": Worked(lambda t: run.sol(t.clip(0))[0], 2 * pi / natural),
        "transmissibility_curve": Worked(
            lambda at: abs(system.freqresp(at)[1]), 10 * natural, natural / 10, log=True
        ),
    }


WORKINGS = {
    work.__name__.replace("_", "-"): work
    for work in (
        *(drive_torque, slider_crank, bike_suspension, cam_motion_law, rocker_cam, cam_synthesis),
        *(follower_vibration, indexing_table, cam_test_rig, roberts_linkage),
    )
}
