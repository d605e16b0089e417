import datetime
import io

import openpyxl
import pytest

from tests.mechgrader.batches.conftest import outcomes

HEADER = "id,exercise,mass,friction,raise_torque\n"
ROW = "007,screw-jack,250 kg,0.12,4.94 N*m\n"


def workbook(*rows, **formats):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for cell, code in formats.items():
        book.active[cell].number_format = code
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    "table",
    [
        (HEADER + ROW).encode(),
        (HEADER + ROW).replace(",", "\t").encode("utf-16"),
        (HEADER + ROW).replace(",", ";").replace(".", ",").replace("*", "·").encode("cp1252"),
        f"[Exam]\n\n{HEADER}{HEADER}{ROW},,,,\n".encode(),
        f"ID,Exercise,parameters.mass,FRICTION,Raise torque,# room\n{ROW.strip()},B2".encode(),
        workbook(HEADER.strip().split(","), ["007", "screw-jack", "250 kg", 0.12, 4.94]),
    ],
    ids=["csv", "tsv", "Italian", "title", "headers", "xlsx"],
)
def test_a_table_is_read_however_it_was_saved(graded, table):
    [row] = graded(table)
    assert (row["id"], outcomes([row])) == ("007", ["correct"])


def test_a_table_and_json_agree_over_several_exercises(graded):
    table = (
        "exercise,seed,ask,raise_torque,wheel_teeth\n"
        "screw-jack,9223372036854775807,,1.5,\ngeared-brake,7.0,wheel_teeth pad_force,,40\n"
    )
    requests = [
        {"exercise": "screw-jack", "seed": 2**63 - 1, "answers": {"raise_torque": "1.5"}},
        {
            "exercise": "geared-brake",
            "seed": 7,
            "ask": ["wheel_teeth", "pad_force"],
            "answers": {"wheel_teeth": "40"},
        },
    ]
    assert [row["results"] for row in graded(table.encode())] == [row["results"] for row in graded(requests)]


def test_a_workbooks_number_is_not_read_as_italian_thousands(graded):
    rows = [[number, "250 kg", 0.12, torque] for number, torque in enumerate([4.942, "4,942", "4.942"])]
    query = "?exercise=screw-jack&language=it"
    found = outcomes(graded(workbook(["id", "mass", "friction", "raise_torque"], *rows), query))
    assert found[:2] == ["correct", "correct"]
    assert found[2] != "correct"


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ([7, None, datetime.date(2024, 3, 4)], "into a date"),
        ([7, None, 4, 94], "no header"),
        ([2**62, None, 1], "rounded"),
        (["4611686018427390000", None, 1], "rounded"),
        (["7.000", None, 1], "whole number"),
        ([None, None, 1], "seed: the cell is empty"),
        ([7, "1,250 kg", 1], "two ways"),
        ([7, "1.250 kg", 1], "two ways"),
    ],
)
def test_a_cell_in_doubt_costs_its_row_the_mark(graded, cells, cause):
    table = workbook(["id", "seed", "mass", "raise_torque"], ["bad", *cells], ["good", 7, None, 1])
    bad, good = graded(table, "?exercise=screw-jack&language=it")
    assert cause in bad["error"]["message"]
    assert (bad["id"], bad["line"], "score" in good) == ("bad", 2, True)


def test_a_misspelt_header_is_not_passed_over(graded):
    [row] = graded((HEADER.replace("mass", "mas") + ROW).encode())
    assert "'mas'" in row["error"]["message"]


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (HEADER + ",,,,N*mm\n" + ROW, "Line 2 is a row of units"),
        (HEADER + "-,-,[kg],[-],(N mm)\n" + ROW, "Line 2 is a row of units"),
        (",,,,N*mm\n" + HEADER + ROW, "Line 1 is a row of units"),
        ("id,pad_force,self_locking\nunità,N,sì/no\na,1,no\n", "Line 2 is a row of units"),
        ("id,seed,raise_torque\na,7,1\nid,seed,lower_torque\nb,7,1\n", "Lines 1 and 3"),
        ("id,seed,power\na,7,1\n\nid,seed,energy,power\nb,7,1,1\n", "Lines 1 and 4"),
        ("Seed,7\nid,power,energy\na,1,1\n", "Lines 1 and 2"),
    ],
)
def test_a_row_that_says_how_to_read_the_others_refuses_the_table(api, instructor, table, cause):
    response = api(instructor, "batches/?exercise=screw-jack", table.encode())
    assert (response.status_code, response.json()["error"]["code"]) == (400, "bad_header")
    assert cause in response.json()["error"]["message"]


@pytest.mark.parametrize("first", ["a,N,", "a,,N/A", "a,no,-", "a,no,4.94 N*m", "ID,,1", ",N,1"])
def test_a_students_row_is_taken_for_neither_units_nor_a_header(graded, first):
    rows = graded(f"id,self_locking,raise_torque\n{first}\nb,yes,1.776\n".encode(), "?exercise=screw-jack")
    assert ("score" in rows[0], outcomes(rows[1:])) == (True, ["correct"])


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        (HEADER + "a,screw-jack,,0.12,4.94\n", "mass: the cell is empty"),
        (HEADER + "a,screw-jack,,,4.94\n", "mass: the cell is empty"),
        (HEADER.replace("\n", ",power\n") + "a,screw-jack,250 kg,0.12,4,94,\n", "more cells"),
        (HEADER.replace(",", ";") + "a;screw-jack;1.250 kg;0,12;24,7\n", "two ways"),
        (HEADER.replace("torque", "torque [N*mm]") + "a,screw-jack,250 kg,0.12,4942\n", "[N*mm]"),
    ],
)
def test_no_row_is_marked_against_numbers_that_were_not_meant(graded, table, cause):
    [row] = graded(table.encode())
    assert cause in row["error"]["message"]


def test_a_spare_comma_and_another_exercises_empty_columns_do_no_harm(graded):
    table = "exercise,lead,raise_torque,wheel_teeth\nscrew-jack,5 mm,1.776,,\ngeared-brake,,,40\n"
    jack, brake = graded(table.encode())
    assert (outcomes([jack]), "score" in brake) == (["correct"], True)


@pytest.mark.parametrize(
    ("torque", "code"),
    [(4942, '0" N*mm"'), (4941.8, '#,##0.0\\ "Nmm"'), (494.183, "0.0\\ \\N\\c\\m"), (4.942, '0.0" ok"')],
)
def test_a_workbooks_number_has_the_unit_that_its_format_shows(graded, torque, code):
    # By hand: the efficiency is tan 4.550° / tan 11.393°.
    rows = ["id", "mass", "friction", "raise_torque", "efficiency"], ["a", 250, 0.12, torque, 0.39492]
    [row] = graded(workbook(*rows, B2='0 "kg"', D2=code, E2="0.0%"), "?exercise=screw-jack&language=it")
    assert [row["results"][name]["verdict"] for name in ("raise_torque", "efficiency")] == ["correct"] * 2
