import io
import re
import zipfile

import pytest
from django.utils import timezone

from exercises.catalog import builtin_exercise, builtin_slugs
from exercises.definition.model import step_of
from exercises.grading.exchange import solve_reply
from mechgrader.accounts.models import User
from mechgrader.coursework.problem_sets import Choice, delete_problem_set
from mechgrader.jobs.models import Job
from mechgrader.jobs.running import run_slice
from mechgrader.paper import builds, jobs
from mechgrader.paper.downloads import download
from tests.mechgrader.paper.steps import code_of, printed, problem_of
from tests.support.coursework import refusal_of
from tests.support.jobs import run_jobs
from tests.support.pdfs import CODE, pages_of, reader_of, text_of, tight


@pytest.fixture
def a_student_a_slice(monkeypatch):
    monkeypatch.setattr(jobs, "PROBLEMS_A_SLICE", dict.fromkeys(jobs.PROBLEMS_A_SLICE, 1))


@pytest.mark.parametrize("kind", ["sheets", "solutions"])
def test_each_student_starts_on_a_fresh_sheet_with_their_own_numbers(
    exam, student, classmate, kind, a_student_a_slice
):
    pages = pages_of(printed(exam, kind=kind))
    codes = [CODE.search(page)[0] for page in pages]
    assert list(dict.fromkeys(codes)) == [code_of(exam, classmate), code_of(exam, student)]
    assert codes[::2] == codes[1::2]
    for user in (student, classmate):
        mass = problem_of(exam, user).variant.solved().parameters["mass"]
        assert tight(f"mass of {mass}") in pages[codes.index(code_of(exam, user))]


def test_the_keys_pages_run_on_and_have_the_sheets_codes(exam, student, classmate, a_student_a_slice):
    printed(exam)
    first, second = pages_of(printed(exam, kind="key", language="it"))
    assert code_of(exam, classmate) in first
    assert code_of(exam, student) in second
    assert "Pagina2" in second
    assert exam.paper_sheets.count() == 2


def test_each_key_has_its_students_stored_references(make_set, student, classmate):
    exam = make_set(
        exercises=[Choice(slug, questions=list(builtin_exercise(slug).offered)) for slug in builtin_slugs()]
    )
    with zipfile.ZipFile(io.BytesIO(printed(exam, kind="key", packing="zip"))) as archive:
        keys = {name[-12:-4].upper(): archive.read(name) for name in archive.namelist()}
    for user in (student, classmate):
        text = "\n".join(page.extract_text() for page in reader_of(keys[code_of(exam, user)]).pages)
        shown = re.findall(r"= ?(-?[\d.]+).* (-?[\d.]+) to (-?[\d.]+)$", text.replace("−", "-"), re.MULTILINE)
        stored = [
            solve_reply(problem.exercise, problem.variant.solved())["answers"][name]["value"]
            for problem in (problem_of(exam, user, number) for number in range(1, 13))
            for name, question in problem.exercise.asked.items()
            if (step := step_of(question)) and step.kind == "number"
        ]
        assert [float(value) for value, _low, _high in shown] == pytest.approx(stored, rel=1e-3)
        assert all(
            float(low) < each < float(high) for (_, low, high), each in zip(shown, stored, strict=True)
        )


def test_a_zip_has_safe_and_different_names(exam, a_student_a_slice):
    User.objects.update(first_name="../..\\CON:", last_name="Zoë <b>" + "é" * 140)
    exam.course.enrolments.update(student_id="/1")
    with zipfile.ZipFile(io.BytesIO(printed(exam, packing="zip"))) as archive:
        names = archive.namelist()
        assert len(set(names)) == 2
        for name in names:
            assert re.fullmatch(r"con-zoë-bé+-1-\w{3}-\w{4}\.pdf", name)
            assert len(name.encode()) < 255
            assert name[-12:-4].upper() in text_of(archive.read(name))


def test_the_items_tolerance_is_printed(make_set):
    problem_set = make_set(exercises=[Choice("screw-jack", tolerances={"power": {"relative": "7%"}})])
    assert "P=W±7%" in text_of(printed(problem_set))


def test_progress_is_saved_and_a_student_who_leaves_is_left_out(exam, instructor, student, a_student_a_slice):
    job = builds.start_build(problem_set=exam, owner=instructor)
    assert run_slice(job.pk)
    job.refresh_from_db()
    assert (job.done, job.total, refusal_of(download, job=job)) == (1, 2, "not_ready")
    exam.course.enrolments.filter(user=student).update(dropped_at=timezone.now())
    run_jobs()
    job.refresh_from_db()
    assert job.result == {"students": 1}
    assert "Placeholder" not in text_of(b"".join(download(job).streaming_content))


def test_unsolved_numbers_and_a_deleted_set_are_refused(make_set, instructor):
    problem_set = make_set()
    job = builds.start_build(problem_set=problem_set, owner=instructor)
    delete_problem_set(problem_set=problem_set)
    run_jobs()
    assert Job.objects.get(pk=job.pk).error_code == "not_found"
    assert refusal_of(builds.start_build, problem_set=make_set(solve=False), owner=instructor) == "not_ready"


def test_only_the_last_files_are_kept(exam, monkeypatch):
    monkeypatch.setattr(builds, "MOST_KEPT", 2)
    for kind in ("sheets", "key", "key"):
        printed(exam, kind=kind)
    assert [job.arguments["kind"] for job in builds.builds_of(exam)] == ["key", "key"]


def test_the_page_makes_one_students_file_and_streams_it(staff, exam):
    address = f"/sets/{exam.pk}/paper/"
    form = {"kind": "sheets", "packing": "pdf", "language": "it", "paper": "letter"}
    assert "has the username or the number" in staff.post(address, {**form, "student": "nobody"}).text
    assert "<progress" in staff.post(address, {**form, "student": "1234"}, follow=True).text
    run_jobs()
    response = staff.get(re.search(r'href="([^"]*/paper/files/[^"]*)"', staff.get(address).text)[1])
    assert response["Content-Disposition"] == 'attachment; filename="week-1-fogli-student.pdf"'
    text = text_of(b"".join(response.streaming_content))
    assert "ΖωήPlaceholder" in text
    assert "Example" not in text


def test_the_api_makes_lists_and_sends_a_file(api, exam, assistant, student, other_instructor):
    User.objects.filter(pk=student.pk).update(first_name="例")
    route = f"sets/{exam.pk}/paper/files/"
    started = api(assistant, route, {"packing": "zip", "kind": "key"})
    assert (started.status_code, started.json()["unprintable"]) == (202, ["student"])
    file = started.json()["url"].removeprefix("/api/v1/")
    assert api(assistant, file).json()["error"]["code"] == "not_ready"
    run_jobs()
    assert api(assistant, route).json()["results"][0]["job"]["state"] == "finished"
    assert len(zipfile.ZipFile(io.BytesIO(b"".join(api(assistant, file).streaming_content))).namelist()) == 2
    for user in (student, other_instructor):
        assert {api(user, each).status_code for each in (route, file)} == {404}
    for body in ({"kind": "all"}, {"knd": "key"}, [], {"paper": None}, {"kind": ["key"]}):
        assert api(assistant, route, body).status_code == 400
