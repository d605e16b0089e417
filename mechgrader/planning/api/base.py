"""What these routes share: reading a request, and describing a set."""

from collections.abc import Iterator, Mapping
from datetime import datetime
from typing import Any

from django.core.exceptions import ValidationError
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from exercises.definition.errors import RequestError
from exercises.language import Language
from exercises.store.analyses import analyses_of
from mechgrader.accounts.models import User
from mechgrader.api.base import ApiView
from mechgrader.api.shapes import ErrorReply, Shape
from mechgrader.authoring.library import find_version, key_of
from mechgrader.coursework.choices import Choice
from mechgrader.coursework.models import Item, ProblemSet
from mechgrader.coursework.problem_sets import OPTIONS, has_submissions, solving_progress

DISCARD_DRAFTS = OpenApiParameter("discard_drafts", bool, description="Go ahead even if drafts are lost.")
WORK_AT_STAKE = {409: OpenApiResponse(ErrorReply, "`has_submissions`, `has_drafts` or `last_item`.")}


class PlanningView(ApiView):
    def handle_exception(self, exc: Exception) -> Response:
        if isinstance(exc, ValidationError):
            exc = _bad_request(serializers.as_serializer_error(exc))
        return super().handle_exception(exc)


def read(shape: type[Shape], request: Request) -> dict[str, Any]:
    """The fields that were sent. Raises RequestError."""
    reader = shape(data=request.data)
    if not reader.is_valid():
        raise _bad_request(reader.errors)
    return dict(reader.validated_data)


def discards_drafts(request: Request) -> bool:
    return request.query_params.get("discard_drafts") == "true"


def choice_of(fields: Mapping[str, Any], user: User) -> Choice:
    """Raises RequestError."""
    settings = dict(fields)
    version = find_version(user, settings.pop("exercise"))
    if "analysis" in settings:
        settings["recording"] = analyses_of(user.pk).filter(pk=settings.pop("analysis")).first()
        if settings["recording"] is None:
            raise RequestError("bad_request", "analysis: you have no analysis with this id.")
    return Choice(version.slug, version=version, **settings)


def describe_options(problem_set: ProblemSet) -> dict[str, object]:
    options = {name: getattr(problem_set, name) for name in OPTIONS}
    zone = problem_set.course.zone
    dates = {name: value.astimezone(zone) for name, value in options.items() if isinstance(value, datetime)}
    return {"id": problem_set.pk, "course": problem_set.course_id, **options, **dates}


def describe_set(problem_set: ProblemSet, user: User, language: Language) -> dict[str, object]:
    items, progress = list(problem_set.items.select_related("version")), solving_progress(problem_set)
    return {
        **describe_options(problem_set),
        "items": [describe_item(item, user, language) for item in items],
        "pools": [
            {
                "id": pool.pk,
                "draw": pool.draw,
                "positions": [i.position for i in items if i.item_pool_id == pool.pk],
            }
            for pool in problem_set.item_pools.order_by("pk")
        ],
        "progress": {
            **{name: getattr(progress, name) for name in ("total", "solved", "failed", "pending")},
            "causes": progress.errors,
        },
        "has_submissions": has_submissions(problem_set),
    }


def describe_item(item: Item, user: User, language: Language) -> dict[str, object]:
    return {
        "id": item.pk,
        "position": item.position,
        "exercise": key_of(item.version, user),
        "version": item.version.number,
        "title": item.exercise.title[language],
        "points": float(item.points),
        "questions": list(item.exercise.asked),
        "tolerances": item.tolerances,
        "weights": item.weights,
        "ranges": item.ranges,
        "pool": item.item_pool_id,
        "assigned_recording": item.recording_id is not None,
    }


def _bad_request(errors: Any) -> RequestError:
    return RequestError("bad_request", " ".join(list(_causes(errors, ()))[:20]))


def _causes(errors: Any, path: tuple[str, ...]) -> Iterator[str]:
    if isinstance(errors, Mapping):
        for name, inner in errors.items():
            # The services call a request's items its exercises.
            step = {"non_field_errors": (), "exercises": ("items",)}.get(name, (str(name),))
            yield from _causes(inner, (*path, *step))
    elif isinstance(errors, list):
        for inner in errors:
            yield from _causes(inner, path)
    else:
        yield f"{'.'.join(path) or 'body'}: {errors}"
