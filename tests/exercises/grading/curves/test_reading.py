"""The forms of an answer, its columns and its units."""

import base64
import io
import json
from math import pi

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.catalog import builtin_exercise
from exercises.grading.curve_reading import Selection, read_curve, suggest_columns
from exercises.grading.rules import Rules
from exercises.tables.numbers import read_numbers
from tests.exercises.grading.curves.students import sitting

STUDENT = sitting(builtin_exercise("drive-torque"), "speed_curve")
T = np.linspace(0, 4, 201)
# In degrees a second: a cycloid of 150°, and constant acceleration over 210°.
V = np.where(T < 1, 150 * (1 - np.cos(2 * pi * T)), np.interp(T, [3, 3.5, 4], [0, 420, 0]))
LISTS = {"x": T.tolist(), "y": V.tolist()}


def table(header, *columns):
    rows = (",".join(f"{value:.6g}" for value in row) for row in zip(*columns, strict=True))
    return "\n".join([header, *rows])


def npy():
    file = io.BytesIO()
    np.save(file, np.column_stack([T, V]))
    return base64.b64encode(file.getvalue()).decode()


@pytest.mark.parametrize(
    "answer",
    [
        LISTS,
        json.dumps(LISTS | {"name": "speed.csv", "rows": 201}),
        np.column_stack([T, V]).tolist(),
        json.dumps(np.column_stack([T, V]).tolist()),
        {"x": [*T.tolist(), 2], "y": [*V.tolist(), None]},
        {"x": (1000 * T).tolist(), "y": (V / 6).tolist(), "x_unit": "ms", "y_unit": "giri/min"},
        {"file": npy()},
        {"upload": "7"},
        table("", T, V),
        table("x,y", T, V),
        table("t,v(t)", T, V),
        table("v,t", V, T),
        table("dtheta,time", V, T),
        table("speed,tt", V, T),
        table("Time,RPM", T, V / 6),
        table("Time_ms_,Speed_rad_s_", 1000 * T, np.radians(V)),
        "\n".join(f"{1000 * t:g} ms;{v / 6:g} rpm" for t, v in zip(T, V, strict=True)),
        "\n".join(f"{1000 * t:g} ms {v / 6:g} rpm" for t, v in zip(T, V, strict=True)),
        table("t,p(t),v(t)", T, T, V),
        table("Time,Speed (load)", T, V),
        table("Time,Speed (dy/dt)", T, V),
        table("TIME (MS),SPEED (RAD/S)", 1000 * T, np.radians(V)),
        table("a [rad/s],b [s]", np.radians(V), T),
        table("time_ms,omega_rad_s", 1000 * T, np.radians(V)),
        table(",p,q", range(201), T, V),
        table("Tempo,Posizione,Velocità", T, T, V),
        table("a [deg],b [s],c [rpm]", T, T, V / 6),
        {"table": table("", V, V, T), "x_column": 3, "y_column": "2"},
        {"table": table("t,first,Second", T, T, V), "y_column": "second"},
        {"table": table("t [s],v [rad/s]", T, V), "y_unit": "deg/s"},
    ],
    ids=lambda answer: ascii(answer)[:30],
)
def test_every_form_of_the_right_curve_passes(answer):
    result = STUDENT.send(answer, files={"7": table("", T, V).encode()}.__getitem__)
    assert result.verdict == "correct", result.message.en


@pytest.mark.parametrize("answer", ["", "{}", {}, [], {"table": " "}, {"x": [], "y": [], "x_unit": "s"}])
def test_an_empty_answer_is_blank(answer):
    assert STUDENT.send(answer).verdict == "blank"


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (3, "as a table of numbers"),
        (True, "as a table of numbers"),
        (V.tolist(), "list of [x, y] pairs"),
        ({"time": LISTS["x"], "speed": LISTS["y"]}, '"x" and "y" lists'),
        ('{"x": [1, 2', "not valid JSON"),
        ({"x": LISTS["x"]}, '"y" must be a list of numbers'),
        ({"x": [1, 2], "y": ["1", True]}, '"y" must be a list of numbers'),
        ({"x": [10**400], "y": [1]}, '"x" must be a list of numbers'),
        ({"x": [1, 2], "y": [1]}, '"x" has 2 values and "y" has 1'),
        ({"x": [0] * 1_000_001, "y": []}, "1,000,000 points at most"),
        ("[" + "[]," * 2_000_001, "1,000,000 points at most"),
        (LISTS | {"table": "1,2"}, "given twice"),
        ({"file": "speed.csv"}, "base64"),
        ({"table": 7}, "must be text"),
        ({"upload": "7"}, "Upload it again"),
        (table("v", V), "only one column"),
        (table("", T[::20], V[::20]), "at least 20 points"),
        (table("", T, V, V), "could hold “Time”: 1, 2, 3. Choose one (x_column)"),
        (table("t,v1,v2", T, V, V), "could hold “Speed”: 2 (v1), 3 (v2). Choose one (y_column)"),
        ({"table": table("t,v", T, V), "y_column": "w"}, "no column “w”. The columns are 1 (t), 2 (v)"),
        (LISTS | {"y_column": 0}, "no column “0”"),
        (LISTS | {"y_column": True}, "no column “True”"),
        (LISTS | {"x_column": 2, "y_column": 2}, "same column"),
        (table("t [s],a [deg/s^2]", T, V), "an angular acceleration"),
        (table("t,v (radd/s)", T, V), "radd"),
        (table("t,v [-]", T, V), "“-” is not a unit"),
        (LISTS | {"y_unit": "rpm * 2"}, "is not a unit"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_an_unreadable_answer_is_invalid_and_its_message_names_the_cause(answer, words):
    result = STUDENT.send(answer)
    assert result.verdict == "invalid"
    assert words in result.message.en


def test_a_set_can_demand_units():
    rules = Rules(units_required=True)
    assert "unit of “Speed”" in STUDENT.send(LISTS | {"x_unit": "s"}, rules=rules).message.en
    assert STUDENT.send(table("t,v", T, V), rules=rules).verdict == "invalid"
    assert STUDENT.send(table("t (s),v (°/s)", T, V), rules=rules).verdict == "correct"
    pure = sitting(builtin_exercise("rocker-cam"), "power_curve")
    assert pure.send(table("", T / 4, pure.worked().at(T / 4)), rules=rules).verdict == "correct"


@pytest.mark.parametrize("unit", ["1/mm", "mm^-1", "mm⁻¹"])
def test_a_unit_may_begin_with_one(unit):
    student = sitting(builtin_exercise("cam-synthesis"), "curvature_curve")
    x = student.worked().grid(361)
    assert student.send(table(f"a [rad],k [{unit}]", x, student.worked().at(x) / 1000)).verdict == "correct"


def test_a_ratio_may_come_in_decibels():
    student = sitting(builtin_exercise("follower-vibration"), "step_curve")
    x = student.worked().grid(200)[1:]
    assert student.send(table("t,Gain (dB)", x, 20 * np.log10(student.worked().at(x)))).verdict == "correct"


def test_a_rising_curve_saved_before_its_time_is_turned_round():
    student = sitting(builtin_exercise("indexing-table"), "startup_curve")
    x = student.worked().grid(200)
    rpm = student.worked().at(x) * 30 / pi
    assert student.send(table("n,t", rpm, x)).verdict == "correct"
    assert student.send(table("tt,n", x, rpm)).verdict == "correct"


def test_a_theta_that_does_not_rise_is_not_the_cam_angle():
    student = sitting(builtin_exercise("cam-synthesis"), "pressure_angle_curve")
    x = student.worked().grid(361)
    assert student.send(table("a,theta", *np.degrees([x, student.worked().at(x)]))).verdict == "correct"


def test_too_few_digits_are_pointed_out_before_an_attempt_and_after_it():
    student = sitting(builtin_exercise("roberts-linkage"), "vertical_speed_curve")
    x = student.worked().grid(361)
    y = student.worked().at(x)
    as_matlab_shows_it = table("t [s],v [m/s]", x.round(4), y.round(4))
    [note] = read_curve(student.question, as_matlab_shows_it, "en").notes
    assert "rounded to steps of 0.0001" in note.en
    assert "0,0001" in note.it
    assert note.en in student.send(as_matlab_shows_it).message.en
    assert not read_curve(student.question, table("t [s],v [mm/s]", x, (1000 * y).round(4)), "en").notes


@pytest.mark.parametrize("levels", [[4, -4], [1, -1, 0, 2, -2], [100, 0, -100]])
def test_constant_stretches_are_not_taken_for_rounding(levels):
    answer = table("", np.arange(30 * len(levels)), np.repeat(levels, 30))
    assert not read_curve(STUDENT.question, answer, "en").notes


def test_what_was_done_to_the_rows_is_noted():
    curve = read_curve(STUDENT.question, table("t,v", T[::-1], np.where(T == 1, np.nan, V)), "en")
    notes = " ".join(note.en for note in curve.notes)
    assert "1, the first at line 52" in notes
    assert "put in order of “Time”" in notes
    assert (len(curve.x), curve.x[0], curve.y.max()) == (200, 0, pytest.approx(np.radians(420)))


@pytest.mark.parametrize(
    ("header", "expected"),
    [("", Selection(1, 2, "s", "deg/s")), ("p [deg],w [rpm],t [ms]", Selection(3, 2, "ms", "rpm"))],
)
def test_the_page_is_given_a_first_choice(header, expected):
    assert suggest_columns(STUDENT.question, read_numbers(table(header, T, V, V).encode())) == expected


KEYS = st.sampled_from(["x", "y", "table", "file", "upload", "x_column", "y_column", "x_unit", "y_unit"])
ANY_JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(),
    lambda inner: st.lists(inner) | st.dictionaries(KEYS, inner),
)
ANY_NUMBER = st.floats() | st.floats(-1, 5) | st.sampled_from([0, 1, 4, 1e-320, 1e99, -1e99])


@settings(deadline=None)
@given(ANY_JSON | st.dictionaries(KEYS, ANY_JSON).map(lambda more: {"x": T.tolist(), "y": T.tolist()} | more))
def test_any_json_gets_a_verdict(answer):
    assert STUDENT.send(answer).verdict in ("invalid", "incorrect", "blank")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "student", [STUDENT, sitting(builtin_exercise("follower-vibration"), "gain_curve")], ids=["linear", "log"]
)
@settings(deadline=None)
@given(st.lists(st.tuples(ANY_NUMBER, ANY_NUMBER), max_size=40), ANY_NUMBER, ANY_NUMBER)
def test_any_numbers_get_a_verdict(student, pairs, width, height):
    ramp = [[width * step / 30, height * step / 30] for step in range(30)]
    assert student.send([*map(list, pairs), *ramp]).verdict in ("invalid", "incorrect")
