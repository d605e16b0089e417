"""A student's problems and submissions over HTTP. All that they see comes from `standing_of`."""

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils import timezone
from drf_spectacular.utils import OpenApiExample, OpenApiParameter, OpenApiResponse, extend_schema
from rest_framework.exceptions import APIException
from rest_framework.request import Request
from rest_framework.response import Response

from exercises.definition.errors import RequestError
from exercises.definition.statement import describe_questions
from exercises.grading.exchange import parse_request
from exercises.language import Language
from mechgrader.api import shapes
from mechgrader.api.access import caller
from mechgrader.api.base import LANGUAGE_PARAMETER, ApiView, failures
from mechgrader.api.errors import error_response
from mechgrader.coursework import api_shapes
from mechgrader.coursework.models import Problem
from mechgrader.coursework.queries import assigned_problems, open_problems, own_problems, problem_numbers
from mechgrader.coursework.standing import Attempt, standing_of
from mechgrader.coursework.submitting import InvalidAnswersError, submit, submit_directly
from mechgrader.rig.downloads import has_recording
from mechgrader.timing.expiry import submit_expired_of
from mechgrader.timing.schedule import Schedule, schedule_of

UNSTARTED = OpenApiResponse(
    shapes.ErrorReply, "The set is timed and was not started: `not_started`, `closed`."
)


class ProblemList(ApiView):
    @extend_schema(
        operation_id="list_problems",
        parameters=[LANGUAGE_PARAMETER],
        responses={200: api_shapes.Problem(many=True), **failures(404)},
    )
    def get(self, request: Request) -> Response:
        """Your problems in the sets that are open for you now. A timed set's show once you start it."""
        submit_expired_of(caller(request))
        numbers = problem_numbers(caller(request))
        return self.paged(
            open_problems(caller(request)), lambda row: _describe_problem(row, numbers, self.language)
        )


class ProblemDetail(ApiView):
    @extend_schema(
        operation_id="get_problem",
        parameters=[LANGUAGE_PARAMETER],
        responses={200: api_shapes.Problem, 409: UNSTARTED, **failures(404)},
    )
    def get(self, request: Request, id: int) -> Response:
        """One of your problems, open or closed."""
        problem = _own_problem(request, id)
        return Response(_describe_problem(problem, problem_numbers(problem.student), self.language))


class Submissions(ApiView):
    @extend_schema(
        operation_id="list_submissions",
        parameters=[LANGUAGE_PARAMETER],
        responses={200: api_shapes.Submission(many=True), 409: UNSTARTED, **failures(404)},
    )
    def get(self, request: Request, id: int) -> Response:
        """Your attempts at a problem, oldest first."""
        attempts = standing_of(_own_problem(request, id)).attempts
        return self.paged(attempts, lambda attempt: _describe_attempt(attempt, self.language))

    @extend_schema(
        operation_id="submit",
        parameters=[
            OpenApiParameter(
                "Idempotency-Key",
                location=OpenApiParameter.HEADER,
                description="Any text. Sending it again with the same answers gives the first reply again.",
            )
        ],
        request=api_shapes.SubmissionRequest,
        responses={
            201: api_shapes.Submission,
            409: OpenApiResponse(
                shapes.ErrorReply,
                "`no_attempts_left`, `closed`, `key_reused`, `not_ready`, `solution_seen`, "
                "`not_started` or `time_up`.",
            ),
            422: OpenApiResponse(api_shapes.UnmarkedReply, "`invalid_answers` or `blank_answers`."),
            **failures(404, 413),
        },
        examples=[OpenApiExample("One answer", {"answers": {"raise_torque": "1.78 N*m"}}, request_only=True)],
    )
    def post(self, request: Request, id: int) -> HttpResponse:
        """Submit answers. Only a 201 uses an attempt, and the submission is stored before it is sent."""
        try:
            body: object = request.data
            # Only the answers and the language are used: the exercise and its numbers are the problem's own.
            asked = parse_request({**body, "exercise": ""} if isinstance(body, dict) else body, grading=True)
        except (APIException, RequestError):
            _own_problem(request, id)  # That it is not theirs comes first.
            raise
        self._switch_to(asked.language)
        answers, language, now = asked.answers, asked.language, timezone.now()
        key = request.META.get("HTTP_IDEMPOTENCY_KEY", "")
        try:
            attempt = submit_directly(
                student=caller(request), problem_id=id, answers=answers, language=language, key=key, now=now
            ) or submit(
                problem=_own_problem(request, id), answers=answers, language=language, key=key, now=now
            )
        except InvalidAnswersError as error:
            results = {name: result.to_json(asked.language) for name, result in error.results.items()}
            return error_response(422, error.code, error.message, results=results)
        self._switch_to(attempt.language)  # A repeated request is answered as the first one was.
        return Response(_describe_attempt(attempt, self.language), status=201)

    def _switch_to(self, language: str) -> None:
        if language != self.language:
            self.speak(language)


def _own_problem(request: Request, id: int) -> Problem:
    problems = own_problems(caller(request)).filter(pk=id)
    problem = problems.first()
    if problem is None:
        unstarted = get_object_or_404(assigned_problems(caller(request)), pk=id)
        raise schedule_of(unstarted.problem_set, unstarted.student).refusal or Http404
    if schedule_of(problem.problem_set, problem.student).overdue:
        submit_expired_of(problem.student)
        return get_object_or_404(problems)
    return problem


def describe_schedule(schedule: Schedule) -> dict[str, object]:
    """A set, with the student's own dates."""
    problem_set, terms = schedule.problem_set, schedule.terms
    clock = {
        "minutes": terms.minutes,
        "running": schedule.running,
        "can_start": schedule.can_start,
        "ends_at": schedule.ends_at,
        "now": schedule.now,
    }
    return {
        "id": problem_set.pk,
        "title": problem_set.title,
        "course": {"id": problem_set.course_id, "name": problem_set.course.name},
        "opens_at": problem_set.opens_at,
        "due_at": terms.due_at,
        "units_required": problem_set.units_required,
        "extended": schedule.extended,
        "closed": schedule.closed,
        "scoring": problem_set.scoring,
        "late_until": terms.late_until,
        "late_penalty": terms.late_penalty,
        "late_penalty_per_day": terms.late_penalty_per_day,
        "clock": clock if terms.minutes else None,
    }


def _describe_problem(problem: Problem, numbers: dict[int, int], language: Language) -> dict[str, object]:
    standing = standing_of(problem)
    recorded = standing.ready and has_recording(problem.variant)
    return {
        "id": problem.pk,
        "exercise": problem.variant.slug,
        "title": problem.exercise.title[language],
        "problem_set": describe_schedule(standing.schedule),
        "ready": standing.ready,
        "parameters": problem.variant.solved().parameters if standing.ready else None,
        "questions": describe_questions(problem.exercise, language, tolerances=problem.item.rules.tolerances),
        "recording": reverse("api:problem-recording", args=[problem.pk]) if recorded else None,
        "points": float(problem.item.points),
        "attempts_used": standing.attempts_used,
        "attempts_allowed": standing.attempts_allowed,
        "can_submit": standing.can_submit,
        "best_score": standing.best_score,
        "draft": standing.draft,
        "number": numbers[problem.pk],
        "score": standing.score,
        "overridden": bool(standing.final and standing.final.overridden),
        "counted_attempt": standing.counted and standing.counted.number,
        "late_attempts": [{"attempt": a.number, "penalty": a.penalty} for a in standing.attempts if a.late],
        "penalty_now": standing.schedule.penalty if standing.can_submit else None,
    }


def _describe_attempt(attempt: Attempt, language: Language) -> dict[str, object]:
    return {
        "id": attempt.id,
        "attempt": attempt.number,
        "submitted_at": attempt.submitted_at,
        "answers": attempt.answers,
        "source": attempt.source,
        **(attempt.marks.to_json(language) if attempt.marks else {"score": None, "results": None}),
    }
