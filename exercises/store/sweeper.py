"""The threads beside each worker that run the sweeps named in the setting SWEEPS."""

import logging
import threading
import time
from dataclasses import dataclass, field

from django.conf import settings
from django.db import close_old_connections, connection
from django.utils.module_loading import import_string

from exercises.store.queueing import worker_in_process

logger = logging.getLogger(__name__)

TICK = 1.0


@dataclass
class _Sweep:
    path: str
    interval: float
    due: float = 0.0
    # A queue in memory died with the last process, so nothing is worth waiting for.
    restarted: bool = field(default_factory=lambda: settings.EMBEDDED_WORKER)
    last_failure: str = ""

    def run_if_due(self) -> None:
        if time.monotonic() < self.due:
            return
        self.due = time.monotonic() + self.interval
        try:
            close_old_connections()
            import_string(self.path)(self.restarted)
            self.restarted, self.last_failure = False, ""
        except Exception as error:  # The database may be away, or not migrated yet.
            if repr(error) != self.last_failure:
                logger.warning("%s failed, and will be tried again: %r", self.path, error)
            self.last_failure = repr(error)


class Sweeper:
    """Sweeps for as long as its worker runs."""

    def __init__(self) -> None:
        self._stopping = threading.Event()
        self._threads = [
            threading.Thread(target=self._run, args=[urgent], name="sweeper", daemon=True)
            for urgent in (True, False)
        ]

    def start(self) -> None:
        worker_in_process.set()
        for thread in self._threads:
            thread.start()

    def stop(self) -> None:
        worker_in_process.clear()
        self._stopping.set()
        for thread in self._threads:
            if thread.is_alive():
                thread.join(timeout=5)

    terminate = stop

    def _run(self, urgent: bool) -> None:
        sweeps = [
            _Sweep(path, interval)
            for path, interval in settings.SWEEPS.items()
            if (path in settings.URGENT_SWEEPS) == urgent
        ]
        while not self._stopping.is_set():
            for sweep in sweeps:
                sweep.run_if_due()
            self._stopping.wait(TICK)
        connection.close()
