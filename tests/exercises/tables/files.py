"""One small table, and ways of saving it with other people's writers."""

import io
import zipfile

import numpy as np
import openpyxl
import pytest
import scipy.io

from exercises.tables.errors import TableError
from exercises.tables.numbers import read_numbers

TIME = [0.0, 0.25, 0.5, 0.75, 1.0, 1.25]
LIFT = [0.0, -1.5, 2.125, 1234.5, 0.001, 12.0]
ROWS = [list(row) for row in zip(TIME, LIFT, strict=True)]


def table(separator=",", mark=".", cell="{}", end="\n"):
    return "".join(separator.join(cell.format(x).replace(".", mark) for x in row) + end for row in ROWS)


def read(data, **options):
    return read_numbers(data.encode() if isinstance(data, str) else data, **options)


def values(data, **options):
    """Column by column, with None for NaN so that lists compare."""
    columns = read(data, **options).columns
    return [[None if np.isnan(x) else x for x in column.values.tolist()] for column in columns]


def labels(data):
    return [(column.name, column.unit) for column in read(data).columns]


def notes(data, **options):
    return " ".join(note.en for note in read(data, **options).notes)


def refusal(data, reader=read, **options):
    with pytest.raises(TableError) as caught:
        reader(data, **options)
    assert caught.value.message.it not in ("", caught.value.message.en)
    return caught.value.message.en


def saved(write, *arguments, **options):
    file = io.BytesIO()
    write(file, *arguments, **options)
    return file.getvalue()


def mat(variables, **options):
    return saved(scipy.io.savemat, variables, **options)


def xlsx(*sheets, formats=None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for number, rows in enumerate(sheets, 1):
        sheet = book.create_sheet(f"Sheet {number}")
        for row in rows:
            sheet.append(row)
        for reference, code in (formats or {}).items():
            sheet[reference].number_format = code
    return saved(book.save)


def zipped(members, method=zipfile.ZIP_DEFLATED):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file.getvalue()


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def xlsx_of_xml(rows, before="", strings=None):
    """A workbook whose sheet has these row elements, and these shared string elements."""
    members = unzipped(xlsx([[1]]))
    members["xl/worksheets/sheet1.xml"] = f"{before}<worksheet><sheetData>{rows}</sheetData></worksheet>"
    if strings:
        relation = b'<Relationship Id="s" Type="relationships/sharedStrings" Target="strings.xml"/>'
        path = "xl/_rels/workbook.xml.rels"
        members[path] = members[path].replace(b"</Relationships>", relation + b"</Relationships>")
        members["xl/strings.xml"] = f"<sst>{strings}</sst>"
    return zipped(members)
