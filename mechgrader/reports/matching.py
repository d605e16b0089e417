"""Pairing students and sets with a platform's own, and saying beforehand what will not match."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from mechgrader.courses.models import Enrolment
from mechgrader.reports.platforms import PLATFORMS, Column, Moodle, Person, Platform, one_line
from mechgrader.reports.spreadsheets import csv_text, plain_number
from mechgrader.reports.students import folded


@dataclass(frozen=True)
class Caution:
    code: str
    message: str
    names: Sequence[str] = ()  # Of the students or sets that it is about.


def match_students(name: str, enrolments: Sequence[Enrolment]) -> tuple[list[Person], list[Caution]]:
    """Those who go in the file: not one whom the platform has nothing to find by."""
    platform = PLATFORMS[name]
    people: list[Person] = []
    left_out: list[Person] = []
    for person in _identified(name, enrolments):
        (people if any(person.ids.get(key) for key in platform.keys) else left_out).append(person)
    values = {"platform": platform.title, "columns": ", ".join(platform.keys)}
    cautions = []
    if left_out:
        message = _("These students are left out of the file: they have no usable %(columns)s.") % values
        cautions.append(Caution("no_identifier", message, _names(left_out)))
    strangers = [person for person in people if name not in person.enrolment.platform_ids]
    if strangers and not any(name in enrolment.platform_ids for enrolment in enrolments):
        message = _(
            "No roster from %(platform)s was imported, so the students’ details here may not be those it has."
        )
        cautions.append(Caution("no_roster", f"{message % values} {platform.unknown_student}"))
    elif strangers:
        message = _("These students were not in the roster from %(platform)s.") % values
        cautions.append(Caution("not_in_roster", f"{message} {platform.unknown_student}", _names(strangers)))
    if isinstance(platform, Moodle):
        cautions.extend(_gaps_in_keys(platform, people))
    return people, cautions


def match_columns(
    name: str, sets: Mapping[int, Column], imported: Sequence[str], wanted: Iterable[int]
) -> tuple[list[Column], list[Caution]]:
    """`sets` are all the course's, by id and under their titles, so that one alone gets the same column."""
    platform = PLATFORMS[name]
    titles = _distinct_titles(sets)
    columns, unknown, other_points = [], [], []
    for pk in wanted:
        title, possible = titles[pk], sets[pk].points_possible
        header, theirs = _imported_column(platform, title, imported)
        columns.append(Column(one_line(header or title), possible))
        if not header:
            unknown.append(title)
        elif theirs is not None and theirs != possible:
            other_points.append(f"{title}: {plain_number(possible)} ≠ {plain_number(theirs)}")
    values = {"platform": platform.title, "most": Moodle.MOST_POINTS}
    cautions = []
    if unknown:
        message = _("No column from %(platform)s is known for these sets.") % values
        cautions.append(Caution("unknown_column", f"{message} {platform.unknown_column}", unknown))
    if other_points:
        message = _("These sets are worth other points in %(platform)s. The scores are not scaled.") % values
        cautions.append(Caution("other_points", message, other_points))
    large = [column.header for column in columns if column.points_possible > Moodle.MOST_POINTS]
    if large and isinstance(platform, Moodle):
        message = _("Unless the site allows more, a grade above %(most)d stops the whole import.") % values
        cautions.append(Caution("too_many_points", message, large))
    return columns, cautions


def _identified(name: str, enrolments: Sequence[Enrolment]) -> Iterator[Person]:
    """A guess that a classmate shares is dropped: it would give one the other's grade."""
    platform = PLATFORMS[name]
    known = [each.platform_ids.get(name) or platform.guessed_ids(each) for each in enrolments]
    uses = Counter((key, value.casefold()) for ids in known for key, value in ids.items())

    def is_usable(enrolment: Enrolment, key: str, value: str) -> bool:
        is_theirs = name in enrolment.platform_ids or uses[key, value.casefold()] == 1
        return key not in platform.keys or (is_theirs and csv_text(one_line(value)) == value)

    for enrolment, ids in zip(enrolments, known, strict=True):
        yield Person(
            enrolment, {key: value for key, value in ids.items() if is_usable(enrolment, key, value)}
        )


def _gaps_in_keys(platform: Moodle, people: Sequence[Person]) -> Iterator[Caution]:
    """Moodle goes by the one column that the teacher chooses."""
    lacking = {key: [person for person in people if not person.ids.get(key)] for key in platform.keys}
    best = min(platform.keys, key=lambda key: len(lacking[key]))
    if lacking[best]:
        message = _(
            "Identify users by %(column)s, and first delete the rows of these students, who have none."
        )
        yield Caution("missing_identifier", message % {"column": best}, _names(lacking[best]))
    elif lacking["Email address"] or lacking["ID number"]:
        message = _("Identify users by %(column)s: some students lack the other identifiers.")
        yield Caution("choose_identifier", message % {"column": best})


def _distinct_titles(sets: Mapping[int, Column]) -> dict[int, str]:
    """The newer of two sets with one title gets a number, or Canvas would read the first column twice."""
    titles, taken = {}, set()
    for pk in sorted(sets):
        title, number = sets[pk].header, 1
        while _plain(title) in taken:
            number += 1
            title = f"{sets[pk].header} #{number}"
        titles[pk] = title
        taken.add(_plain(title))
    return titles


def _imported_column(platform: Platform, title: str, imported: Sequence[str]) -> tuple[str, float | None]:
    """The one header with that title, and the points that it names."""
    found = []
    for header in imported:
        if parts := platform.header_pattern.fullmatch(header):
            # Moodle puts the kind of activity first, as in "Assignment: Week 1".
            bare = parts["title"].partition(": ")[2] if isinstance(platform, Moodle) else ""
            if _plain(title) in (_plain(parts["title"]), _plain(bare)):
                found.append((header, _number(parts.groupdict().get("points") or "")))
    return found[0] if len(found) == 1 else ("", None)


def _number(text: str) -> float | None:
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return None


def _plain(title: str) -> str:
    return " ".join(folded(title).split())


def _names(people: Iterable[Person]) -> list[str]:
    users = (person.enrolment.user for person in people)
    return [
        f"{user.get_full_name()} ({user.username})" if user.get_full_name() else user.username
        for user in users
    ]
