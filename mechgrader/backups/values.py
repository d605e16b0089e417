"""Each kind of column as the file has it, which is the same whichever database it came from.

No model's own conversions are used, so JSON travels as the very text that is stored.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from typing import Any
from uuid import UUID

from django.db import models

from mechgrader.backups.archive import BINARY, Row, Table
from mechgrader.backups.errors import BackupError

Conversions = Mapping[str, Callable[[Any], Any]]

_MICROSECOND = timedelta(microseconds=1)
_KINDS = {
    "AutoField": "integer",
    "IntegerField": "integer",
    "BooleanField": "boolean",
    "FloatField": "float",
    "DecimalField": "decimal",
    "CharField": "text",
    "SlugField": "text",
    "TextField": "text",
    "GenericIPAddressField": "address",
    "JSONField": "json",
    "BinaryField": BINARY,
    "UUIDField": "uuid",
    "DateTimeField": "datetime",
    "DateField": "date",
    "TimeField": "time",
    "DurationField": "microseconds",
}


def kind_of(field: "models.Field[Any, Any]") -> str:
    if isinstance(field, models.ForeignKey):
        return kind_of(field.target_field)
    name = field.get_internal_type().removeprefix("Positive").removeprefix("Big").removeprefix("Small")
    if name not in _KINDS:
        raise BackupError(f"{field} is a {name}, which a backup cannot hold.")
    return _KINDS[name]


def _in_utc(moment: datetime) -> str:
    return (moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)).isoformat()


FROM_DATABASE: Conversions = {
    "boolean": bool,
    "decimal": lambda value: format(Decimal(str(value)).normalize(), "f"),
    "uuid": lambda value: str(UUID(str(value))),
    "datetime": _in_utc,
    "date": date.isoformat,
    "time": time.isoformat,
    "microseconds": lambda value: value // _MICROSECOND if isinstance(value, timedelta) else value,
}
# SQLite compares these as text, so they must be written just as Django writes them.
TO_SQLITE: Conversions = {
    "uuid": lambda text: UUID(text).hex,
    "datetime": lambda text: str(datetime.fromisoformat(text).replace(tzinfo=None)),
}
TO_POSTGRESQL: Conversions = {"microseconds": lambda count: count * _MICROSECOND}


def converted(table: Table, rows: Iterable[Iterable[Any]], conversions: Conversions) -> Iterator[Row]:
    steps = [(i, conversions[kind]) for i, kind in enumerate(table.columns.values()) if kind in conversions]
    for values in rows:
        row = list(values)
        for place, convert in steps:
            if row[place] is not None:
                row[place] = convert(row[place])
        yield row
