"""From a file to the people in it, and to what is wrong with each row."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from exercises.language import Text
from exercises.quantities.errors import excerpt
from exercises.tables.errors import TableError
from exercises.tables.text import Rows, read_rows
from mechgrader.rosters.reading import headers, messages
from mechgrader.rosters.reading.cells import fault_in, tidy
from mechgrader.rosters.reading.layout import Layout, find_layout, header_of
from mechgrader.rosters.reading.names import is_plain, split_name
from mechgrader.rosters.reading.person import LONGEST, Key, Person, words

MOST_MEGABYTES = 10
MOST_BYTES = MOST_MEGABYTES * 1_000_000
MOST_ROWS = 20_000
TOO_LARGE = messages.TOO_LARGE.fill(most=MOST_MEGABYTES)

_IDENTIFYING = {"username", "email", "student_id"}
_NAMING = {"first_name", "last_name", "full_name"}
_POINTS_ROW = re.compile(r"points\s+possible|punt(i|eggio)\s+(possibil[ei]|massim[oi])", re.IGNORECASE)
_TEST_STUDENT = re.compile(r"student test|(di )?prova studente|studente test")
_FOOTER = re.compile(
    r"(#|//|--|==|\*).*|(\d+ (students?|studenti|iscritti|rows|righe|records|participants|partecipanti)"
    r"|tot(al[ei]?)?|count|sum|numero|average|overall average|media|generat[eo]d?|creat[eo]d?|exported"
    r"|esportato|printed|stampato|downloaded|report|source|fonte|not[ae]s?|end|fine|pag(e|ina)? \d+|dat[ae])"
    r"\b.*",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Corrections:
    """What the instructor says of the layout. Whatever is None, or left out, is found from the file."""

    header_line: int | None = None  # 0 for none.
    columns: Mapping[str, int] = field(default_factory=dict)  # Counted from 1, with 0 for none.
    surname_first: bool | None = None


@dataclass(frozen=True)
class Fault:
    line: int  # 0 for the file as a whole.
    cause: Text

    @property
    def message(self) -> Text:
        return messages.AT_LINE.fill(line=self.line, cause=self.cause) if self.line else self.cause


@dataclass
class Roster:
    """`people` are the sound rows. With any fault, none of them may be imported."""

    rows: Rows
    layout: Layout
    people: list[Person] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)

    @property
    def headers(self) -> tuple[str, ...]:
        return header_of(self.rows, self.layout.header_line)

    @property
    def platform(self) -> str:
        return headers.platform_of(self.headers)

    @property
    def grade_items(self) -> list[str]:
        return headers.grade_items(self.platform, self.headers)

    @property
    def body(self) -> list[tuple[int, tuple[str, ...]]]:
        numbered = zip(self.rows.lines, self.rows.cells, strict=True)
        return [(line, row) for line, row in numbered if line > self.layout.header_line]


def read_roster(data: bytes, corrections: Corrections | None = None) -> Roster:
    """Raises TableError if it is no table, or too large a one.

    >>> [person] = read_roster(b"Class list\\nMatricola;Cognome e nome\\n007;Di Prova Ugo").people
    >>> person.student_id, person.first_name, person.last_name
    ('007', 'Ugo', 'Di Prova')
    """
    if len(data) > MOST_BYTES:
        raise TableError(TOO_LARGE)
    # The table reader takes fifty times as many, and the time to match.
    if not data.startswith(b"PK") and data.count(b"\n") > 10 * MOST_ROWS:
        raise TableError(messages.TOO_MANY.fill(most=MOST_ROWS))
    rows = read_rows(data)
    if len(rows.cells) > MOST_ROWS:
        raise TableError(messages.TOO_MANY.fill(most=MOST_ROWS))
    corrections = corrections or Corrections()
    roster = Roster(rows, _corrected(rows, corrections), notes=list(rows.notes))
    columns = roster.layout.columns
    if not set(columns) & (_IDENTIFYING | _NAMING):
        roster.faults.append(Fault(0, messages.NO_COLUMNS))
        return roster
    if not corrections.columns and not headers.columns_named(roster.headers):
        roster.notes.append(messages.GUESSED)
    if "full_name" in columns and not all(is_plain(row[columns["full_name"]]) for row in _named(roster)):
        roster.notes.append(messages.SPLIT[roster.layout.surname_first])
    _read_people(roster)
    if not roster.people and not roster.faults:
        roster.faults.append(Fault(0, messages.NOBODY))
    return roster


def _named(roster: Roster) -> list[tuple[str, ...]]:
    return [row for _line, row in roster.body if not _is_points_row(row)]


def _corrected(rows: Rows, corrections: Corrections) -> Layout:
    if corrections.header_line and corrections.header_line not in rows.lines:
        raise TableError(messages.NO_SUCH_LINE.fill(line=corrections.header_line))
    found = find_layout(rows, corrections.header_line)
    for number in corrections.columns.values():
        if not 0 <= number <= len(rows.cells[0]):
            raise TableError(messages.NO_SUCH_COLUMN.fill(number=number))
    chosen = {name: number - 1 for name, number in corrections.columns.items()}
    kept = {name: at for name, at in found.columns.items() if at not in chosen.values()}
    columns = {name: at for name, at in (kept | chosen).items() if at >= 0}
    surname_first = found.surname_first if corrections.surname_first is None else corrections.surname_first
    return Layout(found.header_line, columns, surname_first)


def _read_people(roster: Roster) -> None:
    header, platform, layout = roster.headers, roster.platform, roster.layout
    own_columns = headers.platform_columns(platform, header)
    # Cells past the header mean a stray separator, unless a column there is in use.
    body, width = roster.body, max((at + 1 for at, cell in enumerate(header) if cell), default=0)
    overlong = {line for line, row in body if width and any(row[width:])}
    if max(layout.columns.values()) >= width:
        overlong.clear()
    seen: dict[Key, int] = {}
    for line, row in body:
        if row == header or _is_points_row(row):
            continue
        person = _person(row, line, layout)
        if own := {name: _own_cell(name, row[at]) for name, at in own_columns.items()}:
            person = replace(person, platform_ids={platform: own})
        if not person.label and platform == "canvas" and not person.identifiers:
            continue  # Its row of posting policies.
        if _is_no_student(person, row, platform):
            roster.notes.append(messages.PASSED_OVER.fill(line=line, value=excerpt(_text(row))))
        elif causes := _faults(person, row, layout, is_overlong=line in overlong):
            roster.faults.append(Fault(line, sum(causes[1:], causes[0])))
        else:
            _add(roster, person, seen)


def _person(row: Sequence[str], line: int, layout: Layout) -> Person:
    cells = {name: tidy(name, row[at]) for name, at in layout.columns.items()}
    if whole := cells.pop("full_name", ""):
        first, last = split_name(whole, surname_first=layout.surname_first)
        cells |= {"first_name": cells.get("first_name") or first, "last_name": cells.get("last_name") or last}
    # A long list of groups is no reason to refuse a student.
    cells["section"] = cells.get("section", "")[: LONGEST["section"]]
    return Person(**cells, platform_ids={}, line=line)


def _own_cell(name: str, cell: str) -> str:
    text = tidy("student_id" if name in {"ID", "SIS User ID", "Student ID", "ID number"} else "section", cell)
    return "".join(filter(str.isprintable, text[:1000]))


def _is_points_row(row: Sequence[str]) -> bool:
    return any(map(_POINTS_ROW.fullmatch, row))


def _is_no_student(person: Person, row: Sequence[str], platform: str) -> bool:
    """A platform's stand-in for a student, or a footer."""
    if platform == "canvas" and not person.student_id and _TEST_STUDENT.fullmatch(person.name_key[1]):
        return True
    if person.username.endswith("_previewuser"):
        return True
    filled = [cell for cell in row if cell]
    if not words(_text(row)):
        return True
    if len(filled) > 2 or "@" in _text(row) or not _FOOTER.fullmatch(filled[0]):
        return False
    # Somebody may be called Fine or Media, but a footer is short of cells or has a count or a colon.
    is_whole = bool(person.name and person.identifiers) and person.student_id != filled[0]
    return not is_whole and bool(re.search(r"[\d:#*=]", _text(row)) or len(filled) < min(2, len(row)))


def _text(row: Sequence[str]) -> str:
    return " ".join(filter(None, row))


def _faults(person: Person, row: Sequence[str], layout: Layout, *, is_overlong: bool) -> list[Text]:
    if is_overlong:
        return [messages.SHIFTED]
    causes = [cause for name, value in person.details.items() if (cause := fault_in(name, value))]
    if not person.identifiers and (_IDENTIFYING & set(layout.columns) or not words(person.name)):
        causes.append(messages.NO_IDENTIFIER.fill(value=excerpt(_text(row))))
    elif not person.name and (_NAMING & set(layout.columns) or not person.label):
        causes.append(messages.NO_NAME.fill(value=excerpt(_text(row))))
    return causes


def _add(roster: Roster, person: Person, seen: dict[Key, int]) -> None:
    """`seen` has the place in `roster.people` of every identifier so far."""
    keys = list(person.identifiers.items()) or [person.name_key]
    repeated = next((key for key in keys if key in seen), None)
    if repeated is None:
        seen.update(dict.fromkeys(keys, len(roster.people)))
        roster.people.append(person)
        return
    first = roster.people[seen[repeated]]
    # Someone in two groups may have a row for each. With names alone, they could as well be two people.
    if person.identifiers and (person.identifiers, person.name_key) == (first.identifiers, first.name_key):
        roster.notes.append(messages.TWICE.fill(line=person.line, first=first.line))
        return
    kind, value = repeated
    shown = excerpt(getattr(person, kind, value))
    cause = messages.REPEATED.fill(field=messages.FIELD_NAMES[kind], line=first.line, value=shown)
    roster.faults.append(Fault(person.line, cause))
