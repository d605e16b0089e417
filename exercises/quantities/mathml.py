"""LaTeX as MathML that is safe to put in a page."""

import re
from functools import lru_cache
from html import escape, unescape
from xml.etree.ElementTree import tostring

import nh3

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
_LONGEST_REMEMBERED = 500
# A few lines of macros can expand into billions of symbols.
_DEFINITION = re.compile(r"\\(?:def(?![a-zA-Z])|(?:re)?new(?:command|environment)|DeclareMathOperator)")
# latex2mathml sets a lone \mathrm letter in italics.
_LONE_UPRIGHT = re.compile(r"\\mathrm\{([A-Za-z])\}")
# Unless they are marked as accents, browsers shrink these until a derivative's dot is lost.
_ACCENTS = frozenset("˙¨¯^~")
# Where a browser's spacing of operators differs from TeX's.
_SPACING = {
    "</mn><mrow><mo>,</mo></mrow><mn>": ",",
    "<mrow><mo>·</mo></mrow>": '<mo lspace="0" rspace="0">·</mo>',
    "<mo>=</mo><mo>−</mo>": '<mo>=</mo><mo form="prefix">−</mo>',
}


def to_mathml(latex: str, *, block: bool = False) -> str:
    """LaTeX that cannot be converted is shown as it was written, so a slip never hides a statement."""
    return (_remembered if len(latex) <= _LONGEST_REMEMBERED else _convert)(latex, block)


def _convert(latex: str, block: bool) -> str:
    # Reading its table of symbols takes long, and the commands print no MathML.
    from latex2mathml.converter import convert_to_element

    unreadable = f'<code class="unreadable-math">{escape(latex)}</code>'
    if _DEFINITION.search(latex):
        return unreadable
    try:
        upright = _LONE_UPRIGHT.sub(r"\\mathrm{\1{}}", latex)
        math = convert_to_element(upright, display="block" if block else "inline")
        # Its own serialiser leaves text unescaped, so that a typed "<" would open a tag.
        for element in math.iter():
            element.text = unescape(element.text or "")
            if element.text == "/" and element.tag == "mo":  # TeX sets m/s tight; browsers space it out
                element.attrib.update(lspace="0", rspace="0")
            if element.tag == "mover" and unescape(element[-1].text or "") in _ACCENTS:
                element.set("accent", "true")
        markup = tostring(math, encoding="unicode", short_empty_elements=False)
        for loose, tight in _SPACING.items():
            markup = markup.replace(loose, tight)
        return _CLEANER.clean(markup)
    except Exception:  # its errors share no base class
        return unreadable


_remembered = lru_cache(maxsize=4096)(_convert)
