"""What an item's numbers are drawn from, and whether that is enough for the class and fair to it."""

from collections.abc import Iterator, Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import Count
from django.utils.translation import gettext as _

from exercises.definition.errors import RequestError
from exercises.definition.fairness import unfairness
from exercises.definition.narrowing import drawn_settings, narrowed, sample_of, share_within, survey
from exercises.grading.rules import own_tolerance
from exercises.grading.tolerance import Tolerance
from exercises.store.models import ExerciseVersion, Variant
from mechgrader.coursework.models import Item
from mechgrader.pages.access import page_language

# Variants are drawn blind, so half must stay free for a draw to find one. The rest are for practice.
ROOM_FOR_EACH = 2
SPARE_VARIANTS = 50


def checked_ranges(item: Item, ranges: Mapping[str, Any], *, recorded: bool) -> dict[str, Any]:
    """Each as the list of its values. This draws a sample, so call it outside any transaction.

    Raises ValidationError.
    """
    exercise, language, checked = item.version.exercise, page_language(), {}
    own = drawn_settings(exercise)
    for name, setting in ranges.items():
        try:
            values = narrowed(exercise, name, setting)
        except RequestError as error:
            label = f"{exercise.parameters[name].label[language]}: " if name in own else ""
            raise ValidationError({"ranges": label + error.text[language]}) from None
        if values != own[name]:
            checked[name] = values
    if checked and recorded:
        raise ValidationError({"ranges": _("Nothing is drawn: everyone has the numbers of the recording.")})
    try:
        if checked:
            survey(exercise, checked)
    except RequestError as error:
        raise ValidationError({"ranges": error.text[language]}) from None
    return checked


def check_room(item: Item) -> None:
    """Call it once the item is dealt, in the same transaction. Raises ValidationError."""
    if not item.ranges:
        return
    possible = survey(item.version.exercise, item.ranges).possible
    needed = ROOM_FOR_EACH * _taken(item) + SPARE_VARIANTS
    if possible < needed:
        message = _(
            "%(title)s: these ranges give about %(possible)d different fair variants. This course needs "
            "%(needed)d, so that no two students share their numbers and some are left for practice. "
            "Widen them."
        )
        title = item.exercise.title[page_language()]
        raise ValidationError({"ranges": message % {"title": title, "possible": possible, "needed": needed}})


def possible_variants(item: Item) -> int | None:
    """About how many fair variants the item's ranges give, if it has any."""
    try:
        return survey(item.version.exercise, item.ranges).possible if item.ranges else None
    except RequestError:  # `cautions_on` gives the cause.
        return None


def cautions_on(item: Item) -> list[str]:
    """Where the instructor's tolerances or ranges make the exercise less fair than its author did."""
    exercise, language = item.exercise, page_language()
    try:
        causes = [
            (name, cause)
            for name, tolerance in item.rules.tolerances.items()
            if name in exercise.asked
            for cause in _tolerance_cautions(item, name, tolerance)
        ]
        foregone = survey(item.version.exercise, item.ranges).foregone if item.ranges else ()
    except (
        RequestError
    ) as error:  # A regrade may have moved the item to a version that its ranges do not fit.
        return [error.text[language]]
    same = _("with these ranges nearly every student has the same answer.")
    causes += [(name, same) for name in foregone if name in exercise.asked]
    return [f"{exercise.asked[name].label[language]}: {cause}" for name, cause in causes]


def _tolerance_cautions(item: Item, name: str, tolerance: Tolerance) -> Iterator[str]:
    exercise = item.version.exercise
    if name not in exercise.questions:
        own = own_tolerance(exercise.offered[name])
        if own and not _is_no_tighter(tolerance, own[0]):
            yield _("the exercise’s own tolerance allows for noise and for sound methods. This one may not.")
        return
    sample = sample_of(exercise, item.ranges)
    reasons = [list(unfairness(exercise, variant, {name: tolerance})) for variant in sample]
    passing = sum(any(reason.startswith("mistake ") for reason in found) for found in reasons)
    failing = sum(any(not reason.startswith("mistake ") for reason in found) for found in reasons)
    if failing:
        yield _(
            "in %(count)d of %(total)d variants tried, a student who rounds each step to three figures, "
            "or takes g as 9.8, falls outside this tolerance."
        ) % {"count": failing, "total": len(sample)}
    if passing:
        yield _(
            "in %(count)d of %(total)d variants tried, a known mistake falls within this tolerance "
            "and is marked correct."
        ) % {"count": passing, "total": len(sample)}


def _is_no_tighter(chosen: Tolerance, own: Tolerance) -> bool:
    counts_digits = own.kind in ("figures", "decimals")
    return chosen.kind == own.kind and (
        chosen.amount <= own.amount if counts_digits else chosen.amount >= own.amount
    )


def _taken(item: Item) -> int:
    """About how many of the course's variants, solved or not, lie within the item's ranges."""
    variants = Variant.objects.filter(
        pool=item.problem_set.course.pool_id, slug=item.version.slug, recording=None
    )
    taken = 0.0
    for version_id, ranges, count in variants.values_list("version", "ranges").annotate(Count("pk")):
        try:
            drawn = drawn_settings(ExerciseVersion.objects.get(pk=version_id).exercise, ranges)
        except RequestError:  # Drawn before a regrade gave them another version. They all count.
            drawn = {}
        taken += count * share_within(item.version.exercise, drawn, item.ranges)
    return round(taken)
