"""The sheets of an xlsx file, with the strings and number formats that they share.

openpyxl and calamine are not used to load it: the first takes many seconds over a recording, and the second
allocates a sheet's whole rectangle, so that one far cell ends the process.
"""

import posixpath
import re
from collections.abc import Iterator

from exercises.tables import limits, messages
from exercises.tables.archives import Archive
from exercises.tables.errors import TableError
from exercises.tables.formats import unless_damaged
from exercises.tables.markup import Allowance, Attributes, Markup, unescaped
from exercises.tables.number_formats import NumberFormats
from exercises.tables.worksheet import Sheet, read_sheet

# Real workbooks pack to between a fifth and a thirtieth.
_MOST_PACKING = 100
_SMALL_BYTES = 5_000_000
_MOST_ELEMENTS = 200_000


def sheets(archive: Archive) -> Iterator[tuple[Sheet, bool]]:
    """The sheets that have cells, visible ones first, and whether the workbook has others."""
    unpacked = sum(map(archive.size, archive.names))
    if unpacked > max(_SMALL_BYTES, _MOST_PACKING * archive.packed_bytes):
        raise TableError(messages.TOO_DENSE)
    allowance = Allowance()
    with unless_damaged("xlsx"):
        book = next(
            path for kind, path in _relations(archive, allowance, "").values() if kind == "officeDocument"
        )
        relations = _relations(archive, allowance, book)
        parts = dict(relations.values())
        elements = _elements(archive, allowance, book)
        strings = (
            _shared_strings(archive, allowance, parts["sharedStrings"]) if "sharedStrings" in parts else []
        )
        from_1904 = any(attributes.get("date1904") in ("1", "true") for _, attributes in elements)
        formats = _formats(
            _elements(archive, allowance, parts["styles"]) if "styles" in parts else [], from_1904
        )
        listed = [attributes for tag, attributes in elements if tag == "sheet"]
        listed.sort(key=lambda entry: entry.get("state", "visible") != "visible")
        for entry in listed[: limits.MOST_SHEETS_SEARCHED]:
            kind, path = relations[next(value for name, value in entry.items() if name.endswith(":id"))]
            if kind == "worksheet":
                sheet = read_sheet(entry.get("name", ""), archive.chunks(path), strings, formats, allowance)
                if len(sheet.lines):
                    yield sheet, len(listed) > 1


def _elements(archive: Archive, allowance: Allowance, path: str) -> list[tuple[str, Attributes]]:
    found: list[tuple[str, Attributes]] = []

    def start(tag: str, attributes: Attributes) -> None:
        if len(found) > _MOST_ELEMENTS:
            raise TableError(messages.TOO_DENSE)
        found.append((tag, attributes))

    Markup(allowance, start).read(archive.chunks(path))
    return found


def _relations(archive: Archive, allowance: Allowance, part: str) -> dict[str, tuple[str, str]]:
    """The kind and the path of each part that this one refers to, by its id."""
    folder, name = posixpath.split(part)
    return {
        attributes["Id"]: (
            attributes["Type"].rpartition("/")[2],
            posixpath.normpath(posixpath.join(folder, attributes["Target"])).lstrip("/"),
        )
        for tag, attributes in _elements(archive, allowance, posixpath.join(folder, "_rels", f"{name}.rels"))
        if tag == "Relationship"
    }


def _shared_strings(archive: Archive, allowance: Allowance, path: str) -> list[str]:
    strings: list[str] = []
    pieces: list[str] = []

    def end(tag: str, text: str) -> None:
        if tag == "t":
            pieces.append(text)
        elif tag == "rPh":
            # A guide to pronunciation, which is not part of the cell.
            del pieces[-1:]
        elif tag == "si":
            if len(strings) > limits.MOST_CELLS:
                raise limits.too_many_cells()
            strings.append(unescaped("".join(pieces)))
            pieces.clear()

    if path in archive.names:
        Markup(allowance, end=end).read(archive.chunks(path))
    return strings


def _formats(styles: list[tuple[str, Attributes]], from_1904: bool) -> NumberFormats:
    codes: dict[int, str] = {}
    used = []
    section = ""
    for tag, attributes in styles:
        if re.fullmatch("numFmts|cellXfs|cellStyleXfs|dxfs", tag):
            section = tag
        elif (section, tag) == ("numFmts", "numFmt"):
            codes[int(attributes["numFmtId"])] = attributes["formatCode"]
        elif (section, tag) == ("cellXfs", "xf"):
            used.append(int(attributes.get("numFmtId", 0)))
    return NumberFormats(used, codes, from_1904)
