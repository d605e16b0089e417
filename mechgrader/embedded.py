"""The embedded worker: a real Celery worker in a thread of the web process."""

import logging
import os
import threading
from typing import Any

from celery.worker import state
from celery.worker.worker import WorkController
from django.db import connection

from exercises.store.tasks import solve_variants
from mechgrader.celery import app

PATIENCE = 10


class _Controller(WorkController):
    """Unlike Celery's command, it leaves signals and logging to the server."""

    def __init__(self, consuming: threading.Event, **options: Any) -> None:
        self._consuming = consuming
        super().__init__(**options)

    def on_consumer_ready(self, consumer: Any) -> None:
        self._consuming.set()


class EmbeddedWorker:
    """One a process. Starting it again does nothing, unless the process has forked since."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._thread: threading.Thread | None = None
        os.register_at_fork(after_in_child=self._forget)

    def start(self) -> None:
        with self._lock:
            if self._thread and self._thread.is_alive():
                return
            # Its one warning would be that a queue in memory has no host name.
            logging.getLogger("kombu.connection").setLevel(logging.ERROR)
            consuming = threading.Event()
            self._thread = threading.Thread(target=self._run, args=[consuming], name="worker", daemon=True)
            self._thread.start()
            consuming.wait(PATIENCE)

    def stop(self) -> None:
        """Let the task in hand finish. What is left stays owed in the database."""
        with self._lock:
            if self._thread is None:
                return
            state.should_stop = 0  # type: ignore[assignment]  # An exit status.
            # The worker looks at the flag between messages, and then waits for one more.
            for _message in range(2):
                solve_variants.delay([])
            self._thread.join(PATIENCE)
            state.should_stop = None
            self._thread = None

    def _forget(self) -> None:
        self._lock = threading.Lock()
        self._thread = None

    @staticmethod
    def _run(consuming: threading.Event) -> None:
        try:
            _Controller(
                consuming,
                app=app,
                hostname="embedded",
                pool_cls="solo",
                concurrency=1,
                without_heartbeat=True,
                without_mingle=True,
                without_gossip=True,
            ).start()
        finally:
            consuming.set()
            connection.close()


worker = EmbeddedWorker()
