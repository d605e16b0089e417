import json
import re
from pathlib import Path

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
