"""A set of twelve exercises is regraded, from asking for the preview to the end of applying it.

The job's slices run in this process, one after another, as on one worker.
"""

import time
import tracemalloc
from itertools import pairwise

from tests.benchmarks._big_class import TARGET_STUDENTS, big_class, class_sizes, signed_in, throwaway_database
from tests.benchmarks.result import Result


def measure():
    with throwaway_database():
        _regrade(_changed_class(10))  # So that everything is loaded.
        seconds, megabytes = {}, {}
        for students in class_sizes():
            big = _changed_class(students)
            previewing, applying, longest, page, undoing = _regrade(big)
            seconds[students] = previewing + applying
            yield Result(
                f"Regrade of {12 * students:,} submissions, preview and applying",
                seconds[students],
                "s",
                at_most=30 if students == TARGET_STUDENTS else None,
                detail=f"preview {previewing:.1f} s, applying {applying:.1f} s, the longest slice "
                f"{longest:.2f} s, the preview's page {page:.2f} s; undoing {undoing:.1f} s",
            )
            megabytes[students] = _peak_megabytes(big)
            if students == TARGET_STUDENTS:
                work = f"Regrade of {12 * students:,} submissions, with every variant solved again"
                yield Result(work, _move_every_item(big), "s")
    for small, large in pairwise(class_sizes()):
        for what, figures in (("Time", seconds), ("Memory", megabytes)):
            growth = (figures[large] / large) / (figures[small] / small)
            detail = f"{figures[small]:.3g} and {figures[large]:.3g} {'s' if figures is seconds else 'MB'}"
            work = f"Regrade: {what.lower()} a student, {large:,} against {small:,}"
            yield Result(work, growth, "×", at_most=1.2, detail=detail)


def _changed_class(students):
    """Every numeric tolerance goes from 2% to 1% or to 5%, so that some gain and some lose."""
    from mechgrader.coursework.problem_sets import update_item

    big = big_class(students, most_attempts=1, untried=0)
    for item in big.sets[0].items.all():
        names = [name for name, question in item.exercise.asked.items() if question.kind == "number"]
        update_item(
            item, tolerances={name: {"relative": f"{1 + 4 * (n % 2)}%"} for n, name in enumerate(names)}
        )
    return big


def _regrade(big):
    from mechgrader.coursework.models import Grade
    from mechgrader.regrading.services import apply_regrade, start_preview, undo_regrade

    problem_set, user = big.sets[0], big.instructor
    regrade, previewing, _longest = _timed(start_preview, problem_set=problem_set, user=user)
    client, started = signed_in(user), time.perf_counter()
    assert client.get(f"/sets/{problem_set.pk}/regrades/{regrade.pk}/").status_code == 200
    page = time.perf_counter() - started
    regrade, applying, longest = _timed(apply_regrade, regrade=regrade, user=user)
    old = Grade.objects.filter(is_current=False, submission__problem__item__problem_set=problem_set)
    assert old.count() == 12 * len(big.students)
    return previewing, applying, longest, page, _timed(undo_regrade, regrade=regrade, user=user)[1]


def _move_every_item(big):
    from mechgrader.regrading.services import apply_regrade, start_preview
    from tests.support.regrading import edited

    problem_set, user = big.sets[0], big.instructor
    versions = {item.pk: edited(item.version, user) for item in problem_set.items.all()}
    regrade, previewing, _longest = _timed(
        start_preview, problem_set=problem_set, user=user, versions=versions
    )
    return previewing + _timed(apply_regrade, regrade=regrade, user=user)[1]


def _timed(start, **arguments):
    from mechgrader.jobs.running import run_slice

    moments = [time.perf_counter()]
    regrade = start(**arguments)
    while run_slice(regrade.job_id):
        moments.append(time.perf_counter())
    seconds = time.perf_counter() - moments[0]
    regrade.job.refresh_from_db()
    assert regrade.job.is_solved, regrade.job.error
    return regrade, seconds, max(after - before for before, after in pairwise(moments))


def _peak_megabytes(big):
    """Of one item's regrade, since items are done in turn and tracing is slow."""
    from mechgrader.regrading.services import apply_regrade, start_preview

    problem_set, user = big.sets[0], big.instructor
    tracemalloc.start()
    try:
        versions = {problem_set.items.first().pk: None}
        regrade = _timed(start_preview, problem_set=problem_set, user=user, versions=versions)[0]
        _timed(apply_regrade, regrade=regrade, user=user)
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()
