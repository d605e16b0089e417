"""Numbers in xlsx files."""

from datetime import date

import numpy as np
import pytest

from tests.exercises.tables.files import (
    LIFT,
    ROWS,
    TIME,
    labels,
    notes,
    read,
    refusal,
    table,
    values,
    xlsx,
    xlsx_of_xml,
)

HEADER = ["t [s]", "lift [mm]"]
FORMS = {
    "clean": xlsx([HEADER, *ROWS]),
    "titles and totals": xlsx([["Run 3"], ["Rate", 5000], [], HEADER, *ROWS, [], ["Total", 3]]),
    "away from the corner": xlsx([[], *([None, None, *row] for row in [HEADER, *ROWS])]),
    "row of units": xlsx([["t", "lift"], ["s", "mm"], *ROWS]),
    "as text": xlsx([HEADER, *([str(t), str(x).replace(".", ",")] for t, x in ROWS)]),
    "partly as text": xlsx([HEADER, ["0,0", "0"], *ROWS[1:]]),
    "first sheet empty": xlsx([], [HEADER, *ROWS]),
    "first sheet a cover": xlsx([["Report"], ["mass", 5], ["radius", 2]], [HEADER, *ROWS]),
    "CSV in one column": xlsx([["t [s];lift [mm]"], *([line] for line in table(";", ",").split())]),
    "in rows": xlsx([["t [s]", *TIME], ["lift [mm]", *LIFT]]),
    "pandas index": xlsx([[None, *HEADER], *([index, *row] for index, row in enumerate(ROWS))]),
    "rounded for show": xlsx([HEADER, *ROWS], formats={"B4": "0.0"}),
}


@pytest.mark.parametrize("language", [None, "it"])
@pytest.mark.parametrize("form", FORMS)
def test_reads_as_the_clean_file(form, language):
    assert values(FORMS[form], language=language) == [TIME, LIFT]
    assert labels(FORMS[form]) == [("t", "s"), ("lift", "mm")]


def test_lines_are_the_sheets_rows_and_the_sheet_is_named():
    assert read(FORMS["titles and totals"]).lines.tolist() == [5, 6, 7, 8, 9, 10]
    assert "“Sheet 2” was read" in notes(FORMS["first sheet empty"])


def test_formulas_give_their_saved_values():
    data = xlsx_of_xml(
        '<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c></row>'
        "<row><c><v>0</v></c><c><f>A2+1.5</f><v>1.5</v></c></row>"
        '<row><c><v>1</v></c><c t="e"><f>1/0</f><v>#DIV/0!</v></c></row>'
        '<row><c><v>2</v></c><c t="str"><f>""</f><v></v></c></row>'
        '<row><c><v>3</v></c><c><f t="shared" si="0"/><v>4.5</v></c></row>',
        strings="<si><t>t</t></si><si><r><t>x </t></r><r><t>[mm]</t></r></si>",
    )
    assert values(data) == [[0, 1, 2, 3], [1.5, None, None, 4.5]]
    assert labels(data) == [("t", ""), ("x", "mm")]


def test_a_formula_that_was_never_worked_out_is_refused():
    data = xlsx([HEADER, *([t, f"=2*A{line}"] for line, t in enumerate(TIME, 2))])
    assert "Line 2: the formula “=2*A2” has no saved value" in refusal(data)


def test_a_number_that_excel_turned_into_a_date_is_refused():
    rows = [[n, n / 7] for n in range(6_000)]
    rows[5_000][1] = date(2024, 5, 1)
    assert "Line 5001: “2024-05-01” is not a number" in refusal(xlsx(rows))


def test_a_long_sheet_keeps_its_values_and_lines():
    rows = np.random.default_rng(2).normal(size=(6_000, 3)).round(9).tolist()
    rows[3_000][1] = None
    data = xlsx([["a", "b", "c"], *rows[:4_000], [], *rows[4_000:]])
    assert values(data) == [list(column) for column in zip(*rows, strict=True)]
    assert read(data).lines.tolist() == [n for n in range(2, 6_003) if n != 4_002]
