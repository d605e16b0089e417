"""LaTeX as MathML that is safe to put in a page."""

from functools import lru_cache
from html import escape

import nh3
from latex2mathml.converter import convert

# latex2mathml passes HTML and links through, so only the elements of presentation MathML are kept.
_CLEANER = nh3.Cleaner(
    tags={
        *(
            "math",
            "mrow",
            "mi",
            "mn",
            "mo",
            "mtext",
            "mspace",
            "mstyle",
            "mpadded",
            "mfrac",
            "msqrt",
            "mroot",
        ),
        *("msub", "msup", "msubsup", "munder", "mover", "munderover", "mtable", "mtr", "mtd"),
    },
    attributes={
        "*": {
            *("display", "displaystyle", "scriptlevel", "mathvariant", "stretchy", "fence", "form"),
            *("accent", "width", "lspace", "rspace", "minsize", "maxsize", "linethickness", "columnalign"),
        }
    },
)


@lru_cache(maxsize=4096)
def to_mathml(latex: str, *, block: bool = False) -> str:
    """LaTeX that cannot be converted is shown as it was written, so a slip never hides a statement."""
    try:
        markup = convert(latex, display="block" if block else "inline")
    except Exception:  # its errors share no base class
        return f'<code class="unreadable-math">{escape(latex)}</code>'
    return _CLEANER.clean(markup)
