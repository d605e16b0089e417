from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.utils.crypto import constant_time_compare
from django.views.decorators.cache import never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_safe
from prometheus_client import generate_latest

from mechgrader.api.errors import error_response
from mechgrader.operations.metrics import Installation
from mechgrader.operations.readiness import broker_state, database_state


@csrf_exempt
@require_safe
@never_cache
def ready(request: HttpRequest) -> JsonResponse:
    """The broker is only reported: students can submit without it."""
    database = database_state()
    states = {"status": "ok" if database == "ok" else "unavailable", "database": database}
    return JsonResponse({**states, "broker": broker_state()}, status=200 if database == "ok" else 503)


@csrf_exempt
@require_safe
@never_cache
def metrics(request: HttpRequest) -> HttpResponse:
    if not settings.METRICS_TOKEN:
        raise Http404
    scheme, _space, token = request.headers.get("Authorization", "").partition(" ")
    if scheme.lower() != "bearer" or not constant_time_compare(token, settings.METRICS_TOKEN):
        return error_response(401, "not_authenticated", "Send the metrics token as Authorization: Bearer.")
    return HttpResponse(generate_latest(Installation()), "text/plain; version=0.0.4; charset=utf-8")
