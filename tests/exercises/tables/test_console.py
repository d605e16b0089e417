"""Arrays pasted from a console."""

import numpy as np
import pytest

from tests.exercises.tables.files import LIFT, ROWS, TIME, labels, notes, read, refusal, table, values

SCALED = """>> [t' x']

ans =

   1.0e+03 *

         0    0.0015
    0.0010   -1.2000
    0.0020       NaN

>> """
PAGED = """t =

  Columns 1 through 4

         0    0.2500    0.5000    0.7500

  Column 5

    1.0000

n = 5

x =

   1.0e-03 *

  Columns 1 through 3

    1.0000    2.0000    4.0000

  Columns 4 through 5

    8.0000    0.5000
"""


def test_the_common_factor_is_applied():
    assert values(SCALED) == [[0, 1, 2], [1.5, -1200, None]]
    assert read(SCALED).lines.tolist() == [7, 8, 9]
    assert "factor 1.0e+03 on line 5" in notes(SCALED)


def test_the_factor_is_applied_without_a_name_above_it():
    assert values(SCALED.partition("=")[2]) == values(SCALED)


@pytest.mark.parametrize("factor", ["1.0e+003*", "10³ ×", "10^3 ×", "103 ×", "Common scale factor is 1000"])
def test_other_spellings_of_the_factor(factor):
    assert values(SCALED.replace("1.0e+03 *", factor)) == [[0, 1, 2], [1.5, -1200, None]]


def test_pages_of_columns_are_joined_and_each_variable_has_its_own_factor():
    assert values(PAGED) == [[0, 0.25, 0.5, 0.75, 1], [0.001, 0.002, 0.004, 0.008, 0.0005]]
    assert labels(PAGED) == [("t", ""), ("x", "")]


@pytest.mark.parametrize(
    "text",
    [
        "M =\n\n" + table("   "),
        "M = 6×2\n" + table("   "),
        "t =\n" + "\n".join(map(str, TIME)) + "\nx =\n" + "\n".join(map(str, LIFT)),
        f"t = {TIME};\nx = {LIFT}';".replace(",", ""),
        "M = [\n" + table(", ", end=";\n") + "];",
        "M = [" + table(" ") + "]",
        "[" + table(" ", end=";") + "]",
        f"{TIME}\n{LIFT}",
        str(ROWS),
        str(list(zip(np.array(TIME), np.array(LIFT), strict=True))),
        str(np.array(ROWS)),
        repr(np.array([TIME, LIFT])),
        f"{np.array2string(np.array(TIME), 20)}\n{np.array2string(np.array(LIFT), 30)}",
    ],
)
def test_printed_arrays(text):
    assert values(text) == [TIME, LIFT]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (str(np.arange(2000.0)), "Line 1: “...” stands for values that were not printed"),
        (str(np.ones((2000, 2))), "Line 4: “...” stands for values that were not printed"),
        (SCALED.replace("-1.2000", ""), "Line 8 has 1 values where the others have 2"),
        (SCALED.replace("-1.2000", "+ 1.2000i"), "Line 8: “0.0010 + 1.2000i” is a complex number"),
        (PAGED.replace("    0.5000\n", "\n"), "differ in length: t (5), x (4)"),
        (str(ROWS)[:-9], "before the bracket is closed"),
    ],
)
def test_faulty_output_is_refused(text, cause):
    assert cause in refusal(text)


@pytest.mark.parametrize("printed", [tuple, list, np.array, lambda row: tuple(np.array(row))])
def test_rows_printed_in_a_loop(printed):
    assert values("".join(f"{printed(row)}\n" for row in ROWS)) == [TIME, LIFT]


@pytest.mark.parametrize("kind", [np.array, list])
def test_two_vectors_printed_by_one_call(kind):
    assert values(f"{kind(TIME * 9)} {kind(LIFT * 9)}\n") == [TIME * 9, LIFT * 9]


def test_a_header_of_units_in_brackets_is_no_list():
    assert values("[-] [mm]\n" + table(" ")) == [TIME, LIFT]
