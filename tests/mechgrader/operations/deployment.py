"""docker-compose.yml without an engine: its commands as processes, each with an empty home of its own.

Only the addresses change, to free ports on loopback.
"""

import json
import os
import pwd
import re
import secrets
import shutil
import socket
import subprocess
import tempfile
from contextlib import ExitStack
from pathlib import Path

import yaml

from tests.support.availability import skip_or_fail
from tests.support.processes import BIN, ROOT, Process
from tests.support.waiting import wait_until

MANUAL = ROOT / "docs" / "operating.md"


def program(name):
    folders = [str(BIN), *map(str, sorted(Path("/usr/lib/postgresql").glob("*/bin"))), "/usr/sbin"]
    return shutil.which(name, path=os.pathsep.join([*folders, os.environ["PATH"]])) or skip_or_fail(
        f"{name} is not installed"
    )


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def manual_block(language):
    """The first of its kind."""
    return re.search(rf"(?s)```{language}\n(.*?)```", MANUAL.read_text())[1]


def write_env(folder):
    """As the manual says to."""
    subprocess.run(["sh", "-ec", manual_block("sh")], cwd=folder, check=True)
    return dict(line.split("=", 1) for line in (folder / ".env").read_text().splitlines())


def compose_config(folder):
    shutil.copy(ROOT / "docker-compose.yml", folder)
    command, env = [program("docker-compose"), "config"], {"PATH": os.environ["PATH"]}
    return subprocess.run(command, cwd=folder, env=env, capture_output=True, text=True, timeout=120)


def image_variables():
    last_stage = (ROOT / "Dockerfile").read_text().rpartition("\nFROM ")[2]
    return dict(re.findall(r"(?m)^ENV (\w+)=(\S+)$", last_stage))


class Deployment(ExitStack):
    def __init__(self):
        super().__init__()
        # Not under pytest's folder, which PostgreSQL's own user cannot enter.
        self.folder = Path(self.enter_context(tempfile.TemporaryDirectory(prefix="mechgrader-compose-")))
        self.folder.chmod(0o755)
        self.variables = write_env(self.folder)
        self.ports = {port: str(free_port()) for port in ("5432", "6379", "8000")}
        self.port = int(self.ports["8000"])
        self.processes = {}
        checked = compose_config(self.folder)
        assert checked.returncode == 0, checked.stderr
        text = json.dumps(yaml.safe_load(checked.stdout)["services"]).replace("$$", "$")
        text = re.sub(r"(?<=@)(postgres|redis)(?=:)|0\.0\.0\.0", "127.0.0.1", text)
        self.services = json.loads(re.sub(r"\b(5432|6379|8000)\b", lambda port: self.ports[port[0]], text))

    def home(self, name):
        (self.folder / name).mkdir(exist_ok=True)
        return self.folder / name

    def up(self, name):
        """Start a service after those that it depends on, by the file's own conditions."""
        if name in self.processes:
            return
        for other, rule in self.services[name].get("depends_on", {}).items():
            self.up(other)
            if rule["condition"] == "service_healthy":
                self.wait_healthy(other)
            elif rule["condition"] == "service_completed_successfully":
                assert self.processes[other].popen.wait(180) == 0, self.processes[other].output
        command, user = self.services[name]["command"], {}
        if name == "postgres":
            user = self._initialise_postgres()
        elif name == "redis":
            command = [*command, "--bind", "127.0.0.1"]
        self.start(name, command, **user)

    def start(self, name, command, **options):
        log = self.folder / f"{name}-{secrets.token_hex(4)}.log"
        with log.open("w") as file:
            options |= {"stdout": file, "stderr": file, "start_new_session": True, **self._inside(name)}
            popen = subprocess.Popen([program(command[0]), *command[1:]], **options)
        self.processes[name] = Process(popen, log)
        self.callback(self.processes[name].stop)

    def run(self, name, *command, **options):
        """As `docker compose exec` would."""
        options = {"capture_output": True, "text": True, "timeout": 180, **self._inside(name), **options}
        return subprocess.run([program(command[0]), *command[1:]], **options)

    def is_healthy(self, name):
        form, *check = self.services[name]["healthcheck"]["test"]
        return self.run(name, *(["sh", "-c"] if form == "CMD-SHELL" else []), *check).returncode == 0

    def wait_healthy(self, name):
        def healthy():
            assert self.processes[name].popen.poll() is None, self.processes[name].output
            return self.is_healthy(name)

        wait_until(healthy, 180)

    def _inside(self, name):
        service, home = self.services.get(name, {}), self.home(name)
        env = {**(image_variables() if "build" in service else {}), **service.get("environment", {})}
        env |= {"PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}", "HOME": str(home), "TMPDIR": str(home)}
        if name == "postgres":
            env["PGDATA"] = str(home / "data")
        return {"env": env, "cwd": home, "stdin": subprocess.DEVNULL}

    def _initialise_postgres(self):
        """What PostgreSQL's image does on an empty volume."""
        given, home = self.services["postgres"]["environment"], self.home("postgres")
        (home / "password").write_text(given["POSTGRES_PASSWORD"])
        user = {}
        if os.geteuid() == 0:
            nobody = pwd.getpwnam("nobody")
            user = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
            os.chown(home, nobody.pw_uid, nobody.pw_gid)
        options = ["--pwfile=password", "--auth=scram-sha-256", "--no-sync", "--encoding=UTF8"]
        options += ["--username", given["POSTGRES_USER"]]
        made = self.run("postgres", "initdb", *options, **user)
        assert made.returncode == 0, made.stderr
        with (home / "data" / "postgresql.conf").open("a") as file:
            file.write("listen_addresses = '127.0.0.1'\nunix_socket_directories = ''\n")
        create = f"CREATE DATABASE {given['POSTGRES_DB']}\n"
        made = self.run("postgres", "postgres", "--single", "postgres", stdin=None, input=create, **user)
        assert made.returncode == 0, made.stderr
        return user
