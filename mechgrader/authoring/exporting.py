from django.http import Http404, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404

from exercises.definition.downloads import Download
from mechgrader.authoring.drafts import slug_of
from mechgrader.authoring.models import OwnExercise

MEDIA_TYPE = "application/toml"


def chosen_text(exercise: OwnExercise, query: QueryDict) -> tuple[str, str]:
    """The `version` or the `kept` draft that is named, or else the draft; and its file name's ending."""
    if "version" in query:
        version = get_object_or_404(exercise.versions, number=_number(query, "version"))
        return version.source, f"-v{version.number}"
    if "kept" in query:
        return get_object_or_404(exercise.kept_drafts, pk=_number(query, "kept")).source, "-earlier"
    return exercise.draft, ""


def file_reply(exercise: OwnExercise, query: QueryDict) -> HttpResponse:
    source, ending = chosen_text(exercise, query)
    file = Download(f"{slug_of(exercise)}{ending}.toml", MEDIA_TYPE, source.encode())
    return HttpResponse(file.content, headers={**file.headers, "Cache-Control": "private, no-store"})


def _number(query: QueryDict, name: str) -> int:
    text = query.get(name, "")
    if not (text.isascii() and text.isdigit() and len(text) < 10):
        raise Http404
    return int(text)
