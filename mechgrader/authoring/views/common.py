from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.contrib import messages
from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from exercises.definition.errors import RequestError
from exercises.definition.loading import MAX_BYTES
from mechgrader.authoring.drafts import exercises_of, text_of_file, title_of
from mechgrader.authoring.models import OwnExercise
from mechgrader.pages.access import instructor_of, page_language
from mechgrader.refusals import RefusedError


def own_exercise(request: HttpRequest, pk: int) -> OwnExercise:
    return get_object_or_404(exercises_of(instructor_of(request)), pk=pk)


def heading(exercise: OwnExercise) -> dict[str, Any]:
    """The context of authoring/base.html."""
    latest = exercise.versions.first()
    return {
        "own": exercise,
        "title": title_of(exercise),
        "latest": latest,
        "is_published": latest is not None and latest.source == exercise.draft,
    }


def sent_revision(request: HttpRequest) -> int:
    """0, which no draft has, if none was sent."""
    text = request.POST.get("revision", "")
    return int(text) if text.isascii() and text.isdigit() and len(text) < 10 else 0


def uploaded_text(request: HttpRequest) -> str:
    """Raises RefusedError."""
    file = request.FILES.get("file")
    if file is None:
        raise RefusedError("bad_file", _("Choose a file to import."))
    return text_of_file(file.read(MAX_BYTES + 1))


@contextmanager
def telling_refusals(request: HttpRequest) -> Iterator[None]:
    try:
        yield
    except RefusedError as error:
        messages.error(request, error.message)
    except RequestError as error:
        messages.error(request, error.text[page_language()])
