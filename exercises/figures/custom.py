"""An author's own SVG, held to shapes and text so that it is safe to put in a page."""

import re
from html import escape
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

MAX_DEPTH = 30

_NAMESPACE = "http://www.w3.org/2000/svg"
_ELEMENTS = frozenset(
    {
        *("svg", "g", "defs", "marker", "title", "desc", "text", "tspan"),
        *("path", "line", "polyline", "polygon", "rect", "circle", "ellipse"),
    }
)
_ATTRIBUTES = frozenset(
    {
        *(
            "id",
            "class",
            "version",
            "viewBox",
            "width",
            "height",
            "transform",
            "d",
            "points",
            "color",
            "opacity",
        ),
        *("x", "y", "x1", "y1", "x2", "y2", "cx", "cy", "r", "rx", "ry", "dx", "dy"),
        *("fill", "fill-opacity", "fill-rule", "stroke", "stroke-width", "stroke-opacity"),
        *("stroke-dasharray", "stroke-linecap", "stroke-linejoin"),
        *("font-size", "font-style", "font-weight", "font-family", "text-anchor", "dominant-baseline"),
        *("marker-start", "marker-mid", "marker-end", "markerWidth", "markerHeight", "markerUnits"),
        *("refX", "refY", "orient"),
    }
)
_SET_BY_THE_PAGE = ("class", "width", "height", "transform")
_CLASSES = frozenset({"accent", "muted", "paper", "halo"})
_LOCAL_LINK = re.compile(r"url\(#([\w-]+)\)")
# The drawing's ids must not clash with the page's.
_ID_PREFIX = "drawing-"


def clean_svg(source: str) -> str:
    """The drawing, written anew from its tree. Raises ValueError for whatever is not allowed."""
    try:
        root = fromstring(source.strip(), forbid_dtd=True)
    except DefusedXmlException:
        raise ValueError("a drawing may not have a DOCTYPE") from None
    except ParseError as error:
        raise ValueError(f"not valid SVG: {error}") from None
    if _name(root) != "svg" or "viewBox" not in root.attrib:
        raise ValueError("a drawing starts with an <svg> that has a viewBox")
    _check_markers(root)
    attributes = {key: value for key, value in root.attrib.items() if key not in _SET_BY_THE_PAGE}
    frame = f'xmlns="{_NAMESPACE}" class="schematic" role="img"'
    return f"<svg {frame}{_attributes(attributes)}>{_content(root, 1)}</svg>"


def _name(element: Element) -> str:
    return element.tag.removeprefix(f"{{{_NAMESPACE}}}")


def _check_markers(root: Element) -> None:
    """Markers on the lines of markers multiply, until a browser hangs. They are inherited, too."""
    markers = {element for element in root.iter() if _name(element) == "marker"}
    inside: set[Element] = set()
    around = set(markers)
    for element in root.iter():
        if element in markers or element in inside:
            inside.update(element)
    for element in reversed(list(root.iter())):
        if not around.isdisjoint(element):
            around.add(element)
    if any(key.startswith("marker-") for element in inside | around for key in element.attrib):
        raise ValueError("a marker may not have markers itself; set them on the lines that carry them")


def _content(element: Element, depth: int) -> str:
    if depth > MAX_DEPTH:
        raise ValueError("the drawing is nested too deeply")
    parts = [escape(element.text or "")]
    for child in element:
        name = _name(child)
        if name not in _ELEMENTS or _name(element) in ("title", "desc"):
            raise ValueError(f"<{name}> is not allowed there; a drawing has only shapes and text")
        parts.append(f"<{name}{_attributes(child.attrib)}>{_content(child, depth + 1)}</{name}>")
        parts.append(escape(child.tail or ""))
    return "".join(parts)


def _attributes(attributes: dict[str, str]) -> str:
    return "".join(f' {key}="{escape(_value(key, value))}"' for key, value in attributes.items())


def _value(key: str, value: str) -> str:
    if key not in _ATTRIBUTES:
        raise ValueError(f"the attribute {key} is not allowed in a drawing")
    if key == "class" and not _CLASSES.issuperset(value.split()):
        raise ValueError(f"the only classes are {', '.join(sorted(_CLASSES))}")
    if link := _LOCAL_LINK.fullmatch(value):
        return f"url(#{_ID_PREFIX}{link[1]})"
    if "url" in value.lower() or "\\" in value or "{{" in value:
        raise ValueError(f"{key} may hold neither a link to something outside the drawing nor a placeholder")
    return _ID_PREFIX + value if key == "id" else value
