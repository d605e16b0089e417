"""Regrades run to their end, other versions of an exercise, and answers that are off by a chosen factor."""

import hashlib

from exercises.grading.exchange import solve_reply
from exercises.store.models import ExerciseVersion, Variant
from mechgrader.coursework.queries import own_problems
from mechgrader.coursework.submitting import submit
from mechgrader.regrading.services import apply_regrade, regrades_of, start_preview, undo_regrade
from tests.support.coursework import as_typed
from tests.support.jobs import run_jobs


def finished(regrade):
    run_jobs()
    return regrades_of(regrade.problem_set).get(pk=regrade.pk)


def preview(problem_set, user, version=None):
    """With a version, of the first item's move to it."""
    versions = {problem_set.items.first().pk: version} if version else None
    return finished(start_preview(problem_set=problem_set, user=user, versions=versions))


def apply(regrade, **options):
    return finished(apply_regrade(regrade=regrade, user=regrade.previewed_by, **options))


def undo(regrade):
    return finished(undo_regrade(regrade=regrade, user=regrade.previewed_by))


def edited(version, owner, *changes):
    """The next version of the owner's copy, whose slug is the last word of the original's.

    Each change is a piece of the source, and what replaces it everywhere.
    """
    slug = version.slug.rpartition("-")[2]
    source = version.source.replace(f'slug = "{version.slug}"', f'slug = "{slug}"')
    for old, new in changes:
        assert old in source, old
        source = source.replace(old, new)
    number = 1 + ExerciseVersion.objects.filter(owner=owner, slug=slug).count()
    digest = hashlib.sha256(source.encode()).hexdigest()
    return ExerciseVersion.objects.create(owner=owner, slug=slug, number=number, source=source, digest=digest)


def problem_of(student, problem_set, position=1):
    return own_problems(student).get(item__problem_set=problem_set, item__position=position)


def answers_with(problem, **factors):
    """The references as they are now, each of those named times its factor, or left out for None."""
    answers = solve_reply(problem.exercise, Variant.objects.get(pk=problem.variant_id).solved())["answers"]
    for name, factor in factors.items():
        if factor is None:
            del answers[name]
        else:
            answers[name]["value"] *= factor
    return as_typed(answers)


def send(problem, **factors):
    return submit(problem=problem, answers=answers_with(problem, **factors))
