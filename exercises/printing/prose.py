"""A statement's HTML as a tree."""

from functools import lru_cache
from xml.etree.ElementTree import Element

from exercises.printing.formulas import equation
from exercises.printing.markup import Tree, parse

_KINDS = {
    **{"p": "paragraph", "strong": "strong", "em": "emphasis", "blockquote": "quote", "br": "break"},
    **{"hr": "rule", "th": "strong"},
    **{f"h{level}": "subheading" for level in range(1, 7)},
}


@lru_cache(maxsize=512)
def prose(html: str) -> Tree:
    """Raises UnprintableError."""
    return _node(parse(html))


def _node(element: Element) -> Tree:
    match element.tag:
        case "math":
            return equation(element)
        case "code":
            return ["code", "".join(element.itertext())]
        case "pre":
            return ["paragraph", ["code", "".join(element.itertext()).rstrip()]]
        case "ul":
            return ["bullets", *map(_node, element)]
        case "ol":
            return ["numbered", int(element.get("start", 1)), *map(_node, element)]
        case "table":
            rows = list(element.iter("tr"))
            return ["table", len(rows[0]), *(_node(cell) for row in rows for cell in row)]
        case "a" if (address := element.get("href")) and address != element.text:
            return ["row", *_parts(element), f" ({address})"]
    return [_KINDS.get(element.tag, "row"), *_parts(element)]


def _parts(element: Element) -> list[Tree]:
    parts = [_words(element.text)]
    for child in element:
        parts += [_node(child), _words(child.tail)]
    return [part for part in parts if part]


def _words(text: str | None) -> Tree:
    """A line's end is a space, which Typst drops beside a block."""
    return ["gap"] if text == "\n" else (text or "").replace("\n", " ")
