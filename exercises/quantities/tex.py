"""LaTeX symbols as Unicode text, for drawings and terminals."""

import re

_LETTERS = dict(
    zip(
        (  # noqa: SIM905
            "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi "
            "rho sigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega "
            "ell prime max min"
        ).split(),
        [*"αβγδϵεζηθϑικλμνξπρστυϕφχψωΓΔΘΛΞΠΣΦΨΩℓ′", "max", "min"],
        strict=True,
    )
)
_ACCENTS = {"dot": "\u0307", "ddot": "\u0308", "bar": "\u0304", "hat": "\u0302"}
_ACCENTED = re.compile(r"\\(ddot|dot|bar|hat)\s*\{?\s*(\\[A-Za-z]+|\w)\s*\}?")
_SUBSCRIPT = re.compile(r"_(\{(?:[^{}]|\{[^{}]*\})*\}|\\[A-Za-z]+|.)")


def _unicode(latex: str) -> str:
    text = _ACCENTED.sub(lambda match: match[2] + _ACCENTS[match[1]], latex)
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
    **{"circ": "°", "infty": "∞", "to": "→", "sum": "Σ", "quad": "  ", "qquad": "  "},
    **dict.fromkeys(("left", "right", "mathrm", "text", "operatorname", "displaystyle"), ""),
}
_GROUP = r"\{((?:[^{}]|\{[^{}]*\})*)\}"


def formula_text(latex: str) -> str:
    r"""A formula of a statement, readable in a terminal.

    >>> formula_text(r"\frac{\omega_0^2}{2\pi} \le 4{,}5\,\mathrm{m}")
    '(ω_0²)/(2π) ≤ 4,5 m'
    """
    text = _ACCENTED.sub(lambda match: match[2] + _ACCENTS[match[1]], latex)
    text = re.sub(rf"\\[dt]?frac{_GROUP}{_GROUP}", r"(\1)/(\2)", text)
    text = re.sub(rf"\\sqrt{_GROUP}", r"√(\1)", text)
    text = re.sub(r"\\([A-Za-z]+)", lambda match: (_LETTERS | _SIGNS).get(match[1], f"{match[1]} "), text)
    text = re.sub(r"[{}\\]", "", re.sub(r"\\[,;: ]", " ", text))
    text = re.sub(r"\^([23+°-])(?!\d)", lambda match: match[1].translate(str.maketrans("23+-", "²³⁺⁻")), text)
    return " ".join(text.split())
