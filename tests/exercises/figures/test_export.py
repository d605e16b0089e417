import csv
import io
import re

import ezdxf
import numpy as np
import pytest

from exercises.figures.export import csv_file, dxf_file, svg_file
from exercises.figures.plot import Plot, Series
from tests.exercises.figures.markup import parse, texts

TIME = np.array([0.0, 0.1 + 0.2, 1234.5])
ANGLE = np.linspace(0, 2 * np.pi, 73)
CIRCLE = Series("Circle", 3 * np.cos(ANGLE), 3 * np.sin(ANGLE))


def plot_of(*series, title="Speeds", x_label="Time (s)"):
    return Plot(title, x_label, "Speed (°/s)", series)


def rows(data, separator=","):
    return list(csv.reader(io.StringIO(data.decode("utf-8-sig"), newline=""), delimiter=separator))


def drawing_of(*series, millimetres_a_unit=1):
    drawing = ezdxf.read(io.StringIO(dxf_file(plot_of(*series), millimetres_a_unit).decode()))
    audit = drawing.audit()
    assert (audit.errors, audit.fixes) == ([], [])
    return drawing


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        ("en", "Time (s),Speed (°/s)\r\n0.0,0.0\r\n0.30000000000000004,-1.5e-07\r\n1234.5,\r\n"),
        ("it", "Time (s);Speed (°/s)\r\n0,0;0,0\r\n0,30000000000000004;-1,5e-07\r\n1234,5;\r\n"),
    ],
)
def test_csv_is_written_as_the_spreadsheets_of_its_language_expect(language, expected):
    plot = plot_of(Series("Speed", TIME, np.array([-0.0, -1.5e-7, np.inf])))
    assert csv_file(plot, language) == b"\xef\xbb\xbf" + expected.encode()


def test_series_that_share_x_share_its_column_and_numpy_reads_every_bit(tmp_path):
    plot = plot_of(Series("up, fast", TIME, TIME / 3), Series("down\nslow", TIME.copy(), -TIME / 7))
    (file := tmp_path / "speeds.csv").write_bytes(csv_file(plot, "en"))
    assert rows(file.read_bytes())[0] == ["Time (s)", "Speed (°/s): up; fast", "Speed (°/s): down slow"]
    expected = np.column_stack([TIME, TIME / 3, -TIME / 7])
    assert np.array_equal(np.loadtxt(file, delimiter=",", skiprows=1, encoding="utf-8-sig"), expected)
    assert len(np.genfromtxt(file, delimiter=",", names=True, encoding="utf-8-sig").dtype.names) == 3


def test_series_with_their_own_x_have_their_own_columns():
    data = csv_file(plot_of(Series("a", TIME[:2] + 1, TIME[:2]), Series("b", TIME, 2 * TIME)), "en")
    assert rows(data)[0] == ["Time (s): a", "Speed (°/s): a", "Time (s): b", "Speed (°/s): b"]
    table = np.genfromtxt(io.BytesIO(data), delimiter=",", skip_header=1, encoding="utf-8-sig")
    np.testing.assert_array_equal(table[[0, 2]], [[1, 0, 0, 0], [np.nan, np.nan, 1234.5, 2469]])


@pytest.mark.parametrize("language", ["en", "it"])
@pytest.mark.parametrize(
    "label",
    ["=1+1", "+1", "-1", "@SUM(1)", "\t=1", "\r\n=1", "\0 =1", "a;=1", "a,=1", 'a,"=1', "a\n=1", "＝1"],
)
def test_a_label_never_starts_a_formula_whichever_separator_the_reader_uses(label, language):
    data = csv_file(plot_of(Series(label, TIME, TIME), Series("b", TIME, TIME), x_label=label), language)
    for separator in ",;":
        table = rows(data, separator)
        assert len(table) == 4
        assert "1" in "".join(table[0])
        assert not any(re.match(r'[\s"]*[-=+@＝]', cell) for cell in table[0])


def test_svg_stands_alone_with_its_title_as_text():
    title = "Speeds of the <flywheel> & of the brake, from the first touch of the pads until they stop"
    root = parse(svg_file(plot_of(Series("Speed", TIME, TIME), title=title), "en"))
    assert root.tag == "{http://www.w3.org/2000/svg}svg"
    assert " ".join(texts(root)[:2]) == root.find("{*}title").text == title
    assert {"Time (s)", "Speed (°/s)"} <= set(texts(root))
    paper = root.find("{*}rect")
    assert root.get("viewBox") == f"0 0 {paper.get('width')} {paper.get('height')}"
    assert float(root.get("width")) > 0


def test_dxf_is_in_millimetres_and_closes_what_closes():
    arc = Series("Arco più corto", CIRCLE.x[:-1], CIRCLE.y[:-1])
    drawing = drawing_of(CIRCLE, arc, millimetres_a_unit=10)
    assert (drawing.header["$INSUNITS"], drawing.header["$MEASUREMENT"]) == (4, 1)
    lines = list(drawing.modelspace())
    assert [(line.dxf.layer, line.closed) for line in lines] == [("Circle", True), ("Arco più corto", False)]
    for line in lines:
        assert np.array_equal(line.get_points("xy"), 10 * np.column_stack([arc.x, arc.y]))


def test_dxf_breaks_at_a_gap_and_has_no_side_of_zero_length():
    x = np.array([0, 1, 1, 2, np.nan, 4, np.inf, 6, 7])
    first, lone, last = drawing_of(Series("Path", x, x), Series("Nothing", x[4:5], x[4:5])).modelspace()
    assert first.get_points("xy") == [(0, 0), (1, 1), (2, 2)]
    assert lone.dxf.location == (4, 4, 0)
    assert last.get_points("xy") == [(6, 6), (7, 7)]


def test_every_series_gets_a_layer_of_its_own_whatever_its_label():
    labels = ["R = 5 mm", "a/b", "A:B", "0", "", "x\n  0\nEOF", "long" * 100]
    drawing = drawing_of(*(Series(label, CIRCLE.x, CIRCLE.y) for label in labels))
    layers = [line.dxf.layer for line in drawing.modelspace()]
    assert layers == ["R 5 mm", "a_b", "A_B (2)", "0 (2)", "_", "x 0 EOF", "long" * 20]
    assert all(layer in drawing.layers for layer in layers)
