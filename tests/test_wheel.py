"""The wheel, installed with its run-time dependencies alone, and run outside the checkout."""

import os
import re
import shutil
import subprocess
import sys
import zipfile
from urllib.parse import urljoin

import pytest

from tests.support.availability import skip_or_fail
from tests.support.processes import ROOT, Installation


def uv(*arguments, **variables):
    program = shutil.which("uv", path=ROOT / ".tools/bin") or shutil.which("uv")
    if program is None:
        skip_or_fail("uv is not installed; run make install")
    done = subprocess.run(
        [program, *arguments], cwd=ROOT, env=os.environ | variables, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    uv("build", "--python", sys.executable, "--out-dir", folder)  # By way of the source archive.
    [wheel] = folder.glob("*.whl")
    return wheel


@pytest.fixture(scope="module")
def installation(wheel, tmp_path_factory):
    folder = tmp_path_factory.mktemp("installed")
    venv = folder / "venv"
    only_dependencies = ("--frozen", "--no-dev", "--no-install-project")
    uv("sync", *only_dependencies, "--python", sys.executable, UV_PROJECT_ENVIRONMENT=str(venv))
    uv("pip", "install", "--no-deps", "--python", venv / "bin/python", wheel)
    with Installation(folder, programs=venv / "bin") as installation:
        yield installation


@pytest.fixture(scope="module")
def server(installation):
    return installation.serve("--demo")


def test_it_holds_every_file_of_the_packages(wheel):
    in_checkout = {
        path.relative_to(ROOT).as_posix()
        for package in ("mechgrader", "exercises", "solvers")
        for path in (ROOT / package).rglob("*")
        if path.is_file() and "__pycache__" not in path.parts and not path.name.startswith(".")
    }
    with zipfile.ZipFile(wheel) as archive:
        assert in_checkout - set(archive.namelist()) == set()


def test_the_demo_has_its_exercises_solved(installation, server):
    problems = server.call("/api/v1/problems/", token=installation.token("student1"))[1]["results"]
    ready = [problem["exercise"] for problem in problems if problem["ready"]]
    assert ready == ["drive-torque", "screw-jack", "geared-brake"]


def test_pages_speak_both_languages(server):
    assert "Sign in" in server.call("/sign-in/")[1]
    assert "Accedi" in server.call("/sign-in/", headers={"Accept-Language": "it"})[1]


@pytest.mark.parametrize(
    ("address", "links"),
    [
        ("/sign-in/", r'(?:src|href)="(/static/[^"]+)"'),
        ("/static/pages/css/fonts.css", r'url\("?([^")]+)'),
        ("/api/v1/docs/", r'(?:src|href)="([^"]+)"'),
    ],
)
def test_styles_scripts_and_fonts_are_served(server, address, links):
    files = [urljoin(address, link) for link in re.findall(links, server.call(address)[1])]
    assert len(files) >= 3
    assert {file: server.call(file)[0] for file in files} == dict.fromkeys(files, 200)
