import io
import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exercises.catalog import builtin_exercise, builtin_slugs
from mechgrader.cli import jsonl

SLUGS = builtin_slugs()
SHORTER_LIMIT = 1_000_000
GOOD = '{"exercise": "screw-jack", "answers": {"self_locking": "sì", "helix_angle": "4,55°"}}'


def replies_to(data, *, grading=True, language="en"):
    sink = io.StringIO()
    jsonl.answer_lines(io.BufferedReader(io.BytesIO(data)), sink, grading=grading, language=language)
    return [json.loads(line, parse_constant=pytest.fail) for line in sink.getvalue().splitlines()]


def ask(*requests, **options):
    return replies_to("".join(json.dumps(request) + "\n" for request in requests).encode(), **options)


def test_solve_gives_each_answer_in_its_unit():
    jack, brake = ask(
        {"exercise": "screw-jack", "parameters": {"mass": "250 kg", "friction": 0.12}},
        {"exercise": "geared-brake"},
        grading=False,
    )
    assert jack["exercise"] == "screw-jack"
    assert (jack["parameters"]["mass"], jack["parameters"]["lead"]) == ("250 kg", "5 mm")
    assert jack["answers"]["raise_torque"] == {"value": pytest.approx(4.94, abs=0.005), "unit": "N*m"}
    assert jack["answers"]["helix_angle"] == {"value": pytest.approx(4.55, abs=0.005), "unit": "deg"}
    assert jack["answers"]["self_locking"] == {"value": True}
    assert repr(brake["answers"]["wheel_teeth"]["value"]) == "77"


def test_grade_gives_a_score_and_a_result_for_each_question():
    [reply] = ask({"exercise": "screw-jack", "answers": {"raise_torque": 0.181, "self_locking": True}})
    assert (reply["score"], len(reply["results"])) == (1 / 8, 8)
    assert reply["results"]["raise_torque"] == {
        "verdict": "incorrect",
        "credit": 0,
        "diagnosis": "mass-for-weight",
        "message": builtin_exercise("screw-jack").mistakes["mass-for-weight"].message.en,
    }


@pytest.mark.parametrize("slug", SLUGS)
@pytest.mark.parametrize("language", ["en", "it"])
def test_a_replys_parameters_and_values_can_be_sent_back(slug, language):
    for solved in ask(*({"exercise": slug, "seed": seed} for seed in (None, *range(15))), grading=False):
        request = {"exercise": slug, "parameters": solved["parameters"], "language": language}
        assert ask(request, grading=False) == [solved]
        answers = {name: answer["value"] for name, answer in solved["answers"].items()}
        assert ask(request | {"answers": answers})[0]["score"] == 1


def test_a_lines_language_comes_before_the_commands():
    request = json.loads(GOOD)
    replies = ask(request, request | {"language": None}, request | {"language": "en"}, language="it")
    messages = [reply["results"]["helix_angle"]["message"] for reply in replies]
    assert messages == ["Corretto.", "Corretto.", "Correct."]


@pytest.mark.parametrize(
    ("line", "code"),
    [
        (b"{", "bad_json"),
        (b"\x81\xff", "bad_json"),
        (b"[" * 100_000, "bad_json"),
        (b"9" * 5000, "bad_json"),
        (b"x" * (2 * SHORTER_LIMIT + 5), "too_large"),
        (b"[]", "bad_request"),
        (b'{"exercise": "screw-jack"}', "bad_request"),
        (b'{"exercise": "\\ud800\\u0000/", "answers": {}}', "unknown_exercise"),
        (b'{"exercise": "absent.toml", "answers": {}}', "bad_exercise"),
        (b'{"exercise": "screw-jack", "answers": {"torque": 1}}', "unknown_question"),
        (b'{"exercise": "screw-jack", "answers": {}, "parameters": {"friction": NaN}}', "bad_parameter"),
        (b'{"exercise": "screw-jack", "answers": {}, "parameters": {"mass": 100}}', "bad_parameter"),
    ],
    ids=lambda value: ascii(value[-24:]),
)
def test_a_bad_line_gets_an_error_in_its_place_and_the_rest_go_on(line, code, monkeypatch):
    monkeypatch.setattr(jsonl, "MAX_LINE", SHORTER_LIMIT)
    before, bad, after = replies_to(b"\n".join([GOOD.encode(), line, GOOD.encode()]))
    assert before["score"] == after["score"] == 2 / 8
    assert bad["error"]["code"] == code
    assert 0 < len(bad["error"]["message"]) < 300


def test_a_failure_of_ours_is_no_verdict_and_the_rest_go_on(monkeypatch):
    real = jsonl.grade_reply

    def failing(exercise, variant, request):
        return real(exercise, variant, request) if request.answers else 1 / 0

    monkeypatch.setattr(jsonl, "grade_reply", failing)
    failed, marked = ask({"exercise": "screw-jack", "answers": {}}, json.loads(GOOD))
    assert (failed["error"]["code"], marked["score"]) == ("server_error", 2 / 8)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_a_file_reads_the_same_however_it_was_saved(encoding, end):
    text = end.join([GOOD, "", "  ", GOOD])
    assert [reply["score"] for reply in replies_to(text.encode(encoding))] == [2 / 8, 2 / 8]


def test_a_unicode_line_separator_in_an_answer_does_not_end_the_line():
    assert [reply["score"] for reply in replies_to(GOOD.replace("sì", "sì\u2028").encode())] == [2 / 8]


def test_no_input_gives_no_output():
    assert replies_to(b"") == []


_SIZES = st.builds("{}e{}".format, st.integers(-9, 99), st.integers(-330, 310) | st.integers(-3, 3))
_VALUES = _SIZES | st.floats() | st.integers() | st.booleans() | st.none() | st.text(max_size=12)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(st.sampled_from(SLUGS), st.booleans(), st.data())
def test_odd_values_never_cause_a_failure_or_a_nan(slug, grading, data):
    exercise = builtin_exercise(slug)
    changed = data.draw(st.dictionaries(st.sampled_from(list(exercise.parameters)), _SIZES, max_size=2))
    request = {
        "exercise": slug,
        "parameters": {
            name: f"{size.lstrip('-')} {exercise.parameters[name].unit.text}"
            for name, size in changed.items()
        },
        "answers": data.draw(st.dictionaries(st.sampled_from(list(exercise.questions)), _VALUES)),
    }
    [reply] = ask(request, grading=grading)
    if "error" in reply:
        assert reply["error"]["code"] == "bad_parameter", reply
    elif grading:
        assert 0 <= reply["score"] <= 1
    else:
        assert list(reply["answers"]) == list(exercise.questions)
