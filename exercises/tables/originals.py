"""What a file says about a cell that the cell's text does not."""

import re
from contextlib import suppress
from functools import lru_cache

from exercises.tables.archives import Archive
from exercises.tables.errors import TableError
from exercises.tables.formats import Format, format_of
from exercises.tables.labels import is_unit
from exercises.tables.records import records, text_source
from exercises.tables.workbook import sheets

_POINT_IN_DOUBT = re.compile(r"-?[1-9][0-9]{0,2}\.[0-9]{3}")
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|([^\x00-\x7f])')


class Original:
    """Of a file that `read_rows` has read."""

    def __init__(self, content: bytes, *, header_line: int) -> None:
        is_workbook = format_of(content) is Format.ZIP
        self._sheet = next(sheets(Archive(content)))[0] if is_workbook else None
        self._rows = {line: row for row, line in enumerate(self._sheet.lines.tolist())} if self._sheet else {}
        self._overlong = set() if is_workbook else _longer_than_header(content, header_line)

    def has_extra_commas(self, line: int) -> bool:
        """An empty last cell hides that the others have moved along."""
        return line in self._overlong

    def text(self, cell: str, line: int, column: int) -> str:
        """As `value`, with a zero added to a number that could be misread."""
        value = self.value(cell, line, column)
        return value if isinstance(value, str) else f"{value:.4f}"

    def value(self, cell: str, line: int, column: int) -> str | float:
        """A workbook's 1.776 is no Italian 1776, and its format may show a unit."""
        sheet, row = self._sheet, self._rows.get(line)
        if sheet is None or row is None or column >= sheet.codes.shape[1]:
            return cell
        if (style := int(sheet.codes[row, column])) < 0:
            return cell
        number, unit = cell.removesuffix("%"), "%" * cell.endswith("%")
        if not unit and (shown := _unit_in(sheet.formats.code(style))):
            number, unit = f"{sheet.values[row, column]:.15g}", f" {shown}"
        if not _POINT_IN_DOUBT.fullmatch(number):
            return number + unit
        return f"{number}0{unit}" if unit else float(number)


@lru_cache(maxsize=256)
def _unit_in(number_format: str) -> str:
    words = "".join(map("".join, _LITERAL.findall(number_format.partition(";")[0]))).strip()
    return words if words and is_unit(words) else ""


def _longer_than_header(content: bytes, header_line: int) -> set[int]:
    """The lines with more commas than the header, if commas separate its cells."""
    lines = text_source(content).text.split("\n")
    if "," in lines[header_line - 1] and not re.search(r"[;\t|]", lines[header_line - 1]):
        with suppress(TableError):
            widths = {line: len(cells) for line, cells in records(lines, ",")}
            return {line for line, width in widths.items() if width > widths.get(header_line, width)}
    return set()
