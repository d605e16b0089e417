"""The two queues. A worker takes bulk work only while nobody is waiting in the interactive one."""

from queue import Empty
from typing import Any

from kombu.transport import memory

INTERACTIVE = "interactive"
BULK = "bulk"
# On Redis, the lowest number is taken first.
PRIORITIES = {INTERACTIVE: 0, BULK: 9}


class _Channel(memory.Channel):
    def _get(self, queue: str, timeout: float | None = None) -> Any:
        if queue == BULK and self._size(INTERACTIVE):
            raise Empty
        return super()._get(queue, timeout)


class MemoryTransport(memory.Transport):
    """For the embedded worker. Kombu's own ignores priorities."""

    Channel = _Channel
