"""The worked solution: each step's formula, the variant's numbers in it, and the result."""

from dataclasses import dataclass, replace

from exercises.definition.budget import check_time
from exercises.definition.curves import variant_plots
from exercises.definition.measurement import measurements_asked
from exercises.definition.model import Exercise, Parameter, Step
from exercises.definition.parameters import SHOWN_DIGITS, show_parameter
from exercises.definition.prose import prose_text, sentence_html
from exercises.definition.questions import DrawnPlot
from exercises.definition.substitution import angles_in_functions, coherent_unit, keeps_own_units
from exercises.definition.variant import Variant
from exercises.figures.plot import plot_svg
from exercises.language import YES_NO, Language
from exercises.quantities.display import format_quantity
from exercises.quantities.formula.functions import CONSTANT_SYMBOLS, CONSTANT_UNITS
from exercises.quantities.formula.nodes import Name, Node, Operation, Value
from exercises.quantities.formula.typesetting import Latex, Piece, Plain, typeset
from exercises.quantities.mathml import to_mathml

RESULT_DIGITS = 4

_OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}


@dataclass(frozen=True)
class WorkedStep:
    name: str
    label: str
    asked: bool
    why: str  # Markdown
    parts_latex: tuple[str, ...]  # "α = formula", "= numbers", "= result": a line may break between them
    parts_text: tuple[str, ...]
    result: str

    @property
    def why_html(self) -> str:
        check_time()
        return sentence_html(self.why)

    @property
    def why_text(self) -> str:
        return prose_text(self.why)

    @property
    def parts_html(self) -> list[str]:
        check_time()
        return [to_mathml(rf"\displaystyle {part}") for part in self.parts_latex]


@dataclass(frozen=True)
class Solution:
    steps: tuple[WorkedStep, ...]
    plots: tuple[DrawnPlot, ...]


def worked_solution(exercise: Exercise, variant: Variant, language: Language) -> Solution:
    names = [name for name, plot in exercise.plots.items() if plot.in_solution]
    # One at a time: a simulation's arrays are large, and each call checks the time.
    drawn = (
        DrawnPlot(name, plot.title, plot_svg(plot, language))
        for name in names
        for plot in variant_plots(exercise, variant.values, language, [name]).values()
    )
    answers = (
        figure
        for name, reference in variant.extras.items()
        for figure in exercise.extras[name].illustrations(reference, language)
    )
    return Solution(worked_steps(exercise, variant, language), (*answers, *drawn))


def worked_steps(exercise: Exercise, variant: Variant, language: Language) -> tuple[WorkedStep, ...]:
    latex, plain = (_Writer(exercise, variant, notation) for notation in (Latex(language), Plain(language)))
    measured = {q.name: q.step for q in measurements_asked(exercise) if q.name in variant.extras}
    values = {**variant.values, **{name: variant.extras[name]["value"] for name in measured}}
    return tuple(
        WorkedStep(
            name=name,
            label=step.label[language],
            asked=name in exercise.asked,
            why=step.why[language],
            parts_latex=latex.measured(step, values[name]) if name in measured else latex.parts(step),
            parts_text=plain.measured(step, values[name]) if name in measured else plain.parts(step),
            result=show_result(step, values[name], language),
        )
        for name, step in {**exercise.steps, **measured}.items()
    )


def show_result(step: Step, value: Value, language: Language) -> str:
    if step.kind == "yes-no":
        return YES_NO[bool(value)][language]
    return format_quantity(float(value), step.unit, language, _digits(step))


def _digits(step: Step) -> int:
    return 15 if step.kind == "count" else RESULT_DIGITS


def _as_it_holds(tree: Node, value: Value) -> Node:
    """A comparison that fails is turned round, so that the numbers never make a false statement."""
    if value is False and isinstance(tree, Operation) and tree.operator in _OPPOSITES:
        return replace(tree, operator=_OPPOSITES[tree.operator])
    return tree


class _Writer:
    """Writes the steps of one variant in one notation."""

    def __init__(self, exercise: Exercise, variant: Variant, notation: Plain) -> None:
        self.exercise, self.values, self.notation = exercise, variant.values, notation
        named: list[Parameter | Step] = [*exercise.parameters.values(), *exercise.steps.values()]
        self.units = CONSTANT_UNITS | {item.name: item.unit for item in named}
        self.symbols = CONSTANT_SYMBOLS | {item.name: item.symbol for item in named}
        self.labels = {item.name: item.label[notation.language] for item in named}

    def parts(self, step: Step) -> tuple[str, ...]:
        check_time()
        tree, value = step.formula.tree, self.values[step.name]
        own_units = step.formula.calls_solver or keeps_own_units(tree, self.units, step.unit)
        working = []
        if not step.formula.calls_solver:
            in_degrees = angles_in_functions(tree, self.units)
            working = [
                typeset(tree, self.notation, lambda node: self._symbol(node.name)).text,
                typeset(
                    _as_it_holds(tree, value),
                    self.notation,
                    lambda node: self._number(node, own_units or id(node) in in_degrees),
                ).text,
            ]
        if step.kind == "yes-no":
            answer = self.notation.words(show_result(step, value, self.notation.language))
            first, *rest = dict.fromkeys([*working, answer])
            return (f"{first}?" if rest else first, *(f"{self.notation.leads_to} {part}" for part in rest))
        units = [step.unit] if own_units else [coherent_unit(step.unit), step.unit]
        results = [self.notation.amount(float(value), unit, _digits(step)) for unit in units]
        # A part that repeats the one before it, as the numbers of a formula that is one name do, is left out.
        first, *rest = dict.fromkeys([*working, *results])
        return (f"{self._symbol(step.name).text} = {first}", *(f"= {part}" for part in rest))

    def measured(self, step: Step, value: Value) -> tuple[str, ...]:
        if step.kind == "yes-no":
            return (self.notation.words(show_result(step, value, self.notation.language)),)
        amount = self.notation.amount(float(value), step.unit, _digits(step))
        return (f"{self.notation.symbol(step.symbol).text} =", amount)

    def _symbol(self, name: str) -> Piece:
        if self.symbols[name]:
            return self.notation.symbol(self.symbols[name])
        return Piece(self.notation.words(self.labels[name]))

    def _number(self, node: Name, own_unit: bool) -> Piece:
        name, language = node.name, self.notation.language
        value, step = self.values[name], self.exercise.steps.get(name)
        if name == "pi":
            return self._symbol(name)
        if isinstance(value, str):
            return Piece(self.notation.words(show_parameter(self.exercise.parameters[name], value, language)))
        if isinstance(value, bool):
            return Piece(self.notation.words(YES_NO[value][language]))
        unit = self.units[name] if own_unit else coherent_unit(self.units[name])
        exact = step is None and (unit == self.units[name] or not unit.angle)
        return self.notation.quantity(
            value, unit, _digits(step) if step else SHOWN_DIGITS if exact else RESULT_DIGITS
        )
