"""The cam under a follower's mean turn.

A follower can be above its cam but never below it, and it is on the cam while the cam speeds it up.
So the fit starts from that part of the rise, and then takes in whatever else is not clearly in the air.
"""

from dataclasses import dataclass, replace
from math import pi
from math import tau as TURN

import numpy as np

from solvers.motion_laws import LAW_NAMES, find_law
from solvers.rig_recording import Fault, RecordingFault
from solvers.rig_signals import Mask, moving_sum
from solvers.si import Angle, Angles, Array, Length, Lengths

# A gap is smoothed over this angle on each side, and must beat the noise that is left this many times,
_SMOOTHING = np.radians(1.5)
_CLEAR_OF_NOISE = 5
# and the misfit this many times. A cam is not made any better than this share of its lift.
_CLEAR_OF_MISFIT = 2.5
FINEST = 0.002
_TAU = np.linspace(0, 1, 201)


@dataclass(frozen=True, eq=False)
class MeanTurn:
    """One point for each slice of the turn that has samples, in order of angle."""

    angle: Angles
    lift: Lengths
    samples: Array
    lift_noise: Length  # of one sample
    angle_noise: Angle  # of the mean of the turns

    def smoothed(self, values: Array) -> Array:
        return moving_sum(values * self.samples, self._reach) / moving_sum(self.samples, self._reach)

    def noise(self, slope: Array) -> Lengths:
        """Of a smoothed lift."""
        return np.hypot(
            self.lift_noise / np.sqrt(moving_sum(self.samples, self._reach)), self.angle_noise * slope
        )

    @property
    def _reach(self) -> int:
        return round(float(_SMOOTHING) * self.angle.size / TURN)


@dataclass(frozen=True)
class Flank:
    """A move between two levels. A return has its foot at its end, and a negative `angle`."""

    law: str
    foot: Angle
    angle: Angle
    rest: Length
    lift: Length

    def progress(self, angle: Angles) -> Array:
        """τ, within half a turn of the flank's middle."""
        return ((angle - self.foot - self.angle / 2 + pi) % TURN - pi) / self.angle + 0.5

    def position(self, angle: Angles) -> Lengths:
        return self.rest + self.lift * find_law(self.law).position(self.progress(angle))

    def slope(self, angle: Angles) -> Array:
        return self.lift / self.angle * find_law(self.law).velocity(self.progress(angle))

    @property
    def mirrored(self) -> "Flank":
        return replace(self, foot=self.foot + pi + self.angle, angle=-self.angle)


@dataclass(frozen=True, eq=False)
class Fit:
    flank: Flank
    misfit: Length  # the most that neither noise nor flight explains
    flying: Mask  # the points clearly above the cam


@dataclass(frozen=True, eq=False)
class FittedCam:
    rise: Flank
    fall: Flank
    misfit: Length
    flying: Mask

    def position(self, angle: Angles) -> Lengths:
        rising = self._rising(angle)
        position = np.empty_like(angle)
        position[rising], position[~rising] = (
            self.rise.position(angle[rising]),
            self.fall.position(angle[~rising]),
        )
        return position

    def _rising(self, angle: Angles) -> Mask:
        return _rise_side(self.rise, self.fall, angle)


def fit_cam(turn: MeanTurn, law: str) -> FittedCam:
    """With the given law, unless another clearly fits better. Raises RecordingFault."""
    fit = _fit_rise(turn, law)
    if fit.misfit > FINEST / 4 * fit.flank.lift or fit.flying.any():
        others = [_fit_rise(turn, name) for name in LAW_NAMES if name != law]
        best = min(others, key=lambda other: _badness(turn, other))
        if _badness(turn, best) < _badness(turn, fit) / 2:
            fit = best
    rise = fit.flank
    fall = _fit_return(turn, fit)
    rising = _rise_side(rise, fall.flank, turn.angle)
    return FittedCam(
        rise, fall.flank, max(fit.misfit, fall.misfit), np.where(rising, fit.flying, fall.flying)
    )


def fit_law(turn: MeanTurn, cam: FittedCam, law: str) -> Flank:
    """The law's least-squares fit to the rise, between the cam's levels. In flight, the cam stands in."""
    near = _near(turn, cam.rise, cam.fall)
    lift = np.where(_airborne(turn, cam), cam.position(turn.angle), turn.lift)
    start = _through_crossings(turn.angle, lift, replace(cam.rise, law=law), 1)
    return _least_squares(start, turn.angle[near], lift[near], turn.samples[near], steps=12)


def _airborne(turn: MeanTurn, cam: FittedCam) -> Mask:
    """Each run of points above the cam that has a clear gap somewhere."""
    above = turn.smoothed(turn.lift - cam.position(turn.angle)) > 0
    runs = np.cumsum(~above)
    return above & np.isin(runs, runs[cam.flying])


def _badness(turn: MeanTurn, fit: Fit) -> float:
    """A law that needs no flight to explain the lift is the simpler story."""
    return fit.misfit + (FINEST / 2 if fit.flying.any() else FINEST / 8) * fit.flank.lift


def _fit_rise(turn: MeanTurn, law: str) -> Fit:
    rest, top = _levels(turn.lift)
    flank = _through_crossings(turn.angle, turn.lift, Flank(law, 0, 1, rest, top - rest), 1)
    fastest = float(_TAU[find_law(law).velocity(_TAU).argmax()])
    return _fit_flank(turn, flank, flank.mirrored, fastest, free_levels=True)


def _fit_return(turn: MeanTurn, rise: Fit) -> Fit:
    """The mirror of the rise, unless that is plainly not where the follower comes down."""
    mirror = rise.flank.mirrored
    near = ~_rise_side(rise.flank, mirror, turn.angle)
    gap, noise = _gap(turn, mirror)
    allowed = _clearance(mirror, noise, rise.misfit)
    if not (near & (gap < -allowed)).any() and (rise.flying.any() or not (near & (gap > allowed)).any()):
        return Fit(mirror, 0.0, near & (gap > allowed))
    own = _through_crossings(turn.angle, turn.lift, mirror, -1)
    return _fit_flank(turn, own, rise.flank, 0.25, least_misfit=rise.misfit)


def _fit_flank(
    turn: MeanTurn,
    flank: Flank,
    other: Flank,
    sure_until: float,
    *,
    free_levels: bool = False,
    least_misfit: float = 0,
) -> Fit:
    """Contact is taken for granted from the foot up to τ = `sure_until`."""
    near, tau = _near(turn, flank, other), flank.progress(turn.angle)
    sure = near & (tau > 0) & (tau < sure_until)
    if sure.sum() >= 4 and flank.angle > 0:
        flank = _least_squares(flank, turn.angle[sure], turn.lift[sure], turn.samples[sure], steps=4)
    for _ in range(12):
        gap, noise = _gap(turn, flank)
        misfit = max(_misfit(gap, noise, near, sure), least_misfit)
        room = 3 * noise + misfit + FINEST / 10 * flank.lift
        trust = np.where(sure, 1, 1 / (1 + (gap.clip(0) / room) ** 4) ** 2)
        weights = trust * turn.samples / (1 + (noise / room.min()) ** 2)
        flank = _least_squares(
            flank, turn.angle[near], turn.lift[near], weights[near], free_levels=free_levels
        )
    gap, noise = _gap(turn, flank)
    misfit = max(_misfit(gap, noise, near, sure), least_misfit)
    return Fit(flank, misfit, near & (gap > _clearance(flank, noise, misfit)))


def _gap(turn: MeanTurn, flank: Flank) -> tuple[Lengths, Lengths]:
    """The follower's height above the cam, and the noise in it."""
    return turn.smoothed(turn.lift - flank.position(turn.angle)), turn.noise(flank.slope(turn.angle))


def _misfit(gap: Lengths, noise: Lengths, near: Mask, sure: Mask) -> float:
    return float((np.where(sure, np.abs(gap), -gap) - 2.5 * noise)[near].max(initial=0))


def _clearance(flank: Flank, noise: Lengths, misfit: float) -> Lengths:
    return np.maximum(_CLEAR_OF_NOISE * noise + _CLEAR_OF_MISFIT * misfit, FINEST * flank.lift)


def _rise_side(rise: Flank, fall: Flank, angle: Angles) -> Mask:
    """From late in the rest to late in the top dwell, so that each flank has the landing that follows it."""
    top, bottom = _dwells(rise, fall)
    return (angle - rise.foot + 0.3 * bottom) % TURN < 0.3 * bottom + rise.angle + 0.9 * top


def _dwells(rise: Flank, fall: Flank) -> tuple[float, float]:
    middles = (fall.foot + fall.angle / 2 - rise.foot - rise.angle / 2) % TURN
    moves = (rise.angle - fall.angle) / 2
    return max(middles - moves, 0), max(TURN - middles - moves, 0)


def _near(turn: MeanTurn, flank: Flank, other: Flank) -> Mask:
    if flank.angle > 0:
        return _rise_side(flank, other, turn.angle)
    return ~_rise_side(other, flank, turn.angle)


def _levels(lift: Lengths) -> tuple[float, float]:
    """A first guess of the two dwells: the most crowded levels, low down and higher up."""
    ordered = np.sort(lift)
    split = int(np.searchsorted(ordered, ordered[0] + 0.2 * np.ptp(ordered)))
    levels = []
    for part in (ordered[:split], ordered[split:]):
        count = min(max(lift.size // 20, 2), part.size - 1)
        if count < 1:
            raise RecordingFault(Fault.NO_RISE)
        start = int((part[count:] - part[:-count]).argmin())
        levels.append(float(part[start + count // 2]))
    return levels[0], levels[1]


def _through_crossings(angle: Angles, lift: Lengths, flank: Flank, sense: int) -> Flank:
    """The flank that passes a tenth and half of its lift where the follower does, going down from the top."""
    order = (int(lift.argmax()) - sense * np.arange(lift.size)) % lift.size
    behind = (sense * (angle[order[0]] - angle[order])) % TURN
    share = (lift[order] - flank.rest) / flank.lift
    crossings = []
    for level in (0.1, 0.5):
        below = int((share < level).argmax())
        if below == 0:
            raise RecordingFault(Fault.NO_RISE)
        crossings.append(np.interp(level, share[[below, below - 1]], behind[[below, below - 1]]))
    low, half = np.interp([0.1, 0.5], find_law(flank.law).position(_TAU), _TAU)
    length = float(np.clip((crossings[0] - crossings[1]) / (half - low), 0.01, 1.2 * pi))
    foot = float(angle[order[0]] - sense * (crossings[1] + half * length))
    return replace(flank, foot=foot, angle=sense * length)


def _least_squares(
    flank: Flank, angle: Angles, lift: Lengths, weights: Array, *, steps: int = 1, free_levels: bool = False
) -> Flank:
    """Gauss–Newton steps, each kept small, on the foot and the angle, and on the levels if they are free."""
    root = np.sqrt(weights)
    for _ in range(steps):
        tau = flank.progress(angle)
        shape, speed = find_law(flank.law).position(tau), find_law(flank.law).velocity(tau)
        columns = [-speed, -speed * tau, np.ones_like(tau), shape][: 4 if free_levels else 2]
        miss = (lift - flank.rest) / flank.lift - shape
        change = np.zeros(4)
        change[: len(columns)] = np.linalg.lstsq((np.array(columns) * root).T, miss * root, rcond=1e-6)[0]
        shift, stretch, rise, growth = (change / max(1, np.abs(change).max() / 0.2)).tolist()
        flank = Flank(
            flank.law,
            flank.foot + shift * flank.angle,
            flank.angle * (1 + stretch),
            flank.rest + rise * flank.lift,
            flank.lift * (1 + growth),
        )
    return flank
