"""The limits, and how MECHGRADER_LIMITS changes them. docs/security.md says what each one counts."""

from django.core.exceptions import ImproperlyConfigured

DEFAULTS = {"passwords": 10, "crowd": 2000, "submissions": 120, "api": 6000}


def read_limits(text: str) -> dict[str, int]:
    """0 lifts a limit.

    >>> read_limits("api=0, crowd=5000")
    {'passwords': 10, 'crowd': 5000, 'submissions': 120, 'api': 0}
    """
    limits = dict(DEFAULTS)
    for pair in text.replace(",", " ").split():
        name, _equals, number = pair.partition("=")
        if name not in limits or not (number.isdecimal() and len(number) < 9):
            raise ImproperlyConfigured(
                f"MECHGRADER_LIMITS must be pairs such as api=6000, named {', '.join(limits)}; not {pair!r}."
            )
        limits[name] = int(number)
    return limits
