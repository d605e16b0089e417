"""Compiled stepping of ẍ = f(t, x, ẋ), by Dormand and Prince's adaptive 5(4) scheme.

Importing this loads numba, so a solver keeps its loop in a module of its own, and imports that inside the
function that simulates. A state is the tuple (t, x, ẋ, ẍ), and `model` is whatever f needs, as a tuple:

    @compiled
    def acceleration(t, x, v, model): ...

    @compiled
    def highest(model, end):
        state, size, top = (0.0, 0.0, 0.0, acceleration(0.0, 0.0, 0.0, model)), end / 100, 0.0
        for _ in range(MOST_STEPS):
            after, size = advance(acceleration, model, state, size, end, 1e-9, 1e-8)
            if size == 0:
                break
            top = max(top, position_range(state, after)[1])
            state = after
            if state[0] == end:
                return top
        return nan  # on which the caller raises too_many_steps(...)
"""

from collections.abc import Callable
from typing import TypeVar

from solvers import piecewise
from solvers.compiling import compiled, inlined
from solvers.errors import MechanismError

__all__ = [
    "MOST_STEPS",
    "State",
    "advance",
    "between",
    "compiled",
    "position_range",
    "too_many_steps",
    "turning_point",
    "value_at",
]

# Under a second of work.
MOST_STEPS = 1_000_000
_MOST_TRIES = 60
_MOST_REFINEMENTS = 60

State = tuple[float, float, float, float]
Model = TypeVar("Model")

value_at = compiled(piecewise.value_at)


def too_many_steps(advice: str, *parameters: str) -> MechanismError:
    """The error for a loop that reached MOST_STEPS. `advice` says how to change the `parameters`."""
    return MechanismError(f"the simulation needs more than {MOST_STEPS:,} steps: {advice}", *parameters)


@inlined
def advance(
    acceleration: Callable[[float, float, float, Model], float],
    model: Model,
    state: State,
    size: float,
    end: float,
    position_tolerance: float,
    speed_tolerance: float,
) -> tuple[State, float]:
    """One step of at most `size`, within the absolute tolerances, and the size to try next.

    A step that reaches `end` lands on it exactly. Stop there at each jump of f, and start again with the new
    ẍ. A step on which f gives NaN is tried again shorter; if none succeeds, the size returned is zero.
    """
    t, x, v, a = state
    after, next_size = state, 0.0
    for _ in range(_MOST_TRIES):
        h = min(size, end - t)
        t7 = end if size >= end - t else t + h
        v2 = v + h * a / 5
        a2 = acceleration(t + h / 5, x + h * v / 5, v2, model)
        v3 = v + h * (3 / 40 * a + 9 / 40 * a2)
        a3 = acceleration(t + 0.3 * h, x + h * (3 / 40 * v + 9 / 40 * v2), v3, model)
        v4 = v + h * _fourth(a, a2, a3)
        a4 = acceleration(t + 0.8 * h, x + h * _fourth(v, v2, v3), v4, model)
        v5 = v + h * _fifth(a, a2, a3, a4)
        a5 = acceleration(t + 8 / 9 * h, x + h * _fifth(v, v2, v3, v4), v5, model)
        v6 = v + h * _sixth(a, a2, a3, a4, a5)
        a6 = acceleration(t7, x + h * _sixth(v, v2, v3, v4, v5), v6, model)
        x7, v7 = x + h * _mean(v, v3, v4, v5, v6), v + h * _mean(a, a3, a4, a5, a6)
        a7 = acceleration(t7, x7, v7, model)
        error = h * (
            _error(v, v3, v4, v5, v6, v7) / position_tolerance
            + _error(a, a3, a4, a5, a6, a7) / speed_tolerance
        )
        if error <= 1:
            after = (t7, x7, v7, a7)
            # A step cut short by the end says nothing against the size that was offered.
            next_size = size if h < size else h * min(5.0, 0.85 * (error + 1e-10) ** -0.2)
            break
        size = h * (0.85 * error**-0.2 if error < 1e3 else 0.2)
    return after, next_size


@compiled
def _fourth(k1: float, k2: float, k3: float) -> float:
    return 44 / 45 * k1 - 56 / 15 * k2 + 32 / 9 * k3


@compiled
def _fifth(k1: float, k2: float, k3: float, k4: float) -> float:
    return 19372 / 6561 * k1 - 25360 / 2187 * k2 + 64448 / 6561 * k3 - 212 / 729 * k4


@compiled
def _sixth(k1: float, k2: float, k3: float, k4: float, k5: float) -> float:
    return 9017 / 3168 * k1 - 355 / 33 * k2 + 46732 / 5247 * k3 + 49 / 176 * k4 - 5103 / 18656 * k5


@compiled
def _mean(k1: float, k3: float, k4: float, k5: float, k6: float) -> float:
    return 35 / 384 * k1 + 500 / 1113 * k3 + 125 / 192 * k4 - 2187 / 6784 * k5 + 11 / 84 * k6


@compiled
def _error(k1: float, k3: float, k4: float, k5: float, k6: float, k7: float) -> float:
    return abs(
        71 / 57600 * k1 - 71 / 16695 * k3 + 71 / 1920 * k4 - 17253 / 339200 * k5 + 22 / 525 * k6 - k7 / 40
    )


@compiled
def between(before: State, after: State, time: float) -> State:
    """The state within a step, on the quintic that matches x, ẋ and ẍ at both of its ends."""
    t, x, v, a = before
    h = after[0] - t
    if h == 0:
        return before
    gap = (after[1] - x) / h - v - a * h / 2
    speed_gap = after[2] - v - a * h
    bend = (after[3] - a) * h
    c3 = 10 * gap - 4 * speed_gap + bend / 2
    c4 = -15 * gap + 7 * speed_gap - bend
    c5 = 6 * gap - 3 * speed_gap + bend / 2
    u = (time - t) / h
    return (
        time,
        x + h * u * (v + u * (a * h / 2 + u * (c3 + u * (c4 + u * c5)))),
        v + u * (a * h + u * (3 * c3 + u * (4 * c4 + u * 5 * c5))),
        a + u * (6 * c3 + u * (12 * c4 + u * 20 * c5)) / h,
    )


@compiled
def turning_point(before: State, after: State) -> State:
    """Where ẋ is zero, in a step over which it changes sign: Newton's method, kept inside a bracket."""
    early, late = before[0], after[0]
    close = 1e-9 * (late - early)
    state = between(before, after, (early + late) / 2)
    for _ in range(_MOST_REFINEMENTS):
        if state[2] * after[2] > 0 or state[2] * before[2] < 0:
            late = state[0]
        else:
            early = state[0]
        time = state[0] - state[2] / state[3]
        if not early <= time <= late:
            time = (early + late) / 2
        settled = abs(time - state[0]) <= close
        state = between(before, after, time)
        if settled:
            break
    return state


@compiled
def position_range(before: State, after: State) -> tuple[float, float]:
    """The least and greatest x over a step, with any extreme between its ends."""
    inner = turning_point(before, after)[1] if before[2] * after[2] < 0 else before[1]
    return min(before[1], inner, after[1]), max(before[1], inner, after[1])
