"""Copying a set, or a course with its sets. No student, extension or work is ever copied."""

import math
from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from mechgrader.accounts.models import User
from mechgrader.courses.models import Course
from mechgrader.courses.services import create_course, lock_course
from mechgrader.coursework.dealing import deal_set
from mechgrader.coursework.item_draws import checked_ranges
from mechgrader.coursework.items import check_room_for
from mechgrader.coursework.models import Item, ProblemSet
from mechgrader.coursework.problem_sets import OPTIONS, check_options

MOST_DAYS = 36_500
A_YEAR_OF_WEEKS = 364


def copy_set(*, problem_set: ProblemSet, course: Course, days: int, title: str | None = None) -> ProblemSet:
    """Into a course, whose students get numbers of their own. Raises ValidationError, keyed by argument."""
    for item in problem_set.items.select_related("version"):
        checked_ranges(item, item.ranges, recorded=False)  # Sampled now, so as not to hold a lock meanwhile.
    with transaction.atomic():
        lock_course(course)
        copied = _copy(problem_set, course, days, problem_set.title if title is None else title)
        deal_set(copied)
        check_room_for(list(copied.items.all()))
    return copied


@transaction.atomic
def copy_course(*, course: Course, instructor: User, name: str, days: int) -> Course:
    """With the instructor as its only member. Raises ValidationError, and RefusedError `not_instructor`."""
    copied = create_course(
        instructor=instructor,
        name=name,
        time_zone=course.time_zone,
        practice_enabled=course.practice_enabled,
        explorer_access=course.explorer_access,
    )
    for problem_set in course.problem_sets.order_by("pk"):
        _copy(problem_set, copied, days, problem_set.title)
    return copied


def shifted(moment: datetime, days: int, zones: tuple[ZoneInfo, ZoneInfo], *, is_opening: bool) -> datetime:
    """The same time on the clock, so many days on, from the first zone to the second.

    A time that the clocks skip or repeat has two readings. The students get the one that gives them longer.
    """
    on_the_clock = moment.astimezone(zones[0]) + timedelta(days=days)
    readings = [on_the_clock.replace(tzinfo=zones[1], fold=fold).astimezone(UTC) for fold in (0, 1)]
    return min(readings) if is_opening else max(readings)


def opening_day(problem_set: ProblemSet) -> date:
    return problem_set.opens_at.astimezone(problem_set.course.zone).date()


def next_free_day(day: date, *, every: int) -> date:
    """The first day still to come, in steps of `every` days, so that a copy does not open at once."""
    return day + timedelta(days=every * max(math.floor((timezone.now().date() - day).days / every) + 1, 1))


def _copy(problem_set: ProblemSet, course: Course, days: int, title: str) -> ProblemSet:
    if abs(days) > MOST_DAYS:
        raise ValidationError({"days": _("The dates can move by 100 years at most.")})
    options = {name: getattr(problem_set, name) for name in OPTIONS} | {"title": title}
    zones = problem_set.course.zone, course.zone
    for name, value in options.items():
        if isinstance(value, datetime):
            options[name] = shifted(value, days, zones, is_opening=name == "opens_at")
    copied = ProblemSet(course=course, **options)
    check_options(copied)
    copied.save()
    pools = {pool.pk: copied.item_pools.create(draw=pool.draw) for pool in problem_set.item_pools.all()}
    items = list(Item.objects.filter(problem_set=problem_set))
    for item in items:
        item.pk, item.problem_set, item.item_pool = None, copied, pools.get(item.item_pool_id or 0)
    Item.objects.bulk_create(items)
    return copied
