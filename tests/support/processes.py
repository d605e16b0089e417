"""Real servers and workers, each in a process of its own, on loopback and with scratch state."""

import json
import os
import re
import secrets
import signal
import subprocess
import sys
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlsplit

import psycopg
import redis

from tests.support.availability import skip_or_fail
from tests.support.waiting import wait_until

ROOT = Path(__file__).parents[2]
BIN = Path(sys.executable).parent


@dataclass
class Process:
    popen: subprocess.Popen
    log: Path

    @property
    def output(self):
        return self.log.read_text()

    def wait_for(self, pattern):
        def found():
            ended = self.popen.poll() is not None
            match = re.search(pattern, self.output)
            assert match or not ended, f"it ended with {self.popen.returncode}:\n{self.output}"
            return match

        return wait_until(found)

    def stop(self, how=signal.SIGTERM):
        if self.popen.poll() is None:
            self.popen.send_signal(how)
        try:
            return self.popen.wait(30)
        except subprocess.TimeoutExpired:
            os.killpg(self.popen.pid, signal.SIGKILL)
            raise


@dataclass
class Server(Process):
    port: int = 0

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}"

    @property
    def passwords(self):
        """The demo's, by username."""
        return dict(re.findall(r"^  (teacher|student\d+) +(\S+)$", self.output, re.MULTILINE))

    def call(self, path, body=None, *, token="", headers=None):
        """GET, or POST with a body. Gives the status and the reply, parsed if it is JSON."""
        connection = HTTPConnection("127.0.0.1", self.port, timeout=60)
        try:
            connection.request(
                "GET" if body is None else "POST",
                path,
                None if body is None else json.dumps(body),
                {"Authorization": f"Bearer {token}", "Content-Type": "application/json", **(headers or {})},
            )
            response = connection.getresponse()
            text = response.read().decode(errors="replace")
            is_json = "json" in response.getheader("Content-Type", "")
            return response.status, json.loads(text) if is_json else text
        finally:
            connection.close()


class Installation(ExitStack):
    """One data folder and its environment. Leaving the `with` block stops whatever was started."""

    def __init__(self, folder, programs=BIN, **variables):
        super().__init__()
        self.folder = Path(folder)
        self.programs = programs
        ours = ("MECHGRADER_", "DJANGO_", "CELERY_", "DATABASE_URL", "REDIS_URL", "PYTHONPATH")
        self.env = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
        self.env |= {"MECHGRADER_DATA_DIR": str(self.folder / "data"), "PYTHONUNBUFFERED": "1", **variables}

    def run(self, *arguments, program="mechgrader", stdin=subprocess.DEVNULL):
        return subprocess.run(
            [self.programs / program, *arguments],
            env=self.env,
            cwd=self.folder,
            stdin=stdin,
            capture_output=True,
            text=True,
            timeout=120,
        )

    def manage(self, *arguments):
        return self.run(ROOT / "manage.py", *arguments, program="python")

    def token(self, username):
        done = self.run("token", username)
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    def start(self, *arguments, program="mechgrader"):
        log = self.folder / f"{program}-{secrets.token_hex(4)}.log"
        with log.open("w") as file:
            popen = subprocess.Popen(
                [self.programs / program, *arguments],
                env=self.env,
                cwd=self.folder,
                stdin=subprocess.DEVNULL,
                stdout=file,
                stderr=subprocess.STDOUT,
                start_new_session=True,
            )
        process = Process(popen, log)
        self.callback(process.stop)
        return process

    def serve(self, *arguments):
        process = self.start("serve", "--port", "0", *arguments)
        port = process.wait_for(r"(?s)running at http://127\.0\.0\.1:(\d+)/.*Ctrl-C")[1]
        return Server(process.popen, process.log, int(port))

    def start_worker(self):
        arguments = ("-A", "mechgrader", "worker", "--concurrency=2", "--loglevel=info", "--without-mingle")
        process = self.start(*arguments, program="celery")
        process.wait_for(r"celery@\S+ ready")
        return process


@contextmanager
def scratch_postgres():
    """The address of a new, empty database."""
    server = os.environ.get("MECHGRADER_TEST_DATABASE_URL") or "postgresql://postgres@127.0.0.1:5432/postgres"
    name = f"mechgrader_test_{secrets.token_hex(6)}"
    try:
        connection = psycopg.connect(server, autocommit=True, connect_timeout=3)
    except psycopg.OperationalError:
        skip_or_fail("PostgreSQL does not answer; set MECHGRADER_TEST_DATABASE_URL")
    with connection:
        connection.execute(f"CREATE DATABASE {name}")
        try:
            yield urlsplit(server)._replace(path=f"/{name}").geturl()
        finally:
            connection.execute(f"DROP DATABASE {name} WITH (FORCE)")


@contextmanager
def scratch_redis():
    """The address of Redis, and a key prefix that nothing else uses."""
    url = os.environ.get("MECHGRADER_TEST_REDIS_URL") or "redis://127.0.0.1:6379/0"
    prefix = f"mechgrader-test-{secrets.token_hex(6)}:"
    with redis.Redis.from_url(url, socket_connect_timeout=3) as client:
        try:
            client.ping()
        except redis.RedisError:
            skip_or_fail("Redis does not answer; set MECHGRADER_TEST_REDIS_URL")
        try:
            yield url, prefix
        finally:
            for key in client.scan_iter(f"{prefix}*"):
                client.delete(key)


@contextmanager
def production(folder, **variables):
    """An installation on PostgreSQL and Redis."""
    with (
        scratch_postgres() as database,
        scratch_redis() as (broker, prefix),
        Installation(
            folder, DATABASE_URL=database, REDIS_URL=broker, MECHGRADER_REDIS_PREFIX=prefix, **variables
        ) as installation,
    ):
        yield installation
