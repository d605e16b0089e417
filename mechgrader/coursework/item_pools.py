"""Pools: several items of a set, of which each student gets a few."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from mechgrader.coursework.dealing import deal_set
from mechgrader.coursework.item_draws import check_room
from mechgrader.coursework.item_rules import checked_points
from mechgrader.coursework.items import changing, unpool
from mechgrader.coursework.models import ItemPool, ProblemSet
from mechgrader.coursework.withdrawing import dealing_anew


@dataclass(frozen=True)
class Pooling:
    """Each student gets `draw` of the items at these places. Without `points`, theirs must be equal."""

    draw: int
    positions: Sequence[int]
    points: Decimal | None = None


def make_pool(*, problem_set: ProblemSet, pooling: Pooling, discard_drafts: bool = False) -> ItemPool:
    """Deals the items anew. Raises ValidationError, and the refusals of `withdrawing.withdraw`."""
    with changing(problem_set):
        pool = store_pool(problem_set, pooling)
        with dealing_anew(pool.items.all(), discard_drafts=discard_drafts):
            deal_set(problem_set)
    return pool


def dissolve_pool(pool: ItemPool) -> None:
    """Every student gets all its items, and keeps those that they have. Raises ValidationError."""
    with changing(pool.problem_set, pool):
        items = list(pool.items.all())
        unpool(pool)
        deal_set(pool.problem_set)
        for item in items:
            check_room(item)


def store_pool(problem_set: ProblemSet, pooling: Pooling) -> ItemPool:
    members = [item for item in problem_set.items.all() if item.position in pooling.positions]
    if len(members) != len(pooling.positions) or any(item.item_pool_id for item in members):
        raise ValidationError(
            {"positions": _("Choose exercises of this set that are in no pool, each once.")}
        )
    if len(members) < 2:
        raise ValidationError({"positions": _("A pool needs at least two exercises.")})
    if not 1 <= pooling.draw < len(members):
        message = _("Draw at least 1, and fewer than the %(count)d exercises of the pool.")
        raise ValidationError({"draw": message % {"count": len(members)}})
    if pooling.points is None and len({item.points for item in members}) > 1:
        raise ValidationError({"points": _("The exercises of a pool must all be worth the same points.")})
    points = members[0].points if pooling.points is None else checked_points(pooling.points)
    pool = problem_set.item_pools.create(draw=pooling.draw)
    problem_set.items.filter(position__in=pooling.positions).update(item_pool=pool, points=points)
    return pool
