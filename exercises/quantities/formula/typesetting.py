"""A tree as LaTeX or as plain text, with symbols or with numbers in the place of its names."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from exercises.language import Language, Text
from exercises.quantities.display import format_quantity, latex_quantity
from exercises.quantities.formula.functions import FUNCTIONS
from exercises.quantities.formula.nodes import (
    COMPARISONS,
    PRECEDENCE,
    Call,
    Name,
    Node,
    Number,
    Operation,
    Word,
)
from exercises.quantities.tex import symbol_text
from exercises.quantities.units import Unit

_CHOICE = 0
_ATOM = 10
_WORDS = {
    "and": Text("and", "e"),
    "or": Text("or", "o"),
    "not": Text("not", "non"),
    "if": Text("if", "se"),
    "else": Text("otherwise", "altrimenti"),
}


@dataclass(frozen=True)
class Piece:
    """Typeset text, and how tightly it holds together beside an operator."""

    text: str
    binding: float = _ATOM
    has_digits: bool = False  # then a product needs its dot
    is_plain_number: bool = False
    ends_in_divisor: bool = False


class Plain:
    """The notation of a terminal."""

    signs = {"-": "−", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
    leads_to = "→"

    def __init__(self, language: Language) -> None:
        self.language: Language = language
        # Where the comma is decimal, a semicolon parts the arguments.
        self.separator = "; " if language == "it" else ", "

    def symbol(self, latex: str) -> Piece:
        return Piece(symbol_text(latex))

    def quantity(self, value: float, unit: Unit, digits: int) -> Piece:
        text = self.amount(value, unit, digits)
        if value < 0:
            return Piece(self.brackets(text), has_digits=True)
        compound = bool(unit.text) or "×" in text or r"\times" in text
        return Piece(text, PRECEDENCE["*"] if compound else _ATOM, True, not compound)

    def amount(self, value: float, unit: Unit, digits: int) -> str:
        return format_quantity(value, unit, self.language, digits)

    def words(self, text: str) -> str:
        return text

    def brackets(self, text: str) -> str:
        return f"({text})"

    def held(self, piece: Piece, binding: float) -> str:
        return piece.text if piece.binding >= binding else self.brackets(piece.text)

    def product(self, left: Piece, right: Piece) -> Piece:
        binding = PRECEDENCE["*"]
        # People read a / b · c in two ways.
        first = self.brackets(left.text) if left.ends_in_divisor else self.held(left, binding)
        return Piece(f"{first} · {self.held(right, binding)}", binding, ends_in_divisor=right.ends_in_divisor)

    def fraction(self, top: Piece, bottom: Piece) -> Piece:
        binding = PRECEDENCE["/"]
        return Piece(
            f"{self.held(top, binding)} / {self.held(bottom, binding + 1)}", binding, ends_in_divisor=True
        )

    def power(self, base: Piece, exponent: Piece) -> str:
        raised = {"2": "²", "3": "³"}.get(exponent.text) or f"^{self.held(exponent, _ATOM)}"
        return self.held(base, _ATOM) + raised

    def call(self, name: str, arguments: Sequence[Piece]) -> str:
        inner = self.separator.join(argument.text for argument in arguments)
        return f"|{inner}|" if name == "abs" else f"{'√' if name == 'sqrt' else name}({inner})"


class Latex(Plain):
    signs = {"<=": r"\le", ">=": r"\ge", "==": "=", "!=": r"\ne"}
    leads_to = r"\Rightarrow"

    def symbol(self, latex: str) -> Piece:
        # A symbol with its own superscript needs brackets under a power.
        return Piece(latex, _ATOM - 1 if "^" in latex or "'" in latex else _ATOM)

    def amount(self, value: float, unit: Unit, digits: int) -> str:
        return latex_quantity(value, unit, self.language, digits)

    def words(self, text: str) -> str:
        safe = "".join(character for character in text if character.isalnum() or character in " -.")
        return rf"\;\text{{{safe}}}\;"

    def brackets(self, text: str) -> str:
        return rf"\left({text}\right)"

    def product(self, left: Piece, right: Piece) -> Piece:
        binding = PRECEDENCE["*"]
        dotted = right.has_digits or (left.has_digits and not left.is_plain_number)
        joint = r" \cdot " if dotted else r" \, "
        text = self.held(left, binding) + joint + self.held(right, binding)
        return Piece(text, binding, dotted or left.has_digits, not dotted and left.is_plain_number)

    def fraction(self, top: Piece, bottom: Piece) -> Piece:
        return Piece(rf"\frac{{{top.text}}}{{{bottom.text}}}", PRECEDENCE["^"], top.has_digits)

    def power(self, base: Piece, exponent: Piece) -> str:
        return f"{{{self.held(base, _ATOM)}}}^{{{exponent.text}}}"

    def call(self, name: str, arguments: Sequence[Piece]) -> str:
        inner = rf"{self.separator}\,".join(argument.text for argument in arguments)
        if name == "sqrt":
            return rf"\sqrt{{{inner}}}"
        if name == "abs":
            return rf"\left|{inner}\right|"
        return (FUNCTIONS[name].latex or rf"\operatorname{{{name}}}") + self.brackets(inner)


def typeset(node: Node, notation: Plain, name: Callable[[Name], Piece]) -> Piece:
    """`name` gives the piece that stands for each name: its symbol, or its value."""
    if isinstance(node, Number):
        return notation.quantity(node.value, node.unit, 12)
    if isinstance(node, Word):
        return Piece(notation.words(node.text))
    if isinstance(node, Name):
        return name(node)
    pieces = [typeset(operand, notation, name) for operand in node.operands]
    if isinstance(node, Operation):
        return _operation(node.operator, pieces, notation)
    if not isinstance(node, Call):
        raise ValueError("a solver call has no formula to show")
    # A choice inside a choice or a list, and bars inside bars, would not show where they end.
    pieces = [
        Piece(notation.brackets(piece.text), has_digits=piece.has_digits)
        if piece.binding == _CHOICE or (node.function == "abs" and "|" in piece.text)
        else piece
        for piece in pieces
    ]
    if node.function == "if":
        condition, then, otherwise = (piece.text for piece in pieces)
        words = [notation.words(_WORDS[word][notation.language]) for word in ("if", "else")]
        return Piece(f"{then} {words[0]} {condition}{notation.separator}{words[1]} {otherwise}", _CHOICE)
    has_digits = any(piece.has_digits and not piece.is_plain_number for piece in pieces)
    return Piece(notation.call(node.function, pieces), _ATOM - 1, has_digits)


def _operation(operator: str, pieces: Sequence[Piece], notation: Plain) -> Piece:
    binding = PRECEDENCE[operator]
    if operator == "*":
        return notation.product(*pieces)
    if operator == "/":
        return notation.fraction(*pieces)
    if operator == "^":
        return Piece(notation.power(*pieces), binding, pieces[0].has_digits)
    if operator == "negate":
        # As loose as a difference, so that it gets brackets after another operator.
        minus = notation.signs.get("-", "-")
        return Piece(minus + notation.held(pieces[0], PRECEDENCE["*"]), PRECEDENCE["-"], pieces[0].has_digits)
    if operator in _WORDS:
        sign = notation.words(_WORDS[operator][notation.language])
    else:
        sign = notation.signs.get(operator, operator)
    left = notation.held(pieces[0], binding + (operator in COMPARISONS)) + " " if len(pieces) == 2 else ""
    text = f"{left}{sign} {notation.held(pieces[-1], binding + 1)}"
    return Piece(text, binding, all(piece.has_digits for piece in pieces))
