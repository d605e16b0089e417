"""A regrade's job: previewing, applying or undoing, one step of one item in each slice."""

import time
from collections.abc import Callable

from mechgrader.insight.outcomes import note_missing
from mechgrader.jobs.models import Job
from mechgrader.jobs.running import SLICE, checkpoint, finish
from mechgrader.refusals import RefusedError
from mechgrader.regrading.committing import apply_part, check_appliable, check_undoable, undo_part
from mechgrader.regrading.models import Phase, ProblemChange, Regrade, RegradedItem
from mechgrader.regrading.staging import Stage, save
from mechgrader.regrading.work import work_on

Step = Callable[[Job, RegradedItem], None]


def regrade(job: Job) -> None:
    record = Regrade.objects.filter(job=job).first()
    if record is None:  # Its set has been deleted.
        with checkpoint(job):
            finish(job)
        return
    steps, outcome = _PHASES[Phase(record.phase)]
    # By id and not by place, since an item without submissions may be removed meanwhile.
    parts = record.parts.filter(pk__gte=job.state.get("part", 0))
    if record.phase == Phase.UNDOING:
        parts = parts.exclude(applied_at=None)
    part = parts.select_related("item__problem_set__course", "item__version").first()
    if part is None:
        with checkpoint(job):
            Regrade.objects.filter(pk=record.pk).update(phase=outcome)
            finish(job, {"regrade": record.pk})
        return
    if job.state.get("part") != part.pk:
        job.state = {"part": part.pk, "step": 0, "after": 0}
    try:
        steps[job.state["step"]](job, part)
    except RefusedError as error:
        with checkpoint(job):
            Regrade.objects.filter(pk=record.pk).update(error=error.message)
        raise


def _stage(job: Job, part: RegradedItem) -> None:
    """Applying does this too, so that the locks are held only for what comes in at the last moment."""
    undoing = part.regrade.phase == Phase.UNDOING
    if undoing and not (part.moves and part.is_in_force):
        with checkpoint(job):
            job.done += part.item.problems.count()
            _advance(job, part)
        return
    (check_undoable if undoing else check_appliable)(part)
    changes, is_through = _stage_for_a_slice(job, Stage(part, undoing=undoing))
    with checkpoint(job):
        save(changes)
        if is_through:
            _advance(job, part)


def _stage_for_a_slice(job: Job, stage: Stage) -> tuple[list[ProblemChange], bool]:
    deadline, changes = time.monotonic() + SLICE, []
    for works in work_on(stage.item, after=job.state["after"]):
        reached = works[-1].problem_id
        for change in stage.work_out(works):
            changes.append(change)
            if time.monotonic() > deadline:
                reached = change.problem_id
                break
        job.state["after"] = reached
        job.done += sum(work.problem_id <= reached for work in works)
        if time.monotonic() > deadline:
            return changes, False
    return changes, True


def _commit(job: Job, part: RegradedItem) -> None:
    with checkpoint(job):
        if part.regrade.phase == Phase.APPLYING:
            apply_part(part)
        elif part.is_in_force:
            undo_part(part)
        _advance(job, part)


def _prepare_insight(job: Job, part: RegradedItem) -> None:
    """Or the instructor's next look at it would wait for this."""
    note_missing(part.item)
    with checkpoint(job):
        _advance(job, part)


def _advance(job: Job, part: RegradedItem) -> None:
    step = job.state["step"] + 1
    is_last = step == len(_PHASES[Phase(part.regrade.phase)][0])
    job.state = {"part": part.pk + is_last, "step": 0 if is_last else step, "after": 0}


_PHASES: dict[Phase, tuple[tuple[Step, ...], Phase]] = {
    Phase.PREVIEWING: ((_stage,), Phase.PREVIEWED),
    Phase.APPLYING: ((_stage, _commit, _prepare_insight), Phase.APPLIED),
    Phase.UNDOING: ((_stage, _commit, _prepare_insight), Phase.UNDONE),
}
