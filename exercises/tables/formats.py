"""Tells a file's format from its content, and refuses by name those that are not read."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from enum import Enum

from exercises.language import Text
from exercises.tables import limits, messages
from exercises.tables.errors import TableError


class Format(Enum):
    TEXT = "text"
    ZIP = "zip"
    MATLAB = "MATLAB"
    NUMPY = "NumPy"


def other_format(english: str, italian: str) -> Text:
    return messages.OTHER_FORMAT.fill(kind=Text(english, italian))


PICTURE = other_format("a picture", "un'immagine")
DOCUMENT = other_format("a document or a presentation", "un documento o una presentazione")
OPEN_DOCUMENT = other_format("an OpenDocument file (.ods)", "un file OpenDocument (.ods)")
_OFFICE = b"\xd0\xcf\x11\xe0"
_OPENING = rb"(?:\xef\xbb\xbf)?\s*"
_REFUSED = (
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|BM....\0\0\0\0|RIFF....WEBP", PICTURE),
    (rb"\0...ftyp(?:hei|mif|avif)|%!PS|" + _OPENING + rb"(?:<[?!][^>]*>\s*)*<svg", PICTURE),
    (rb"%PDF-", other_format("a PDF", "un PDF")),
    (rb"\0...ftyp|RIFF....(?:WAVE|AVI )", other_format("a sound or a video", "un audio o un video")),
    (rb"\{\\rtf", DOCUMENT),
    (_OFFICE, other_format("an Office 97–2003 file (.xls, .doc)", "un file di Office 97–2003 (.xls, .doc)")),
    (rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd", messages.ARCHIVE),
    (rb"\x89HDF|MATLAB 7\.3 MAT", messages.HDF5),
    (rb"\x80[\x02-\x05]", messages.PICKLED),
    (rb"TDSm", other_format("a LabVIEW TDMS file", "un file TDMS di LabVIEW")),
    (rb"PAR1\x15", other_format("a Parquet file", "un file Parquet")),
    (
        _OPENING + rb"<(?i:\?xml|!doctype|html|table|meta|head)",
        other_format("a web page or an XML file", "una pagina web o un file XML"),
    ),
    (_OPENING + rb'(?:\[\s*)?\{\s*"', other_format("JSON or a notebook", "JSON o un notebook")),
)
# Version 4 has no signature: a small type code, two sizes, a flag and a name's length, in either byte order.
_MATLAB = re.compile(
    rb".{124}(?:\0\x01IM|\x01\0MI)|[\0-\x34]\0\0\0.{8}[\0\x01]\0\0\0.\0\0\0|\0\0[\x03\x04].{9}\0\0\0[\0\x01]\0\0\0",
    re.DOTALL,
)


def format_of(data: bytes) -> Format:
    if len(data) > limits.MOST_BYTES:
        raise TableError(messages.TOO_LARGE.fill(limit=limits.MOST_BYTES // 10**6))
    head = data[:1024]
    if head.startswith(_OFFICE) and "EncryptedPackage".encode("utf-16-le") in data:
        raise TableError(messages.LOCKED)
    for signature, message in _REFUSED:
        if re.match(signature, head, re.DOTALL):
            raise TableError(message)
    if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return Format.ZIP
    if head.startswith(b"\x93NUMPY"):
        return Format.NUMPY
    return Format.MATLAB if head.startswith(b"MATLAB 5.0 MAT") or _MATLAB.match(head) else Format.TEXT


@contextmanager
def unless_damaged(kind: str) -> Iterator[None]:
    """Around the unpacking of a binary format, where a damaged file can raise nearly anything."""
    try:
        yield
    except TableError:
        raise
    except Exception as error:
        raise TableError(messages.DAMAGED.fill(kind=kind)) from error
