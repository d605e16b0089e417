"""LaTeX symbols as Unicode text, for drawings and terminals."""

import re

_GREEK = (
    "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi rho "
    "sigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
)
_LETTERS = {
    **dict(zip(_GREEK.split(), "αβγδϵεζηθϑικλμνξπρστυϕφχψωΓΔΘΛΞΠΣΦΨΩ", strict=True)),
    **{"ell": "ℓ", "prime": "′", "max": "max", "min": "min"},
}
_ACCENTS = {"dot": "\u0307", "ddot": "\u0308", "bar": "\u0304", "hat": "\u0302"}
_ACCENTED = re.compile(r"\\(ddot|dot|bar|hat)(?![A-Za-z])\s*(\{\s*)?(\\[A-Za-z]+|\w)(?(2)\s*\})")
_SUBSCRIPT = re.compile(r"_(\{(?:[^{}]|\{[^{}]*\})*\}|\\[A-Za-z]+|.)")


def _with_accents(latex: str) -> str:
    return _ACCENTED.sub(lambda match: match[3] + _ACCENTS[match[1]], latex)


def _unicode(latex: str) -> str:
    text = _with_accents(latex)
    text = re.sub(r"\\([A-Za-z]+)", lambda match: _LETTERS.get(match[1], ""), text)
    text = re.sub(r"[{}\\\s]", "", text)
    return text.replace("^+", "⁺").replace("^-", "⁻").replace("'", "′")


def split_symbol(latex: str) -> tuple[str, str]:
    r"""A symbol's body and its subscript.

    >>> split_symbol(r"\omega_{\mathrm{max}}")
    ('ω', 'max')
    """
    subscript = _SUBSCRIPT.search(latex)
    if not subscript:
        return _unicode(latex), ""
    return _unicode(latex[: subscript.start()] + latex[subscript.end() :]), _unicode(subscript[1])


def symbol_text(latex: str) -> str:
    r"""
    >>> symbol_text(r"c_{a1}^+"), symbol_text(r"\varphi")
    ('c⁺_a1', 'φ')
    """
    body, subscript = split_symbol(latex)
    return f"{body}_{subscript}" if subscript else body


_SIGNS = {
    **{"cdot": "·", "times": "×", "le": "≤", "ge": "≥", "ne": "≠", "pm": "±", "approx": "≈", "sqrt": "√"},
    **{"leq": "≤", "geq": "≥", "neq": "≠", "circ": "°", "infty": "∞", "to": "→", "sum": "Σ"},
    **{"quad": " ", "qquad": " "},
    **dict.fromkeys(("left", "right", "mathrm", "text", "operatorname", "displaystyle"), ""),
}
# A group with no group inside, so that the innermost is always rewritten first.
_GROUP = r"\{([^{}]*)\}"
_FRACTION = re.compile(rf"\\[dt]?frac\s*{_GROUP}\s*{_GROUP}")
_OTHER_GROUP = re.compile(rf"(\\[dt]?frac\s*(?:{_GROUP}\s*)?|[√^_]\s*)?{_GROUP}")
_MAX_NESTING = 30
_RAISED = str.maketrans("0123456789+-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻")


def formula_text(latex: str) -> str:
    r"""A formula of a statement, readable in a terminal.

    >>> formula_text(r"\frac{\omega_0^2}{2\pi} \le 4{,}5\,\mathrm{m}")
    '(ω_0²)/(2π) ≤ 4,5 m'
    """
    text = _with_accents(latex)
    text = re.sub(r"(\\[dt]?frac)\s*(\d)(\d)", r"\1{\2}{\3}", text.replace(r"\sqrt[3]", "∛"))
    text = re.sub(r"\\(?![dt]?frac)([A-Za-z]+)", _command_text, re.sub(r"\\[,;: ]", " ", text))
    for _ in range(_MAX_NESTING):
        text = _OTHER_GROUP.sub(_group_text, _FRACTION.sub(_fraction_text, text))
    text = re.sub(r"[{}\\]", "", text).replace("^°", "°")
    text = re.sub(r"\^([0-9+-])(?!\d)", lambda match: match[1].translate(_RAISED), text)
    return " ".join(text.split())


def _command_text(command: re.Match[str]) -> str:
    name, text = command[1], command.string
    if name in _SIGNS or len(_LETTERS.get(name, "")) == 1:
        return (_LETTERS | _SIGNS)[name]
    # A function's name stands apart from the symbols beside it: r_1 cos θ.
    before = "" if text.endswith(("(", "{", "_", "-"), 0, command.start()) else " "
    after = "" if text.startswith(("(", r"\left", "^", "_", "}"), command.end()) else " "
    return before + name + after


def _fraction_text(fraction: re.Match[str]) -> str:
    text = f"({fraction[1]})/({fraction[2]})"
    return f"({text})" if fraction.string.startswith("^", fraction.end()) else text


def _group_text(group: re.Match[str]) -> str:
    lead, inner = (group[1] or "").strip(), group[3]
    if "frac" in lead:
        return group[0]
    if lead == "^" and re.fullmatch(r"[-+]?[0-9]*", inner):
        return inner.translate(_RAISED)
    holds_together = not lead or (lead != "√" and len(inner) == 1) or (lead == "_" and inner.isalnum())
    return lead + inner if holds_together else f"{lead}({inner})"
