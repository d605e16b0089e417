"""The compiled loop that takes a suspension over a bump. Importing this loads numba."""

from math import cos, inf, nan, pi, sin, sqrt
from typing import NamedTuple

from solvers.integration import MOST_STEPS, State, advance, between, compiled, position_range
from solvers.si import GRAVITY, Array

# Of the bump's height, for each step.
_TOLERANCE = 3e-6
# With at least this many steps, the cycloid can be interpolated within each about as closely.
_CLIMB_STEPS = 6
# In time constants. Longer steps would miss a turn, or never let a heavy damper's error die away.
_LONGEST_STEP = 1.5


class Model(NamedTuple):
    """Forces are for each unit of sprung mass, and `rate` is the natural frequency."""

    rocker: float
    seatstay: float
    chainstay: float
    pivot_spacing: float
    swingarm: float
    # The shock's length squared is shock_squares − 2 PA · anchor.
    shock_squares: float
    anchor_x: float
    anchor_z: float
    unloaded_length: float
    travel: float
    wheel_sag: float
    preload: float
    stiffness: float
    damping: float
    rate: float
    bump_height: float
    bump_time: float


@compiled
def shock(rise: float, model: Model) -> tuple[float, float]:
    """The w and i of `Linkage.at`, for one position and with no angles, which would take most of the time."""
    sine = rise * (1 / model.swingarm)  # a division by a constant need not wait for `rise`
    cosine = sqrt(1 - sine * sine)
    bx, bz = model.chainstay * cosine, model.chainstay * sine - model.pivot_spacing
    diagonal_squared = model.chainstay**2 + model.pivot_spacing * (
        model.pivot_spacing - 2 * model.chainstay * sine
    )
    inverse = 1 / diagonal_squared
    # The dot and cross products of PB with PA.
    along = (model.rocker**2 - model.seatstay**2 + diagonal_squared) / 2
    across = sqrt(model.rocker**2 * diagonal_squared - along * along)
    ax, az = (along * bx - across * bz) * inverse, (along * bz + across * bx) * inverse
    # A and B move equally along the seatstay.
    turn = model.chainstay * ((az - bz) * cosine - (ax - bx) * sine) / (model.swingarm * cosine * across)
    length = sqrt(model.shock_squares - 2 * (ax * model.anchor_x + az * model.anchor_z))
    return model.unloaded_length - length, turn * (ax * model.anchor_z - az * model.anchor_x) / length


@compiled
def _wheel(time: float, model: Model) -> tuple[float, float, float]:
    if time >= model.bump_time:
        return model.bump_height, 0.0, 0.0
    pace = 2 * pi / model.bump_time
    phase, radius = pace * time, model.bump_height / (2 * pi)
    sine = sin(phase)
    return radius * (phase - sine), radius * pace * (1 - cos(phase)), radius * pace * pace * sine


@compiled
def _acceleration(time: float, saddle: float, speed: float, model: Model) -> float:
    wheel, wheel_speed, _ = _wheel(time, model)
    compression, ratio = shock(model.wheel_sag + wheel - saddle, model)
    force = model.preload + model.stiffness * compression + model.damping * ratio * (wheel_speed - speed)
    return force * ratio - GRAVITY


@compiled
def _hub(saddle: State, model: Model) -> State:
    """The state of h that goes with a state of z."""
    wheel, speed, acceleration = _wheel(saddle[0], model)
    return saddle[0], model.wheel_sag + wheel - saddle[1], speed - saddle[2], acceleration - saddle[3]


@compiled
def _potential(rise: float, model: Model) -> float:
    compression = shock(rise, model)[0]
    return (model.preload + model.stiffness * compression / 2) * compression - GRAVITY * rise


@compiled
def ride(values: tuple[float, ...], times: Array, saddle: Array) -> tuple[float, float, float]:
    """The highest z, and the least and greatest h. It also fills `saddle` with z at the rising `times`.

    `values` are the fields of Model: a plain tuple passes from Python faster. The run ends when h leaves the
    travel. The highest z is NaN if the steps run out.

    Once the wheel is still, energy can only fall, so the mass never again passes a point where it has turned.
    The run ends when, both above and below, it has turned or lacks the energy to go further than before.
    """
    model = Model(*values)
    fastest_rate = model.rate + model.damping * shock(model.wheel_sag, model)[1] ** 2
    position_tolerance = _TOLERANCE * model.bump_height
    speed_tolerance = position_tolerance * fastest_rate
    state = (0.0, 0.0, 0.0, _acceleration(0.0, 0.0, 0.0, model))
    hub = _hub(state, model)
    peak, least, most = 0.0, model.wheel_sag, model.wheel_sag
    size, sampled, crested, dipped = model.bump_time, 0, False, False
    for _ in range(MOST_STEPS):
        climbing = state[0] < model.bump_time
        size = min(size, model.bump_time / _CLIMB_STEPS if climbing else _LONGEST_STEP / fastest_rate)
        end = model.bump_time if climbing else inf
        after, size = advance(_acceleration, model, state, size, end, position_tolerance, speed_tolerance)
        if size == 0:
            break
        hub_after = _hub(after, model)
        low, high = position_range(hub, hub_after)
        peak, least, most = max(peak, position_range(state, after)[1]), min(least, low), max(most, high)
        if least < 0 or most > model.travel:
            return peak, least, most
        while sampled < times.size and times[sampled] <= after[0]:
            saddle[sampled] = between(state, after, times[sampled])[1]
            sampled += 1
        if not climbing:
            crested |= state[2] >= 0 > after[2]
            dipped |= state[2] <= 0 < after[2]
            at_rest = abs(after[3]) + fastest_rate * abs(after[2]) < position_tolerance * model.rate**2
            trapped = crested and dipped
            if after[2] < 0 and not trapped:
                energy = after[2] ** 2 / 2 + _potential(hub_after[1], model)
                at_peak = model.wheel_sag + model.bump_height - peak
                trapped = energy < _potential(most, model) and (
                    crested or energy < _potential(at_peak, model)
                )
            if (at_rest or trapped) and sampled == times.size:
                return peak, least, most
        state, hub = after, hub_after
    return nan, least, most
