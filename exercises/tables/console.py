"""Arrays as MATLAB, Octave and Python print them, pasted as text."""

import re
from array import array
from dataclasses import dataclass, field

import numpy as np

from exercises.language import Text
from exercises.tables import limits, messages
from exercises.tables.cells import MISSING, not_a_number, read_cell
from exercises.tables.columns import Floats, Numbers
from exercises.tables.errors import TableError
from exercises.tables.variables import Variable, numbers_of

# As the command window, Octave and the Live Editor write it. Copying can flatten the last one's 10³ to 103.
_SCALE = re.compile(
    r"(1\.0*e[-+][0-9]{1,3}) ?\*|Common scale factor is (\S{1,20})|10\^?([-−⁻]?[0-9⁰¹²³⁴-⁹]{1,3}) ?×"
)
_EXPONENT = str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789")
_PAGE = re.compile(r"Columns? ([0-9]{1,9})(?: (?:through|to|and) [0-9]+)?:?")
_NAME = re.compile(r"([A-Za-z_][\w.]{0,80}) ?=(?: +[0-9]+×[0-9]+(?: \w+)?)?")
_SCALAR = re.compile(r"[A-Za-z_][\w.]{0,80} ?= ?[^\s\[]+")
_LITERAL = re.compile(
    r"(?:([A-Za-z_][\w.]{0,80}) ?= ?)?(?:(?:np\.|numpy\.)?array\()?\[(?=[\s\[(]*(?:[-+.\d]|np\.|$))"
)
_IGNORED = re.compile(r"K?>>|[%#]|(?:In |Out) ?\[|[0-9]+×[0-9]+ [\w ]+$")
_WRAPPER = re.compile(r"np\.(?:float|int)[0-9]+\(([^()]*)\)")
_MARKS = re.compile(rf"^[^\S\n]*+(?:{_SCALE.pattern}|{_PAGE.pattern})[^\S\n]*+$", re.MULTILINE)
_SIGNS = re.compile(r"= *(?:[0-9]+×[0-9]+.{0,20})?$|\[[\s\[(]*(?:[-+.\d]|np\.)", re.MULTILINE)
_BRACKETED_ROW = re.compile(r"^ *[\[(]([^\[\]()\n]*)[\])],? *$", re.MULTILINE)
_NEXT_LIST = re.compile(r" \[ *[-+]?\.?\d")  # as print(x, y) writes it
_HEAD = 2_000
_LEAST_ROWS = 4
_LONGEST_NUMBER = 30


@dataclass(slots=True)
class _Page:
    """Rows of one width. MATLAB prints a wide matrix as several, a few columns at a time."""

    values: "array[float]" = field(default_factory=lambda: array("d"))
    lines: list[int] = field(default_factory=list)

    def matrix(self) -> Floats:
        return np.array(self.values).reshape(len(self.lines), -1)


@dataclass(slots=True)
class _Printed:
    name: str
    scale: float = 1.0
    pages: list[_Page] = field(default_factory=list)

    def variable(self) -> Variable:
        pages = [page for page in self.pages if page.lines]
        if not pages:
            return Variable(self.name)
        for page in pages:
            if len(page.lines) != len(pages[0].lines):
                found, usual = len(page.lines), len(pages[0].lines)
                raise TableError(messages.PAGES.fill(line=page.lines[0], found=found, usual=usual))
        with np.errstate(all="ignore"):
            values = np.hstack([page.matrix() for page in pages]) * self.scale
        return Variable("" if self.name == "ans" else self.name, values, lines=np.array(pages[0].lines))


class _NotPrinted(TableError):
    """A line that no console prints, so the text may be an ordinary table after all."""


def without_row_brackets(text: str) -> str:
    """Printed in a loop, each row of a table has brackets of its own."""
    if not text[:_HEAD].lstrip().startswith(("[", "(")) or text.count("\n") > limits.MOST_PRINTED:
        return text
    bare, rows = _BRACKETED_ROW.subn(r"\1", _WRAPPER.sub(r"\1", text))
    # A few long lists are the columns.
    is_table = rows >= _LEAST_ROWS and not any(bracket in bare for bracket in "[]()")
    return bare if is_table else text


def printed_numbers(text: str) -> Numbers | None:
    """None if the text is not such output. With a scale factor or pages of columns, it has to be."""
    certain = any(sign in text for sign in ("*", "×", "Column", "Common")) and bool(_MARKS.search(text))
    if not certain and not _SIGNS.search(text[:_HEAD].rpartition("\n")[0] or text[:_HEAD]):
        return None
    reader = _Reader(certain)
    try:
        for number, line in enumerate(text.split("\n"), 1):
            reader.read(number, line.strip())
    except _NotPrinted as error:
        if certain:
            raise TableError(error.message) from None
        return None
    if reader.depth:
        raise TableError(messages.OPEN_BRACKET.fill(line=text.rstrip().count("\n") + 1))
    return numbers_of([printed.variable() for printed in reader.printed]).after(reader.notes)


class _Reader:
    def __init__(self, certain: bool) -> None:
        self.printed: list[_Printed] = []
        self.notes: list[Text] = []
        self._certain = certain
        self._pieces = 0
        self._takes_rows = False
        # Within brackets: how deep, and the row so far. A row of NumPy's can run over several lines.
        self.depth = 0
        self._row: list[str] = []

    def read(self, number: int, line: str) -> None:
        if not line or _IGNORED.match(line):
            return
        self._count(len(line) // _LONGEST_NUMBER + 1)
        if self.depth:
            self._read_bracketed(number, line)
        elif match := _LITERAL.match(line):
            self._start(match[1] or "")
            self._takes_rows = False
            self._read_bracketed(number, line[match.end() - 1 :])
        elif match := _NAME.fullmatch(line):
            self._start(match[1])
        elif match := _SCALE.fullmatch(line):
            self._scale(number, match[1] or match[2] or f"1e{match[3].translate(_EXPONENT)}")
        elif match := _PAGE.fullmatch(line):
            if not self._takes_rows or (match[1] == "1" and self.printed[-1].pages[-1].lines):
                self._start("")
            self.printed[-1].pages.append(_Page())
        elif not _SCALAR.fullmatch(line):
            self._read_row(number, line)

    def _count(self, pieces: int) -> None:
        self._pieces += pieces
        if self._pieces > limits.MOST_PRINTED:
            # Bare rows under a name can still be read as an ordinary table.
            bare = self._takes_rows and len(self.printed) == 1
            raise (_NotPrinted if bare or not self.printed else TableError)(messages.TOO_MUCH_PRINTED)

    def _start(self, name: str) -> None:
        if len(self.printed) >= limits.MOST_PARTS:
            raise limits.too_many_parts()
        self.printed.append(_Printed(name, pages=[_Page()]))
        self._takes_rows = True

    def _scale(self, number: int, factor: str) -> None:
        if not self._takes_rows or self.printed[-1].pages[-1].lines:
            self._start("")
        self.printed[-1].scale, kind = read_cell(factor)
        if kind < MISSING:
            raise not_a_number(factor, number)
        self.notes = [*self.notes[:5], messages.SCALED.fill(factor=factor, line=number)]

    def _read_row(self, number: int, line: str) -> None:
        cells = line.split()
        if not self._takes_rows:
            if not self._certain:
                raise _NotPrinted(not_a_number(cells[0], number).message)
            if read_cell(cells[0])[1] < MISSING:
                return
            self._start("")
        if line.endswith(("i", "j")) and len(cells) > 2 and cells[-2] in "+-":
            raise not_a_number(" ".join(cells[-3:]), number)
        if "," in line:
            raise _NotPrinted(not_a_number(line, number).message)
        self._add(number, cells, _NotPrinted)

    def _read_bracketed(self, number: int, line: str) -> None:
        # MATLAB continues a line with three dots; NumPy leaves values out with them.
        continued = line.endswith(" ...") and self.depth <= 1
        line = _WRAPPER.sub(r"\1", line.removesuffix(" ...") if continued else line)
        for match in re.finditer(r"[\[\]();]|[^\[\]();]+", line):
            piece = match[0]
            self._count(1)
            if piece in "[(":
                self.depth += 1
            elif piece in "]);":
                self._end_row(number)
                self.depth -= piece != ";"
                if not self.depth and _NEXT_LIST.match(line, match.end()):
                    self._start("")
                    self._takes_rows = False
                elif not self.depth:
                    return self._after_brackets(number, line[match.end() :])
            else:
                self._row += piece.replace(",", " ").split()
                limits.check_room(1, len(self._row))
                if "..." in piece:
                    raise not_a_number("...", number)
        # A line ends a row in MATLAB, whose arrays have names. NumPy only wraps a long vector.
        if self.depth == 1 and self.printed[-1].name and not continued and not line.endswith(","):
            self._end_row(number)
        return None

    def _after_brackets(self, number: int, rest: str) -> None:
        if not re.fullmatch(r"(?:, (?:dtype|shape)=.{1,60})?\)?'?[;,]? *(?:[%#].*)?", rest):
            raise _NotPrinted(not_a_number(rest, number).message)

    def _end_row(self, number: int) -> None:
        if self._row:
            self._add(number, self._row, TableError)
            self._row = []

    def _add(self, number: int, cells: list[str], error: type[TableError]) -> None:
        page = self.printed[-1].pages[-1]
        self._count(len(cells))
        usual = len(page.values) // len(page.lines) if page.lines else len(cells)
        for cell in cells:
            value, kind = read_cell(cell)
            if kind < MISSING:
                raise error(not_a_number(cell, number).message)
            page.values.append(value)
        if len(cells) != usual:
            raise error(messages.RAGGED.fill(line=number, found=len(cells), usual=usual))
        page.lines.append(number)
