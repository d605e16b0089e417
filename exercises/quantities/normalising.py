"""Turns what keyboards and pasting produce into one plain spelling, without changing its meaning."""

import re
import unicodedata

from exercises.quantities.latex_input import from_latex

MAX_LENGTH = 200

_LOOKALIKES = {
    "-": "−‐‑‒–—―⁃˗➖﹘﹣－",
    "*": "×·∙⋅•∗✕✖⨯⨉・･‧⸱··\u2062",
    "/": "÷∕⁄",
    "°": "º˚ᵒ∘◦",
    "'": "′’‘´`ʹʼ˙",
    '"': "″”“ʺ",
    "(": "[{〖",
    ")": "]}〗",
    "^": "ˆ",
    "e": "ᴇ⏨",
    "µ": "μµ",
    "=": "≈≃≅~∼≊≐",
    " ": "\u2063\u2800",
}
_PLAIN = {character: plain for plain, characters in _LOOKALIKES.items() for character in characters}
# Fillers, joiners and variation selectors that show nothing, outside Unicode's format category.
_INVISIBLE = re.compile("[\u034f\u115f\u1160\u180b-\u180d\u3164\ufe00-\ufe0f\uffa0\ufffc]")
_RAISED = re.compile("[⁺⁻¯]?[⁰¹²³⁴-⁹]+")
_MORE_DIGITS = re.compile(r"[ .,'eE]?[-+]?[0-9]")
_LOWERED = str.maketrans("⁺⁻¯⁰¹²³⁴⁵⁶⁷⁸⁹", "+--0123456789")
_RAISED_ZERO_AS_DEGREE = re.compile(r"(?<=[0-9])(?<!\*10)(?<!\* 10)(?<![xX]10)(?<![xX] 10)⁰(?![⁰¹²³⁴-⁹])")
_FRACTION = re.compile(r"(?:(?<![0-9.,^])([0-9]+) ?)?([¼-¾⅐-⅞])")
_MIXED_NUMBER = re.compile(r"^(-?)([0-9]+) ([1-9][0-9]?)/([1-9][0-9]?)(?![0-9.,]| ?[-+*/^(π])")
_PHRASES = [
    (re.compile(pattern, re.IGNORECASE), plain)
    for pattern, plain in {
        r"\*\*": "^",
        r"''": '"',
        r"/ ?1'": "/min",
        r"(?<=[0-9)π°% ])x(?=[0-9 (π√.,]|pi|sqrt)|(?<=N)x(?=m)": "*",
        r"\b(?:math|np|numpy)\.(?:float64)?": "",
        r"(?<![a-z])pi(?:[ .]?greco)?(?![a-z])(?: ?\(\))?": "π",
        r"(?<![0-9a-z)π])(?<![0-9a-z)π] )(?:radians|radianti)\(": "deg2rad(",
        r"(?<![0-9a-z)π])(?<![0-9a-z)π] )(?:degrees|gradi)\(": "rad2deg(",
        r"\b(sin|sen|cos|tan|tg)-1 ?\(": r"\1^-1(",
        r"(?<=[0-9])\^(?:[°o]|\([°o]\))(?![a-z])": "°",
        r"(?<![0-9.,])([0-9]+)°([.,][0-9]+)": r"\1\2°",
        r"(?<=[0-9])\.{3}(?![0-9.])": "",
        r"([0-9][.,][0-9]+)\.10 ?\^": r"\1*10^",
        r"(?<![a-z])r\.p\.m\b\.?": "rpm",
        r"(?<![a-z])g\.d\.l\b\.?": "gdl",
        r"per ?cento?\b": "%",
        r"(?:kg|(?:k|ch)ilogramm?[soi]?)[ _-](?:f|force|forza|peso)\b": "kgf",
        r"(?:lb|pounds?|libbr[ae])[ _-](?:f|force|forza)\b": "lbf",
        r"(?:lb_m|pounds?[ -]mass)\b": "lbm",
        r"cavall[oi][ -]vapore\b": "CV",
        r"degrees? of freedom|grad[oi] di libert(?:à|a'?)": "dof",
        r"(?<=gradi) sessa(?:ges|dec)imali": "",
    }.items()
]


def visible(text: str) -> str:
    """The text without invisible marks, and with single plain spaces."""
    if not text.isascii():
        text = "".join(
            character
            for character in _INVISIBLE.sub("", text)
            if character in _PLAIN or unicodedata.category(character) != "Cf"
        )
    return " ".join(text.split())


def normalise(text: str) -> str:
    """One spelling for signs, digits, powers and phrases.

    >>> normalise("−２,９·10⁻³ kg m²")
    '-2,9*10^-3 kg m^2'
    """
    text = unicodedata.normalize("NFC", visible(text))
    if any(mark in text for mark in "\\${~"):
        text = from_latex(text)
    text = " ".join("".join(map(_plain_character, text)).split())
    if not text.isascii():
        text = _RAISED_ZERO_AS_DEGREE.sub("°", text)
        text = _RAISED.sub(_as_power, text)
        text = _FRACTION.sub(_as_division, text)
    for pattern, plain in _PHRASES:
        text = pattern.sub(plain, text)
    return _MIXED_NUMBER.sub(_as_sum, " ".join(text.split()))


def _plain_character(character: str) -> str:
    if character in _PLAIN:
        return _PLAIN[character]
    if character.isascii() or character in "⁺⁻¯":
        return character
    if character.isdecimal():
        return str(int(character))
    if "₀" <= character <= "₉":
        return f"_{unicodedata.digit(character)}"
    if character.isnumeric():
        # NFKC would turn 2² into 22, and 1½ into 11/2.
        return character
    return "".join(_PLAIN.get(part, part) for part in unicodedata.normalize("NFKC", character))


def _as_power(raised: re.Match[str]) -> str:
    exponent = raised[0].translate(_LOWERED)
    # Brackets keep the digits that follow out of the exponent.
    return f"^({exponent})" if _MORE_DIGITS.match(raised.string, raised.end()) else f"^{exponent}"


def _as_sum(mixed: re.Match[str]) -> str:
    sign, whole, above, below = mixed.groups()
    return f"{sign}({whole}+{above}/{below})" if int(above) < int(below) else mixed[0]


def _as_division(mixed: re.Match[str]) -> str:
    fraction = unicodedata.normalize("NFKC", mixed[2]).replace("⁄", "/")
    return f"({mixed[1]}+{fraction})" if mixed[1] else f"({fraction})"
