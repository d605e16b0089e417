"""An exercise's versions: making one, finding where each is used, sharing and deleting."""

from dataclasses import dataclass

from django.db import IntegrityError, transaction
from django.utils.translation import gettext as _

from exercises.store.models import Analysis, ExerciseVersion, Variant
from mechgrader.authoring.drafts import lock
from mechgrader.authoring.jobs import audit_of, require_loading
from mechgrader.authoring.models import OwnExercise
from mechgrader.coursework.models import Item, ProblemSet
from mechgrader.coursework.queries import sets_staffed
from mechgrader.jobs.models import Job
from mechgrader.refusals import RefusedError


@dataclass(frozen=True)
class Use:
    version: ExerciseVersion
    sets: list[ProblemSet]  # those that the author may see
    other_sets: int


def publish(
    *, exercise: OwnExercise, revision: int | None = None, accept_faults: bool = False
) -> ExerciseVersion:
    """The draft as a new version, once its audit has ended. Raises RefusedError.

    With `revision`, only if the draft is still the one whose report the author read.
    """
    with transaction.atomic():
        lock(exercise)
        if revision not in (None, exercise.revision):
            raise RefusedError(
                "draft_changed", _("The draft has changed meanwhile, so it was not published.")
            )
        loaded, latest = require_loading(exercise), exercise.versions.first()
        if latest and latest.source == exercise.draft:
            raise RefusedError("unchanged", _("The draft is the same as the latest version."))
        _check_audit(audit_of(exercise), accept_faults)
        exercise.slug = loaded.slug
        try:
            exercise.save(update_fields=["slug"])
        except IntegrityError:
            raise RefusedError(
                "bad_exercise", _("Another of your exercises has this slug. Choose another.")
            ) from None
        return ExerciseVersion.objects.create(
            owner=exercise.owner,
            slug=loaded.slug,
            number=latest.number + 1 if latest else 1,
            source=loaded.source,
            digest=loaded.digest,
        )


def _check_audit(job: Job | None, accept_faults: bool) -> None:
    if job is None or not job.is_solved:
        raise RefusedError("audit_needed", _("Run the audit on this draft first, and let it finish."))
    faults = job.result["faults"]
    if any(fault["fatal"] for fault in faults):
        raise RefusedError(
            "unusable", _("The audit could not draw this exercise, so it cannot be published.")
        )
    if faults and not accept_faults:
        raise RefusedError(
            "audit_faults", _("The audit found faults. Mend them, or say that you accept them.")
        )


def uses_of(exercise: OwnExercise) -> list[Use]:
    """Newest version first."""
    versions = list(exercise.versions)
    pairs = set(Item.objects.filter(version__in=versions).values_list("version", "problem_set"))
    visible = list(
        sets_staffed(exercise.owner).filter(pk__in=[pk for _version, pk in pairs]).select_related("course")
    )
    uses = []
    for version in versions:
        using = {pk for version_id, pk in pairs if version_id == version.pk}
        sets = [problem_set for problem_set in visible if problem_set.pk in using]
        uses.append(Use(version, sets, len(using) - len(sets)))
    return uses


def set_reach(*, exercise: OwnExercise, shared: bool | None = None, archived: bool | None = None) -> None:
    """Who can choose it from now on. Sets hold their own version, so none is affected."""
    changes = {
        name: value for name, value in (("shared", shared), ("archived", archived)) if value is not None
    }
    OwnExercise.objects.filter(pk=exercise.pk).update(**changes)
    vars(exercise).update(changes)


def delete_exercise(exercise: OwnExercise) -> None:
    """With its drafts and versions. Raises RefusedError `in_use`."""
    try:
        with transaction.atomic():
            lock(exercise)
            # Previews go. Whatever else refers to a version protects it.
            Variant.objects.filter(version__in=exercise.versions, pool=None).delete()
            Analysis.objects.filter(version__in=exercise.versions).delete()
            exercise.versions.delete()
            if exercise.audit_id:
                Job.objects.filter(pk=exercise.audit_id).delete()
            exercise.delete()
    except IntegrityError:
        message = _(
            "A problem set or a student’s work uses this exercise, so it cannot be deleted. Archive it."
        )
        raise RefusedError("in_use", message) from None
