from typing import Any

from celery import shared_task
from django.db import close_old_connections

from exercises.store import analysing
from exercises.store.lanes import BULK, INTERACTIVE
from exercises.store.solving import TIME_LIMIT, solve_pending
from exercises.store.watching import await_stragglers, with_time_limit


# The name is in queued messages, so it must outlive any move of this module.
@shared_task(name="mechgrader.solve_variants", time_limit=TIME_LIMIT, bind=True)
def solve_variants(task: Any, ids: list[int]) -> None:
    from exercises.store.queueing import queue  # It imports this module.

    close_old_connections()  # As before a request: drop a connection that has broken or grown old.
    if rest := solve_pending(ids, one_turn=True):
        came_in_bulk = (task.request.delivery_info or {}).get("routing_key") == BULK
        queue(rest, lane=BULK if came_in_bulk else INTERACTIVE)
    await_stragglers(TIME_LIMIT)


@shared_task(name="mechgrader.analyse_recording", time_limit=analysing.TIME_LIMIT)
def analyse_recording(analysis_id: str) -> None:
    close_old_connections()
    with_time_limit(analysing.TIME_LIMIT, lambda: analysing.analyse_pending(analysis_id))
