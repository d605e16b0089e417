"""Queries that run for every submission, compiled once and, on PostgreSQL, planned once a connection.

Building a queryset and planning its joins takes many times longer than running it. The SQL still comes from
the ORM and the models, so no rule is written twice.
"""

import itertools
import re
from collections.abc import Callable, Iterator, Sequence
from datetime import UTC, datetime
from functools import cache
from typing import Any, Generic, NamedTuple, TypeVar

from django.db import DEFAULT_DB_ALIAS, NotSupportedError, OperationalError, connections
from django.db.models import Model, QuerySet
from django.db.models.base import ModelState

Row = Sequence[Any]
M = TypeVar("M", bound=Model)

# They stand for the arguments while a query is compiled, and are then found among its parameters.
_SAMPLES: dict[type, Callable[[int], object]] = {
    int: lambda place: 2_000_000_011 + place,
    str: lambda place: f"argument {place}",
    datetime: lambda place: datetime(1901, 2, 3, 4, 5, place, tzinfo=UTC),
}
_LARGEST_KEY = 2**63 - 1
_FIRST_REPLANNING = 512  # In statements run on a connection.


class _Compiled(NamedTuple):
    sql: str
    parameters: list[Any]
    places: list[tuple[int, int]]  # Of a parameter, and of the argument that goes there.
    converters: list[tuple[int, Callable[..., Any], Any]]


class Select:
    """The `values_list` query that `build` makes from arguments of these types.

    `build` is called once, so it must pass its arguments on unchanged and use nothing else that varies,
    such as the time.
    """

    def __init__(self, build: Callable[..., QuerySet[Any, Any]], *types: type) -> None:
        self._build, self._types = build, types
        self._compiled: dict[str, _Compiled] = {}

    def __call__(self, *arguments: object) -> list[Row]:
        database = connections[DEFAULT_DB_ALIAS]
        compiled = self._compiled.get(database.vendor) or self._compile(database)
        parameters = compiled.parameters.copy()
        for place, index in compiled.places:
            argument = arguments[index]
            if isinstance(argument, int) and abs(argument) > _LARGEST_KEY:
                return []
            parameters[place] = _adapted(argument, database)
        rows: list[Any] = _run(database, compiled.sql, parameters)
        if compiled.converters:
            rows = [list(row) for row in rows]
            for row in rows:
                for column, convert, expression in compiled.converters:
                    row[column] = convert(row[column], expression, database)
        return rows

    def _compile(self, database: Any) -> _Compiled:
        samples = [_SAMPLES[kind](place) for place, kind in enumerate(self._types)]
        compiler = self._build(*samples).query.get_compiler(connection=database)
        sql, parameters = compiler.as_sql()
        places = [
            (place, index)
            for place, parameter in enumerate(parameters)
            for index, sample in enumerate(samples)
            if parameter == _adapted(sample, database)
        ]
        if len({index for _place, index in places}) != len(samples):
            raise ValueError("An argument is not among the query's parameters.")
        converters = compiler.get_converters([column[0] for column in compiler.select])
        self._compiled[database.vendor] = compiled = _Compiled(
            _with_placeholders(sql, database.vendor),
            list(parameters),
            places,
            [(at, each, expression) for at, (chain, expression) in converters.items() for each in chain],
        )
        return compiled


class Columns(Generic[M]):
    """A model's fields among a Select's columns. One that is left out is fetched if it is ever used."""

    def __init__(self, model: type[M], path: str = "", *, without: Sequence[str] = ()) -> None:
        self._model = model
        self._names = [field.attname for field in model._meta.concrete_fields if field.name not in without]
        self._key = self._names.index(model._meta.pk.attname)
        self.lookups = [f"{path}__{name}" if path else name for name in self._names]

    def take(self, values: Iterator[Any]) -> M | None:
        """An instance from the next values of the iterator. None if an outer join found no row."""
        own = list(itertools.islice(values, len(self._names)))
        if own[self._key] is None:
            return None
        return stored(self._model, dict(zip(self._names, own, strict=True)))


def stored(model: type[M], values: dict[str, Any]) -> M:
    """As `Model.from_db`, in a tenth of the time."""
    instance, state = object.__new__(model), ModelState()
    state.db, state.adding, state.fields_cache = DEFAULT_DB_ALIAS, False, {}
    values["_state"] = state
    instance.__dict__ = values
    return instance


def store(*rows: Model) -> None:
    """Insert the rows, on PostgreSQL in one statement. Call it in a transaction. No signal is sent.

    A row may point to one before it that has no key yet. One that was loaded is replaced.
    """
    database = connections[DEFAULT_DB_ALIAS]
    for group in [rows] if database.vendor == "postgresql" else [(row,) for row in rows]:
        shape = tuple((type(row), row._state.adding, _links(row, group)) for row in group)
        sql, fields = _insert(shape, database.vendor)
        for row in group:
            _take_keys(row)
        parameters = [
            field.get_db_prep_save(field.pre_save(row, row._state.adding), database)
            for row, own in zip(group, fields, strict=True)
            for field in own
        ]
        [keys] = _run(database, sql, parameters)
        for row, key in zip(group, keys, strict=True):
            row.pk, row._state.adding, row._state.db = key, False, DEFAULT_DB_ALIAS
            _take_keys(row)


_Links = tuple[tuple[str, int], ...]


def _links(row: Model, group: Sequence[Model]) -> _Links:
    """The fields that wait for the key of another row of the group, with that row's place."""
    related = row._state.fields_cache
    return tuple(
        (field.name, place)
        for field in _relations(type(row))
        for place, other in enumerate(group)
        if related.get(field.name) is other
    )


def _take_keys(row: Model) -> None:
    for field in _relations(type(row)):
        if row.__dict__[field.attname] is None and (other := row._state.fields_cache.get(field.name)):
            row.__dict__[field.attname] = other.pk


@cache
def _relations(model: type[Model]) -> list[Any]:
    return [field for field in model._meta.concrete_fields if field.is_relation]


@cache
def _insert(shape: tuple[tuple[type[Model], bool, _Links], ...], vendor: str) -> tuple[str, list[list[Any]]]:
    """The statement, and for each row the fields that give its parameters."""
    inserts, given = [], []
    for model, is_new, links in shape:
        meta, linked = model._meta, dict(links)
        fields = [field for field in meta.concrete_fields if field is not meta.auto_field]
        columns, key = [f'"{field.column}"' for field in fields], f'"{meta.pk.column}"'
        values = [f"(SELECT pk FROM row{linked[f.name]})" if f.name in linked else "%s" for f in fields]
        sql = f'INSERT INTO "{meta.db_table}" ({", ".join(columns)}) VALUES ({", ".join(values)})'
        if not is_new:
            if meta.auto_field:
                raise TypeError(f"A stored {meta.verbose_name} would be added a second time.")
            changes = ", ".join(f"{column} = EXCLUDED.{column}" for column in columns if column != key)
            sql += f" ON CONFLICT ({key}) DO UPDATE SET {changes}"
        inserts.append(f"{sql} RETURNING {key} AS pk")
        given.append([field for field in fields if field.name not in linked])
    if len(inserts) == 1:
        return _with_placeholders(inserts[0], vendor), given
    parts = ", ".join(f"row{place} AS ({sql})" for place, sql in enumerate(inserts))
    keys = ", ".join(f"(SELECT pk FROM row{place})" for place in range(len(inserts)))
    return _with_placeholders(f"WITH {parts} SELECT {keys}", vendor), given


def _adapted(value: object, database: Any) -> object:
    return database.ops.adapt_datetimefield_value(value) if isinstance(value, datetime) else value


def _with_placeholders(sql: str, vendor: str) -> str:
    if vendor != "postgresql":
        return sql
    numbers = itertools.count(1)
    return re.sub("%[s%]", lambda found: "%" if found[0] == "%%" else f"${next(numbers)}", sql)


def _run(database: Any, sql: str, parameters: list[Any]) -> list[Any]:
    if database.vendor != "postgresql":
        with database.cursor() as cursor:
            cursor.execute(sql, parameters)
            return list(cursor.fetchall())
    database.close_if_health_check_failed()
    if database.connection is None:
        database.ensure_connection()
    session: _Session | None = database.__dict__.get("statement_session")
    if session is None or session.link is not database.connection:
        session = database.statement_session = _Session(database)
    return session.run(sql, parameters)


class _Session:
    """The prepared statements of one connection to PostgreSQL."""

    def __init__(self, database: Any) -> None:
        self.link, self._database = database.connection, database
        # A cursor that repeats one statement keeps what it has worked out about the types.
        self._cursors: dict[str, Any] = {}
        self._runs, self._replan_at = 0, _FIRST_REPLANNING
        # Not behind a pooler that shares connections, which is what that setting is for.
        self._prepares = not database.settings_dict.get("DISABLE_SERVER_SIDE_CURSORS")
        # Each looks rows up by their keys, so one plan suits any arguments. Django's own queries have none.
        self._tell("SET plan_cache_mode = force_generic_plan")

    def run(self, sql: str, parameters: list[Any]) -> list[Any]:
        self._runs += 1
        if self._runs == self._replan_at:
            # A plan made for an empty table reads all of it, however it has grown in the meantime.
            self._tell("DISCARD PLANS")
            self._replan_at *= 4
        cursor, usual = self._cursors.get(sql) or self._cursor_for(sql), self.link.prepare_threshold
        # Only for these: the driver would keep the text of every other query, uploads and all.
        self.link.prepare_threshold = 0 if self._prepares else None
        try:
            self._database._prepare_cursor(cursor).execute(sql, parameters)
            return list(cursor.fetchall())
        except NotSupportedError as error:
            # A migration has changed a column's type, and this connection would refuse it for good.
            self._database.close()
            raise OperationalError("A prepared statement is out of date.") from error
        finally:
            self.link.prepare_threshold = usual
            if self._database.queries_logged:  # The driver does not tell Django what a prepared one was.
                self._database.queries_log[-1]["sql"] = sql

    def _cursor_for(self, sql: str) -> Any:
        from psycopg import RawCursor  # Not at the top: SQLite's users need not wait for it.

        with self._database.wrap_database_errors:
            return self._cursors.setdefault(sql, RawCursor(self.link))

    def _tell(self, command: str) -> None:
        if self._prepares:
            with self._database.wrap_database_errors:
                self.link.execute(command)
