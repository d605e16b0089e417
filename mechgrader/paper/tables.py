"""Tables of answers: the template, and what importing one would do."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

from exercises.language import Language
from exercises.quantities.errors import excerpt
from exercises.tables.errors import TableError
from exercises.tables.originals import Original
from exercises.tables.text import read_rows
from mechgrader.coursework.models import ProblemSet
from mechgrader.pages.access import page_language
from mechgrader.paper.columns import IDENTITIES, NAME, Column, Header, columns_of, is_header, read_header
from mechgrader.paper.damage import check_undamaged
from mechgrader.paper.downloads import file_name
from mechgrader.paper.entries import Entry, Place, places_of, plan_entry
from mechgrader.paper.sheets import Directory, Holder
from mechgrader.refusals import RefusedError
from mechgrader.reports.spreadsheets import CSV_TYPE, XLSX_TYPE, csv_file, xlsx_file

TEMPLATE_TYPES = {"csv": CSV_TYPE, "xlsx": XLSX_TYPE}
MOST_BYTES = 5_000_000
MOST_ROWS = 20_000
# They are marked in one transaction, for which everyone on SQLite waits.
MOST_ENTRIES = 5_000

_HEADER_WITHIN = 30  # rows
_DECIMAL = re.compile(r"(?<![\d.,])(\d+)([.,])(\d+)(?![\d.,])")


@dataclass(frozen=True)
class Fault:
    line: int | None
    message: str


@dataclass(frozen=True)
class Row:
    line: int
    holder: Holder
    entries: Sequence[Entry]


@dataclass
class Plan:
    """With any fault, nothing is to be recorded."""

    rows: list[Row] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def entries(self) -> list[Entry]:
        return [entry for row in self.rows for entry in row.entries]

    @property
    def counts(self) -> dict[str, int]:
        counted = Counter(entry.change for entry in self.entries)
        return {change: counted[change] for change in ("new", "correction", "unchanged", "superseded")}

    @property
    def unreadable(self) -> int:
        return sum(len(entry.unreadable) for entry in self.entries if entry.is_due)


def template_file(problem_set: ProblemSet, file_format: str) -> HttpResponse:
    """A row for each student, in the active language."""
    language, directory, columns = page_language(), Directory(problem_set), columns_of(problem_set)
    known = [text[language] for text in (*IDENTITIES.values(), NAME)]
    rows = [[*known, *(column.header(language) for column in columns)]]
    for pk, each in directory.students.items():
        code = None if directory.needs_code(pk) else directory.last_sheet(pk)
        # Cells of text, so that a spreadsheet leaves 4/3 and 1.5 as they are typed.
        rows.append([str(code or ""), each.user.username, each.student_id, each.user.display_name])
        rows[-1] += [""] * len(columns)
    content = csv_file(rows, language) if file_format == "csv" else xlsx_file(rows, title=problem_set.title)
    name = file_name(problem_set.title, _("answers"), ending=file_format)
    disposition = {"Content-Disposition": content_disposition_header(True, name)}
    return HttpResponse(content, TEMPLATE_TYPES[file_format], headers=disposition)


def plan_import(problem_set: ProblemSet, content: bytes) -> Plan:
    """Nothing is stored. If the numbers do not show their decimal mark, the active language decides."""
    plan = Plan()
    try:
        header, numbered, original = _read(problem_set, content, plan)
    except RefusedError as error:
        plan.faults.append(Fault(None, error.message))
    if plan.faults:
        return plan
    numbered = list(_as_meant(numbered, original, header, plan))
    # A row without answers is an absent student's, or a footer.
    unnamed = {*range(len(numbered[0][1]) if numbered else 0)} - {*header.identities, *header.ignored}
    filled = [(line, cells) for line, cells in numbered if any(cells[place] for place in unnamed)]
    language = _language([cells[place] for _line, cells in filled for place in header.answers])
    held = _holders(problem_set, header, filled, plan)
    places = places_of(problem_set, [pk for _line, _cells, holder in held for pk in holder.problem_ids])
    for line, cells, holder in held:
        own = {places[pk].number: places[pk] for pk in holder.problem_ids if pk in places}
        typed = {column: cells[place] for place, column in header.answers.items()}
        try:
            check_undamaged(typed)
            row = Row(line, holder, _entries(typed, own, language))
            if header.has_bare_letters and _is_renumbered(row):
                raise _moved()
            plan.rows.append(row)
        except RefusedError as error:
            plan.faults.append(Fault(line, error.message))
    if any(_is_renumbered(row) for row in plan.rows):
        plan.notes.append(_("The exercises were moved after printing. Columns go by their numbers today."))
    if erased := sum(entry.erased for entry in plan.entries if entry.is_due):
        message = _("An empty cell erases the answer that was recorded there. Answers erased: %(count)d.")
        plan.notes.append(message % {"count": erased})
    plan.faults.sort(key=lambda fault: fault.line or 0)
    if not filled and not plan.faults:
        plan.faults.append(Fault(None, _("No row has an answer in it.")))
    if sum(entry.is_due for entry in plan.entries) > MOST_ENTRIES:
        message = _("One import records at most %(most)d problems. Split the table.")
        plan.faults.append(Fault(None, message % {"most": MOST_ENTRIES}))
    return plan


NumberedRow = tuple[int, tuple[str, ...]]
Numbered = list[NumberedRow]


def _read(problem_set: ProblemSet, content: bytes, plan: Plan) -> tuple[Header, Numbered, Original]:
    too_large = _("A table of answers can have %(megabytes)d MB and %(rows)d rows at most.")
    too_large %= {"megabytes": MOST_BYTES // 10**6, "rows": MOST_ROWS}
    if len(content) > MOST_BYTES:
        raise RefusedError("too_large", too_large)
    try:
        rows = read_rows(content)
    except TableError as error:
        raise RefusedError("unreadable_file", error.message[page_language()]) from None
    if len(rows.cells) > MOST_ROWS:
        raise RefusedError("too_large", too_large)
    top = [index for index, cells in enumerate(rows.cells[:_HEADER_WITHIN]) if is_header(cells)]
    if not top:
        raise RefusedError("no_header", _("No column is headed Code, Username or Student number."))
    start = max(top, key=lambda index: sum(map(bool, rows.cells[index])))
    header = read_header(rows.cells[start], columns_of(problem_set))
    if not header.answers and not header.faults:
        header.faults.append(_("No column is headed with a question. Take the headers from the template."))
    plan.faults += [Fault(rows.lines[start], fault) for fault in header.faults]
    plan.notes += [note[page_language()] for note in rows.notes]
    if ignored := [excerpt(cell) for cell in header.ignored.values() if cell not in (NAME.en, NAME.it)]:
        plan.notes.append(_("Columns passed over: %(headers)s.") % {"headers": ", ".join(ignored[:20])})
    below = list(zip(rows.lines, rows.cells, strict=True))[start + 1 :]
    below = [(line, cells) for line, cells in below if cells != rows.cells[start]]
    return header, below, Original(content, header_line=rows.lines[start])


def _as_meant(rows: Numbered, original: Original, header: Header, plan: Plan) -> Iterator[NumberedRow]:
    """With the units that a workbook shows beside its numbers."""
    last = max([0, *header.identities, *header.answers, *header.ignored])
    for line, cells in rows:
        if original.has_extra_commas(line) and not any(cells[last + 1 :]):
            message = _("This row has more cells than the header. Has a decimal comma split a cell?")
            plan.faults.append(Fault(line, message))
            continue
        meant = {place: original.text(cells[place], line, place) for place in header.answers if cells[place]}
        yield line, tuple(meant.get(place, cell) for place, cell in enumerate(cells))


def _holders(
    problem_set: ProblemSet, header: Header, rows: Numbered, plan: Plan
) -> list[tuple[int, tuple[str, ...], Holder]]:
    directory, held = Directory(problem_set), []
    headed = {*header.identities, *header.answers, *header.ignored}
    first_lines: dict[int, int] = {}
    for line, cells in rows:
        try:
            if stray := [cell for place, cell in enumerate(cells) if cell and place not in headed]:
                message = _("“%(text)s” is in a column with no header. Has a decimal comma split a cell?")
                raise RefusedError("stray_cell", message % {"text": excerpt(stray[0])})
            holder = directory.find(**{kind: cells[place] for place, kind in header.identities.items()})
            first = first_lines.setdefault(holder.enrolment.pk, line)
            if first != line:
                message = _("%(name)s also has answers on line %(line)d.")
                names = {"name": holder.enrolment.user.display_name, "line": first}
                raise RefusedError("repeated_student", message % names)
            held.append((line, cells, holder))
        except RefusedError as error:
            plan.faults.append(Fault(line, error.message))
    return held


def _entries(typed: dict[Column, str], places: dict[int, Place], language: Language) -> list[Entry]:
    given: dict[int, dict[str, str]] = {}
    for column, text in typed.items():
        given.setdefault(column.number, {})[column.step.name] = text
    given = {number: answers for number, answers in sorted(given.items()) if any(answers.values())}
    if lacking := given.keys() - places.keys():
        raise not_on_sheet(min(lacking))
    return [
        plan_entry(places[number], answers, language, may_revert=False) for number, answers in given.items()
    ]


def _is_renumbered(row: Row) -> bool:
    places = (entry.place for entry in row.entries)
    return any(row.holder.number_of(place.problem_id, place.number) != place.number for place in places)


def _moved() -> RefusedError:
    message = _(
        "The exercises were moved after this sheet was printed, so a header such as 1a could mean either of "
        "two. Take the headers from the template."
    )
    return RefusedError("moved_exercises", message)


def not_on_sheet(number: object) -> RefusedError:
    message = _("Exercise %(number)s is not on this student’s sheet, or its numbers were drawn anew since.")
    return RefusedError("not_on_sheet", message % {"number": excerpt(str(number))})


def _language(cells: Sequence[str]) -> Language:
    """It settles only numbers such as 1,776. The table's other numbers decide, if they agree."""
    marks = {
        mark
        for cell in cells
        for whole, mark, decimals in _DECIMAL.findall(cell[:200])
        if len(decimals) != 3 or len(whole) > 3 or whole.startswith("0")
    }
    return "it" if marks == {","} else "en" if marks == {"."} else page_language()
