"""Adding, changing, moving and removing the items of a set. Each function does all of it or nothing.

They raise ValidationError, keyed by argument, and the refusals of `withdrawing.withdraw`.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import copy
from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import F
from django.utils.translation import gettext as _

from exercises.definition.measurement import measurements_asked
from exercises.store.models import Analysis, Status, Variant
from exercises.store.variants import retry_failed
from mechgrader.courses.services import lock_course
from mechgrader.coursework.choices import (
    MOST_ITEMS,
    Choice,
    blamed_on_exercises,
    check_count,
    checked_items,
    checked_questions,
)
from mechgrader.coursework.dealing import deal_set, make_problems
from mechgrader.coursework.item_draws import check_room, checked_ranges
from mechgrader.coursework.item_rules import update_item
from mechgrader.coursework.models import Item, ItemPool, ProblemSet
from mechgrader.coursework.withdrawing import (
    dealing_anew,
    has_work,
    hold_problems,
    release_recordings,
    withdraw,
)
from mechgrader.refusals import RefusedError
from mechgrader.rig.assigning import assigned_recording


@contextmanager
def changing(problem_set: ProblemSet, *rows: Item | ItemPool) -> Iterator[None]:
    """A transaction with the course locked, and the rows as they are now. Raises RefusedError `not_found`."""
    with transaction.atomic():
        lock_course(problem_set.course)
        for row in (problem_set, *rows):
            if not type(row).objects.filter(pk=row.pk).exists():
                raise RefusedError("not_found", _("It has been deleted meanwhile."))
            row.refresh_from_db()
        yield


def add_items(*, problem_set: ProblemSet, exercises: Sequence[str | Choice]) -> list[Item]:
    """At the end of the set, and for every student."""
    checked = checked_items(exercises)
    with changing(problem_set):
        items = store_items(problem_set, checked)
        deal_set(problem_set)
        check_room_for(items)
    return items


def store_items(problem_set: ProblemSet, checked: Sequence[tuple[Item, Analysis | None]]) -> list[Item]:
    count = problem_set.items.count()
    check_count(count + len(checked))
    for position, (item, analysis) in enumerate(checked, start=count + 1):
        item.problem_set, item.position = problem_set, position
        if analysis:
            with blamed_on_exercises():
                item.recording = assigned_recording(analysis, item.exercise)
        item.save()
    return [item for item, _analysis in checked]


def check_room_for(items: Sequence[Item]) -> None:
    with blamed_on_exercises():
        for item in items:
            check_room(item)


def change_item(
    item: Item,
    *,
    questions: Sequence[str] | None = None,
    ranges: Mapping[str, Any] | None = None,
    points: Decimal | None = None,
    tolerances: Mapping[str, Any] | None = None,
    weights: Mapping[str, Any] | None = None,
    position: int | None = None,
    discard_drafts: bool = False,
) -> bool:
    """Replace what is given, and say whether students got new numbers.

    Other questions or other ranges draw everyone's numbers again. Once there is work to lose, other questions
    are refused, and other ranges are only for students who have no numbers yet.
    """
    if ranges is not None:
        ranges = checked_ranges(item, ranges, recorded=item.recording_id is not None)
    changed = copy(item)
    with changing(item.problem_set, changed):
        before = changed.order
        if questions is not None:
            _ask(changed, questions)
        if ranges is not None:
            changed.ranges = ranges
        changed.save(update_fields=["questions", "ranges"])
        update_item(
            changed,
            points=points,
            tolerances=_still_asked(changed, changed.tolerances) if tolerances is None else tolerances,
            weights=_still_asked(changed, changed.weights) if weights is None else weights,
        )
        if position is not None:
            move_item(changed, position=position)
        redrawn = changed.order != before and _renew(changed, before.questions, discard_drafts)
    item.refresh_from_db()
    return redrawn


def redraw_item(item: Item, *, discard_drafts: bool = False) -> None:
    """New numbers for everyone who has the item."""
    with changing(item.problem_set, item):
        _redraw(item, discard_drafts)


def remove_item(item: Item, *, discard_drafts: bool = False) -> None:
    """Whoever drew it from a pool gets another. Also raises RefusedError `last_item`."""
    problem_set = item.problem_set
    with changing(problem_set, item):
        if problem_set.items.count() == 1:
            raise RefusedError(
                "last_item", _("A set needs an exercise. Add another first, or delete the set.")
            )
        withdraw([item], discard_drafts=discard_drafts)
        pool = item.item_pool
        Item.objects.filter(pk=item.pk).delete()
        release_recordings([item.recording_id])
        if pool and pool.items.count() <= pool.draw:
            unpool(pool)
        _number(problem_set, list(problem_set.items.values_list("pk", flat=True)))
        deal_set(problem_set)


def move_item(item: Item, *, position: int) -> None:
    """From 1. Everyone keeps their numbers and their work."""
    with changing(item.problem_set, item):
        order = list(item.problem_set.items.exclude(pk=item.pk).values_list("pk", flat=True))
        if not 1 <= position <= len(order) + 1:
            message = _("Give a place from 1 to %(last)d.") % {"last": len(order) + 1}
            raise ValidationError({"position": message})
        order.insert(position - 1, item.pk)
        _number(item.problem_set, order)
        item.position = position


def unpool(pool: ItemPool) -> None:
    pool.items.update(item_pool=None)  # Or they would go with it.
    ItemPool.objects.filter(pk=pool.pk).delete()


def _ask(item: Item, questions: Sequence[str]) -> None:
    item.questions = checked_questions(item.version.exercise, questions)
    if item.recording_id and not measurements_asked(item.exercise):
        raise ValidationError({"questions": _("Keep at least one question on the recording.")})


def _still_asked(item: Item, by_question: Mapping[str, Any]) -> dict[str, Any]:
    return {name: setting for name, setting in by_question.items() if name in item.exercise.asked}


def _renew(item: Item, questions_before: list[str] | None, discard_drafts: bool) -> bool:
    hold_problems([item])
    redrawing = item.questions != questions_before or not has_work([item])
    if redrawing:
        _redraw(item, discard_drafts)
    else:
        failed = Variant.objects.filter(problem__item=item, status=Status.FAILED)
        failed.update(ranges=item.ranges)
        retry_failed(failed)
    check_room(item)
    return redrawing


def _redraw(item: Item, discard_drafts: bool) -> None:
    holders = list(item.problems.values_list("student_id", flat=True))
    with dealing_anew([item], discard_drafts=discard_drafts):
        make_problems(item.problem_set.course, {item: holders})


def _number(problem_set: ProblemSet, order: Sequence[int]) -> None:
    # Out of the way first: no two may share a place, even for a moment.
    problem_set.items.update(position=F("position") + 2 * MOST_ITEMS)
    for position, key in enumerate(order, start=1):
        Item.objects.filter(pk=key).update(position=position)
