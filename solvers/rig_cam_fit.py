"""The cam under a follower's mean turn.

A follower can be above its cam but never below it, and it is on the cam while the cam speeds it up.
So the fit starts from that part of the rise, and then takes in whatever else is not clearly in the air.
"""

from dataclasses import dataclass, replace
from math import tau as TURN

import numpy as np

from solvers.motion_laws import LAW_NAMES
from solvers.rig_flank import Flank, MeanTurn, fastest_at, least_squares, through_crossings
from solvers.rig_recording import Fault, RecordingFault
from solvers.rig_signals import Mask
from solvers.si import Angles, Length, Lengths

# A gap must beat the noise and the misfit so many times. No cam is made better than this share of its lift.
_CLEAR_OF_NOISE = 5
_CLEAR_OF_MISFIT = 2.5
_FINEST = 0.002
# A dwell keeps within this share of the lift for this long. The top of a flight is rounder.
_FLAT = 0.005
_SHORTEST_DWELL = np.radians(20)
# A follower with no dwell, which every law misses by this share of the lift, is not on its cam.
_WILD = 0.015


@dataclass(frozen=True, eq=False)
class _Fit:
    flank: Flank
    misfit: Length
    flying: Mask


@dataclass(frozen=True, eq=False)
class FittedCam:
    rise: Flank
    fall: Flank
    misfit: Length  # the most that neither noise nor flight explains
    flying: Mask  # the points of the mean turn that are clearly above the cam
    settles: bool = True  # False if flights hide the top dwell, and so the cam's height

    def position(self, angle: Angles) -> Lengths:
        return np.where(
            _rise_side(self.rise, self.fall, angle), self.rise.position(angle), self.fall.position(angle)
        )


def fit_cam(turn: MeanTurn, law: str) -> FittedCam:
    """With the given law, unless another clearly fits better. Raises RecordingFault."""
    cam = _fit_with(turn, law)
    small = _FINEST / 4 * cam.rise.lift
    if cam.misfit < small and not cam.flying.any():
        return cam
    others = sorted((_fit_with(turn, name) for name in LAW_NAMES if name != law), key=lambda fit: fit.misfit)
    if others[0].misfit + small < cam.misfit / 2:
        cam = others[0]
    # A law that does as well without any flight is the simpler story.
    simpler = (
        fit for fit in (cam, *others) if fit.misfit <= 1.5 * cam.misfit + small and not fit.flying.any()
    )
    return next(simpler, cam)


def fit_law(turn: MeanTurn, cam: FittedCam, law: str) -> Flank:
    """The law's least-squares fit to the rise, between the cam's levels. In flight, the cam stands in."""
    near, surface = _rise_side(cam.rise, cam.fall, turn.angle), cam.position(turn.angle)
    above = turn.smoothed(turn.lift - surface) > 0
    runs = np.cumsum(~above)
    lift = np.where(above & np.isin(runs, runs[cam.flying]), surface, turn.lift)
    start = through_crossings(turn.angle, surface, replace(cam.rise, law=law), 1)
    return least_squares(start, turn.angle[near], lift[near], turn.samples[near], steps=12)


def _fit_with(turn: MeanTurn, law: str) -> FittedCam:
    (rest, _), (top, _) = _levels(turn, _SHORTEST_DWELL)
    guess = through_crossings(turn.angle, turn.lift, Flank(law, 0, 1, rest, top - rest), 1)
    rise = _fit_flank(turn, guess, _around_return(turn, guess), fastest_at(law))
    fall = _fit_return(turn, rise)
    flying = np.where(_rise_side(rise.flank, fall.flank, turn.angle), rise.flying, fall.flying)
    cam = FittedCam(rise.flank, fall.flank, max(rise.misfit, fall.misfit), flying)
    # The worse the fit, the longer the dwell that it takes to believe that the follower has landed.
    _, (_, spread) = _levels(turn, _SHORTEST_DWELL * (2 if cam.misfit > _WILD * guess.lift else 1))
    if spread <= _FLAT * guess.lift + 2 * float(np.median(turn.noise(np.zeros(1)))):
        return cam
    under = _tallest_cam_under(turn, law)
    # Without a flight the first fit may just be that of a cam with no top dwell, and is harder to beat.
    to_beat = 2 * cam.misfit + _FINEST / 4 * guess.lift if flying.any() else cam.misfit / 2
    if under.flying.any() and under.misfit < to_beat:
        cam = under
    return replace(cam, settles=not cam.flying.any() and cam.misfit < _WILD * guess.lift)


def _around_return(turn: MeanTurn, rise: Flank) -> Flank:
    """It covers both the mirror of the rise and where the follower comes down, for the rise to keep off."""
    mirror = rise.mirrored
    seen = through_crossings(turn.angle, turn.lift, mirror, -1)
    late = (seen.foot + seen.angle / 2 - mirror.foot - mirror.angle / 2 + TURN / 2) % TURN - TURN / 2
    return replace(mirror, foot=mirror.foot + max(late, 0), angle=mirror.angle - abs(late))


def _tallest_cam_under(turn: MeanTurn, law: str) -> FittedCam:
    """For a follower that flies over its top dwell: the cam is the tallest that it never sinks into."""
    rest = float(np.quantile(turn.smoothed(turn.lift), 0.02))
    reach = float(turn.lift.max()) - rest

    def trial(lift: float) -> FittedCam:
        rise = through_crossings(turn.angle, turn.lift, Flank(law, 0, 1, rest, lift), 1)
        sure = np.abs(rise.progress(turn.angle) / fastest_at(law) - 0.5) < 0.5
        rise = least_squares(rise, turn.angle[sure], turn.lift[sure], turn.samples[sure], steps=2)
        rising = _rise_side(rise, rise.mirrored, turn.angle)
        gap, noise = np.where(rising, _gap(turn, rise), _gap(turn, rise.mirrored))
        misfit = _misfit(gap, noise, np.ones_like(sure), sure)
        return FittedCam(rise, rise.mirrored, misfit, gap > _clearance(rise, noise, misfit))

    bounce = _lowest_bounce(turn.lift - rest, reach)
    lift, step = (0.98 * bounce, 0.004 * bounce) if bounce else (0.65 * reach, 0.07 * reach)
    for _ in range(3):
        cams = [trial(height) for height in lift + step * np.arange(5, -6, -1)]
        good = 1.2 * min(cam.misfit for cam in cams) + _FINEST / 4 * reach
        best = next(cam for cam in cams if cam.misfit <= good)
        lift, step = min(best.rise.lift, reach), step / 5
    return best


def _lowest_bounce(lift: Lengths, reach: float) -> float | None:
    """The level of the deepest dip between two flights over the top dwell."""
    lift = np.roll(lift, -int(lift.argmin()))
    rim = np.minimum(np.maximum.accumulate(lift), np.maximum.accumulate(lift[::-1])[::-1])
    dips = lift[(lift < rim - 0.02 * reach) & (rim > 0.6 * reach) & (lift > 0.3 * reach)]
    return float(dips.min()) if dips.size else None


def _fit_return(turn: MeanTurn, rise: _Fit) -> _Fit:
    """The mirror of the rise, unless that is plainly not where the follower comes down."""
    mirror = rise.flank.mirrored
    near = ~_rise_side(rise.flank, mirror, turn.angle)
    gap, noise = _gap(turn, mirror)
    allowed = _clearance(mirror, noise, rise.misfit)
    above, below = near & (gap > allowed), near & (gap < -allowed)
    if not below.any() and (rise.flying.any() or not above.any()):
        return _Fit(mirror, 0.0, above)
    own = through_crossings(turn.angle, turn.lift, mirror, -1)
    return _fit_flank(turn, own, rise.flank, 0.25, least_misfit=rise.misfit)


def _fit_flank(
    turn: MeanTurn, flank: Flank, other: Flank, sure_until: float, least_misfit: float = 0
) -> _Fit:
    """Contact is taken for granted from the foot up to τ = `sure_until`. Only a rise may move the levels."""
    rising = flank.angle > 0
    near = _rise_side(flank, other, turn.angle) if rising else ~_rise_side(other, flank, turn.angle)
    tau = flank.progress(turn.angle)
    sure = near & (tau > 0) & (tau < sure_until)
    if rising and sure.sum() >= 4:
        flank = least_squares(flank, turn.angle[sure], turn.lift[sure], turn.samples[sure], steps=3)
    for _ in range(10):
        gap, noise = _gap(turn, flank)
        misfit = max(_misfit(gap, noise, near, sure), least_misfit)
        room = 3 * noise + misfit + _FINEST / 10 * flank.lift
        trust = np.where(sure, 1, 1 / (1 + (gap.clip(0) / room) ** 4) ** 2)
        weights = trust * turn.samples / (1 + (noise / room.min()) ** 2)
        flank = least_squares(flank, turn.angle[near], turn.lift[near], weights[near], free_levels=rising)
    gap, noise = _gap(turn, flank)
    misfit = max(_misfit(gap, noise, near, sure), least_misfit)
    return _Fit(flank, misfit, near & (gap > _clearance(flank, noise, misfit)))


def _gap(turn: MeanTurn, flank: Flank) -> tuple[Lengths, Lengths]:
    """The follower's height above the cam, and the noise in it."""
    return turn.smoothed(turn.lift - flank.position(turn.angle)), turn.noise(flank.slope(turn.angle))


def _misfit(gap: Lengths, noise: Lengths, near: Mask, sure: Mask) -> float:
    return float((np.where(sure, np.abs(gap), -gap) - 2.5 * noise)[near].max(initial=0))


def _clearance(flank: Flank, noise: Lengths, misfit: float) -> Lengths:
    return np.maximum(_CLEAR_OF_NOISE * noise + _CLEAR_OF_MISFIT * misfit, _FINEST * flank.lift)


def _rise_side(rise: Flank, fall: Flank, angle: Angles) -> Mask:
    """From late in the rest to late in the top dwell, so that each flank has the landing that follows it."""
    top, bottom = _dwells(rise, fall)
    return (angle - rise.foot + 0.3 * bottom) % TURN < 0.3 * bottom + rise.angle + 0.9 * top


def _dwells(rise: Flank, fall: Flank) -> tuple[float, float]:
    middles = (fall.foot + fall.angle / 2 - rise.foot - rise.angle / 2) % TURN
    moves = (rise.angle - fall.angle) / 2
    return max(middles - moves, 0), max(TURN - middles - moves, 0)


def _levels(turn: MeanTurn, length: float) -> list[tuple[float, float]]:
    """A guess at the two dwells: the most crowded levels, low down and higher up, with their spreads."""
    ordered = np.sort(turn.smoothed(turn.lift))
    split = int(np.searchsorted(ordered, ordered[0] + 0.2 * np.ptp(ordered)))
    levels = []
    for part in (ordered[:split], ordered[split:]):
        count = min(max(round(ordered.size * length / TURN), 2), part.size - 1)
        if count < 1:
            raise RecordingFault(Fault.NO_RISE)
        spreads = part[count:] - part[:-count]
        levels.append((float(part[spreads.argmin() + count // 2]), float(spreads.min())))
    return levels
