"""A page has thousands of figures, and Django's own number filters would take most of its time."""

from django import template
from django.utils.html import format_html

from exercises.quantities.display import format_number
from mechgrader.pages.access import page_language

register = template.Library()


@register.filter
def share(fraction: float) -> str:
    """In whole percent, but never 0% for some students or 100% for not all."""
    if 0 < fraction < 0.005:
        return "<1%"
    return ">99%" if 0.995 <= fraction < 1 else f"{int(100 * fraction + 0.5)}%"


@register.filter
def decimals(value: float | None, places: int) -> str:
    if value is None:
        return "–"
    text = f"{round(value, places) + 0.0:.{places}f}".replace("-", "−")
    return text.replace(".", ",") if page_language() == "it" else text


@register.filter
def figures(value: float) -> str:
    return format_number(value, page_language(), 3)


@register.filter
def bar(fraction: float) -> str:
    """It repeats the figure beside it, so it is hidden from screen readers."""
    return format_html(
        '<svg class="bar" aria-hidden="true"><rect width="{}%" height="100%"/></svg>', f"{100 * fraction:.1f}"
    )
