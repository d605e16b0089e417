import io
import json

import numpy as np
import pytest

from mechgrader.cli.main import main
from tests.exercises.definition.hoist import HOIST


@pytest.fixture
def curves(capsysbinary):
    def run(*arguments, status=0):
        assert main(["curves", *map(str, arguments)]) == status
        printed = capsysbinary.readouterr()
        assert not (printed.out if status else printed.err)
        return printed.err.decode() if status else printed.out

    return run


def test_without_a_name_the_curves_are_listed(curves, tmp_path):
    listed = curves("screw-jack", "mass=3 kg").decode().splitlines()
    assert [line.split()[:3] for line in listed] == [["efficiency", "csv", "svg"], ["torques", "csv", "svg"]]
    (tmp_path / "hoist.toml").write_text(HOIST, encoding="utf-8")
    assert b"no curves" in curves(tmp_path / "hoist.toml")


@pytest.mark.parametrize(
    "words",
    [
        ("efficiency", "--seed", 7, "mass=3 kg"),
        ("--seed", 7, "efficiency", "mass=3 kg"),
        ("mass=3 kg", "efficiency", "--seed", 7),
    ],
)
def test_the_curve_is_that_of_the_seed_in_any_order_of_the_words(curves, capsysbinary, words):
    main(["solve", "screw-jack", "--seed", "7", "--json"])
    friction = json.loads(capsysbinary.readouterr().out)["parameters"]["friction"]
    degrees, efficiency = np.loadtxt(io.BytesIO(curves("screw-jack", *words)), delimiter=",", skiprows=1).T
    helix = np.radians(degrees)
    assert efficiency == pytest.approx(np.tan(helix) / np.tan(helix + np.arctan(friction)))


def test_the_output_is_a_file_whose_ending_sets_the_format_or_a_folder(curves, tmp_path):
    curves("screw-jack", "torques", "--output", tmp_path / "plot.SVG")
    assert (tmp_path / "plot.SVG").read_bytes() == curves("screw-jack", "torques", "--format", "svg")
    curves("screw-jack", "torques", "--output", tmp_path, "--language", "it")
    assert (tmp_path / "screw-jack-torques.csv").read_text("utf-8-sig").startswith("Angolo d'elica (°);")


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["power"], "efficiency, torques"),
        ([], "name the curve"),
        (["torques", "--format", "dxf"], "csv, svg"),
        (["torques", "mass=3 m"], "mass"),
        (["torques", "efficiency"], "name=value"),
    ],
)
def test_an_error_names_its_cause_and_leaves_the_file_alone(curves, tmp_path, words, cause):
    (kept := tmp_path / "kept.csv").write_text("kept")
    assert cause in curves("screw-jack", *words, "--output", kept, status=1)
    assert kept.read_text() == "kept"


@pytest.mark.parametrize(("name", "cause"), [("absent/a.csv", "cannot be written"), ("a.png", "'png'")])
def test_a_file_that_cannot_be_made_is_an_error(curves, tmp_path, name, cause):
    assert cause in curves("screw-jack", "torques", "--output", tmp_path / name, status=1)
    assert list(tmp_path.iterdir()) == []
