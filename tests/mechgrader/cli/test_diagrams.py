import json
import re
from pathlib import Path

from mechgrader.cli.main import main
from tests.mechgrader.cli.test_jsonl import ask
from tests.support.diagrams import HELD_BACK, RAISING


def test_grade_marks_a_diagram_only_where_one_is_answered():
    usual, drawn, followed, unreadable = ask(
        {"exercise": "screw-jack", "answers": {"self_locking": True}},
        {"exercise": "screw-jack", "seed": 7, "language": "it", "answers": {"raising_diagram": RAISING[:6]}},
        {"exercise": "screw-jack", "answers": {"self_locking": False, "lowering_diagram": HELD_BACK}},
        {"exercise": "screw-jack", "answers": {"raising_diagram": {"weight": "down"}}},
    )
    assert (usual["score"], len(usual["results"])) == (1 / 8, 8)
    assert drawn["score"] == 0.75 / 9
    assert drawn["results"]["raising_diagram"]["message"] == "Vite: mancano 2 frecce."
    assert followed["results"]["lowering_diagram"]["verdict"] == "follow_through"
    assert unreadable["results"]["raising_diagram"]["verdict"] == "invalid"


def test_the_request_in_the_manual_is_right():
    manual = (Path(__file__).parents[3] / "docs" / "diagrams.md").read_text(encoding="utf-8")
    [reply] = ask(json.loads(re.search(r"```json\n(.*?)```", manual, re.DOTALL)[1]))
    assert reply["results"]["sag_diagram"]["verdict"] == "correct"


def printed(capsys, *arguments):
    assert main(arguments) == 0
    return [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]


def test_show_has_every_name_that_an_answer_needs_and_nothing_of_the_variant(capsys):
    locking, slipping = (
        printed(capsys, "show", "screw-jack", f"friction={friction}", "--ask", "lowering_diagram")
        for friction in (0.2, 0.01)
    )
    lists = locking[locking.index("Labels:") :]
    assert lists == slipping[slipping.index("Labels:") :]
    assert {name for arrow in HELD_BACK for name in arrow.values()} <= set(" ".join(lists).split())
    assert {"inertia Inertia force force", "screw base Screw, base"} <= set(lists)


def test_show_offers_only_senses_where_all_are_torques(capsys):
    lines = printed(capsys, "show", "geared-brake", "--ask", "braking_diagram", "--language", "it")
    ways = lines[lines.index("Direzioni:") + 1 : -2]
    assert ways == ["anticlockwise In senso antiorario", "clockwise In senso orario"]


def test_solve_lists_the_arrows_with_their_sizes(capsys):
    assert printed(capsys, "solve", "bike-suspension", "--ask", "sag_diagram")[-2:] == [
        "Weight (Sprung mass, centre of mass): straight down 490.5 N",
        "Suspension force (Sprung mass, underside): straight up 490.5 N",
    ]
