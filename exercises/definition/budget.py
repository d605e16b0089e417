"""A limit on the work that an exercise file can cause. A thread cannot be stopped, so the work checks it.

It counts the thread's own processor time, so that a busy machine fails no sound exercise.
"""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from exercises.definition.errors import RequestError
from exercises.language import Text

# The solvers bound their own work at about this. What takes longer is compiling one, or importing it.
MOST_SOLVER_SECONDS = 1.0

_TOO_SLOW = Text(
    "{work} takes more than {seconds:g} s. Use fewer steps, mistakes or solver calls, "
    "or draw ranges that are refused less often.",
    "{work} richiede più di {seconds:g} s. Usa meno passaggi, errori o chiamate ai solutori, "
    "oppure intervalli che vengano scartati meno spesso.",
)


class TooSlowError(RequestError):
    def __init__(self, work: Text, seconds: float) -> None:
        super().__init__("too_slow", _TOO_SLOW.fill(work=work, seconds=seconds))


class Budget:
    def __init__(self, seconds: float, work: Text) -> None:
        self.seconds, self.work = seconds, work
        self.start = time.thread_time()
        self._safe_until = time.monotonic() + seconds

    @property
    def spent(self) -> float:
        return time.thread_time() - self.start

    def check(self) -> None:
        # The wall clock is far cheaper to read, and never runs slower.
        if time.monotonic() > self._safe_until:
            left = self.seconds - self.spent
            if left < 0:
                raise TooSlowError(self.work, self.seconds)
            self._safe_until = time.monotonic() + left


_running: ContextVar[tuple[Budget, ...]] = ContextVar("budgets", default=())


@contextmanager
def time_budget(seconds: float, work: Text) -> Iterator[Budget]:
    """Inside, `check_time` raises TooSlowError once this or any budget around it is spent."""
    budget = Budget(seconds, work)
    token = _running.set((*_running.get(), budget))
    try:
        yield budget
    finally:
        _running.reset(token)


def check_time() -> None:
    for budget in _running.get():
        budget.check()


@contextmanager
def solver_call() -> Iterator[None]:
    """Charge the budgets for the call inside, but not for compiling it."""
    check_time()
    start, token = time.thread_time(), _running.set(())
    try:
        yield
    finally:
        _running.reset(token)
        excess = time.thread_time() - start - MOST_SOLVER_SECONDS
        for budget in _running.get() if excess > 0 else ():
            budget.start += excess
