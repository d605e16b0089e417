"""What a recording of the cam test rig shows. The cam angle counts from the start of the rise."""

from dataclasses import dataclass
from math import pi, sqrt
from math import tau as TURN

import numpy as np
from numpy.typing import NDArray

from solvers.rig_cam_fit import FittedCam, fit_cam, fit_law
from solvers.rig_flank import MeanTurn
from solvers.rig_recording import Calibration, Design, Fault, Finding, Oddity, Recording, RecordingFault
from solvers.rig_shaft import Shaft, track_shaft
from solvers.rig_signals import clipping, moving_sum, noise_of, periodic_low_pass, running_median, wave_share
from solvers.si import (
    Accelerations,
    Angle,
    Angles,
    AngularSpeed,
    AngularSpeeds,
    Array,
    Forces,
    Length,
    Lengths,
    Speeds,
    Times,
)

_SLICES = 720
_WIDEST_HOLE = np.radians(15)
# The follower's speed and acceleration keep waves down to this share of the rise.
_SHORTEST_WAVE = 1 / 8


@dataclass(frozen=True, eq=False)
class Samples:
    """A value for each sample. The angle is unwrapped, and the lift counts from the rest."""

    time: Times
    cam_angle: Angles
    cam_speed: AngularSpeeds
    lift: Lengths


@dataclass(frozen=True, eq=False)
class TurnCurves:
    """One turn of the follower. The contact force is the inertia force less the reversed spring force."""

    cam_angle: Angles
    lift: Lengths
    speed: Speeds
    acceleration: Accelerations
    inertia_force: Forces
    reversed_spring_force: Forces


@dataclass(frozen=True, eq=False)
class Analysis:
    mean_speed: AngularSpeed
    speed_deviation: AngularSpeed
    measured_lift: Length
    measured_rise_angle: Angle
    profile_error: Length
    separation_seen: bool

    samples: Samples
    measured: TurnCurves  # the mean turn
    designed: TurnCurves  # the design, turning steadily at the mean speed
    gap: Lengths  # the mean turn less the fitted cam
    best_law: str
    findings: tuple[Finding, ...]


def analyse(recording: Recording, calibration: Calibration, design: Design) -> Analysis:
    """The design gives the law to fit and the curves to compare with. Raises RecordingFault."""
    shaft = track_shaft(recording.time, recording.encoder, calibration)
    lift, noise, findings = _lift(recording, calibration)
    turn = _mean_turn(shaft, lift, noise)
    cam = fit_cam(turn, design.law)
    _check_cam(cam, turn)
    rise = fit_law(turn, cam, design.law)
    angle = np.linspace(0, TURN, _SLICES + 1)
    fitted = cam.position(angle + rise.foot) - rise.rest
    # Filling in along the cam, and not along chords, keeps a coarse recording's corners round.
    gap = np.interp(angle + rise.foot, turn.angle, turn.lift - cam.position(turn.angle), period=TURN)
    measured = _measured(
        angle, fitted + gap, _speed_over_a_turn(shaft, angle + rise.foot), rise.angle, design
    )
    designed = _designed(angle, shaft.mean_speed, design)
    cam_angle = shaft.angle - rise.foot
    return Analysis(
        mean_speed=shaft.mean_speed,
        speed_deviation=shaft.speed_deviation,
        measured_lift=rise.lift,
        measured_rise_angle=rise.angle,
        profile_error=sqrt(np.mean((measured.lift - designed.lift)[:-1] ** 2)),
        separation_seen=bool(cam.flying.any())
        or not cam.settles
        or _flies_in_some_turns(shaft, lift, noise, cam),
        samples=Samples(
            recording.time, cam_angle - TURN * (cam_angle[0] // TURN), shaft.speed, lift - rise.rest
        ),
        measured=measured,
        designed=designed,
        gap=gap,
        best_law=cam.rise.law,
        findings=_merged([*shaft.findings, *findings, *_cam_findings(cam, design)]),
    )


def _lift(recording: Recording, calibration: Calibration) -> tuple[Lengths, float, list[Finding]]:
    """The calibrated lift without its spikes, and its noise."""
    findings = []
    if plateau := clipping(recording.lvdt):
        if plateau.share > 0.2 or plateau.level < np.median(recording.lvdt):
            raise RecordingFault(Fault.CLIPPED_LVDT, plateau.level)
        findings.append(Finding(Oddity.CLIPPED_PEAKS, plateau.level))
    lift = (recording.lvdt - calibration.lvdt_min_voltage) / calibration.lvdt_gain
    usual, noise = running_median(lift, 2), noise_of(lift)
    stray = np.abs(lift - usual) > 6 * noise + 2 * np.quantile(np.abs(np.diff(usual)), 0.95)
    if stray.any():
        findings.append(Finding(Oddity.SPIKES, int(stray.sum())))
    return np.where(stray, usual, lift), noise, findings


def _slices(angle: Angles) -> NDArray[np.intp]:
    return np.floor(angle * (_SLICES / TURN)).astype(np.intp) % _SLICES


def _mean_turn(shaft: Shaft, lift: Lengths, noise: float) -> MeanTurn:
    slices = _slices(shaft.angle)
    samples = np.bincount(slices, minlength=_SLICES).astype(float)
    seen = samples > 0
    within = shaft.angle * (_SLICES / TURN) % 1
    offsets, lifts = (np.bincount(slices, values, _SLICES) / samples.clip(1) for values in (within, lift))
    angle = ((np.arange(_SLICES) + offsets) * (TURN / _SLICES))[seen]
    if (hole := float(np.diff(angle, append=angle[0] + TURN).max())) > _WIDEST_HOLE:
        raise RecordingFault(Fault.PART_UNSEEN, hole)
    if np.ptp(lifts[seen]) <= max(8 * noise, 1e-9) or np.var(lift - lifts[slices]) > 0.3 * np.var(lift):
        raise RecordingFault(Fault.DEAD_LVDT)
    if wave_share(lift, shaft.angle) < 0.4:
        raise RecordingFault(Fault.NO_RISE)
    turns = max(float(np.diff(shaft.angle).clip(0, _WIDEST_HOLE).sum()) / TURN, 1)
    return MeanTurn(angle, lifts[seen], samples[seen], noise, shaft.angle_noise / sqrt(turns))


def _check_cam(cam: FittedCam, turn: MeanTurn) -> None:
    if cam.misfit > 0.3 * cam.rise.lift:
        raise RecordingFault(Fault.NO_RISE)
    if (np.abs(cam.rise.progress(turn.angle) - 0.5) < 0.5).sum() < 6:
        raise RecordingFault(Fault.TOO_COARSE, turn.angle.size)


def _flies_in_some_turns(shaft: Shaft, lift: Lengths, noise: float, cam: FittedCam) -> bool:
    """A flight in a few turns of many is lost in their mean. Drift, unlike flight, goes below the cam too."""
    angle = np.linspace(0, TURN, 10 * _SLICES + 1)
    position = cam.position(angle)
    steepest = float(np.abs(np.gradient(position, angle)).max())
    gap = lift - np.interp(shaft.angle % TURN, angle, position)
    gap = (moving_sum(gap, 3) / 7)[shaft.settled]
    clear = 0.01 * cam.rise.lift + 3 * noise + 6 * steepest * shaft.angle_noise
    return bool(gap.size and np.sort(gap)[-min(5, gap.size)] > clear - 3 * gap.min(initial=0))


def _speed_over_a_turn(shaft: Shaft, angle: Angles) -> AngularSpeeds:
    known = np.isfinite(shaft.speed)
    slices = _slices(shaft.angle[known])
    samples = np.bincount(slices, minlength=_SLICES)
    seen = np.flatnonzero(samples)
    speeds = np.bincount(slices, shaft.speed[known], _SLICES)[seen] / samples[seen]
    return np.interp(angle, (seen + 0.5) * (TURN / _SLICES), speeds, period=TURN)


def _measured(
    angle: Angles, lift: Lengths, cam_speed: AngularSpeeds, rise_angle: float, design: Design
) -> TurnCurves:
    """d/dt = ω d/dα, with the cam's speed at each angle. A steeper filter would ring at each landing."""
    step = float(angle[1])

    def filtered(values: Array, wave: float, derivative: int) -> Array:
        return (
            np.resize(periodic_low_pass(values[:-1], step / wave, derivative, order=2), angle.size)
            / step**derivative
        )

    slope, bend = (filtered(lift, _SHORTEST_WAVE * rise_angle, order) for order in (1, 2))
    omega, omega_slope = (filtered(cam_speed, TURN / 10, order) for order in (0, 1))
    return _curves(angle, lift, omega * slope, omega**2 * bend + omega * omega_slope * slope, design)


def _designed(angle: Angles, speed: float, design: Design) -> TurnCurves:
    cycle = design.cycle
    return _curves(
        angle,
        cycle.position(angle),
        speed * cycle.velocity(angle),
        speed**2 * cycle.acceleration(angle),
        design,
    )


def _curves(
    angle: Angles, lift: Lengths, speed: Speeds, acceleration: Accelerations, design: Design
) -> TurnCurves:
    spring = design.spring_stiffness * (design.preload + lift)
    return TurnCurves(angle, lift, speed, acceleration, design.mass * acceleration, -spring)


def _cam_findings(cam: FittedCam, design: Design) -> list[Finding]:
    rise, fall = cam.rise, cam.fall
    start = (fall.foot + fall.angle - rise.foot) % TURN
    candidates = [
        (rise.law != design.law, Finding(Oddity.OTHER_LAW)),
        (
            max(abs(start - pi), abs(fall.angle + rise.angle)) > 0.1 * rise.angle,
            Finding(Oddity.OTHER_RETURN, start),
        ),
        (cam.misfit > 0.01 * rise.lift, Finding(Oddity.POOR_FIT, cam.misfit)),
        (not cam.settles, Finding(Oddity.UNSETTLED)),
    ]
    return [finding for holds, finding in candidates if holds]


def _merged(findings: list[Finding]) -> tuple[Finding, ...]:
    """Both channels' spikes are one finding."""
    amounts: dict[Oddity, float] = {}
    for finding in findings:
        amounts[finding.oddity] = amounts.get(finding.oddity, 0) + finding.amount
    return tuple(Finding(oddity, amount) for oddity, amount in amounts.items())
