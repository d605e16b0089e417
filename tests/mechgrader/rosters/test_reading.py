import json
import subprocess
import sys

import pytest

from exercises.tables.errors import TableError
from mechgrader.cli.main import main
from mechgrader.rosters.reading.roster import Corrections, read_roster

ZOE = {"first_name": "Zoë Due", "last_name": "De Prova", "student_id": "00420"}
EMAIL, USERNAME = {"email": "z@example.edu"}, {"username": "z420"}
CANVAS = (
    "Student,ID,SIS User ID,SIS Login ID,Section,Email quiz (77),Current Score\n"
    ",,,,,Manual Posting,\n    Points Possible,,,,,10.00,(read only)\n"
    '"De Prova, Zoë Due",5,00420,z420,A,7,70\n"Student, Test",6,,0a1b2c,A,,\n'
)
BLACKBOARD = (
    "Cognome\tNome\tNome utente\tID studente\tUltimo accesso\tDisponibilità\tUno [Total Pts: 10 Score] |91\n"
    "De Prova\tZoë Due\tz420\t00420\t\tSì\t\nX\tPreview\tx_previewuser\t\t\tSì\t\n"
)
MOODLE = (
    "Nome,Cognome,Codice identificativo,Istituzione,Indirizzo email,Compito: Uno (Reale)\n"
    "Zoë Due,De Prova,00420,,z@example.edu,-\n"
)
LISTS = [
    (CANVAS, USERNAME),
    (BLACKBOARD, USERNAME),
    (MOODLE, EMAIL),
    ("First name,Surname,ID number,Email address\nZoë Due,De Prova,00420,z@example.edu", EMAIL),
    ("Corso;Meccanica\nDocente;Nome\n\n#;N° matr.;Cognome e nome\n1;00420;De Prova Zoë Due\nTotale: 1;;", {}),
    ("Name,Student No.,E-mail\nZoë Due De Prova,00420,mailto:z@example.edu", EMAIL),
    ("Name,Surname,ID\nZoë Due,De Prova,'00420\nName,Surname,ID\n", {}),
    (
        "Nominativo;Matr.;Email personale;Email ateneo\nDe Prova Zoë Due;00420;p@example.org;z@example.edu",
        EMAIL,
    ),
    ("00420;De Prova;Zoe\u0308\u00a0Due;z@example.edu;z420", EMAIL | USERNAME),
    ('Class list\nz420,"De Prova, Zoë Due",00420', USERNAME),
    ("Nachname;Vorname;Nummer\nDe Prova;Zoë Due;00420", {}),
]


def read(text, **corrections):
    return read_roster(text.encode(), Corrections(**corrections))


def details(roster):
    assert roster.faults == []
    return [{k: v for k, v in person.details.items() if v and k != "section"} for person in roster.people]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize(("text", "more"), LISTS)
def test_every_kind_of_list_gives_the_same_person(text, more, encoding):
    assert details(read_roster(text.replace("\n", "\r\n").encode(encoding))) == [ZOE | more]


def test_a_workbook_keeps_the_zeros_of_its_format(tmp_path):
    import openpyxl

    book = openpyxl.Workbook()
    for row in (["Elenco"], [], [None, "Matricola", "Cognome", "Nome"], [None, 420, "De Prova", "Zoë Due"]):
        book.active.append(row)
    book.active["B4"].number_format = "00000"
    book.save(tmp_path / "list.xlsx")
    assert details(read_roster((tmp_path / "list.xlsx").read_bytes())) == [ZOE]


@pytest.mark.parametrize(
    ("text", "ids", "items"),
    [
        (
            CANVAS,
            {"canvas": {"ID": "5", "SIS User ID": "00420", "SIS Login ID": "z420", "Section": "A"}},
            ["Email quiz (77)"],
        ),
        (
            BLACKBOARD,
            {"blackboard": {"Username": "z420", "Student ID": "00420"}},
            ["Uno [Total Pts: 10 Score] |91"],
        ),
        (
            MOODLE,
            {"moodle": {"ID number": "00420", "Email address": "z@example.edu"}},
            ["Compito: Uno (Reale)"],
        ),
        ("Matricola;Cognome;Voto (30)\n1;Prova;", {}, []),
    ],
)
def test_a_platforms_identifiers_have_their_english_names(text, ids, items):
    roster = read(text)
    assert (roster.people[0].platform_ids, roster.grade_items) == (ids, items)


def test_without_a_header_the_addresses_tell_the_first_name_from_the_last():
    roster = read("Uno,Prova,uno.prova@example.edu\nDue,Esempio,due.esempio@example.edu")
    assert [person.last_name for person in roster.people] == ["Prova", "Esempio"]
    assert "Check them" in roster.notes[0].en


@pytest.mark.parametrize("name", ["Fine", "Media", "Null", "Student", "Nome", "Total"])
def test_a_surname_is_not_taken_for_a_footer_or_a_header(name):
    assert read(f"Cognome;Matricola\n{name};1234").people[0].last_name == name
    assert read(f"{name};Uno;1234\nProva;Due;1235").people[0].last_name == name


def test_every_bad_row_is_listed_with_its_cause():
    rows = {
        "A,One,a@example.edu,1": None,
        "B,Two,b at example.edu,2": "not an email address",
        "C,Three,A@example.edu,3": "same email as line 2",
        "D,Four,d@example.edu,1.2E+09": "rounded",
        "E,Five,,": "no username, email or student number",
        ",,f@example.edu,6": "no name",
        "G,Seven, Jr,g@example.edu,7": "more cells",
        f"{'H' * 151},Eight,h@example.edu,8": "longer than 150",
        "I,#REF!,i@example.edu,9": "spreadsheet’s error",
        "J\ufffd,Ten,j@example.edu,10": "damaged",
        "K,Eleven,k@example.edu,001": "same student number as line 2",
    }
    roster = read("First name,Last name,Email,Student ID\n" + "\n".join(rows))
    assert [fault.line for fault in roster.faults] == list(range(3, 13))
    for fault, cause in zip(roster.faults, list(rows.values())[1:], strict=True):
        assert cause in fault.cause.en


def test_a_row_that_is_there_twice_is_one_person():
    assert len(details(read("Name,Email,Group\nA B,a@example.edu,1\nA B,a@example.edu,2"))) == 1


def test_the_layout_can_be_corrected():
    text = "Name,Surname,Code\nDe Prova,Zoë Due,00420"
    assert details(read(text, columns={"first_name": 2, "last_name": 1, "student_id": 3})) == [ZOE]
    assert details(read("Name,ID\nDe Prova Zoë Due,00420", surname_first=True)) == [ZOE]
    assert len(read("Nome,Cognome\nUno,Prova", header_line=0).people) == 2


@pytest.mark.parametrize(
    ("data", "corrections", "cause"),
    [
        pytest.param(b"x" * 10_000_001, {}, "at most 10 MB", id="large"),
        pytest.param(b"a,b\n" * 20_001, {}, "at most 20000 rows", id="long"),
        (b"%PDF-1.7", {}, "PDF"),
        (b"Name,ID\nA,1", {"columns": {"email": 3}}, "no column 3"),
        (b"Name,ID\nA,1", {"header_line": 9}, "Line 9"),
    ],
)
def test_what_cannot_be_read_is_refused(data, corrections, cause):
    with pytest.raises(TableError, match=cause):
        read_roster(data, Corrections(**corrections))


def test_the_command_needs_no_django(tmp_path):
    (tmp_path / "list.csv").write_bytes(MOODLE.encode("cp1252"))
    code = "import sys; from mechgrader.cli.main import main; main(); assert 'django' not in sys.modules"
    arguments = [sys.executable, "-c", code, "roster", "check", tmp_path / "list.csv", "--json"]
    done = subprocess.run(arguments, capture_output=True, check=True)
    assert json.loads(done.stdout) == {"students": [ZOE | EMAIL | {"username": "", "section": ""}]}


def test_the_command_fails_with_every_bad_row(tmp_path, capsys):
    (tmp_path / "list.csv").write_text("Name,Email\nA B,one\nC D,two")
    assert main(["roster", "check", str(tmp_path / "list.csv"), "--json"]) == 1
    assert [fault["line"] for fault in json.loads(capsys.readouterr().out)["faults"]] == [2, 3]
