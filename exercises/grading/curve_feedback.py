"""What is said of a wrong curve. Places are shares of the range, whose length may itself be an answer."""

import math

from exercises.grading.curve_coverage import Part
from exercises.language import Text

STRAYS = Text("The curve strays {parts}.", "La curva si discosta {parts}.")
MISSING = Text(
    "The curve does not cover the whole range: it has no points {parts}.",
    "La curva non copre tutto l'intervallo: non ha punti {parts}.",
)
GAPS = Text(
    "There are too few points to draw the curve {parts}.",
    "I punti sono troppo pochi per disegnare la curva {parts}.",
)
OFF_SIZE = Text(
    "The curve is close, but its size is off. If you differentiate numerically, take shorter steps.",
    "La curva è vicina, ma l'ampiezza non torna. Se derivi numericamente, riduci il passo.",
)
SCALE = Text(
    "The shape is right, but not the size. Look for a missing factor, and check the unit of “{label}”.",
    "La forma è giusta, ma non l'ampiezza. Cerca un fattore mancante e controlla l'unità di «{label}».",
)
OFFSET = Text(
    "The curve is moved up or down. Check where “{label}” is measured from.",
    "La curva è traslata in verticale. Controlla da dove si misura «{label}».",
)
SHIFT = Text(
    "The curve is moved sideways. Check where “{label}” is measured from.",
    "La curva è traslata in orizzontale. Controlla da dove si misura «{label}».",
)
STRETCH = Text(
    "The curve is stretched or squeezed sideways. Check that its x is “{label}”, and in which unit.",
    "La curva è dilatata o compressa in orizzontale. Controlla che x sia «{label}», e in quale unità.",
)
MIRRORED = Text(
    "The curve runs backwards. Check which way “{label}” grows.",
    "La curva è percorsa al contrario. Controlla in che verso cresce «{label}».",
)
SWAPPED = Text(
    "The two columns seem to be swapped: x is “{x}”, and y is “{y}”.",
    "Le due colonne sembrano scambiate: x è «{x}» e y è «{y}».",
)
DIFFERENTIATED = Text(
    "This looks like a derivative of “{label}”. Check how many times you differentiated, and the column.",
    "Sembra una derivata di «{label}». Controlla quante volte hai derivato, e la colonna.",
)
INTEGRATED = Text(
    "This looks like an integral of “{label}”. Check how many times you differentiated, and the column.",
    "Sembra un integrale di «{label}». Controlla quante volte hai derivato, e la colonna.",
)
DECIBELS = Text(
    "Check whether “{label}” is asked for as a ratio or in decibels, 20 log₁₀ of the ratio.",
    "Controlla se «{label}» è richiesto come rapporto o in decibel, cioè 20 log₁₀ del rapporto.",
)
ALL_BUT_SCALE = Text(
    "The shape is right, but not the values of “{label}”.", "La forma è giusta, ma non i valori di «{label}»."
)

_ALL_OVER = Text("over the whole range", "su tutto l'intervallo")
_PART = Text("between {start}% and {end}%", "tra {start}% e {end}%")
_AND = Text("and", "e")
_OF_THE_RANGE = Text("of the range", "dell'intervallo")
_GRAIN = 5


def in_words(parts: list[Part]) -> Text:
    """
    >>> in_words([(0.02, 0.13), (0.5, 0.5)]).en
    'between 0% and 15% and between 50% and 55% of the range'
    """
    words: list[Text] = []
    for first, last in parts:
        start = min(_GRAIN * math.floor(round(100 * first / _GRAIN, 6)), 100 - _GRAIN)
        end = max(_GRAIN * math.ceil(round(100 * last / _GRAIN, 6)), start + _GRAIN)
        if (start, end) == (0, 100):
            return _ALL_OVER
        words += [_AND, _PART.fill(start=start, end=end)]
    return sum(words[2:], words[1]) + _OF_THE_RANGE
