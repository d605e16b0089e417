"""Whatever the bytes, the readers give a sound table or a TableError."""

import contextlib

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.tables.errors import TableError
from exercises.tables.numbers import read_numbers
from exercises.tables.text import read_rows
from tests.exercises.tables import test_arrays, test_console, test_rows, test_text_numbers, test_workbooks
from tests.exercises.tables.files import unzipped, zipped

pytestmark = pytest.mark.filterwarnings("error")

TEXTS = [*test_text_numbers.WITH_HEADER.values(), *test_text_numbers.WITHOUT_HEADER.values()]
TEXTS += [test_console.SCALED, test_console.PAGED]
FILES = [text.encode() if isinstance(text, str) else text for text in TEXTS]
FILES += [*test_arrays.NAMED.values(), *test_arrays.UNNAMED.values()]
FILES += [*test_workbooks.FORMS.values(), *test_rows.FORMS.values()]
PIECES = [
    *"\n\n\n\n,,;;\t\t  \"'#%[]().-+=|019eDx−\u00a0\u2028\x1f",
    *("1.5", "2,5", "1.234", "1,234", "NaN", "Inf", "1e999", "#N/A", "...", "t [s]", "mm", "0,1", "---"),
    *("x =\n", "1.0e+03 *\n", "Columns 1 through 2\n", "sep=;\n", "sep= \n", "1 2 3\n", "1;2\n", "1,2,3\n"),
]
INSERTS = st.binary(max_size=4) | st.sampled_from([b"\xff\xff\xff\x7f", b"\0", *map(str.encode, PIECES)])
EDITS = st.lists(st.tuples(st.floats(0, 1), st.sampled_from([None, 0, 1, 9, 10**6]), INSERTS), max_size=4)


def check(data, language=None):
    try:
        numbers = read_numbers(data, language=language)
    except TableError as error:
        words = [error.message]
    else:
        words = numbers.notes
        assert numbers.columns
        assert len(numbers.lines)
        for column in numbers.columns:
            assert (column.values.shape, column.values.dtype) == (numbers.lines.shape, np.float64)
            assert not np.isinf(column.values).any()
            assert (column.name + column.unit).isprintable()
    assert all(text.en.isprintable() and len(text.en) < 500 for text in words)
    with contextlib.suppress(TableError):
        rows = read_rows(data)
        assert len(rows.cells) == len(rows.lines)
        assert len(set(map(len, rows.cells))) == 1


def edited(data, edits):
    """Each edit removes some bytes, or as many as it puts in."""
    for share, removed, insert in edits:
        place = int(share * len(data))
        data = data[:place] + insert + data[place + (len(insert) if removed is None else removed) :]
    return data


@settings(deadline=None, max_examples=500)
@given(
    st.binary() | st.lists(st.sampled_from(PIECES), max_size=60).map(lambda pieces: "".join(pieces).encode())
)
def test_anything(data):
    check(data, "it")


@settings(deadline=None, max_examples=1000)
@given(st.sampled_from(range(len(FILES))), EDITS)
def test_damaged_files(index, edits):
    check(edited(FILES[index], edits))


@settings(deadline=None, max_examples=300)
@given(st.sampled_from([index for index, data in enumerate(FILES) if data[:2] == b"PK"]), st.data(), EDITS)
def test_damage_within_a_sound_archive(index, choice, edits):
    members = unzipped(FILES[index])
    name = choice.draw(st.sampled_from(sorted(members)))
    check(zipped({**members, name: edited(members[name], edits)}))


@pytest.mark.parametrize("form", ["v4", "v6", "struct"])
def test_each_byte_of_a_matlab_file(form):
    data = test_arrays.NAMED[form]
    for place in range(len(data)):
        for byte in (b"\0", b"\x0e", b"\xff"):
            check(data[:place] + byte + data[place + 1 :])
