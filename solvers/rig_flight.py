"""A follower that a spring holds on a cam. The cam can push it, but cannot pull it.

In the air, m ÿ = −k(preload + y): the follower swings about the spring's free length until it meets the cam.
"""

from math import sqrt

import numpy as np

from solvers.rig_recording import Design
from solvers.si import Accelerations, Lengths, Speeds, Times

# The share of its closing speed with which the follower bounces back.
RESTITUTION = 0.2
_FIRST_LOOK = 256


def gap_over(
    time: Times, lift: Lengths, speed: Speeds, acceleration: Accelerations, design: Design
) -> Lengths:
    """The follower's height above a cam that moves as given, at close times. It starts on the cam."""
    frequency = sqrt(design.spring_stiffness / design.mass)
    stretch = design.preload + lift
    pulled = np.flatnonzero(frequency**2 * stretch + acceleration < 0)
    gap = np.zeros_like(time)
    at, rebound = 0, 0.0
    while at < time.size - 1:
        if not rebound:
            later = pulled[np.searchsorted(pulled, at) :]
            if not later.size:
                break
            at = int(later[0])
        height, rate = stretch[at], (speed[at] + rebound) / frequency
        look = _FIRST_LOOK
        while True:
            ahead = slice(at + 1, at + 1 + look)
            phase = frequency * (time[ahead] - time[at])
            above = height * np.cos(phase) + rate * np.sin(phase) - stretch[ahead]
            if (above <= 0).any() or at + look >= time.size:
                break
            look *= 4
        aloft = int((above <= 0).argmax()) if (above <= 0).any() else above.size
        gap[at + 1 : at + 1 + aloft] = above[:aloft]
        at += aloft + 1
        rebound = 0.0
        # A hop shorter than two steps is the end of the bouncing.
        if 2 <= aloft < above.size:
            falling = frequency * (rate * np.cos(phase[aloft]) - height * np.sin(phase[aloft]))
            rebound = RESTITUTION * max(float(speed[at] - falling), 0.0)
    return gap
