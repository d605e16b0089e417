"""The compiled motion of `solvers.indexing_table`.

With n = ω over the synchronous speed, and time θ counted in radians of the input at that speed,

    (1 + jβ′²) dn/dθ = m C(n) − dβ′²n − jβ′β″n²

The input angle α is the independent variable, so that steps end exactly on the law's corners. The unknown is
the lag θ − α, whose slope 1/n − 1 keeps its digits however small the slip is.
"""

from math import exp, nan, pi, sqrt

from solvers.compiled_law import Piece, law_at, piece_of
from solvers.induction_motor import SLIPS, SLOPE_AT_SYNCHRONISM, torque_at_slip
from solvers.integration import MOST_STEPS, State, advance, between, compiled
from solvers.si import Array

# m, d, j, the table's step Ψ, and the index angle.
Drive = tuple[float, float, float, float, float]
# One smooth piece of the law, the drive, and whether the table moves.
Model = tuple[Piece, Drive, bool]
# The least and greatest slip 1 − n, and the greatest size of the table's torque.
Peaks = tuple[float, float, float]

TRACE_COLUMNS = 6
_MOST_SHOTS = 100
_BISECTIONS = 24

_torque = compiled(torque_at_slip)


@compiled
def _table_slopes(angle: float, model: Model) -> tuple[float, float]:
    piece, (_, _, _, step, index_angle), moving = model
    if not moving:
        return 0.0, 0.0
    rate = 1 / index_angle
    _, velocity, acceleration = law_at(piece, angle * rate)
    return step * rate * velocity, step * rate**2 * acceleration


@compiled
def _lag_curvature(angle: float, lag: float, slope: float, model: Model) -> float:
    motor, damping, inertia, _, _ = model[1]
    first, second = _table_slopes(angle, model)
    pace = 1 + slope
    if pace <= 0:
        return nan
    load = first * (damping * first * pace + inertia * second)
    return pace * (load - motor * _torque(slope / pace) * pace**2) / (1 + inertia * first**2)


@compiled
def _observe(state: State, model: Model) -> tuple[float, float, float]:
    """The slip, the table's torque d·β′n + j·d(β′n)/dθ, and the table's speed β′n."""
    _, damping, inertia, _, _ = model[1]
    first, second = _table_slopes(state[0], model)
    n = 1 / (1 + state[2])
    return state[2] * n, damping * first * n + inertia * n * n * (second - first * state[3] * n), first * n


@compiled
def _widen(peaks: Peaks, seen: tuple[float, float, float]) -> Peaks:
    return min(peaks[0], seen[0]), max(peaks[1], seen[0]), max(peaks[2], abs(seen[1]))


@compiled
def _reaching(before: State, after: State, slope: float) -> State:
    """The state at which a step passes that slope."""
    early, late = before[0], after
    for _ in range(_BISECTIONS):
        middle = between(before, after, (early + late[0]) / 2)
        if (middle[2] > slope) == (before[2] > slope):
            early = middle[0]
        else:
            late = middle
    return late


@compiled
def _peaks_within(peaks: Peaks, before: State, after: State, model: Model) -> Peaks:
    """Look at the ends of a step, at the vertex of a parabola through them and its middle, and at any kink.

    The table's torque has a kink wherever the motor's curve has one.
    """
    middle, half = (before[0] + after[0]) / 2, (after[0] - before[0]) / 2
    first, last = _observe(before, model), _observe(after, model)
    centre = _observe(between(before, after, middle), model)
    peaks = _widen(_widen(peaks, first), last)
    for column in range(2):
        vertex = (first[column] - last[column]) / (2 * (first[column] - 2 * centre[column] + last[column]))
        if abs(vertex) < 1:
            peaks = _widen(peaks, _observe(between(before, after, middle + vertex * half), model))
    for kink in SLIPS:
        if kink != 0 and (first[0] - kink) * (last[0] - kink) < 0:
            slope = kink / (1 - kink)
            angle, lag, _, _ = _reaching(before, after, slope)
            state = (angle, lag, slope, _lag_curvature(angle, lag, slope, model))
            peaks = _widen(peaks, _observe(state, model))
    return peaks


@compiled
def _crossing(before: State, after: State, target: float) -> float:
    """The time at which the slope first falls to `target` in a step, or NaN. It may only dip that far."""
    if after[2] > target and before[3] < 0 < after[3]:
        after = between(
            before, after, before[0] + (after[0] - before[0]) * before[3] / (before[3] - after[3])
        )
    if after[2] > target:
        return nan
    angle, lag, _, _ = _reaching(before, after, target)
    return angle + lag


@compiled
def _record(trace: Array, count: int, state: State, model: Model) -> int:
    if count >= len(trace):
        return count
    slip, torque, speed = _observe(state, model)
    for column, value in enumerate((state[0], state[0] + state[1], slip, _torque(slip), torque, speed)):
        trace[count, column] = value
    return count + 1


@compiled
def turn(
    positions: Array,
    drive: Drive,
    angle: float,
    lag: float,
    slope: float,
    tolerance: float,
    target: float,
    trace: Array,
) -> tuple[State, Peaks, float, int, int]:
    """From `angle` to the end of the turn: the last state, the peaks, a time, the steps, and the rows filled.

    For the start-up, give the slope to reach as `target`; the time is when it is reached, or NaN. For the
    peaks, give a `target` of zero. The steps are MOST_STEPS if it failed. A row of `trace` is α, θ, the slip,
    the motor's torque C, and the table's torque and speed. Without room in it, the start-up stops on target.
    """
    rows, index_angle = len(positions), drive[4]
    state, size = (angle, lag, slope, 0.0), angle / 4 if angle else index_angle / 64
    peaks, reached, steps, count = (1.0, -1e300, 0.0), nan, 0, 0
    for row in range(rows + 1):
        piece, tau = piece_of(positions, min(row, rows - 1))
        model, end = (piece, drive, row < rows), index_angle * tau if row < rows else 2 * pi
        # The table's torque has peaks of its own, even where the speed is smooth.
        longest = (index_angle if row < rows else 2 * pi) / (60 if len(trace) else 4 if target else 20)
        state = (state[0], state[1], state[2], _lag_curvature(state[0], state[1], state[2], model))
        count = _record(trace, count, state, model)
        while state[0] < end:
            allowed = tolerance * (1 + state[2] if target else max(1.0, 10 * state[2]))
            size = min(size, longest)
            after, size = advance(_lag_curvature, model, state, size, end, allowed * size, allowed)
            steps += 1
            if size == 0 or steps >= MOST_STEPS:
                return state, peaks, nan, MOST_STEPS, count
            if not target:
                peaks = _peaks_within(peaks, state, after, model)
            elif not reached > 0:
                reached = _crossing(state, after, target)
                if reached > 0 and len(trace) == 0:
                    return after, peaks, reached, steps, count
            state = after
            count = _record(trace, count, state, model)
    return state, peaks, reached, steps, count


@compiled
def first_instant(drive: Drive) -> tuple[float, float, float]:
    """The angle, lag and slope just after rest, where the slope is infinite. The table has not moved yet."""
    motor, damping, inertia, step, index_angle = drive
    unnoticed = 1e-3 * index_angle**2 / (step * sqrt(inertia + damping / motor))
    angle = min(unnoticed, 1e-2 * index_angle, 0.1 / motor)
    n = sqrt(2 * motor * angle)
    return angle, n / motor - angle, 1 / n - 1


@compiled
def time_to_speed(positions: Array, drive: Drive, speed: float, tolerance: float, no_trace: Array) -> float:
    """The time θ from rest to n = `speed`, or NaN past the limit of steps."""
    angle, lag, slope = first_instant(drive)
    steps = 0
    while steps < MOST_STEPS:
        state, _, reached, taken, _ = turn(
            positions, drive, angle, lag, slope, tolerance, 1 / speed - 1, no_trace
        )
        if reached > 0:
            return reached
        angle, lag, slope, steps = 0.0, state[1] + 2 * pi, state[2], steps + taken
    return nan


@compiled
def steady_state(
    positions: Array, drive: Drive, accuracy: float, no_trace: Array
) -> tuple[float, float, Peaks, float]:
    """The slope at α = 0 that a turn brings back, that turn's lag and peaks, and the tolerance used.

    It shoots by secants within a bracket, since a heavy flywheel would take thousands of turns to settle.
    The slope is NaN past the limit of steps.
    """
    motor, damping, inertia, step, index_angle = drive
    first = 2 * step / index_angle
    stiffness = SLOPE_AT_SYNCHRONISM * motor
    ripple = first**2 * (inertia + damping * index_angle) / (2 + stiffness * index_angle)
    # The share of a disturbance that one turn removes. An error in a turn counts 1/recovery times.
    recovery = max(1 - exp(-2 * pi * stiffness), 1e-7)
    tolerance = accuracy * min(ripple, 0.3) * recovery
    # No law is three times as fast as its mean, and the table cannot give back more energy than it had.
    low, high = -sqrt(1 + 3 * inertia * first**2), 1.0
    slip = min(0.04, 0.375 * damping * first**2 * index_angle / (2 * pi * stiffness)) * (1 - recovery)
    last_slip, last_gain, steps = nan, nan, 0
    for _ in range(_MOST_SHOTS):
        slope = slip / (1 - slip)
        state, peaks, _, taken, _ = turn(positions, drive, 0.0, 0.0, slope, tolerance, 0.0, no_trace)
        steps += taken
        if steps >= MOST_STEPS:
            break
        gain = state[2] / (1 + state[2]) - slip
        low, high = (slip, high) if gain > 0 else (low, slip)
        if min(abs(gain), (high - low) * recovery) <= max(3 * tolerance, 1e-15 * abs(slip)):
            return slope, state[1], peaks, tolerance
        secant = (last_gain - gain) / (slip - last_slip)
        last_slip, last_gain = slip, gain
        slip += gain / (secant if secant > 0 else recovery)
        if not low < slip < high:
            slip = (low + high) / 2
    return nan, nan, (nan, nan, nan), tolerance
