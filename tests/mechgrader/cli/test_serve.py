"""The embedded server, as a process."""

import signal
import socket

import pytest

from tests.support.coursework import as_typed
from tests.support.processes import ROOT, Installation, Server


@pytest.fixture
def installation(tmp_path):
    with Installation(tmp_path) as installation:
        yield installation


def test_the_demo_marks_a_submission_that_then_survives_a_kill(installation):
    server = installation.serve("--demo")
    teacher, student = installation.token("teacher"), installation.token("student1")
    problems = server.call("/api/v1/problems/", token=student)[1]["results"]
    assert [problem["exercise"] for problem in problems] == ["drive-torque", "screw-jack", "geared-brake"]
    for problem in problems:
        request = {"exercise": problem["exercise"], "parameters": problem["parameters"]}
        answers = as_typed(server.call("/api/v1/solve/", request, token=teacher)[1]["answers"])
        route = f"/api/v1/problems/{problem['id']}/submissions/"
        status, reply = server.call(route, {"answers": answers}, token=student)
        assert (status, reply["score"]) == (201, 1)
    server.stop(signal.SIGKILL)

    again = installation.serve("--demo")
    assert again.passwords == server.passwords
    assert {"teacher", "student1"} < set(again.passwords)
    assert again.call(route, token=student)[1]["results"] == [reply]
    assert again.call("/healthz", headers={"Host": "elsewhere.example"})[0] == 400
    assert "DEBUG" not in again.call("/no-such-page")[1]
    assert again.call("/static/drf_spectacular_sidecar/swagger-ui-dist/swagger-ui.css")[0] == 200


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM])
def test_it_stops_cleanly(installation, how):
    server = installation.serve()
    assert server.call("/healthz") == (200, {"status": "ok"})
    assert server.stop(how) == 0
    assert server.output.splitlines()[1:] == [
        "There is no instructor yet. Make one with: mechgrader instructor USERNAME",
        "Press Ctrl-C to stop.",
    ]


def test_a_busy_port_is_one_line(installation):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = installation.run("serve", "--port", str(taken.getsockname()[1]))
    assert done.returncode != 0
    assert len(done.stderr.splitlines()) == 1
    assert "already in use" in done.stderr


def test_a_bad_setting_is_one_line(tmp_path):
    done = Installation(tmp_path, REDIS_URL="localhost").run("serve", "--port", "0")
    assert done.returncode != 0
    assert len(done.stderr.splitlines()) == 1
    assert "REDIS_URL" in done.stderr


def test_manage_py_works_and_runserver_brings_the_worker(installation):
    installation.env["DJANGO_SUPERUSER_PASSWORD"] = "placeholder-pass-phrase"
    superuser = ("createsuperuser", "--noinput", "--username", "admin", "--email", "admin@example.org")
    shell = ("shell", "--command", "print('instructors:', User.objects.filter(is_instructor=True).count())")
    checks = (("check", "--fail-level", "WARNING"), ("makemigrations", "--check", "--dry-run"))
    for command in (*checks, ("migrate",), superuser, shell):
        done = installation.manage(*command)
        assert done.returncode == 0, done.stdout + done.stderr
    assert "instructors: 1" in done.stdout
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    process = installation.start(ROOT / "manage.py", "runserver", "--noreload", str(port), program="python")
    process.wait_for("Quit the server")
    server = Server(process.popen, process.log, port)
    request = {"exercise": "screw-jack"}
    assert server.call("/api/v1/solve/", request, token=installation.token("admin"))[0] == 200
