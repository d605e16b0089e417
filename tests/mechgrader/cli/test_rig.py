import json
import subprocess
import sys
from math import radians
from xml.etree import ElementTree

import pytest

from mechgrader.cli.main import main
from tests.support.plain_rig import csv, record


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "run.csv"
    path.write_bytes(csv(record(law="harmonic", lift=0.003, rise_angle=radians(80), lvdt_range=0.01).table))
    return str(path)


def test_parameters_set_the_calibration_and_the_design(file, capsys):
    assert main(["rig", file, "law=harmonic", "--json", "lvdt_range=1 cm"]) == 0
    reply = json.loads(capsys.readouterr().out)
    assert reply["answers"]["measured_lift"] == {"value": pytest.approx(3, rel=2e-3), "unit": "mm"}
    assert reply["answers"]["measured_rise_angle"]["value"] == pytest.approx(80, rel=3e-3)
    assert (reply["parameters"]["lvdt_range"], reply["parameters"]["lift"]) == ("1 cm", "4 mm")
    assert reply["notes"] == []


def test_people_get_the_answers_and_the_notes_in_their_language(file, capsys):
    assert main(["rig", file, "--language", "it"]) == 0
    printed = capsys.readouterr().out
    assert "31,42 rad/s" in printed
    assert "Un'altra legge" in printed


def test_a_plot_of_each_stage_is_written(file, tmp_path):
    assert main(["rig", file, "--plots", str(tmp_path / "new" / "plots")]) == 0
    plots = sorted((tmp_path / "new" / "plots").iterdir())
    assert (len(plots), plots[0].name, plots[-1].name) == (9, "1-volts.svg", "9-forces.svg")
    assert all(ElementTree.parse(plot).getroot().tag.endswith("svg") for plot in plots)


def test_a_refusal_is_one_line_and_an_error_reply(tmp_path, capsys):
    (tmp_path / "short.csv").write_bytes(csv(record(turns=0.5).table))
    assert main(["rig", str(tmp_path / "short.csv"), "--json", "--language", "it"]) == 1
    printed = capsys.readouterr()
    assert "più corta di un giro" in printed.err
    assert json.loads(printed.out)["error"]["code"] == "bad_recording"


def test_a_wrong_path_or_parameter_is_named(file, capsys):
    for arguments, words in (
        ([file + "x"], "cannot be read"),
        ([file, "--plots", file], "cannot be made"),
        ([file, "lfit=4 mm"], "lift"),
        ([file, "lvdt_max_voltage=0 V"], "highest voltage"),
    ):
        assert main(["rig", *arguments]) == 1
        assert words in capsys.readouterr().err


def test_it_reads_standard_input_and_needs_no_django():
    script = "import sys; from mechgrader.cli.main import main; main(); assert 'django' not in sys.modules"
    command = [sys.executable, "-c", script, "rig", "-", "--json", "--rate", "2000"]
    table = record(rate=2000, cam_speed=20).table[:, 1:]
    done = subprocess.run(command, input=csv(table, ""), capture_output=True, check=True)
    assert json.loads(done.stdout)["answers"]["mean_speed"]["value"] == pytest.approx(20, rel=1e-3)
