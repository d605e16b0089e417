"""Writing a file that holds people's data."""

import os
import signal
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from django.db import connection

from mechgrader.cli.errors import CommandError


@contextmanager
def private_file(name: str, *, replace: bool) -> Iterator[IO[bytes]]:
    """Only its owner can read it, and it gets its name once it is whole. `-` is standard output."""
    if name == "-":
        if sys.stdout.isatty():
            raise CommandError("Standard output is a terminal. Redirect it, or name a file.")
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    path = Path(name).resolve()
    if path.exists() and not path.is_file():
        raise CommandError(f"{name} is not a file. Give the name of the file to write.")
    if path.exists() and not replace:
        raise CommandError(f"{name} already exists. Choose another name, or add --replace.")
    if _is_the_database(path):
        raise CommandError(f"{name} is the database itself. Choose another name.")
    try:
        with _stopping_cleanly(), _draft_of(path) as file:
            yield file
    except OSError as error:
        raise CommandError(f"{name} cannot be written: {error.strerror}.") from error


def report(name: str, message: str) -> None:
    """Never into the file itself."""
    print(message, file=sys.stderr if name == "-" else sys.stdout)


@contextmanager
def _draft_of(path: Path) -> Iterator[IO[bytes]]:
    descriptor, draft = tempfile.mkstemp(dir=path.parent, prefix=".mechgrader-", suffix=".partial")
    try:
        with os.fdopen(descriptor, "wb") as file:
            yield file
            file.flush()
            os.fsync(descriptor)
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)
    if os.name == "posix":  # The new name must survive a power cut too.
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


def _is_the_database(path: Path) -> bool:
    database = Path(connection.settings_dict["NAME"]).resolve()
    return connection.vendor == "sqlite" and str(path) in {f"{database}{end}" for end in ("", "-wal", "-shm")}


@contextmanager
def _stopping_cleanly() -> Iterator[None]:
    earlier = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, earlier)
