"""The compiled stick and slip of `solvers.follower_vibration`.

Time is in rise times and length in lifts. The unknown is the deflection e = x − y, so that the tolerance
applies to it however small it is beside the lift. While the follower slides in the direction s = ±1,

    e″ = −y″ − b₁e′ − b₂(y′ + e′) − Ke − fs
"""

from math import sqrt

from solvers.compiled_law import Piece, law_at, piece_of
from solvers.integration import (
    MOST_STEPS,
    State,
    advance,
    between,
    compiled,
    position_range,
    turning_point,
)
from solvers.si import Array

# K, b₁, b₂, f.
Rod = tuple[float, float, float, float]
# One smooth piece of the law, and τ = offset + rate·t. A dwell has rate zero.
Cam = tuple[Piece, float, float]

TRACE_COLUMNS = 7
_BISECTIONS = 30
_SHORTEST_SLIP = 1e-10


@compiled
def _cam_at(cam: Cam, t: float) -> State:
    piece, offset, rate = cam
    if rate == 0:
        return t, offset, 0.0, 0.0
    position, velocity, acceleration = law_at(piece, offset + rate * t)
    return t, position, rate * velocity, acceleration


@compiled
def _sliding(t: float, e: float, v: float, model: tuple[Cam, Rod, float]) -> float:
    cam, (stiffness, internal, guide, friction), direction = model
    y = _cam_at(cam, t)
    return -y[3] - guide * y[2] - friction * direction - (internal + guide) * v - stiffness * e


@compiled
def _direction_from_rest(rod: Rod, y: State, x: float) -> float:
    """Which way the rod's force moves a follower at rest: zero if friction holds it."""
    force = rod[0] * (y[1] - x) + rod[1] * y[2]
    return 0.0 if abs(force) <= rod[3] else 1.0 if force > 0 else -1.0


@compiled
def _stick(cam: Cam, rod: Rod, x: float, early: float, late: float) -> tuple[State, float]:
    """The cam at `late`, or when the follower breaks away if that is sooner, and which way it then moves."""
    y = _cam_at(cam, late)
    if _direction_from_rest(rod, y, x) != 0:
        for _ in range(_BISECTIONS):
            middle = _cam_at(cam, (early + y[0]) / 2)
            if _direction_from_rest(rod, middle, x) == 0:
                early = middle[0]
            else:
                y = middle
    return y, _direction_from_rest(rod, y, x)


@compiled
def _stop_time(e0: State, y0: State, e1: State, y1: State, direction: float) -> float:
    """When in a step the follower comes to rest, or −1. Its speed may dip through zero and come back."""
    before = (e0[0], 0.0, e0[2] + y0[2], e0[3] + y0[3])
    after = (e1[0], (e1[1] - e0[1]) + (y1[1] - y0[1]), e1[2] + y1[2], e1[3] + y1[3])
    if direction * after[2] > 0 and before[2] != 0 and direction * before[3] < 0 < direction * after[3]:
        slowest = before[0] + (after[0] - before[0]) * before[3] / (before[3] - after[3])
        after = between(before, after, slowest)
    if direction * after[2] > 0:
        return -1.0
    return after[0] if before[2] == 0 else turning_point(before, after)[0]


@compiled
def _slide(
    cam: Cam, rod: Rod, direction: float, e: State, y: State, size: float, end: float, tolerance: float
) -> tuple[State, State, float, bool]:
    """One step, cut short where the follower stops: e, y, the next size, and whether it stopped."""
    speed_tolerance = tolerance * (sqrt(rod[0]) + 1)
    after, size = advance(_sliding, (cam, rod, direction), e, size, end, tolerance, speed_tolerance)
    y_after = _cam_at(cam, after[0])
    stop = _stop_time(e, y, after, y_after, direction) if rod[3] > 0 and size > 0 else -1.0
    if stop < 0:
        return after, y_after, size, False
    if e[2] + y[2] == 0 and stop - e[0] > _SHORTEST_SLIP:
        # The whole slip lies within this step. A shorter one will find the follower moving.
        return e, y, (stop - e[0]) / 4, False
    return between(e, after, stop), _cam_at(cam, stop), size, True


@compiled
def _restart(cam: Cam, rod: Rod, direction: float, y: State, e: float, v: float) -> State:
    if direction == 0:
        return y[0], e, -y[2], -y[3]
    return y[0], e, v, _sliding(y[0], e, v, (cam, rod, direction))


@compiled
def _record(trace: Array, count: int, y: State, e: State) -> int:
    if count >= len(trace):
        return count
    for order in range(4):
        trace[count, order] = y[order]
    for order in range(1, 4):
        trace[count, 3 + order] = e[order]
    return count + 1


@compiled
def _piece(positions: Array, index: int) -> tuple[Cam, float]:
    """The piece at that place in the turn, and when it ends. Each move is followed by a dwell."""
    rows = len(positions)
    returning, place = index > rows, index % (rows + 1)
    piece, end = piece_of(positions, max(0, rows - 1 - place) if returning else min(place, rows - 1))
    if place == rows:
        return ((piece, 0.0, 0.0), 4.0) if returning else ((piece, 1.0, 0.0), 2.0)
    return ((piece, 3.0, -1.0), 3 - piece[0]) if returning else ((piece, 0.0, 1.0), end)


@compiled
def simulate(
    positions: Array, rod: Rod, tolerance: float, longest_step: float, trace: Array
) -> tuple[float, float, int, int]:
    """The greatest |e| over the rise and over the dwell, the steps taken, and the rows of `trace` filled.

    Given room in `trace`, it goes on for the whole turn and records t, y, y′, y″, e, e′, e″. The steps are
    MOST_STEPS if it failed.
    """
    # A force that lasts less than this cannot move the follower.
    glance = min(1 / 64, longest_step, 0.25 / (sqrt(rod[0]) + rod[1] + rod[2]))
    e, size, direction = (0.0, 0.0, 0.0, 0.0), glance, 0.0 if rod[3] > 0 else 1.0
    in_rise, in_dwell, steps, count = 0.0, 0.0, 0, 0
    for index in range(2 * len(positions) + 2):
        cam, end = _piece(positions, index)
        y = _cam_at(cam, e[0])
        e = _restart(cam, rod, direction, y, e[1], e[2])
        count = _record(trace, count, y, e)
        while e[0] < end:
            steps += 1
            if steps >= MOST_STEPS or size == 0:
                return in_rise, in_dwell, MOST_STEPS, count
            before, x = e, e[1] + y[1]
            if direction == 0:
                y, direction = _stick(cam, rod, x, e[0], min(end, e[0] + (glance if cam[2] else 1 / 64)))
                e = _restart(cam, rod, direction, y, x - y[1], -y[2])
                low, high = before[1], e[1]
            else:
                e, y, size, stopped = _slide(
                    cam, rod, direction, e, y, min(size, longest_step), end, tolerance
                )
                low, high = position_range(before, e)
                if stopped:
                    count = _record(trace, count, y, e)
                    direction = _direction_from_rest(rod, y, e[1] + y[1])
                    e = _restart(cam, rod, direction, y, e[1], -y[2])
            count = _record(trace, count, y, e)
            if end <= 1:
                in_rise = max(in_rise, abs(low), abs(high))
            elif end == 2:
                in_dwell = max(in_dwell, abs(low), abs(high))
                # The energy only falls during the dwell, so no swing passes the first.
                if len(trace) == 0 and (before[2] * e[2] <= 0 or e[0] == end):
                    return in_rise, in_dwell, steps, count
    return in_rise, in_dwell, steps, count
