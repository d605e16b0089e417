"""How large a table may be. Each limit is well above real use."""

from exercises.tables import messages
from exercises.tables.errors import TableError

MOST_BYTES = 50_000_000
MOST_ROWS = 1_000_000
MOST_COLUMNS = 1_000
MOST_CELLS = 5_000_000
# Excel's own limit.
MOST_CELL_LENGTH = 32_767
MOST_UNPACKED_BYTES = 200_000_000
# Files in an archive, or variables and their fields in a MATLAB file.
MOST_PARTS = 10_000
# Lines, numbers and brackets in a console's output, which is read piece by piece.
MOST_PRINTED = 500_000
# Numbers with a unit beside them, which are read twice. A recording of a minute has 900,000.
MOST_WITH_UNITS = 1_000_000
# In a workbook, apart from rows that hold only numbers. A cell takes four to six.
MOST_TAGS = 8_000_000
MOST_SHEETS_SEARCHED = 20
# Titles, headers and footers do not count as rows, but until they are found they need room.
SPARE_LINES = 1_000
SPARE_CELLS = 50_000


def check_size(rows: int, columns: int) -> None:
    """Refuse a finished table that is past a limit."""
    if rows > MOST_ROWS:
        raise too_many_rows()
    if columns > MOST_COLUMNS:
        raise TableError(messages.TOO_MANY_COLUMNS.fill(limit=messages.count(MOST_COLUMNS)))
    if rows * columns > MOST_CELLS:
        raise too_many_cells()


def check_room(rows: int, columns: int) -> None:
    """Refuse, before memory is taken, what cannot hold a table within the limits either way round."""
    if max(rows, columns) > MOST_ROWS + SPARE_LINES:
        raise too_many_rows()
    if rows * columns > MOST_CELLS + SPARE_CELLS:
        raise too_many_cells()


def too_many_rows() -> TableError:
    return TableError(messages.TOO_MANY_ROWS.fill(limit=messages.count(MOST_ROWS)))


def too_many_cells() -> TableError:
    return TableError(messages.TOO_MANY_CELLS.fill(limit=messages.count(MOST_CELLS)))


def too_much_unpacked() -> TableError:
    return TableError(messages.TOO_MUCH_UNPACKED.fill(limit=MOST_UNPACKED_BYTES // 10**6))


def too_many_parts() -> TableError:
    return TableError(messages.TOO_MANY_PARTS.fill(limit=messages.count(MOST_PARTS)))


def cell_too_long(line: int) -> TableError:
    return TableError(messages.CELL_TOO_LONG.fill(line=line, limit=messages.count(MOST_CELL_LENGTH)))
