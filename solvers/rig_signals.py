"""Filters and checks for sampled signals. In numpy alone, because scipy.signal takes a second to load."""

from dataclasses import dataclass
from math import ceil, log2, sqrt

import numpy as np
from numpy.typing import NDArray

from solvers.si import Array

Mask = NDArray[np.bool_]


def noise_of(values: Array) -> float:
    """The standard deviation of white noise on a smooth signal, from its third differences.

    The largest fifth of them is left out, for jumps and spikes. The rest of a normal law averages 0.56 σ.
    """
    sizes = np.abs(np.diff(values, 3))
    kept = int(0.8 * sizes.size)
    return float(np.partition(sizes, kept)[:kept].mean() / (0.5592 * sqrt(20))) if kept else 0.0


def wave_share(values: Array, angle: Array) -> float:
    """The share of a signal's variance that is one wave in each turn: over 0.8 for this rig's lift."""
    centred = values - values.mean()
    power = float((centred**2).sum())
    wave = (centred * np.cos(angle)).sum() ** 2 + (centred * np.sin(angle)).sum() ** 2
    return float(2 * wave / (values.size * power)) if power else 0.0


def moving_sum(values: Array | Mask, reach: int) -> Array:
    """Over `reach` samples on each side, or as many as there are.

    >>> moving_sum(np.array([1.0, 2, 3, 4]), 1)
    array([3., 6., 9., 7.])
    """
    totals = np.pad(values, (reach + 1, reach)).cumsum(dtype=np.float64)
    return np.asarray(totals[2 * reach + 1 :] - totals[: -2 * reach - 1])


def running_median(values: Array, reach: int) -> Array:
    """It leaves a steady slope as it is, and takes out up to `reach` stray samples in a row."""
    windows = np.lib.stride_tricks.sliding_window_view(np.pad(values, reach, mode="reflect"), 2 * reach + 1)
    return np.partition(windows, reach)[:, reach].copy()


def periodic_low_pass(values: Array, cutoff: float, derivative: int = 0, *, order: int = 4) -> Array:
    """A Butterworth filter run both ways, on one period of a signal.

    The cutoff is in cycles per sample, and the derivative is per sample.
    """
    frequency = np.fft.rfftfreq(values.size)
    gain = (2j * np.pi * frequency) ** derivative / (1 + (frequency / cutoff) ** (2 * order))
    return np.fft.irfft(np.fft.rfft(values) * gain, values.size)


def low_pass(values: Array, cutoff: float) -> Array:
    """The same filter on a signal that ends. It is mirrored about its ends, which keeps their slopes."""
    lead = ceil(6 / cutoff)
    needed = values.size + 2 * lead
    block = 2 ** max(int(log2(needed)) - 3, 0)  # lengths with small factors transform quickly
    padded = np.pad(values, (lead, lead + -needed % block), mode="reflect", reflect_type="odd")
    return periodic_low_pass(padded, cutoff)[lead : lead + values.size]


@dataclass(frozen=True)
class Plateau:
    level: float
    share: float  # of all the samples


def clipping(values: Array) -> Plateau | None:
    """A signal is clipped if it runs into its highest or lowest value at speed, and leaves it at speed.

    A dwell without noise is just as flat, but the follower reaches it, or leaves it, gently.
    """
    steps = np.abs(np.diff(values))
    fastest = float(np.quantile(steps, 0.95))
    found = []
    for level in (float(values.max()), float(values.min())):
        flat = values == level
        held = flat[:-2] & flat[1:-1] & flat[2:]
        arrivals = np.flatnonzero(held[2:] & ~flat[1:-3] & ~flat[:-4])
        departures = np.flatnonzero(held[:-2] & ~flat[3:-1] & ~flat[4:]) + 3
        if not (arrivals.size and departures.size):
            continue
        speed = min(np.median(steps[arrivals]), np.median(steps[departures]))
        gentle = max(0.1, 5 * fastest / np.ptp(values)) * fastest
        if speed > gentle + 3 * noise_of(values[~flat]):
            found.append(Plateau(level, float(flat.mean())))
    return max(found, key=lambda plateau: plateau.share, default=None)
