import io
import re
import zipfile
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mechgrader.reports.spreadsheets import csv_file, xlsx_file
from tests.mechgrader.reports.steps import csv_rows, xlsx_rows

FORMULAS = ["=1+1", "+1", "-1", "@SUM(A1)", " =1", "＝1"]
PLAIN = ["007", "Zoë D’Esempio", "Anne-Marie", "a@example.org", 'say "so", then; go', "two\nlines", "-"]


@pytest.mark.parametrize(("language", "separator", "half"), [("en", ",", "0.5"), ("it", ";", "0,5")])
def test_csv_keeps_text_and_writes_numbers_for_the_language(language, separator, half):
    content = csv_file([PLAIN, [0.5, Decimal("100.00"), -3, None, -0.0]], language)
    assert content.startswith(b"\xef\xbb\xbf")
    assert csv_rows(content, separator) == [PLAIN, [half, "100", "-3", "", "0"]]


def test_csv_puts_an_apostrophe_before_a_formula():
    assert csv_rows(csv_file([FORMULAS])) == [[f"'{text}" for text in FORMULAS]]


@settings(deadline=None)
@given(st.text('=+-@,;"\t\r\n\0 a', max_size=8), st.sampled_from(["en", "it"]), st.sampled_from(",;\t"))
def test_no_csv_cell_is_a_formula_whichever_separator_the_reader_expects(text, language, separator):
    for row in csv_rows(csv_file([["first", f"{text}1", "last"]], language), separator):
        assert not [cell for cell in row if cell.lstrip().startswith(tuple("=+-@"))]


def test_a_workbook_keeps_text_as_it_is():
    texts = [*FORMULAS, *PLAIN, "#N/A", "1e5", "_x0041_", " padded "]
    assert xlsx_rows(xlsx_file([texts, [1, None, 2.5]])) == [texts, [1, None, 2.5]]


def test_control_characters_become_visible_text():
    rows, shown = [["a\0b\x1b", "c\rd", "\ud800\uffff"]], [["a␀b␛", "c␍d", "��"]]
    assert xlsx_rows(xlsx_file(rows)) == shown
    assert csv_rows(csv_file(rows)) == shown


@pytest.mark.parametrize(
    ("title", "name"),
    [("'A/B: [1]?'", "A B 1"), ("x" * 40, "x" * 31), ("History", "Sheet1"), ("*", "Sheet1")],
)
def test_any_title_gives_a_name_that_excel_allows(title, name):
    workbook = zipfile.ZipFile(io.BytesIO(xlsx_file([["a"]], title=title))).read("xl/workbook.xml").decode()
    assert re.search('<sheet [^>]*name="([^"]*)"', workbook)[1] == name
