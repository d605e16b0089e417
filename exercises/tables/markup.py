"""The XML within a workbook, read as a stream with no document type and so no entities."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from xml.parsers import expat

from exercises.tables import limits, messages
from exercises.tables.errors import TableError

Attributes = dict[str, str]

_MOST_DEPTH = 64
# expat scans an unfinished tag again with each chunk.
_LONGEST_TAG = 1_000_000
_ESCAPE = re.compile("_x(?![dD][89a-fA-F]|0000)([0-9a-fA-F]{4})_")


@dataclass(slots=True)
class Allowance:
    """How many more tags a workbook may have parsed one by one, which bounds the time that it takes."""

    tags: int = limits.MOST_TAGS


class Markup:
    """Calls `start` with each tag and its attributes, and `end` with each tag and its text."""

    def __init__(
        self,
        allowance: Allowance,
        start: Callable[[str, Attributes], None] = lambda tag, attributes: None,
        end: Callable[[str, str], None] = lambda tag, text: None,
    ) -> None:
        self._allowance, self._start, self._end = allowance, start, end
        self._text: list[str] = []
        self._depth = self._fed = 0
        self._parser = expat.ParserCreate()
        self._parser.buffer_text = True
        self._parser.StartElementHandler = self._opened
        self._parser.EndElementHandler = self._closed
        self._parser.CharacterDataHandler = self._text.append
        self._parser.StartDoctypeDeclHandler = self._refuse

    def read(self, chunks: Iterable[bytes]) -> None:
        for chunk in chunks:
            self.feed(chunk)
        self._parser.Parse(b"", True)

    def feed(self, chunk: bytes) -> None:
        self._allowance.tags -= chunk.count(b"<")
        if self._allowance.tags < 0 or self._fed - self._parser.CurrentByteIndex > _LONGEST_TAG:
            raise TableError(messages.TOO_DENSE)
        self._fed += len(chunk)
        self._parser.Parse(chunk)

    def _opened(self, tag: str, attributes: Attributes) -> None:
        self._depth += 1
        if self._depth > _MOST_DEPTH:
            raise ValueError("nested too deep")
        self._text.clear()
        self._start(tag.rpartition(":")[2] if ":" in tag else tag, attributes)

    def _closed(self, tag: str) -> None:
        self._depth -= 1
        self._end(tag.rpartition(":")[2] if ":" in tag else tag, "".join(self._text))
        self._text.clear()

    def _refuse(self, *declaration: object) -> None:
        raise ValueError("has a document type")


def unescaped(text: str) -> str:
    r"""A cell's text, with \n line ends. Excel writes a control character as _x000D_."""
    if "_x" in text:
        text = _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text)
    return text.replace("\r\n", "\n").replace("\r", "\n")
