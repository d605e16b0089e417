"""Naming the mistake behind a wrong answer."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

from exercises.definition.graph import rework
from exercises.definition.model import Exercise, Mistake, Step
from exercises.definition.variant import Variant
from exercises.grading.follow_through import Working, is_noise
from exercises.grading.slips import SLIPS, earlier_slips
from exercises.grading.tolerance import Tolerance
from exercises.language import Text
from exercises.quantities.formula.nodes import Value

# Under a wide tolerance, anything would look like some mistake.
WIDEST_MATCH = 0.05
# Two mistakes at once, or a slip in a step that is not shown, is a guess: it must match to three figures.
GUESS_MATCH = 0.005

_UNEXPLAINED = Text(
    "Go over the formula and the data that you used.",
    "Ricontrolla la formula e i dati che hai usato.",
)
_PERCENT = Text(
    "Check the decimal point. If you mean a percentage, write its % sign.",
    "Controlla la virgola. Se intendi una percentuale, scrivi il segno %.",
)
_EITHER = Text("More than one mistake leads to this answer.", "Più di un errore porta a questa risposta.")
_OR = Text("Or:", "Oppure:")
_BOTH = Text("Two mistakes together lead to this answer.", "Due errori insieme portano a questa risposta.")
_AND = Text("Also:", "Inoltre:")

Explanation = tuple[str | None, Text]


@dataclass(frozen=True)
class WrongAnswer:
    """One wrong answer, within the working of its submission."""

    exercise: Exercise
    variant: Variant
    working: Working
    step: Step
    answer: Value
    tolerance: Tolerance | None

    def explain(self) -> Explanation:
        """The diagnosis, if exactly one mistake fits, and the message."""
        for suspects in self._suspects():
            if len(suspects) == 1:
                return suspects[0]
            if suspects:
                first, *others = (message for _, message in suspects)
                return None, sum((_OR + other for other in others), _EITHER + first)
        return None, _UNEXPLAINED

    def _suspects(self) -> Iterator[list[Explanation]]:
        """Groups of explanations that fit, the most telling group first."""
        name, references = self.step.name, self.variant.values
        reach = self.exercise.sources([name]) | {name}
        mistakes = [
            mistake
            for mistake in self.exercise.mistakes.values()
            if mistake.name in self.variant.mistakes and not reach.isdisjoint(mistake.formulas)
        ]
        # The student's own working comes first: it tells apart mistakes that look alike on the references.
        yield self._likeliest([each for each in mistakes if self._fits(self._on_own_working(each))])
        stored = self.variant.mistakes
        yield self._likeliest([each for each in mistakes if self._fits(stored[each.name].get(name))])
        if self.step.kind == "yes-no" or self.answer == 0:
            return
        yield self._off_by_a_factor(self.working.outcomes.get(name))
        yield self._off_by_a_factor(references[name])
        yield [
            (None, _BOTH + first.message + _AND + second.message)
            for first, second in combinations(mistakes, 2)
            if first.formulas.keys().isdisjoint(second.formulas)
            and self._fits_closely(self._on_own_working(first, second))
        ]
        slipped = earlier_slips(self.exercise, references, self.step, self.working.given)
        fitting = {slip for slip, outcome in slipped if self._fits_closely(outcome)}
        yield [(slip, SLIPS[slip].message) for slip in SLIPS if slip in fitting]

    def _on_own_working(self, *mistakes: Mistake) -> Value | None:
        """What these mistakes make of the student's earlier answers. A solver's result is the stored one."""
        formulas = {name: formula for mistake in mistakes for name, formula in mistake.formulas.items()}
        solved = {
            name: value
            for mistake in mistakes
            for name, value in self.variant.mistakes[mistake.name].items()
            if formulas.get(name, self.exercise.steps[name].formula).calls_solver
        }
        given = {**solved, **self.working.given}
        outcomes = rework(self.exercise, self.variant.values, given=given, formulas=formulas)
        return {**outcomes, **solved}.get(self.step.name)

    def _likeliest(self, fitting: list[Mistake]) -> list[Explanation]:
        likely = [mistake for mistake in fitting if not self._is_ruled_out(mistake)]
        # A number that fits is evidence enough by itself. A yes or no fits half of all guesses.
        if not likely and self.step.kind != "yes-no":
            likely = fitting
        return [(mistake.name, mistake.message) for mistake in likely]

    def _is_ruled_out(self, mistake: Mistake) -> bool:
        """Whether another answer is right where this mistake would have spoilt it."""
        references, steps = self.variant.values, self.exercise.steps
        spoilt = self.variant.mistakes[mistake.name]
        return any(
            steps[name].accepts(answer, references[name], references)
            and not steps[name].accepts(answer, spoilt[name], references)
            for name, answer in self.working.given.items()
            if name in spoilt
        )

    def _fits(self, outcome: Value | None) -> bool:
        if outcome is None or self._is_harmless(outcome):
            return False
        if self.step.kind == "yes-no":
            return self.answer == outcome
        return abs(float(self.answer) - float(outcome)) <= self._band(float(outcome))

    def _fits_closely(self, outcome: Value | None) -> bool:
        return (
            outcome is not None
            and math.isclose(float(self.answer), float(outcome), rel_tol=GUESS_MATCH)
            and self._fits(outcome)
        )

    def _is_harmless(self, outcome: Value) -> bool:
        """A mistake that would have earned the marks is not why this answer lost them."""
        references = self.variant.values
        return self.step.accepts(
            outcome, references[self.step.name], references, self.tolerance
        ) or self.working.leads_to(self.step, outcome, self.tolerance)

    def _off_by_a_factor(self, target: Value | None) -> list[Explanation]:
        if target is None or is_noise(float(target), float(self.variant.values[self.step.name])):
            return []
        band = self._band(float(target))
        if not self.step.unit.text and abs(float(self.answer) / 100 - float(target)) <= band:
            return [("power-of-ten", _PERCENT)]
        return [
            (name, slip.message)
            for name, slip in SLIPS.items()
            if any(abs(float(self.answer) / factor - float(target)) <= band for factor in slip.factors)
        ]

    def _band(self, target: float) -> float:
        """A floor is sized for the reference, not for a mistaken value, so it counts only about zero."""
        step, references = self.step, self.variant.values
        if is_noise(target, float(references[step.name])):
            return step.band(target, references, self.tolerance)
        if step.kind == "count":
            return GUESS_MATCH * abs(target)
        return min((self.tolerance or step.tolerance).band(target, step.unit), WIDEST_MATCH * abs(target))
