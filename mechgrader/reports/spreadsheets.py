"""Rows as a CSV or xlsx file. Text stays text: no spreadsheet takes it for a formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal

from exercises.language import Language

Value = str | int | float | Decimal | None

CSV_TYPE = "text/csv; charset=utf-8"
XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

# A program that expects another separator starts a new cell at any of these, in spite of quotes.
_FORMULA_START = re.compile(r"""(^|[,;\t\n])(?=[\s"]*[=+\-@＝＋－＠])""")
_UNSTORABLE = re.compile("[\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_CONTROL_PICTURES = {code: 0x2400 + code for code in range(32) if chr(code) not in "\t\n"}
# In a workbook, _x0041_ stands for A.
_WORKBOOK_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")
_NOT_IN_SHEET_NAMES = re.compile(r"[\\/*?:\[\]'\s]+")
_LONGEST_SHEET_NAME = 31
_WIDEST_COLUMN = 40


def csv_file(rows: Iterable[Sequence[Value]], language: Language = "en", *, bom: bool = True) -> bytes:
    r"""UTF-8, which Excel knows by the `bom`. Italian has semicolons and decimal commas.

    >>> csv_file([["007", "=1+1", -2.5, None]], "it", bom=False)
    b"007;'=1+1;-2,5;\r\n"
    """
    separator, point = (";", ",") if language == "it" else (",", ".")

    def written(value: Value) -> str:
        if isinstance(value, str):
            return csv_text(value)
        return "" if value is None else plain_number(value).replace(".", point)

    file = io.StringIO()
    csv.writer(file, delimiter=separator).writerows(map(written, row) for row in rows)
    return file.getvalue().encode("utf-8-sig" if bom else "utf-8")


def csv_text(text: str) -> str:
    """The text as a CSV file holds it: with an apostrophe before whatever could start a formula."""
    return text if text == "-" else _FORMULA_START.sub(r"\1'", _printable(text))


def plain_number(number: float | Decimal) -> str:
    """
    >>> plain_number(10.0), plain_number(Decimal("7.50")), plain_number(2e-7)
    ('10', '7.5', '0.0000002')
    """
    return format(Decimal(str(number)).normalize() + 0, "f")


def xlsx_file(rows: Sequence[Sequence[Value]], *, title: str = "", headers: int = 1) -> bytes:
    """One sheet, whose first `headers` rows are bold and stay in view."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet(_sheet_name(title))
    for column, width in enumerate(_widths(rows[headers:] or rows), start=1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    if headers:
        sheet.freeze_panes = f"A{headers + 1}"

    def cell(value: Value, is_header: bool) -> object:
        if not isinstance(value, str):
            return value
        made = WriteOnlyCell(sheet, _WORKBOOK_ESCAPE.sub("_x005F_", _printable(value)))
        # The type keeps it text when the file is opened, and the format when the cell is edited.
        made.data_type, made.number_format = "s", "@"
        if is_header:
            made.font, made.alignment = Font(bold=True), Alignment(wrap_text=True, vertical="top")
        return made

    for number, row in enumerate(rows):
        sheet.append([cell(value, number < headers) for value in row])
    file = io.BytesIO()
    workbook.save(file)
    return file.getvalue()


def _printable(text: str) -> str:
    """Tabs and line breaks stay. Other control characters become their pictures, such as ␛."""
    if text.isprintable():
        return text
    return _UNSTORABLE.sub("\ufffd", text.replace("\r\n", "\n").translate(_CONTROL_PICTURES))


def _sheet_name(title: str) -> str:
    name = _NOT_IN_SHEET_NAMES.sub(" ", _printable(title)).strip()
    # Excel counts in UTF-16, and keeps the name History for itself.
    name = name.encode("utf-16-le")[: 2 * _LONGEST_SHEET_NAME].decode("utf-16-le", "ignore").strip()
    return name if name.lower() not in ("", "history") else "Sheet1"


def _widths(rows: Sequence[Sequence[Value]]) -> list[int]:
    widths = [16] * max(map(len, rows), default=0)
    for row in rows:
        for column, value in enumerate(row):
            if isinstance(value, str):
                widths[column] = max(widths[column], min(len(value) + 2, _WIDEST_COLUMN))
    return widths
