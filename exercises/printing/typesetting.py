"""Running Typst, in a process of its own: whatever a figure does to it, the worker goes on."""

import json
import os
import pickle
import subprocess
import sys
import time
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import IO, cast

TIME_LIMIT = 20  # seconds a document


class TypesettingError(Exception):
    """The message is in English, as Typst's are."""


def typeset(
    documents: Iterable[Mapping[str, object]], *, tagged: bool = False, time_limit: float = TIME_LIMIT
) -> Iterator[bytes]:
    """A PDF for each of `documents.document`. Tags serve screen readers, and are lost in joining.

    While Typst works on one, the next is made and the one before is used.
    """
    compiler = _Compiler(tagged, time_limit)
    try:
        for place, document in enumerate(documents):
            earlier = compiler.receive() if place else None
            compiler.send(document)
            if earlier:
                yield earlier
        if compiler.sent_at is not None:
            yield compiler.receive()
    finally:
        compiler.end()


class _Compiler:
    def __init__(self, tagged: bool, time_limit: float) -> None:
        self.tagged, self.time_limit = tagged, time_limit
        self.sent_at: float | None = None
        self.process = subprocess.Popen(
            [sys.executable, "-P", str(Path(__file__).with_name("compiler.py"))],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env={**os.environ, "RAYON_NUM_THREADS": "1"},  # More threads gain nothing on a few pages.
        )
        self.requests, self.replies = cast(tuple[IO[bytes], ...], (self.process.stdin, self.process.stdout))

    def send(self, document: Mapping[str, object]) -> None:
        self.sent_at = time.monotonic()
        with suppress(OSError):  # It has died, as `receive` will say.
            pickle.dump((json.dumps(document).encode(), self.tagged, self.time_limit), self.requests)
            self.requests.flush()

    def receive(self) -> bytes:
        try:
            reply: bytes | str = pickle.load(self.replies)
        except (EOFError, pickle.UnpicklingError):
            if time.monotonic() - (self.sent_at or 0) >= self.time_limit:
                raise TypesettingError(f"it took more than {self.time_limit:g} s") from None
            raise TypesettingError(f"Typst stopped with status {self.process.wait()}") from None
        if isinstance(reply, str):
            raise TypesettingError(reply)
        return reply

    def end(self) -> None:
        self.process.kill()
        self.process.wait()
        self.replies.close()
        with suppress(OSError):
            self.requests.close()
