"""Files that are too large, lie about their size, or are not tables."""

import gzip
import struct
import tracemalloc
import zipfile
import zlib

import numpy as np
import pytest

from exercises.tables import limits
from exercises.tables.text import read_rows
from tests.exercises.tables.files import mat, read, refusal, saved, unzipped, values, xlsx_of_xml, zipped


def npy_header(shape):
    return saved(
        np.lib.format.write_array_header_1_0, {"descr": "<f8", "fortran_order": False, "shape": shape}
    )


def mat_bomb(declared):
    packer = zlib.compressobj(1)
    packed = packer.compress(struct.pack("<II", 14, declared))
    packed += b"".join(packer.compress(bytes(10**6)) for _ in range(250)) + packer.flush()
    return mat({}) + struct.pack("<II", 15, len(packed)) + packed


def declaring(data, size):
    """The archive, with another unpacked size for its last member."""
    place = data.rindex(b"PK\x01\x02") + 24
    return data[:place] + struct.pack("<I", size) + data[place + 4 :]


def cell_at(reference):
    return f'<row><c r="{reference}"><v>1</v></c></row>'


BOMBS = {
    "npy header": (lambda: npy_header((10**12, 2)), "1,000,000 rows"),
    "npy header within the limits": (lambda: npy_header((10**6, 5)), "damaged"),
    "npy cells": (lambda: npy_header((10**5, 10**5)), "5,000,000 cells"),
    "npz": (lambda: declaring(zipped({"x.npy": npy_header((9,))}), 10**9), "200 MB"),
    "npz that lies": (lambda: declaring(zipped({"x.npy": bytes(60 * 10**6)}), 100), "damaged"),
    "npz in bzip2": (lambda: zipped({"x.npy": bytes(100)}, zipfile.ZIP_BZIP2), "archive"),
    "many members": (lambda: zipped({f"{n}.npy": b"" for n in range(10_001)}), "10,000 parts"),
    "mat": (lambda: mat_bomb(250 * 10**6), "200 MB"),
    "mat that lies": (lambda: mat_bomb(64), "damaged"),
    "mat v4": (lambda: struct.pack("<5I", 0, 2**30, 2**30, 0, 2) + b"x\0", "1,000,000 rows"),
    "xlsx": (lambda: declaring(xlsx_of_xml(""), 10**9), "200 MB"),
    "xlsx of padding": (lambda: xlsx_of_xml("<row/>" * 3 * 10**6), "too much"),
    "xlsx far row": (lambda: xlsx_of_xml(cell_at("A9999999")), "1,000,000 rows"),
    "xlsx far column": (
        lambda: xlsx_of_xml("".join(cell_at(f"XFD{row}") for row in range(1, 1000))),
        "5,000,000 cells",
    ),
    "xlsx entities": (lambda: xlsx_of_xml("&a;", before='<!DOCTYPE x [<!ENTITY a "b">]>'), "damaged"),
    "xlsx nesting": (lambda: xlsx_of_xml("<a>" * 10**5), "damaged"),
    "xlsx one string everywhere": (
        lambda: xlsx_of_xml(
            '<row><c t="s"><v>0</v></c></row>' * 5000, strings=f"<si><t>{'a' * 30_000}</t></si>"
        ),
        "Unpacked",
    ),
    "brackets": (lambda: b"[1" + b"[" * 10**6, "too much pasted output"),
    "rows": (lambda: b"1,2\n" * 1_100_000, "1,000,000 rows"),
    "bytes": (lambda: bytes(limits.MOST_BYTES + 1), "50 MB"),
}


@pytest.mark.parametrize("name", BOMBS)
def test_refused_before_memory_is_taken(name):
    make, cause = BOMBS[name]
    data = make()
    tracemalloc.start()
    try:
        assert cause in refusal(data)
        assert tracemalloc.get_traced_memory()[1] < 15e6
    finally:
        tracemalloc.stop()


def test_the_limit_on_rows_is_exact():
    data = b"t,x\n" + b"1.5,2\n" * limits.MOST_ROWS
    assert len(read(data).lines) == limits.MOST_ROWS
    assert "1,000,000 rows" in refusal(data + b"1.5,2\n")


def test_other_limits_on_text():
    assert "5,000,000 cells" in refusal((b"1.5," * 19 + b"2\n") * 300_000)
    assert "1,000 columns" in refusal((b"1.5," * 1_000 + b"2\n") * 1_100)
    assert "1,000 columns" in refusal(b"a," * 1_001, read_rows)
    assert "Line 2 has a cell of more than 32,767" in refusal(b"a,b\nc," + b"d" * 40_000, read_rows)
    assert "Line 2 has a cell of more than 32,767" in refusal(b"a,b\nc," + b"d" * 400_000, read_rows)


def test_a_sheets_declared_size_is_ignored():
    members = unzipped(xlsx_of_xml(cell_at("A1") + cell_at("A1048576")))
    path = "xl/worksheets/sheet1.xml"
    members[path] = members[path].replace(b"<sheetData>", b'<dimension ref="A1:XFD1048576"/><sheetData>')
    assert values(zipped(members)) == [[1, 1]]


@pytest.mark.parametrize("reader", [read, read_rows])
@pytest.mark.parametrize(
    ("data", "name"),
    [
        (b"\x89PNG\r\n\x1a\n", "picture"),
        (b"\xff\xd8\xff\xe0", "picture"),
        (b'<?xml version="1.0"?>\n<svg>', "picture"),
        (b"%PDF-1.7\n1 0 obj", "PDF"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", ".xls"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        (b"<html><table>", "web page"),
        (b'{\n "cells": []}', "notebook"),
        (gzip.compress(b"1,2"), "archive"),
        (zipped({"data.csv": "1,2"}), "archive"),
        (zipped({"mimetype": "", "content.xml": ""}), ".ods"),
        (zipped({"_rels/.rels": "", "word/document.xml": ""}), "document"),
        (zipped({"Index/Document.iwa": ""}), "Numbers"),
        (bytes(range(256)), "binary"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_formats_are_named(data, name, reader):
    assert name in refusal(data, reader)
