"""What an item is worth and how it is marked. These can change at any time; marks already given stay."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from exercises.definition.errors import quoted
from exercises.definition.model import Exercise
from exercises.grading.rules import tolerance_for
from mechgrader.coursework.models import Item
from mechgrader.pages.access import page_language

MOST_WEIGHT = 1000


@transaction.atomic
def update_item(
    item: Item,
    *,
    points: Decimal | None = None,
    tolerances: Mapping[str, Any] | None = None,
    weights: Mapping[str, Any] | None = None,
) -> Item:
    """Replace what is given. Tolerances are as in an exercise file; a pool's items share their points.

    Raises ValidationError, keyed by argument, and then leaves the item as it was.
    """
    changes: dict[str, Any] = {}
    if points is not None:
        changes["points"] = checked_points(points)
    if tolerances is not None:
        changes["tolerances"] = checked_tolerances(item.exercise, tolerances)
    if weights is not None:
        changes["weights"] = checked_weights(item.exercise, weights)
    for field, value in changes.items():
        setattr(item, field, value)
    item.save(update_fields=list(changes))
    if points is not None and item.item_pool_id:
        Item.objects.filter(item_pool=item.item_pool_id).update(points=item.points)
    return item


def checked_points(points: Decimal) -> Decimal:
    try:
        return Decimal(Item._meta.get_field("points").clean(str(points), None))
    except ValidationError as error:
        raise ValidationError({"points": error.messages}) from None


def checked_tolerances(exercise: Exercise, tolerances: Mapping[str, Any]) -> dict[str, Any]:
    for name, setting in tolerances.items():
        label = _label(exercise, name, "tolerances")
        try:
            tolerance_for(exercise, name, setting)
        except ValueError as error:
            raise ValidationError({"tolerances": f"{label}: {error}"}) from None
    return dict(tolerances)


def checked_weights(exercise: Exercise, weights: Mapping[str, Any]) -> dict[str, float]:
    for name, weight in weights.items():
        label = _label(exercise, name, "weights")
        if type(weight) not in (int, float) or not 0 <= weight <= MOST_WEIGHT:
            message = _("%(question)s: a weight is a number from 0 to %(most)d.")
            raise ValidationError({"weights": message % {"question": label, "most": MOST_WEIGHT}})
    if not any(weights.get(name, question.weight) for name, question in exercise.asked.items()):
        raise ValidationError({"weights": _("At least one question must have a weight above zero.")})
    return dict(weights)


def _label(exercise: Exercise, name: str, field: str) -> str:
    if name not in exercise.asked:
        message = _("%(name)s is not one of the questions asked: %(known)s.")
        raise ValidationError({field: message % {"name": quoted(name), "known": ", ".join(exercise.asked)}})
    return exercise.asked[name].label[page_language()]
