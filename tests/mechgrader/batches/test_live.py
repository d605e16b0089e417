"""Batches on real servers and workers."""

import re

import pytest

from tests.support.processes import ROOT, Installation, production
from tests.support.waiting import wait_until


def test_the_documented_client_prints_what_the_page_says(tmp_path):
    blocks = dict(re.findall(r"```(\w+)\n(.*?)```", (ROOT / "docs/batches.md").read_text(), re.DOTALL))
    (tmp_path / "grade_batch.py").write_text(blocks["python"])
    (tmp_path / "answers.csv").write_text(blocks["csv"])
    with Installation(tmp_path) as installation:
        server = installation.serve("--demo")
        token = installation.run(*re.search(r"\$\(mechgrader (.*)\)", blocks["sh"])[1].split())
        installation.env["TOKEN"] = token.stdout.strip()
        done = installation.run("-S", "grade_batch.py", server.url, "answers.csv", program="python")
    assert (done.stdout, done.stderr) == (blocks["text"], "")


@pytest.mark.parametrize("install", [Installation, production], ids=["embedded", "redis"])
def test_a_students_variant_is_solved_while_large_batches_run(tmp_path, install):
    rows = [{"exercise": "roberts-linkage", "seed": seed, "answers": {}} for seed in range(10_000)]
    with install(tmp_path) as installation:
        server = installation.serve("--demo")
        if install is production:
            installation.start_worker()
        teacher, student = installation.token("teacher"), installation.token("student1")

        def call(route, body=None, token=teacher):
            status, reply = server.call(f"/api/v1/{route}", body, token=token)
            assert status < 300, reply
            return reply

        # More batches than the worker has processes.
        for _batch in range(3):
            call("batches/", rows)
        wait_until(lambda: all(job["done"] for job in call("batches/")["results"]), 120, pause=0.3)
        [course] = call("courses/")["results"]
        [problem_set] = call(f"courses/{course['id']}/sets/")["results"]
        call(f"sets/{problem_set['id']}/items/", {"exercise": "rocker-cam"})

        def is_ready():
            problems = call("problems/", token=student)["results"]
            return any(problem["ready"] for problem in problems if problem["exercise"] == "rocker-cam")

        wait_until(is_ready, 120, pause=0.3)
        assert [job["state"] for job in call("batches/")["results"]] == ["running"] * 3
