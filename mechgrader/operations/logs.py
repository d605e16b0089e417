"""Log lines, plain or as JSON, with secrets taken out. Gunicorn loads this before Django is set up."""

import copy
import json
import logging
import re
import traceback
from contextvars import ContextVar
from datetime import UTC, datetime
from typing import Any

from django.db import InterfaceError, OperationalError

from mechgrader import environment

HIDDEN = "[hidden]"

# Of the request that this thread is serving, or that queued its task.
request_id: ContextVar[str] = ContextVar("request_id", default="")

_SECRET_SHAPES = re.compile(
    r"""
      (?:(?<=/join/)|(?<=/password/)|(?<=/email/))[^\s'"]+  # whoever has the link gets in
    | (?<=\w[\w/]\?)[^\s'"]+                            # a query
    | (?<=://)[^/\s]+(?=@)                              # a user and password in an address
    | (?<=bearer\ )[^\s'"]+
    | (?<=Invalid\ HTTP\ ).+                            # gunicorn quotes what it cannot read
    """,
    re.VERBOSE | re.IGNORECASE,
)
# Their messages are about the machines or the code. Any other may quote what a student typed.
_IMPERSONAL = (OSError, OperationalError, InterfaceError, ImportError, NameError, AttributeError)
_IMPERSONAL_PACKAGES = {"redis", "kombu", "billiard"}


def formatter() -> logging.Formatter:
    return JSONFormatter() if environment.json_logs() else PlainFormatter()


class PlainFormatter(logging.Formatter):
    def __init__(self) -> None:
        super().__init__("%(asctime)s %(levelname)s %(name)s: %(message)s")
        self._secrets = environment.secret_values()

    def format(self, record: logging.LogRecord) -> str:
        return self._scrub(super().format(record))

    def _scrub(self, text: str) -> str:
        for secret in self._secrets:
            text = text.replace(secret, HIDDEN)
        return _SECRET_SHAPES.sub(HIDDEN, text)


class JSONFormatter(PlainFormatter):
    """One object a line. A record's `fields` are added as they are, so they must hold no secret."""

    def format(self, record: logging.LogRecord) -> str:
        fields = getattr(record, "fields", {})
        line: dict[str, Any] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "process": record.process,
            "message": record.msg if fields else self._scrub(_message(record)),
            **fields,
        }
        if current := request_id.get():
            line["request_id"] = current
        if record.exc_info and record.exc_info[1]:
            line["errors"] = [
                {"error": self._scrub(_describe(error)), "stack": _stack(error)}
                for error in _causes(record.exc_info[1])
            ]
        return json.dumps(line)


def _message(record: logging.LogRecord) -> str:
    record = copy.copy(record)
    if isinstance(record.args, dict):
        # Celery's report of a task has its error and its result as text.
        quoting = {"exc", "traceback", "return_value"}
        record.args = {name: HIDDEN if name in quoting else value for name, value in record.args.items()}
    elif record.args:
        record.args = tuple(_describe(arg) if isinstance(arg, BaseException) else arg for arg in record.args)
    return record.getMessage()


def _describe(error: BaseException) -> str:
    kind = type(error)
    if isinstance(error, _IMPERSONAL) or kind.__module__.partition(".")[0] in _IMPERSONAL_PACKAGES:
        # PostgreSQL quotes rows from the second line on.
        return f"{kind.__name__}: {error}".splitlines()[0]
    return kind.__name__


def _causes(error: BaseException | None) -> list[BaseException]:
    chain: list[BaseException] = []
    while error is not None and error not in chain:
        chain.append(error)
        error = error.__cause__ or (None if error.__suppress_context__ else error.__context__)
    return chain


def _stack(error: BaseException) -> list[str]:
    frames = traceback.walk_tb(error.__traceback__)
    return [f"{frame.f_code.co_filename}:{line} in {frame.f_code.co_name}" for frame, line in frames]
