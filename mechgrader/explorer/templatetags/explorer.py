from django import template
from django.urls import reverse

from exercises.catalog import builtin_slugs
from exercises.definition.model import Exercise
from exercises.definition.trial import setting_of
from exercises.definition.variant import Variant
from mechgrader.explorer import access
from mechgrader.explorer.query import write_query

register = template.Library()
register.filter("has_explorer", access.has_explorer)


@register.inclusion_tag("explorer/parts/button.html", takes_context=True)
def explorer_button(
    context: template.Context, exercise: Exercise, variant: Variant | None = None, key: str = ""
) -> dict[str, str]:
    """A link to the exercise's explorer, at the variant's numbers, if the user may follow it.

    An instructor's exercise has one only under its `key` in the user's catalog.
    """
    key = key or (exercise.slug if exercise.slug in builtin_slugs() else "")
    if not key or not access.may_explore(context["user"], key):
        return {}
    given = exercise.parameters.items() if variant else ()
    values = variant.values if variant else {}
    query = write_query(exercise, {name: setting_of(parameter, values[name]) for name, parameter in given})
    return {"address": reverse("explorer", args=[key]) + (f"?{query}" if query else "")}
