"""Naming the mistake behind a wrong answer."""

import math
from collections.abc import Iterator

from exercises.definition.graph import Values, rework
from exercises.definition.model import Exercise, Step
from exercises.definition.variant import Variant
from exercises.grading.slips import SLIPS, earlier_slips
from exercises.grading.tolerance import Tolerance
from exercises.language import Text
from exercises.quantities.formula.nodes import Value

# Under a wide tolerance, anything would look like some slip.
WIDEST_MATCH = 0.05
# A slip in a step that the student did not show is a guess, so it must match to about three figures.
EARLIER_SLIP_MATCH = 0.005

_UNEXPLAINED = Text(
    "This is not right. Go over the formula and the data that you used.",
    "Non è corretto. Ricontrolla la formula e i dati che hai usato.",
)
_EITHER = Text("More than one mistake leads to this answer.", "Più di un errore porta a questa risposta.")
_OR = Text("Or:", "Oppure:")


class Diagnostician:
    """Explains the wrong answers of one submission. `followed` holds the answers that later steps build on."""

    def __init__(self, exercise: Exercise, variant: Variant, followed: Values) -> None:
        self.exercise, self.variant, self.followed = exercise, variant, followed

    def explain(
        self, step: Step, answer: Value, own_working: Value | None, tolerance: Tolerance | None
    ) -> tuple[str | None, Text]:
        """The diagnosis, if exactly one mistake fits, and the message."""
        for suspects in self._suspects(step, answer, own_working, tolerance):
            if len(suspects) == 1:
                return next(iter(suspects.items()))
            if suspects:
                first, *others = suspects.values()
                return None, sum((_OR + other for other in others), _EITHER + first)
        return None, _UNEXPLAINED

    def _suspects(
        self, step: Step, answer: Value, own_working: Value | None, tolerance: Tolerance | None
    ) -> Iterator[dict[str, Text]]:
        """Groups of mistakes that fit, the most telling group first."""
        exercise, references = self.exercise, self.variant.values
        mistakes = [mistake for name, mistake in exercise.mistakes.items() if name in self.variant.mistakes]

        def fits(outcomes: Values) -> bool:
            return step.name in outcomes and step.accepts(answer, outcomes[step.name], references, tolerance)

        yield {
            mistake.name: mistake.message for mistake in mistakes if fits(self.variant.mistakes[mistake.name])
        }
        if own_working is not None:
            yield {
                mistake.name: mistake.message
                for mistake in mistakes
                if fits(rework(exercise, references, given=self.followed, formulas=mistake.formulas))
            }
        if step.kind == "yes-no" or answer == 0:
            return
        for target in (references[step.name], own_working):
            if target is not None:
                yield self._off_by_a_factor(step, float(answer), float(target), tolerance)
        fitting = {
            slip
            for slip, value in earlier_slips(exercise, references, step, self.followed)
            if math.isclose(float(answer), value, rel_tol=EARLIER_SLIP_MATCH)
        }
        yield {name: slip.message for name, slip in SLIPS.items() if name in fitting}

    def _off_by_a_factor(
        self, step: Step, answer: float, target: float, tolerance: Tolerance | None
    ) -> dict[str, Text]:
        band = min(step.band(target, self.variant.values, tolerance), WIDEST_MATCH * abs(target))
        return {
            name: slip.message
            for name, slip in SLIPS.items()
            if any(abs(answer / factor - target) <= band for factor in slip.factors)
        }
