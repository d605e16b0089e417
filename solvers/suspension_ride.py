"""A suspension with its spring and damper, carrying a mass over a bump. The model is the nonlinear one."""

from cmath import rect
from dataclasses import dataclass
from functools import cached_property
from math import isnan, sqrt

import numpy as np

from solvers.errors import MechanismError, require_not_negative, require_positive
from solvers.si import GRAVITY, Array
from solvers.suspension_linkage import Linkage, Sag

_NO_TIMES = np.empty(0)


@dataclass(frozen=True)
class Suspension:
    """The shock pushes with F₀ + k w + β ẇ, sized to give this stiffness and damping at the wheel, at sag:

    F i = m g        k i² + F di/dh = wheel stiffness        F₀ = F − k w        β i² = wheel damping
    """

    linkage: Linkage
    sag: Sag
    mass: float
    wheel_stiffness: float
    wheel_damping: float

    def __post_init__(self) -> None:
        require_positive(mass=self.mass, wheel_stiffness=self.wheel_stiffness)
        require_not_negative(wheel_damping=self.wheel_damping)
        if not self.spring_stiffness > 0:
            raise MechanismError(
                "the linkage alone is too stiff, so the spring's stiffness would not be positive: "
                "increase natural_frequency",
                "natural_frequency",
            )
        if not self.preload_force > 0:
            raise MechanismError(
                "the spring is too stiff to sag this far, so the preload would not be positive: "
                "reduce shock_sag or natural_frequency",
                "shock_sag",
                "natural_frequency",
            )

    @property
    def sag_force(self) -> float:
        return self.mass * GRAVITY / self.sag.motion_ratio

    @property
    def spring_stiffness(self) -> float:
        return (self.wheel_stiffness - self.sag_force * self.sag.ratio_slope) / self.sag.motion_ratio**2

    @property
    def preload_force(self) -> float:
        return self.sag_force - self.spring_stiffness * self.sag.shock_sag

    @property
    def damping_coefficient(self) -> float:
        return self.wheel_damping / self.sag.motion_ratio**2

    def saddle_peak(self, bump_height: float, bump_time: float) -> float:
        """The highest z, when from rest at sag the wheel rises cycloidally to z_w = `bump_height` and stays:

        m z̈ = (F₀ + k w) i + β i² ḣ − m g        h = wheel sag + z_w − z
        """
        return self._ride(bump_height, bump_time, _NO_TIMES, _NO_TIMES)

    def saddle_rise(self, bump_height: float, bump_time: float, times: Array) -> Array:
        """The z of that motion at `times`, which rise from zero."""
        saddle = np.empty(times.size)
        self._ride(bump_height, bump_time, np.array(times, dtype=float), saddle)
        return saddle

    def _ride(self, bump_height: float, bump_time: float, times: Array, saddle: Array) -> float:
        import solvers.suspension_stepping as stepping

        require_positive(bump_height=bump_height, bump_time=bump_time)
        peak, least, most = stepping.ride((*self._model, float(bump_height), float(bump_time)), times, saddle)
        if most > self.linkage.travel > self.sag.wheel_sag + bump_height:
            raise MechanismError(
                "the suspension bottoms out on the bump, which fits its travel, because the spring is too "
                "soft: increase natural_frequency, or reduce bump_height",
                "natural_frequency",
                "bump_height",
            )
        if most > self.linkage.travel:
            raise MechanismError(
                "the suspension bottoms out on the bump: reduce bump_height or shock_sag, or increase travel",
                "bump_height",
                "shock_sag",
                "travel",
            )
        if least < 0:
            raise MechanismError(
                "the suspension tops out as it rebounds from the bump: "
                "reduce bump_height, or increase shock_sag or damping_ratio",
                "bump_height",
                "shock_sag",
                "damping_ratio",
            )
        if isnan(peak):
            from solvers.integration import too_many_steps

            raise too_many_steps(
                "reduce bump_time or damping_ratio, or increase bump_height",
                "bump_time",
                "damping_ratio",
                "bump_height",
            )
        return peak

    @cached_property
    def _model(self) -> tuple[float, ...]:
        """The fields of `suspension_stepping.Model`, up to the bump's."""
        links = self.linkage
        anchor = rect(
            links.shock_mount * links.shock_arm / links.rocker, links.shock_mount_angle - links.rocker_bend
        )
        values = (
            *(links.rocker, links.seatstay, links.chainstay, links.pivot_spacing, links.swingarm),
            *(links.shock_arm**2 + links.shock_mount**2, anchor.real, anchor.imag, links.unloaded_length),
            *(links.travel, self.sag.wheel_sag),
            *(
                each / self.mass
                for each in (self.preload_force, self.spring_stiffness, self.damping_coefficient)
            ),
            sqrt(self.wheel_stiffness / self.mass),
        )
        return tuple(map(float, values))
