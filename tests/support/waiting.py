"""Waiting for other threads and processes."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor

from django.db import connection


def wait_until(condition, seconds=60, pause=0.02):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, f"not true within {seconds} s"
        time.sleep(pause)
    return result


def race(*actions):
    """Start the actions together, each with a thread and a connection of its own; give their results."""
    start = threading.Barrier(len(actions))

    def run(action):
        try:
            connection.ensure_connection()
            start.wait(30)
            return action()
        finally:
            connection.close()

    with ThreadPoolExecutor(len(actions)) as pool:
        return list(pool.map(run, actions))
