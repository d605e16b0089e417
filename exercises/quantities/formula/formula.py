"""A formula that has been parsed, checked and compiled."""

from collections.abc import Mapping
from dataclasses import dataclass

from exercises.quantities.formula.checking import type_of
from exercises.quantities.formula.evaluation import Evaluator, compile_node
from exercises.quantities.formula.nodes import FormulaError, Node, SolverCall, names_in, walk
from exercises.quantities.formula.parsing import parse
from exercises.quantities.formula.signatures import Type


@dataclass(frozen=True)
class Formula:
    tree: Node
    names: frozenset[str]
    evaluate: Evaluator
    calls_solver: bool

    @classmethod
    def from_tree(cls, tree: Node) -> "Formula":
        return cls(tree, names_in(tree), compile_node(tree), isinstance(tree, SolverCall))


def build_formula(text: str, types: Mapping[str, Type]) -> tuple[Formula, Type]:
    """The formula and what it gives, where `types` tells what each name is.

    >>> from exercises.quantities.dimension import Dimension
    >>> area, dimension = build_formula("side^2 / 2", {"side": Dimension(length=1)})
    >>> area.evaluate({"side": 3.0}), str(dimension)
    (4.5, 'm^2')
    """
    tree = parse(text)
    if any(isinstance(part, SolverCall) and part is not tree for part in walk(tree)):
        # Follow-through stops at a solver call, so arithmetic around one would lose it silently.
        raise FormulaError("a solver call must be a step of its own")
    found = type_of(tree, types)
    return Formula.from_tree(tree), found
