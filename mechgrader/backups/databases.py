"""What differs between SQLite and PostgreSQL."""

from collections.abc import Generator, Iterator, Sequence
from contextlib import closing, contextmanager
from typing import Any

import psycopg
from django.db import connection, transaction

from mechgrader.backups.archive import Row, Table
from mechgrader.backups.values import TO_POSTGRESQL, TO_SQLITE, converted


def quote(name: str) -> str:
    return connection.ops.quote_name(name)


def run(sql: str, *parameters: Any) -> Any:
    """The first value of the first row, if there is one."""
    with connection.cursor() as cursor:
        cursor.execute(sql, parameters or None)
        row = cursor.fetchone() if cursor.description else None
    return row[0] if row else None


class SQLite:
    @contextmanager
    def snapshot(self) -> Iterator[None]:
        # Not `atomic`, which begins by taking the lock that writers need.
        run("BEGIN DEFERRED")
        try:
            yield
        finally:
            connection.connection.rollback()

    @contextmanager
    def alone(self) -> Iterator[None]:
        """One transaction that keeps writers out, and in which migrations can run."""
        with connection.constraint_checks_disabled(), transaction.atomic():
            yield

    def rows(self, table: Table, key: str) -> Generator[Sequence[Any], None, None]:
        columns = ", ".join(map(quote, table.columns))
        with connection.wrap_database_errors, closing(connection.connection.cursor()) as cursor:
            yield from cursor.execute(f"SELECT {columns} FROM {quote(table.name)} ORDER BY {quote(key)}")

    def insert(self, table: Table, rows: Sequence[Row]) -> None:
        with connection.cursor() as cursor:
            cursor.executemany(_insert(table), list(converted(table, rows, TO_SQLITE)))

    def last_id(self, name: str, key: str) -> int:
        return int(run("SELECT seq FROM sqlite_sequence WHERE name = %s", name) or 0)

    def set_last_id(self, name: str, key: str, last_id: int) -> None:
        run("DELETE FROM sqlite_sequence WHERE name = %s", name)
        run("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", name, last_id)

    def drop(self, name: str) -> None:
        run(f"DROP TABLE {quote(name)}")


class PostgreSQL:
    @contextmanager
    def snapshot(self) -> Iterator[None]:
        # The lock holds up only migrations, after which a snapshot can find a table empty.
        with self._holding("ACCESS SHARE", "ISOLATION LEVEL REPEATABLE READ, READ ONLY"):
            yield

    @contextmanager
    def alone(self) -> Iterator[None]:
        """One transaction that keeps writers out, and in which migrations can run."""
        with self._holding("EXCLUSIVE", "READ WRITE"):
            yield

    @contextmanager
    def _holding(self, lock: str, mode: str) -> Iterator[None]:
        names = connection.introspection.table_names()
        with transaction.atomic():
            run(f"SET TRANSACTION {mode}")
            for limit in ("statement_timeout", "lock_timeout", "idle_in_transaction_session_timeout"):
                run(f"SET LOCAL {limit} = 0")
            if names:
                run(f"LOCK TABLE {', '.join(map(quote, names))} IN {lock} MODE")
            yield

    def rows(self, table: Table, key: str) -> Generator[Sequence[Any], None, None]:
        as_text = {"json": "{}::text", "address": "host({})"}
        columns = ", ".join(as_text.get(kind, "{}").format(quote(n)) for n, kind in table.columns.items())
        query = f"SELECT {columns} FROM {quote(table.name)} ORDER BY {quote(key)}"
        # A row at a time and in binary, since one row can hold a file of 50 MB.
        with connection.wrap_database_errors, psycopg.Cursor(connection.connection) as cursor:
            yield from cursor.stream(query.encode(), binary=True)

    def insert(self, table: Table, rows: Sequence[Row]) -> None:
        ready = converted(table, rows, TO_POSTGRESQL)
        with connection.wrap_database_errors, psycopg.Cursor(connection.connection) as cursor:
            if table.binary_places:  # COPY would spell each file out in hexadecimal.
                for row in ready:
                    cursor.execute(_insert(table).encode(), row)
                return
            columns = ", ".join(map(quote, table.columns))
            with cursor.copy(f"COPY {quote(table.name)} ({columns}) FROM STDIN".encode()) as copy:
                for row in ready:
                    copy.write_row(row)

    def last_id(self, name: str, key: str) -> int:
        sequence = run("SELECT pg_get_serial_sequence(%s, %s)", quote(name), key)
        return int(run(f"SELECT last_value - (NOT is_called)::int FROM {sequence}"))

    def set_last_id(self, name: str, key: str, last_id: int) -> None:
        run("SELECT setval(pg_get_serial_sequence(%s, %s), %s)", quote(name), key, last_id)

    def drop(self, name: str) -> None:
        run(f"DROP TABLE {quote(name)} CASCADE")


Database = SQLite | PostgreSQL


def current_database() -> Database:
    return SQLite() if connection.vendor == "sqlite" else PostgreSQL()


def _insert(table: Table) -> str:
    columns, places = ", ".join(map(quote, table.columns)), ", ".join(["%s"] * len(table.columns))
    return f"INSERT INTO {quote(table.name)} ({columns}) VALUES ({places})"
