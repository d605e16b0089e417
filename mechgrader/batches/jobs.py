"""The workers' side of a batch.

A slice that never ended leaves no word of which row stopped it. So the rows after it are taken with care:
each is noted before it is graded, and one that is found noted gets an error in place of another try.
"""

import json
import time
from collections.abc import Sequence
from typing import Any

from django.conf import settings

from mechgrader.batches.grading import Grader
from mechgrader.batches.rows import REQUESTS, RESULTS, ROWS_A_PART, Row, requests_from
from mechgrader.jobs.models import Job
from mechgrader.jobs.running import checkpoint, finish
from mechgrader.refusals import RefusedError

# Shorter than other jobs': a person can have ten batches, each a slice ahead of a student.
SLICE = 0.25
MOST_LOST = 5
MOST_QUESTIONS = 150  # In a table of results.


def grade_batch(job: Job) -> None:
    if not (job.owner.is_active and job.owner.is_instructor):
        raise RefusedError("forbidden", "Only instructors may grade a batch.")
    grader, deadline = Grader(job), time.monotonic() + SLICE
    if job.state.get("in_hand") == job.done:
        _give_up_row(job, grader)
    elif job.tries > 1:
        with checkpoint(job):
            job.state["careful_until"] = job.done + ROWS_A_PART
    else:
        while rows := requests_from(job, job.done):
            if job.done < job.state.get("careful_until", 0):
                rows = rows[:1]
                with checkpoint(job):
                    job.state["in_hand"] = job.done
            _save(job, _graded(grader, rows, job.done, deadline))
            if job.is_solved or time.monotonic() >= deadline:
                return


def _graded(grader: Grader, rows: Sequence[Row], done: int, deadline: float) -> list[dict[str, Any]]:
    results = []
    for number, row in enumerate(rows, done + 1):
        results.append(grader.result(row, number))
        if time.monotonic() >= deadline:
            break
        if settings.EMBEDDED_WORKER:
            time.sleep(0)  # The site's threads need the interpreter after each query. They get it at once.
    return results


def _give_up_row(job: Job, grader: Grader) -> None:
    job.state["lost"] = job.state.get("lost", 0) + 1
    if job.state["lost"] > MOST_LOST:
        message = f"More than {MOST_LOST} rows stopped their worker. The last was row {job.done + 1}."
        raise RefusedError("too_many_lost", message)
    for row in requests_from(job, job.done)[:1]:
        _save(job, [grader.result(row, job.done + 1, lost=True)])


def _save(job: Job, results: Sequence[dict[str, Any]]) -> None:
    content = "".join(json.dumps(result, separators=(",", ":")) + "\n" for result in results).encode()
    met = (name for result in results for name in result.get("results", ()))
    with checkpoint(job):
        job.parts.create(name=RESULTS, number=job.done, content=content)
        job.done += len(results)
        job.state["errors"] = job.state.get("errors", 0) + sum("error" in result for result in results)
        job.state["questions"] = [*dict.fromkeys([*job.state.get("questions", ()), *met])][
            : MOST_QUESTIONS + 1
        ]
        if job.done == job.total:
            job.parts.filter(name=REQUESTS).delete()
            finish(job, {"graded": job.total - job.state["errors"], "errors": job.state["errors"]})
