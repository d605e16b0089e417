"""The pages' HTML and MathML as elements, within bounds that Typst can lay out."""

import re
from typing import Any
from xml.etree.ElementTree import Element, ParseError, fromstring

# Text, or a list of a kind's name and its parts. templates/content.typ sets them.
Tree = str | list[Any]

MOST_DEPTH = 40
MOST_ELEMENTS = 10_000

_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class UnprintableError(ValueError):
    """The caller prints the source in its place."""


def printable(text: str) -> str:
    return text if text.isprintable() else _UNPRINTABLE.sub("", text)


def parse(markup: str) -> Element:
    try:
        root = fromstring(f"<div>{printable(markup).replace('&nbsp;', '&#160;')}</div>")
    except ParseError as error:
        raise UnprintableError(str(error)) from None
    level, count = [root], 0
    for _depth in range(MOST_DEPTH):
        level = [child for element in level for child in element]
        count += len(level)
        if not level and count <= MOST_ELEMENTS:
            return root
    raise UnprintableError("too deep or too large")
