"""Units written beside the numbers."""

import pytest

from tests.exercises.tables.files import LIFT, ROWS, TIME, labels, read, refusal, values, xlsx


def written(pattern, mark="."):
    return "".join(pattern.format(*row).replace(".", mark) + "\n" for row in ROWS)


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ("Time,lift\n" + written("{} sec,{}"), [("Time", "sec"), ("lift", "")]),
        (written("{} s,{} mm"), [("", "s"), ("", "mm")]),
        (written("{} s, {} m/s^2"), [("", "s"), ("", "m/s^2")]),
        (written("{} s {} mm"), [("", "s"), ("", "mm")]),
        (written("{}s {}mm"), [("", "s"), ("", "mm")]),
        (written("{}\t{}°"), [("", ""), ("", "°")]),
        (written("{:e} ms|{:e} N m"), [("", "ms"), ("", "N m")]),
        ("Prova 3\nt;x\n" + written("{} s;{}\u00a0mm", ","), [("t", "s"), ("x", "mm")]),
        ("t [s];x [m]\n" + written("{};{} mm", ","), [("t", "s"), ("x", "mm")]),
        (xlsx([["t", "x"], *([time, f"{lift} mm"] for time, lift in ROWS)]), [("t", ""), ("x", "mm")]),
    ],
    ids=lambda value: ascii(value)[:24],
)
def test_the_unit_becomes_the_columns(data, expected):
    assert (values(data), labels(data)) == ([TIME, LIFT], expected)


def test_a_long_file_keeps_its_gaps_and_its_bare_zero():
    rows = [f"{row / 8} s;{row} mm" for row in range(25_000)]
    rows[0], rows[20_000] = "0;0", "2500 s;NaN mm"
    time, lift = values("\n".join(rows))
    assert time == [row / 8 for row in range(25_000)]
    assert lift == [None if row == 20_000 else row for row in range(25_000)]


def test_a_decimal_comma_before_a_unit_separates_nothing():
    assert values("0,5 mm\n1,25 mm\n2,5 mm\n") == [[0.5, 1.25, 2.5]]


def test_a_column_of_words_is_no_unit():
    assert [column.unit for column in read(written("{} {} up")).columns] == ["", ""]
    assert [column.unit for column in read(written("{},{},A")).columns] == ["", ""]


@pytest.mark.parametrize("separator", [";", " "])
@pytest.mark.parametrize("other", ["m", "cm"])
def test_two_units_in_a_column_are_refused(separator, other):
    data = written("{} s" + separator + "{} mm").replace("0.001 mm", f"0.001 {other}")
    assert f"Line 5 has “{other}” where others have “mm”" in refusal(data)


@pytest.mark.parametrize(("first", "second"), [("s", "mm"), ("mm", "mm")])
def test_units_along_rows_are_refused_and_never_dropped(first, second):
    rows = (";".join(f"{x} {unit}" for x in row) for row, unit in ((TIME, first), (LIFT, second)))
    assert "Line " in refusal("\n".join(rows))


def test_too_many_cells_with_units_are_refused():
    assert "More than 1,000,000 numbers have a unit" in refusal("1 s;2 mm\n" * 500_001)
