"""A batch's requests and results as they are stored: in parts of its job, one row a line.

A part's number is the place of its first row, counted from 0.
"""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from django.http import Http404

from mechgrader.api.parsing import TooLargeError
from mechgrader.jobs.models import Job

KIND = "batch"
REQUESTS, RESULTS = "requests", "results"

MOST_ROWS = 10_000
MOST_BYTES = 20_000_000
ROWS_A_PART = 100
BYTES_A_PART = 500_000


@dataclass(frozen=True, slots=True)
class Row:
    """`body` is a grade request, as JSON on one line. `fault` is what reading it from a table found."""

    line: int
    body: bytes
    fault: str = ""

    def stored(self) -> bytes:
        return b"%d\t%b\t%b" % (self.line, json.dumps(self.fault).encode(), self.body)

    @classmethod
    def from_stored(cls, stored: bytes) -> "Row":
        line, fault, body = stored.split(b"\t", 2)
        return cls(int(line), body, json.loads(fault))


def too_many_rows() -> TooLargeError:
    return TooLargeError(f"A batch can have at most {MOST_ROWS:,} rows. Split it.")


def too_many_bytes() -> TooLargeError:
    return TooLargeError(f"A batch can have at most {MOST_BYTES // 10**6} MB of requests. Split it.")


def pack(rows: Iterable[Row]) -> tuple[dict[int, bytearray], int]:
    """The parts by their numbers, and the count of rows. Raises TooLargeError at the first row too many."""
    parts: dict[int, bytearray] = {}
    first = count = size = 0
    for row in rows:
        size += len(row.body)
        if count == MOST_ROWS:
            raise too_many_rows()
        if size > MOST_BYTES:
            raise too_many_bytes()
        if not parts or count - first == ROWS_A_PART or len(parts[first]) > BYTES_A_PART:
            first, parts[count] = count, bytearray()
        parts[first] += row.stored() + b"\n"
        count += 1
    return parts, count


def requests_from(job: Job, start: int) -> list[Row]:
    """From that place to the end of the part that holds it. Empty if the batch has been deleted."""
    part = job.parts.filter(name=REQUESTS, number__lte=start).last()
    if part is None:
        return []
    return [Row.from_stored(line) for line in lines_of(part.content)[start - part.number :]]


class Results:
    """The results that a job had when it was loaded, in order. It can be paged."""

    def __init__(self, job: Job) -> None:
        self._parts = job.parts.filter(name=RESULTS)
        self._count = job.done

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[dict[str, Any]]:
        return map(json.loads, self.lines())

    def __getitem__(self, places: slice) -> list[dict[str, Any]]:
        start, stop, _step = places.indices(self._count)
        return [json.loads(line) for line in self._between(start, stop)]

    def lines(self) -> Iterator[bytes]:
        """Each result as JSON. Only a few parts are in memory at a time."""
        for start in range(0, self._count, 5 * ROWS_A_PART):
            yield from self._between(start, min(start + 5 * ROWS_A_PART, self._count))

    def _between(self, start: int, stop: int) -> list[bytes]:
        first = self._parts.filter(number__lte=start).values_list("number", flat=True).last() or 0
        contents = self._parts.filter(number__gte=first, number__lt=stop).values_list("content", flat=True)
        lines = [line for content in contents for line in lines_of(content)][start - first : stop - first]
        if len(lines) < stop - start:
            raise Http404  # It was deleted meanwhile, and what was read must not pass for the whole.
        return lines


def lines_of(content: bytes | memoryview) -> list[bytes]:
    return bytes(content).split(b"\n")[:-1]
