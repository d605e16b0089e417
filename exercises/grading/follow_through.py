"""What a student's own earlier answers lead to."""

from exercises.definition.graph import Values, rework
from exercises.definition.model import Exercise, Step
from exercises.grading.tolerance import DEFAULT_TOLERANCE, Tolerance
from exercises.quantities.formula.evaluation import NoValueError
from exercises.quantities.formula.nodes import Value

# A wrong answer further out than this is a placeholder, not working to build on.
MAX_FOLLOWED_RATIO = 1e4
# What binary rounding leaves of a difference that is really zero, as a share of the reference.
_NOISE = 1e-9


class Working:
    """The exercise worked again, with the `given` answers in the place of their references."""

    def __init__(self, exercise: Exercise, references: Values, given: Values) -> None:
        self.references, self.given = references, given
        self.outcomes = rework(exercise, references, given=given)

    def leads_to(self, step: Step, answer: Value, tolerance: Tolerance | None) -> bool:
        target = self.outcomes.get(step.name)
        if target is None:
            return False
        if step.kind == "number" and answer == 0:
            if is_noise(float(target), float(self.references[step.name])):
                return True
            # Otherwise one tiny answer would let zeros pass every absolute tolerance after it.
            tolerance = DEFAULT_TOLERANCE
        if not step.accepts(answer, target, self.references, tolerance):
            return False
        try:
            # A floor shrinks with the student's numbers, or it would swallow a working that is far too small.
            return step.accepts(answer, target, {**self.references, **self.outcomes, **self.given}, tolerance)
        except NoValueError:
            return True


def is_worth_following(step: Step, wrong: Value, references: Values) -> bool:
    """Filling in zeros, or huge or tiny numbers, must not earn follow-through marks."""
    if step.kind == "yes-no":
        return True
    size, reference = abs(float(wrong)), abs(float(references[step.name]))
    # About a reference of zero, the band is the only measure of size.
    scale = max(reference, 1.0 if step.kind == "count" else step.band(reference, references))
    margin = MAX_FOLLOWED_RATIO * (1 + _NOISE)
    return size != 0 and reference / margin <= size <= scale * margin


def is_noise(value: float, reference: float) -> bool:
    return abs(value) <= _NOISE * abs(reference)
