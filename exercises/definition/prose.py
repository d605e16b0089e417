"""An author's Markdown, with LaTeX between dollar signs, as safe HTML or as terminal text."""

import re
from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, Any

from exercises.quantities.mathml import to_mathml
from exercises.quantities.tex import formula_text

if TYPE_CHECKING:
    from markdown_it import MarkdownIt

MAX_LINES = 300
MAX_COLUMNS = 20

_TABLE_RULE = re.compile(r"^[ \t>|:-]+$", re.MULTILINE)
_MATH = re.compile(r"((?<!\\)\$\$.+?\$\$|(?<!\\)\$[^$]+\$)", re.DOTALL)


@cache
def _markdown() -> "MarkdownIt":
    # Imported here, so that a command that prints plain text starts sooner.
    from markdown_it import MarkdownIt
    from mdit_py_plugins.dollarmath import dollarmath_plugin

    def render(latex: str, options: dict[str, Any]) -> str:
        return to_mathml(latex, block=options["display_mode"])

    def render_block(_: object, tokens: Any, index: int, *__: object) -> str:
        # A long equation scrolls on a narrow screen, so the keyboard must reach it.
        math = to_mathml(tokens[index].content.strip(), block=True)
        return f'<div class="math block" tabindex="0">{math}</div>\n'

    # No raw HTML, and no images: a page loads nothing from another site.
    parser = MarkdownIt("commonmark", {"html": False}).disable("image").enable("table")
    parser.use(dollarmath_plugin, allow_labels=False, renderer=render)
    parser.add_render_rule("math_block", render_block)
    return parser


def check_statement(text: str) -> None:
    """Markdown fills a table's short rows, so a little text could make very many cells. Raises ValueError."""
    text = text.replace("\r", "\n")
    if text.count("\n") > MAX_LINES:
        raise ValueError(f"may have {MAX_LINES} lines at most")
    if any(rule.count("|") > MAX_COLUMNS + 1 for rule in _TABLE_RULE.findall(text)):
        raise ValueError(f"a table may have {MAX_COLUMNS} columns at most")


def prose_html(text: str) -> str:
    return str(_markdown().render(text))


def sentence_html(text: str) -> str:
    return str(_markdown().renderInline(text))


def map_prose(text: str, *, words: Callable[[str], str], math: Callable[[str], str]) -> str:
    """Change the words and the math apart. The math comes with its dollar signs."""
    return "".join(math(part) if index % 2 else words(part) for index, part in enumerate(_MATH.split(text)))


def prose_text(text: str) -> str:
    return map_prose(
        text, words=lambda part: part.replace("**", ""), math=lambda part: formula_text(part.strip("$"))
    )
