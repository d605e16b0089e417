"""Math as a tree. It comes by way of the pages' MathML, so that paper and screen show the same."""

import re
import unicodedata
from functools import lru_cache
from xml.etree.ElementTree import Element

from exercises.printing.markup import Tree, UnprintableError, parse, printable
from exercises.quantities.mathml import to_mathml

_ACCENTS = {
    **{"˙": "\u0307", "¨": "\u0308", "¯": "\u0304", "^": "\u0302", "~": "\u0303", "→": "\u20d7"},
    **{"ˇ": "\u030c", "˘": "\u0306", "´": "\u0301", "`": "\u0300", "˚": "\u030a", "\u20db": "\u20db"},
}
_SPANNING = {
    ("mover", "―"): "overline",
    ("munder", "―"): "underline",
    ("mover", "⏞"): "overbrace",
    ("munder", "⏟"): "underbrace",
}
# Where each script goes: below and above.
_SCRIPTS = {
    **dict.fromkeys(("msub", "munder"), (1, None)),
    **dict.fromkeys(("msup", "mover"), (None, 1)),
    **dict.fromkeys(("msubsup", "munderover"), (1, 2)),
}
_PRIMES = {"′": 1, "″": 2, "‴": 3}
_OPENING, _CLOSING = frozenset("([{|‖"), frozenset(")]}|‖")
_EMS = re.compile(r"(-?\d{1,2}(?:\.\d+)?)em")


@lru_cache(maxsize=2048)
def formula(latex: str) -> Tree:
    """LaTeX that cannot be converted is shown as it was written."""
    if not latex:
        return ""
    try:
        [element] = parse(to_mathml(latex))
        return equation(element) if element.tag == "math" else ["code", printable(latex)]
    except ValueError:
        return ["code", printable(latex)]


def equation(element: Element) -> Tree:
    """Raises UnprintableError."""
    return ["equation", element.get("display") == "block", _row(list(element))]


def _node(element: Element) -> Tree:
    tag, parts = element.tag, list(element)
    if tag in ("mi", "mn", "mo", "mtext"):
        return _token(element)
    if tag == "mspace":
        width = _EMS.fullmatch(element.get("width", ""))
        return ["space", float(width[1]) if width else 0]
    if tag == "mtable":
        return _table(element)
    if tag == "msqrt":
        return ["root", None, _row(parts)]
    if tag in ("mfrac", "mroot", *_SCRIPTS):
        return _built_up(element)
    if element.get("displaystyle") == "true":
        return ["display", _row(parts)]
    return _row(parts)


def _built_up(element: Element) -> Tree:
    tag, parts = element.tag, list(element)
    if len(parts) != (3 if tag in ("msubsup", "munderover") else 2):
        raise UnprintableError(f"{tag} has {len(parts)} parts")
    base = _node(parts[0])
    if tag == "mroot":
        return ["root", _node(parts[1]), base]
    if tag == "mfrac":
        if element.get("linethickness") == "0":
            return ["matrix", ["center"], [[base], [_node(parts[1])]]]
        return ["fraction", base, _node(parts[1])]
    mark = "".join(parts[-1].itertext())
    if tag == "mover" and mark in _ACCENTS:
        return ["accent", base, _ACCENTS[mark]]
    if (tag, mark) in _SPANNING:
        return [_SPANNING[tag, mark], base]
    below, above = (index and _node(parts[index]) for index in _SCRIPTS[tag])
    if tag in ("msup", "msubsup") and mark in _PRIMES:
        return ["primes", base, below, _PRIMES[mark]]
    return ["scripts" if tag.startswith("ms") else "limits", base, below, above]


def _token(element: Element) -> Tree:
    text, variant = "".join(element.itertext()), element.get("mathvariant", "")
    if not text or element.tag in ("mn", "mtext") or text.startswith("\\"):
        return text
    if len(text) > 1 or unicodedata.category(text)[0] in "MZC":
        return ["operator", text] if text.isalpha() and not variant else text
    if element.get("lspace") == "0":
        return ["tight", text]
    # TeX sets Greek capitals upright.
    is_upright = variant in ("normal", "bold") or "Α" <= text <= "Ω"
    letter: Tree = ["upright" if is_upright else "symbol", text]
    return ["bold", letter] if "bold" in variant else letter


def _row(parts: list[Element]) -> Tree:
    nodes: list[Tree] = []
    for index, part in enumerate(parts):
        node = _node(part)
        # A matrix's brackets stand beside it, and are not marked as stretching.
        if index > 1 and _is_around_table(*parts[index - 2 : index + 1]):
            nodes[-2:] = [["fenced", *nodes[-2:], node]]
        elif node != ["row"]:
            nodes.append(node)
    if parts and parts[0].get("fence") == "true" and parts[0].get("form") == "prefix":
        return ["fenced", *nodes]
    return nodes[0] if len(nodes) == 1 else ["row", *nodes]


def _is_around_table(before: Element, middle: Element, after: Element) -> bool:
    is_table = middle.tag == "mtable" or middle.get("linethickness") == "0"
    return is_table and before.text in _OPENING and after.text in _CLOSING


def _table(element: Element) -> Tree:
    rows = [list(row) for row in element if len(row)]
    widest = max(rows, key=len, default=[])
    aligns = [cell.get("columnalign", "center") for cell in widest]
    cells = [[*(_row(list(cell)) for cell in row), *[""] * (len(widest) - len(row))] for row in rows]
    return ["matrix", aligns, cells] if rows else ""
