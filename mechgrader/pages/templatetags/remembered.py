"""Small parts that many pages repeat, rendered once in each language."""

from collections.abc import Hashable
from functools import lru_cache

from django import template
from django.template.loader import render_to_string
from django.utils.translation import get_language

register = template.Library()


@register.simple_tag
def remembered(name: str, **values: Hashable) -> str:
    """As `include … only`, for a template that depends on nothing but these values and the language."""
    return _rendered(name, get_language(), **values)


@lru_cache(maxsize=2048)
def _rendered(name: str, _language: str, **values: Hashable) -> str:
    return render_to_string(name, values)
