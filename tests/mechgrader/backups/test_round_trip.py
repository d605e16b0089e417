"""From SQLite to PostgreSQL and back, with the real commands."""

import json
import sqlite3
from contextlib import closing

import psycopg
import pytest

from tests.releases.sites import SAMPLES, empty_site, run_python, sqlite_file, succeeding, unpack

AWKWARD = r"""
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from django.core.management import call_command
from exercises.store.models import *
from mechgrader.coursework.models import *
from mechgrader.timing.models import Sitting
call_command("migrate", verbosity=0)
Submission.objects.filter(pk=1).update(
    answers={"z": "a\0b\ud800\\N\t\r\n", "a": 1e-320, "m": [1.0, 2**70]},
    submitted_at=datetime(2031, 10, 26, 0, 59, 59, 999999, UTC),
)
Submission.objects.filter(pk=2).update(submitted_at=datetime(1999, 1, 1, tzinfo=UTC))
Grade.objects.filter(pk=1).update(score=0.1 + 0.2)
Item.objects.filter(pk=1).update(points=Decimal("1234.57"))
Item.objects.filter(pk=2).update(points=Decimal("100"))
ProblemSet.objects.filter(pk=1).update(title="\\N\t\\.\r\n'\"%s \U0001f527")
Sitting.objects.update(used_before=timedelta(days=3, microseconds=1))
Upload.objects.update(content=bytes(range(256)) * 3)
Variant.objects.filter(pk=1).update(seed=2**63 - 1)
Pool.objects.create(pk=5000).delete()
Variant.objects.filter(status="pending").update(queued_at=None)
"""


def contents(path):
    """Every value as SQLite stores it, with its type."""
    with closing(sqlite3.connect(path)) as connection:
        tables = {}
        for name, sql in connection.execute("SELECT name, sql FROM sqlite_master WHERE type = 'table'"):
            cursor = connection.execute(f'SELECT * FROM "{name}"')
            columns = [column[0] for column in cursor.description]
            rows = [dict(sorted(zip(columns, row, strict=True))) for row in cursor]
            # Django's own JSON fields, whose keys PostgreSQL sorts.
            for row, column in ((r, c) for r in rows for c in columns if f'JSON_VALID("{c}")' in sql):
                row[column] = json.dumps(json.loads(row[column] or "null"), sort_keys=True)
            tables[name] = sorted(
                repr(row) for row in rows if (name, row.get("seq")) != ("sqlite_sequence", 0)
            )
    del tables["django_migrations"]
    tables["sqlite_sequence"] = [row for row in tables["sqlite_sequence"] if "django_migrations" not in row]
    return tables


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    with empty_site(tmp_path_factory.mktemp("source")) as site:
        unpack(SAMPLES / "0.1.0", site)
        run_python(site, AWKWARD)
        succeeding(site.run("backup", "first.gz"))
        yield site


def test_every_value_comes_back_from_postgresql_as_it_was(source, tmp_path):
    with empty_site(tmp_path / "middle", "postgresql") as middle, empty_site(tmp_path / "last") as last:
        middle.env["PGTZ"] = "Europe/Rome"
        succeeding(middle.run("migrate"))  # As a deployment does before anyone can restore.
        assert "sign in again" in succeeding(middle.run("restore", source.folder / "first.gz"))
        with psycopg.connect(middle.env["DATABASE_URL"]) as connection:
            [seen] = connection.execute(
                "SELECT answers, (submitted_at AT TIME ZONE 'UTC')::text, (SELECT points::text FROM "
                "coursework_item WHERE id = 1), (SELECT used_before::text FROM timing_sitting) "
                "FROM coursework_submission WHERE id = 1"
            )
        assert seen == (
            r'{"z":"a\u0000b\ud800\\N\t\r\n","a":1e-320,"m":[1.0,1180591620717411303424]}',
            "2031-10-26 00:59:59.999999",
            "1234.57",
            "3 days 00:00:00.000001",
        )
        succeeding(middle.run("backup", "second.gz"))
        with psycopg.connect(middle.env["DATABASE_URL"]) as connection:
            assert connection.execute("INSERT INTO store_pool DEFAULT VALUES RETURNING id").fetchone() == (
                5001,
            )

        last.env["MECHGRADER_SECRET_KEY"] = (middle.folder / "data" / "secret-key").read_text()
        with (middle.folder / "second.gz").open("rb") as file:
            assert "sign in again" not in succeeding(last.run("restore", "-", stdin=file))
        assert contents(sqlite_file(last)) == contents(sqlite_file(source))
