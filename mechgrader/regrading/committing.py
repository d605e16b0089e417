"""Putting an item's staged changes into force, or taking them back. Each is called in one transaction."""

from collections.abc import Iterable, Sequence

from django.utils import timezone
from django.utils.translation import gettext as _

from exercises.store.models import Status, Variant
from exercises.store.queueing import queue_after_commit
from mechgrader.courses.services import lock_course
from mechgrader.coursework.models import Grade, Item, Submission
from mechgrader.refusals import RefusedError
from mechgrader.regrading.models import ProblemChange, RegradedItem
from mechgrader.regrading.remarking import Remark, settle
from mechgrader.regrading.staging import Stage, save
from mechgrader.regrading.versions import check_fit
from mechgrader.regrading.work import BATCH, Work, work_on


def check_appliable(part: RegradedItem) -> None:
    """Raises RefusedError `preview_outdated`."""
    if part.is_outdated:
        message = _("The rules of problem %(position)d have changed since the preview. Make a new preview.")
        raise RefusedError("preview_outdated", message % {"position": part.item.position})


def check_undoable(part: RegradedItem) -> None:
    """Raises RefusedError `item_changed` or `version_does_not_fit`."""
    item = part.item
    if (item.version_id, list(item.exercise.asked)) != (part.new_version_id, list(part.exercise.asked)):
        message = _("Problem %(position)d has had other questions since, so this cannot be undone.")
        raise RefusedError("item_changed", message % {"position": item.position})
    if part.moves:
        check_fit(item, part.old_version)


def apply_part(part: RegradedItem) -> None:
    _lock(part)
    check_appliable(part)
    _put_in_force(Stage(part, undoing=False), never_lower=part.regrade.never_lower)
    part.applied_at = timezone.now()
    part.save(update_fields=["applied_at"])


def undo_part(part: RegradedItem) -> None:
    _lock(part)
    check_undoable(part)
    if part.moves:
        _put_in_force(Stage(part, undoing=True), never_lower=False)
        part.changes.filter(undoing=True).delete()
        part.changes.update(solution=None)
    rows = part.changes.order_by("problem_id").values_list("problem_id", "remarks")
    after = 0
    while batch := dict(rows.filter(problem_id__gt=after)[:BATCH]):
        written = [remark for remarks in batch.values() for remark in remarks if "new_grade" in remark]
        _retire(written)
        Grade.objects.filter(pk__in=[remark["old_grade"] for remark in written]).update(is_current=True)
        _renumber(batch.items())
        after = max(batch)
    part.undone_at = timezone.now()
    part.save(update_fields=["undone_at"])


def _lock(part: RegradedItem) -> None:
    """No student joins, no rule changes and no submission comes in until the commit."""
    lock_course(part.item.problem_set.course)
    items = Item.objects.select_for_update(of=["self"], no_key=True).select_related("problem_set__course")
    part.item = items.get(pk=part.item_id)
    list(part.item.problems.select_for_update().order_by("pk").values_list("pk"))
    if part.moves:
        variants = Variant.objects.filter(problem__item=part.item).select_for_update(of=["self"], no_key=True)
        list(variants.order_by("pk").values_list("pk"))


def _put_in_force(stage: Stage, *, never_lower: bool) -> None:
    for works in work_on(stage.item):
        save(list(stage.work_out(works)))  # What came in during the last moments.
        staged = stage.changes.filter(problem__in=[work.problem_id for work in works])
        changes = {change.problem_id: change for change in staged}
        pairs = [(work, changes[work.problem_id]) for work in works]
        _write_grades(stage, pairs, never_lower)
        if stage.part.moves:
            _swap_solutions(stage, pairs)
        save(list(changes.values()))
    if stage.part.moves:
        Item.objects.filter(pk=stage.item.pk).update(version=stage.version, questions=stage.questions)


def _write_grades(stage: Stage, pairs: Sequence[tuple[Work, ProblemChange]], never_lower: bool) -> None:
    written: list[tuple[Remark, Grade]] = []
    for work, change in pairs:
        scores = settle(change, work, float(stage.item.points), never_lower=never_lower)
        for remark in change.remarks:
            if (pk := remark["submission"]) in scores:
                marks, rules = change.marks[str(pk)], stage.marker.stored_rules
                written.append((remark, Grade(submission_id=pk, score=scores[pk], marks=marks, rules=rules)))
        change.marks = {}
    _retire(remark for remark, _grade in written)
    Grade.objects.bulk_create(grade for _remark, grade in written)
    for remark, grade in written:
        remark["new_grade"] = grade.pk
    _renumber((change.problem_id, change.remarks) for _work, change in pairs)


def _retire(remarks: Iterable[Remark]) -> None:
    submissions = [remark["submission"] for remark in remarks]
    Grade.objects.filter(submission__in=submissions, is_current=True).update(is_current=False)


def _renumber(remarks_by_problem: Iterable[tuple[int, Sequence[Remark]]]) -> None:
    """A submission that gets its first grade, or loses it, takes or leaves its place among the attempts."""
    for problem_id, remarks in remarks_by_problem:
        if any("new_grade" in remark and remark["old_grade"] is None for remark in remarks):
            sent = Submission.objects.filter(problem=problem_id)
            marked = list(sent.filter(grades__is_current=True).order_by("pk").values_list("pk", flat=True))
            sent.update(attempt=None)
            for number, pk in enumerate(marked, start=1):
                sent.filter(pk=pk).update(attempt=number)


def _swap_solutions(stage: Stage, pairs: Sequence[tuple[Work, ProblemChange]]) -> None:
    moved = {"version": stage.version, "slug": stage.version.slug, "questions": stage.questions}
    changes = {work.variant_id: change for work, change in pairs if work.fingerprint is not None}
    rows = list(Variant.objects.filter(pk__in=changes))
    for row in rows:
        row.solution, changes[row.pk].solution = changes[row.pk].solution, row.solution
        for field, value in moved.items():
            setattr(row, field, value)
    _claim_fingerprints(stage, rows)
    Variant.objects.bulk_create(
        rows, update_conflicts=True, unique_fields=["pk"], update_fields=[*moved, "solution", "fingerprint"]
    )
    if unsolved := [work.variant_id for work, _change in pairs if work.fingerprint is None]:
        # A worker that has one in hand is solving the other version, and so loses its claim.
        Variant.objects.filter(pk__in=unsolved).update(
            **moved, status=Status.PENDING, claim=None, queued_at=None, tries=0, error_code="", error=""
        )
        queue_after_commit(unsolved)


def _claim_fingerprints(stage: Stage, rows: Sequence[Variant]) -> None:
    """Numbers that leave an exercise may be dealt again in another set. If the two meet, both keep them."""
    wanted = {row.pk: row.solved().fingerprint for row in rows}
    held = Variant.objects.filter(
        pool=stage.item.problem_set.course.pool_id,
        slug=stage.version.slug,
        status=Status.SOLVED,
        fingerprint__in=wanted.values(),
    )
    holders = dict(held.values_list("fingerprint", "pk"))
    for row in rows:
        is_free = holders.setdefault(wanted[row.pk], row.pk) == row.pk
        row.fingerprint = wanted[row.pk] if is_free else f"shared-{row.pk}"
