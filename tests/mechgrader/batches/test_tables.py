import datetime
import io

import openpyxl
import pytest

from tests.mechgrader.batches.conftest import outcomes

HEADER = "id,exercise,mass,friction,raise_torque\n"
ROW = "007,screw-jack,250 kg,0.12,4.94 N*m\n"


def workbook(*rows):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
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
