"""PostgreSQL, Redis and `celery -A mechgrader worker`, all real."""

import socket
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.coursework import as_typed
from tests.support.processes import Installation, production
from tests.support.waiting import wait_until

SUBMIT = "/api/v1/problems/{id}/submissions/"


def problems(server, token):
    return server.call("/api/v1/problems/", token=token)[1]["results"]


def test_work_waits_for_a_worker_and_then_students_are_marked(tmp_path):
    with production(tmp_path, MECHGRADER_SOLVE_WAIT="2") as installation:
        server = installation.serve("--demo")
        teacher, student = installation.token("teacher"), installation.token("student1")
        jack = problems(server, student)[1]
        route = SUBMIT.format(**jack)
        status, reply = server.call(route, {"answers": {"raise_torque": "1"}}, token=student)
        assert (jack["ready"], status, reply["error"]["code"]) == (False, 409, "not_ready")
        status, reply = server.call("/api/v1/solve/", {"exercise": "screw-jack"}, token=teacher)
        assert (status, reply["error"]["code"]) == (503, "worker_unavailable")

        worker = installation.start_worker()
        wait_until(lambda: all(problem["ready"] for problem in problems(server, student)))
        request = {"exercise": "screw-jack", "parameters": problems(server, student)[1]["parameters"]}
        solved = wait_until(lambda: server.call("/api/v1/solve/", request, token=teacher)[1].get("answers"))
        assert server.call(route, {"answers": {"raise_torque": "1\0\ud800"}}, token=student)[0] == 422
        with ThreadPoolExecutor(12) as pool:
            body = {"answers": as_typed(solved)}
            replies = list(pool.map(lambda _click: server.call(route, body, token=student), range(12)))
        assert sorted(status for status, _reply in replies) == [201] * 5 + [409] * 7
        assert {reply["score"] for status, reply in replies if status == 201} == {1}
        assert worker.stop() == 0
        assert "Traceback" not in worker.output + server.output


def test_what_the_broker_never_took_is_solved_once_it_is_back(tmp_path):
    with production(tmp_path) as installation, socket.socket() as refusing:
        refusing.bind(("127.0.0.1", 0))
        broker = installation.env["REDIS_URL"]
        installation.env["REDIS_URL"] = f"redis://127.0.0.1:{refusing.getsockname()[1]}/0"
        server = installation.serve("--demo")
        student = installation.token("student1")
        assert "did not take mechgrader.solve_variants" in server.output
        installation.env["REDIS_URL"] = broker
        installation.start_worker()
        assert wait_until(lambda: [problem["ready"] for problem in problems(server, student)] == [True] * 3)


@pytest.mark.parametrize("fault", ["refuses", "never answers"])
def test_a_broker_that_is_down_neither_fails_nor_hangs_a_request(tmp_path, fault):
    with socket.socket() as broker:
        broker.bind(("127.0.0.1", 0))
        if fault == "never answers":
            broker.listen()
        url = f"redis://127.0.0.1:{broker.getsockname()[1]}/0"
        with Installation(tmp_path, REDIS_URL=url, MECHGRADER_SOLVE_WAIT="0.1") as installation:
            server = installation.serve()
            assert installation.run("instructor", "teacher").returncode == 0
            token = installation.token("teacher")
            status, reply = server.call("/api/v1/solve/", {"exercise": "screw-jack"}, token=token)
    assert (status, reply["error"]["code"]) == (503, "worker_unavailable")
