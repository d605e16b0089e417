"""An elastic cam follower, with viscous damping and dry friction in its guide.

    m ẍ + β₁(ẋ − ẏ) + β₂ẋ + k(x − y) + F sgn ẋ = 0

y is the cam's lift and x the follower's. At rest, the follower sticks while |k(y − x) + β₁ẏ| ≤ F.
"""

from dataclasses import dataclass
from math import pi, sqrt

import numpy as np

from solvers.errors import MechanismError, finite_result, require_not_negative, require_positive
from solvers.motion_laws import find_law
from solvers.registry import registered
from solvers.second_order import Bode, SecondOrder
from solvers.si import (
    Accelerations,
    AngularSpeed,
    Array,
    Damping,
    Force,
    Length,
    Lengths,
    Mass,
    Ratio,
    Ratios,
    Speeds,
    Stiffness,
    Time,
    Times,
)
from solvers.thinning import thinned

# Of a step, as a fraction of the deflection expected.
_TOLERANCE = 2e-6
_TIGHTEST = 1e-14
# The tolerances of all the steps together may come to this much of the residual vibration.
_ERROR_BUDGET = 1e-3
_NO_TRACE = np.empty((0, 0))


@dataclass(frozen=True)
class FollowerVibration:
    natural_frequency: AngularSpeed
    damping_ratio: Ratio
    step_overshoot: Ratio
    resonance_gain: Ratio
    max_deflection: Length
    residual_vibration: Length


@dataclass(frozen=True)
class LinearPeaks:
    step_overshoot: Ratio
    resonance_gain: Ratio


@dataclass(frozen=True)
class Deflections:
    max_deflection: Length
    residual_vibration: Length


@dataclass(frozen=True)
class StepResponse:
    time: Times
    position: Ratios


@dataclass(frozen=True)
class Motion:
    """The cam's y and the follower's x. `deflection` is y − x. Time is repeated at a jump."""

    time: Times
    cam_position: Lengths
    cam_speed: Speeds
    cam_acceleration: Accelerations
    position: Lengths
    speed: Speeds
    acceleration: Accelerations
    deflection: Lengths


@finite_result
def solve(
    *,
    law: str,
    mass: Mass,
    stiffness: Stiffness,
    internal_damping: Damping,
    guide_damping: Damping,
    friction_force: Force,
    lift: Length,
    rise_time: Time,
) -> FollowerVibration:
    """The first four answers are for x/y = (β₁s + k)/(ms² + (β₁ + β₂)s + k), which leaves F out.

    >>> follower = solve(law="cycloidal", mass=0.1, stiffness=1000, internal_damping=0.8, guide_damping=0.6,
    ...                  friction_force=0.3, lift=0.01, rise_time=0.1)
    >>> round(follower.damping_ratio, 3), round(follower.max_deflection, 6)
    (0.07, 0.001622)
    """
    system = _linear_model(mass, stiffness, internal_damping, guide_damping)
    peaks = linear_peaks(system.damping_ratio, internal_damping / sqrt(stiffness * mass))
    found = deflections(
        law, mass, stiffness, internal_damping, guide_damping, friction_force, lift, rise_time
    )
    return FollowerVibration(system.natural_frequency, system.damping_ratio, **vars(peaks), **vars(found))


def _linear_model(
    mass: float, stiffness: float, internal_damping: float, guide_damping: float
) -> SecondOrder:
    require_positive(mass=mass, stiffness=stiffness)
    require_not_negative(internal_damping=internal_damping, guide_damping=guide_damping)
    spring = stiffness / mass
    return SecondOrder(internal_damping / mass, spring, (internal_damping + guide_damping) / mass, spring)


@registered
@finite_result
def linear_peaks(damping_ratio: Ratio, lead: Ratio) -> LinearPeaks:
    """Of (λs + 1)/(s² + 2ζs + 1), where s is in units of ωₙ and the `lead` λ is β₁ωₙ/k."""
    require_not_negative(damping_ratio=damping_ratio, lead=lead)
    if damping_ratio == 0:
        raise MechanismError(
            "with no damping at all the gain has no peak, because it grows without limit at resonance: "
            "increase internal_damping or guide_damping",
            "internal_damping",
            "guide_damping",
        )
    system = SecondOrder(lead, 1, 2 * damping_ratio, 1)
    return LinearPeaks(system.overshoot, system.peak_gain)


class _Simulation:
    """The follower in the units of `solvers.follower_stepping`."""

    def __init__(
        self,
        law: str,
        mass: float,
        stiffness: float,
        internal_damping: float,
        guide_damping: float,
        friction_force: float,
        lift: float,
        rise_time: float,
    ) -> None:
        require_positive(mass=mass, stiffness=stiffness, lift=lift, rise_time=rise_time)
        require_not_negative(
            internal_damping=internal_damping, guide_damping=guide_damping, friction_force=friction_force
        )
        self.positions, self.lift, self.rise_time = find_law(law).tables[0], lift, rise_time
        rate = rise_time / mass
        spring, internal, guide = stiffness * rise_time * rate, internal_damping * rate, guide_damping * rate
        friction = friction_force * rise_time * rate / lift
        self.expected = min(1.0, (2 * pi + 2 * guide) / (spring + internal + guide + 1))
        # A trace of friction changes nothing, and would be lost in rounding when the follower stops.
        self.rod = (spring, internal, guide, friction if friction > 1e-12 else 0.0)

    def run(self, tolerance: float, longest_step: float, trace: Array) -> tuple[float, float, int, int]:
        import solvers.follower_stepping as stepping
        import solvers.integration as integration

        # No stable step is longer than a few of the fastest time constant.
        if sqrt(self.rod[0]) + self.rod[1] + self.rod[2] < 2 * integration.MOST_STEPS:
            result = stepping.simulate(
                self.positions, self.rod, tolerance * self.expected, longest_step, trace
            )
            if result[2] < integration.MOST_STEPS:
                return result
        raise integration.too_many_steps(
            "the follower is too quick beside the rise, so increase mass, or reduce stiffness, "
            "the dampings or rise_time",
            *("mass", "stiffness", "internal_damping", "guide_damping", "rise_time"),
        )

    def motion(self, phases: int) -> Motion:
        from solvers.follower_stepping import TRACE_COLUMNS
        from solvers.integration import MOST_STEPS

        # A step fills two rows at most. Memory that is not written to costs nothing.
        trace = np.empty((2 * MOST_STEPS + 32, TRACE_COLUMNS))
        *_, rows = self.run(1e-5, 1 / 100, trace)
        last = np.searchsorted(trace[:rows, 0], phases)
        time, *columns = thinned(trace[: last + 1], 1200).T
        scales = self.lift / self.rise_time ** np.arange(3)[:, None]
        cam, extra = scales * columns[:3], scales * columns[3:]
        return Motion(self.rise_time * time, *cam, *(cam + extra), *-extra[:1])


@registered
def deflections(
    law: str,
    mass: Mass,
    stiffness: Stiffness,
    internal_damping: Damping,
    guide_damping: Damping,
    friction_force: Force,
    lift: Length,
    rise_time: Time,
) -> Deflections:
    """The greatest |y − x| over the rise and a dwell as long, and over that dwell alone, from rest."""
    follower = _Simulation(**locals())
    in_rise, in_dwell, steps, _ = follower.run(_TOLERANCE, 1 / 16, _NO_TRACE)
    # The residual vibration can be far smaller than the deflection, and then needs a closer look.
    needed = _ERROR_BUDGET * in_dwell / (steps * follower.expected)
    if needed < _TOLERANCE:
        in_rise, in_dwell, _, _ = follower.run(max(needed / 5, _TIGHTEST), 1 / 16, _NO_TRACE)
    return Deflections(lift * max(in_rise, in_dwell), lift * in_dwell)


@registered
@finite_result
def rise_and_dwell(
    law: str,
    mass: Mass,
    stiffness: Stiffness,
    internal_damping: Damping,
    guide_damping: Damping,
    friction_force: Force,
    lift: Length,
    rise_time: Time,
) -> Motion:
    """The motion that `deflections` measures."""
    return _Simulation(**locals()).motion(phases=2)


@registered
@finite_result
def whole_turn(
    law: str,
    mass: Mass,
    stiffness: Stiffness,
    internal_damping: Damping,
    guide_damping: Damping,
    friction_force: Force,
    lift: Length,
    rise_time: Time,
) -> Motion:
    """From rest, through rise, dwell, return and rest, which are equally long."""
    return _Simulation(**locals()).motion(phases=4)


@registered
@finite_result
def step_response(
    mass: Mass, stiffness: Stiffness, internal_damping: Damping, guide_damping: Damping
) -> StepResponse:
    """x after a unit step of y, without friction, until it settles or for twelve periods."""
    system = _linear_model(mass, stiffness, internal_damping, guide_damping)
    zeta = system.damping_ratio
    radians = 10 * zeta if zeta > 1 else 24 * pi / max(1.0, 24 * pi * zeta / 6)
    time = np.linspace(0, radians / system.natural_frequency, 401)
    return StepResponse(time, system.step_response(time))


@registered
@finite_result
def bode(mass: Mass, stiffness: Stiffness, internal_damping: Damping, guide_damping: Damping) -> Bode:
    """The frequency response of x/y, without friction."""
    return _linear_model(mass, stiffness, internal_damping, guide_damping).bode()
