"""A class list."""

from exercises.tables.errors import TableError
from mechgrader.rosters.reading.person import LONGEST as LONGEST_DETAIL
from mechgrader.rosters.reading.roster import Corrections, read_roster
from tests.fuzzing.targets.common import ODD_LETTERS, check_message

LONGEST, SHORT_RUN = 800, 1500
WORDS = [
    *("Name", "Surname", "Cognome e nome", "Matricola", "Email address", "Username", "Section", "ID number"),
    *("Points Possible", "Student, Test", "_previewuser", "Total: 2", "n/a", "#REF!", "1.2E+07", "007.0"),
    *("@example.edu", "mailto:", "<", ">", "'", '"', ", ", " de ", "Jr.", "\r\n", "\t", "  ", *ODD_LETTERS),
]


def seeds():
    texts = [
        "List\nMatricola;Cognome e nome;Email\n007;DI PROVA Uno;s1@example.edu\n8;Prova Due;\n2 iscritti\n",
        'Student,ID,SIS User ID,SIS Login ID,Section\n  Points Possible,,,,\n"One, Student",1,007,s1,A\n',
        "First name,Last name,ID number,Institution,Department,Email address\nA,B,1,,,s1@example.edu\n",
        "Last Name\tFirst Name\tUsername\tStudent ID\tLast Access\tAvailability\nB\tA\ts1\t1\t\tYes\n",
        "Student One <s1@example.edu>\nStudent Two <s2@example.edu>\n",
        "100001  Student One  s1\n100002  Student Two  s2\n",
    ]
    return [text.encode() for text in texts]


def check(data):
    _check(data, None)
    _check(
        data, Corrections(len(data) % 3, {"full_name": 1, "student_id": len(data) % 4}, len(data) % 2 == 0)
    )


def _check(data, corrections):
    try:
        roster = read_roster(data, corrections)
    except TableError as error:
        return check_message(error.message)
    assert roster.people or roster.faults
    for message in (*roster.notes, *(fault.message for fault in roster.faults)):
        check_message(message)
    # Everybody who is let in fits the database, has a name of some kind, and is there once.
    for person in roster.people:
        assert person.label
        assert person.line in roster.rows.lines
        for name, value in person.details.items():
            assert len(value) <= LONGEST_DETAIL[name]
            assert b"\0" not in value.encode()
    identifiers = [pair for person in roster.people for pair in person.identifiers.items()]
    assert len(set(identifiers)) == len(identifiers)
