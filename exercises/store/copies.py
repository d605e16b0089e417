"""Inserting many rows that differ only in a few whole numbers.

`bulk_create` prepares every field of every row, which for a class takes several times longer than storing it.
"""

from collections.abc import Sequence

from django.db import connection, models

# Within SQLite's oldest limit on the parameters of a statement, with room for the shared fields.
_MOST_NUMBERS = 900


def insert_copies(template: models.Model, varying: Sequence[str], rows: Sequence[Sequence[int]]) -> list[int]:
    """A copy of the unsaved `template` for each row of values of the `varying` fields.

    Returns the new keys, in no particular order. No signal is sent.
    """
    meta, quote = template._meta, connection.ops.quote_name
    fields = {field.name: field for field in meta.concrete_fields if not field.primary_key}
    own = [fields.pop(name) for name in varying]
    shared = [field.get_db_prep_save(field.pre_save(template, True), connection) for field in fields.values()]
    columns = ", ".join(quote(str(field.column)) for field in (*fields.values(), *own))
    insert = f"INSERT INTO {quote(meta.db_table)} ({columns}) SELECT {'%s, ' * len(shared)} own.*"
    places, size, keys = f"({', '.join(['%s'] * len(own))})", _MOST_NUMBERS // len(own), []
    with connection.cursor() as cursor:
        for start in range(0, len(rows), size):
            batch = rows[start : start + size]
            cursor.execute(
                f"{insert} FROM (VALUES {', '.join([places] * len(batch))}) AS own RETURNING id",
                [*shared, *(number for row in batch for number in row)],
            )
            keys += [key for (key,) in cursor.fetchall()]
    return keys
