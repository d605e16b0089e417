"""Limits for each user, kept in this process's memory so that they cost a request no query."""

import math
import threading
import time

from django.conf import settings

SPAN = 60.0


class Allowance:
    """A minute's worth can be spent at once, and it comes back evenly."""

    def __init__(self, limit: str) -> None:
        self._limit = limit
        self._lock = threading.Lock()
        self._left: dict[int, tuple[float, float]] = {}  # By user: how much, and as of when.
        self._swept_at = 0.0

    def spend(self, user_id: int) -> int:
        """0 if it is allowed, or else the seconds to wait. A refusal costs nothing."""
        most: int = settings.LIMITS[self._limit]
        if not most:
            return 0
        with self._lock:
            now = time.monotonic()
            if now - self._swept_at > SPAN:
                self._left = {user: state for user, state in self._left.items() if now - state[1] < SPAN}
                self._swept_at = now
            left, then = self._left.get(user_id, (most, now))
            left = min(most, left + (now - then) * most / SPAN)
            if left < 1:
                return math.ceil((1 - left) * SPAN / most)
            self._left[user_id] = (left - 1, now)
        return 0

    def clear(self) -> None:
        with self._lock:
            self._left.clear()


CALLS = Allowance("api")
SUBMISSIONS = Allowance("submissions")
