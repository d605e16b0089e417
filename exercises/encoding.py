"""Text files as editors, shells and spreadsheets save them."""

import codecs
import re
import unicodedata
from itertools import islice, pairwise

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Western, Excel's "CSV (Macintosh)" and "CSV (MS-DOS)", Central European, Cyrillic and Greek.
_CODE_PAGES = ("Windows-1252", "Mac-Roman", "CP850", "Windows-1250", "Windows-1251", "Windows-1253")
_ACCENTED_WORD = re.compile(rb"[A-Za-z]{0,30}+[\x80-\xff][A-Za-z\x80-\xff]{0,30}")
_SAMPLE_BYTES = 50_000
_SAMPLE_WORDS = 200
_UNUSUAL_LETTER = re.compile("[^àèéìòùáíóúäöüñçа-яά-ώ]")
_USUAL_SIGNS = "°º²µ·×±€–—‘’“”«»…\u00a0"
_NONSENSE = 5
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


def legacy_encoding(data: bytes) -> str | None:
    """The likeliest code page of a file that is not Unicode. It is Windows-1252 unless that gives nonsense.

    >>> [legacy_encoding("Niccolò".encode(name)) for name in ("utf-8", "cp1252", "mac-roman", "cp850")]
    [None, 'Windows-1252', 'Mac-Roman', 'CP850']
    """
    if data.isascii() or wide_encoding(data) or _is_utf8(data):
        return None
    words = [word[0] for word in islice(_ACCENTED_WORD.finditer(data[:_SAMPLE_BYTES]), _SAMPLE_WORDS)]

    def oddness(encoding: str) -> list[int]:
        return [_oddness(word.decode(encoding, errors="replace")) for word in words]

    if max(oddness(_CODE_PAGES[0]), default=0) < _NONSENSE:
        return _CODE_PAGES[0]
    return min(_CODE_PAGES, key=lambda encoding: sum(oddness(encoding)))


def _is_utf8(data: bytes) -> bool:
    """Whether most bytes beyond ASCII form UTF-8. In a code page, a few pairs do so by chance."""
    valid = data.decode(errors="ignore")
    valid_bytes = len(valid.encode())
    accents = len(valid) - len(valid.encode("ascii", errors="ignore"))
    return data.startswith(codecs.BOM_UTF8) or 2 * accents >= len(data) - valid_bytes


def _oddness(word: str) -> int:
    """How unlike a word of a European language this is."""
    foreign = [letter for letter in word if not letter.isascii() and letter not in _USUAL_SIGNS]
    latin = [unicodedata.name(letter, "").startswith("LATIN") for letter in word if letter.isalpha()]
    nonsense = (
        (len(word) > 1 and not all(map(str.isalpha, foreign)))
        or len(set(latin)) > 1
        or (all(latin) and len(foreign) == len(word) > 2)
        or any(a.islower() and b.isupper() and b in foreign for a, b in pairwise(word))
    )
    return _NONSENSE * nonsense + bool(_UNUSUAL_LETTER.search("".join(foreign).lower()))


def decode(data: bytes, code_page: str | None = None) -> str:
    r"""Text with \n line ends. What is not Unicode is Windows-1252, unless a code page is given.

    >>> decode("velocità\r\n".encode("utf-16")) == decode("velocità\r".encode("cp1252")) == "velocità\n"
    True
    >>> decode("velocità".encode() + b" 20\xb0")
    'velocità 20°'
    """
    if encoding := code_page or wide_encoding(data):
        text = data.decode(encoding, errors="replace")
    else:
        try:
            text = data.decode()
        except UnicodeDecodeError:
            # Byte by byte, so that one stray byte does not garble the accents of a UTF-8 file.
            text = data.decode(errors="surrogateescape").translate(_WINDOWS_1252)
    # A final Ctrl-Z is the end-of-file mark of old Windows tools.
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
