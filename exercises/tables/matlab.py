"""The arrays in a MATLAB file of version 4 to 7.

scipy.io.loadmat is not used: a damaged file can crash it, and it unpacks and allocates without a bound.
"""

import struct
import zlib
from collections.abc import Iterator
from math import prod
from typing import Any

import numpy as np
from numpy.typing import NDArray

from exercises.tables import limits, messages
from exercises.tables.errors import TableError
from exercises.tables.formats import unless_damaged
from exercises.tables.variables import Variable

_HEADER_BYTES = 128
_MOST_DEPTH = 8
_MOST_SIDES = 32
# The types of data element, and the classes of array.
_STORED_AS = {1: "i1", 2: "u1", 3: "i2", 4: "u2", 5: "i4", 6: "u4", 7: "f4", 9: "f8", 12: "i8", 13: "u8"}
_MATRIX, _COMPRESSED = 14, 15
_CELL, _STRUCT, _NUMERIC, _OPAQUE = 1, 2, range(6, 16), 17
_LOGICAL, _COMPLEX = 0x200, 0x800
_VERSION_4_TYPES = ("f8", "f4", "i4", "i2", "u2", "u1")


def matlab_variables(data: bytes) -> list[Variable]:
    with unless_damaged("MATLAB"):
        if 0 in data[:4]:
            return list(_version_4(data))
        reader = _Reader({b"IM": "<", b"MI": ">"}[data[_HEADER_BYTES - 2 : _HEADER_BYTES]])
        return list(reader.variables(memoryview(data)[_HEADER_BYTES:]))


def _version_4(data: bytes) -> Iterator[Variable]:
    order = ">" if data[2] else "<"
    start = 0
    for _ in range(limits.MOST_PARTS):
        code, rows, columns, is_complex, name_bytes = struct.unpack_from(f"{order}5I", data, start)
        start += 20 + name_bytes
        name = data[start - name_bytes : start].rstrip(b"\0").decode("latin-1")
        limits.check_room(rows, columns)
        values = np.frombuffer(data, order + _VERSION_4_TYPES[code // 10 % 10], rows * columns, start)
        # A last digit other than 0 marks text or a sparse matrix.
        yield Variable(name, None if code % 10 else values.reshape(columns, rows).T, bool(is_complex))
        start += values.nbytes * (2 if is_complex else 1)
        if start == len(data):
            return
    raise limits.too_many_parts()


class _Reader:
    """Version 5, which MATLAB's -v6 and -v7 write: tagged elements, nested, and compressed or not."""

    def __init__(self, order: str) -> None:
        self._order = order
        self._unpacked_bytes = 0
        self._parts = 0

    def variables(self, data: memoryview) -> Iterator[Variable]:
        for kind, body in self._elements(data):
            if kind == _COMPRESSED:
                kind, body = next(self._elements(self._unpacked(body)))
            if kind != _MATRIX:
                raise ValueError("not an array")
            yield from self._array(body, "", 0)

    def _elements(self, data: memoryview) -> Iterator[tuple[int, memoryview]]:
        start = 0
        while start < len(data):
            kind, size = struct.unpack_from(f"{self._order}II", data, start)
            if kind >> 16:
                # Up to four bytes share their tag's eight.
                yield kind & 0xFFFF, data[start + 4 : start + 4 + min(kind >> 16, 4)]
                start += 8
                continue
            if start + 8 + size > len(data):
                raise ValueError("cut short")
            yield kind, data[start + 8 : start + 8 + size]
            start += 8 + size + (0 if kind == _COMPRESSED else -size % 8)

    def _unpacked(self, packed: memoryview) -> memoryview:
        size = 8 + struct.unpack(f"{self._order}II", zlib.decompressobj().decompress(packed, 8))[1]
        self._unpacked_bytes += size
        if self._unpacked_bytes > limits.MOST_UNPACKED_BYTES:
            raise limits.too_much_unpacked()
        if size > 16 * limits.MOST_CELLS:
            raise limits.too_many_cells()
        stream = zlib.decompressobj()
        data = stream.decompress(packed, size + 8)
        # Only at the end of the stream is its checksum tested.
        if not stream.eof:
            raise ValueError("longer or shorter than declared")
        return memoryview(data)[:size]

    def _numbers(self, element: tuple[int, memoryview]) -> NDArray[Any]:
        return np.frombuffer(element[1], self._order + _STORED_AS[element[0]])

    def _array(self, body: memoryview, name: str, depth: int) -> Iterator[Variable]:
        self._parts += 1
        if self._parts > limits.MOST_PARTS:
            raise limits.too_many_parts()
        if not body or depth > _MOST_DEPTH:
            yield Variable(name)
            return
        parts = self._elements(body)
        flags = int(self._numbers(next(parts))[0])
        kind = flags & 0xFF
        # Tables, strings and other objects have no sizes here.
        shape = [] if kind == _OPAQUE else self._numbers(next(parts))[:_MOST_SIDES].tolist()
        own_name = _name(next(parts)[1])
        name = name or own_name
        if name.startswith(("hgS_0", "hgM_0")):
            raise TableError(messages.FIGURE)
        if not name:
            # The store of the file's objects, which is no variable.
            return
        if kind in _NUMERIC and not flags & _LOGICAL:
            values = self._numbers(next(parts))
            if values.size != prod(shape):
                raise ValueError("wrong size")
            yield Variable(name, values.reshape(shape, order="F"), bool(flags & _COMPLEX))
        elif kind == _CELL:
            yield from self._members(parts, name, [""], depth)
        elif kind == _STRUCT:
            length = int(self._numbers(next(parts))[0])
            names = next(parts)[1][: length * limits.MOST_PARTS]
            fields = [
                "." + _name(names[start : start + length]) for start in range(0, len(names), length or 1)
            ]
            yield from self._members(parts, name, fields, depth)
        else:
            yield Variable(name)

    def _members(
        self, parts: Iterator[tuple[int, memoryview]], name: str, fields: list[str], depth: int
    ) -> Iterator[Variable]:
        """The contents of a cell array or struct. Single numbers, one in each element, make a vector."""
        found: dict[str, list[Variable]] = {field: [] for field in fields}
        for place, (_, body) in enumerate(parts):
            field = fields[place % len(fields)]
            found[field] += self._array(body, name + field, depth + 1)
        for field, members in found.items():
            single = [m.values for m in members if m.name == name + field and m.values is not None]
            if field and len(single) == len(members) > 1 and all(values.size == 1 for values in single):
                values = np.concatenate(single, axis=None)
                yield Variable(name + field, values, any(member.is_complex for member in members))
            else:
                yield from members


def _name(data: memoryview) -> str:
    return bytes(data[:64]).partition(b"\0")[0].decode(errors="replace")
