"""The commands of docker-compose.yml, running behind the manual's TLS proxy."""

import json
import re
import socket
from contextlib import ExitStack
from http.client import HTTPConnection

import psutil
import pytest
from django.urls import reverse
from prometheus_client.parser import text_string_to_metric_families

from tests.mechgrader.operations.deployment import Deployment
from tests.mechgrader.operations.tls_proxy import HOST, start_proxy
from tests.mechgrader.rig.files import TRUTH, real_run
from tests.support.pdfs import text_of
from tests.support.processes import ROOT, Server
from tests.support.waiting import wait_until

OURS = ("web", "worker", "sweeper")
PREPARE = """
import json
from mechgrader.courses.models import Course
from mechgrader.coursework.models import ProblemSet
from mechgrader.demo.services import demo_passwords, ensure_demo
ensure_demo()
print(json.dumps([demo_passwords()["student1"], Course.objects.get().join_code, ProblemSet.objects.get().pk]))
"""


@pytest.fixture(scope="module")
def site():
    with Deployment() as site:
        for name in site.services:
            site.up(name)
        for name in site.services.keys() - {"migrate"}:
            site.wait_healthy(name)
        prepared = site.run("web", "django-admin", "shell", "-v0", "-c", PREPARE)
        assert prepared.returncode == 0, prepared.stderr
        site.password, site.join_code, site.set_id = json.loads(prepared.stdout)
        site.teacher = site.run("web", "mechgrader", "token", "teacher").stdout.strip()
        site.student = site.run("web", "mechgrader", "token", "student1").stdout.strip()
        site.visitor = start_proxy(site)
        site.direct = Server(site.processes["web"].popen, site.processes["web"].log, site.port)
        wait_until(lambda: all(row["ready"] for row in problems(site)), 180)
        yield site


def api(site, token, route, body=None):
    kind = "text/csv" if isinstance(body, bytes) else "application/json"
    body = json.dumps(body) if isinstance(body, dict) else body
    headers = {"Authorization": f"Bearer {token}", "Content-Type": kind}
    response = site.visitor.send(f"/api/v1/{route}", body, headers)
    if "json" in response.getheader("Content-Type", ""):
        response.json = json.loads(response.content)
    return response


def problems(site):
    return api(site, site.student, "problems/").json["results"]


def lines_of(site, name):
    return [json.loads(line) for line in site.processes[name].output.split("\n")[:-1]]


def largest_web_process(site):
    return max(child.memory_info().rss for child in psutil.Process(site.direct.popen.pid).children())


def metrics(site):
    status, text = site.direct.call("/metrics", token=site.variables["MECHGRADER_METRICS_TOKEN"])
    assert status == 200
    samples = [sample for family in text_string_to_metric_families(text) for sample in family.samples]
    return {(sample.name, *sample.labels.values()): sample.value for sample in samples}


def test_djangos_deployment_check_is_clean(site):
    done = site.run("web", "python", str(ROOT / "manage.py"), "check", "--deploy", "--fail-level=WARNING")
    assert (done.returncode, done.stdout) == (0, "System check identified no issues (0 silenced).\n")


def test_an_upload_and_a_pdf_cross_through_the_database_alone(site):
    upload = api(site, site.teacher, "uploads/", real_run()).json["id"]
    analysis = api(site, site.teacher, "analyses/", {"upload": upload}).json["id"]
    answers = wait_until(lambda: api(site, site.teacher, f"analyses/{analysis}/").json.get("answers"), 180)
    assert {name: answers[name]["value"] for name in TRUTH} == pytest.approx(TRUTH, rel=0.005)

    asked = api(site, site.teacher, f"sets/{site.set_id}/paper/files/", {})
    route = f"sets/{site.set_id}/paper/files/{asked.json['job']['id']}/"
    wait_until(lambda: api(site, site.teacher, route).status == 200, 180)
    assert "student5" in text_of(api(site, site.teacher, route).content)

    left = {path.name for name in OURS for path in site.home(name).rglob("*") if path.is_file()}
    assert {name for name in left if not name.endswith((".nbi", ".nbc"))} == {"heartbeat"}
    # The worker logs the job under the id of the request.
    assert asked.getheader("X-Request-ID") in {line.get("request_id") for line in lines_of(site, "worker")}
    seen = metrics(site)
    assert all(seen["mechgrader_solve_seconds", kind, "1"] > 0 for kind in ("variant", "analysis", "job"))


def test_a_form_works_through_the_proxy_and_only_from_the_site(site):
    page = site.visitor.send(reverse("sign-in"))
    assert "max-age=31536000" in page.getheader("Strict-Transport-Security")
    fields = {"username": "student1", "password": site.password}
    assert site.visitor.post_form(reverse("sign-in"), fields, origin=f"http://{HOST}").status == 403
    assert site.visitor.post_form(reverse("sign-in"), fields).status == 302
    assert [site.visitor.cookies[name]["secure"] for name in ("sessionid", "csrftoken")] == [True, True]
    assert b"Exam exercises" in site.visitor.send("/").content
    site.visitor.cookies.clear()


def test_plain_http_is_redirected_except_for_probes(site):
    connection = HTTPConnection("127.0.0.1", site.port, timeout=60)
    connection.request("GET", "/catalog/")
    assert connection.getresponse().getheader("Location") == f"https://{HOST}/catalog/"
    connection.close()
    assert site.direct.call("/healthz")[0] == 200
    assert site.direct.call("/readyz") == (200, {"status": "ok", "database": "ok", "broker": "ok"})
    assert site.direct.call("/metrics", token=site.teacher)[0] == 401
    assert site.visitor.send("/metrics").status == 404


def test_a_file_that_is_too_large_gets_the_sites_own_refusal(site):
    response = api(site, site.teacher, "uploads/", b"1,2\n" * 14_000_000)
    assert (response.status, response.json["error"]["code"]) == (413, "too_large")


def test_a_burst_of_connections_is_answered_within_the_limits(site):
    with ExitStack() as stack:
        address = ("127.0.0.1", site.port)
        # Below the usual limit of 1024 open files.
        clients = [stack.enter_context(socket.create_connection(address, 120)) for _client in range(900)]
        for client in clients:
            client.sendall(b"GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n")
        assert {client.recv(4096)[:12] for client in clients} == {b"HTTP/1.1 200"}
    assert largest_web_process(site) < 200e6


def test_the_memory_that_the_largest_file_took_is_given_back(site):
    content = b"1.234567890123456789012,2.3456789012345678901234\n" * 990_000
    assert api(site, site.teacher, "uploads/", content).json["size"] == len(content)
    wait_until(lambda: largest_web_process(site) < 200e6)


def test_every_log_line_is_json_and_holds_no_secret(site):
    link, answer = "a-link-that-sets-a-password", "8765.4321"
    route = f"problems/{problems(site)[1]['id']}/submissions/"
    submitted = api(site, site.student, route, {"answers": {"raise_torque": f"{answer} N*m"}})
    assert submitted.status == 201
    site.visitor.send(f"{reverse('sign-in')}?next=/join/{site.join_code}/")
    site.visitor.post_form(reverse("sign-in"), {"username": site.password, "password": site.password})
    for path in (f"/join/{site.join_code}/", f"/password/{link}/"):
        site.visitor.send(path)
        site.visitor.send(path.rstrip("/"))
        # Django logs this refusal with the path and the referring page.
        assert site.visitor.send(path, "", {"Referer": f"https://{HOST}:1{path}"}).status == 403

    lines = [line for name in OURS for line in lines_of(site, name)]
    [line] = [line for line in lines if line.get("request_id") == submitted.getheader("X-Request-ID")]
    assert (line["method"], line["status"], line["client"]) == ("POST", 201, "127.0.0.1")
    assert (line["route"], line["user"] > 0) == ("/api/v1/problems/<int:id>/submissions/", True)
    assert any("Forbidden" in line["message"] for line in lines)
    private = [link, answer, site.password, site.join_code, site.student, site.teacher]
    private += [value for name, value in site.variables.items() if re.search("KEY|TOKEN|PASSWORD", name)]
    assert [secret for secret in private if secret in json.dumps(lines)] == []


def test_the_checks_fail_as_the_parts_stop(site):
    """It is last, since it leaves nothing running."""
    assert site.processes["worker"].stop() == 0
    assert not site.is_healthy("worker")

    site.processes["redis"].stop()
    assert not site.is_healthy("redis")
    assert site.direct.call("/readyz") == (200, {"status": "ok", "database": "ok", "broker": "down"})
    assert metrics(site)["mechgrader_broker_up",] == 0

    assert site.processes["postgres"].stop(how=2) == 0  # SIGINT, which does not wait for clients.
    assert not site.is_healthy("postgres")
    assert not site.is_healthy("web")
    assert metrics(site) == {("mechgrader_database_up",): 0, ("mechgrader_broker_up",): 0}
    wait_until(lambda: "readiness.beat failed" in site.processes["sweeper"].output)
    assert [site.processes[name].stop() for name in ("web", "sweeper")] == [0, 0]
    logs = json.dumps([lines_of(site, name) for name in ("web", "sweeper")])
    assert [name for name in ("POSTGRES_PASSWORD", "REDIS_PASSWORD") if site.variables[name] in logs] == []
