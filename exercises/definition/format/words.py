"""The `[en]` and `[it]` tables. A language that leaves something out falls back on the other."""

import re
from collections.abc import Iterable

from exercises.definition.format.table import Table
from exercises.language import LANGUAGES, Text

MAX_STATEMENT = 10_000
MAX_TEXT = 2_000

# In double quotes, \beta and \frac begin with one. PostgreSQL and XML cannot hold them all.
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f]")


class Words:
    def __init__(self, tables: list[Table]) -> None:
        self.tables = tables

    @classmethod
    def of(cls, document: Table) -> "Words":
        if not any(language in document for language in LANGUAGES):
            raise document.error("en", "missing; an exercise needs an [en] or an [it] table with its words")
        return cls([document.table(language) for language in LANGUAGES])

    def within(self, key: str) -> "Words":
        return Words([table.table(key) for table in self.tables])

    def allow(self, keys: Iterable[str]) -> None:
        known = list(keys)
        for table in self.tables:
            table.allow(known)

    def text(self, key: str, default: str | None = None, *, most: int = MAX_TEXT) -> Text:
        """Without a default, one language at least must have it."""
        for table in self.tables:
            if len(written := table.get(key, str, "")) > most:
                raise table.error(key, f"may have {most:,} characters at most")
            if _CONTROL.search(written):
                raise table.error(
                    key, "has a control character; put text that has backslashes in single quotes"
                )
        english, italian = (table.get(key, str, "").strip() for table in self.tables)
        if not english and not italian:
            if default is None:
                nearest = next((table for table in self.tables if table.content), self.tables[0])
                raise nearest.error(key, "missing")
            return Text(default, default)
        return Text(english or italian, italian or english)
