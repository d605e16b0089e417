"""One row's result: what `POST grade/` replies to it, solved here and not stored."""

import logging
from typing import Any

from django.db import InterfaceError, OperationalError
from rest_framework.exceptions import ParseError

from exercises.definition.drawing import make_variant
from exercises.definition.errors import RequestError
from exercises.definition.model import Exercise
from exercises.definition.variant import Variant
from exercises.grading.exchange import Request, grade_reply, parse_request
from exercises.grading.families import with_references
from exercises.store.models import ExerciseVersion
from exercises.store.solving import SOLVER_FAILED, crash_message
from exercises.store.uploads import files_of
from mechgrader.api.parsing import MOST_BYTES_WITH_ANSWERS, parse_json
from mechgrader.authoring.library import find_version
from mechgrader.batches.rows import Row
from mechgrader.batches.tables import sorted_out
from mechgrader.jobs.models import Job

logger = logging.getLogger(__name__)

LONGEST_ID = 200

_LOST = "Grading this row stopped its worker, or took too long. It has no mark."
_OUR_FAULT = "The request failed through a fault of ours."


class Grader:
    """For one slice. It notes in the job's state the versions that it has used."""

    def __init__(self, job: Job) -> None:
        self._job = job
        self._files = files_of(job.owner_id)
        self._exercises: dict[str, Exercise] = {}

    def result(self, row: Row, number: int, *, lost: bool = False) -> dict[str, Any]:
        """A row that is `lost` is only read for its id."""
        result: dict[str, Any] = {"row": number, "line": row.line, "id": None}
        try:
            data = _parsed(row)
            if isinstance(data, dict):
                result["id"] = _own_id(data.get("id"))
                for name, value in self._job.arguments["defaults"].items():
                    if data.get(name) is None:
                        data[name] = value
            if row.fault:
                raise RequestError("bad_request", row.fault)
            if lost:
                raise RequestError(SOLVER_FAILED, _LOST)
            return result | self._reply(data)
        except RequestError as error:
            return result | error.to_json()
        except (InterfaceError, OperationalError):
            raise  # The database is away, and the slice will be done again.
        except Exception:
            logger.exception("Row %d of the %s failed", number, self._job)
            return result | RequestError("server_error", _OUR_FAULT).to_json()

    def _reply(self, data: Any) -> dict[str, Any]:
        request = parse_request(data, grading=True)
        exercise = self._exercise(request.exercise)
        if self._job.arguments["is_table"]:
            columns = self._job.arguments.get("columns", [])
            request = sorted_out(request, exercise, columns, has_seed="seed" in data)
        exercise = request.applied_to(exercise)
        return grade_reply(exercise, _solved(exercise, request), request, self._files)

    def _exercise(self, key: str) -> Exercise:
        """Access is checked in every slice, but one version marks the whole batch."""
        if key not in self._exercises:
            latest = find_version(self._job.owner, key)
            first = self._job.state.setdefault("versions", {}).setdefault(key, latest.pk)
            version = latest if first == latest.pk else ExerciseVersion.objects.get(pk=first)
            self._exercises[key] = version.exercise
        return self._exercises[key]


def _parsed(row: Row) -> Any:
    if len(row.body) > MOST_BYTES_WITH_ANSWERS:
        raise RequestError("too_large", f"A request body can have at most {MOST_BYTES_WITH_ANSWERS} bytes.")
    try:
        return parse_json(row.body)
    except ParseError as error:
        raise RequestError(str(error.get_codes()), str(error.detail)) from None


def _own_id(given: object) -> object:
    if given is not None and (type(given) not in (str, int, float) or len(str(given)) > LONGEST_ID):
        raise RequestError("bad_request", f"id: give text or a number, of at most {LONGEST_ID} characters.")
    return given


def _solved(exercise: Exercise, request: Request) -> Variant:
    try:
        variant = make_variant(exercise, seed=request.seed, parameters=request.parameters)
        return with_references(exercise, variant)
    except RequestError:
        raise
    except Exception as error:
        logger.exception("Solving %s with seed %s failed", exercise.slug, request.seed)
        raise RequestError(SOLVER_FAILED, crash_message(exercise.slug, error)) from None
