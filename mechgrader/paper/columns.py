"""The columns of a table of answers: writing their headers, and knowing them again."""

import difflib
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from exercises.definition.model import Step, step_of
from exercises.language import LANGUAGES, Language, Text
from exercises.printing.contents import question_letters
from exercises.quantities.errors import excerpt
from mechgrader.coursework.models import ProblemSet

IDENTITIES = {
    "code": Text("Code", "Codice"),
    "username": Text("Username", "Nome utente"),
    "student_id": Text("Student number", "Matricola"),
}
NAME = Text("Name", "Nome")

_IDENTITY_HEADERS = {
    **dict.fromkeys(("code", "sheet code", "codice", "codice foglio"), "code"),
    **dict.fromkeys(("username", "user name", "login", "nome utente", "utente"), "username"),
    **dict.fromkeys(("student number", "student id", "student no", "id number"), "student_id"),
    **dict.fromkeys(("matricola", "numero di matricola", "n matricola"), "student_id"),
}
_UNIT = re.compile(r"(.*?)\s*(?:\[(.*)\]|\((.*)\))")
_NUMBERED = re.compile(r"(\d{1,5}) ?(.*)")


@dataclass(frozen=True, eq=False)
class Column:
    """A question whose answer is typed."""

    number: int
    letter: str
    step: Step
    shows_unit: bool

    def __str__(self) -> str:
        return f"{self.number}{self.letter} {self.step.name}"

    def header(self, language: Language) -> str:
        unit = self.step.unit.pretty(language) if self.shows_unit else ""
        return f"{self} [{unit}]" if unit else str(self)


@dataclass
class Header:
    """What each of a row's cells is, by its place."""

    identities: dict[int, str] = field(default_factory=dict)
    answers: dict[int, Column] = field(default_factory=dict)
    ignored: dict[int, str] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)
    has_bare_letters: bool = False  # Such as “2a”, with no name to confirm which exercise is meant.


def columns_of(problem_set: ProblemSet) -> list[Column]:
    return [
        Column(item.position, letter, step, not problem_set.units_required)
        for item in problem_set.items.select_related("version")
        for name, letter in question_letters(item.exercise).items()
        if (step := step_of(item.exercise.asked[name]))
    ]


def is_header(cells: Sequence[str]) -> bool:
    return any(_words(cell) in _IDENTITY_HEADERS for cell in cells)


def read_header(cells: Sequence[str], columns: Sequence[Column]) -> Header:
    header = Header()
    for place, cell in enumerate(cells):
        try:
            found = _IDENTITY_HEADERS.get(_words(cell)) or _column(cell, columns)
            if found in (*header.identities.values(), *header.answers.values()):
                raise ValueError(_("an earlier column has the same meaning."))
        except ValueError as error:
            header.faults.append(
                _("Column “%(header)s”: %(cause)s") % {"header": excerpt(cell), "cause": error}
            )
            continue
        if isinstance(found, Column):
            header.answers[place] = found
            header.has_bare_letters |= not re.search(rf"(?<![a-z]){_words(found.step.name)}\b", _words(cell))
        elif found:
            header.identities[place] = found
        elif cell:
            header.ignored[place] = cell
    return header


def _column(cell: str, columns: Sequence[Column]) -> Column | None:
    """None for one that has nothing to do with answers. Raises ValueError for one that nearly fits."""
    with_unit = _UNIT.fullmatch(cell[:200])
    for text, unit in [(cell, ""), *([(with_unit[1], with_unit[2] or with_unit[3])] if with_unit else [])]:
        fitting = _fitting(_words(text), columns)
        if len(fitting) > 1:
            example = {"example": fitting[0]}
            raise ValueError(_("several exercises ask this. Write it as “%(example)s”.") % example)
        if fitting:
            _check_unit(unit, fitting[0])
            return fitting[0]
    words = _words(with_unit[1] if with_unit else cell)[:100]
    names = [_words(column.step.name) for column in columns]
    if words[:1].isdigit() or difflib.get_close_matches(words, names, cutoff=0.85):
        raise ValueError(_("this set has no such question to type. Take the headers from the template."))
    return None


def _fitting(words: str, columns: Sequence[Column]) -> list[Column]:
    """By “2a helix_angle”, “2a”, “2 helix_angle” or “helix_angle”. A name overrules a letter."""
    if numbered := _NUMBERED.fullmatch(words):
        columns, words = [each for each in columns if each.number == int(numbered[1])], numbered[2]
        if lettered := [each for each in columns if each.letter == words]:
            return lettered
    named = [each for each in columns if _words(each.step.name) == words]
    letter, _space, name = words.partition(" ")
    if not named and numbered and len(letter) <= 2:
        return [each for each in columns if _words(each.step.name) == name]
    return named


def _check_unit(unit: str | None, column: Column) -> None:
    """A bare number is in the question's unit, whatever a header says."""
    own = column.step.unit
    spellings = {own.text, *(own.pretty(language) for language in LANGUAGES)}
    if unit and _bare(unit) not in map(_bare, spellings):
        message = _("the question’s unit is “%(unit)s”. Write any other unit in each cell, and not here.")
        raise ValueError(message % {"unit": own.pretty("en")})


def _bare(unit: str) -> str:
    return re.sub(r"[\s*·^]", "", unicodedata.normalize("NFKC", unit))


def _words(text: str) -> str:
    return re.sub(r"[\W_]+", " ", unicodedata.normalize("NFKC", text).casefold()).strip()
