import csv
import io
import json
import tracemalloc

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from exercises.catalog import builtin_exercise, builtin_slugs
from mechgrader.accounts.services import issue_token
from mechgrader.api.parsing import TooLargeError
from mechgrader.batches import jobs, services
from mechgrader.jobs.models import Job, Part
from mechgrader.jobs.running import run_slice
from tests.mechgrader.batches.conftest import JACK, as_lines, outcomes
from tests.support.authoring import publish_as, published
from tests.support.coursework import as_typed
from tests.support.jobs import run_jobs
from tests.support.waiting import wait_until


def failure(response):
    return response.status_code, response.json()["error"]["code"]


def reply_in(row):
    return {key: value for key, value in row.items() if key not in ("row", "line", "id")}


def content(response):
    assert response.status_code == 200
    return b"".join(response.streaming_content)


def test_each_row_gets_what_grade_replies(worker, api, instructor, start):
    requests = []
    for seed, slug in enumerate(builtin_slugs()):
        asked = {"exercise": slug, "seed": seed}
        solved = api(instructor, "solve/", asked).json()["answers"]
        wrong = {name: entry["value"] * 9.81 for name, entry in list(solved.items())[:3]}
        requests += [asked | {"answers": as_typed(solved)}, asked | {"answers": wrong, "language": "it"}]
    everything = {"exercise": "drive-torque", "seed": 3, "ask": "all"}
    solved = api(instructor, "solve/", everything).json()["answers"]
    requests.append(everything | {"answers": {name: entry["value"] for name, entry in solved.items()}})
    changes = [
        {"seed": -1},
        {"seed": 7.0},
        {"sead": 7},
        {"exercise": "screw-jak"},
        {"language": "xx"},
        {"ask": []},
        {"parameters": {"mass": "-1 kg"}},
        {"parameters": {"weight": 1}},
        {"answers": None},
        {"answers": {"torque": 1}},
        {"answers": {"raise_torque": "1\0\ud800"}},
        {"answers": {"raise_torque": "1,776"}, "language": "it"},
    ]
    lines = [json.dumps(request).encode() for request in [*requests, *(JACK | change for change in changes)]]
    lines += [b"[1]", b"null", b'{"seed": NaN}', b"{oops", b'{"a": "\xff"}', b"[" * 20 + b"]" * 20]
    route = start(b"\n".join(lines))
    wait_until(lambda: api(instructor, route).json()["state"] == "finished", pause=0.3)
    rows = api(instructor, f"{route}results/").json()["results"]
    assert list(map(reply_in, rows)) == [api(instructor, "grade/", line).json() for line in lines]
    assert {row["score"] for row in rows[: len(requests) : 2]} == {1}


def test_a_batch_is_followed_and_paged_while_it_runs(api, instructor, start, monkeypatch):
    route = start([JACK | {"id": f"n{number}"} for number in range(249)] + [{"id": 7}])
    assert failure(api(instructor, f"{route}download/csv/")) == (409, "not_finished")
    assert api(instructor, f"{route}results/").json()["results"] == []
    with monkeypatch.context() as patch:
        patch.setattr(jobs, "SLICE", 0)
        for _slice in range(3):
            assert run_slice(Job.objects.get().pk)
    job = api(instructor, route).json()
    assert (job["state"], job["done"], job["total"]) == ("running", 3, 250)
    assert api(instructor, f"{route}results/").json()["count"] == 3
    run_jobs()
    [job] = api(instructor, "batches/").json()["results"]
    assert (job["state"], job["result"]) == ("finished", {"graded": 249, "errors": 1})
    pages = [api(instructor, f"{route}results/?page_size=70&page={page}").json() for page in (1, 2, 3, 4)]
    rows = [row for page in pages for row in page["results"]]
    assert [row["id"] for row in rows] == [*(f"n{number}" for number in range(249)), 7]
    assert [row["row"] for row in rows] == list(range(1, 251))
    assert outcomes(rows) == ["correct"] * 249 + ["bad_request"]
    assert list(map(json.loads, content(api(instructor, f"{route}download/jsonl/")).splitlines())) == rows
    assert set(Part.objects.values_list("name", flat=True)) == {"results"}


@pytest.mark.parametrize(
    ("body", "lines"),
    [
        (json.dumps([JACK, JACK]).encode(), [1, 1]),
        (json.dumps([JACK, JACK], indent=2).replace("\n", "\r\n").encode("utf-8-sig"), [2, 12]),
        (json.dumps([JACK, JACK | {"note": 'è"]' * 20_000}], ensure_ascii=False).encode("utf-16"), [1, 1]),
        (b"\n" + as_lines([JACK, JACK]).replace(b"\n", b"\r\n \r\n") + b"\n", [2, 4]),
        (as_lines([JACK, JACK]).replace(b"\n", b"\r"), [1, 2]),
    ],
    ids=range(5),
)
def test_json_is_read_however_it_was_saved(graded, body, lines):
    rows = graded(body)
    assert (outcomes(rows), [row["line"] for row in rows]) == (["correct"] * 2, lines)


def test_a_bad_row_spoils_no_other(graded):
    assert outcomes(graded(b"oops\n" + as_lines([JACK]))) == ["bad_json", "correct"]
    rows = graded([5, JACK | {"id": ["x"]}, JACK | {"id": "x" * 201}, JACK | {"seed": float("nan")}, JACK])
    assert outcomes(rows) == ["bad_request"] * 3 + ["bad_json", "correct"]
    assert outcomes(graded(as_lines([JACK | {"note": "x" * 2**22}, JACK]))) == ["too_large", "correct"]


def test_the_query_fills_in_what_a_row_lacks(graded):
    row = {"parameters": JACK["parameters"], "answers": {"raise_torque": "4,942"}}
    rows = graded([row, row | {"language": "en"}], "?exercise=screw-jack&language=it")
    assert outcomes(rows)[0] == "correct" != outcomes(rows)[1]


def test_a_file_can_come_in_a_form(client, instructor):
    headers = {"Authorization": f"Bearer {issue_token(user=instructor)}"}
    file = SimpleUploadedFile("rows.jsonl", as_lines([JACK] * 3))
    assert client.post("/api/v1/batches/", {"file": file}, headers=headers).json()["total"] == 3


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (b"", (400, "no_file")),
        (b" \n", (400, "bad_request")),
        (b"[]", (400, "bad_request")),
        (b"id,seed\n", (400, "bad_request")),
        (b"[{}", (400, "bad_json")),
        (b"[{},]", (400, "bad_json")),
        (b"[{} {}]", (400, "bad_json")),
        (b"[{}] []", (400, "bad_json")),
        (b"[" * 100_000, (400, "bad_json")),
        (json.dumps(JACK, indent=1).encode(), (400, "bad_json")),
        (b"name,mark\na,1", (400, "no_header")),
        (b"id,mass,Mass\n1,2,3", (400, "bad_header")),
        (b"%PDF-1.7", (400, "unreadable_file")),
        (b"{}\n" * 10_001, (413, "too_large")),
        (b"[" + b"{}," * 10_001 + b"never read", (413, "too_large")),
        (b"id,seed\n" + b"1,1\n" * 10_001, (413, "too_large")),
        (b"id,seed\n" + b"1,1\n" * 1_000_000, (413, "too_large")),
        (b"id,seed\n" + b"1" * 5_000_000, (413, "too_large")),
        (b" " * 20_100_000, (413, "too_large")),
    ],
    ids=range(19),
)
def test_what_is_no_batch_is_refused_and_not_kept(api, instructor, body, expected):
    assert failure(api(instructor, "batches/", body)) == expected
    assert not Job.objects.exists()


def test_a_list_is_never_in_memory_as_objects(instructor):
    body = b"[" + b"[]," * 5_000_000 + b"[]]"
    tracemalloc.start()
    try:
        with pytest.raises(TooLargeError):
            services.start_batch(owner=instructor, content=body)
        assert tracemalloc.get_traced_memory()[1] < 2 * len(body)
    finally:
        tracemalloc.stop()


def test_one_person_keeps_only_so_many_rows(api, instructor, start, monkeypatch):
    monkeypatch.setattr(services, "MOST_ROWS_KEPT", 10_001)
    route = start(b"{}\n" * 10_000)
    assert failure(api(instructor, "batches/", [JACK] * 2)) == (409, "quota_exceeded")
    assert api(instructor, route, method="delete").status_code == 204
    assert not Part.objects.exists()
    start([JACK] * 2)


def test_only_its_sender_reaches_a_batch(api, start, instructor, other_instructor, student):
    route = start([JACK])
    run_jobs()
    for tail, method in [("", "get"), ("", "delete"), ("results/", "get"), ("download/csv/", "get")]:
        assert failure(api(other_instructor, route + tail, method=method)) == (404, "not_found")
    assert api(other_instructor, "batches/").json()["count"] == 0
    assert failure(api(student, "batches/", [JACK])) == (403, "forbidden")
    assert failure(api(instructor, f"{route}download/pdf/")) == (400, "unknown_format")


def test_a_colleagues_exercise_must_be_shared(graded, instructor, other_instructor):
    own = published(other_instructor)
    row = {"exercise": f"{own.slug}--{other_instructor.pk}", "answers": {}}
    assert outcomes(graded([row])) == ["unknown_exercise"]
    assert graded([row], user=other_instructor)[0]["score"] == 0
    type(own).objects.update(shared=True)
    assert graded([row])[0]["score"] == 0


def test_one_version_marks_the_whole_batch(api, graded, start, instructor, monkeypatch):
    own = published(instructor)
    row = {"exercise": own.slug, "answers": {}}
    [before] = graded([row])
    route = start([row, row])
    monkeypatch.setattr(jobs, "SLICE", 0)
    run_slice(route.split("/")[1])
    own.refresh_from_db()
    publish_as(own, own.draft.replace("torque", "moment"))
    [after] = graded([row])
    assert (list(before["results"]), list(after["results"])) == (["torque"], ["moment"])
    assert (
        list(map(reply_in, api(instructor, f"{route}results/").json()["results"])) == [reply_in(before)] * 2
    )


def test_an_upload_must_be_the_senders_own(api, graded, instructor, other_instructor):
    name = next(
        name for name, each in builtin_exercise("drive-torque").extras.items() if each.family == "curve"
    )
    table = "".join(f"{step / 100},{step}\n" for step in range(400)).encode()
    upload = api(instructor, "uploads/", table).json()["id"]
    row = {"exercise": "drive-torque", "answers": {name: {"upload": upload}}}
    [own], [borrowed] = graded([row]), graded([row], user=other_instructor)
    assert "not found" not in own["results"][name]["message"]
    assert "not found" in borrowed["results"][name]["message"]


def test_text_stays_text_in_the_tables_of_results(api, instructor, start):
    wrong = JACK | {"id": 12345678901234567890, "answers": {"raise_torque": "0.504 N*m"}}
    route = start([JACK | {"id": "=1+1"}, wrong, {"id": "007\ud800"}])
    run_jobs()
    text = content(api(instructor, f"{route}download/csv/?language=it")).decode("utf-8-sig")
    rows = list(csv.DictReader(io.StringIO(text), delimiter=";"))
    columns = ("id", "score", "raise_torque.verdict", "raise_torque.diagnosis", "error.code")
    assert [[row[column] for column in columns] for row in rows] == [
        ["'=1+1", "0,125", "correct", "", ""],
        ["12345678901234567890", "0", "incorrect", "mass-for-weight", ""],
        ["007\ufffd", "", "", "", "bad_request"],
    ]
    sheet = openpyxl.load_workbook(io.BytesIO(content(api(instructor, f"{route}download/xlsx/")))).active
    assert [(cell.value, cell.data_type) for cell in sheet["C"][1:3]] == [
        ("=1+1", "s"),
        (str(wrong["id"]), "s"),
    ]
    assert [cell.value for cell in sheet["D"]] == ["score", 0.125, 0, None]
