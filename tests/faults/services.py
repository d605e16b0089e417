"""A PostgreSQL and a Redis of the tests' own, on loopback, which they are free to kill."""

import os
import secrets
import shutil
import signal
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

import psycopg
import redis

from tests.support.availability import skip_or_fail
from tests.support.waiting import wait_until


def free_port():
    """Below those that the system hands out, so that no client takes it while its server is down."""
    while True:
        with socket.socket() as probe:
            try:
                probe.bind(("127.0.0.1", 15_000 + secrets.randbelow(15_000)))
            except OSError:
                continue
            return probe.getsockname()[1]


class _Service:
    """Leaving the `with` block stops it and removes its files."""

    abrupt = signal.SIGKILL
    user = None

    def __init__(self):
        self.folder = Path(tempfile.mkdtemp(prefix="mechgrader-faults-"))
        self.port = free_port()
        self.popen = None

    def __enter__(self):
        return self

    def __exit__(self, *_error):
        self.crash()
        shutil.rmtree(self.folder)

    def start(self):
        if self.popen and self.popen.poll() is None:
            return
        log = self.folder / "log"
        with log.open("a") as file:
            self.popen = subprocess.Popen(
                self.command(), stdout=file, stderr=subprocess.STDOUT, cwd=self.folder, user=self.user
            )
        wait_until(lambda: self.popen.poll() is not None or self.answers())
        assert self.popen.poll() is None, log.read_text()

    def crash(self):
        if self.popen:
            self.popen.send_signal(self.abrupt)
            self.popen.wait(60)


class Postgres(_Service):
    abrupt = signal.SIGQUIT  # No checkpoint, no goodbye: the next start recovers from the log.

    def __init__(self):
        found = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
        initdb = found[-1] if found else shutil.which("initdb")
        if not initdb:
            skip_or_fail("PostgreSQL's server is not installed: there is no initdb")
        super().__init__()
        self.programs = Path(initdb).resolve().parent
        self.password = secrets.token_hex(16)
        (self.folder / "password").write_text(self.password)
        if os.geteuid() == 0:  # It refuses root.
            self.user = "nobody"
            for path in (self.folder, self.folder / "password"):
                shutil.chown(path, self.user)
        options = "-D data -U postgres -A password --pwfile=password -E UTF8 --locale=C --no-sync"
        subprocess.run([initdb, *options.split()], cwd=self.folder, user=self.user, check=True)

    def command(self):
        # Processes are killed and the machine is not, so what was written need not reach the disk.
        options = f"-D data -h 127.0.0.1 -p {self.port} -c unix_socket_directories= -c fsync=off"
        return [self.programs / "postgres", *options.split()]

    def url(self, database="postgres"):
        return f"postgresql://postgres:{self.password}@127.0.0.1:{self.port}/{database}"

    def sql(self, statement, parameters=None, database="postgres"):
        with psycopg.connect(self.url(database), autocommit=True, connect_timeout=30) as connection:
            connection.execute("SET synchronous_commit = local")
            cursor = connection.execute(statement, parameters)
            return cursor.fetchall() if cursor.description else None

    def answers(self):
        try:
            return self.sql("SELECT 1")
        except psycopg.OperationalError:
            return False

    @contextmanager
    def withholding_replies(self):
        """Commits are made, and not confirmed: the server waits for a standby that does not exist."""
        self.sql("ALTER SYSTEM SET synchronous_standby_names = 'absent'")
        self.sql("SELECT pg_reload_conf()")
        try:
            yield
        finally:
            self.start()
            self.sql("ALTER SYSTEM RESET synchronous_standby_names")
            self.sql("SELECT pg_reload_conf()")

    def unconfirmed(self):
        """How many commits wait like that, having written a submission."""
        return self.sql(
            "SELECT count(DISTINCT pid) FROM pg_stat_activity JOIN pg_locks USING (pid) "
            "WHERE wait_event = 'SyncRep' AND mode = 'RowExclusiveLock' "
            "AND relation = 'coursework_submission'::regclass",
            database="site",
        )[0][0]


class Redis(_Service):
    def __init__(self):
        if not shutil.which("redis-server"):
            skip_or_fail("There is no redis-server on PATH")
        super().__init__()
        self.url = f"redis://:{secrets.token_hex(16)}@127.0.0.1:{self.port}/0"

    def command(self):
        password = redis.connection.parse_url(self.url)["password"]
        options = f"--bind 127.0.0.1 --port {self.port} --requirepass {password} --appendonly no --save"
        return ["redis-server", *options.split(), ""]

    def answers(self):
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0

    def messages(self):
        """How many wait in its queues."""
        with redis.Redis.from_url(self.url) as client:
            return sum(client.llen(key) for key in client.scan_iter(_type="list"))
