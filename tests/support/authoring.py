"""Instructors' own exercises for tests."""

from unittest.mock import patch

from mechgrader.authoring.drafts import create_exercise, save_draft
from mechgrader.authoring.jobs import start_audit
from mechgrader.authoring.publishing import publish, set_reach
from mechgrader.jobs.running import run_slice


def audited(exercise, variants=20):
    """The job of a short audit, run here and now."""
    with patch("mechgrader.authoring.jobs.VARIANTS", variants):
        job = start_audit(exercise)
    while run_slice(job.pk):
        pass
    job.refresh_from_db()
    return job


def published(owner, source=None, *, shared=False, **options):
    """Without a source, the template."""
    exercise = create_exercise(owner=owner, source=source)
    publish_as(exercise, exercise.draft, **options)
    set_reach(exercise=exercise, shared=shared)
    return exercise


def publish_as(exercise, source, **options):
    save_draft(exercise=exercise, source=source, revision=exercise.revision)
    audited(exercise)
    return publish(exercise=exercise, **options)
