"""Regrades over HTTP, for a course's instructors."""

from datetime import datetime
from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import OpenApiResponse, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from exercises.definition.errors import RequestError, quoted
from exercises.store.models import ExerciseVersion
from mechgrader.accounts.models import User
from mechgrader.api import shapes
from mechgrader.api.access import caller
from mechgrader.api.base import LANGUAGE_PARAMETER, ApiView, failures
from mechgrader.authoring.library import find_version
from mechgrader.coursework.models import ProblemSet
from mechgrader.coursework.queries import sets_taught
from mechgrader.planning.api.base import read
from mechgrader.regrading import api_shapes, reporting, services
from mechgrader.regrading.models import Regrade
from mechgrader.regrading.remarking import Note, Remark


def _conflicts(*codes: str) -> dict[int, OpenApiResponse]:
    listed = ", ".join(f"`{code}`" for code in codes)
    return {409: OpenApiResponse(shapes.ErrorReply, f"One of {listed}."), **failures(404, 413)}


class RegradeNeeds(ApiView):
    @extend_schema(
        operation_id="list_regrade_needs",
        parameters=[LANGUAGE_PARAMETER],
        responses={200: api_shapes.RegradeNeed(many=True), **failures(404)},
    )
    def get(self, request: Request, id: int) -> Response:
        """For each item: its grades that were made under other rules, and the versions it can move to."""
        return self.paged(reporting.item_states(_taught_set(request, id), caller(request)), self._describe)

    def _describe(self, state: reporting.ItemState) -> dict[str, object]:
        return {
            "id": state.item.pk,
            "position": state.item.position,
            "title": state.item.exercise.title[self.language],
            "version": _version(state.item.version),
            "other_versions": [{"exercise": key, **_version(each)} for key, each in state.versions.items()],
            **{name: getattr(state, name) for name in ("grades", "outdated", "kept", "unmarked")},
        }


class Regrades(ApiView):
    @extend_schema(
        operation_id="list_regrades", responses={200: api_shapes.Regrade(many=True), **failures(404)}
    )
    def get(self, request: Request, id: int) -> Response:
        """The set's history of regrades, newest first."""
        return self.paged(services.history_of(_taught_set(request, id)), _describe_regrade)

    @extend_schema(
        operation_id="preview_regrade",
        request=api_shapes.RegradeRequest,
        responses={
            202: api_shapes.Regrade,
            **_conflicts("regrade_running", "no_items", "version_does_not_fit", "too_many_jobs"),
        },
    )
    def post(self, request: Request, id: int) -> Response:
        """Start a preview, which changes no grade. It takes the place of any other preview of the set."""
        problem_set, user = _taught_set(request, id), caller(request)
        chosen = _read(api_shapes.RegradeRequest, request).get("items")
        versions = None
        if chosen is not None:
            versions = {
                each["id"]: find_version(user, each["exercise"]) if each.get("exercise") else None
                for each in chosen
            }
        regrade = services.start_preview(problem_set=problem_set, user=user, versions=versions)
        return Response(_describe_regrade(regrade), status=202)


class RegradeDetail(ApiView):
    @extend_schema(operation_id="get_regrade", responses={200: api_shapes.RegradeInFull, **failures(404)})
    def get(self, request: Request, id: int, regrade: int) -> Response:
        """How far it is, and how many gain and lose."""
        found = _regrade(request, id, regrade)
        effect = _describe_effect(reporting.effect_of(found)) if reporting.has_effect(found) else None
        return Response({**_describe_regrade(found), "effect": effect})

    @extend_schema(
        operation_id="discard_regrade", responses={200: api_shapes.Regrade, **_conflicts("not_a_preview")}
    )
    def delete(self, request: Request, id: int, regrade: int) -> Response:
        """Discard a preview."""
        services.discard_preview(regrade=_regrade(request, id, regrade))
        return Response(_describe_regrade(_regrade(request, id, regrade)))


class RegradeStudents(ApiView):
    @extend_schema(
        operation_id="list_regrade_students",
        responses={200: api_shapes.RegradeStudent(many=True), **failures(404)},
    )
    def get(self, request: Request, id: int, regrade: int) -> Response:
        """Those for whom something changes, the greatest loss first. Empty while `effect` is null."""
        found = _regrade(request, id, regrade)
        affected: Any = reporting.effect_of(found).affected if reporting.has_effect(found) else []
        effects = reporting.student_effects(found, self.paginate_queryset(affected) or ())
        return self.get_paginated_response([_describe_student(effect) for effect in effects])


class ApplyRegrade(ApiView):
    @extend_schema(
        operation_id="apply_regrade",
        request=api_shapes.ApplyRegradeRequest,
        responses={
            202: api_shapes.Regrade,
            **_conflicts(
                "preview_not_ready", "preview_outdated", "preview_discarded", "not_a_preview", "too_many_jobs"
            ),
        },
    )
    def post(self, request: Request, id: int, regrade: int) -> Response:
        """Apply a preview. Submissions that came in since are marked too."""
        found = _regrade(request, id, regrade)
        options = _read(api_shapes.ApplyRegradeRequest, request)
        started = services.apply_regrade(regrade=found, user=caller(request), **options)
        return Response(_describe_regrade(started), status=202)


class UndoRegrade(ApiView):
    @extend_schema(
        operation_id="undo_regrade",
        request=None,
        responses={
            202: api_shapes.Regrade,
            **_conflicts(
                "nothing_to_undo",
                "later_regrade",
                "regrade_running",
                "item_changed",
                "version_does_not_fit",
                "too_many_jobs",
            ),
        },
    )
    def post(self, request: Request, id: int, regrade: int) -> Response:
        """Restore the old grades, versions and references."""
        started = services.undo_regrade(regrade=_regrade(request, id, regrade), user=caller(request))
        return Response(_describe_regrade(started), status=202)


def _taught_set(request: Request, id: int) -> ProblemSet:
    return get_object_or_404(sets_taught(caller(request)), pk=id)


def _regrade(request: Request, id: int, regrade: int) -> Regrade:
    return get_object_or_404(services.regrades_of(_taught_set(request, id)), pk=regrade)


def _read(shape: type[shapes.Shape], request: Request) -> dict[str, Any]:
    """A misspelt field is refused: passing over `never_lower` would cost students their marks."""
    fields = read(shape, request)
    _check_names(request.data, shape())
    return fields


def _check_names(given: Any, shape: Any) -> None:
    for name, value in given.items():
        if name not in shape.fields:
            raise RequestError("bad_request", f"Unknown field {quoted(name)}; use {', '.join(shape.fields)}.")
        for entry in value if isinstance(value, list) else ():
            _check_names(entry, shape.fields[name].child)


def _version(version: ExerciseVersion) -> dict[str, object]:
    return {"slug": version.slug, "number": version.number}


def _event(user: User | None, moment: datetime | None) -> dict[str, object] | None:
    return {"by": user.username if user else None, "at": moment} if moment else None


def _describe_regrade(regrade: Regrade) -> dict[str, object]:
    return {
        "id": regrade.pk,
        "phase": regrade.phase,
        "running": regrade.is_running,
        "job": regrade.job_id,
        "error": services.why_stopped(regrade),
        "never_lower": regrade.never_lower,
        "previewed": _event(regrade.previewed_by, regrade.previewed_at),
        "applied": _event(regrade.applied_by, regrade.applied_at),
        "undone": _event(regrade.undone_by, regrade.undone_at),
        "items": [
            {
                "id": part.item_id,
                "position": part.item.position,
                "old_version": _version(part.old_version),
                "new_version": _version(part.new_version),
                "in_force": part.is_in_force,
            }
            for part in regrade.parts.all()
        ],
    }


def _describe_effect(effect: reporting.Effect) -> dict[str, object]:
    return {
        **{name: getattr(effect, name) for name in ("gain", "lose", "same", "overridden", "notes")},
        "verdicts": [
            {
                "item": each.part.item_id,
                **{name: getattr(shift, name) for name in ("question", "before", "after", "submissions")},
            }
            for each in effect.items
            for shift in each.shifts
        ],
    }


def _describe_student(effect: reporting.StudentEffect) -> dict[str, object]:
    return {
        "id": effect.student.pk,
        "username": effect.student.username,
        "before": effect.total.before,
        "after": effect.total.after,
        "after_never_lower": effect.total.protected,
        "problems": [
            {
                "item": change.part.item_id,
                "before": change.before,
                "after": change.after,
                "overridden": change.overridden,
                "submissions": [_describe_remark(remark) for remark in remarks],
            }
            for change, remarks in effect.problems
        ],
    }


def _describe_remark(remark: Remark) -> dict[str, object]:
    return {
        "id": remark["submission"],
        "before": remark["before"],
        "after": None if remark["note"] == Note.PASSED_OVER else remark["after"],
        "verdicts": [
            dict(zip(("question", "before", "after"), each, strict=True)) for each in remark["verdicts"]
        ],
        "note": remark["note"] or None,
    }
