"""Prometheus metrics. They come from the database, so any web process answers for the whole installation.

Each query reads only owed, failed or recent rows, through an index. Jobs are kept for a week, and are few.
"""

import math
from collections.abc import Iterator
from datetime import datetime, timedelta
from typing import Any

from django.db import Error
from django.db.models import Count, Min
from django.utils import timezone
from prometheus_client.core import GaugeMetricFamily, Metric
from prometheus_client.registry import Collector

from exercises.store.models import OWED, TIMED, Analysis, Status, Variant
from mechgrader.jobs.models import Job
from mechgrader.operations.readiness import broker_state

RECENT = timedelta(minutes=15)
MOST_TIMED = 1000
QUANTILES = (0.5, 0.95, 1.0)

# Each kind of work, with the field that says when it was asked for.
KINDS: dict[str, tuple[Any, str]] = {
    "variant": (Variant, "created_at"),
    "analysis": (Analysis, "requested_at"),
    "job": (Job, "created_at"),
}


class Installation(Collector):
    def collect(self) -> Iterator[Metric]:
        now = timezone.now()
        try:
            work = [*_queue(now), *_failures(now), _solve_times(now)]
        except Error:
            work = []  # Absent, since a zero would read as good news.
        yield GaugeMetricFamily("mechgrader_database_up", "1 if the database answers.", int(bool(work)))
        yield GaugeMetricFamily(
            "mechgrader_broker_up", "1 if the broker answers.", int(broker_state() != "down")
        )
        yield from work


def _gauge(name: str, meaning: str, *labels: str) -> GaugeMetricFamily:
    return GaugeMetricFamily(f"mechgrader_{name}", meaning, labels=["kind", *labels])


def _queue(now: datetime) -> list[Metric]:
    depth = _gauge("queue_depth", "Work that is waiting or in hand.", "status")
    age = _gauge("queue_age_seconds", "How long ago the oldest unfinished work was asked for.")
    for kind, (model, asked_at) in KINDS.items():
        owed = model.objects.filter(status__in=OWED).values_list("status")
        rows = list(owed.annotate(Count("pk"), Min(asked_at)))
        counts = {status: count for status, count, _oldest in rows}
        for status in OWED:
            depth.add_metric([kind, status.value], counts.get(status, 0))
        oldest = min([now, *(oldest for _status, _count, oldest in rows)])
        age.add_metric([kind], (now - oldest).total_seconds())
    return [depth, age]


def _failures(now: datetime) -> list[Metric]:
    standing = _gauge("failed", "Failed work that has been neither retried nor dropped.")
    recent = _gauge("recent_failures", "Failed work that was last tried within 15 minutes.", "code")
    for kind, (model, _asked_at) in KINDS.items():
        failed = model.objects.filter(status=Status.FAILED)
        standing.add_metric([kind], failed.count())
        lately = failed.filter(claimed_at__gte=now - RECENT).values_list("error_code").annotate(Count("pk"))
        for code, count in lately:
            recent.add_metric([kind, code], count)
    return [standing, recent]


def _solve_times(now: datetime) -> Metric:
    times = _gauge("solve_seconds", "Time taken by the latest 1000 solved within 15 minutes.", "quantile")
    for kind in KINDS:
        seconds = sorted(_latest_times(kind, now - RECENT))
        for quantile in QUANTILES if seconds else ():
            times.add_metric([kind, f"{quantile:g}"], seconds[math.ceil(quantile * len(seconds)) - 1])
    return times


def _latest_times(kind: str, since: datetime) -> list[float]:
    model, _asked_at = KINDS[kind]
    if kind == "job":  # It runs in slices, so its time is from the request to the end.
        done = model.objects.filter(status=Status.SOLVED, finished_at__gte=since).order_by("-finished_at")
        spans = done.values_list("created_at", "finished_at")[:MOST_TIMED]
        return [(end - start).total_seconds() for start, end in spans]
    timed = model.objects.filter(TIMED, claimed_at__gte=since).order_by("-claimed_at")
    return list(timed.values_list("solve_seconds", flat=True)[:MOST_TIMED])
