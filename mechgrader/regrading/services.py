"""Previewing, applying and undoing regrades. A course's lock puts these requests in a row."""

from collections.abc import Mapping

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from exercises.store.models import ExerciseVersion
from mechgrader.accounts.models import User
from mechgrader.courses.services import lock_course
from mechgrader.coursework.models import Problem, ProblemSet
from mechgrader.jobs.models import Job
from mechgrader.jobs.running import our_fault
from mechgrader.jobs.services import start_job
from mechgrader.refusals import RefusedError
from mechgrader.regrading.committing import check_appliable, check_undoable
from mechgrader.regrading.models import PREVIEWS, Phase, Regrade, RegradedItem, basis_of
from mechgrader.regrading.versions import check_fit, questions_under


def regrades_of(problem_set: ProblemSet) -> QuerySet[Regrade]:
    """Newest first."""
    return (
        problem_set.regrades.select_related("job", "previewed_by", "applied_by", "undone_by")
        .prefetch_related("parts__item__problem_set", "parts__item__version")
        .prefetch_related("parts__old_version", "parts__new_version")
        .order_by("-pk")
    )


def history_of(problem_set: ProblemSet) -> QuerySet[Regrade]:
    return regrades_of(problem_set).exclude(phase=Phase.DISCARDED)


@transaction.atomic
def start_preview(
    *, problem_set: ProblemSet, user: User, versions: Mapping[int, ExerciseVersion | None] | None = None
) -> Regrade:
    """Of the items whose ids are in `versions`, or of all. An item with None keeps its version.

    It takes the place of any other preview of the set.
    Raises RefusedError: `regrade_running`, `no_items`, `not_found`, `version_does_not_fit`, `too_many_jobs`.
    """
    lock_course(problem_set.course)
    _check_idle(problem_set)
    items = {item.pk: item for item in ProblemSet.objects.get(pk=problem_set.pk).items.all()}
    wanted = dict.fromkeys(items) if versions is None else versions
    if not wanted:
        raise RefusedError("no_items", _("Choose at least one problem."))
    if not wanted.keys() <= items.keys():
        raise RefusedError("not_found", _("One of these problems is not in the set."))
    _discard_previews(problem_set)
    regrade = Regrade.objects.create(problem_set=problem_set, previewed_by=user)
    for item in (item for item in items.values() if item.pk in wanted):
        version, questions = wanted[item.pk] or item.version, item.questions
        if version != item.version:
            check_fit(item, version)
            questions = questions_under(item, version)
        regrade.parts.create(
            item=item,
            basis=basis_of(item),
            old_version=item.version,
            new_version=version,
            new_questions=questions,
        )
    return _start(regrade, Phase.PREVIEWING, user)


@transaction.atomic
def discard_preview(*, regrade: Regrade) -> None:
    """Raises RefusedError `not_a_preview`."""
    regrade = _locked(regrade)
    if regrade.phase in PREVIEWS:
        _discard_previews(regrade.problem_set)
    elif regrade.phase != Phase.DISCARDED:
        raise RefusedError("not_a_preview", _("This regrade has already been applied."))


@transaction.atomic
def apply_regrade(*, regrade: Regrade, user: User, never_lower: bool = False) -> Regrade:
    """Raises the refusal of `why_not_apply`, or `too_many_jobs`."""
    regrade = _locked(regrade)
    if refusal := why_not_apply(regrade):
        raise refusal
    regrade.never_lower, regrade.applied_by, regrade.applied_at = never_lower, user, timezone.now()
    return _start(regrade, Phase.APPLYING, user)


@transaction.atomic
def undo_regrade(*, regrade: Regrade, user: User) -> Regrade:
    """Raises the refusal of `why_not_undo`, or `too_many_jobs`."""
    regrade = _locked(regrade)
    if refusal := why_not_undo(regrade):
        raise refusal
    _discard_previews(regrade.problem_set)  # They were worked out from the grades that are about to go.
    regrade.undone_by, regrade.undone_at = user, timezone.now()
    return _start(regrade, Phase.UNDOING, user)


def why_not_apply(regrade: Regrade) -> RefusedError | None:
    """`not_a_preview`, `preview_discarded`, `preview_not_ready` or `preview_outdated`."""
    if regrade.phase == Phase.DISCARDED:
        message = _("This preview was discarded, or a newer one has taken its place.")
        return RefusedError("preview_discarded", message)
    if regrade.phase == Phase.PREVIEWING:
        return RefusedError("preview_not_ready", _("The preview has not been finished."))
    if regrade.phase != Phase.PREVIEWED:
        return RefusedError("not_a_preview", _("This regrade has already been applied."))
    try:
        for part in regrade.parts.all():
            check_appliable(part)
    except RefusedError as error:
        return error
    return None


def why_not_undo(regrade: Regrade) -> RefusedError | None:
    """`nothing_to_undo`, `regrade_running`, `later_regrade`, `item_changed` or `version_does_not_fit`."""
    parts = [part for part in regrade.parts.all() if part.is_in_force]
    later = RegradedItem.objects.filter(
        item__in=[part.item_id for part in parts], regrade__gt=regrade.pk, undone_at=None
    ).exclude(applied_at=None)
    try:
        _check_idle(regrade.problem_set)
        if not parts:
            return RefusedError("nothing_to_undo", _("Nothing of this regrade is in force."))
        if again := later.select_related("item").first():
            message = _("Problem %(position)d has been regraded again since. Undo the later regrade first.")
            return RefusedError("later_regrade", message % {"position": again.item.position})
        for part in parts:
            check_undoable(part)
    except RefusedError as error:
        return error
    return None


def why_stopped(regrade: Regrade) -> str | None:
    return (regrade.error or our_fault()) if regrade.has_stopped else None


def _locked(regrade: Regrade) -> Regrade:
    lock_course(regrade.problem_set.course)
    found = Regrade.objects.select_related("job", "problem_set").filter(pk=regrade.pk).first()
    if found is None:
        raise RefusedError("not_found", _("This problem set has been deleted."))
    return found


def _check_idle(problem_set: ProblemSet) -> None:
    changing = problem_set.regrades.filter(phase__in=[Phase.APPLYING, Phase.UNDOING]).select_related("job")
    if any(regrade.is_running for regrade in changing):
        message = _("A regrade of this set is being applied or undone. Wait until it has finished.")
        raise RefusedError("regrade_running", message)


def _discard_previews(problem_set: ProblemSet) -> None:
    for regrade in problem_set.regrades.filter(phase__in=PREVIEWS):
        if regrade.job_id:
            # First, so that a worker that is at it loses its claim and stages nothing more.
            list(Job.objects.filter(pk=regrade.job_id).select_for_update().values_list("pk"))
            Job.objects.filter(pk=regrade.job_id).delete()
        regrade.parts.all().delete()
        Regrade.objects.filter(pk=regrade.pk).update(phase=Phase.DISCARDED)


def _start(regrade: Regrade, phase: Phase, user: User) -> Regrade:
    parts = regrade.parts.exclude(applied_at=None) if phase == Phase.UNDOING else regrade.parts.all()
    regrade.job = start_job(
        kind="regrade",
        owner=user,
        course=regrade.problem_set.course,
        arguments={"regrade": regrade.pk},
        total=Problem.objects.filter(item__in=parts.values("item")).count(),
    )
    regrade.phase, regrade.error = phase, ""
    regrade.save()
    return regrade
