"""What a student is told of a diagram: the body and the kind of fault, and never which arrow is wanted."""

from exercises.definition.diagram_parts import Board
from exercises.grading.diagram_comparing import Comparison, Fault
from exercises.language import Text

# For one arrow, and for several.
_FAULTS = {
    Fault.WRONG_BODY: (
        Text("an arrow is on the wrong body", "una freccia è sul corpo sbagliato"),
        Text("{count} arrows are on the wrong body", "{count} frecce sono sul corpo sbagliato"),
    ),
    Fault.NOT_OPPOSITE: (
        Text("An arrow is not opposite to its reaction", "Una freccia non è opposta alla sua reazione"),
        Text(
            "{count} arrows are not opposite to their reactions",
            "{count} frecce non sono opposte alle loro reazioni",
        ),
    ),
    Fault.REVERSED: (
        Text("an arrow is reversed", "una freccia ha il verso sbagliato"),
        Text("{count} arrows are reversed", "{count} frecce hanno il verso sbagliato"),
    ),
    Fault.WRONG_DIRECTION: (
        Text("an arrow has the wrong direction", "una freccia ha la direzione sbagliata"),
        Text("{count} arrows have the wrong direction", "{count} frecce hanno la direzione sbagliata"),
    ),
    Fault.WRONG_POINT: (
        Text("a force is at the wrong point", "una forza è applicata nel punto sbagliato"),
        Text("{count} forces are at the wrong point", "{count} forze sono applicate nel punto sbagliato"),
    ),
    Fault.MISSING: (
        Text("an arrow is missing", "manca una freccia"),
        Text("{count} arrows are missing", "mancano {count} frecce"),
    ),
    Fault.REPEATED: (
        Text("an arrow repeats another’s label", "una freccia ripete l’etichetta di un’altra"),
        Text("{count} arrows repeat another’s label", "{count} frecce ripetono l’etichetta di un’altra"),
    ),
    Fault.EXTRA: (
        Text("there is an extra arrow", "c’è una freccia di troppo"),
        Text("there are {count} extra arrows", "ci sono {count} frecce di troppo"),
    ),
}
_ON_BODY = Text("{body}: {faults}.", "{body}: {faults}.")
_BETWEEN_BODIES = Text("{faults}.", "{faults}.")


def diagnosis_of(comparison: Comparison) -> str:
    kinds = {fault for _, fault in comparison.faults}
    return next(fault.value for fault in Fault if fault in kinds)


def feedback(board: Board, comparison: Comparison) -> Text:
    message = Text("", "")
    for name in (*board.bodies, ""):
        parts = [
            _FAULTS[fault][count > 1].fill(count=count)
            for fault in Fault
            if (count := comparison.faults[name, fault])
        ]
        if parts:
            faults = Text("; ".join(part.en for part in parts), "; ".join(part.it for part in parts))
            if name:
                message += _ON_BODY.fill(body=board.bodies[name].words, faults=faults)
            else:
                message += _BETWEEN_BODIES.fill(faults=faults)
    return message
