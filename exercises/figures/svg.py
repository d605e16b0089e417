"""SVG markup. Every piece of text and every attribute passes through here to be escaped.

Colours are `currentColor`, so a figure is black on white alone and follows the page when inline. The page's
stylesheet overrides the fallbacks below by class.
"""

import html
import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal

Point = tuple[float, float]
Attribute = str | float | None
Tone = Literal["ink", "accent", "muted", "warning"]

WIDTH = 440
FONT_SIZE = 15
FONT_FAMILY = "'STIX Two Text', 'Times New Roman', 'Liberation Serif', serif"
PAPER = "#fff"
TONES: dict[Tone, dict[str, Attribute]] = {
    "ink": {},
    "accent": {"class_": "accent", "color": "#1d5a96"},
    "muted": {"class_": "muted", "color": "#5c6168"},
    "warning": {"class_": "warning", "color": "#a72a22"},
}

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def escape(text: str) -> str:
    return html.escape(text if text.isprintable() else _NOT_IN_XML.sub("", text))


def number(value: float) -> str:
    """A coordinate, to a hundredth of a unit.

    >>> number(3.14159), number(20.0), number(-0.001)
    ('3.14', '20', '0')
    """
    return f"{round(100 * value) / 100:.9g}"


@lru_cache(maxsize=1024)  # A drawing repeats the same few.
def _attribute(name: str, value: str | float) -> str:
    written = escape(value) if isinstance(value, str) else number(value)
    return f' {name.rstrip("_").replace("_", "-")}="{written}"'


def element(tag: str, markup: str = "", /, **attributes: Attribute) -> str:
    """An element around `markup`, which is already escaped. Attributes that are None are left out.

    >>> element("path", class_="a&b", stroke_width=1.5, fill=None)
    '<path class="a&amp;b" stroke-width="1.5"/>'
    """
    written = "".join([_attribute(name, value) for name, value in attributes.items() if value is not None])
    return f"<{tag}{written}>{markup}</{tag}>" if markup else f"<{tag}{written}/>"


def path_data(points: Iterable[Point], *, closed: bool = False) -> str:
    """
    >>> path_data([(1, 20.504), (-0.001, 100)], closed=True)
    'M1 20.5L0 100Z'
    """
    # Each coordinate as `number` writes it, but all in one call: paths are most of an explorer's update.
    rounded = tuple([round(100 * value) / 100 for point in points for value in point])
    return "M" + "L".join(["%.9g %.9g"] * (len(rounded) // 2)) % rounded + ("Z" if closed else "")


def stroke(data: str, width: float, **attributes: Attribute) -> str:
    return element("path", d=data, fill="none", stroke="currentColor", stroke_width=width, **attributes)


def document(
    kind: Literal["schematic", "plot", "scene"], title: str, height: float, parts: Iterable[str]
) -> str:
    return element(
        "svg",
        element("title", escape(title)) + "".join(parts),
        xmlns="http://www.w3.org/2000/svg",
        class_=kind,
        viewBox=f"0 0 {WIDTH} {number(height)}",
        role="img",
        font_family=FONT_FAMILY,
        font_size=FONT_SIZE,
        stroke_linejoin="round",
    )
