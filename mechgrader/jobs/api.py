from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from exercises.store.models import Status
from mechgrader.api import shapes
from mechgrader.api.access import caller
from mechgrader.api.base import ApiView, failures
from mechgrader.jobs import models
from mechgrader.jobs.services import jobs_of

_STATES = {Status.SOLVED.value: "finished", Status.FAILED.value: "failed"}


class Job(shapes.Shape):
    id = serializers.UUIDField()
    kind = serializers.CharField()
    state = serializers.ChoiceField(["running", *_STATES.values()])
    done = serializers.IntegerField()
    total = serializers.IntegerField()
    result = serializers.DictField(allow_null=True, help_text="Once it has finished. It depends on the kind.")
    error = shapes.Error(allow_null=True)


def describe_job(job: models.Job) -> dict[str, object]:
    return {
        "id": job.pk,
        "kind": job.kind,
        "state": _STATES.get(job.status, "running"),
        "done": job.done,
        "total": job.total,
        "result": job.result,
        "error": {"code": job.error_code, "message": job.error} if job.has_failed else None,
    }


class JobDetail(ApiView):
    @extend_schema(operation_id="get_job", responses={200: Job, **failures(404)})
    def get(self, request: Request, id: str) -> Response:
        """How far a job is. It is kept for a week after it ends."""
        return Response(describe_job(get_object_or_404(jobs_of(caller(request)), pk=id)))
