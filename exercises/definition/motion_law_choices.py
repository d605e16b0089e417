"""The motion laws as an exercise offers them, for `choices = "motion-laws"`."""

from collections.abc import Mapping
from functools import cache

from exercises.definition.model import Choice
from exercises.language import LANGUAGES, Text
from exercises.quantities.display import latex_number
from solvers.motion_laws import coefficients


def _formula(latex: str) -> Text:
    return Text(f"${latex}$", f"${latex}$")


# Seeds index this order. Adding a law here would change every draw: make a new set of choices instead.
_LAWS = {
    "constant-acceleration": (
        Text("constant acceleration", "accelerazione costante"),
        Text(
            r"$Y'' = 4$ up to $\tau = 1/2$, then $Y'' = -4$",
            r"$Y'' = 4$ fino a $\tau = 1/2$, poi $Y'' = -4$",
        ),
    ),
    "cycloidal": (Text("cycloidal", "cicloidale"), _formula(r"Y = \tau - \sin(2\pi\tau)/(2\pi)")),
    "harmonic": (Text("harmonic", "armonica"), _formula(r"Y = (1 - \cos\pi\tau)/2")),
    "biharmonic": (
        Text("biharmonic", "biarmonica"),
        _formula(r"Y = (1 - \cos\pi\tau)/2 - (1 - \cos 2\pi\tau)/8"),
    ),
    "polynomial-345": (
        Text("3-4-5 polynomial", "polinomiale 3-4-5"),
        _formula(r"Y = 10\tau^3 - 15\tau^4 + 6\tau^5"),
    ),
    "polynomial-4567": (
        Text("4-5-6-7 polynomial", "polinomiale 4-5-6-7"),
        _formula(r"Y = 35\tau^4 - 84\tau^5 + 70\tau^6 - 20\tau^7"),
    ),
    "modified-trapezoid": (
        Text("modified trapezoid", "trapezoidale modificata"),
        Text(
            r"$Y'' = A\sin 4\pi\tau$ up to $\tau = 1/8$, $A$ up to $3/8$, "
            r"$A\cos 4\pi(\tau - 3/8)$ up to $5/8$, "
            r"$-A$ up to $7/8$, then $A\sin 4\pi(\tau - 1)$, with $A = 8\pi/(\pi + 2)$",
            r"$Y'' = A\sin 4\pi\tau$ fino a $\tau = 1/8$, $A$ fino a $3/8$, "
            r"$A\cos 4\pi(\tau - 3/8)$ fino a $5/8$, "
            r"$-A$ fino a $7/8$, poi $A\sin 4\pi(\tau - 1)$, con $A = 8\pi/(\pi + 2)$",
        ),
    ),
    "modified-sine": (
        Text("modified sine", "sinusoidale modificata"),
        Text(
            r"$Y'' = A\sin 4\pi\tau$ up to $\tau = 1/8$, $A\cos(4\pi(\tau - 1/8)/3)$ up to $7/8$, "
            r"then $A\sin 4\pi(\tau - 1)$, with $A = 4\pi^2/(\pi + 4)$",
            r"$Y'' = A\sin 4\pi\tau$ fino a $\tau = 1/8$, $A\cos(4\pi(\tau - 1/8)/3)$ fino a $7/8$, "
            r"poi $A\sin 4\pi(\tau - 1)$, con $A = 4\pi^2/(\pi + 4)$",
        ),
    ),
}


@cache
def motion_law_choices() -> Mapping[str, Choice]:
    return {
        law: Choice(name, {"definition": definition, "coefficients": _coefficients(law)})
        for law, (name, definition) in _LAWS.items()
    }


def _coefficients(law: str) -> Text:
    found = coefficients(law)
    values = {"c_v": found.velocity, "c_a^+": found.acceleration, "c_a^-": found.deceleration}
    return Text(
        *(
            # The semicolon stays inside the math, so that no line starts with it.
            "$"
            + ";$ $".join(f"{symbol} = {latex_number(value, language)}" for symbol, value in values.items())
            + "$"
            for language in LANGUAGES
        )
    )
