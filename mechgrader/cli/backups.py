"""`mechgrader backup` and `mechgrader restore`, once Django is set up."""

import shutil
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from mechgrader.backups.archive import Reader
from mechgrader.backups.restoring import check_backup, restore
from mechgrader.backups.saving import back_up, key_seal
from mechgrader.cli.errors import CommandError
from mechgrader.cli.private_files import private_file, report


def save_backup(name: str, *, replace: bool) -> None:
    with private_file(name, replace=replace) as file:
        saved = back_up(file)
    report(name, f"Saved {saved.rows:,} rows.")
    if saved.foreign_tables:
        print(f"Left out, as no migration made them: {', '.join(saved.foreign_tables)}.", file=sys.stderr)


def check_file(name: str) -> None:
    with _opened(name) as (file, called):
        print(f"The backup is whole: {_summary(check_backup(file, called))}.")


def restore_file(name: str) -> None:
    with _opened(name) as (file, called):
        reader = restore(file, called)
    print(f"Restored {_summary(reader)}.")
    if reader.header.key_seal != key_seal():
        print("The secret key is another, so everyone must sign in again. Passwords and tokens still work.")


def _summary(reader: Reader) -> str:
    when = reader.header.created_at[:16].replace("T", " at ")
    return f"{reader.rows:,} rows, saved on {when} UTC by mechgrader {reader.header.release}"


@contextmanager
def _opened(name: str) -> Iterator[tuple[IO[bytes], str]]:
    """The file, which can be read twice, and what to call it."""
    if name == "-" and sys.stdin.isatty():
        raise CommandError("Standard input is a terminal. Redirect it, or name a file.")
    try:
        source, called = (sys.stdin.buffer, "The input") if name == "-" else (Path(name).open("rb"), name)  # noqa: SIM115
    except OSError as error:
        raise CommandError(f"{name} cannot be read: {error.strerror}.") from error
    with source:
        if source.seekable():
            yield source, called
            return
        with tempfile.TemporaryFile() as copy:
            shutil.copyfileobj(source, copy)
            yield copy, called
