"""Whether a request changed anything. Its status does not say: a page redirects after a refusal too."""

import re
from collections.abc import Callable, Container
from typing import Any

from django.db import connection, transaction

_WRITE = re.compile(r'\s*(INSERT(?: OR \w+)? INTO|UPDATE|DELETE FROM) "?(\w+)')


class Watch:
    """For `connection.execute_wrapper`. It calls `before` ahead of the first write."""

    def __init__(self, before: Callable[[], None], ignored: Container[str]) -> None:
        self._ignored = ignored  # Tables.
        self._before: Callable[[], None] | None = before
        self._committed = False

    def __call__(self, execute: Callable[..., Any], sql: str, values: Any, many: bool, context: Any) -> Any:
        write = None if self._committed else _WRITE.match(sql)
        if write is None or write[2] in self._ignored:
            return execute(sql, values, many, context)
        if self._before:
            before, self._before = self._before, None
            before()
        result = execute(sql, values, many, context)
        # SQLite counts the rows of an INSERT with RETURNING only once they are fetched.
        if write[1].startswith("INSERT") or context["cursor"].rowcount:
            transaction.on_commit(self._commit)
        return result

    @property
    def saw_change(self) -> bool:
        """A rollback drops the callback. It is still waiting if the whole request is in a transaction."""
        return self._committed or any(waiting[1] == self._commit for waiting in connection.run_on_commit)

    def _commit(self) -> None:
        self._committed = True
