"""Compiling the simulations ahead of their first use, into numba's cache on disk.

A process of its own does it, because the compiler would hold the interpreter's lock against the site.
"""

import logging
import os
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path

from exercises.catalog import builtin_exercise, builtin_slugs
from exercises.definition.curves import variant_plots
from exercises.definition.drawing import make_variant

logger = logging.getLogger(__name__)

# Seconds left to the site's start.
DELAY = 2.0
NICENESS = 10


def solve_catalog() -> None:
    for slug in builtin_slugs():
        exercise = builtin_exercise(slug)
        variant_plots(exercise, make_variant(exercise).values, "en")


class Warmer:
    """Runs `solve_catalog` once, at low priority. Nothing waits for it: a solver also compiles on demand."""

    def __init__(self) -> None:
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, name="warmer", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        self._stopping.set()
        if self._thread.is_alive():
            self._thread.join(timeout=5)

    terminate = stop

    def _run(self) -> None:
        if self._stopping.wait(DELAY):
            return
        with subprocess.Popen(
            [sys.executable, "-m", __name__],
            cwd=Path(__file__).parents[2],  # so that it finds these packages, and no stranger of their name
            stdin=subprocess.DEVNULL,
        ) as process:
            if hasattr(os, "setpriority"):
                with suppress(OSError):
                    os.setpriority(os.PRIO_PROCESS, process.pid, NICENESS)
            while process.poll() is None:
                if self._stopping.wait(0.1):
                    process.kill()  # numba renames each finished file into place
                    return
        if process.returncode:
            logger.warning("Compiling the solvers ahead failed; each compiles when it is first used.")
        else:
            logger.info("The solvers are compiled.")


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the worker, which then stops this.
    solve_catalog()
