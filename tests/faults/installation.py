"""An installation with a class in it, whose solvers obey the test and whose database the test can read."""

import json
import os
import signal
import sqlite3
from contextlib import closing, suppress
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlencode

from tests.faults.services import free_port
from tests.support.processes import ROOT, Installation, Server
from tests.support.waiting import wait_until

# Any token that is both in the cookie and in the form will do.
CSRF = "placeholder".ljust(32, "0")
IMPATIENT = {"MECHGRADER_SOLVE_LIMIT": "10", "MECHGRADER_QUEUE_PATIENCE": "2"}
# Longer than any test waits.
PATIENT = {"MECHGRADER_SOLVE_LIMIT": "600", "MECHGRADER_QUEUE_PATIENCE": "600"}


def kill(process):
    """kill -9, with its children."""
    with suppress(ProcessLookupError):
        os.killpg(process.popen.pid, signal.SIGKILL)
    process.popen.wait(30)


class Site(Installation):
    """With `postgres` it runs as in production, and without as the embedded server."""

    def __init__(self, folder, *, people=None, postgres=None, broker=None, **variables):
        self.faults = Path(folder) / "faults"
        self.faults.mkdir()
        (self.faults / "calls").touch()
        path = os.pathsep.join([str(Path(__file__).with_name("inside")), str(ROOT)])
        super().__init__(folder, PYTHONPATH=path, FAULTS=str(self.faults), **variables)
        self.people, self.postgres, self.broker = people, postgres, broker
        if postgres:
            self.env["DATABASE_URL"] = postgres.url("site")
        if broker:
            self.env["REDIS_URL"] = broker.url
        self.port, self.web = free_port(), None

    def start(self, *arguments, program="mechgrader"):
        process = super().start(*arguments, program=program)
        self.callback(kill, process)
        return process

    def start_web(self):
        """Always on the same port, as clients expect."""
        if self.postgres:
            options = f"-c python:mechgrader.operations.gunicorn -b 127.0.0.1:{self.port} --workers 1"
            process = self.start(*options.split(), program="gunicorn")
        else:
            process = self.start("serve", "--port", str(self.port))
        self.web = Server(process.popen, process.log, self.port)

        def answers():
            assert process.popen.poll() is None, process.output
            with suppress(OSError):
                return self.web.call("/healthz")[0] == 200

        wait_until(answers, 120)
        return self.web

    def start_worker(self, processes=1):
        options = f"-A mechgrader worker --concurrency={processes} --loglevel=info --without-mingle"
        process = self.start(*options.split(), program="celery")
        process.wait_for(r"celery@\S+ ready")
        return process

    def start_all(self):
        """Gives the process that solves."""
        web = self.start_web()
        return self.start_worker() if self.postgres else web

    def chore(self, name):
        done = self.run("-m", "tests.faults.chores", name, program="python")
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout.splitlines()[-1])

    def sql(self, statement):
        if self.postgres:
            return self.postgres.sql(statement, database="site")
        with closing(sqlite3.connect(self.folder / "data/mechgrader.sqlite3", timeout=30)) as connection:
            return connection.execute(statement).fetchall()

    def spoil(self, name, fault):
        """See inside/sitecustomize.py."""
        (self.faults / str(name)).write_text(fault)

    def mend(self, name):
        (self.faults / str(name)).unlink()

    def calls(self, kind):
        lines = (self.faults / "calls").read_text().split("\n")[:-1]
        return [call for call in map(json.loads, lines) if call["kind"] == kind]

    def page(self, person, path, form=None):
        """GET, or POST with a form, in the person's session. Gives the status and the text."""
        headers = {
            "Cookie": f"sessionid={person['session']}; csrftoken={CSRF}",
            "Content-Type": "application/x-www-form-urlencoded",
        }
        body = None if form is None else urlencode({**form, "csrfmiddlewaretoken": CSRF})
        with closing(HTTPConnection("127.0.0.1", self.port, timeout=60)) as connection:
            connection.request("GET" if form is None else "POST", path, body, headers)
            response = connection.getresponse()
            return response.status, response.read().decode()

    def assign(self, *exercises, **options):
        """A new set for the class. Gives its id."""
        body = {"title": "Week 2", "items": [{"exercise": slug} for slug in exercises], **options}
        route = f"/api/v1/courses/{self.people['course']}/sets/"
        status, reply = self.web.call(route, body, token=self.people["teacher"]["token"])
        assert status == 201, reply
        return reply["id"]

    def assign_and_hold(self, slug, copies=2, **options):
        """Returns once a worker is inside the solver, where it stays until `mend(slug)`."""
        self.spoil(slug, "wait")
        set_id = self.assign(*[slug] * copies, **options)
        wait_until(lambda: self.calls(slug))
        return set_id

    def variants(self, status):
        return {pk for (pk,) in self.sql(f"SELECT id FROM store_variant WHERE status = '{status}'")}

    def await_workers(self):
        def idle():
            return not self.sql("SELECT id FROM store_variant WHERE status IN ('pending', 'solving')")

        wait_until(idle, 180, pause=0.2)

    def check_all_solved(self, count):
        """Each of the students' problems, with numbers of its own."""
        self.await_workers()
        rows = self.sql(
            "SELECT status, slug, fingerprint FROM store_variant v JOIN coursework_problem p "
            "ON p.variant_id = v.id"
        )
        assert {status for status, _slug, _numbers in rows} == {"solved"}
        assert len(set(rows)) == len(rows) == count
