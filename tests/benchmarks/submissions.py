"""Submissions under gunicorn, on PostgreSQL and Redis: flat out, and in the rush before a deadline."""

import json
import statistics
import tempfile
from typing import NamedTuple

import psutil

from tests.benchmarks._exam_hall import scaled, seat_students, start_gunicorn
from tests.benchmarks._load import api_submission, flat_out
from tests.benchmarks._rush import rushes
from tests.benchmarks.result import Result
from tests.support.processes import production

RUSHING, OTHERS = 1000, 3000
ROUNDS = 5
CONNECTIONS = 8
WARMING = 200  # Requests before each round, for the connections and their plans.
BARE = {"DJANGO_SETTINGS_MODULE": "tests.benchmarks._bare_settings"}


class Round(NamedTuple):
    rate: float
    processor_ms: float  # Of the web processes, for a request.


def measure():
    with tempfile.TemporaryDirectory() as folder, production(folder) as installation:
        students = seat_students(installation, scaled(RUSHING) + scaled(OTHERS))
        site = start_gunicorn(installation)
        rates = _rates(installation, site, students[scaled(RUSHING) :])
        rush = rushes(installation, site, students[: scaled(RUSHING)], "Deadline rush", within_ms=250)
        resident = max(process.memory_info().rss for process in _processes(site)) / 1e6
    return [*rates, *rush, Result("The largest web process after all that", resident, "MB", at_most=200)]


def _rates(installation, site, students):
    """The three take turns, so that a change in the machine's load reaches them alike."""
    marked, bare, naked, right = [], [], [], []
    for number in range(ROUNDS):
        work = _in_order(students[number::ROUNDS])
        took, replies = _round(site, work, "/api/v1/problems/{}/submissions/")
        scores = [json.loads(reply.body)["score"] for reply in replies]
        assert scores == [score for *_sent, score in work]
        marked.append(took)
        right += [score == 1 for score in scores]
        for rounds, variables in ((bare, BARE), (naked, {**BARE, "BARE_WITHOUT_MIDDLEWARE": "1"})):
            server = start_gunicorn(installation, **variables)
            rounds.append(_round(server, work, "/api/v1/bare/")[0])
            server.stop()
    mix = f"; {statistics.mean(right):.0%} of {len(right):,} had full marks"
    return [
        _rate("Marked submissions", marked, mix),
        _rate("A bare view that inserts a row", bare),
        _rate("The bare view with no middleware", naked),
        _ratio("Marked submissions against the bare view", marked, bare, at_least=0.5),
        _ratio("Marked submissions against the bare view with no middleware", marked, naked),
    ]


def _in_order(students):
    """Everyone's first attempts, then the second, then the third."""
    return [
        (student, problem, number, *attempts[number])
        for number in range(3)
        for student in students
        for problem, attempts in student.problems
        if number < len(attempts)
    ]


def _round(server, work, path):
    requests = [
        api_submission(student, path.format(problem), answers, f"attempt {number}")
        for student, problem, number, answers, _score in work
    ]
    warming = min(WARMING, len(requests) // 2)
    _seconds, first = flat_out(server.port, requests[:warming], CONNECTIONS)
    before = _processor_seconds(server)
    seconds, replies = flat_out(server.port, requests[warming:], CONNECTIONS)
    used = _processor_seconds(server) - before
    refusal = next((reply for reply in first + replies if reply.status != 201), None)
    assert refusal is None, refusal
    return Round(len(replies) / seconds, used / len(replies) * 1e3), first + replies


def _processes(server):
    master = psutil.Process(server.popen.pid)
    return [master, *master.children()]


def _processor_seconds(server):
    return sum(sum(process.cpu_times()[:2]) for process in _processes(server))


def _rate(work, rounds, more=""):
    rate, processor_ms = map(statistics.median, zip(*rounds, strict=True))
    return Result(
        work, rate, "a second", detail=f"{processor_ms:.2f} ms of the web processes' time each{more}"
    )


def _ratio(work, ours, theirs, at_least=None):
    ratios = [one.rate / other.rate for one, other in zip(ours, theirs, strict=True)]
    detail = f"the median of {', '.join(f'{ratio:.2f}' for ratio in ratios)}"
    return Result(work, statistics.median(ratios), "×", at_least=at_least, detail=detail)
