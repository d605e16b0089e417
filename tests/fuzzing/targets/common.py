"""What several targets need."""

import ast
import math
import operator
import re

from exercises.language import LANGUAGES

ODD_NUMBERS = ["0", "-0", "-1", "1e308", "1.7976931348623157e308", "1e-308", "5e-324", "1e999", "9" * 25]
ODD_LETTERS = ["\0", "\u00a0", "\u200b", "\u2028", "\u202e", "\ufeff", "\u0301", "²", "½", "٣", "İ", "ß", "①"]
_OPERATIONS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
    ast.USub: operator.neg,
    ast.UAdd: operator.pos,
}


def as_text(data):
    """JSON can carry half a surrogate pair, so they are let through."""
    try:
        return data.decode(errors="surrogatepass")
    except UnicodeDecodeError:
        return data.decode(errors="ignore")


def check_message(message):
    """It is shown in both languages, and may be stored: PostgreSQL takes no NUL and no lone surrogate."""
    for language in LANGUAGES:
        assert message[language].strip()
        assert b"\0" not in message[language].encode()


def by_python(text):
    """The value of plain arithmetic as Python's own parser reads it, or None if it is anything else."""

    def value(node):
        match node:
            case ast.Constant(value=int() | float()):
                return float(node.value)
            case ast.UnaryOp():
                return _OPERATIONS[type(node.op)](value(node.operand))
            case ast.BinOp():
                return _OPERATIONS[type(node.op)](value(node.left), value(node.right))
        raise ValueError

    if not re.fullmatch(r"[-+*/^(). 0-9]+", text):
        return None
    try:
        result = value(ast.parse(text.strip().replace("^", "**"), mode="eval").body)
    except (SyntaxError, ArithmeticError, ValueError, KeyError):
        return None
    return result if math.isfinite(result) else None


def replace_one(pattern, data, random, replacement):
    """The data, with one match of the pattern given to `replacement`."""
    found = list(re.finditer(pattern, data))
    if not found:
        return replacement(data)
    chosen = random.choice(found)
    return data[: chosen.start()] + replacement(chosen[0]) + data[chosen.end() :]
