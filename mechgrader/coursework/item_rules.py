"""What an item is worth and how it is marked. These can change at any time; marks already given stay."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from exercises.definition.errors import quoted
from exercises.definition.model import Exercise
from exercises.grading.rules import own_tolerance, tolerance_for
from exercises.grading.typed_tolerance import read_tolerance
from exercises.quantities.errors import UnreadableError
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
    """Replace what is given. A pool's items share their points.

    A tolerance is a table as in an exercise file, or text as a person types it in the active language.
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
    checked = {}
    for name, setting in tolerances.items():
        label = _label(exercise, name, "tolerances")
        try:
            checked[name] = checked_tolerance(exercise, name, setting)
        except ValidationError as error:
            raise ValidationError({"tolerances": f"{label}: {error.message}"}) from None
    return checked


def checked_tolerance(exercise: Exercise, name: str, setting: Any) -> Any:
    """As it is stored. Raises ValidationError."""
    own = own_tolerance(exercise.offered[name])
    if own is None:
        raise ValidationError(_("This question has no tolerance."))
    try:
        if isinstance(setting, str):
            setting = read_tolerance(setting, own[1], page_language())
        tolerance_for(exercise, name, setting)
    except UnreadableError as error:
        raise ValidationError(error.message[page_language()]) from None
    except ValueError as error:
        if exercise.offered[name].kind == "curve":
            raise ValidationError(
                _("A curve’s tolerance is from 0.1 to 10 per cent of its height.")
            ) from None
        raise ValidationError(str(error)) from None
    return setting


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
