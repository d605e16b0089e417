"""Restoring a backup in one transaction: migrate to its state, load it, and migrate on."""

from collections.abc import Mapping
from typing import IO

from django.apps import apps
from django.core.management.sql import emit_post_migrate_signal
from django.db import DataError, IntegrityError, connection

from exercises.store.models import OWED, Status, Work
from mechgrader.backups.archive import Header, Reader
from mechgrader.backups.databases import Database, current_database, quote, run
from mechgrader.backups.errors import BackupError
from mechgrader.backups.schema import (
    MIGRATIONS_TABLE,
    applied_migrations,
    layouts_at,
    migrate_to,
    unknown_among,
)

# A site that has been migrated and started, but never used, may have rows in these.
NOT_DATA = {
    MIGRATIONS_TABLE,
    "django_content_type",
    "auth_permission",
    "django_session",
    "throttling_counter",
}


def check_backup(file: IO[bytes], name: str) -> Reader:
    """Read it through, without the database. Raises BackupError."""
    reader = Reader(file, name)
    reader.check()
    if unknown := unknown_among(reader.header.migrations):
        raise BackupError(
            f"{name} is from a newer release, mechgrader {reader.header.release}: it needs "
            f"{', '.join(unknown[:3])}. Upgrade mechgrader."
        )
    return reader


def restore(file: IO[bytes], name: str) -> Reader:
    """Call it outside any transaction. Raises BackupError, and has then changed nothing."""
    _refuse_data()  # Before the locks too, which would hold up a site that is in use.
    header = check_backup(file, name).header
    database, reader = current_database(), Reader(file, name)
    with database.alone():
        _refuse_data()
        _prepare(database, header)
        last_ids = _load(database, reader)
        _keep_numbering(database, last_ids)
        migrate_to()
        _keep_numbering(database, last_ids)  # SQLite forgets it whenever a migration rebuilds a table.
        emit_post_migrate_signal(0, False, connection.alias)
        _release_claims()
        if connection.vendor == "postgresql":
            run("ANALYZE")  # Or its first plans would be those for empty tables.
    return reader


def _refuse_data() -> None:
    for table in connection.introspection.table_names():
        if table not in NOT_DATA and run(f"SELECT 1 FROM {quote(table)} LIMIT 1"):
            raise BackupError(
                f"The database already has data, in {table}. "
                "Point MECHGRADER_DATA_DIR at a new folder, or DATABASE_URL at a new database."
            )


def _prepare(database: Database, header: Header) -> None:
    """Leave the backup's tables, empty."""
    applied = applied_migrations()
    if unknown := unknown_among(applied):
        raise BackupError(f"The database is a newer release's: it has {unknown[0]}. Use a new database.")
    if not set(applied) <= set(header.migrations):
        for table in (*layouts_at(applied), MIGRATIONS_TABLE):
            database.drop(table)
    migrate_to(header.migrations)
    for table in layouts_at(header.migrations):
        run(f"DELETE FROM {quote(table)}")


def _load(database: Database, reader: Reader) -> dict[str, int]:
    """Gives the last id of each table."""
    layouts, last_ids, place = layouts_at(reader.header.migrations), {}, ""
    try:
        for table, rows in reader.batches():
            if table.name not in layouts or table.columns != layouts[table.name].columns:
                raise BackupError(f"In {reader.name}, {table.name} is not as its migrations make it.")
            last_ids[table.name], place = table.last_id or 0, f" in {table.name}"
            database.insert(table, rows)
        place = ""
        if missing := sorted(layouts.keys() - last_ids.keys()):
            raise BackupError(f"{reader.name} lacks the table {missing[0]}.")
        connection.check_constraints()
    except (DataError, IntegrityError) as error:
        raise BackupError(f"This database refuses a row of {reader.name}{place}: {error}") from error
    return last_ids


def _keep_numbering(database: Database, last_ids: Mapping[str, int]) -> None:
    """No id is given twice: a printed sheet or an open page may still name a problem that was withdrawn."""
    for name, layout in layouts_at(applied_migrations()).items():
        if layout.is_numbered and (last_id := last_ids.get(name, 0)) > database.last_id(name, layout.key):
            database.set_last_id(name, layout.key, last_id)


def _release_claims() -> None:
    """The queue and the workers that had this work are gone, so the sweeper need not wait for them."""
    for model in apps.get_models():
        if issubclass(model, Work):
            owed = model._default_manager.filter(status__in=OWED)
            owed.update(status=Status.PENDING, claim=None, queued_at=None)
