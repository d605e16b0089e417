"""Memory follows the largest row, and not the size of the database."""

import sqlite3
import subprocess
import sys
from contextlib import closing

from tests.releases.sites import SAMPLES, empty_site, sqlite_file, unpack

MEGABYTE = 1_000_000
# A process between, since a child starts with the peak of the one that forked it.
MEASURE = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == "darwin" else 1024))
"""


def peak(site, *arguments):
    command = [sys.executable, "-c", MEASURE, site.programs / "mechgrader", *arguments]
    return int(subprocess.run(command, env=site.env, stdout=subprocess.PIPE, check=True).stdout)


def test_memory_does_not_grow_with_the_database(tmp_path):
    with (
        empty_site(tmp_path / "first") as first,
        empty_site(tmp_path / "middle", "postgresql") as middle,
        empty_site(tmp_path / "last") as last,
    ):
        unpack(SAMPLES / "0.1.0", first)
        at_rest = peak(first, "backup", tmp_path / "small.gz")
        with closing(sqlite3.connect(sqlite_file(first), isolation_level=None)) as connection:
            counting = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ?) "
            connection.execute(
                counting + "INSERT INTO store_upload (id, owner_id, name, digest, size, content, created_at) "
                "SELECT printf('%032x', i), 1, '', i, 0, zeroblob(?), '2030-01-01 00:00:00' FROM n",
                (7, 50 * MEGABYTE),
            )
            connection.execute(
                counting
                + "INSERT INTO django_session SELECT i, hex(zeroblob(3500)), '2030-01-01 00:00:00' FROM n",
                (50_000,),
            )
        peaks = [
            peak(first, "backup", tmp_path / "first.gz"),
            peak(middle, "restore", tmp_path / "first.gz"),
            peak(middle, "backup", tmp_path / "middle.gz"),
            peak(last, "restore", tmp_path / "middle.gz"),
        ]
        assert sqlite_file(last).stat().st_size > 700 * MEGABYTE
        for site in (first, last):
            sqlite_file(site).unlink()
    # Either table alone is 350 MB.
    assert max(peaks) - at_rest < 300 * MEGABYTE, peaks
