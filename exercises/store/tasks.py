from celery import shared_task
from django.db import close_old_connections

from exercises.store import analysing
from exercises.store.solving import TIME_LIMIT, solve_pending


# The name is in queued messages, so it must outlive any move of this module.
@shared_task(name="mechgrader.solve_variants", time_limit=TIME_LIMIT)
def solve_variants(ids: list[int]) -> None:
    close_old_connections()  # As before a request: drop a connection that has broken or grown old.
    solve_pending(ids)


@shared_task(name="mechgrader.analyse_recording", time_limit=analysing.TIME_LIMIT)
def analyse_recording(analysis_id: str) -> None:
    close_old_connections()
    analysing.analyse_pending(analysis_id)
