"""With JSON logs, workers write them too, each task under the id of the request that queued it."""

import logging
from typing import Any

from celery import signals

from mechgrader.operations.logs import request_id

HEADER = "mechgrader_request"


def connect() -> None:
    signals.setup_logging.connect(_keep_our_format)
    signals.before_task_publish.connect(_send_id)
    signals.task_prerun.connect(_take_id)


def _keep_our_format(loglevel: int | None = None, **_signal: Any) -> None:
    """Celery leaves the handlers alone when this signal has a receiver."""
    logging.getLogger().setLevel(loglevel or logging.WARNING)


def _send_id(headers: dict[str, Any], **_signal: Any) -> None:
    headers[HEADER] = request_id.get()


def _take_id(task: Any, **_signal: Any) -> None:
    request_id.set(task.request.get(HEADER) or "")
