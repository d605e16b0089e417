"""A drawn diagram against the expected one: the credit, and the kinds of fault."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from exercises.definition.diagram_parts import TOLERANCE_DEGREES, Arrow, Board, gap
from exercises.definition.diagram_reference import Expected, Reference

MISPLACED_CREDIT = 0.5

# Two angles that differ only by rounding.
_SAME = 1e-6


class Fault(StrEnum):
    """The most telling first."""

    WRONG_BODY = "wrong-body"
    NOT_OPPOSITE = "not-opposite"
    REVERSED = "reversed"
    WRONG_DIRECTION = "wrong-direction"
    WRONG_POINT = "wrong-point"
    MISSING = "missing"
    REPEATED = "repeated"
    EXTRA = "extra"


@dataclass(frozen=True)
class Comparison:
    credit: float
    faults: Counter[tuple[str, Fault]]  # by body; "" for a fault between two bodies


def compare(board: Board, reference: Reference, arrows: Sequence[Arrow]) -> Comparison:
    """Each expected arrow is worth one share, and each arrow too many takes one away."""
    judge = _Judge(board, reference)
    faults: Counter[tuple[str, Fault]] = Counter()
    wanted = {(row["label"], row["body"]): row for row in reference["arrows"]}
    strays = [arrow for arrow in arrows if (arrow.label, arrow.body) not in wanted]
    found: dict[tuple[str, str], Arrow] = {}
    earned = 0.0
    for (label, body), row in wanted.items():
        if drawn := [arrow for arrow in arrows if (arrow.label, arrow.body) == (label, body)]:
            shares = [judge.share(arrow, row) for arrow in drawn]
            earned += max(shares) - (len(drawn) - 1)
            faults[body, Fault.REPEATED] += len(drawn) - 1
            # Saying more of a repeated arrow would let a student try several directions in one attempt.
            if len(drawn) == 1:
                found[label, body] = drawn[0]
        elif stray := next((arrow for arrow in strays if arrow.label == label), None):
            strays.remove(stray)
            faults[stray.body, Fault.WRONG_BODY] += 1
        else:
            faults[body, Fault.MISSING] += 1
    faults.update((arrow.body, Fault.EXTRA) for arrow in strays)
    for (label, body), arrow in found.items():
        row = wanted[label, body]
        faults.update(judge.faults(arrow, row, found.get((label, row["partner"]))))
    return Comparison(max(earned - len(strays), 0.0) / len(wanted), +faults)


class _Judge:
    def __init__(self, board: Board, reference: Reference) -> None:
        self.board, self.angles = board, reference["angles"]

    def share(self, arrow: Arrow, row: Expected) -> float:
        if not self._aims(arrow, row, row["angle"]):
            return 0.0
        return 1.0 if self._is_placed(arrow, row) else MISPLACED_CREDIT

    def faults(self, arrow: Arrow, row: Expected, partner: Arrow | None) -> list[tuple[str, Fault]]:
        faults = [] if self._is_placed(arrow, row) else [(arrow.body, Fault.WRONG_POINT)]
        if self._aims(arrow, row, row["angle"]):
            return faults
        if partner and not self._aims(arrow, row, self._heading(partner, row) + 180):
            partner_is_right = self._aims(partner, row, row["angle"] + 180)
            if partner_is_right or arrow.body < partner.body:  # once for the pair
                faults.append(("", Fault.NOT_OPPOSITE))
            if partner_is_right:
                return faults
        reversed_ = self._aims(arrow, row, row["angle"] + 180)
        return [*faults, (arrow.body, Fault.REVERSED if reversed_ else Fault.WRONG_DIRECTION)]

    def _is_placed(self, arrow: Arrow, row: Expected) -> bool:
        return arrow.point is None or arrow.point in row["points"]

    def _aims(self, arrow: Arrow, row: Expected, angle: float) -> bool:
        if row["direction"] and arrow.drawn_angle is not None and not self._snapped(arrow):
            return False  # Between the natural directions, a drawing that is not to scale has no true angle.
        return gap(self._heading(arrow, row), angle) <= _SAME + (0 if row["direction"] else TOLERANCE_DEGREES)

    def _heading(self, arrow: Arrow, row: Expected) -> float:
        """Its true angle. Where a natural direction is expected, it snaps to the nearest."""
        name = arrow.direction or (self._snapped(arrow) if row["direction"] else None)
        return self.angles[name] if name else arrow.degrees

    def _snapped(self, arrow: Arrow) -> str | None:
        gaps = {
            name: gap(arrow.degrees, way.drawn if arrow.angle is None else self.angles[name])
            for name, way in self.board.directions.items()
        }
        nearest = min(gaps, key=gaps.__getitem__)
        return nearest if gaps[nearest] <= TOLERANCE_DEGREES + _SAME else None
