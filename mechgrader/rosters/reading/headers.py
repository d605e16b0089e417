"""What the headers of a class list mean, in English and Italian."""

import re
from collections.abc import Sequence
from functools import lru_cache

from mechgrader.rosters.reading.person import words

# Headers are matched as their words without spaces, case or accents. Each field's patterns go from
# the surest to the least sure.
_SURNAME_FIRST = r"cognomee?nome|(lastname|surname|familyname|last)(and)?(firstname|givenname|name|first)"
_PATTERNS = {
    "email": (
        r"(?!.*(personal|privat|parent|genitor|docente|teacher|instructor|display|stop)).*"
        r"(email|postaelettronica).*",
        r"mail(address|istituzionale|ateneo)?|indirizzo(di)?(mail|posta)",
        r"(personal|private)email(address)?|email(personale|privata)",
    ),
    "username": (
        r"user(name|login)|nome?utente|(sis)?login(id|name)?|id(di)?(login|accesso)(sis)?|netid",
        r"user(id)?|idutente|utente|account|uid",
    ),
    "student_id": (
        r"(n|no|nr|num|numero|cod|codice)?(di)?matr(icola)?(studente)?|sisuserid|idutentesis"
        r"|student(id|number|no|nr|num|code|idnumber)|(id|codice|numero)(dello)?studente"
        r"|(matriculation|matric|registration|reg|enroll?ment|roll)(number|no|id)?",
        r"idnumber|idno|(codice|numero)(identificativo|id|diidentificazione)|(university|campus|person)id"
        r"|codicepersona|orgdefinedid|sid",
        r"id",
    ),
    "last_name": (r"(student)?(lastnames?|surnames?|familynames?)|last|lname|cognom[ei](studente)?",),
    "first_name": (
        r"(student)?(firstnames?|givennames?|forenames?)|first|fname|nomeproprio|nomedibattesimo",
        r"preferred(first)?name",
    ),
    "full_name": (
        rf"({_SURNAME_FIRST}|nomee?cognome|nominativo)(studente)?|(student)?(full|sortable|display)name"
        r"|nomecompleto|(firstname|name|first)(and)?(lastname|surname|last)",
        r"(student)?name(lastfirst)?|nom[ei](studente)?",
        r"student|studente(ssa)?|allievo|alunno|candidato|participant|partecipante",
    ),
    "section": (r"sections?|sezion[ei]", r"groups?|grupp[oi]|class|classe|canale|squadra|turno|cohort"),
}
FIELDS = ("first_name", "last_name", "full_name", "username", "email", "student_id", "section")

# By platform, its identifying columns under their English names.
_PLATFORM_COLUMNS = {
    "canvas": {
        "ID": "id",
        "SIS User ID": "sisuserid|idutentesis",
        "SIS Login ID": "sisloginid|id(di)?(login|accesso)sis",
        "Section": "section|sezione",
    },
    "blackboard": {"Username": "username|nomeutente", "Student ID": "studentid|idstudente|matricola"},
    "moodle": {
        "ID number": "idnumber|(codice|numero)(identificativo|id|diidentificazione)|matricola",
        "Email address": "emailaddress|indirizzoemail",
        "Username": "username|nomeutente",
    },
}
_GRADE_ITEM = {
    "canvas": re.compile(r"\(\d+\)$"),
    "blackboard": re.compile(r"\|\s*\d+$"),
    "moodle": re.compile(r"\((Real|Percentage|Letter|Valore|Reale|Percentuale|Lettera)\)$"),
}
_LONGEST_HEADER = 60


@lru_cache(maxsize=4096)
def squeezed(header: str) -> str:
    return "".join(words(header)) if len(header) <= _LONGEST_HEADER else ""


def columns_named(headers: Sequence[str]) -> dict[str, int]:
    """The column of each field that the headers name, counted from 0."""
    names = ["" if "@" in header or _is_grade_item(header) else squeezed(header) for header in headers]
    columns: dict[str, int] = {}
    for field, patterns in _PATTERNS.items():
        for pattern in patterns:
            if (column := _find(names, pattern)) is not None:
                columns[field] = column
                break
    # Beside one half of the name, "Name" is the other half.
    halves = {"first_name", "last_name"} - set(columns)
    bare = _find(names, r"(student)?name|nom[ei](studente)?")
    if len(halves) == 1 and bare is not None:
        columns[halves.pop()] = bare
    if not halves:
        columns.pop("full_name", None)
    elif "full_name" in columns:
        columns = {field: at for field, at in columns.items() if field not in {"first_name", "last_name"}}
    # Canvas's ID is its own, and no student number.
    if platform_of(headers) == "canvas" and columns.get("student_id") == _find(names, "id"):
        del columns["student_id"]
    return columns


def puts_surname_first(header: str) -> bool:
    """Italian lists do, unless they say otherwise."""
    pattern = rf"({_SURNAME_FIRST}|nominativo|studente|allievo|alunno|candidato|sortable|namelastfirst).*"
    return bool(re.fullmatch(pattern, squeezed(header)))


def platform_of(headers: Sequence[str]) -> str:
    """Empty for any other source."""
    names = [squeezed(header) for header in headers]

    def has(pattern: str) -> bool:
        return _find(names, pattern) is not None

    if has("id") and (has(r"sis(user|login)id|id\w+sis") or (has("studente?") and has("section|sezione"))):
        return "canvas"
    if has("username|nomeutente") and (
        has("lastaccess|availability|ultimoaccesso|disponibilita|studentid|idstudente")
        or grade_items("blackboard", headers)
    ):
        return "moodle" if has("idnumber") else "blackboard"
    if has("emailaddress|indirizzoemail") and has("firstname|nome|fullname|nomecompleto"):
        return "moodle"
    return ""


def platform_columns(platform: str, headers: Sequence[str]) -> dict[str, int]:
    names = [squeezed(header) for header in headers]
    found = {name: _find(names, pattern) for name, pattern in _PLATFORM_COLUMNS.get(platform, {}).items()}
    return {name: column for name, column in found.items() if column is not None}


def grade_items(platform: str, headers: Sequence[str]) -> list[str]:
    return [header for header in headers if platform and _GRADE_ITEM[platform].search(header)]


def _is_grade_item(header: str) -> bool:
    return any(pattern.search(header[-_LONGEST_HEADER:]) for pattern in _GRADE_ITEM.values())


def _find(names: Sequence[str], pattern: str) -> int | None:
    matches = re.compile(pattern).fullmatch
    return next((column for column, name in enumerate(names) if name and matches(name)), None)
