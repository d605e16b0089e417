"""Writing one snapshot of every table, while the site goes on."""

from collections.abc import Generator, Iterator, Mapping
from contextlib import closing
from dataclasses import dataclass
from importlib.metadata import version
from typing import IO

from django.db import connection
from django.utils import timezone
from django.utils.crypto import salted_hmac

from mechgrader.backups import archive
from mechgrader.backups.archive import Header, Row, Table
from mechgrader.backups.databases import Database, current_database
from mechgrader.backups.errors import BackupError
from mechgrader.backups.schema import MIGRATIONS_TABLE, Layout, applied_migrations, layouts_at, unknown_among
from mechgrader.backups.values import FROM_DATABASE, converted


@dataclass(frozen=True)
class Saved:
    rows: int
    foreign_tables: list[str]  # No migration made them, so they were left out.


def back_up(file: IO[bytes]) -> Saved:
    """The database may be an older release's. Call it outside any transaction. Raises BackupError."""
    database = current_database()
    with database.snapshot():
        migrations = applied_migrations()
        if not migrations:
            raise BackupError("The database is empty. Check DATABASE_URL and MECHGRADER_DATA_DIR.")
        if unknown := unknown_among(migrations):
            raise BackupError(
                f"The database is a newer release's: it has {unknown[0]}. Back up with that one."
            )
        header = Header(version("mechgrader"), timezone.now().isoformat(), migrations, key_seal())
        layouts = layouts_at(migrations)
        foreign = set(connection.introspection.table_names()) - {*layouts, MIGRATIONS_TABLE}
        with closing(_tables(database, layouts)) as tables:
            return Saved(archive.write(file, header, tables), sorted(foreign))


def key_seal() -> str:
    return salted_hmac("backup", "", algorithm="sha256").hexdigest()[:16]


def _tables(
    database: Database, layouts: Mapping[str, Layout]
) -> Generator[tuple[Table, Iterator[Row]], None, None]:
    for name, layout in layouts.items():
        table = Table(
            name, layout.columns, database.last_id(name, layout.key) if layout.is_numbered else None
        )
        # If the disk fills, the query must end before the transaction can.
        with closing(database.rows(table, layout.key)) as rows:
            yield table, converted(table, rows, FROM_DATABASE)
