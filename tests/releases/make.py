"""Make a release's sample: `python -m tests.releases.make NAME`, which writes tests/releases/samples/NAME.

Never make a sample again once its release is out. It is what later releases must be able to open.
"""

import argparse
import json
import lzma
import shutil
import sqlite3
import subprocess
import tempfile
from contextlib import closing
from pathlib import Path

from tests.releases.sites import SAMPLES, empty_site, run_python, sqlite_file, succeeding
from tests.support.processes import ROOT

_START = """
from django.core.management import call_command
call_command("migrate", verbosity=0)
from tests.releases import basics
"""
_EVERYTHING = """
from tests.releases import sample
course, instructor, students = sample.fill()
sample.leave_work_owed(course)
result = basics.record(instructor)
"""
_BASICS = "result = basics.record(basics.fill_basics()[1])"


def make(name, commit=None):
    with tempfile.TemporaryDirectory() as scratch, empty_site(Path(scratch)) as site:
        code = _checked_out(commit, site.folder / "code") if commit else ROOT
        expected = run_python(site, _START + (_BASICS if commit else _EVERYTHING), code)
        succeeding(site.run("backup", "backup.gz"))
        with closing(sqlite3.connect(sqlite_file(site))) as connection:
            connection.execute("VACUUM")
        sample = SAMPLES / name
        sample.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(site.folder / "backup.gz", sample / "backup.gz")
        (sample / "database.sqlite3.xz").write_bytes(lzma.compress(sqlite_file(site).read_bytes()))
        (sample / "expected.json").write_text(json.dumps(expected, indent=1) + "\n")


def _checked_out(commit, folder):
    archive = folder.with_suffix(".zip")
    subprocess.run(["git", "archive", "--output", archive, commit], cwd=ROOT, check=True)
    shutil.unpack_archive(archive, folder)
    (folder / "tests" / "releases").mkdir(exist_ok=True)
    shutil.copy(Path(__file__).with_name("basics.py"), folder / "tests" / "releases")
    return folder


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name")
    parser.add_argument("--commit", help="fill it with that commit's code, and with the basics alone")
    make(**vars(parser.parse_args()))
