"""The cam's angle and speed, from the encoder's sawtooth."""

from dataclasses import dataclass
from itertools import pairwise
from math import floor, pi, sqrt
from math import tau as TURN

import numpy as np

from solvers.rig_recording import Calibration, Fault, Finding, Oddity, RecordingFault
from solvers.rig_signals import Mask, low_pass, moving_sum, noise_of, running_median
from solvers.si import Angle, Angles, AngularSpeed, AngularSpeeds, Array, Times

CUTOFF = 10  # times the turning frequency
FEWEST_SAMPLES_A_TURN = 40
# The rest are shares of a turn. A gap up to this long is bridged; a longer one splits the recording.
_BRIDGED = 1 / 30
# The filter has not settled this near an end.
_EDGE = 0.15
# A recording of one turn stops a sample or so short of it.
_WHOLE = 0.97


@dataclass(frozen=True, eq=False)
class Shaft:
    """The angle is low-passed, and grows from the encoder's zero. The speed is NaN where it is unknown."""

    angle: Angles
    speed: AngularSpeeds
    settled: Mask  # away from the ends and from gaps
    mean_speed: AngularSpeed
    speed_deviation: AngularSpeed
    angle_noise: Angle  # what the filter leaves
    findings: tuple[Finding, ...]


def track_shaft(time: Times, volts: Array, calibration: Calibration) -> Shaft:
    """Raises RecordingFault."""
    if time.size < FEWEST_SAMPLES_A_TURN:
        raise RecordingFault(Fault.TOO_FEW, time.size)
    steps = np.diff(time)
    step = float(np.median(steps))
    regular = steps < 1.5 * step
    findings = [Finding(Oddity.GAPS, int((~regular).sum()))] if not regular.all() else []
    span = _span(volts, calibration, regular)
    if span != TURN * calibration.encoder_gain:
        findings.append(Finding(Oddity.OTHER_SPAN, span))
    phase = (volts - calibration.encoder_min_voltage) * (TURN / span)
    advance = _advance(phase, regular)
    if advance < 0:
        findings.append(Finding(Oddity.BACKWARDS))
        phase, advance = -phase, -advance
    _check_sawtooth(volts, advance)
    rough_speed = advance / float(steps[regular].mean())
    angle, noise, strays = _unwrapped(time, phase, rough_speed, TURN / advance)
    if strays:
        findings.append(Finding(Oddity.SPIKES, strays))
    if (turns := float(angle[-1] - angle[0]) / TURN) < _WHOLE:
        raise RecordingFault(Fault.TOO_SHORT, turns)
    # Across a gap of a turn or more, the turns cannot be counted.
    parts = _stretches(time, TURN / rough_speed)
    parts = [part for part in parts if np.ptp(angle[part]) >= _WHOLE * TURN] or [slice(None)]
    speeds = [_mean_speed(time[part], angle[part]) for part in parts]
    mean_speed = float(np.average(speeds, weights=[np.ptp(time[part]) for part in parts]))
    if (spread := _unsteadiness(time, angle)) > 0.1:
        findings.append(Finding(Oddity.UNSTEADY, spread))
    smooth, speed, settled, counted = _filtered(time, angle, step, mean_speed)
    if not counted.any():
        raise RecordingFault(Fault.PART_UNSEEN, mean_speed * float(steps.max()))
    left = noise * sqrt(min(2 * CUTOFF * advance / TURN, 1))
    return Shaft(smooth, speed, settled, mean_speed, float(speed[counted].std()), left, tuple(findings))


def _span(volts: Array, calibration: Calibration, regular: Mask) -> float:
    """The calibrated span, unless the sawtooth clearly falls by another, which would jolt each turn."""
    calibrated = TURN * calibration.encoder_gain
    low, high = np.quantile(volts, [0.002, 0.998])
    noise = noise_of(volts)
    if high - low <= max(12 * noise, 0.02 * calibrated):
        raise RecordingFault(Fault.DEAD_ENCODER)
    for level in (volts.max(), volts.min()):
        flat = volts == level
        if 0.02 + 2 / np.unique(volts[:20_000]).size < (flat[1:] & flat[:-1]).mean() and _beside_fall(
            volts, flat
        ):
            raise RecordingFault(Fault.CLIPPED_ENCODER, float(level))
    # A fall may take a few samples. The climb meanwhile is that of as many samples before and after.
    lag = 6
    climbs = volts[lag:] - volts[:-lag]
    falls = np.flatnonzero(np.abs(np.diff(volts)) > 0.3 * (high - low)) - lag // 2
    falls = falls[(falls >= lag) & (falls < climbs.size - lag)]
    falls = falls[moving_sum(~regular, 2 * lag)[falls + lag // 2] == 0]
    sizes = np.abs(climbs[falls] - (climbs[falls - lag] + climbs[falls + lag]) / 2)
    sizes = sizes[sizes > 0.8 * (high - low)]
    if not sizes.size:
        return calibrated
    seen = float(np.median(sizes))
    doubt = 0.002 * calibrated + 8 * noise / sqrt(sizes.size) + 0.1 * float(np.median(np.abs(climbs)))
    return seen if abs(seen - calibrated) > doubt else calibrated


def _beside_fall(volts: Array, flat: Mask) -> bool:
    """A shaft at a standstill is flat too, but not each time that the sawtooth falls."""
    falls = np.flatnonzero(np.abs(np.diff(volts)) > 0.5 * np.ptp(volts))
    return bool(falls.size and (flat[falls] | flat[falls + 1]).mean() > 0.5)


def _advance(phase: Array, regular: Mask) -> float:
    """The mean angle from one sample to the next. As a mean of directions, it does not see the falls."""
    steps = np.diff(phase)[regular]
    return float(np.arctan2(np.sin(steps).sum(), np.cos(steps).sum()))


def _check_sawtooth(volts: Array, advance: float) -> None:
    """A sawtooth nearly always goes the same way."""
    lag = int(np.clip(0.05 * TURN / max(abs(advance), 1e-9), 1, volts.size // 4))
    changes = np.sign(volts[lag:] - volts[:-lag])
    if advance == 0 or abs(changes.sum()) < 0.45 * np.abs(changes).sum():
        raise RecordingFault(Fault.DEAD_ENCODER)
    if TURN / abs(advance) < FEWEST_SAMPLES_A_TURN - 0.5:
        raise RecordingFault(Fault.TOO_COARSE, TURN / abs(advance))


def _unwrapped(time: Times, phase: Array, speed: float, samples_a_turn: float) -> tuple[Angles, float, int]:
    """The angle, its noise, and how many stray samples were replaced.

    Only the slow lead over a steady turning is unwrapped, so that a gap or a stray sample costs no turn.
    """
    steady = speed * (time - time[0])
    lead = phase - steady
    reach = int(np.clip(samples_a_turn / 40, 3, time.size))
    guide = np.unwrap(np.arctan2(moving_sum(np.sin(lead), reach), moving_sum(np.cos(lead), reach)))
    lead = guide + (lead - guide + pi) % TURN - pi
    noise = noise_of(lead)
    usual = running_median(lead, 4)
    stray = np.abs(lead - usual) > 6 * noise + max(0.02, TURN / samples_a_turn)
    # The lead may well differ on the two sides of a gap.
    stray &= moving_sum(np.diff(steady, prepend=0) > _BRIDGED * TURN + TURN / samples_a_turn, 4) == 0
    # A sample caught in the sawtooth's fall is nothing to report.
    falls = np.cos(phase) > 0.95
    unexplained = stray & (moving_sum(falls & ~stray, 4) == 0)
    return steady + np.where(stray, usual, lead), noise, int(unexplained.sum())


def _stretches(time: Times, longest_gap: float) -> list[slice]:
    """The runs of samples between longer gaps, but for those of only a few samples."""
    breaks = np.flatnonzero(np.diff(time) > longest_gap) + 1
    return [
        slice(start, end) for start, end in pairwise([0, *breaks.tolist(), time.size]) if end - start >= 8
    ]


def _mean_speed(time: Times, angle: Angles) -> float:
    """Over whole turns, in which the ripple cancels."""
    covered = float(angle[-1] - angle[0])
    whole = min(TURN * max(floor(covered / TURN), 1), covered)
    starts = angle[0] + np.linspace(0, covered - whole, 50)
    rising = np.maximum.accumulate(angle)
    return whole / float((np.interp(starts + whole, rising, time) - np.interp(starts, rising, time)).mean())


def _unsteadiness(time: Times, angle: Angles) -> float:
    marks = np.linspace(angle[0], angle[-1] - TURN, 200)
    rising = np.maximum.accumulate(angle)
    speeds = 1 / (np.interp(marks + TURN, rising, time) - np.interp(marks, rising, time))
    return float(np.ptp(speeds) / speeds.mean())


def _filtered(
    time: Times, angle: Angles, step: float, mean_speed: float
) -> tuple[Angles, AngularSpeeds, Mask, Mask]:
    """The angle and the speed; where they have settled; and the samples that count in the deviation."""
    period = TURN / mean_speed
    smooth, speed = angle.copy(), np.full(time.size, np.nan)
    settled, counted = np.zeros((2, time.size), dtype=bool)
    for part in _stretches(time, max(_BRIDGED * period, 2.5 * step)):
        since = time[part] - time[part.start]
        length = float(since[-1])
        if length < 2 * _EDGE * period:
            continue
        even = np.linspace(0, length, min(round(length / step) + 1, 2 * since.size))
        lead = np.interp(even, since, angle[part] - mean_speed * since)
        lead = low_pass(lead, CUTOFF * float(even[1]) / period)
        smooth[part] = np.interp(since, even, lead) + mean_speed * since
        speed[part] = np.interp(since, even, np.gradient(lead, even[1])) + mean_speed
        from_middle = np.abs(since - length / 2) / period
        settled[part] = from_middle < length / period / 2 - _EDGE
        counted[part] = from_middle <= max(floor(length / period - 2 * _EDGE), 1) / 2
    return smooth, speed, settled, counted
