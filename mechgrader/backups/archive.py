"""The file: a gzip stream of JSON lines. docs/data.md describes it, and every later release must read it."""

import gzip
import hashlib
import json
import zlib
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from typing import IO, Any

from mechgrader.backups.errors import BackupError

FORMAT = 1
MAGIC = b"mechgrader backup "
BINARY = "binary"

_GZIP = b"\x1f\x8b"
_CHUNK = 1 << 20
_LONGEST = 1 << 30  # Neither database holds a larger value.
_encode = json.JSONEncoder(separators=(",", ":")).encode

Row = list[Any]


@dataclass(frozen=True)
class Header:
    release: str
    created_at: str
    migrations: list[str]  # Each as "app.name".
    key_seal: str  # Tells whether two installations have the same secret key.


@dataclass(frozen=True)
class Table:
    name: str
    columns: dict[str, str]  # The kind of each: see `values`.
    last_id: int | None  # The highest ever given, which may be that of a deleted row.

    @property
    def binary_places(self) -> list[int]:
        return [place for place, kind in enumerate(self.columns.values()) if kind == BINARY]


def write(file: IO[bytes], header: Header, tables: Iterable[tuple[Table, Iterable[Row]]]) -> int:
    """Gives the number of rows."""
    digest, count, waiting = hashlib.sha256(), 0, bytearray()
    with gzip.GzipFile("", "wb", compresslevel=2, fileobj=file, mtime=0) as packed:

        def put(data: bytes | memoryview) -> None:
            digest.update(data)
            waiting.extend(data)
            if len(waiting) >= _CHUNK:
                packed.write(waiting)
                waiting.clear()

        put(b"%s%d\n" % (MAGIC, FORMAT) + _line(asdict(header)))
        for table, rows in tables:
            put(_line(asdict(table)))
            places = table.binary_places
            for row in rows:
                for piece in _pieces(row, places):
                    put(piece)
                count += 1
        packed.write(waiting + _line({"rows": count, "sha256": digest.hexdigest()}))
    return count


def _line(value: object) -> bytes:
    return _encode(value).encode("ascii") + b"\n"


def _pieces(row: Row, places: Sequence[int]) -> Iterator[bytes | memoryview]:
    """A binary value follows its row's line as it is, and the line has its length."""
    contents = {place: memoryview(row[place]) for place in places if row[place] is not None}
    yield _line([len(contents[i]) if i in contents else v for i, v in enumerate(row)] if contents else row)
    for content in contents.values():
        for start in range(0, len(content), _CHUNK):
            yield content[start : start + _CHUNK]


class Reader:
    """Reads a seekable file from its start. Raises BackupError, at the latest when the rows run out."""

    def __init__(self, file: IO[bytes], name: str) -> None:
        self.name, self.rows = name, 0
        self._digest = hashlib.sha256()
        self._size = 0  # Of what has been read, unpacked.
        file.seek(0)
        start = file.read(len(_GZIP))
        if not start:
            raise BackupError(f"{name} is empty.")
        file.seek(0)
        # A browser or a mail program may have unpacked it.
        self._file = gzip.GzipFile(fileobj=file, mode="rb") if start == _GZIP else file
        with self._naming_damage():
            first = self._file.readline(len(MAGIC) + 10)
            if not first.startswith(MAGIC):
                raise BackupError(f"{name} is not a mechgrader backup.")
            if (version := int(first.removeprefix(MAGIC))) != FORMAT:
                raise BackupError(f"{name} has format {version}, from a newer release. Upgrade mechgrader.")
            self._digest.update(first)
            self.header = Header(**self._next())

    def batches(self) -> Iterator[tuple[Table, list[Row]]]:
        """Every table at least once, with about a megabyte of its rows at a time."""
        table, places, batch, start = None, list[int](), list[Row](), 0
        with self._naming_damage():
            while True:
                entry = self._next()
                is_row = isinstance(entry, list)
                if is_row:
                    batch.append(self._with_contents(entry, places))
                    self.rows += 1
                if table and (not is_row or self._size - start >= _CHUNK):
                    yield table, batch
                    batch, start = [], self._size
                if not is_row:
                    if "sha256" in entry:
                        break
                    table = Table(**entry)
                    places = table.binary_places
            if entry != {"rows": self.rows, "sha256": self._digest.hexdigest()} or self._file.read(1):
                raise self._corrupt("its checksum does not match")

    def check(self) -> None:
        for _batch in self.batches():
            pass

    def _next(self) -> Any:
        line = self._file.readline(_LONGEST)
        if not line.endswith(b"\n"):
            raise EOFError
        if not line.startswith(b'{"rows"'):
            self._digest.update(line)
        self._size += len(line)
        return json.loads(line)

    def _with_contents(self, row: Row, places: Sequence[int]) -> Row:
        for place in places:
            if (length := row[place]) is not None:
                if not 0 <= length <= _LONGEST:
                    raise ValueError(length)
                row[place] = self._file.read(length)
                self._digest.update(row[place])
                self._size += length
        return row

    @contextmanager
    def _naming_damage(self) -> Iterator[None]:
        try:
            yield
        except EOFError:
            message = f"{self.name} is truncated: it ends after {self.rows:,} rows, without its checksum."
            raise BackupError(message) from None
        except (zlib.error, gzip.BadGzipFile, ValueError, TypeError, LookupError, AttributeError) as error:
            raise self._corrupt(f"it cannot be read beyond {self.rows:,} rows") from error

    def _corrupt(self, cause: str) -> BackupError:
        return BackupError(f"{self.name} is corrupt: {cause}. Copy it again, as a binary file.")
