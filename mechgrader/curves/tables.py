"""Uploads as tables of numbers. The last few stay in memory, so that trying other columns is quick."""

import hashlib
import threading
from collections import OrderedDict
from collections.abc import Callable
from contextlib import nullcontext

from exercises.language import Language
from exercises.store.models import Upload
from exercises.store.uploads import check_size, files_of
from exercises.tables.numbers import Numbers, read_numbers

LARGE_BYTES = 1_000_000
MOST_KEPT_BYTES = 64_000_000
MOST_KEPT = 64

_kept: OrderedDict[tuple[str, Language], Numbers] = OrderedDict()
_kept_lock = threading.Lock()
# A class that uploads large files all at once would otherwise take the memory of all of them.
_reading_large = threading.Lock()


def table_in(content: bytes, language: Language) -> Numbers:
    """Raises TableError."""
    check_size(len(content))
    return _table(hashlib.sha256(content).hexdigest(), len(content), language, lambda: content)


def table_of(upload: Upload, language: Language) -> Numbers:
    """Raises TableError, or UnreadableError if the upload has just been dropped."""
    return _table(upload.digest, upload.size, language, lambda: files_of(upload.owner_id)(str(upload.pk)))


def forget_tables() -> None:
    with _kept_lock:
        _kept.clear()


def _table(digest: str, size: int, language: Language, content: Callable[[], bytes]) -> Numbers:
    key = digest, language
    with _kept_lock:
        if key in _kept:
            _kept.move_to_end(key)
            return _kept[key]
    with _reading_large if size > LARGE_BYTES else nullcontext():
        numbers = read_numbers(content(), language=language)
    with _kept_lock:
        _kept[key] = numbers
        while len(_kept) > MOST_KEPT or (
            len(_kept) > 1 and sum(map(_bytes_of, _kept.values())) > MOST_KEPT_BYTES
        ):
            _kept.popitem(last=False)
    return numbers


def _bytes_of(numbers: Numbers) -> int:
    return numbers.lines.nbytes + sum(column.values.nbytes for column in numbers.columns)
