"""The arithmetic of the insight page, on plain numbers."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solvers.si import Array

FEWEST_TO_DISCRIMINATE = 20  # students
GROUP_WIDTH = 0.02  # From a group's least ratio to its greatest: rounding to three figures stays within it.
MOST_GROUPS = 5


def correlation(right: Array, rest: Array) -> float | None:
    """Pearson's, over the students who have both. None for too few of them, or if either never varies."""
    known = ~np.isnan(rest)
    if known.sum() < FEWEST_TO_DISCRIMINATE:
        return None
    x, y = right[known], rest[known]
    if np.ptp(x) == 0 or np.ptp(y) < 1e-12:
        return None
    x, y = x - x.mean(), y - y.mean()
    return float(np.clip((x * y).sum() / math.sqrt((x * x).sum() * (y * y).sum()), -1, 1))


class Wrong(NamedTuple):
    ratio: float
    student_id: int
    submission_id: int


class Cluster(NamedTuple):
    ratio: float  # The median.
    members: list[Wrong]  # One for each student.


def clusters(answers: Sequence[Wrong], fewest: int) -> list[Cluster]:
    """The narrow bands of ratios that hold at least `fewest` students, the fullest first.

    Bands are found where the answers are, so that no fixed edge can cut a group in two.

    >>> found = clusters([Wrong(ratio, n, n) for n, ratio in enumerate([1.99, 2, 2.01, 5, -2])], 2)
    >>> [(cluster.ratio, len(cluster.members)) for cluster in found]
    [(2, 3)]
    """
    left, found = sorted(answers), list[Cluster]()
    while len(left) >= fewest and len(found) < MOST_GROUPS:
        start, end = _fullest_band(left)
        members = list({answer.student_id: answer for answer in left[start:end]}.values())
        if len(members) < fewest:
            break
        ratios = sorted(member.ratio for member in members)
        found.append(Cluster(ratios[len(ratios) // 2], members))
        del left[start:end]
    return found


def _fullest_band(answers: Sequence[Wrong]) -> tuple[int, int]:
    """A slice of the sorted answers. A student who repeats an answer counts once."""
    best, most, start = (0, 0), 0, 0
    inside: dict[int, int] = {}
    for end, (ratio, student_id, _submission) in enumerate(answers, start=1):
        inside[student_id] = inside.get(student_id, 0) + 1
        least = ratio / (1 + GROUP_WIDTH) if ratio > 0 else ratio * (1 + GROUP_WIDTH)
        while answers[start].ratio < least:
            leaving = answers[start].student_id
            inside[leaving] -= 1
            if not inside[leaving]:
                del inside[leaving]
            start += 1
        if len(inside) > most:
            best, most = (start, end), len(inside)
    return best
