"""Doing coursework, and reading tables from pages and files without the product's help."""

import csv
import io
import re
import zipfile
from html.parser import HTMLParser
from xml.etree import ElementTree

from django.urls import reverse
from django.utils import timezone

from mechgrader.coursework.queries import own_problems
from mechgrader.coursework.submitting import submit
from tests.support.coursework import right_answers

_SHEET = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"


def problem_of(student, problem_set, position=1):
    return own_problems(student).get(item__problem_set=problem_set, item__position=position)


def answer(student, problem_set, position, *, right):
    """Submit the first few answers, all of them right."""
    problem = problem_of(student, problem_set, position)
    return submit(problem=problem, answers=dict(list(right_answers(problem).items())[:right]))


def drop(course, student):
    course.enrolments.filter(user=student).update(dropped_at=timezone.now())


class _Table(HTMLParser):
    def __init__(self):
        super().__init__()
        self.rows, self.in_body, self.in_cell = [], False, False

    def handle_starttag(self, tag, attrs):
        self.in_body |= tag == "tbody"
        if self.in_body and tag == "tr":
            self.rows.append([])
        elif self.in_body and tag in ("td", "th"):
            self.rows[-1].append("")
            self.in_cell = True

    def handle_endtag(self, tag):
        self.in_cell &= tag not in ("td", "th")

    def handle_data(self, data):
        if self.in_cell:
            self.rows[-1][-1] = " ".join(f"{self.rows[-1][-1]} {data}".split())


def table_at(client, route, pk, **query):
    """The words in each cell of the table's body."""
    response = client.get(reverse(route, args=[pk]), query)
    assert response.status_code == 200
    table = _Table()
    table.feed(response.content.decode())
    return table.rows


def csv_rows(content, delimiter=",", encoding="utf-8-sig"):
    return list(csv.reader(io.StringIO(content.decode(encoding), newline=""), delimiter=delimiter))


def xlsx_rows(content):
    """Straight from the XML, as ECMA-376 has it: text as str, numbers as float. A formula fails."""
    sheet = ElementTree.fromstring(zipfile.ZipFile(io.BytesIO(content)).read("xl/worksheets/sheet1.xml"))
    rows = []
    for row in sheet.iter(f"{_SHEET}row"):
        cells = {ord(cell.get("r")[0]) - ord("A"): _xlsx_value(cell) for cell in row}
        rows.append([cells.get(column) for column in range(max(cells) + 1)])
    return rows


def _xlsx_value(cell):
    assert cell.find(f"{_SHEET}f") is None
    text = "".join(cell.itertext())
    if cell.get("t") == "inlineStr":
        return re.sub("_x([0-9A-Fa-f]{4})_", lambda code: chr(int(code[1], 16)), text)
    assert cell.get("t", "n") == "n"
    return float(text) if text else None
