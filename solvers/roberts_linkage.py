"""Roberts' straight-line linkage, with a crank and a rod that drive its tracing tip.

Points are complex numbers x + jy, with y up and the origin midway between the rockers' pivots. The crank's
pivot is on the right; the linkage is symmetric, so the answers are the same with it on the left.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from math import pi

import numpy as np

from solvers.errors import MechanismError, finite_result, require_positive
from solvers.extremes import maximum, minimum
from solvers.four_bar import Points
from solvers.registry import registered
from solvers.roberts_coupler import Poses, Swing
from solvers.si import Accelerations, Angle, Array, Length, Lengths, Ratio, Speeds, Times

BAR_LENGTH = 0.175
CRANK_SPEED = 1.0

_LINKS, _JOINTS = 6, 7
_GUIDES = 3
_GRID = np.linspace(0.0, 1.0, 129)
_ZOOMS = 2
_NEWTON_STEPS = 4


@dataclass(frozen=True)
class RobertsLinkage:
    mobility_with_guides: Ratio
    mobility: Ratio
    stroke: Length
    straightness_error: Length
    max_coupler_tilt: Angle


@dataclass(frozen=True)
class Travel:
    stroke: Length
    straightness_error: Length
    max_coupler_tilt: Angle


@dataclass(frozen=True)
class Positions:
    """The fixed points, and the moving ones at each crank angle. Derivatives are by the crank angle."""

    crank_pivot: complex
    crank_pin: Points
    left_joint: Points
    right_joint: Points
    left_end: Points
    right_end: Points
    tilt: Array
    tip: Points
    tip_first: Points
    tip_second: Points


@dataclass(frozen=True)
class Turn:
    """`tip_rise` is from the central position. An end's error is positive above its best-fit line."""

    time: Times
    tip_x: Lengths
    tip_y: Lengths
    tip_rise: Lengths
    vertical_speed: Speeds
    vertical_acceleration: Accelerations
    left_end_x: Lengths
    left_end_y: Lengths
    left_end_error: Lengths
    right_end_x: Lengths
    right_end_y: Lengths
    right_end_error: Lengths


class _Drive:
    """The part of the coupler's swing that a turn of the crank covers."""

    def __init__(self, swing: Swing, crank: float, rod: float) -> None:
        require_positive(crank=crank, rod=rod)
        if rod <= crank:
            raise MechanismError(
                "the crank cannot turn right round, because the rod is no longer than the crank: "
                "increase rod, or reduce crank",
                "rod",
                "crank",
            )
        self._at, self._crank, self._rod = swing.at, crank, rod
        central = swing.at(np.zeros(1))
        self.crank_pivot = complex(rod, central.tip[0].imag)
        # With the pivots closer together than the coupler's joints, a long stem swings against the coupler.
        rightwards = 1 if central.tip_first[0].real > 0 else -1
        self._nearest = self._lean_reaching(swing, -crank, rightwards)
        self._furthest = self._lean_reaching(swing, crank, -rightwards)
        self._low, self._high = sorted((self._nearest, self._furthest))
        self._table_angles, self._table_leans = self._tabulate_turn(rightwards)

    def _lean_reaching(self, swing: Swing, change: float, side: int) -> float:
        """Where the tip has first moved away from the crank's pivot by `change`, leaning to the side ±1."""

        def scan(start: float, end: float) -> tuple[Array, Array]:
            """Leans and the share of the change made, until the tip gets there or turns back."""
            lean = start + (end - start) * _GRID
            progress = (np.abs(swing.at(lean).tip - self.crank_pivot) - self._rod) / change
            stops = np.flatnonzero((progress[1:] >= 1) | (np.diff(progress) <= 0))
            count = stops[0] + 2 if stops.size else _GRID.size
            return lean[:count], progress[:count]

        lean, progress = scan(0, side * swing.most_lean)
        while progress[-2] < progress[-1] < 1 and swing.extend():
            lean, progress = scan(lean[-2], side * swing.most_lean)
        # Going back two steps catches a tip that gets there and turns back between samples.
        for _ in range(_ZOOMS):
            lean, progress = scan(lean[-3:][0], lean[-1])
        if progress[-1] < 1:
            raise self._locked()
        return float(np.interp(1, progress[-2:], lean[-2:]))

    def _tabulate_turn(self, rightwards: int) -> tuple[Array, Array]:
        """Crank angles over a turn, and the lean at each, from the triangle of crank, rod and tip."""
        phase = np.linspace(0, 2 * pi, 2 * _GRID.size - 1)
        lean = self._furthest + (self._nearest - self._furthest) * (1 + np.cos(phase)) / 2
        coupler = self._at(lean)
        reach = self.crank_pivot - coupler.tip
        cosine = (self._rod**2 - self._crank**2 - np.abs(reach) ** 2) / (2 * self._crank * np.abs(reach))
        angle = np.unwrap(np.angle(reach)) + np.where(phase < pi, 1, -1) * np.arccos(cosine.clip(-1, 1))
        # The rod drives the tip only while it is not square to the tip's path.
        if not (rightwards * _dot(reach + self._crank * np.exp(1j * angle), coupler.tip_first) > 0).all():
            raise self._locked()
        return angle, lean

    def driven(self, crank_angle: Array) -> tuple[Points, Poses, Points, Points]:
        """The crank pin, the coupler, and the tip's two derivatives by the crank angle."""
        crank = self._crank * np.exp(1j * crank_angle)
        pin = self.crank_pivot + crank
        lean = np.interp(crank_angle, self._table_angles, self._table_leans, period=2 * pi)
        coupler = self._at(lean)
        for _ in range(_NEWTON_STEPS):
            rod = coupler.tip - pin
            lean -= (np.abs(rod) ** 2 - self._rod**2) / (2 * _dot(rod, coupler.tip_first))
            coupler = self._at(lean.clip(self._low, self._high))
        # The rod keeps its length: rod·rod′ = 0, and rod·rod″ = −rod′·rod′.
        rod = coupler.tip - pin
        lever = _dot(rod, coupler.tip_first)
        lean_first = _dot(rod, 1j * crank) / lever
        tip_first, bending = coupler.tip_first * lean_first, coupler.tip_second * lean_first**2
        lean_second = -(np.abs(tip_first - 1j * crank) ** 2 + _dot(rod, bending + crank)) / lever
        return pin, coupler, tip_first, bending + coupler.tip_first * lean_second

    def bounds(self, value: Callable[[Poses], Array], slope: Callable[[Poses], Array]) -> Array:
        """The least and the greatest `value` over a turn: at the ends, if its `slope` keeps one sign."""
        sample = self._at(self._low + (self._high - self._low) * _GRID)
        if np.ptp(np.sign(slope(sample))) == 0:
            return np.sort(value(sample)[[0, -1]])
        ends = [self._low, self._high]
        return np.array([find(lambda lean: value(self._at(lean)), ends).value for find in (minimum, maximum)])

    @staticmethod
    def _locked() -> MechanismError:
        return MechanismError(
            "the linkage locks before the crank has turned right round: reduce crank, or change rod, stem "
            "or pivot_spacing",
            "crank",
            "rod",
            "stem",
            "pivot_spacing",
        )


@lru_cache(maxsize=16)
def _drive(
    rocker: float, coupler: float, stem: float, pivot_spacing: float, crank: float, rod: float
) -> _Drive:
    """Kept, because the answers, the curves and the scene each start from it."""
    return _Drive(Swing(rocker, coupler, stem, pivot_spacing), crank, rod)


def _dot(a: Points, b: Points) -> Array:
    return a.real * b.real + a.imag * b.imag


def _gruebler(links: int, joints: int) -> int:
    return 3 * (links - 1) - 2 * joints


@registered
@finite_result
def travel(
    rocker: Length, coupler: Length, stem: Length, pivot_spacing: Length, crank: Length, rod: Length
) -> Travel:
    """The width and the height of the tip's path, and the coupler's greatest tilt from level, either way.

    The path ends where the crank and the rod are in line, with the tip at rod ± crank from the crank's pivot.

    >>> round(1000 * travel(0.078, 0.065, 0.11, 0.12, 0.035, 0.117).straightness_error, 4)
    0.1722
    """
    drive = _drive(rocker, coupler, stem, pivot_spacing, crank, rod)
    return Travel(
        stroke=float(np.ptp(drive.bounds(lambda at: at.tip.real, lambda at: at.tip_first.real))),
        straightness_error=float(np.ptp(drive.bounds(lambda at: at.tip.imag, lambda at: at.tip_first.imag))),
        max_coupler_tilt=float(np.abs(drive.bounds(lambda at: at.tilt, lambda at: at.tilt_first)).max()),
    )


def solve(
    *, rocker: Length, coupler: Length, stem: Length, pivot_spacing: Length, crank: Length, rod: Length
) -> RobertsLinkage:
    """The `travel` in SI units, and Grübler's count 3(n − 1) − 2j for n links and j lower pairs.

    Each of the three guides adds a slider, its pin and its sliding pair.

    >>> linkage = solve(rocker=0.078, coupler=0.065, stem=0.11, pivot_spacing=0.12, crank=0.035, rod=0.117)
    >>> linkage.mobility, linkage.mobility_with_guides, round(linkage.stroke, 5)
    (1, -2, 0.07)
    """
    return RobertsLinkage(
        mobility_with_guides=_gruebler(_LINKS + _GUIDES, _JOINTS + 2 * _GUIDES),
        mobility=_gruebler(_LINKS, _JOINTS),
        **vars(travel(rocker, coupler, stem, pivot_spacing, crank, rod)),
    )


def positions(
    rocker: Length,
    coupler: Length,
    stem: Length,
    pivot_spacing: Length,
    crank: Length,
    rod: Length,
    crank_angle: Array,
) -> Positions:
    """The linkage at each crank angle, which runs anticlockwise from the right.

    The coupler's bar is centred on its joints, and is `BAR_LENGTH` long unless they are further apart.

    >>> square = positions(0.078, 0.065, 0.11, 0.12, 0.035, 0.117, np.array([pi / 2]))
    >>> round(float(abs(square.tip - square.crank_pin)[0]), 9)
    0.117
    """
    drive = _drive(rocker, coupler, stem, pivot_spacing, crank, rod)
    pin, at, tip_first, tip_second = drive.driven(crank_angle)
    along = np.exp(1j * at.tilt)
    middle = at.tip + 1j * stem * along
    to_joint, to_end = (length / 2 * along for length in (coupler, max(BAR_LENGTH, coupler)))
    return Positions(
        crank_pivot=drive.crank_pivot,
        crank_pin=pin,
        left_joint=middle - to_joint,
        right_joint=middle + to_joint,
        left_end=middle - to_end,
        right_end=middle + to_end,
        tilt=at.tilt,
        tip=at.tip,
        tip_first=tip_first,
        tip_second=tip_second,
    )


def best_fit_line(path: Points) -> tuple[complex, complex]:
    """A point of the line that is nearest to the path in least squares, and its rightward unit direction.

    Distances are square to the line. Points count by the length of path around them, not by the time spent.

    >>> centre, direction = best_fit_line(np.array([0, 0.3 + 0.4j, 3 + 4j]))
    >>> complex(np.round(centre, 9)), complex(np.round(direction, 9))
    ((1.5+2j), (0.6+0.8j))
    """
    steps = np.abs(np.diff(path))
    weights = np.append(steps, 0) + np.append(0, steps)
    centre = (weights * path).sum() / weights.sum()
    return complex(centre), complex(np.exp(0.5j * np.angle((weights * (path - centre) ** 2).sum())))


def _off_its_line(path: Points) -> Array:
    centre, direction = best_fit_line(path)
    return ((path - centre) / direction).imag


@registered
@finite_result
def over_a_turn(
    rocker: Length, coupler: Length, stem: Length, pivot_spacing: Length, crank: Length, rod: Length
) -> Turn:
    """The paths of the tip and of the bar's ends at each degree of the crank, which turns at `CRANK_SPEED`.

    >>> round(1000 * float(np.ptp(over_a_turn(0.078, 0.065, 0.11, 0.12, 0.035, 0.117).tip_rise)), 3)
    0.172
    """
    angle = np.linspace(0, 2 * pi, 361)
    at = positions(rocker, coupler, stem, pivot_spacing, crank, rod, angle)
    return Turn(
        time=angle / CRANK_SPEED,
        tip_x=at.tip.real,
        tip_y=at.tip.imag,
        tip_rise=at.tip.imag - at.crank_pivot.imag,
        vertical_speed=at.tip_first.imag * CRANK_SPEED,
        vertical_acceleration=at.tip_second.imag * CRANK_SPEED**2,
        left_end_x=at.left_end.real,
        left_end_y=at.left_end.imag,
        left_end_error=_off_its_line(at.left_end),
        right_end_x=at.right_end.real,
        right_end_y=at.right_end.imag,
        right_end_error=_off_its_line(at.right_end),
    )
