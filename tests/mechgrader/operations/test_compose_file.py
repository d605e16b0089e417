"""What docker-compose.yml and the Dockerfile say."""

import json
import re

import pytest
import yaml

from tests.mechgrader.operations.deployment import compose_config, image_variables, write_env
from tests.support.processes import ROOT, Installation

DOCKERFILE = (ROOT / "Dockerfile").read_text()
SERVICES = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]


@pytest.mark.parametrize(
    "name", ["MECHGRADER_SECRET_KEY", "POSTGRES_PASSWORD", "REDIS_PASSWORD", "MECHGRADER_SITE_URL"]
)
def test_the_file_is_refused_without(tmp_path, name):
    variables = write_env(tmp_path) | {name: ""}
    (tmp_path / ".env").write_text("".join(f"{key}={value}\n" for key, value in variables.items()))
    checked = compose_config(tmp_path)
    assert checked.returncode != 0
    assert "set it in .env" in checked.stderr


def test_the_image_makes_up_no_key(tmp_path):
    variables = {name: value for name, value in image_variables().items() if name != "PATH"}
    done = Installation(tmp_path, **variables).run("migrate")
    assert (done.returncode, list(tmp_path.iterdir())) == (1, [])
    assert "set MECHGRADER_SECRET_KEY and DATABASE_URL and REDIS_URL" in done.stderr


def test_only_the_site_has_a_port_and_only_the_database_a_volume():
    assert {name for name, service in SERVICES.items() if "volumes" in service} == {"postgres"}
    [(name, [port])] = [(name, service["ports"]) for name, service in SERVICES.items() if "ports" in service]
    assert (name, port.partition(":")[0]) == ("web", "127.0.0.1")


def test_the_image_runs_the_site_without_root():
    assert int(re.findall(r"(?m)^USER (.*)", DOCKERFILE)[-1]) > 0
    assert not any("user" in service for service in SERVICES.values())
    assert json.loads(re.search(r"(?m)^CMD (.*)", DOCKERFILE)[1]) == SERVICES["web"]["command"]


def test_the_build_is_given_what_it_copies_and_nothing_else():
    copied = {name for line in re.findall(r"(?m)^COPY (?!--)(.*)", DOCKERFILE) for name in line.split()[:-1]}
    rules = (ROOT / ".dockerignore").read_text().splitlines()
    assert "*" in rules
    assert copied == {rule[1:] for rule in rules if rule.startswith("!")}
    assert all((ROOT / name).exists() for name in copied)
