"""A backup or a restore that fails leaves things as they were."""

import io
import os
import sqlite3
import stat
from contextlib import closing
from pathlib import Path

import pytest

from mechgrader.backups import archive
from mechgrader.cli.errors import CommandError
from mechgrader.cli.private_files import private_file
from tests.releases.sites import SAMPLES, empty_site, run_python, sqlite_file, succeeding, unpack

OLD = SAMPLES / "e6585ac"
STATE = """
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder
result = [connection.introspection.table_names(), sorted(MigrationRecorder(connection).applied_migrations())]
"""


def failing(done):
    assert done.returncode == 1
    assert done.stderr.count("\n") == 1, done.stderr
    return done.stderr


def without_users(path):
    """Whole by its checksum, so that only the database finds the fault, and at the very end."""
    reader = archive.Reader(io.BytesIO((OLD / "backup.gz").read_bytes()), "")
    tables = ((table, [] if table.name == "accounts_user" else rows) for table, rows in reader.batches())
    with path.open("wb") as file:
        archive.write(file, reader.header, tables)
    return path


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_a_restore_is_all_or_nothing_and_happens_once(tmp_path, database):
    with empty_site(tmp_path, database) as site:
        succeeding(site.run("migrate"))
        before = run_python(site, STATE)
        assert "refuses a row" in failing(site.run("restore", without_users(tmp_path / "bad.gz")))
        assert run_python(site, STATE) == before
        succeeding(site.run("restore", OLD / "backup.gz"))
        assert run_python(site, STATE) == before
        assert "already has data" in failing(site.run("restore", OLD / "backup.gz"))


def test_a_backup_changes_nothing_and_says_what_it_cannot_hold(tmp_path):
    with empty_site(tmp_path) as site:
        assert "database is empty" in failing(site.run("backup", "night.gz"))
        assert [path.name for path in tmp_path.iterdir()] == ["data"]

        unpack(OLD, site)
        with closing(sqlite3.connect(sqlite_file(site), isolation_level=None)) as connection:
            connection.execute("CREATE TABLE notes (text)")
            before = list(connection.iterdump())
            assert "no migration made them: notes" in site.run("backup", "night.gz").stderr
            assert "the database itself" in failing(site.run("backup", sqlite_file(site), "--replace"))
            assert list(connection.iterdump()) == before
            connection.execute(
                "INSERT INTO django_migrations VALUES (999, 'store', '0999_later', '2030-01-01')"
            )
        assert "store.0999_later" in failing(site.run("backup", "night.gz", "--replace"))
        assert "The backup is whole" in succeeding(site.run("restore", "--check", "night.gz"))

        (tmp_path / "cut.gz").write_bytes((tmp_path / "night.gz").read_bytes()[:9000])
        assert "cut.gz is truncated" in failing(site.run("restore", "--check", "cut.gz"))


def test_a_file_is_private_and_has_its_name_only_once_it_is_whole(tmp_path):
    path = tmp_path / "night.gz"
    with private_file(str(path), replace=False) as file:
        file.write(b"first")
        [draft] = tmp_path.iterdir()
        assert (path.exists(), stat.S_IMODE(draft.stat().st_mode)) == (False, 0o600)
    assert (path.read_bytes(), stat.S_IMODE(path.stat().st_mode)) == (b"first", 0o600)

    with pytest.raises(CommandError, match="No space left"), private_file(str(path), replace=True):
        raise OSError(28, os.strerror(28))
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], b"first")


@pytest.mark.parametrize(
    ("name", "cause"), [("there", "already exists"), (".", "not a file"), ("no/such", "cannot be written")]
)
def test_a_bad_name_is_refused(tmp_path, monkeypatch, name, cause):
    monkeypatch.chdir(tmp_path)
    Path("there").touch()
    with pytest.raises(CommandError, match=cause), private_file(name, replace=False):
        pass
