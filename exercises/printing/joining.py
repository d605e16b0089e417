"""Joining PDFs end to end, with only one of them in memory.

The file is HEADER, each piece's body, then the `ending` around each piece's index. pypdf's own writer keeps
every page until the last.
"""

import io
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

HEADER = b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n"

_CATALOG, _PAGES, _INFO = 1, 2, 3
_FONT_STREAMS = ("/FontFile2", "/FontFile3", "/ToUnicode", "/CIDSet")


@dataclass
class Joined:
    """How far the file is. All of it is JSON, so that another process can go on."""

    size: int = len(HEADER)
    next_object: int = _INFO + 1
    pages: int = 0
    branches: list[int] = field(default_factory=list)  # Each piece's own tree of pages.

    def add(self, pdf: bytes, shared: dict[bytes, int]) -> tuple[bytes, bytes]:
        """The body and the index of the next piece. Those given the same `shared` share equal fonts."""
        from pypdf import PdfReader
        from pypdf.generic import IndirectObject, NameObject, StreamObject

        reader = PdfReader(io.BytesIO(pdf))
        first = self.next_object
        waiting = [reader.root_object.raw_get("/Pages")]
        numbers = {waiting[0].idnum: first}

        def place(reference: Any, key: str) -> int:
            number = first + len(waiting)
            if key in _FONT_STREAMS and isinstance(stream := reference.get_object(), StreamObject):
                number = shared.setdefault(stream.hash_value(), number)
            if number == first + len(waiting):
                waiting.append(reference)
            return number

        def renumbered(value: Any, key: str = "") -> Any:
            if type(value) is IndirectObject:
                if value.idnum not in numbers:
                    numbers[value.idnum] = place(value, key)
                return IndirectObject(numbers[value.idnum], 0, None)
            if isinstance(value, dict):
                dict.update(value, {name: renumbered(part, name) for name, part in dict.items(value)})
            elif isinstance(value, list):
                value[:] = map(renumbered, value)
            return value

        body, index = io.BytesIO(), []
        for number, reference in enumerate(waiting, first):  # The list grows meanwhile.
            value = renumbered(reference.get_object())
            if number == first:
                value[NameObject("/Parent")] = IndirectObject(_PAGES, 0, None)
                self.pages += int(value["/Count"])
            index.append(_entry(self.size + body.tell()))
            body.write(b"%d 0 obj\n" % number)
            value.write_to_stream(body)
            body.write(b"\nendobj\n")
        self.branches.append(first)
        self.next_object += len(waiting)
        self.size += body.tell()
        return body.getvalue(), b"".join(index)

    def ending(self, indexes: Iterable[bytes], *, title: str, language: str) -> Iterator[bytes]:
        kids = b" ".join(b"%d 0 R" % branch for branch in self.branches)
        objects = {
            _CATALOG: b"/Type/Catalog/Pages %d 0 R/Lang%b" % (_PAGES, _text(language)),
            _PAGES: b"/Type/Pages/Count %d/Kids[%b]" % (self.pages, kids),
            _INFO: b"/Title%b" % _text(title),
        }
        offset, entries = self.size, []
        for number, content in objects.items():
            written = b"%d 0 obj\n<<%b>>\nendobj\n" % (number, content)
            entries.append(_entry(offset))
            offset += len(written)
            yield written
        yield b"xref\n0 %d\n0000000000 65535 f \n%b" % (self.next_object, b"".join(entries))
        yield from indexes
        trailer = b"/Size %d/Root %d 0 R/Info %d 0 R" % (self.next_object, _CATALOG, _INFO)
        yield b"trailer\n<<%b>>\nstartxref\n%d\n%%%%EOF\n" % (trailer, offset)


def _entry(offset: int) -> bytes:
    return b"%010d 00000 n \n" % offset


def _text(text: str) -> bytes:
    return b"<FEFF%b>" % text.encode("utf-16-be", "replace").hex().encode()
