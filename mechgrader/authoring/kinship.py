"""Which built-in exercises would give away the answers to an instructor's own."""

from functools import lru_cache

from exercises.catalog import builtin_exercise, builtin_slugs
from exercises.definition.model import Exercise
from exercises.quantities.formula.nodes import Node, SolverCall, walk
from exercises.store.models import ExerciseVersion
from mechgrader.authoring.models import OwnExercise

# One or two formulas, such as mass * g, are shared by chance.
_TELLING_FORMULAS = 3


def slugs_solving(version: ExerciseVersion) -> set[str]:
    """Its own slug, and those of the built-in exercises that it was copied from or resembles."""
    if version.owner_id is None:
        return {version.slug}
    record = OwnExercise.objects.filter(owner=version.owner_id, slug=version.slug).exclude(copy_of="")
    return {version.slug, *record.values_list("copy_of", flat=True), *_resembled(version.exercise)}


@lru_cache(maxsize=256)
def _resembled(exercise: Exercise) -> list[str]:
    """A copy that came as a file has no record of its origin."""
    return [slug for slug in builtin_slugs() if _is_like(exercise, builtin_exercise(slug))]


def _is_like(exercise: Exercise, builtin: Exercise) -> bool:
    shared = _formulas(exercise) & _formulas(builtin)
    return (
        exercise.schematic == builtin.schematic
        or builtin.slug.replace("-", "_") in _solver_modules(exercise)
        or (_has_recording(exercise) and _has_recording(builtin))
        or len(shared) >= _TELLING_FORMULAS
    )


def _formulas(exercise: Exercise) -> set[Node]:
    return {step.formula.tree for step in exercise.steps.values()}


def _solver_modules(exercise: Exercise) -> set[str]:
    trees = [*_formulas(exercise), *(plot.source.tree for plot in exercise.plots.values())]
    calls = (node for tree in trees for node in walk(tree) if isinstance(node, SolverCall))
    return {call.function.partition(".")[0] for call in calls}


def _has_recording(exercise: Exercise) -> bool:
    return any(question.family == "measurement" for question in exercise.extras.values())
