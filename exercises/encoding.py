"""Text files as editors, shells and spreadsheets save them."""

import codecs
import re

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_WINDOWS_1252 = {0xDC00 + byte: bytes([byte]).decode("cp1252", errors="replace") for byte in range(128, 256)}


def wide_encoding(head: bytes) -> str | None:
    """The UTF-16 or UTF-32 encoding that a file's first bytes show, with or without a byte-order mark."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[:400:2], head[1:400:2]
    if odd.count(0) > len(odd) / 2 and not even.count(0):
        return "utf-16-le"
    if even.count(0) > len(even) / 2 and not odd.count(0):
        return "utf-16-be"
    return None


def decode(data: bytes) -> str:
    r"""Text with \n line ends. What is not Unicode is Windows-1252, the code page of English and Italian.

    >>> decode("velocità\r\n".encode("utf-16")) == decode("velocità\r".encode("cp1252")) == "velocità\n"
    True
    >>> decode("velocità".encode() + b" 20\xb0")
    'velocità 20°'
    """
    if encoding := wide_encoding(data):
        text = data.decode(encoding, errors="replace")
    else:
        text = data.decode(errors="surrogateescape")
        # Byte by byte, so that one stray byte does not garble the accents of a UTF-8 file.
        if _STRAY_BYTE.search(text):
            text = text.translate(_WINDOWS_1252)
    # A final Ctrl-Z is the end-of-file mark of old Windows tools.
    return text.lstrip("\ufeff").rstrip("\x1a\0").replace("\r\n", "\n").replace("\r", "\n")
