"""A PDF of some students' sheets, key or worked solutions."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from exercises.language import Language
from exercises.printing import words
from exercises.printing.contents import Data, Printed, in_key, in_points, in_solutions, on_sheet
from exercises.printing.markup import printable

Kind = Literal["sheets", "key", "solutions"]
PaperSize = Literal["a4", "letter"]

# What the fonts that come with Typst have letters for, as Unicode's names begin.
_SCRIPTS = ("LATIN", "GREEK", "CYRILLIC", "HEBREW", "ARABIC", "ARMENIAN", "GEORGIAN", "MODIFIER")
_OVERLONG = re.compile(r"\w{20}(?=\w)")  # It would not break, and run out of its box.
_CONTENTS = {"sheets": on_sheet, "key": in_key, "solutions": in_solutions}


@dataclass(frozen=True)
class Style:
    kind: Kind
    course: str
    title: str
    language: Language = "en"
    paper: PaperSize = "a4"


@dataclass(frozen=True)
class Copy:
    """What one student gets."""

    name: str
    username: str
    student_id: str
    code: str
    problems: Sequence[Printed]


def document(style: Style, copies: Iterable[Copy], *, first_page: int = 1) -> Data:
    """For `typesetting.typeset`. Only a key has several copies; its pages run on from `first_page`."""
    language = style.language
    return {
        "kind": style.kind,
        "course": _line(style.course),
        "title": _line(style.title),
        "language": language,
        "paper": "us-letter" if style.paper == "letter" else "a4",
        "first_page": first_page,
        "words": {name: text[language] for name, text in words.WORDS.items()},
        "copies": [_copy(style, copy) for copy in copies],
    }


def can_print(name: str) -> bool:
    """
    >>> can_print("Ζωή Ðặng-Щукина"), can_print("王")
    (True, False)
    """
    letters = (letter for letter in name if letter.isalpha() and ord(letter) > 255)
    return all(unicodedata.name(letter, "").startswith(_SCRIPTS) for letter in letters)


def _copy(style: Style, copy: Copy) -> Data:
    needs_units = any(problem.rules.units_required for problem in copy.problems)
    return {
        "name": _line(copy.name),
        "username": _line(copy.username),
        "student_id": _line(copy.student_id),
        "code": copy.code,
        "points": in_points(sum(problem.points for problem in copy.problems), style.language),
        "how": (words.HOW_WITH_UNITS if needs_units else words.HOW)[style.language],
        "problems": [_CONTENTS[style.kind](problem, style.language) for problem in copy.problems],
    }


def _line(text: str) -> str:
    line = unicodedata.normalize("NFC", printable(" ".join(text.split())))
    return _OVERLONG.sub("\\g<0>\N{ZERO WIDTH SPACE}", line)
