"""A linear second-order system in closed form, whether under-, critically or overdamped."""

from dataclasses import dataclass
from math import atan2, atanh, exp, pi, sqrt

import numpy as np
from numpy.typing import ArrayLike, NDArray

from solvers.errors import MechanismError, require_not_negative, require_positive
from solvers.si import Angles, AngularSpeeds, Array, Ratios


@dataclass(frozen=True)
class Bode:
    """`phase` is negative when the output lags."""

    frequency: AngularSpeeds
    gain: Ratios
    decibels: Ratios
    phase: Angles


@dataclass(frozen=True)
class SecondOrder:
    """G(s) = (b1 s + b0)/(s² + a1 s + a0), with b0, a0 > 0 and b1, a1 ≥ 0. Frequencies are in rad/s.

    >>> system = SecondOrder(b1=0, b0=4, a1=2, a0=4)
    >>> system.damping_ratio, round(system.overshoot, 4), round(system.peak_gain, 4)
    (0.5, 0.163, 1.1547)
    """

    b1: float
    b0: float
    a1: float
    a0: float

    def __post_init__(self) -> None:
        require_positive(b0=self.b0, a0=self.a0)
        require_not_negative(b1=self.b1, a1=self.a1)

    @property
    def natural_frequency(self) -> float:
        return sqrt(self.a0)

    @property
    def damping_ratio(self) -> float:
        return self.a1 / (2 * self.natural_frequency)

    @property
    def static_gain(self) -> float:
        return self.b0 / self.a0

    def frequency_response(self, frequency: ArrayLike) -> NDArray[np.complex128]:
        """G(jω). Its angle lies between −π and π/2."""
        s = 1j * np.asarray(frequency, dtype=float)
        denominator = s * s + self.a1 * s + self.a0
        if (denominator == 0).any():
            raise MechanismError("with no damping, the response at the natural frequency grows without limit")
        return np.asarray((self.b1 * s + self.b0) / denominator, dtype=complex)

    def gain(self, frequency: ArrayLike) -> Array:
        return np.asarray(np.abs(self.frequency_response(frequency)))

    def phase_lag(self, frequency: ArrayLike) -> Array:
        """In radians, positive when the output lags."""
        omega = np.asarray(frequency, dtype=float)
        of_poles = np.arctan2(self.a1 * omega, self.a0 - omega**2)
        return np.asarray(of_poles - np.arctan2(self.b1 * omega, self.b0))

    @property
    def peak_frequency(self) -> float:
        """Where the gain is highest: zero if it only falls. d|G|²/dω² = 0 is a quadratic in ω²."""
        lead = (self.b1 / self.b0) ** 2
        rising = lead * self.a0**2 + 2 * self.a0 - self.a1**2
        return sqrt(rising / (1 + sqrt(1 + lead * rising))) if rising > 0 else 0.0

    @property
    def peak_gain(self) -> float:
        if self.a1 == 0:
            raise MechanismError("with no damping the gain has no peak: it grows without limit")
        return float(self.gain(self.peak_frequency))

    def bode(self, decades: float = 1.5, points: int = 301) -> Bode:
        """From `decades` below the natural frequency to as many above, with the peak among the points."""
        # Cubing crowds the points round the resonance. An even count keeps them off it.
        spread = np.linspace(-1, 1, points + points % 2)
        frequency = self.natural_frequency * 10 ** (decades * (spread + 4 * spread**3) / 5)
        if self.a1 > 0 and self.peak_frequency > frequency[0]:
            frequency = np.union1d(frequency, [self.peak_frequency])
        gain = self.gain(frequency)
        return Bode(frequency, gain, 20 * np.log10(gain), -self.phase_lag(frequency))

    def free_response(self, time: ArrayLike, position: float, speed: float) -> Array:
        """The motion with no input, from that position and speed at time zero."""
        t = np.asarray(time, dtype=float)
        decay = self.a1 / 2
        excess = decay**2 - self.a0
        if excess <= 0:
            damped = sqrt(-excess)
            envelope = np.exp(-decay * t)
            even, odd = np.cos(damped * t), t * np.sinc(damped * t / pi)
        else:
            # Written about the slow pole, so that no cosh overflows and no difference cancels.
            split = sqrt(excess)
            envelope = np.exp(-self.a0 / (decay + split) * t)
            fast = np.expm1(-2 * split * t)
            even, odd = 1 + fast / 2, -fast / (2 * split)
        return np.asarray(envelope * (position * even + (speed + decay * position) * odd))

    def step_response(self, time: ArrayLike) -> Array:
        """To a unit step at time zero, from rest. The zero makes it start with the slope b1."""
        return self.static_gain + self.free_response(time, -self.static_gain, self.b1)

    def sine_response(self, time: ArrayLike, frequency: float) -> Array:
        """To sin ωt from time zero, from rest: the transient and the steady oscillation."""
        response = complex(self.frequency_response(frequency))
        steady = (response * np.exp(1j * frequency * np.asarray(time, dtype=float))).imag
        return np.asarray(steady + self.free_response(time, -response.imag, -frequency * response.real))

    @property
    def peak_time(self) -> float | None:
        """When the step response is highest, or None if it never passes its final value."""
        decay = self.a1 / 2
        excess = decay**2 - self.a0
        lead = decay * self.b1 - self.b0
        if excess < 0:
            return atan2(self.b1 * sqrt(-excess), lead) / sqrt(-excess)
        split = sqrt(excess)
        if lead <= self.b1 * split:
            return None
        return atanh(self.b1 * split / lead) / split if split else self.b1 / lead

    @property
    def overshoot(self) -> float:
        """How far the step response passes its final value, as a fraction of it."""
        time = self.peak_time
        if time is None:
            return 0.0
        slope = self.b1 / self.b0
        return exp(-self.a1 * time / 2) * sqrt(max(0.0, 1 - self.a1 * slope + self.a0 * slope**2))
