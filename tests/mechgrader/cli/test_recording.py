"""`mechgrader recording`, and marking what is measured on its file."""

import io
import json

from exercises.catalog import builtin_exercise
from exercises.definition.drawing import make_variant
from mechgrader.cli import jsonl
from mechgrader.cli.main import main
from tests.support.rig_student import MEASUREMENTS, measure


def run(*words):
    assert main(["recording", *map(str, words)]) == 0


def test_what_is_measured_on_the_file_passes_in_jsonl(tmp_path):
    run("cam-test-rig", "mass=0.4 kg", "--seed", 11, "--output", tmp_path)
    asked = {"seed": 11, "parameters": {"mass": "0.4 kg"}}
    parameters = make_variant(builtin_exercise("cam-test-rig"), **asked).parameters
    answers = measure((tmp_path / "cam-test-rig-recording.csv").read_bytes(), parameters)
    request = {"exercise": "cam-test-rig", "ask": MEASUREMENTS, "answers": answers, **asked}
    lines = "\n".join(json.dumps(line) for line in (request, {**request, "seed": 12}))
    replies = io.StringIO()
    jsonl.answer_lines(io.BufferedReader(io.BytesIO(lines.encode())), replies, grading=True, language="en")
    own, another = (json.loads(line)["score"] for line in replies.getvalue().splitlines())
    assert own == 1
    assert another < 1


def test_it_writes_decimal_commas_to_standard_output(capsysbinary):
    run("cam-test-rig", "--decimal-comma")
    assert capsysbinary.readouterr().out.splitlines()[2].startswith(b"0,0002;")


def test_show_names_this_command_and_solve_gives_a_measurement_once(capsys):
    assert main(["show", "cam-test-rig", "--ask", "measured_lift"]) == 0
    assert "mechgrader recording" in capsys.readouterr().out
    assert main(["solve", "cam-test-rig", "--ask", "measured_lift"]) == 0
    assert capsys.readouterr().out.count("[measured_lift]") == 1
