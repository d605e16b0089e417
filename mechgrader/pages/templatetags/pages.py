"""How dates, scores and quantities are written on a page."""

from datetime import datetime

from django import template
from django.template.defaultfilters import floatformat
from django.utils import dateformat
from django.utils.html import format_html

from exercises.language import Text
from mechgrader.courses.models import Course
from mechgrader.pages.access import page_language

register = template.Library()


@register.simple_tag(takes_context=True)
def current_page(context: template.Context, route: str) -> str:
    match = context["request"].resolver_match
    return format_html(' aria-current="{}"', "page") if match and match.url_name == route else ""


@register.filter
def when(moment: datetime, course: Course) -> str:
    """In the course's time zone, which is named."""
    local = moment.astimezone(course.zone)
    day = dateformat.format(local, "D j M Y")
    zone = local.tzname() or ""
    return format_html(
        '<time datetime="{}">{}, {}\N{NO-BREAK SPACE}{}</time>',
        local.isoformat(timespec="seconds"),
        day.lower() if page_language() == "it" else day,
        f"{local:%H:%M}",
        zone if zone.isalpha() else f"UTC{zone}",
    )


def to_hundredths(value: float) -> float:
    """A half goes up, as in a spreadsheet, even if the float falls a hair short of it."""
    return round(float(value) + 1e-9, 2)


@register.filter
def points(value: float) -> str:
    """Two decimals at most, and no trailing zero."""
    rounded = to_hundredths(value)
    return floatformat(rounded, -1 if rounded == round(rounded, 1) else 2)


@register.filter
def percent(score: float) -> str:
    return f"{floatformat(round(100 * score + 1e-9, 1), -1)}%"


@register.filter
def unbroken(text: str) -> str:
    """Keep a number with its unit, and let words wrap."""
    return text.replace(" ", "\N{NO-BREAK SPACE}") if text.lstrip("−")[:1].isdigit() else text


@register.filter
def spoken(text: Text) -> str:
    """An exercise's or the grader's words, in the page's language."""
    return text[page_language()]
