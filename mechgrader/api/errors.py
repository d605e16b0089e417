"""Every failure of the API, as {"error": {"code", "message"}}."""

import logging
from typing import Any

from django.core.exceptions import SuspiciousOperation
from django.db import InterfaceError, OperationalError
from django.http import Http404, HttpRequest, JsonResponse
from django.views.decorators.csrf import csrf_exempt
from rest_framework import exceptions

from exercises.definition.errors import RequestError
from exercises.store.variants import NotSolvedError
from mechgrader.refusals import RefusedError

logger = logging.getLogger(__name__)

# Any other refusal is a conflict with the state of things.
REFUSAL_STATUS = {
    "unknown_question": 400,
    "not_found": 404,
    "invalid_answers": 422,
    "blank_answers": 422,
    "grading_failed": 503,
}


def error_response(status: int, code: str, message: str, **more: object) -> JsonResponse:
    response = JsonResponse({"error": {"code": code, "message": message}, **more}, status=status)
    if status == 401:
        response["WWW-Authenticate"] = "Bearer"
    if status == 503:
        response["Retry-After"] = "5"
    return response


def handle_exception(error: Exception, _context: dict[str, Any]) -> JsonResponse:
    match error:
        case RequestError():
            return error_response(400, error.code, error.message)
        case RefusedError():
            return error_response(REFUSAL_STATUS.get(error.code, 409), error.code, error.message)
        case NotSolvedError():
            return error_response(503, error.code, error.message)
        case Http404():
            return error_response(404, "not_found", "There is nothing of yours at this address.")
        case exceptions.NotAuthenticated():
            return error_response(401, "not_authenticated", "Send the header Authorization: Bearer TOKEN.")
        case exceptions.Throttled():
            seconds = str(getattr(error, "wait", None) or 1)
            message = f"Too many requests. This one changed nothing; send it again in {seconds} s."
            response = error_response(429, "throttled", message)
            response["Retry-After"] = seconds
            return response
        case exceptions.APIException():
            return error_response(error.status_code, str(error.get_codes()), str(error.detail))
        case SuspiciousOperation():
            return error_response(400, "bad_request", "The request is malformed or too large.")
        case OperationalError() | InterfaceError():
            logger.error("The database failed", exc_info=error)
            return error_response(503, "database_unavailable", "The database did not answer. Try again.")
    logger.error("A request failed", exc_info=error)
    return error_response(500, "server_error", "The request failed through a fault of ours.")


@csrf_exempt
def unknown_route(request: HttpRequest) -> JsonResponse:
    message = "There is no such route. Routes end with a slash, and /api/v1/docs/ lists them."
    return error_response(404, "not_found", message)
