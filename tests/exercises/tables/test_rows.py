"""Tables as text cells."""

import csv
import io
from datetime import date

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.tables.text import read_rows
from tests.exercises.tables.files import refusal, saved, xlsx

ROSTER = (
    ("ID", "Student", "Group"),
    ("000123", "D'Uno, Niccolò", "A;B"),
    ("004567", "Müller-Due, Zoë", ""),
    ("089000", 'Tre, "Università"', "C"),
)


def written(rows, **options):
    file = io.StringIO()
    csv.writer(file, **options).writerows(rows)
    return file.getvalue()


FORMS = {
    **{name: written(ROSTER).encode(name) for name in ("utf-8", "utf-8-sig", "cp1252", "mac-roman", "cp850")},
    "Blackboard": written(ROSTER, delimiter="\t", quoting=csv.QUOTE_ALL).encode("utf-16"),
    "semicolons": written(ROSTER, delimiter=";").encode(),
    "declared": ("sep=|\n" + written(ROSTER, delimiter="|")).encode(),
    "Mac line ends": written(ROSTER, lineterminator="\r").encode(),
    "empty rows and trailing separators": written(ROSTER, lineterminator=",,\n\n,,,\n").encode(),
    "padded": written([[f" {cell}\u00a0" for cell in row] for row in ROSTER]).encode(),
    "zeros guarded": written([(f'="{row[0]}"', *row[1:]) for row in ROSTER]).encode(),
    "fixed width": "".join("{:9}{:22}{}\n".format(*row) for row in ROSTER).encode(),
    "xlsx": xlsx(ROSTER),
    "xlsx, first sheet empty": xlsx([], ROSTER),
    "xlsx, CSV in one column": xlsx([[line] for line in written(ROSTER, delimiter=";").splitlines()]),
}


@pytest.mark.parametrize("form", FORMS)
def test_reads_as_the_clean_file(form):
    assert read_rows(FORMS[form]).cells == ROSTER


def test_a_row_has_the_line_on_which_it_starts():
    rows = read_rows(b'Class list, term 2\r\n\r\nID;Note\r\n1;"two\r\nlines"\r\n2;#3\r\n')
    assert rows.cells == (("Class list, term 2", ""), ("ID", "Note"), ("1", "two\nlines"), ("2", "#3"))
    assert rows.lines == (1, 3, 4, 6)


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("cp1252", "Åsa Søren Þór"),
        ("cp1252", "D’Uno ŠIMÈ’ n° Œuvre"),
        ("cp1250", "Łukasz Wałęsa"),
        ("cp1251", "Имя Фамилия"),
        ("cp1253", "Όνομα Επώνυμο"),
    ],
)
def test_code_pages(encoding, name):
    rows = read_rows(f"ID;Name\n1;{name}\n".encode(encoding))
    assert rows.cells[1][1] == name
    assert f"Windows-{encoding[2:]}" in rows.notes[0].en


def test_one_stray_byte_does_not_garble_utf_8():
    assert read_rows("Zoë;".encode() + b"Niccol\xf2").cells == (("Zoë", "Niccolò"),)


def test_a_single_column_stays_whole():
    assert read_rows(b"Email\na@example.edu\n").cells == (("Email",), ("a@example.edu",))
    names = (("Student",), ("Uno, A",), ("Due, B",))
    assert read_rows(xlsx(names)).cells == read_rows(written(names).encode()).cells == names


@pytest.mark.parametrize(
    ("value", "code", "shown"),
    [
        (12345, "General", "12345"),
        (12345.0, "0", "12345"),
        (123456789012345, "General", "123456789012345"),
        (0.1 + 0.2, "General", "0.3"),
        (1234, "000000", "001234"),
        (1234, '"S"000000', "S001234"),
        (1234, "000\\-000", "001-234"),
        (2.5, "0.00", "2.50"),
        (-1.776, "0.0", "-1.776"),
        (1234.5, "#,##0.00", "1234.50"),
        (0.31, "0%", "31%"),
        (date(2024, 2, 1), "dd/mm/yyyy", "2024-02-01"),
        (True, "General", "TRUE"),
        ("007", "@", "007"),
        ("a\nb", "General", "a\nb"),
    ],
)
def test_a_workbook_shows_its_numbers_as_excel_does(value, code, shown):
    assert read_rows(xlsx([["x", value]], formats={"B1": code})).cells == (("x", shown),)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b";;\n;;\n", "empty"),
        (xlsx([]), "empty"),
        (b'ID,Name\n1,"Uno\n2,Due\n', "Line 2 opens a quotation mark"),
        (b'ID,Name\n1,"Uno\n2,"Due"\n3,Tre\n', "Line 2 opens a quotation mark"),
        (saved(np.save, [1, 2]), "MATLAB or NumPy"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(data, cause):
    assert cause in refusal(data, read_rows)


@settings(deadline=None)
@given(
    st.lists(st.tuples(*[st.text('aè0 ,;"\n', max_size=8).map(str.strip)] * 3).filter(any), max_size=8),
    st.sampled_from(",;\t"),
    st.sampled_from(["utf-8", "utf-16"]),
)
def test_any_table_reads_back(rows, separator, encoding):
    rows = (("ID", "Name", "Note"), *rows)
    assert read_rows(written(rows, delimiter=separator).encode(encoding)).cells == rows
