"""The `[en]` and `[it]` tables. A language that leaves something out falls back on the other."""

from collections.abc import Iterable

from exercises.definition.format.table import Table
from exercises.language import LANGUAGES, Text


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

    def text(self, key: str, default: str | None = None) -> Text:
        """Without a default, one language at least must have it."""
        english, italian = (table.get(key, str, "").strip() for table in self.tables)
        if not english and not italian:
            if default is None:
                written = next((table for table in self.tables if table.content), self.tables[0])
                raise written.error(key, "missing")
            return Text(default, default)
        return Text(english or italian, italian or english)
