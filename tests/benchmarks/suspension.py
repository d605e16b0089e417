"""The suspension's bump, against solve_ivp. Both start from a sized shock, and stop at the saddle's peak."""

from math import acos, asin, atan2, cos, hypot, pi, sin

from scipy.integrate import solve_ivp

from exercises.catalog import builtin_exercise
from exercises.definition.drawing import make_variant
from solvers.si import GRAVITY
from solvers.suspension_linkage import Linkage, find_sag
from solvers.suspension_ride import Suspension
from tests.benchmarks.tuning import against_solve_ivp


def plain_solution(suspension, bump_height, bump_time):
    """Scalar `math`, an exact motion ratio, and no work that the answer does not need."""
    links, mass, wheel_sag = suspension.linkage, suspension.mass, suspension.sag.wheel_sag
    a, b, c, d = links.rocker, links.seatstay, links.chainstay, links.pivot_spacing
    arm, mount, swingarm = links.shock_arm, links.shock_mount, links.swingarm
    offset, unloaded = links.rocker_bend - links.shock_mount_angle, links.unloaded_length
    preload, k, beta = suspension.preload_force, suspension.spring_stiffness, suspension.damping_coefficient

    def slope(t, state):
        z, speed = state.tolist()
        phase = 2 * pi * min(t / bump_time, 1)
        wheel = bump_height * (phase - sin(phase)) / (2 * pi)
        wheel_speed = bump_height * (1 - cos(phase)) / bump_time
        theta = asin((wheel_sag + wheel - z) / swingarm)
        bx, bz = c * cos(theta), c * sin(theta) - d
        diagonal = hypot(bx, bz)
        phi = atan2(bz, bx) + acos((a * a + diagonal**2 - b * b) / (2 * a * diagonal))
        stay = atan2(a * sin(phi) - bz, a * cos(phi) - bx)
        turn = c * sin(theta - stay) / (a * sin(phi - stay) * swingarm * cos(theta))
        length = (arm**2 + mount**2 - 2 * arm * mount * cos(phi + offset)) ** 0.5
        i = -arm * mount * sin(phi + offset) * turn / length
        force = preload + k * (unloaded - length) + beta * i * (wheel_speed - speed)
        return speed, force * i / mass - GRAVITY

    def crest(t, state):
        return state[1] if t > bump_time else 1.0

    crest.terminal = True

    def plain(method, tolerance):
        # Speed is scaled by the natural frequency, so that neither tolerance is needlessly tight.
        atol = [tolerance * bump_height, tolerance * bump_height * (suspension.wheel_stiffness / mass) ** 0.5]
        try:
            run = solve_ivp(slope, (0, 60), [0.0, 0.0], method, events=crest, rtol=tolerance, atol=atol)
        except ValueError:  # so loose that a trial step leaves the linkage's reach
            return float("nan")
        return run.y[0, -1]

    return plain


def compare(work, seed):
    values = make_variant(builtin_exercise("bike-suspension"), seed=seed).values
    linkage = Linkage(**{name: values[name] for name in Linkage.__dataclass_fields__})
    sizing = (values[name] for name in ("mass", "wheel_stiffness", "wheel_damping"))
    suspension = Suspension(linkage, find_sag(linkage, values["shock_sag"]), *sizing)
    height, time = values["bump_height"], values["bump_time"]
    return against_solve_ivp(
        work, lambda: suspension.saddle_peak(height, time), plain_solution(suspension, height, time)
    )


def measure():
    return [compare("Suspension bump, worked variant", None), compare("Suspension bump, drawn variant", 1)]
