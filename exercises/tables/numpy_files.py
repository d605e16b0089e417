"""The arrays in .npy and .npz files. Nothing is unpickled, and no header's word is taken for a size."""

import io
import warnings
from collections.abc import Iterator
from math import prod
from typing import Any

import numpy as np
from numpy.lib import format as npy
from numpy.typing import NDArray

from exercises.tables import limits, messages
from exercises.tables.archives import Archive
from exercises.tables.errors import TableError
from exercises.tables.formats import unless_damaged
from exercises.tables.variables import Variable

_LONGEST_HEADER = 10_000


def npy_variables(data: bytes) -> list[Variable]:
    with unless_damaged("NumPy"):
        return list(_variables("", _array(data)))


def npz_variables(archive: Archive) -> list[Variable]:
    variables: list[Variable] = []
    limits.check_size(0, len(archive.names))
    with unless_damaged("NumPy"):
        for member in archive.names:
            # No number takes more than 16 bytes.
            if archive.size(member) > 16 * limits.MOST_CELLS:
                raise limits.too_many_cells()
            data = bytearray()
            for chunk in archive.chunks(member):
                data += chunk
            name = member.removesuffix(".npy")
            # numpy.savez makes up these names for arrays that were given none.
            variables += _variables("" if name.startswith("arr_") else name, _array(data))
            if len(variables) > limits.MOST_PARTS:
                raise limits.too_many_parts()
    return variables


def _array(data: bytes | bytearray) -> NDArray[Any]:
    head = io.BytesIO(data[: _LONGEST_HEADER + 12])
    major, _ = npy.read_magic(head)
    # Version 3 differs from 2 only in that its field names are UTF-8.
    read_header = {1: npy.read_array_header_1_0, 2: npy.read_array_header_2_0, 3: npy.read_array_header_2_0}
    with warnings.catch_warnings(action="ignore"):
        shape, fortran_order, dtype = read_header[major](head)
    if dtype.hasobject:
        raise TableError(messages.PICKLED)
    if major == 3 and dtype.names:
        dtype.names = tuple(name.encode("latin-1").decode() for name in dtype.names)
    if min(shape, default=0) < 0:
        raise ValueError("negative size")
    limits.check_room(max(shape, default=1), prod(shape) // max((*shape, 1)))
    array = np.frombuffer(data, dtype, prod(shape), head.tell())
    return array.reshape(shape, order="F" if fortran_order else "C")


def _variables(name: str, array: NDArray[Any]) -> Iterator[Variable]:
    if array.dtype.names:
        for field in array.dtype.names:
            yield from _variables(f"{name}.{field}" if name else field, array[field])
    else:
        yield Variable(name, array if array.dtype.kind in "fiuc" else None, array.dtype.kind == "c")
