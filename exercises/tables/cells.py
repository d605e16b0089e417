"""The number in a cell, and what its spelling shows about the decimal mark."""

import re
from collections.abc import Sequence
from math import nan

import numpy as np
import orjson
from numpy.typing import NDArray

from exercises.quantities.errors import excerpt
from exercises.tables import messages
from exercises.tables.columns import Floats
from exercises.tables.errors import TableError

Kinds = NDArray[np.uint8]

# From MISSING on, a cell belongs in a column of numbers. POINT and COMMA prove the decimal mark.
# The last two are like 1.234 and 1,234: their value takes the mark as a decimal one, until that is settled.
EMPTY, COMMENT, TEXT, MISSING, NUMBER, POINT, COMMA, MAYBE_POINT, MAYBE_COMMA = range(9)

_PROVEN = {".": POINT, ",": COMMA}
_MAYBE = {".": MAYBE_POINT, ",": MAYBE_COMMA}
_LONGEST = 400
_PIECE = 24
_FULL_WIDTH = {0xFEE0 + code: code for code in range(ord("!"), ord("~"))}
_TO_ASCII = _FULL_WIDTH | str.maketrans("−–‐‑\u00a0\u202f\u2009’", "----   '", "\u200b\u200e\u200f\ufeff")
_PLAIN = re.compile(
    r"([-+]?)(?=[.,]?[0-9])([0-9]*)(?:(\.|,(?=[0-9]))([0-9]*))?"
    r"(?:(?:[eEdD]| ?[×x*·] ?10\^)([-+]?[0-9]+)|(?<=\.[0-9]{4})([-+][0-9]{3}))?"
)
_GROUPED = re.compile(r"([-+]?[1-9][0-9]{0,2}([ '.,])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)([.,])([0-9]+))?")
_MISSING = re.compile(
    r"[-+]?(?:nan(?:\(ind\))?|1\.#(?:ind|qnan)0*)|n[/.]?[ad]\.?|<na>|null|none|missing|--?|—"
    r"|#(?:n/[ad]|n\.d\.|nv|(?:div/0|value|valore|num|ref|rif|null|nullo)!|nome\?|name\?)",
    re.IGNORECASE,
)
_INFINITE = re.compile(r"[-+]?(?:inf(?:inity)?|∞|1\.#inf0*)", re.IGNORECASE)
_COMPLEX = re.compile(r"\(?(?:[-+]?[0-9.,]+(?:e[-+]?[0-9]+)? ?[-+] ?|[-+])?[0-9.,]+(?:e[-+]?[0-9]+)?[ij]\)?")
# In cells joined by semicolons: a point that cannot be a thousands mark.
_DECIMAL_POINT = re.compile(rb"\.(?:(?![0-9]{3}(?:[; ]|$))|(?<=[0-9]{4}\.)|(?<![0-9]\.)|(?<=[^0-9]0\.))")


def read_cell(cell: str) -> tuple[float, int]:
    """A cell's value and kind.

    >>> read_cell("−1.234,5") == (-1234.5, COMMA), read_cell("1.234") == (1.234, MAYBE_POINT)
    (True, True)
    """
    cell = (cell if cell.isascii() else cell.translate(_TO_ASCII)).strip()
    if not cell or len(cell) > _LONGEST:
        return nan, TEXT if cell else EMPTY
    # Most words are told at once from Inf, missing and NaN.
    if cell[0].isalpha() and cell[0] not in "iImMnN":
        return nan, TEXT
    # The two ways of making a spreadsheet keep a number as text.
    cell = cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell.removeprefix("'")
    if match := _PLAIN.fullmatch(cell):
        sign, whole, mark, decimals, exponent, bare_exponent = match.groups("")
        value = float(f"{sign}{whole}.{decimals}e{exponent or bare_exponent or 0}")
        unsure = len(decimals) == 3 and 0 < len(whole) <= 3 and whole[0] != "0" and not exponent
        return value, (_MAYBE if unsure else _PROVEN).get(mark, NUMBER)
    if match := _GROUPED.fullmatch(cell):
        whole, gap, mark, decimals = match.groups("")
        kind = _PROVEN.get(mark) or {".": COMMA, ",": POINT}.get(gap, NUMBER)
        return float(f"{whole.replace(gap, '')}.{decimals}"), kind
    if _INFINITE.fullmatch(cell):
        return np.inf, NUMBER
    return nan, MISSING if _MISSING.fullmatch(cell) else TEXT


def is_value(cell: str) -> bool:
    return read_cell(cell)[1] >= MISSING


def is_comment(cell: str) -> bool:
    """Whether a line that starts with this cell is a comment. #N/A is a value."""
    return cell.lstrip().startswith(("#", "%", "//")) and not is_value(cell)


def read_cells(cells: Sequence[str]) -> tuple[Floats, Kinds]:
    """The values and kinds of a stretch of one column. Odd cells slow down only their neighbours."""
    if (plain := _read_plain(cells)) is not None:
        return plain
    values, kinds = np.empty(len(cells)), np.empty(len(cells), np.uint8)
    for start in range(0, len(cells), _PIECE):
        part = slice(start, start + _PIECE)
        values[part], kinds[part] = _read_plain(cells[part]) or zip(*map(read_cell, cells[part]), strict=True)
    return values, kinds


def _read_plain(cells: Sequence[str]) -> tuple[Floats, Kinds] | None:
    """All at once, if the cells are ordinary numbers with one mark. One proof of the mark speaks for all."""
    joined = ";".join(["", *cells]).encode(errors="replace")
    if joined.translate(None, b"0123456789.,-+eE ;") or joined.count(b";") != len(cells):
        return None
    mark = "," if b"," in joined else "."
    if mark == "," and (b"." in joined or re.search(rb",(?![0-9])", joined)):
        return None
    joined = joined.replace(b",", b".")
    if (values := _floats(joined[1:], len(cells))) is None:
        return None
    kinds = np.full(len(cells), NUMBER, np.uint8)
    kinds[np.isnan(values)] = EMPTY
    if b"." not in joined:
        return values, kinds
    if proof := _DECIMAL_POINT.search(joined):
        kinds[joined.count(b";", 1, proof.start())] = _PROVEN[mark]
    elif re.search(rb"0(?<=[-+; ]0)[0-9]", joined):
        return None
    else:
        kinds[[mark in cell for cell in cells]] = _MAYBE[mark]
    return values, kinds


def _floats(joined: bytes, count: int) -> Floats | None:
    try:
        # Several times as fast as float(), and rounded the same. JSON has no .5, +1 or empty cell.
        return np.fromiter(orjson.loads(b"[%b]" % joined.replace(b";", b",")), np.float64, count)
    except ValueError:
        try:
            return np.array([float(cell or "nan") for cell in joined.split(b";")])
        except ValueError:
            return None


def not_a_number(cell: str, line: int) -> TableError:
    """The refusal of a cell, with the likeliest cause."""
    cell = cell.strip()
    message = messages.NOT_A_NUMBER
    if cell in ("...", "..", "…", "⋮"):
        message = messages.SHORTENED
    elif cell.startswith("=") and cell != "=":
        message = messages.FORMULA
    elif _COMPLEX.fullmatch(cell[:_LONGEST]):
        message = messages.COMPLEX_CELL
    return TableError(message.fill(line=line, text=excerpt(cell)))
