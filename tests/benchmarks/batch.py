"""10,000 exam submissions as one batch, from the POST to the downloaded results.

It runs on PostgreSQL, Redis and a Celery worker. Every row has a seed of its own.
"""

import json
import random
import tempfile
import time
from collections import Counter
from urllib.request import Request, urlopen

import psutil

from exercises.catalog import builtin_exercise
from exercises.definition.drawing import make_variant
from exercises.grading.exchange import step_answer
from tests.benchmarks.result import Result
from tests.support.processes import production
from tests.support.waiting import wait_until

EXAM = ("drive-torque", "screw-jack", "geared-brake")
ROWS = 10_000


def measure(rows=ROWS):
    requests = [_submission(seed) for seed in range(rows)]
    with tempfile.TemporaryDirectory() as folder, production(folder) as installation:
        server, worker = installation.serve(), installation.start_worker()
        assert installation.run("instructor", "teacher").returncode == 0
        headers = {"Authorization": f"Bearer {installation.token('teacher')}"}

        def call(route, body=None):
            with urlopen(
                Request(f"{server.url}/api/v1/batches/{route}", body, headers), timeout=120
            ) as reply:
                return reply.read()

        def graded(body):
            job = json.loads(call("", body))["id"]
            wait_until(lambda: json.loads(call(f"{job}/"))["state"] != "running", 600, pause=0.2)
            return job, call(f"{job}/download/jsonl/")

        graded(json.dumps(requests[:10]).encode())  # So that the site is loaded.
        body = json.dumps(requests).encode()
        processes = _processes_of(server) + _processes_of(worker)
        used, started = _processor_seconds(processes), time.perf_counter()
        job, file = graded(body)
        seconds, used = time.perf_counter() - started, _processor_seconds(processes) - used
        downloads = {}
        for form in ("csv", "xlsx"):
            started = time.perf_counter()
            call(f"{job}/download/{form}/")
            downloads[form] = time.perf_counter() - started
        megabytes = psutil.Process(server.popen.pid).memory_info().rss / 1e6

    results = list(map(json.loads, file.splitlines()))
    assert [result["id"] for result in results] == list(range(rows))
    verdicts = Counter(each["verdict"] for result in results for each in result["results"].values())
    shares = ", ".join(
        f"{count / verdicts.total():.0%} {verdict}" for verdict, count in verdicts.most_common()
    )
    detail = f"{used:.1f} s of processor time in the site and the worker; answers: {shares}"
    yield Result(f"A batch of {rows:,} exam submissions", seconds, "s", at_most=20, detail=detail)
    for form, taken in downloads.items():
        yield Result(f"Its results as {form}", taken, "s")
    yield Result("The web process after that", megabytes, "MB", at_most=200)


def _submission(seed):
    """Half of the students carry a known mistake through, and any answer may be a slip or left blank."""
    chance, exercise = random.Random(seed), builtin_exercise(EXAM[seed % len(EXAM)])
    variant = make_variant(exercise, seed=seed)
    values = dict(variant.values)
    if variant.mistakes and chance.random() < 0.5:
        values |= chance.choice(list(variant.mistakes.values()))
    answers = {}
    for name, step in exercise.asked.items():
        answer, luck = step_answer(step, values.get(name, variant.values[name])), chance.random()
        if step.kind == "yes-no":
            answers[name] = "yes" if answer["value"] else "no"
        elif luck > 0.05:
            slip = chance.uniform(0.3, 3) if luck < 0.2 else 1
            number = round(answer["value"] * slip) if step.kind == "count" else answer["value"] * slip
            answers[name] = f"{number:.4g} {answer['unit']}".strip()
    return {"id": seed, "exercise": exercise.slug, "seed": seed, "answers": answers}


def _processes_of(started):
    parent = psutil.Process(started.popen.pid)
    return [parent, *parent.children(recursive=True)]


def _processor_seconds(processes):
    return sum(sum(process.cpu_times()[:2]) for process in processes if process.is_running())
