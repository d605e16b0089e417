import io
import json

import numpy as np
import pytest

from mechgrader.cli import jsonl, offline
from mechgrader.cli.main import main


def speed(count):
    """The worked follower's, which peaks at 0.1 m/s a third of the way through 0.1 s."""
    time = np.linspace(0, 0.1, count)
    return time, np.interp(time, [0, 0.1 / 3, 0.1], [0, 0.1, 0])


def graded(capsys, answer):
    assert main(["grade", "cam-motion-law", f"speed_curve={answer}", "--json"]) == 0
    return json.loads(capsys.readouterr().out)["results"]["speed_curve"]


def test_an_answer_is_read_from_a_file(tmp_path, capsys):
    np.savetxt(tmp_path / "run#1.txt", np.transpose(speed(100)))
    assert graded(capsys, f"@{tmp_path}/run#1.txt")["verdict"] == "correct"


def test_columns_are_named_after_the_file(tmp_path, capsys):
    time, values = speed(100)
    path = tmp_path / "run.csv"
    np.savetxt(path, np.transpose([-values, time, values]), delimiter=",", header="down,t,up", comments="")
    assert "1 (down), 3 (up)" in graded(capsys, f"@{path}")["message"]
    assert graded(capsys, f"@{path}#up")["verdict"] == "correct"
    assert graded(capsys, f"@{path}#2,1")["diagnosis"] == "sign"


@pytest.mark.parametrize(
    ("content", "cause"),
    [(None, "cannot be read"), (b"", "is empty"), (b"1" * 1_000_001, "is larger than 1 MB")],
    ids=["absent", "empty", "large"],
)
def test_a_file_that_cannot_be_used_stops_the_command(tmp_path, capsys, monkeypatch, content, cause):
    monkeypatch.setattr(offline, "MOST_BYTES", 1_000_000)
    if content is not None:
        (tmp_path / "v.csv").write_bytes(content)
    assert main(["grade", "cam-motion-law", f"speed_curve=@{tmp_path}/v.csv"]) == 1
    assert f"speed_curve: {tmp_path}/v.csv {cause}" in capsys.readouterr().err


def test_a_line_may_hold_a_long_curve_but_never_names_a_file(tmp_path):
    time, values = speed(100_000)
    np.savetxt(tmp_path / "v.txt", np.transpose(speed(100)))
    answers = ({"x": time.tolist(), "y": values.tolist()}, f"@{tmp_path}/v.txt")
    lines = [json.dumps({"exercise": "cam-motion-law", "answers": {"speed_curve": each}}) for each in answers]
    sink = io.StringIO()
    jsonl.answer_lines(
        io.BufferedReader(io.BytesIO("\n".join(lines).encode())), sink, grading=True, language="en"
    )
    verdicts = [
        json.loads(line)["results"]["speed_curve"]["verdict"] for line in sink.getvalue().splitlines()
    ]
    assert verdicts == ["correct", "invalid"]


def test_show_says_what_is_asked_and_solve_samples_the_curve(capsys):
    assert main(["show", "cam-motion-law", "--ask", "speed_curve"]) == 0
    shown = " ".join(capsys.readouterr().out.split())
    assert "from its start at time zero to its end at T" in shown
    assert "speed_curve=@FILE" in shown
    assert main(["solve", "cam-motion-law", "--ask", "speed_curve"]) == 0
    heads, *rows, extremes = capsys.readouterr().out.partition("[speed_curve]\n")[2].splitlines()
    assert heads.split() == ["Time", "(s)", "Speed", "(m/s)"]
    assert pytest.approx(np.array(speed(11)), rel=1e-3) == np.loadtxt(rows).T
    assert "between 0 m/s and 0.1 m/s" in " ".join(extremes.split())
