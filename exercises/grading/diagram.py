"""Free-body diagrams as a family of questions."""

from typing import Any

from exercises.definition.diagram import Diagram, model_arrows
from exercises.definition.diagram_reference import Reference, expected_diagram
from exercises.definition.errors import ImpossibleError
from exercises.definition.graph import evaluate, rework
from exercises.definition.model import Exercise
from exercises.definition.variant import Variant
from exercises.grading.diagram_comparing import compare
from exercises.grading.diagram_feedback import diagnosis_of, feedback
from exercises.grading.diagram_reading import as_json, read_arrows
from exercises.grading.families import Circumstances
from exercises.grading.follow_through import is_worth_following
from exercises.grading.verdicts import BLANK, CORRECT, Result, Verdict
from exercises.language import Text
from exercises.quantities.formula.evaluation import NoValueError

_NO_ARROWS = Text(
    "These values leave {name} with no arrow to draw.",
    "Con questi valori in {name} non resta nessuna freccia da disegnare.",
)
_FOLLOWS = Text(
    "This diagram agrees with your other answers, but an error in them carries over.",
    "Il diagramma è coerente con le tue altre risposte, ma si porta dietro un loro errore.",
)
_PARTLY_FOLLOWS = Text(
    "It was judged by your other answers, from which an error carries over.",
    "È stato valutato in base alle tue altre risposte, da cui si porta dietro un errore.",
)


def make_reference(question: Diagram, exercise: Exercise, variant: Variant) -> Reference:
    reference = expected_diagram(
        question, lambda formula: float(evaluate(exercise, question.name, formula, variant.values))
    )
    if not reference["arrows"]:
        names = [name for rule in question.rules if rule.size for name in rule.size.names]
        cause = _NO_ARROWS.fill(name=question.name)
        parameters = exercise.parameters_behind(names)
        raise ImpossibleError(f"{question.name} is empty", parameters, cause, question.name)
    return reference


def model_answer(question: Diagram, reference: Reference) -> dict[str, Any]:
    return {"value": [as_json(arrow) for arrow in model_arrows(reference)]}


def mark_answer(question: Diagram, reference: Reference, answer: Any, given: Circumstances) -> Result:
    board = question.board
    arrows = read_arrows(board, answer, given.language)
    if not arrows:
        return BLANK
    direct = compare(board, reference, arrows)
    if not direct.faults:
        return CORRECT
    own = _by_own_answers(question, given)
    followed = compare(board, own, arrows) if own else direct
    if followed.credit <= direct.credit:
        return Result(Verdict.INCORRECT, direct.credit, diagnosis_of(direct), feedback(board, direct))
    # The arrows that are right in any case keep their credit, whatever follow-through is worth.
    credit = followed.credit - (1 - given.rules.follow_through_credit) * (followed.credit - direct.credit)
    if not followed.faults:
        return Result(Verdict.FOLLOW_THROUGH, credit, None, _FOLLOWS)
    return Result(
        Verdict.INCORRECT, credit, diagnosis_of(followed), feedback(board, followed) + _PARTLY_FOLLOWS
    )


def _by_own_answers(question: Diagram, given: Circumstances) -> Reference | None:
    """The diagram that the student's other answers lead to, if they lead to one."""
    exercise, references = given.exercise, given.variant.values
    answered = {
        name: value
        for name, value in given.steps_answered.items()
        if is_worth_following(exercise.steps[name], value, references)
    }
    values = {**references, **rework(exercise, references, given=answered), **answered}
    try:
        own = expected_diagram(question, lambda formula: float(formula.evaluate(values)))
    except NoValueError:
        return None
    return own if own["arrows"] else None
