"""An author's own SVG, held to shapes and text so that it is safe to put in a page."""

import re
from html import escape
from typing import Any
from xml.etree.ElementTree import Element, ParseError, TreeBuilder

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from exercises.text_fault import TextFaultError

MAX_DEPTH = 30
MAX_MARKED = 200_000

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
_CORNER = re.compile(r"\d+|[zZ]")
# The drawing's ids must not clash with the page's.
_ID_PREFIX = "drawing-"


class _Reader(TreeBuilder):
    """Checks each element as it opens, while the parser still knows its line."""

    def __init__(self) -> None:
        super().__init__()
        self.parser = DefusedXMLParser(target=self, forbid_dtd=True)
        self._open: list[tuple[str, int]] = []

    @property
    def open_line(self) -> int:
        """Of the innermost element that has not closed."""
        return self._open[-1][1] if self._open else 1

    def start(self, tag: str, attributes: dict[Any, Any], /) -> Element:
        parent = self._open[-1][0] if self._open else None
        if parent is None:
            attributes = {key: value for key, value in attributes.items() if key not in _SET_BY_THE_PAGE}
        element: Element = super().start(tag, attributes)
        name = _name(element)
        self._open.append((name, self.parser.parser.CurrentLineNumber))
        if parent is None and (name != "svg" or "viewBox" not in attributes):
            raise ValueError("a drawing starts with an <svg> that has a viewBox")
        if name not in _ELEMENTS or parent in ("title", "desc"):
            raise ValueError(f"<{name}> is not allowed there; a drawing has only shapes and text")
        if len(self._open) > MAX_DEPTH:
            raise ValueError("the drawing is nested too deeply")
        element.attrib = {key: _value(key, value) for key, value in attributes.items()}
        return element

    def end(self, tag: str, /) -> Element:
        self._open.pop()
        return super().end(tag)


def clean_svg(source: str) -> str:
    """The drawing, written anew from its tree. Raises ValueError for whatever is not allowed."""
    reader, skipped = _Reader(), source.removesuffix(source.lstrip()).count("\n")
    try:
        reader.parser.feed(source.strip())
        root = reader.parser.close()
    except DefusedXmlException:
        raise ValueError("a drawing may not have a DOCTYPE") from None
    except ParseError as error:
        cause, line = str(error).partition(": line")[0], error.position[0]
        if cause == "mismatched tag":  # It comes out only where the element around it closes.
            cause, line = "this element is not closed; end it with /> or its closing tag", reader.open_line
        raise TextFaultError(f"not valid SVG: {cause}", source, skipped + line) from None
    except ValueError as error:
        raise TextFaultError(str(error), source, skipped + reader.open_line) from None
    _check_markers(root)
    frame = f'xmlns="{_NAMESPACE}" class="schematic" role="img"'
    return f"<svg {frame}{_attributes(root)}>{_content(root)}</svg>"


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
    # Each corner of a line gets its own copy of a marker.
    largest = max((sum(map(_size, marker.iter())) for marker in markers), default=0)
    if largest * _marked_corners(root, frozenset()) > MAX_MARKED:
        raise ValueError("the markers would be drawn too often; simplify them, or put them on fewer lines")


def _size(element: Element) -> int:
    corners = _CORNER.findall(element.get("d", "") + element.get("points", ""))
    return 1 + len(corners) + len(element.text or "") + len(element.tail or "")


def _marked_corners(element: Element, inherited: frozenset[str]) -> int:
    places = inherited | {key for key in element.attrib if key.startswith("marker-")}
    own = len(places) + (_size(element) if "marker-mid" in places else 0)
    return own + sum(_marked_corners(child, places) for child in element)


def _content(element: Element) -> str:
    parts = [escape(element.text or "")]
    for child in element:
        name = _name(child)
        parts.append(f"<{name}{_attributes(child)}>{_content(child)}</{name}>{escape(child.tail or '')}")
    return "".join(parts)


def _attributes(element: Element) -> str:
    return "".join(f' {key}="{escape(value)}"' for key, value in element.attrib.items())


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
