"""Formula text to a tree, by precedence climbing."""

import math
import re

from exercises.quantities.errors import UnreadableError
from exercises.quantities.formula.nodes import (
    COMPARISONS,
    PRECEDENCE,
    Call,
    FormulaError,
    Name,
    Node,
    Number,
    Operation,
    SolverCall,
    Word,
)
from exercises.quantities.units import parse_unit

MAX_LENGTH = 500
MAX_DEPTH = 30
MAX_TOKENS = 200

_TOKEN = re.compile(
    r"""\s*(?:
        (?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)
      | (?P<name>[A-Za-z_]\w*)
      | (?P<unit>\[[^\[\]]*\])
      | (?P<word>'[^']*'|"[^"]*")
      | (?P<mark>\*\*|<=|>=|==|!=|[-+*/^(),.<>])
    )""",
    re.VERBOSE | re.ASCII,
)
_END = ("end", "")


def parse(text: str) -> Node:
    if len(text) > MAX_LENGTH:
        raise FormulaError(f"a formula may have {MAX_LENGTH} characters at most; split it into steps")
    parser = _Parser(_tokens(re.sub(r"\s", " ", text).strip()))
    node = parser.expression(0, 0)
    if parser.peek():
        raise FormulaError(f"expected an operator before '{parser.peek()}'")
    return node


def _tokens(text: str) -> list[tuple[str, str]]:
    tokens, position = [], 0
    while position < len(text):
        match = _TOKEN.match(text, position)
        if not match:
            raise FormulaError(f"cannot read the character {text[position:].strip()[0]!r}")
        kind = str(match.lastgroup)
        tokens.append((kind, "^" if match[kind] == "**" else match[kind]))
        position = match.end()
    if len(tokens) > MAX_TOKENS:
        raise FormulaError("the formula has too many terms; split it into steps")
    return tokens


class _Parser:
    def __init__(self, tokens: list[tuple[str, str]]) -> None:
        self._rest = [_END, *reversed(tokens)]

    def peek(self) -> str:
        return self._rest[-1][1]

    def _take(self) -> tuple[str, str]:
        if self._rest[-1] is _END:
            raise FormulaError("the formula ends too early")
        return self._rest.pop()

    def _accept(self, mark: str) -> bool:
        return self.peek() == mark and bool(self._take())

    def _expect(self, mark: str) -> None:
        if not self._accept(mark):
            raise FormulaError(
                f"expected '{mark}' " + (f"before '{self.peek()}'" if self.peek() else "at the end")
            )

    def _name(self) -> str:
        kind, text = self._take()
        if kind != "name":
            raise FormulaError(f"expected a name, found '{text}'")
        return text

    def expression(self, binding: int, depth: int) -> Node:
        if depth > MAX_DEPTH:
            raise FormulaError("the formula is nested too deeply; split it into steps")
        left = self._operand(depth + 1)
        while (operator := self.peek()) not in ("not", "negate") and PRECEDENCE.get(operator, 0) > binding:
            self._take()
            # Powers group to the right; everything else to the left.
            right = self.expression(PRECEDENCE[operator] - (operator == "^"), depth + 1)
            if operator in COMPARISONS and self.peek() in COMPARISONS:
                raise FormulaError("join two comparisons with 'and'")
            left = Operation(operator, (left, right))
        return left

    def _operand(self, depth: int) -> Node:
        kind, text = self._take()
        if kind == "number":
            return self._number(text)
        if kind == "word":
            return Word(text[1:-1])
        if text in ("-", "not"):
            operator = "negate" if text == "-" else text
            return Operation(operator, (self.expression(PRECEDENCE[operator], depth),))
        if text == "(":
            inner = self.expression(0, depth)
            self._expect(")")
            return inner
        if kind != "name":
            raise FormulaError(f"expected a number or a name, found '{text}'")
        if self._accept("."):
            function = f"{text}.{self._name()}"
            return SolverCall(function, self._arguments(depth), self._name() if self._accept(".") else None)
        return Call(text, self._arguments(depth)) if self.peek() == "(" else Name(text)

    def _number(self, text: str) -> Number:
        try:
            unit = parse_unit(self._take()[1][1:-1].strip() if self.peek().startswith("[") else "")
        except UnreadableError as error:
            raise FormulaError(str(error)) from None
        value = unit.to_si(float(text))
        if not math.isfinite(value):
            raise FormulaError(f"the number {text} is too large")
        return Number(value, unit)

    def _arguments(self, depth: int) -> tuple[Node, ...]:
        self._expect("(")
        arguments = [self.expression(0, depth)]
        while self._accept(","):
            arguments.append(self.expression(0, depth))
        self._expect(")")
        return tuple(arguments)
