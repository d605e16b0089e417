"""Figures, made ready for Typst. They hold only shapes and text, so they can name no file."""

import math
import re
from xml.etree.ElementTree import fromstring

from exercises.figures.svg import FONT_FAMILY, escape
from exercises.printing.markup import printable

MOST_MARKED = 200_000

_OUR_FONT = f'font-family="{escape(FONT_FAMILY)}"'
_PRINT_FONT = 'font-family="Libertinus Serif"'
_VIEW_BOX = re.compile(r' viewBox="([^"]*)"')
_NUMBER = re.compile(r"\d+")


def picture(svg: str) -> dict[str, object]:
    """With its `aspect`, the height over the width: to measure it, Typst would lay out each page again."""
    svg = printable(svg)
    if "<marker" in svg and _has_too_many_markers(svg):
        svg = re.sub(r' marker-(?:start|mid|end)="[^"<>]*"', "", svg)
    return {"svg": svg.replace(_OUR_FONT, _PRINT_FONT), "aspect": _aspect(svg)}


def _aspect(svg: str) -> float:
    box = _VIEW_BOX.search(svg)
    try:
        _left, _top, width, height = map(float, box[1].replace(",", " ").split() if box else ())
    except ValueError:
        return 1.0
    return min(max(height / width, 0.001), 1000) if 0 < width < math.inf and height > 0 else 1.0


def _has_too_many_markers(svg: str) -> bool:
    """Each corner of a line gets its own copy of a marker, and markers within markers multiply."""
    root = fromstring(svg)
    markers = [element for element in root.iter() if element.tag.endswith("}marker")]
    inside = [element for marker in markers for element in marker.iter()]
    if any(key.startswith("marker-") for element in inside for key in element.attrib):
        return True
    # What a marker inherits, it uses within itself too.
    users = [e for e in root.iter() if any(key.startswith("marker-") for key in e.attrib)]
    if any(part.tag.endswith("}marker") for user in users for part in user.iter()):
        return True
    corners = sum(2 + len(_NUMBER.findall(e.get("d", "") + e.get("points", ""))) for e in root.iter())
    return corners * len(inside) > MOST_MARKED
