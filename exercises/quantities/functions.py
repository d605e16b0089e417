"""The functions that an answer may use, under their English and Italian names."""

import math
import re
from collections.abc import Callable


def _quotient(above: float, below: float) -> float:
    # In floating point the cosine of a right angle is not quite zero.
    if abs(below) < 1e-15:
        raise ZeroDivisionError
    return above / below


Function = Callable[[float], float]

OF_ANGLE: dict[str, Function] = {
    "sin": math.sin,
    "cos": math.cos,
    "tan": lambda angle: _quotient(math.sin(angle), math.cos(angle)),
    "cot": lambda angle: _quotient(math.cos(angle), math.sin(angle)),
}
TO_ANGLE: dict[str, Function] = {"asin": math.asin, "acos": math.acos, "atan": math.atan}
OF_NUMBER: dict[str, Function] = {
    "exp": math.exp,
    "ln": math.log,
    "log10": math.log10,
    "log2": math.log2,
    "sinh": math.sinh,
    "cosh": math.cosh,
    "tanh": math.tanh,
}
# As in MATLAB: tand takes degrees, and atand gives them.
IN_DEGREES = {f"{name}d": name for name in (*OF_ANGLE, *TO_ANGLE)}
CONVERSIONS = ("deg2rad", "rad2deg")
ROOTS = {"sqrt": 1 / 2, "cbrt": 1 / 3}
SYNONYMS = {
    "sen": "sin",
    "tg": "tan",
    "cotg": "cot",
    "ctg": "cot",
    "cotan": "cot",
    "arcsin": "asin",
    "arcsen": "asin",
    "asen": "asin",
    "arccos": "acos",
    "arcos": "acos",
    "arctan": "atan",
    "arctg": "atan",
    "atg": "atan",
    "senh": "sinh",
    "radq": "sqrt",
    "radice": "sqrt",
    "√": "sqrt",
    "∛": "cbrt",
}

# "log" is recognised only to be refused: its base is anyone's guess.
_NAMES = sorted(
    [*OF_ANGLE, *TO_ANGLE, *OF_NUMBER, *IN_DEGREES, *CONVERSIONS, *ROOTS, *SYNONYMS, "abs", "log"],
    key=len,
    reverse=True,
)
FUNCTION_NAME = re.compile(rf"[√∛]|(?:{'|'.join(_NAMES)})(?![a-z])", re.IGNORECASE | re.ASCII)
