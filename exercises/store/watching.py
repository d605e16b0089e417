"""Cutting off work that hangs, in a worker's process or in the embedded server alike."""

import ctypes
import os
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from django.conf import settings
from django.db import connection

_LOWEST_PRIORITY = 19
_SWITCH_SECONDS = 0.0005

_stragglers: list[threading.Thread] = []


class CutOff(BaseException):
    """Not an Exception, so that the work cannot take it for a failure of its own and go on."""


class _Run(threading.Thread):
    def __init__(self, work: Callable[[], object]) -> None:
        super().__init__(name="watched", daemon=True)
        self.work = work
        self.error: BaseException | None = None

    def run(self) -> None:
        try:
            self.work()
        except BaseException as error:
            self.error = error
        finally:
            connection.close()

    def cut_off(self) -> None:
        """Python stops at once. Compiled code cannot be stopped, and is left the idle processor only."""
        if sys.platform == "linux" and self.native_id:
            with suppress(OSError):
                os.setpriority(os.PRIO_PROCESS, self.native_id, _LOWEST_PRIORITY)
        ctypes.pythonapi.PyThreadState_SetAsyncExc(ctypes.c_ulong(self.ident or 0), ctypes.py_object(CutOff))


@contextmanager
def _sharing_the_interpreter() -> Iterator[None]:
    """In the embedded server, a request would wait 5 ms for the interpreter's lock after each query."""
    usual = sys.getswitchinterval()
    if settings.EMBEDDED_WORKER:
        sys.setswitchinterval(_SWITCH_SECONDS)
    try:
        yield
    finally:
        sys.setswitchinterval(usual)


def ends_within(seconds: float, work: Callable[[], object]) -> bool:
    """Do the work in a thread, with a database connection of its own. False if it had to be cut off."""
    run = _Run(work)
    with _sharing_the_interpreter():
        run.start()
        run.join(max(seconds, 0))
    if run.is_alive():
        run.cut_off()
        if not settings.EMBEDDED_WORKER:
            _stragglers.append(run)
        return False
    if run.error:
        raise run.error
    return True


def with_time_limit(seconds: float, work: Callable[[], object]) -> None:
    """For a whole task. Celery kills a worker's process at its limit, but cannot kill the embedded worker."""
    if not settings.EMBEDDED_WORKER:
        work()
    elif not ends_within(seconds, work):
        raise TimeoutError(f"The task was cut off after {seconds:g} s.")


def await_stragglers(seconds: float) -> None:
    """If what was cut off runs on, stay in the task until Celery replaces the process at its time limit."""
    while _stragglers:
        _stragglers.pop().join(seconds)
