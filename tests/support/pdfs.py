"""Reading PDFs back."""

import io
import re
import unicodedata

from pypdf import PdfReader

CODE = re.compile(r"[A-Z][0-9A-Z]{2}-[0-9A-Z]{4}")


def reader_of(pdf):
    return PdfReader(io.BytesIO(pdf), strict=True)


def pages_of(pdf):
    return [tight(page.extract_text()) for page in reader_of(pdf).pages]


def text_of(pdf):
    return "".join(pages_of(pdf))


def tight(text):
    """Without spaces, ligatures or the italics of math, in which extracted text differs from its source."""
    return re.sub(r"[\s\u200b\xad]+", "", unicodedata.normalize("NFKC", text))
