import stat
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.core.management import call_command
from django.db import connection

from mechgrader import environment


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("MECHGRADER_DATA_DIR", str(tmp_path / "new" / "data"))
    monkeypatch.delenv("MECHGRADER_SECRET_KEY", raising=False)
    return tmp_path / "new" / "data"


def test_racing_starts_agree_on_one_private_secret_key(folder):
    with ThreadPoolExecutor(8) as pool:
        keys = set(pool.map(lambda _start: environment.secret_key(), range(8)))
    [file] = folder.iterdir()
    assert keys == {file.read_text().strip()}
    assert stat.S_IMODE(file.stat().st_mode) == 0o600


def test_each_installation_has_its_own_key(folder, settings):
    assert environment.secret_key() != settings.SECRET_KEY


@pytest.mark.parametrize(
    ("name", "value", "read"),
    [
        ("DATABASE_URL", "mysql://user:hunter2@localhost/name", environment.database),
        ("DATABASE_URL", "postgresql://user:hunter2@localhost:port/name", environment.database),
        ("DATABASE_URL", "postgresql://user:hunter2@localhost", environment.database),
        ("REDIS_URL", "localhost:6379", environment.redis_url),
        ("MECHGRADER_SECRET_KEY", "hunter2", environment.secret_key),
        ("MECHGRADER_DATA_DIR", f"{__file__}/data", environment.data_dir),
        ("MECHGRADER_DEBUG", "maybe", lambda: environment.flag("MECHGRADER_DEBUG")),
        ("MECHGRADER_SOLVE_WAIT", "nan", lambda: environment.seconds("MECHGRADER_SOLVE_WAIT", 1, at_most=9)),
    ],
)
def test_a_bad_variable_is_named_without_its_secret(monkeypatch, name, value, read):
    monkeypatch.setenv(name, value)
    with pytest.raises(ImproperlyConfigured, match=name) as caught:
        read()
    assert "hunter2" not in str(caught.value)


def test_a_commit_is_on_disk_before_it_returns(db):
    expected = {
        "sqlite": {"PRAGMA journal_mode": "wal", "PRAGMA synchronous": 2},
        "postgresql": {"SHOW synchronous_commit": "on"},
    }[connection.vendor]
    with connection.cursor() as cursor:
        assert {query: cursor.execute(query).fetchone()[0] for query in expected} == expected


def test_no_migration_is_missing(db, capsys):
    call_command("makemigrations", check=True, dry_run=True)
    assert "No changes detected" in capsys.readouterr().out
