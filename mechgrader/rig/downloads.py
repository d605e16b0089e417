"""A variant's recording as a file. Its name says nothing of what is in it."""

from pathlib import PurePosixPath

from django.http import Http404, HttpResponse, QueryDict

from exercises.definition.downloads import MEDIA_TYPES, Download
from exercises.definition.measurement import measurements_asked, measurements_only
from exercises.store.models import Upload, Variant
from exercises.store.variants import requested_variant
from exercises.store.versions import builtin_version
from mechgrader.coursework.models import Practice, Problem

ANY_FILE = "application/octet-stream"
# An instructor's file keeps one of these endings, so that it opens in the right program.
_ENDINGS = {".csv", ".tsv", ".txt", ".dat", ".lvm", ".xlsx", ".mat", ".npy"}


def has_recording(variant: Variant) -> bool:
    return variant.is_solved and bool(measurements_asked(variant.exercise))


def recording_of(work: Problem | Practice, query: QueryDict) -> HttpResponse:
    """The query's `decimal=comma` gives a simulated recording as Italian spreadsheets read it."""
    from exercises.grading.measurement_recording import simulated_file

    variant = work.variant
    if not has_recording(variant):
        raise Http404
    stem = f"{variant.slug}-{work._meta.model_name}-{work.pk}"
    if variant.recording:
        upload = Upload.objects.get(pk=variant.recording.upload_id)
        ending = PurePosixPath(upload.name).suffix.lower()
        return _reply(stem + (ending if ending in _ENDINGS else ".dat"), ANY_FILE, bytes(upload.content))
    content = simulated_file(variant.exercise, variant.solved(), "it" if _wants_commas(query) else "en")
    return _reply(f"{stem}.csv", MEDIA_TYPES["csv"], content)


def requested_recording(
    slug: str, seed: int | None, parameters: dict[str, object], query: QueryDict
) -> HttpResponse:
    """The one that `solve` and `grade` measure for these numbers. Raises RequestError and NotSolvedError."""
    from exercises.grading.measurement_recording import simulated_file

    version = builtin_version(slug)
    exercise = measurements_only(version.exercise)
    variant = requested_variant(version=version, seed=seed, parameters=parameters, questions=exercise.chosen)
    content = simulated_file(exercise, variant, "it" if _wants_commas(query) else "en")
    return _reply(f"{version.slug}-recording.csv", MEDIA_TYPES["csv"], content)


def _wants_commas(query: QueryDict) -> bool:
    return query.get("decimal") == "comma"


def _reply(name: str, media_type: str, content: bytes) -> HttpResponse:
    headers = {**Download(name, media_type, content).headers, "Cache-Control": "private, no-store"}
    return HttpResponse(content, headers=headers)
