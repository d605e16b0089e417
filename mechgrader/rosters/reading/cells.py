"""Tidying and checking a person's details, from a file or typed by hand."""

import re
import unicodedata

from exercises.language import Text
from exercises.quantities.errors import excerpt
from mechgrader.rosters.reading import messages
from mechgrader.rosters.reading.person import LONGEST

_ATOM = r"[A-Za-z0-9!#$%&'*+/=?^_`{|}~-]+"
_EMAIL = re.compile(rf"(?!.*=\?){_ATOM}(\.{_ATOM})*@([^\W_]([\w-]{{0,61}}[^\W_])?\.)+[^\W\d_][\w-]{{1,62}}")
_INVISIBLE = re.compile(r"[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_ABSENT = {"-", "--", "–", "—", "n/a", "n.a.", "n/d", "n.d."}
_ABSENT_IDENTIFIER = {"na", "nan", "null", "none", "#n/a", "#n/d"}
_ERROR = re.compile(r"#(N/[AD]|(REF|RIF|VALUE|VALORE|NUM|DIV/0)!|(NAME|NOME)\?|#+)")


def tidy(field: str, text: str) -> str:
    """
    >>> tidy("email", "Placeholder <s1@example.edu>"), tidy("student_id", "'007"), tidy("last_name", "Null")
    ('s1@example.edu', '007', 'Null')
    """
    text = unicodedata.normalize("NFC", " ".join(_INVISIBLE.sub("", text).split()))
    is_identifier = field in {"username", "email", "student_id"}
    if text.lower() in _ABSENT or (is_identifier and text.lower() in _ABSENT_IDENTIFIER):
        return ""
    if field == "email":
        return re.sub(r"(?i)^mailto:", "", re.sub(r"^[^<>@]*<([^<>]+)>$", r"\1", text))
    if field == "student_id":
        # A spreadsheet's mark for text, and a whole number that was stored as a decimal.
        return re.sub(r"^(\d+)[.,]00?$", r"\1", text.removeprefix("'"))
    return text


def fault_in(field: str, value: str) -> Text | None:
    if not value:
        return None
    message = None
    if len(value) > LONGEST[field]:
        message = messages.TOO_LONG
    elif "\ufffd" in value or any(unicodedata.category(letter) in {"Cc", "Cs"} for letter in value):
        message = messages.BAD_CHARACTER
    elif _ERROR.fullmatch(value):
        message = messages.SPREADSHEET_ERROR
    elif field == "email" and not _EMAIL.fullmatch(value):
        message = messages.BAD_EMAIL
    elif field == "username" and " " in value:
        message = messages.HAS_SPACES
    elif field == "student_id" and re.fullmatch(r"\d([.,]\d+)?[Ee]\+\d+", value):
        message = messages.ROUNDED
    if message is None:
        return None
    return message.fill(field=messages.FIELD_NAMES[field], value=excerpt(value), most=LONGEST[field])
