"""The tree that a formula is parsed into."""

from collections.abc import Iterator
from dataclasses import dataclass

from exercises.quantities.units import Unit

Value = float | bool | str

ORDERINGS = ("<", "<=", ">", ">=")
COMPARISONS = (*ORDERINGS, "==", "!=")
PRECEDENCE = {
    "or": 1,
    "and": 2,
    "not": 3,
    **dict.fromkeys(COMPARISONS, 4),
    "+": 5,
    "-": 5,
    "*": 6,
    "/": 6,
    "negate": 7,
    "^": 8,
}


class FormulaError(ValueError):
    """A formula that is badly written. The message is for its author."""


@dataclass(frozen=True, slots=True)
class Number:
    value: float  # in SI
    unit: Unit


@dataclass(frozen=True, slots=True)
class Word:
    """One of a parameter's choices, in quotes."""

    text: str


@dataclass(frozen=True, slots=True)
class Name:
    name: str


@dataclass(frozen=True, slots=True)
class Operation:
    operator: str
    operands: tuple["Node", ...]


@dataclass(frozen=True, slots=True)
class Call:
    function: str
    operands: tuple["Node", ...]


@dataclass(frozen=True, slots=True)
class SolverCall:
    function: str
    operands: tuple["Node", ...]
    field: str | None


Node = Number | Word | Name | Operation | Call | SolverCall


def walk(node: Node) -> Iterator[Node]:
    yield node
    if isinstance(node, Operation | Call | SolverCall):
        for operand in node.operands:
            yield from walk(operand)


def names_in(node: Node) -> frozenset[str]:
    return frozenset(part.name for part in walk(node) if isinstance(part, Name))
