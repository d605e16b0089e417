import json
from pathlib import Path

import pytest

import exercises.catalog
from exercises.catalog import builtin_slugs
from mechgrader.cli.main import main

SLUGS = builtin_slugs()
SCREW_JACK = (Path(exercises.catalog.__file__).parent / "screw-jack.toml").read_text(encoding="utf-8")


@pytest.fixture
def run(capsys):
    """The output of a command that ends with `status`, its spaces made plain."""

    def run(*arguments, status=0):
        assert main([str(argument) for argument in arguments]) == status
        printed = capsys.readouterr()
        assert printed.err == ""
        return " ".join(printed.out.split())

    return run


def test_list_names_the_catalog_in_either_language(run):
    assert all(slug in run("list") for slug in SLUGS)
    assert "screw-jack Screw jack" in run("list")
    assert "screw-jack Martinetto a vite" in run("list", "--language", "it")


def test_show_gives_the_data_and_the_questions_but_no_answer(run):
    shown = run("show", "screw-jack")
    assert "mass m 100 kg" in shown
    assert "raise_torque Torque to raise the load N·m ±2%" in shown
    assert "1.77" not in shown


def test_a_seed_gives_the_same_numbers_to_every_command(run):
    solved = json.loads(run("solve", "screw-jack", "--seed", 7, "--json"))
    assert f"lead p {solved['parameters']['lead']}" in run("show", "screw-jack", "--seed", 7)
    torque = f"raise_torque={solved['answers']['raise_torque']['value']}"
    assert "raise_torque correct" in run("grade", "screw-jack", "--seed", 7, torque)
    assert "raise_torque incorrect" in run("grade", "screw-jack", torque)


def test_solve_prints_formula_numbers_and_result(run):
    assert "m · g = 100 kg · 9.81 m/s² = 981 N" in run("solve", "screw-jack")
    assert "= 3,552 N·m" in run("solve", "screw-jack", "mass=0.2 t", "--language", "it")


@pytest.mark.parametrize("slug", SLUGS)
@pytest.mark.parametrize("language", ["en", "it"])
@pytest.mark.parametrize("command", ["show", "solve"])
def test_no_markup_reaches_the_terminal(run, command, slug, language):
    printed = run(command, slug, "--seed", 3, "--language", language)
    assert len(printed) > 500
    assert not [mark for mark in ("\\", "$", "{", "**", "<math") if mark in printed]


def test_options_may_stand_anywhere(run):
    reply = json.loads(run("solve", "--seed", 3, "screw-jack", "mass=5 kg", "--json", "lead = 2 mm"))
    assert (reply["parameters"]["mass"], reply["parameters"]["lead"]) == ("5 kg", "2 mm")


def test_grade_prints_verdicts_feedback_and_the_score(run):
    answers = ["self_locking=sì", "raise_torque=0,181", "power=22,7 W", "energy=1/0"]
    printed = run("grade", "screw-jack", *answers)
    for expected in (
        "helix_angle blank",
        "self_locking correct",
        "raise_torque incorrect (mass-for-weight) It seems that the mass",
        "power follow-through",
        "energy invalid",
        "Score: 25%",
    ):
        assert expected in printed
    assert "raise_torque errata" in run("grade", "screw-jack", *answers, "--language", "it")


def test_grade_takes_parameters_apart_from_answers(run):
    parameters = ["--parameter", "lead=16 mm", "--parameter", "friction=0.08"]
    reply = json.loads(run("grade", "screw-jack", *parameters, "lower_torque=-1.68", "--json"))
    assert (reply["score"], reply["results"]["lower_torque"]["verdict"]) == (1 / 8, "correct")


def test_an_exercise_may_be_named_by_its_file(run, tmp_path):
    path = tmp_path / "my jack.toml"
    path.write_text(SCREW_JACK.replace('"100 kg"', '"200 kg"'), encoding="utf-16")
    assert "= 3.552 N·m" in run("solve", path)


def test_audit_reports_on_the_whole_catalog(run):
    printed = run("audit", "--count", 20)
    assert all(f"{slug}: fair 20 variants drawn" in printed for slug in SLUGS)
    assert "self_locking: yes in" in printed
    assert "constraint gears-mesh" in printed


def test_audit_fails_on_a_fault(run, tmp_path):
    path = tmp_path / "no-floor.toml"
    path.write_text(SCREW_JACK.replace('floor = "0.0005 * raise_torque", ', ""), encoding="utf-8")
    printed = run("audit", path, "--count", 20, status=1)
    assert "FAULTY" in printed
    assert "lower_torque can be zero" in printed


@pytest.mark.parametrize(
    ("amount", "status"), [("0.01%", 1), ("1 mW", 1), ("6 figures", 1), ("1 decimal", 1), ("3%", 0)]
)
def test_audit_warns_when_a_tighter_tolerance_is_unfair(run, amount, status):
    printed = run("audit", "screw-jack", "--count", 10, "--tolerance", f"power={amount}", status=status)
    assert ("warning" in printed) == bool(status)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["show", "screwjack"], "did you mean 'screw-jack'"),
        (["show", "absent.toml"], "absent.toml: cannot be read"),
        (["solve"], "name an exercise"),
        (["solve", "screw-jack", "mas=3 kg"], "did you mean 'mass'"),
        (["solve", "screw-jack", "mass=3 m"], "mass:"),
        (["solve", "screw-jack", "mass=nan"], "mass:"),
        (["solve", "screw-jack", "mass=1e308 kg"], "mass:"),
        (["solve", "screw-jack", "mass=-3 kg", "--language", "it"], "mass: deve essere maggiore"),
        (["solve", "screw-jack", "mass=3", "kg"], "put quotes"),
        (["solve", "screw-jack", "mass=3 kg", "mass=4 kg"], "mass is given twice"),
        (["solve", "screw-jack", "lead=9 m"], "lead"),
        (["solve", "screw-jack", "--seed", "-1"], "seed:"),
        (["solve", "screw-jack", "--jsonl"], "each line gives its own"),
        (["solve", "geared-brake", "module=7 mm"], "cannot mesh"),
        (["solve", "drive-torque", "first_law=two\nlines"], "first_law:"),
        (["grade", "screw-jack", "torque=1"], "no question 'torque'"),
        (["grade", "screw-jack", "mass=3 kg"], "--parameter mass="),
        (["audit", "--count", "0"], "--count"),
        (["audit", "--tolerance", "power=1%"], "one exercise"),
        (["audit", "screw-jack", "--tolerance", "power=1 kg"], "--tolerance power:"),
        (["audit", "screw-jack", "--tolerance", "self_locking=1%"], "exact"),
    ],
)
def test_an_error_is_one_line_that_names_its_cause(capsys, arguments, cause):
    assert main(arguments) == 1
    printed = capsys.readouterr()
    [line] = printed.err.splitlines()
    assert line.startswith("mechgrader: ")
    assert cause in line
    assert printed.out == ""


def test_with_json_an_error_is_also_a_json_reply(capsys):
    assert main(["solve", "screw-jack", "mass=3 m", "--json"]) == 1
    assert json.loads(capsys.readouterr().out)["error"]["code"] == "bad_parameter"


def test_an_unknown_option_is_not_taken_for_an_answer(capsys):
    with pytest.raises(SystemExit, match="2"):
        main(["grade", "screw-jack", "power=1", "--sede=3"])
    assert "--sede" in capsys.readouterr().err
