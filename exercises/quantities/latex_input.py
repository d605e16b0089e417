"""An answer typed in LaTeX, as plain text. A command that is not known stays, to be refused."""

import re

from exercises.quantities.functions import FUNCTION_NAME
from exercises.quantities.unit_table import NAMES

_COMMANDS = {
    **{"cdot": "*", "times": "*", "div": "/", "approx": "=", "simeq": "=", "sim": "=", "cong": "="},
    **{"pi": "π", "circ": "°", "degree": "°", "prime": "'", "pm": "±", "infty": "∞", "per": "/"},
    **{"squared": "^2", "cubed": "^3", "quad": " ", "qquad": " "},
    **dict.fromkeys(("left", "right", "rm", "displaystyle"), ""),
}
_DELIMITERS = re.compile(r"^(?:\$+|\\[(\[])(.*?)(?:\$+|\\[)\]])")
_SPACING = re.compile(r"\\[,;: ]|(?<=[0-9a-zA-Z}])~(?=[\\a-zA-Z])")
_PREFIX = re.compile(r"\\(kilo|mega|milli|micro|centi|deca)\\")
# Arguments with no braces inside, so that the innermost command is always rewritten first.
_GROUP = r" ?\{([^{}]*)\}"
_FRACTION = re.compile(rf"\\[dt]?frac{_GROUP}{_GROUP}")
_QUANTITY = re.compile(rf"\\(?:SI|qty){_GROUP}{_GROUP}")
_STYLE = re.compile(rf"\\(?:text(?:rm|bf|it)?|math(?:rm|bf|it)|operatorname|boxed|mbox|num|si|unit){_GROUP}")
_BRACKETING = re.compile(rf"(\^|_|sqrt|cbrt){_GROUP}")


def from_latex(text: str) -> str:
    r"""
    >>> from_latex(r"$\frac{10}{3}\,\mathrm{rad/s^{2}}$")
    '(10/3) rad/s^(2)'
    """
    text = _DELIMITERS.sub(r"\1", text).replace("{,}", ",").replace(r"\%", "%").replace(r"\!", "")
    text = _PREFIX.sub(r"\\\1", _SPACING.sub(" ", text))
    text = re.sub(r"\\mu\b ?", "µ", text.replace(r"\sqrt[3]", "cbrt"))
    text = re.sub(r"\\([A-Za-z]+)(?![A-Za-z\[])|\\(left)", _command, text).replace("{*}", "*")
    previous = None
    while text != previous:
        previous = text
        text = _BRACKETING.sub(r"\1(\2)", _STYLE.sub(r"\1", text))
        text = _FRACTION.sub(lambda parts: f"({_held(parts[1])}/{_held(parts[2])})", text)
        text = _QUANTITY.sub(r"\1 \2", text)
    return text


def _command(match: re.Match[str]) -> str:
    name = match[1] or match[2]
    if name in _COMMANDS:
        return _COMMANDS[name]
    # The second kind is siunitx's \newton\metre.
    return f" {name}" if FUNCTION_NAME.fullmatch(name) or name in NAMES else match[0]


def _held(part: str) -> str:
    # A bare 1/2 lets the reader see that 2\frac{1}{2} may be a mixed number.
    return part.strip() if part.strip().isdigit() else f"({part.strip()})"
