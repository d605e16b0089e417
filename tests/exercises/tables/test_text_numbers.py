"""Tables of numbers in text files: every way of saving one reads as the clean file does."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.exercises.tables.files import LIFT, ROWS, TIME, labels, notes, read, refusal, saved, table, values

HEADER = "t [s],lift [mm]\n"
CLEAN = HEADER + table()
ITALIAN = "t [s];lift [mm]\n" + table(";", ",")
INDEXED = "".join(f"{index},{time},{lift}\n" for index, (time, lift) in enumerate(ROWS))
WITH_HEADER = {
    "clean": CLEAN,
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")},
    "code page": ("Velocità 20°\n" + ITALIAN).encode("cp1252"),
    "Windows line ends": CLEAN.replace("\n", "\r\n"),
    "Mac line ends": CLEAN.replace("\n", "\r"),
    "doubled line ends": CLEAN.replace("\n", "\r\r\n"),
    "no last line end": CLEAN.strip(),
    "semicolons": ITALIAN,
    "tabs": CLEAN.replace(",", "\t"),
    "tabs and decimal commas": ITALIAN.replace(";", "\t"),
    "spaces": CLEAN.replace(",", " "),
    "spaces and decimal commas": ITALIAN.replace(";", " "),
    "comma and space": CLEAN.replace(",", ", "),
    "comma and tab": CLEAN.replace(",", ",\t"),
    "fixed width": "       t [s]   lift [mm]\n" + table("", cell="{:12.4f}"),
    "Markdown": "| t [s] | lift [mm] |\n|---|---|\n" + "".join(f"| {t} | {x} |\n" for t, x in ROWS),
    "declared": "sep=;\n" + ITALIAN,
    "quoted decimal commas": HEADER + table(",", ",", '"{}"'),
    "quoted lines": "".join(f'"{line}"\n' for line in CLEAN.splitlines()),
    "English thousands": HEADER + table(cell='"{:,}"'),
    "Italian thousands": ITALIAN.replace("1234", "1.234"),
    "French thousands": ITALIAN.replace("1234", "1\u202f234"),
    "spaced thousands": ITALIAN.replace("1234", "1 234"),
    "Swiss thousands": CLEAN.replace("1234", "1'234"),
    "Unicode minus": CLEAN.replace("-", "−"),
    "full-width digits": CLEAN.replace("0.0", "０．０"),
    "signs": HEADER + table(cell="{:+}"),
    "no leading zero": CLEAN.replace("\n0.", "\n."),
    "Fortran": HEADER + table(" ", cell="{:.6E}").replace("E", "D"),
    "exponent and decimal comma": "t [s];lift [mm]\n" + table(";", ",", "{:.4E}"),
    "titles": "Run 3, at 300 rpm\nDate,2024-03-01\nRate,5000\n\n" + CLEAN,
    "title like MATLAB's": "Columns 1 and 2 are raw\n" + CLEAN,
    "year as title": "2024\n" + CLEAN,
    "wordy title": "Cam 2 at 300 rpm on 3 March\n" + CLEAN.replace(",", " "),
    "many settings": "".join(f"Setting {n};{n}.5\n" for n in range(40)) + ITALIAN,
    "setting with brackets": "gain = [1 2]\nOperator =\n" + CLEAN,
    "comments": '# a "rig, 3\n% 1,2\n' + CLEAN.replace("0.5,", "# 7,8\n0.5,"),
    "comment below header": HEADER + "# calibrated today\n" + table(),
    "remarks": CLEAN.replace("-1.5", "-1.5 # lowest 1"),
    "commented header": "# t [s] lift [mm]\n" + table(),
    "footers": CLEAN + "\nMean,207.8\nEnd of data\n",
    "repeated header": CLEAN.replace("0.75", HEADER + "0.75"),
    "trailing commas": CLEAN.replace("\n", ",,\n"),
    "trailing semicolons": CLEAN.replace("\n", ";\n"),
    "empty rows": ITALIAN.replace("\n", "\n;\n\n  \n"),
    "empty columns": "".join(f";{line.replace(';', ';;')}\n" for line in ITALIAN.splitlines()),
    "row of units": "t,lift\ns,mm\n" + table(),
    "row of bracketed units": "t lift\n[s] (mm)\n" + table(" "),
    "wrapped header": '"t\n[s]","lift\n[mm]"\n' + table(),
    "pandas index": "," + HEADER + INDEXED,
    "pandas index saved twice": "Unnamed: 0," + HEADER + INDEXED,
    "pandas printed": "   t [s]  lift [mm]\n" + INDEXED.replace(",", "  "),
    "R row names": HEADER + INDEXED,
    "column of text": "when,t [s],lift [mm],phase\n" + "".join(f"12:00:01,{t},{x},rise\n" for t, x in ROWS),
    "settings beside": ITALIAN.replace("-1,5", "-1,5;;mass;5").replace("2,125", "2,125;;radius;0,2"),
    "in rows": f"Run 3\nt [s],{','.join(map(str, TIME))}\nlift [mm],{','.join(map(str, LIFT))}\n",
    "in spaced rows": f"t [s] {' '.join(map(str, TIME))}\nlift [mm] {' '.join(map(str, LIFT))}\n",
    "MATLAB table": "T =\n\n  6×2 table\n\n  t_s   lift_mm\n  ___   _______\n\n" + table("   "),
}
WITHOUT_HEADER = {
    "commas": table(),
    "semicolons": table(";", ","),
    "title": "Run 3;\n" + table(";", ","),
    "Excel cells": table("\t", ",", "{:g}", "\r\n"),
    "padded with tabs": table("\t\t").replace("0.25\t", "0.25"),
    "run together": table("", cell="{: .4E}"),
    "savetxt": saved(np.savetxt, ROWS),
    "savetxt in rows": saved(np.savetxt, [TIME, LIFT], delimiter=","),
    "pandas numbers its columns": "0,1\n" + table(),
    "pandas numbers both": ",0,1\n" + INDEXED,
}


@pytest.mark.parametrize("language", [None, "en", "it"])
@pytest.mark.parametrize("form", WITH_HEADER)
def test_reads_as_the_clean_file(form, language):
    assert values(WITH_HEADER[form], language=language) == [TIME, LIFT]
    assert labels(WITH_HEADER[form]) == [("t", "s"), ("lift", "mm")]


@pytest.mark.parametrize("form", WITHOUT_HEADER)
def test_reads_without_a_header(form):
    assert values(WITHOUT_HEADER[form]) == [TIME, LIFT]
    assert labels(WITHOUT_HEADER[form]) == [("", "")] * 2


def test_lines_and_notes_say_what_was_read():
    text = 'Run 3\n\n"t\n[s]",x,who\n0,1.5,a\n\n# pause\n1,2.5,"b\nc"\n2,3.5,d\nEnd\n'
    assert read(text).lines.tolist() == [5, 8, 10]
    assert "lines 1, 7, 11" in notes(text)
    assert "passed over: who" in notes(text)
    assert notes(CLEAN) == ""


@pytest.mark.parametrize("missing", ["", "NaN", "nan", "#N/A", "#N/D", "#DIV/0!", "NA", "-", "Inf", "1e999"])
def test_a_missing_value_is_nan(missing):
    text = f"t;x\n0;{missing}\n{missing};2,5\n2;3\n3;{missing}\n"
    assert values(text) == [[0, None, 2, 3], [None, 2.5, 3, None]]


def test_a_gap_in_the_first_row_is_not_a_pandas_header():
    assert values("t,x\n,0\n1,0.5\n2,0.7\n") == [[None, 1, 2], [0, 0.5, 0.7]]


def test_a_shorter_column_is_kept():
    assert values("t,x,y\n0,1,5.5\n1,2\n2,3\n3,4\n") == [[0, 1, 2, 3], [1, 2, 3, 4], [5.5, None, None, None]]


def test_a_blank_among_aligned_columns_is_nan():
    assert values("  0.0   1.5  10.5\n  0.5        11.5\n  1.0  12.5   2.5\n")[1:] == [
        [1.5, None, 12.5],
        [10.5, 11.5, 2.5],
    ]


@pytest.mark.parametrize("separator", ",; ")
def test_a_last_line_that_is_cut_short_is_passed_over(separator):
    text = table(separator) + "1."
    assert values(text) == [TIME, LIFT]
    assert "Line 7, the last, is cut short" in notes(text)


def test_a_first_column_that_may_be_the_angle_is_kept():
    assert values(",lift\n0,0.5\n1,0.6\n2,0.7\n")[0] == [0, 1, 2]
    assert values("angle,s,v\n0,0.5,1\n1,0.6,1\n2,0.7,1\n")[0] == [0, 1, 2]
    assert values(",s,v\n0,0.5,1\n5,0.6,1\n10,0.7,1\n")[0] == [0, 5, 10]
    assert values("0,1\n0.1,0.9\n0.2,0.8\n")[0] == [0, 0.1, 0.2]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1;1.234\n2;0.5\n", [1.234, 0.5]),
        ("0,5;1.234\n1,5;2.500\n", [1234, 2500]),
        ("0.5\t1,234\n1.5\t987\n", [1234, 987]),
        ("1;1.234\n2;1.234.567\n", [1234, 1234567]),
        ("1,1.234\n2,2.500\n", [1.234, 2.5]),
        ("1 1.234\n2 2.500\n", [1.234, 2.5]),
        ("0.5;1,234\n1.5;0,25\n", [1.234, 0.25]),
    ],
)
@pytest.mark.parametrize("language", [None, "en", "it"])
def test_the_file_settles_a_mark_before_the_language(text, expected, language):
    assert values(text, language=language)[1] == expected


def test_the_language_breaks_a_tie_and_says_so():
    text = "n;F\n1;1.234\n2;2.500\n"
    assert values(text, language="en")[1] == [1.234, 2.5]
    assert values(text, language="it")[1] == [1234, 2500]
    assert "Line 2: “1.234” was read as 1234" in notes(text, language="it")
    assert refusal(text).startswith("Line 2: the mark in “1.234” could stand for decimals or for thousands")


def test_one_column_with_decimal_commas_or_two_of_whole_numbers():
    assert values("t,x\n1,5\n2,7\n", language="it") == [[1, 2], [5, 7]]
    assert values("0,0\n1,10\n2,40\n", language="it") == [[0, 1, 2], [0, 10, 40]]
    assert values("0,0\n1,1\n2,4\n3,9\n", language="it") == [[0, 1, 2, 3], [0, 1, 4, 9]]
    assert values("0,05\n1,15\n", language="en") == [[0.05, 1.15]]
    assert values("0,5\n1\n1,5\n", language="en") == [[0.5, 1, 1.5]]
    assert values("1,5\n2,7\n", language="en") == [[1, 2], [5, 7]]
    assert values("1,5\n2,7\n", language="it") == [[1.5, 2.7]]
    assert "Line 1: “1,5” could be one number or two" in refusal("1,5\n2,7\n")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("\ufeff \r\n", "empty"),
        ("t,x\n", "no table of numbers"),
        ("NaN;mm;-;-\nmm;mm;2\nmm;;\n-;-;", "no table of numbers"),
        (CLEAN.replace("2.125", "2.l25"), "Line 4: “2.l25” is not a number"),
        (CLEAN.replace("0.0,0.0", "0.0,zero"), "Line 2: “zero” is not a number"),
        (CLEAN.replace("0.0,0.0", "O.0,0.0"), "Line 2: “O.0” is not a number"),
        ("t,x,y\nabout 0,1,2\n" + "1,2,3.5\n" * 4, "Line 2: “about 0” is not a number"),
        (CLEAN.replace("1.25", "about 1.25"), "Line 7: “about 1.25” is not a number"),
        (CLEAN.replace("12.0", "12..0"), "Line 7: “12..0” is not a number"),
        (CLEAN + "\nt,speed\n" + table(), "Line 9: “t,speed” interrupts the numbers"),
        (CLEAN.replace("0.5,2.125", "...,..."), "Line 4: “...” stands for values that were not printed"),
        (HEADER + table(",", ","), "Line 2: in “0,0,0,0”, commas may both"),
        ("0,0002,2,4801\n" * 5, "Line 1: in “0,0002,2,4801”, commas may both"),
        (CLEAN.replace("1234", "1,234"), "Line 5: in “0.75,1,234.5”, commas may both"),
        (table(" ").replace("0.5 ", ""), "Line 3 has 1 values where the others have 2"),
        (ITALIAN.replace("0,001", "0.001"), "Line 6 has “0.001”, but line 2 has “0,0”"),
        ("t;x\n0;1,5 mq\n1;2,5 mq\n", "Line 2: “1,5 mq” is not a number"),
        ("t = 0, x = 1\nt = 1, x = 2\n", "Line 1: “=” is not a number"),
        ("t,x\n0,1+2i\n1,2-1i\n", "Line 2: “1+2i” is a complex number"),
        (CLEAN.replace("2.125", '"2.125'), "Line 4 opens a quotation mark"),
        (CLEAN.replace("2.125", "2.\x0125"), "Line 4 holds binary data"),
        ("0,1,2,3,4\n5,6,x,8,9\n", "Line 2"),
    ],
)
def test_a_faulty_file_is_refused_with_line_and_cause(text, cause):
    assert cause in refusal(text, language="it")


@pytest.mark.parametrize(
    ("label", "name", "unit"),
    [
        ("t[s]", "t", "s"),
        ("Time (s)", "Time", "s"),
        ("t(s)", "t", "s"),
        ("t/s", "t", "s"),
        ("t_s", "t", "s"),
        ("v / m/s", "v", "m/s"),
        ("v_mm_s", "v", "mm/s"),
        ("a (m/s²)", "a", "m/s²"),
        ("alpha in deg", "alpha", "deg"),
        ("Coppia [kgf m]", "Coppia", "kgf m"),
        ("lift [furlong]", "lift", "furlong"),
        ("encoder_V", "encoder", "V"),
        *(
            (label, label, "")
            for label in ("x(t)", "y(s)", "F_N", "v_A", "T_m", "omega_s", "ds/dt", "x (raw)")
        ),
    ],
)
def test_a_unit_is_taken_from_a_header_only_when_safe(label, name, unit):
    assert labels(f"n;{label}\n" + table(";"))[1] == (name, unit)


def test_units_end_names_of_several_words():
    assert labels("Time (s) Lift of cam (mm)\n" + table(" ")) == [("Time", "s"), ("Lift of cam", "mm")]


def test_names_that_are_also_units_stay_names():
    assert labels("Course,Mechanics\nt,s\n" + table()) == [("t", ""), ("s", "")]


@pytest.mark.parametrize(("separator", "mark"), [(",", "."), (";", ","), (" ", ".")])
def test_a_long_file_keeps_its_values_and_lines(separator, mark):
    numbers = np.random.default_rng(1).normal(size=(20_000, 3)) * 100
    lines = [separator.join(repr(x).replace(".", mark) for x in row) for row in numbers.tolist()]
    lines.insert(15_000, "")
    lines.insert(9_000, "# pause")
    found = read("\n".join(lines))
    assert np.array_equal([column.values for column in found.columns], numbers.T)
    assert found.lines.tolist() == [n for n in range(1, 20_003) if n not in (9_001, 15_002)]
    lines[17_000] += "x"
    assert refusal("\n".join(lines)).startswith("Line 17001: ")


@settings(deadline=None)
@given(
    st.integers(2, 4).flatmap(
        lambda width: st.lists(
            st.lists(st.floats(-1e9, 1e9), min_size=width, max_size=width), min_size=4, max_size=40
        )
    ),
    st.sampled_from([(",", "."), (";", ","), (";", "."), ("\t", ","), ("\t", "."), (" ", "."), (" ", ",")]),
    st.sampled_from(["{!r}", "{:.2f}", "{:.3f}", "{:.3e}", "{:12.5f}", "{:g}"]),
    st.sampled_from(["", "Run 3\n", "# rig 2\n\n"]),
    st.booleans(),
)
def test_any_table_reads_back(rows, dialect, spelling, title, named):
    separator, mark = dialect
    cells = [[spelling.format(x) for x in row] for row in rows]
    header = separator.join("abcd"[: len(rows[0])]) + "\n" if named or separator == "," else ""
    text = title + header + "\n".join(separator.join(x.replace(".", mark) for x in row) for row in cells)
    expected = [list(map(float, column)) for column in zip(*cells, strict=True)]
    assert values(text, language="it" if mark == "," else "en") == expected
